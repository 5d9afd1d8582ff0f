//! Unrolled products of up to eight limbs.
//!
//! A limb product takes three word products, by Karatsuba's identity. The three are summed apart
//! down each column and joined once, since shuffles compete with PCLMULQDQ for its port.

use super::limb::{Clmul, Limb};
use crate::arith::kernel::MAX_LIMBS;

/// Repeats `$body` for each constant `$index` in `$start..$end`. The optimiser will not reliably
/// unroll loops this large, and without that nothing stays in registers.
macro_rules! unrolled {
    ($index:ident in $start:expr, $end:expr => $body:block) => {
        unrolled!($index, $start, $end, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($index:ident, $start:expr, $end:expr, $body:block, $($value:literal)*) => {$(
        if const { $start < $value + 1 && $value < $end } {
            let $index: usize = $value;
            $body
        }
    )*};
}

/// Limbs, each with the sum of its two words.
struct Operand<const N: usize> {
    limbs: [Limb; N],
    sums: [Limb; N],
}

impl<const N: usize> Operand<N> {
    /// Reads 2N or 2N - 1 words.
    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        let (body, top) = words.split_at(2 * N - 2);
        let mut operand = Self { limbs: [Limb::ZERO; N], sums: [Limb::ZERO; N] };
        for index in 0..N - 1 {
            operand.limbs[index] = body.as_chunks().0[index].into();
        }
        operand.limbs[N - 1] = match top.first_chunk() {
            Some(&pair) => pair.into(),
            None => Limb::of_word(top[0]),
        };
        for index in 0..N {
            let limb = operand.limbs[index];
            operand.sums[index] = limb ^ limb.straddle(limb);
        }
        operand
    }

    /// `M` limbs from `start`.
    #[inline(always)]
    fn part<const M: usize>(&self, start: usize) -> Operand<M> {
        let mut part = Operand { limbs: [Limb::ZERO; M], sums: [Limb::ZERO; M] };
        for index in 0..M {
            if start + index < N {
                part.limbs[index] = self.limbs[start + index];
                part.sums[index] = self.sums[start + index];
            }
        }
        part
    }

    /// The first `M` limbs plus the rest.
    #[inline(always)]
    fn folded<const M: usize>(&self) -> Operand<M> {
        let (mut folded, high) = (self.part::<M>(0), self.part::<M>(M));
        for index in 0..M {
            folded.limbs[index] = folded.limbs[index] ^ high.limbs[index];
            folded.sums[index] = folded.sums[index] ^ high.sums[index];
        }
        folded
    }
}

/// Joins a product's columns into limbs, from the bottom up.
struct Columns {
    clmul: Clmul,
    high: Limb,
    middle: Limb,
}

impl Columns {
    #[inline(always)]
    fn new(clmul: Clmul) -> Self {
        Self { clmul, high: Limb::ZERO, middle: Limb::ZERO }
    }

    /// Limb `column` of the product, if the column before it was the last one asked for.
    #[inline(always)]
    fn next<const N: usize>(&mut self, a: &Operand<N>, b: &Operand<N>, column: usize) -> Limb {
        let [mut low, mut high, mut middle] = [Limb::ZERO; 3];
        for i in 0..N {
            let j = column.wrapping_sub(i);
            if j < N {
                low = low ^ self.clmul.mul::<0x00>(a.limbs[i], b.limbs[j]);
                high = high ^ self.clmul.mul::<0x11>(a.limbs[i], b.limbs[j]);
                middle = middle ^ self.clmul.mul::<0x00>(a.sums[i], b.sums[j]);
            }
        }
        middle = middle ^ low ^ high;
        let limb = low ^ self.high ^ self.middle.straddle(middle);
        (self.high, self.middle) = (high, middle);
        limb
    }
}

type Product = [Limb; 2 * MAX_LIMBS];

#[inline(always)]
fn schoolbook<const N: usize>(clmul: Clmul, a: &Operand<N>, b: &Operand<N>) -> Product {
    let (mut product, mut columns) = ([Limb::ZERO; _], Columns::new(clmul));
    unrolled!(column in 0, 2 * N => { product[column] = columns.next(a, b, column) });
    product
}

/// One Karatsuba step, on `LOW` and `HIGH` limbs.
#[inline(always)]
fn karatsuba<const N: usize, const LOW: usize, const HIGH: usize>(
    clmul: Clmul,
    a: &Operand<N>,
    b: &Operand<N>,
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
    let (a, b) = (&Operand::<N>::load(a), &Operand::<N>::load(b));
    let product = if const { N == 8 } {
        karatsuba::<N, 4, 4>(clmul, a, b)
    } else if const { N == 7 } {
        karatsuba::<N, 4, 3>(clmul, a, b)
    } else if const { N == 6 } {
        karatsuba::<N, 3, 3>(clmul, a, b)
    } else {
        schoolbook(clmul, a, b)
    };
    unrolled!(index in 0, 2 * N - 1 => { body[index] = product[index].words() });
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
    let (a, b) = (&Operand::<N>::load(&a[..2 * N]), &Operand::<N>::load(&b[..2 * N]));
    if const { IS_HIGH } {
        columns.next(a, b, N - 1);
    }
    unrolled!(index in 0, N => {
        let limb = columns.next(a, b, if IS_HIGH { N + index } else { index });
        output[index] = (limb ^ addend[index].into()).words();
    });
}
