//! Transpositions of the square that some vectors make.

use super::unrolled::unrolled;
use crate::arch::Vector;

/// Transposes the first `V::LANES / UNIT` vectors, as a square of units of `UNIT` words.
#[inline(always)]
pub(super) fn transpose<V: Vector, const UNIT: usize>(vectors: &mut [V]) {
    unrolled!(level < (V::LANES / UNIT).ilog2(), at most 4 => {
        let distance = 1 << level;
        for pair in 0..V::LANES / UNIT / 2 {
            let low = pair + pair / distance * distance;
            [vectors[low], vectors[low + distance]] =
                vectors[low].exchange(vectors[low + distance], UNIT * distance);
        }
    });
}
