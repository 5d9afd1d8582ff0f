//! A raw file is stored as it was recorded, or compressed under its name with `.xz` added. The lock
//! has the name and the digest of the recorded bytes either way.

use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use lzma_rust2::{XzOptions, XzReader, XzWriter};

use crate::Error;

pub const PACKED_SUFFIX: &str = ".xz";

/// Where the file that was recorded as `path` lies if it is compressed.
pub fn packed_path(path: &Path) -> PathBuf {
    let mut packed = path.as_os_str().to_owned();
    packed.push(PACKED_SUFFIX);
    packed.into()
}

pub fn exists(path: &Path) -> bool {
    path.is_file() || packed_path(path).is_file()
}

/// The recorded bytes. The plain file comes first, if there are both.
pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let packed = packed_path(path);
    if path.exists() || !packed.exists() {
        return std::fs::read(path).map_err(Error::io(path));
    }
    let (compressed, mut bytes) = (std::fs::read(&packed).map_err(Error::io(&packed))?, Vec::new());
    match XzReader::new(&compressed[..], true).read_to_end(&mut bytes) {
        Ok(_) => Ok(bytes),
        Err(cause) => Err(Error::invalid(&packed, None, format!("it is damaged: {cause}"))),
    }
}

pub fn pack(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = XzWriter::new(Vec::new(), XzOptions::default())?;
    encoder.write_all(bytes)?;
    encoder.finish()
}
