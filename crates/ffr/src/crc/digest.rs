//! A CRC under way.

use std::io;

use super::narrow::Narrow;
use super::wide::Wide;
use crate::Poly;

/// Each engine, with its register.
#[derive(Clone, Debug)]
enum State<'a> {
    Narrow(&'a Narrow, u64),
    Wide(&'a Wide, Poly),
}

/// The CRC of a message that arrives in pieces. Where they are cut makes no difference.
///
/// ```
/// let crc = ffr::crc::Crc::named("CRC-16/MODBUS")?;
/// let mut digest = crc.digest();
/// std::io::copy(&mut &b"123456789"[..], &mut digest)?;
/// assert_eq!(format!("{:#x}", digest.finish()), "0x4b37");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Digest<'a>(State<'a>);

impl<'a> Digest<'a> {
    #[inline]
    pub(super) fn narrow(engine: &'a Narrow, register: u64) -> Self {
        Self(State::Narrow(engine, register))
    }

    pub(super) fn wide(engine: &'a Wide, register: Poly) -> Self {
        Self(State::Wide(engine, register))
    }

    /// Appends `bytes` to the message.
    #[inline]
    pub fn update(&mut self, bytes: &[u8]) {
        match &mut self.0 {
            State::Narrow(engine, register) => *register = engine.update(*register, bytes),
            State::Wide(engine, register) => engine.update(register, bytes),
        }
    }

    /// The CRC of the message so far. More bytes may follow.
    #[inline]
    pub fn finish(&self) -> Poly {
        match &self.0 {
            State::Narrow(engine, register) => engine.checksum_of(*register),
            State::Wide(engine, register) => *engine.checksum_of(register.clone()),
        }
    }
}

/// Writing never fails.
impl io::Write for Digest<'_> {
    fn write(&mut self, message: &[u8]) -> io::Result<usize> {
        self.update(message);
        Ok(message.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
