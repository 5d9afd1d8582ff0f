//! Squaring by spreading bits apart.

use crate::Error;
use crate::plan::check_length;

/// Writes the square of `a` to `square`.
///
/// # Errors
///
/// Unless `square` has twice as many words as `a`.
pub fn square_into(a: &[u64], square: &mut [u64]) -> Result<(), Error> {
    check_length("output", square, 2 * a.len())?;
    for (halves, &word) in square.as_chunks_mut().0.iter_mut().zip(a) {
        *halves = dilate(word);
    }
    Ok(())
}

/// The square of one word: bit i moves to bit 2i.
#[inline]
pub(crate) fn dilate(word: u64) -> [u64; 2] {
    const STEPS: [(u32, u64); 5] = [
        (16, 0x0000_ffff_0000_ffff),
        (8, 0x00ff_00ff_00ff_00ff),
        (4, 0x0f0f_0f0f_0f0f_0f0f),
        (2, 0x3333_3333_3333_3333),
        (1, 0x5555_5555_5555_5555),
    ];
    [word & 0xffff_ffff, word >> 32]
        .map(|half| STEPS.iter().fold(half, |bits, &(shift, keep)| (bits | bits << shift) & keep))
}
