//! The table of powers of x, and how it is made.

use std::sync::Arc;

use super::Powers;
use super::sums::{Products, Sum, read, write};
use crate::arch::{Clmul, Isa, LimbOf, Vector};
use crate::arith::bits::{LINE_WORDS, words_to_line};
use crate::arith::short_division::series_inverse;
use crate::tuned::register::Constants;

/// Residues in whole vectors, from the first cache line of an allocation. Asking the allocator for
/// that alignment would take as long as filling them does. A clone shares them, and so keeps it.
#[derive(Clone, Debug)]
pub(in crate::tuned::register) struct Rows {
    pub(super) words: Arc<[u64]>,
    pub(super) start: usize,
}

impl Rows {
    pub(in crate::tuned::register) fn bytes(&self) -> usize {
        size_of_val(&*self.words)
    }
}

/// The rows of a plan are g's tail, the mask of a residue, and x^(64k) mod g for k from N to 2N − 1.
/// Then, for L limbs and j from L + 1 to 2L + 1, comes x^(128j) mod g, each limb dealt into its
/// even and its odd bits.
pub(super) const TAIL: usize = 0;
pub(super) const MASK: usize = 1;
pub(super) const POWERS: usize = 2;

pub(super) const fn rows(words: usize) -> usize {
    POWERS + words + words.div_ceil(2) + 1
}

/// Fills in the rows, and the one word of μ that is needed.
#[inline(always)]
pub(super) fn prepare<V: Clmul, const N: usize>(isa: V::Isa, constants: &mut Constants) {
    let top: LimbOf<V> = isa.splat(constants.reciprocal[N - 1]);
    constants.reciprocal[N - 1] = series_inverse(top, 65).words()[1];
    let (limbs, width) = (N.div_ceil(2), Powers::<V, N>::WIDTH);
    let mut words = Arc::from_iter(std::iter::repeat_n(0, LINE_WORDS - 1 + rows(N) * width));
    let table: &mut [u64] = Arc::make_mut(&mut words);
    let start = words_to_line(table.as_ptr());
    let (fixed, powers) = table[start..][..rows(N) * width].split_at_mut(POWERS * width);
    fixed[TAIL * width..][..N].copy_from_slice(&constants.tail[..N]);
    fixed[MASK * width..][..N].fill(u64::MAX);
    fixed[MASK * width + N - 1] = constants.top_mask;
    let unfinished = Powers::<V, N> { isa, constants, rows: fixed };
    let mut power: Sum<V> = read(
        isa,
        &const {
            let mut words = [0; N];
            words[N - 1] = 1;
            words
        },
    );
    for exponent in N..4 * limbs + 3 {
        let moved_up = Products { even: [isa.zero(); _], odd: power }.sum(isa);
        power = unfinished.finish(moved_up);
        if exponent < 2 * N {
            write(&power, &mut powers[(exponent - N) * width..][..width]);
        }
        if exponent % 2 == 0 && exponent / 2 > limbs {
            let row = &mut powers[(N + exponent / 2 - limbs - 1) * width..][..width];
            for (&vector, words) in power.iter().zip(row.chunks_mut(V::LANES)) {
                deal(vector).write(words);
            }
        }
    }
    constants.rows = Some(Rows { words, start });
}

/// In each limb, the even bits and then the odd ones.
#[inline(always)]
fn deal<V: Clmul>(mut bits: V) -> V {
    const SWAPS: [(u64, u64); 5] = [
        (1, 0x2222_2222_2222_2222),
        (2, 0x0c0c_0c0c_0c0c_0c0c),
        (4, 0x00f0_00f0_00f0_00f0),
        (8, 0x0000_ff00_0000_ff00),
        (16, 0x0000_0000_ffff_0000),
    ];
    for (places, lower) in SWAPS {
        let difference = (bits ^ bits.shifted_down(bits.splat(places))) & bits.splat(lower);
        bits = bits ^ difference ^ difference.shifted_up(bits.splat(places));
    }
    let (half, lower) = (bits.splat(32), bits.splat(0xffff_ffff));
    let difference = (bits.shifted_down(half) ^ bits.straddle(bits)) & lower;
    bits ^ difference.shifted_up(half).low_words(difference)
}
