//! Unrolled products of up to eight limbs, on PCLMULQDQ.

use super::columns::{Columns, Operand, folded, load, part, unrolled};
use super::limb::{Clmul, Limb};
use crate::arith::kernel::MAX_LIMBS;

impl<const N: usize> Operand<Limb, N> {
    #[inline(always)]
    fn part<const M: usize>(&self, start: usize) -> Operand<Limb, M> {
        Operand { limbs: part(&self.limbs, start), sums: part(&self.sums, start) }
    }

    #[inline(always)]
    fn folded<const M: usize>(&self) -> Operand<Limb, M> {
        Operand { limbs: folded(&self.limbs), sums: folded(&self.sums) }
    }
}

type Product = [Limb; 2 * MAX_LIMBS];

#[inline(always)]
fn schoolbook<const N: usize>(clmul: Clmul, a: &Operand<Limb, N>, b: &Operand<Limb, N>) -> Product {
    let (mut product, mut columns) = ([Limb::ZERO; _], Columns::new(clmul));
    unrolled!(pair < N => {
        product[2 * pair] = columns.next(a, b, 2 * pair);
        product[2 * pair + 1] = columns.next(a, b, 2 * pair + 1);
    });
    product
}

/// One Karatsuba step, on `LOW` and `HIGH` limbs.
#[inline(always)]
fn karatsuba<const N: usize, const LOW: usize, const HIGH: usize>(
    clmul: Clmul,
    a: &Operand<Limb, N>,
    b: &Operand<Limb, N>,
) -> Product {
    let low = schoolbook::<LOW>(clmul, &a.part(0), &b.part(0));
    let high = schoolbook::<HIGH>(clmul, &a.part(LOW), &b.part(LOW));
    let middle = schoolbook::<LOW>(clmul, &a.folded(), &b.folded());
    let mut product = [Limb::ZERO; _];
    for index in 0..LOW {
        let shared = low[LOW + index] ^ high[index];
        product[index] = low[index];
        product[LOW + index] = shared ^ low[index] ^ middle[index];
        product[2 * LOW + index] = shared ^ high[LOW + index] ^ middle[LOW + index];
        product[3 * LOW + index] = high[LOW + index];
    }
    product
}

/// The product of two operands of 2N or 2N - 1 words.
///
/// # Safety
///
/// The CPU must have PCLMULQDQ.
#[inline(always)]
pub(super) unsafe fn full<const N: usize>(a: &[u64], b: &[u64], output: &mut [u64]) {
    // SAFETY: the caller's promise.
    let clmul = unsafe { Clmul::new() };
    let (body, top) = output.as_chunks_mut().0.split_at_mut(2 * N - 1);
    let (a, b) = (&Operand::new(load::<N>(a)), &Operand::new(load::<N>(b)));
    let product = if const { N == 8 } {
        karatsuba::<N, 4, 4>(clmul, a, b)
    } else if const { N == 7 } {
        karatsuba::<N, 4, 3>(clmul, a, b)
    } else if const { N == 6 } {
        karatsuba::<N, 3, 3>(clmul, a, b)
    } else {
        schoolbook(clmul, a, b)
    };
    unrolled!(index < N => { body[index] = product[index].words() });
    unrolled!(index < N - 1 => { body[N + index] = product[N + index].words() });
    if let [top] = top {
        *top = product[2 * N - 1].words();
    }
}

/// `addend` plus the low or the high half of the product of two operands of 2N words.
///
/// # Safety
///
/// The CPU must have PCLMULQDQ.
#[inline(always)]
pub(super) unsafe fn half<const N: usize, const IS_HIGH: bool>(
    [a, b, addend]: [&[u64]; 3],
    output: &mut [u64],
) {
    // SAFETY: the caller's promise.
    let mut columns = Columns::new(unsafe { Clmul::new() });
    let (addend, output) = (addend[..2 * N].as_chunks().0, output[..2 * N].as_chunks_mut().0);
    let (a, b) = (&Operand::new(load::<N>(&a[..2 * N])), &Operand::new(load::<N>(&b[..2 * N])));
    if const { IS_HIGH } {
        columns.next(a, b, N - 1);
    }
    unrolled!(index < N => {
        let limb = columns.next(a, b, if IS_HIGH { N + index } else { index });
        output[index] = (limb ^ addend[index].into()).words();
    });
}
