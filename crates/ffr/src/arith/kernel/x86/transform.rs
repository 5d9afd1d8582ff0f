//! A column of two long polynomials times a matrix of single words.

use super::limb::{Clmul, Lanes, Limb, Multiplier};
use super::wide::WideClmul;
use crate::arith::kernel::WordMatrix;

/// One row after the other.
///
/// # Safety
///
/// The CPU must have PCLMULQDQ.
#[inline(always)]
pub(super) unsafe fn by_limbs(matrix: &WordMatrix, a: &mut [u64], b: &mut [u64]) -> [u64; 2] {
    // SAFETY: the caller's promise.
    let clmul = unsafe { Clmul::new() };
    let (mut first, mut second) =
        (Row::new(clmul, matrix[0].into()), Row::new(clmul, matrix[1].into()));
    pass(
        a,
        b,
        #[inline(always)]
        |a, b| [first.next(a, b).words(), second.next(a, b).words()],
    )
}

/// Both rows side by side.
///
/// # Safety
///
/// The CPU must have AVX2 and VPCLMULQDQ.
#[inline(always)]
pub(super) unsafe fn wide(matrix: &WordMatrix, a: &mut [u64], b: &mut [u64]) -> [u64; 2] {
    // SAFETY: the caller's promise.
    let clmul = unsafe { WideClmul::new() };
    let mut rows = Row::new(clmul, clmul.join(matrix[0].into(), matrix[1].into()));
    pass(
        a,
        b,
        #[inline(always)]
        |a, b| {
            let [first, second, third, fourth] =
                rows.next(clmul.join(a, a), clmul.join(b, b)).words();
            [[first, second], [third, fourth]]
        },
    )
}

/// Replaces each limb of `a` and `b` by what `next` gives, and gives the words carried out.
#[inline(always)]
fn pass(
    a: &mut [u64],
    b: &mut [u64],
    mut next: impl FnMut(Limb, Limb) -> [[u64; 2]; 2],
) -> [u64; 2] {
    let ((a_pairs, a_rest), (b_pairs, b_rest)) = (a.as_chunks_mut(), b.as_chunks_mut());
    for (a, b) in a_pairs.iter_mut().zip(b_pairs) {
        [*a, *b] = next((*a).into(), (*b).into());
    }
    if let ([a], [b]) = (a_rest, b_rest) {
        let last = next(Limb::of_word(*a), Limb::of_word(*b));
        (*a, *b) = (last[0][0], last[1][0]);
        return [last[0][1], last[1][1]];
    }
    let last = next(Limb::ZERO, Limb::ZERO);
    [last[0][0], last[1][0]]
}

/// A row of the matrix in each limb, with what its last products carry up.
struct Row<M: Multiplier> {
    clmul: M,
    entries: M::Lanes,
    carry: M::Lanes,
}

impl<M: Multiplier> Row<M> {
    #[inline(always)]
    fn new(clmul: M, entries: M::Lanes) -> Self {
        Self { clmul, entries, carry: clmul.zero() }
    }

    #[inline(always)]
    fn next(&mut self, a: M::Lanes, b: M::Lanes) -> M::Lanes {
        let Self { clmul, entries, carry } = *self;
        let even = clmul.mul::<0x00>(entries, a) ^ clmul.mul::<0x01>(entries, b);
        self.carry = clmul.mul::<0x10>(entries, a) ^ clmul.mul::<0x11>(entries, b);
        even ^ carry.straddle(self.carry)
    }
}
