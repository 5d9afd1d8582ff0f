//! A product, one column of limbs at a time.
//!
//! A limb product takes three word products, by Karatsuba's identity. The three are summed apart
//! down each column and joined once, since shuffles compete with PCLMULQDQ for its port.

use super::limb::{Lanes, Limb, Multiplier};

/// Repeats `$body` for each constant `$index` below `$end`, which is at most eight. The optimiser
/// will not reliably unroll loops this large, and without that nothing stays in registers.
macro_rules! unrolled {
    ($index:ident < $end:expr => $body:block) => {
        unrolled!($index, $end, $body, 0 1 2 3 4 5 6 7)
    };
    ($index:ident, $end:expr, $body:block, $($value:literal)*) => {$(
        if const { $value < $end } {
            let $index: usize = $value;
            $body
        }
    )*};
}

pub(super) use unrolled;

/// Reads 2N or 2N - 1 words.
#[inline(always)]
pub(super) fn load<const N: usize>(words: &[u64]) -> [Limb; N] {
    let (body, top) = words.split_at(2 * N - 2);
    let mut limbs = [Limb::ZERO; N];
    for (limb, &pair) in limbs.iter_mut().zip(body.as_chunks().0) {
        *limb = pair.into();
    }
    limbs[N - 1] = match top.first_chunk() {
        Some(&pair) => pair.into(),
        None => Limb::of_word(top[0]),
    };
    limbs
}

/// `M` limbs from `start`, with zeros past the end.
#[inline(always)]
pub(super) fn part<const M: usize, const N: usize>(limbs: &[Limb; N], start: usize) -> [Limb; M] {
    let mut part = [Limb::ZERO; M];
    for index in 0..M {
        if start + index < N {
            part[index] = limbs[start + index];
        }
    }
    part
}

/// The first `M` limbs plus the rest.
#[inline(always)]
pub(super) fn folded<const M: usize, const N: usize>(limbs: &[Limb; N]) -> [Limb; M] {
    let (mut folded, high) = (part::<M, N>(limbs, 0), part::<M, N>(limbs, M));
    for index in 0..M {
        folded[index] = folded[index] ^ high[index];
    }
    folded
}

/// Limbs, each with the sum of its two words.
pub(super) struct Operand<L, const N: usize> {
    pub limbs: [L; N],
    pub sums: [L; N],
}

impl<L: Lanes, const N: usize> Operand<L, N> {
    #[inline(always)]
    pub(super) fn new(limbs: [L; N]) -> Self {
        let mut sums = limbs;
        for sum in &mut sums {
            *sum = *sum ^ sum.straddle(*sum);
        }
        Self { limbs, sums }
    }
}

/// Joins a product's columns into limbs, from the bottom up.
pub(super) struct Columns<M: Multiplier> {
    clmul: M,
    high: M::Lanes,
    middle: M::Lanes,
}

impl<M: Multiplier> Columns<M> {
    #[inline(always)]
    pub(super) fn new(clmul: M) -> Self {
        Self { clmul, high: clmul.zero(), middle: clmul.zero() }
    }

    /// Limb `column` of the product, if the column before it was the last one asked for. Entry i of
    /// `a` stands at limb i·`M::LIMBS`, and entry j of `b` at limb j.
    #[inline(always)]
    pub(super) fn next<const N: usize>(
        &mut self,
        a: &Operand<M::Lanes, N>,
        b: &Operand<M::Lanes, N>,
        column: usize,
    ) -> M::Lanes {
        let [mut low, mut high, mut middle] = [self.clmul.zero(); 3];
        for i in 0..const { N.div_ceil(M::LIMBS) } {
            let j = column.wrapping_sub(i * M::LIMBS);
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
