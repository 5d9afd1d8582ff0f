//! Short numbers as arrays of limbs.
//!
//! Every index and condition is known once these are inlined into a kernel, so the arrays become
//! registers and what is not needed vanishes.

use super::{MAX_WORDS, Output};
use crate::arch::{Clmul, Isa, Vector};

pub(super) const PAIRS: usize = MAX_WORDS / 2;

pub(super) type Single<I> = [<I as Isa>::Limb; PAIRS];
/// A product, with a limb to spare above it.
pub(super) type Double<I> = [<I as Isa>::Limb; 2 * PAIRS + 1];

/// Writes the body out for each index of a [`Single`]; the compiler would not unroll so much.
macro_rules! for_pairs {
    ($index:ident, $body:block) => {
        for_pairs!($index, $body, 0 1 2 3 4)
    };
    ($index:ident, $body:block, $($value:literal)+) => {
        $({
            let $index: usize = $value;
            $body
        })+
    };
}

pub(super) use for_pairs;

/// The products of single words, summed by where they start: `even[k]` at word 2k and `odd[k]` at
/// word 2k + 1. Keeping them apart needs one shuffle for each result and none for each product.
pub(super) struct Sums<I: Isa> {
    pub even: Double<I>,
    pub odd: Double<I>,
}

impl<I: Isa> Sums<I> {
    /// The products a_i·b_j with i + j among `places`.
    #[inline(always)]
    pub(super) fn of(
        isa: I,
        (a, a_words): (&Single<I>, usize),
        (b, b_words): (&Single<I>, usize),
        places: std::ops::Range<usize>,
    ) -> Self {
        let wanted = |i: usize, j: usize| {
            i < a_words && j < b_words && places.start <= i + j && i + j < places.end
        };
        let [mut even, mut odd]: [Double<I>; 2] = [[isa.zero(); _]; 2];
        for_pairs!(i, {
            for_pairs!(j, {
                if wanted(2 * i, 2 * j) {
                    even[i + j] = even[i + j] ^ a[i].mul::<0x00>(b[j]);
                }
                if wanted(2 * i + 1, 2 * j) {
                    odd[i + j] = odd[i + j] ^ a[i].mul::<0x01>(b[j]);
                }
                if wanted(2 * i, 2 * j + 1) {
                    odd[i + j] = odd[i + j] ^ a[i].mul::<0x10>(b[j]);
                }
                if wanted(2 * i + 1, 2 * j + 1) {
                    even[i + j + 1] = even[i + j + 1] ^ a[i].mul::<0x11>(b[j]);
                }
            });
        });
        Self { even, odd }
    }

    /// Adds word `word` of `a` times `b`. The multiplier picks the word, which spares a shuffle.
    #[inline(always)]
    pub(super) fn add_multiple(
        &mut self,
        a: &Double<I>,
        word: usize,
        b: &Single<I>,
        b_words: usize,
    ) {
        let a = a[word / 2];
        for_pairs!(j, {
            let (even, odd) = if word.is_multiple_of(2) {
                (a.mul::<0x00>(b[j]), a.mul::<0x10>(b[j]))
            } else {
                (a.mul::<0x01>(b[j]), a.mul::<0x11>(b[j]))
            };
            if 2 * j < b_words {
                self.even[j] = self.even[j] ^ even;
            }
            if 2 * j + 1 < b_words {
                self.odd[j] = self.odd[j] ^ odd;
            }
        });
    }

    /// The sum from word `first` up.
    #[inline(always)]
    pub(super) fn words_from<const COUNT: usize>(&self, isa: I, first: usize) -> [I::Limb; COUNT] {
        let mut sum = [isa.zero(); COUNT];
        for (index, pair) in sum.iter_mut().enumerate() {
            let word = (first + 2 * index).cast_signed();
            *pair = pair_at(isa, &self.even, word) ^ pair_at(isa, &self.odd, word - 1);
        }
        sum
    }
}

/// Words `word` and `word` + 1, with zeros on either side of the number.
#[inline(always)]
fn pair_at<I: Isa>(isa: I, value: &Double<I>, word: isize) -> I::Limb {
    let zero = isa.zero();
    let limb = |index: isize| value.get(index.cast_unsigned()).copied().unwrap_or(zero);
    let (low, high) = (limb(word >> 1), limb((word >> 1) + 1));
    if word & 1 == 0 { low } else { low.straddle(high) }
}

#[inline(always)]
pub(super) fn words_from<I: Isa>(isa: I, value: &Double<I>, first: usize) -> Single<I> {
    let mut words = [value[0]; PAIRS];
    for_pairs!(i, {
        words[i] = pair_at(isa, value, (first + 2 * i).cast_signed());
    });
    words
}

#[inline(always)]
pub(super) fn xor<L: Vector>(a: &[L; PAIRS], b: &[L; PAIRS]) -> [L; PAIRS] {
    let mut sum = *a;
    for_pairs!(i, {
        sum[i] = a[i] ^ b[i];
    });
    sum
}

/// # Safety
/// `N` words must be readable at `source`.
#[inline(always)]
pub(super) unsafe fn load<I: Isa, const N: usize>(isa: I, source: *const u64) -> Single<I> {
    let mut value = [isa.zero(); PAIRS];
    for_pairs!(i, {
        if 2 * i < N {
            // SAFETY: `isa` proves the instructions, and no word from `N` up is counted.
            value[i] = unsafe { I::Limb::load_partial(source.add(2 * i), N - 2 * i) };
        }
    });
    value
}

/// # Safety
/// `N` words must be writable at `output`, and whole limbs if it is padded.
#[inline(always)]
pub(super) unsafe fn store<I: Isa, const N: usize>(value: &Single<I>, output: Output) {
    for_pairs!(i, {
        // SAFETY: a word from `N` up is written only where there is padding.
        unsafe {
            if 2 * i + 1 < N || (2 * i < N && output.is_padded) {
                value[i].store(output.start.add(2 * i));
            } else if 2 * i < N {
                value[i].store_partial(output.start.add(2 * i), 1);
            }
        }
    });
}

#[inline(always)]
pub(super) fn square_words<I: Isa>(isa: I, value: &Single<I>, words: usize) -> Double<I> {
    let mut square: Double<I> = [isa.zero(); _];
    for_pairs!(i, {
        if 2 * i < words {
            square[2 * i] = value[i].mul::<0x00>(value[i]);
        }
        if 2 * i + 1 < words {
            square[2 * i + 1] = value[i].mul::<0x11>(value[i]);
        }
    });
    square
}
