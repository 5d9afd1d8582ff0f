//! Reading a JSON file that carries its own version.

use std::path::Path;

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::Error;

/// Parses the text of the file at `path`, unless it is in a version of `format` above `latest`.
pub fn parse<T: DeserializeOwned>(
    path: &Path,
    text: &str,
    format: &str,
    latest: u64,
) -> Result<T, Error> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    let invalid = |error: serde_json::Error| Error::invalid(path, Some(error.line()), error);
    let Versioned { version } = serde_json::from_str(text).map_err(invalid)?;
    Error::check_version(path, format, version, latest)?;
    serde_json::from_str(text).map_err(invalid)
}
