//! Whether an archive's code may be placed anywhere, as that of Rust's executables must be.

use std::path::Path;

use crate::locate::Installation;

/// Links all of the archive into a position-independent executable, only to hear the linker object.
pub fn require_independent(peer: &Installation, folder: &Path) -> Result<(), String> {
    let mut build = cc::Build::new();
    build.cpp(peer.name == "ntl");
    let is_elf = std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux");
    let (true, Ok(compiler)) = (is_elf, build.try_get_compiler()) else {
        return Ok(());
    };
    let trial = folder.join("trial");
    let linked = (compiler.to_command())
        .args(["-pie", "-nostartfiles", "-Wl,--warn-unresolved-symbols,--whole-archive"])
        .arg(&peer.library)
        .args(["-Wl,--no-whole-archive", "-o"])
        .arg(&trial)
        .env("LC_ALL", "C")
        .output();
    let _ = std::fs::remove_file(trial);
    if linked
        .is_ok_and(|output| String::from_utf8_lossy(&output.stderr).contains("recompile with -fPI"))
    {
        return Err(format!(
            "{} was compiled without -fPIC, so Rust cannot link it. Build it again with -fPIC in \
             CFLAGS and CXXFLAGS, or as a shared library alone",
            peer.library.display()
        ));
    }
    Ok(())
}
