//! Which file a peer's code really came from.
//!
//! A shared library is chosen when the process starts: `LD_LIBRARY_PATH`, `/usr/local/lib` or
//! another cluster node can put a different file behind the name that was linked.

use std::ffi::c_void;
use std::io;
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use crate::{Instructions, names_gf2x};

/// Where a system keeps libraries. Any other folder may name a user, and stays out of records.
const PUBLIC_FOLDERS: [&str; 4] = ["/usr", "/lib", "/lib64", "/opt/homebrew"];

/// The library file that the build linked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Linked {
    pub path: &'static str,
    pub version: &'static str,
    pub sha256: &'static str,
    /// Known at build time for an archive, whose code becomes part of the binary.
    pub embedded: Option<Instructions>,
    pub names_gf2x: bool,
}

/// The library file whose code this process runs.
#[derive(Clone, Debug)]
pub struct Loaded {
    pub path: String,
    /// From the headers, which tell nothing of a file that is not the one linked.
    pub version: Option<&'static str>,
    pub sha256: String,
    pub instructions: Instructions,
    /// Whether it defines or calls gf2x's product.
    pub names_gf2x: bool,
}

impl Loaded {
    /// The shared library in which `function` lies.
    pub fn around(function: *const c_void) -> io::Result<Self> {
        let file =
            file_of(function).ok_or_else(|| io::Error::other("the loader does not know it"))?;
        let bytes = std::fs::read(&file)?;
        Ok(Self {
            path: publishable(&file),
            version: None,
            sha256: Sha256::digest(&bytes).iter().map(|byte| format!("{byte:02x}")).collect(),
            instructions: Instructions::of(&bytes),
            names_gf2x: names_gf2x(&bytes),
        })
    }
}

impl Linked {
    /// What stands behind this library now, given the address of one of its functions.
    pub fn loaded(self, function: *const c_void) -> io::Result<Loaded> {
        let as_linked = |instructions| Loaded {
            path: self.path.into(),
            version: Some(self.version),
            sha256: self.sha256.into(),
            instructions,
            names_gf2x: self.names_gf2x,
        };
        if let Some(instructions) = self.embedded {
            return Ok(as_linked(instructions));
        }
        let found = Loaded::around(function)?;
        Ok(if found.sha256 == self.sha256 { as_linked(found.instructions) } else { found })
    }
}

fn publishable(file: &Path) -> String {
    if PUBLIC_FOLDERS.iter().any(|folder| file.starts_with(folder)) {
        return file.display().to_string();
    }
    let searched = std::env::var_os("LD_LIBRARY_PATH").unwrap_or_default();
    let is_searched = std::env::split_paths(&searched).any(|folder| file.parent() == Some(&folder));
    let folder = if is_searched { "$LD_LIBRARY_PATH" } else { "..." };
    format!("{folder}/{}", file.file_name().unwrap_or_default().display())
}

#[cfg(unix)]
fn file_of(function: *const c_void) -> Option<PathBuf> {
    use std::ffi::{CStr, OsStr};
    use std::os::unix::ffi::OsStrExt;

    let mut found = std::mem::MaybeUninit::<libc::Dl_info>::zeroed();
    // SAFETY: `dladdr` only looks the address up. All zeros are a valid `Dl_info`, and a name that
    // it gives is a C string which lives as long as the library.
    let name = unsafe {
        libc::dladdr(function, found.as_mut_ptr());
        let name = found.assume_init().dli_fname;
        (!name.is_null()).then(|| CStr::from_ptr(name))?
    };
    Some(OsStr::from_bytes(name.to_bytes()).into())
}

/// Only archives are linked on other systems.
#[cfg(not(unix))]
fn file_of(_: *const c_void) -> Option<PathBuf> {
    None
}
