//! Short numbers as arrays of vectors of two words.
//!
//! Every index and condition is known once these are inlined into a kernel, so the arrays become
//! registers and what is not needed vanishes.

use std::arch::x86_64::*;

use super::MAX_WORDS;

pub(super) const PAIRS: usize = MAX_WORDS / 2;

pub(super) type Single = [__m128i; PAIRS];
/// A product, with a vector to spare above it.
pub(super) type Double = [__m128i; 2 * PAIRS + 1];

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
pub(super) struct Sums {
    pub even: Double,
    pub odd: Double,
}

impl Sums {
    /// The products a_i·b_j with i + j among `places`.
    ///
    /// # Safety
    /// The CPU must have PCLMULQDQ.
    #[inline(always)]
    pub(super) unsafe fn of(
        a: &Single,
        a_words: usize,
        b: &Single,
        b_words: usize,
        places: std::ops::Range<usize>,
    ) -> Self {
        let wanted = |i: usize, j: usize| {
            i < a_words && j < b_words && places.start <= i + j && i + j < places.end
        };
        // SAFETY: this is the caller's promise.
        unsafe {
            let [mut even, mut odd]: [Double; 2] = [[_mm_setzero_si128(); _]; 2];
            for_pairs!(i, {
                for_pairs!(j, {
                    if wanted(2 * i, 2 * j) {
                        even[i + j] =
                            _mm_xor_si128(even[i + j], _mm_clmulepi64_si128::<0x00>(a[i], b[j]));
                    }
                    if wanted(2 * i + 1, 2 * j) {
                        odd[i + j] =
                            _mm_xor_si128(odd[i + j], _mm_clmulepi64_si128::<0x01>(a[i], b[j]));
                    }
                    if wanted(2 * i, 2 * j + 1) {
                        odd[i + j] =
                            _mm_xor_si128(odd[i + j], _mm_clmulepi64_si128::<0x10>(a[i], b[j]));
                    }
                    if wanted(2 * i + 1, 2 * j + 1) {
                        even[i + j + 1] = _mm_xor_si128(
                            even[i + j + 1],
                            _mm_clmulepi64_si128::<0x11>(a[i], b[j]),
                        );
                    }
                });
            });
            Self { even, odd }
        }
    }

    /// Adds word `word` of `a` times `b`. The multiplier picks the word, which spares a shuffle.
    ///
    /// # Safety
    /// The CPU must have PCLMULQDQ.
    #[inline(always)]
    pub(super) unsafe fn add_multiple(
        &mut self,
        a: &Double,
        word: usize,
        b: &Single,
        b_words: usize,
    ) {
        let a = a[word / 2];
        // SAFETY: this is the caller's promise.
        unsafe {
            for_pairs!(j, {
                let (even, odd) = if word.is_multiple_of(2) {
                    (_mm_clmulepi64_si128::<0x00>(a, b[j]), _mm_clmulepi64_si128::<0x10>(a, b[j]))
                } else {
                    (_mm_clmulepi64_si128::<0x01>(a, b[j]), _mm_clmulepi64_si128::<0x11>(a, b[j]))
                };
                if 2 * j < b_words {
                    self.even[j] = _mm_xor_si128(self.even[j], even);
                }
                if 2 * j + 1 < b_words {
                    self.odd[j] = _mm_xor_si128(self.odd[j], odd);
                }
            });
        }
    }

    /// The sum from word `first` up.
    #[inline(always)]
    pub(super) fn words_from<const COUNT: usize>(&self, first: usize) -> [__m128i; COUNT] {
        let mut sum = [pair_at(&self.even, 0); COUNT];
        for (index, pair) in sum.iter_mut().enumerate() {
            let word = (first + 2 * index).cast_signed();
            // SAFETY: every x86-64 CPU has SSE2.
            *pair =
                unsafe { _mm_xor_si128(pair_at(&self.even, word), pair_at(&self.odd, word - 1)) };
        }
        sum
    }
}

/// Words `word` and `word` + 1, with zeros on either side of the number.
#[inline(always)]
fn pair_at(value: &Double, word: isize) -> __m128i {
    // SAFETY: every x86-64 CPU has SSE2.
    unsafe {
        let vector =
            |index: isize| value.get(index.cast_unsigned()).copied().unwrap_or(_mm_setzero_si128());
        let (low, high) = (vector(word >> 1), vector((word >> 1) + 1));
        if word & 1 == 0 {
            low
        } else {
            _mm_castpd_si128(_mm_shuffle_pd::<1>(_mm_castsi128_pd(low), _mm_castsi128_pd(high)))
        }
    }
}

#[inline(always)]
pub(super) fn words_from(value: &Double, first: usize) -> Single {
    let mut words = [value[0]; PAIRS];
    for_pairs!(i, {
        words[i] = pair_at(value, (first + 2 * i).cast_signed());
    });
    words
}

#[inline(always)]
pub(super) fn xor(a: &Single, b: &Single) -> Single {
    let mut sum = *a;
    for_pairs!(i, {
        // SAFETY: every x86-64 CPU has SSE2.
        sum[i] = unsafe { _mm_xor_si128(a[i], b[i]) };
    });
    sum
}

/// # Safety
/// `N` words must be readable at `source`.
#[inline(always)]
pub(super) unsafe fn load<const N: usize>(source: *const u64) -> Single {
    // SAFETY: no word from `N` up is read.
    unsafe {
        let mut value = [_mm_setzero_si128(); PAIRS];
        for_pairs!(i, {
            if 2 * i + 1 < N {
                value[i] = _mm_loadu_si128(source.add(2 * i).cast());
            } else if 2 * i < N {
                value[i] = _mm_loadl_epi64(source.add(2 * i).cast());
            }
        });
        value
    }
}

/// # Safety
/// `N` words must be writable at `target`.
#[inline(always)]
pub(super) unsafe fn store<const N: usize>(value: &Single, target: *mut u64) {
    // SAFETY: no word from `N` up is written.
    unsafe {
        for_pairs!(i, {
            if 2 * i + 1 < N {
                _mm_storeu_si128(target.add(2 * i).cast(), value[i]);
            } else if 2 * i < N {
                _mm_storel_epi64(target.add(2 * i).cast(), value[i]);
            }
        });
    }
}

/// # Safety
/// The CPU must have PCLMULQDQ.
#[inline(always)]
pub(super) unsafe fn square_words(value: &Single, words: usize) -> Double {
    // SAFETY: this is the caller's promise.
    unsafe {
        let mut square: Double = [_mm_setzero_si128(); _];
        for_pairs!(i, {
            if 2 * i < words {
                square[2 * i] = _mm_clmulepi64_si128::<0x00>(value[i], value[i]);
            }
            if 2 * i + 1 < words {
                square[2 * i + 1] = _mm_clmulepi64_si128::<0x11>(value[i], value[i]);
            }
        });
        square
    }
}
