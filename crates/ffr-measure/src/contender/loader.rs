//! Opens a contender's library, so that its calls reach the gf2x that it was linked against.
#![allow(unsafe_code, reason = "these are the bindings")]

use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::path::Path;

use anyhow::{Context, Result};
use ffr_peers::{Loaded, names_gf2x};
use ffr_records::Peer;
use ffr_records::contender::CalledGf2x;
use libloading::Library;
use object::{Object, ObjectSymbol};

use crate::peers;

const WITHIN: &str = "within the contender";

/// Loads it for the life of the process.
pub fn open(path: &Path) -> Result<(ManuallyDrop<Library>, Option<CalledGf2x>)> {
    let library = ManuallyDrop::new(open_here(path)?);
    if address(&library, "gf2x_mul").is_none() {
        let gf2x = unexported_gf2x(path, &library)?;
        return Ok((library, gf2x));
    }
    // The loader has given it the gf2x that was loaded first: ours, or another contender's.
    let library = open_apart(path, library)?;
    let product = address(&library, "gf2x_mul").context("its gf2x has no product")?;
    let mut file = peers::record(Loaded::around(product).context("cannot read its gf2x")?);
    if path.file_name().is_some_and(|name| Path::new(&file.path).ends_with(name)) {
        file.path = WITHIN.into();
    }
    Ok((library, Some(CalledGf2x { borrowed: false, file })))
}

/// The gf2x of a library for which neither it nor a dependency exports one.
fn unexported_gf2x(path: &Path, library: &Library) -> Result<Option<CalledGf2x>> {
    let bytes = std::fs::read(path)?;
    if !names_gf2x(&bytes) {
        return Ok(None);
    }
    let is_wanted = |name: &str| name.trim_start_matches('_').starts_with("gf2x_mul");
    let imports_it = object::File::parse(&*bytes).is_ok_and(|file| {
        let mut symbols = file.dynamic_symbols().chain(file.symbols());
        symbols.any(|symbol| symbol.is_undefined() && symbol.name().is_ok_and(is_wanted))
    });
    if imports_it {
        // It can only have bound to ours.
        let ours = peers::of_this_process()?.gf2x.filter(|ours| !ours.path.ends_with(".a"));
        return Ok(ours.map(|file| CalledGf2x { borrowed: true, file }));
    }
    // It holds a hidden copy.
    let Some(code) = address(library, "ffr_contender_reduce") else { return Ok(None) };
    let own = peers::record(Loaded::around(code).context("cannot read its gf2x")?);
    Ok(Some(CalledGf2x { borrowed: false, file: Peer { path: WITHIN.into(), ..own } }))
}

/// Where `name` is, if the library or one that it was linked against defines it.
fn address(library: &Library, name: &str) -> Option<*mut c_void> {
    // SAFETY: every symbol has an address, and that is all that is taken.
    unsafe { library.get::<*mut c_void>(name.as_bytes()) }.ok().map(|symbol| *symbol)
}

/// Binds every symbol at once, so that a missing one shows before anything is measured.
#[cfg(unix)]
fn open_here(path: &Path) -> Result<Library> {
    use libloading::os::unix::{Library, RTLD_LOCAL, RTLD_NOW};
    // SAFETY: this runs the library's initialisers, which is what the user asked for.
    Ok(unsafe { Library::open(Some(path), RTLD_NOW | RTLD_LOCAL) }?.into())
}

#[cfg(not(unix))]
fn open_here(path: &Path) -> Result<Library> {
    // SAFETY: this runs the library's initialisers, which is what the user asked for.
    Ok(unsafe { Library::new(path) }?)
}

/// Loads it again in a namespace of its own, where it shares no library with anyone.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn open_apart(path: &Path, _first: ManuallyDrop<Library>) -> Result<ManuallyDrop<Library>> {
    use std::ffi::{CStr, CString};

    let name = CString::new(path.as_os_str().as_encoded_bytes())?;
    // SAFETY: as in `open_here`. After a failure `dlerror` gives a C string, which is copied at once.
    unsafe {
        let handle = libc::dlmopen(libc::LM_ID_NEWLM, name.as_ptr(), libc::RTLD_NOW);
        anyhow::ensure!(
            !handle.is_null(),
            "it cannot be given the gf2x that it was linked against: {}",
            CStr::from_ptr(libc::dlerror()).to_string_lossy()
        );
        Ok(ManuallyDrop::new(libloading::os::unix::Library::from_raw(handle).into()))
    }
}

/// macOS and Windows bind a symbol to the library that was linked. Elsewhere the record tells
/// which file was called.
#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn open_apart(_: &Path, first: ManuallyDrop<Library>) -> Result<ManuallyDrop<Library>> {
    Ok(first)
}

/// Has the library's `printf` write at once. Into a file C would hold it back, and a crash lose it.
#[cfg(unix)]
pub fn stop_buffering(library: &Library) {
    use std::ffi::{c_char, c_int};

    type SetBuffer = unsafe extern "C" fn(*mut c_void, *mut c_char, c_int, usize) -> c_int;
    // Both come from the library's own C library, which in another namespace is not ours.
    let Some(stream) = address(library, "stdout").or_else(|| address(library, "__stdoutp")) else {
        return;
    };
    // SAFETY: the types are those of <stdio.h>, and no buffer is given.
    unsafe {
        if let Ok(set_buffer) = library.get::<SetBuffer>(b"setvbuf") {
            set_buffer(*stream.cast(), std::ptr::null_mut(), libc::_IONBF, 0);
        }
    }
}

#[cfg(not(unix))]
pub fn stop_buffering(_: &Library) {}
