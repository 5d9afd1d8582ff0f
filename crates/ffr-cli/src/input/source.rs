//! A file, or standard input.

use std::fmt;
use std::io::{self, Read};
use std::path::Path;

use crate::failure::Failure;

/// Four polynomials of the highest degree, in hex.
const MOST_TEXT_BYTES: u64 = 256 << 20;
const PIECE_BYTES: usize = 1 << 18;

/// None is standard input.
pub struct Source<'a>(Option<&'a Path>);

impl<'a> Source<'a> {
    pub fn new(path: &'a Path) -> Self {
        Self((path != Path::new("-")).then_some(path))
    }

    fn open(&self) -> Result<Box<dyn Read>, Failure> {
        Ok(match self.0 {
            None => Box::new(io::stdin().lock()),
            Some(path) => Box::new(std::fs::File::open(path).map_err(|e| self.unreadable(&e))?),
        })
    }

    /// Hands all its bytes to `take`, a piece at a time, with the count so far.
    pub fn stream(&self, mut take: impl FnMut(&[u8], u64)) -> Result<(), Failure> {
        let (mut file, mut buffer, mut total) = (self.open()?, vec![0; PIECE_BYTES], 0);
        loop {
            match file.read(&mut buffer) {
                Ok(0) => return Ok(()),
                Ok(count) => {
                    total += count as u64;
                    take(&buffer[..count], total);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(self.unreadable(&error)),
            }
        }
    }

    fn unreadable(&self, error: &io::Error) -> Failure {
        Failure::Input(format!("cannot read {self}: {error}"))
    }

    pub(super) fn invalid(&self, cause: impl fmt::Display) -> Failure {
        Failure::Input(format!("{self}: {cause}"))
    }

    /// All of it, decoded. A legacy code page is refused only in the part that is then read.
    pub(super) fn text(&self) -> Result<String, Failure> {
        let mut bytes = Vec::new();
        let read = self.open()?.take(MOST_TEXT_BYTES + 1).read_to_end(&mut bytes);
        if read.map_err(|error| self.unreadable(&error))? as u64 > MOST_TEXT_BYTES {
            return Err(self.invalid("the file is above the limit of 256 MiB"));
        }
        ffr::text::decode_lossy(&bytes).map_err(|error| self.invalid(error))
    }
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            None => formatter.write_str("standard input"),
            Some(path) => path.display().fmt(formatter),
        }
    }
}
