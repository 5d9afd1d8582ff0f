//! The lines of JSON that go to the driver.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::sync::OnceLock;

use anyhow::{Context, Result};

/// The driver's pipe, once it is no longer standard output.
static MOVED: OnceLock<File> = OnceLock::new();

pub fn send(json: serde_json::Result<String>) -> Result<()> {
    let line = json? + "\n";
    let written = match MOVED.get() {
        Some(mut pipe) => pipe.write_all(line.as_bytes()),
        None => io::stdout().write_all(line.as_bytes()),
    };
    written.context("the driver is gone")
}

/// Keeps a contender's `printf` out of the replies. It goes to the file `to`, or else nowhere.
#[cfg(unix)]
#[allow(unsafe_code, reason = "std has no binding to dup2")]
pub fn move_off_standard_output(to: Option<&Path>) -> io::Result<()> {
    use std::os::fd::{AsFd, AsRawFd};

    let _ = MOVED.set(io::stdout().as_fd().try_clone_to_owned()?.into());
    let target = File::options().append(true).open(to.unwrap_or("/dev/null".as_ref()))?;
    // SAFETY: both descriptors are open, and standard output stays so.
    match unsafe { libc::dup2(target.as_raw_fd(), libc::STDOUT_FILENO) } {
        -1 => Err(io::Error::last_os_error()),
        _ => Ok(()),
    }
}

#[cfg(not(unix))]
pub fn move_off_standard_output(_to: Option<&Path>) -> io::Result<()> {
    Ok(())
}
