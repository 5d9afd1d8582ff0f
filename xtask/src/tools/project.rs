//! The checkout that the driver belongs to.

use std::env;
use std::path::{Path, PathBuf};

/// The project's root. Cargo's word at run time comes first, since a built checkout may be moved.
pub fn root() -> PathBuf {
    let running = env::var_os("CARGO_MANIFEST_DIR")
        .map(PathBuf::from)
        .filter(|folder| folder.ends_with("xtask"));
    let xtask = running.unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
    xtask.parent().unwrap_or(&xtask).to_owned()
}

/// `path` for a message: from the working directory, if it lies below it.
pub fn shown(path: &Path) -> String {
    let relative = env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok());
    let path = relative.filter(|relative| !relative.as_os_str().is_empty()).unwrap_or(path);
    path.components().as_path().display().to_string()
}

/// The time in UTC, as `2026-01-31T12:00:00Z`.
pub fn now() -> String {
    humantime::format_rfc3339_seconds(std::time::SystemTime::now()).to_string()
}
