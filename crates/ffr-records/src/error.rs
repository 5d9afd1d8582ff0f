//! Why a stored file could not be used.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

/// A fault in a stored file. Each names the file.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{}: {cause}", path.display())]
    Io { path: PathBuf, cause: io::Error },
    #[error("{}{}: {cause}", path.display(), line.map_or(String::new(), |line| format!(":{line}")))]
    Invalid { path: PathBuf, line: Option<usize>, cause: String },
    #[error(
        "{}: {format} version {found} is newer than this release reads ({supported}); use a later release of ffr",
        path.display()
    )]
    Newer { path: PathBuf, format: String, found: u64, supported: u64 },
}

impl Error {
    /// For `map_err`: names the file that an I/O error concerns.
    pub fn io(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |cause| Self::Io { path: path.to_owned(), cause }
    }

    pub fn invalid(path: &Path, line: Option<usize>, cause: impl Display) -> Self {
        Self::Invalid { path: path.to_owned(), line, cause: cause.to_string() }
    }

    /// Refuses a `format` whose version is above what this release reads.
    pub fn check_version(
        path: &Path,
        format: &str,
        found: u64,
        supported: u64,
    ) -> Result<(), Self> {
        if found > supported {
            return Err(Self::Newer {
                path: path.to_owned(),
                format: format.into(),
                found,
                supported,
            });
        }
        Ok(())
    }
}
