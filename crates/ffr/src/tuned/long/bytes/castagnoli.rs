//! Short messages modulo CRC-32C's polynomial, on a CPU that has an instruction for it.
//!
//! Each word waits for the one before, so beyond [`MOST_BYTES`] the multiplier is faster.

use crate::arch::Isa;

/// The polynomial without its leading term, moved up to fill a word.
pub(super) const SCALED_TAIL: u64 = 0x1edc_6f41 << 32;

pub(super) const MOST_BYTES: usize = 192;

/// The reflected register after `bytes`.
#[inline(always)]
pub(super) fn update<I: Isa>(isa: I, mut register: u64, bytes: &[u8]) -> u64 {
    let (words, rest) = bytes.as_chunks();
    for &word in words {
        register = isa.crc32c(register, u64::from_le_bytes(word));
    }
    if rest.is_empty() {
        return register;
    }
    let bits = 8 * rest.len();
    let word = match bytes.last_chunk() {
        Some(&last) => u64::from_le_bytes(last) >> (64 - bits),
        None => rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    // Zeros before a message leave a zero register as it is, so they can fill the word.
    isa.crc32c(0, (register ^ word) << (64 - bits)) ^ register >> bits
}
