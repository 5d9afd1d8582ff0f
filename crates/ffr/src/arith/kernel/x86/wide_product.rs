//! Unrolled products of up to eight limbs, on VPCLMULQDQ.
//!
//! With a = a₀ + x^128·a₁, where a₀ and a₁ hold every other limb, the low half of each vector works
//! on a₀·b and the high half on a₁·b. The two are added, one limb apart, as results leave.

use super::columns::{Columns, Operand, folded, load, part, unrolled};
use super::limb::{Limb, Multiplier};
use super::wide::{Wide, WideClmul};
use crate::arith::kernel::MAX_LIMBS;

type Product = [Wide; MAX_LIMBS];

/// The limbs of a product, two to a vector: the low `N` if `LOW`, and then the high `N` if `HIGH`.
#[inline(always)]
fn schoolbook<const N: usize, const LOW: bool, const HIGH: bool>(
    clmul: WideClmul,
    a: &[Limb; N],
    b: &[Limb; N],
) -> Product {
    let (mut paired, mut repeated) = ([clmul.zero(); N], [clmul.zero(); N]);
    for index in 0..N {
        let [low, high] = part(a, 2 * index);
        paired[index] = clmul.join(low, high);
        repeated[index] = clmul.join(b[index], b[index]);
    }
    let (a, b) = (&Operand::new(paired), &Operand::new(repeated));
    let (mut product, mut columns) = ([clmul.zero(); _], Columns::new(clmul));
    let (first, end) = (if LOW { 0 } else { N }, if HIGH { 2 * N } else { N });
    let mut below = clmul.zero();
    if const { !LOW } {
        columns.next(a, b, N.wrapping_sub(2));
        below = columns.next(a, b, N - 1);
    }
    unrolled!(index < if LOW && HIGH { N } else { N.div_ceil(2) } => {
        let column = first + 2 * index;
        let own = columns.next(a, b, column);
        let above = if column + 1 < end { columns.next(a, b, column + 1) } else { clmul.zero() };
        product[index] = own ^ std::mem::replace(&mut below, above).straddle_limbs(above);
    });
    product
}

/// One Karatsuba step, on four limbs and `HIGH` more.
#[inline(always)]
fn karatsuba<const N: usize, const HIGH: usize>(
    clmul: WideClmul,
    a: &[Limb; N],
    b: &[Limb; N],
) -> Product {
    let low = schoolbook::<4, true, true>(clmul, &part(a, 0), &part(b, 0));
    let high = schoolbook::<HIGH, true, true>(clmul, &part(a, 4), &part(b, 4));
    let middle = schoolbook::<4, true, true>(clmul, &folded(a), &folded(b));
    let mut product = low;
    for index in 0..2 {
        let shared = low[2 + index] ^ high[index];
        product[2 + index] = shared ^ low[index] ^ middle[index];
        product[4 + index] = shared ^ high[2 + index] ^ middle[2 + index];
        product[6 + index] = high[2 + index];
    }
    product
}

/// The product of two operands of 2N or 2N - 1 words.
///
/// # Safety
///
/// The CPU must have AVX2 and VPCLMULQDQ.
#[inline(always)]
pub(super) unsafe fn full<const N: usize>(a: &[u64], b: &[u64], output: &mut [u64]) {
    // SAFETY: the caller's promise.
    let clmul = unsafe { WideClmul::new() };
    let (body, top) = output.split_at_mut(4 * N - 4);
    let (a, b) = (&load::<N>(a), &load::<N>(b));
    let product = if const { N == 8 } {
        karatsuba::<N, 4>(clmul, a, b)
    } else if const { N == 7 } {
        karatsuba::<N, 3>(clmul, a, b)
    } else {
        schoolbook::<N, true, true>(clmul, a, b)
    };
    unrolled!(index < N - 1 => { body.as_chunks_mut().0[index] = product[index].words() });
    match top.first_chunk_mut() {
        Some(top) => *top = product[N - 1].words(),
        None => top.as_chunks_mut().0[0] = product[N - 1].low().words(),
    }
}

/// `addend` plus the low or the high half of the product of two operands of 2N words.
///
/// # Safety
///
/// The CPU must have AVX2 and VPCLMULQDQ.
#[inline(always)]
pub(super) unsafe fn half<const N: usize, const IS_HIGH: bool>(
    [a, b, addend]: [&[u64]; 3],
    output: &mut [u64],
) {
    // SAFETY: the caller's promise.
    let clmul = unsafe { WideClmul::new() };
    let (a, b) = (&load::<N>(&a[..2 * N]), &load::<N>(&b[..2 * N]));
    let (addend, (body, top)) = (load::<N>(&addend[..2 * N]), output[..2 * N].as_chunks_mut());
    let product = if const { IS_HIGH } {
        schoolbook::<N, false, true>(clmul, a, b)
    } else {
        schoolbook::<N, true, false>(clmul, a, b)
    };
    unrolled!(index < N / 2 => {
        let [low, high] = part(&addend, 2 * index);
        body[index] = (product[index] ^ clmul.join(low, high)).words();
    });
    if const { N % 2 == 1 } {
        top.copy_from_slice(&(product[N / 2].low() ^ addend[N - 1]).words());
    }
}
