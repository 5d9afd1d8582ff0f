//! The register kernels on PCLMULQDQ, for a modulus of `N` words and a tail of `T`.
//!
//! Numbers are arrays of vectors of two words. Every index and condition is known when a kernel is
//! compiled, so the arrays become registers and what is not needed vanishes.

use std::arch::x86_64::*;

use super::{Constants, Kernels, MAX_WORDS, SHORT};

const PAIRS: usize = MAX_WORDS / 2;

type Single = [__m128i; PAIRS];
/// A product, with a vector to spare above it.
type Double = [__m128i; 2 * PAIRS + 1];

/// The kernels for a modulus of this many words. The CPU must have PCLMULQDQ to run them.
pub(super) fn kernels(words: usize, has_short_tail: bool) -> Option<&'static Kernels> {
    macro_rules! select {
        ($($n:literal)+) => {
            match words {
                1 => Some(&const { compile::<1, 1>() }),
                2 => Some(&const { compile::<2, 2>() }),
                $($n if has_short_tail => Some(&const { compile::<$n, SHORT>() }),
                $n => Some(&const { compile::<$n, $n>() }),)+
                _ => None,
            }
        };
    }
    select!(3 4 5 6 7 8 9 10)
}

const fn compile<const N: usize, const T: usize>() -> Kernels {
    Kernels { reduce: reduce::<N, T>, square: square::<N, T>, multiply: multiply::<N, T> }
}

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

/// # Safety
/// The CPU must have PCLMULQDQ; `input` must hold 2`N` words and `output` `N`.
#[target_feature(enable = "pclmulqdq")]
unsafe fn reduce<const N: usize, const T: usize>(
    constants: &Constants,
    input: *const u64,
    output: *mut u64,
) {
    // SAFETY: this is the caller's promise. The last load ends at word 2N.
    unsafe {
        let high = shift_down(constants, &load::<N>(input.add(N - 1)), &load::<N>(input.add(N)));
        store::<N>(&remainder::<N, T>(constants, &load::<N>(input), &high), output);
    }
}

/// # Safety
/// The CPU must have PCLMULQDQ; `input` and `output` must hold `N` words.
#[target_feature(enable = "pclmulqdq")]
unsafe fn square<const N: usize, const T: usize>(
    constants: &Constants,
    input: *const u64,
    output: *mut u64,
    count: u64,
) {
    // SAFETY: this is the caller's promise.
    unsafe {
        let mut value = load::<N>(input);
        for _ in 0..count {
            let mut square: Double = [_mm_setzero_si128(); _];
            for_pairs!(i, {
                if 2 * i < N {
                    square[2 * i] = _mm_clmulepi64_si128::<0x00>(value[i], value[i]);
                }
                if 2 * i + 1 < N {
                    square[2 * i + 1] = _mm_clmulepi64_si128::<0x11>(value[i], value[i]);
                }
            });
            value = reduce_double::<N, T>(constants, &square);
        }
        store::<N>(&value, output);
    }
}

/// # Safety
/// The CPU must have PCLMULQDQ; `a`, `b` and `output` must hold `N` words.
#[target_feature(enable = "pclmulqdq")]
unsafe fn multiply<const N: usize, const T: usize>(
    constants: &Constants,
    a: *const u64,
    b: *const u64,
    output: *mut u64,
) {
    // SAFETY: this is the caller's promise.
    unsafe {
        let product = Sums::of(&load::<N>(a), N, &load::<N>(b), N, 0..2 * N).words_from(0);
        store::<N>(&reduce_double::<N, T>(constants, &product), output);
    }
}

/// # Safety
/// The CPU must have PCLMULQDQ.
#[inline(always)]
unsafe fn reduce_double<const N: usize, const T: usize>(
    constants: &Constants,
    value: &Double,
) -> Single {
    let high = shift_down(constants, &words_from(value, N - 1), &words_from(value, N));
    // SAFETY: this is the caller's promise.
    unsafe { remainder::<N, T>(constants, &words_from(value, 0), &high) }
}

/// (`low` + x^m·`high`) mod g. Whatever `low` holds from x^m up is ignored.
///
/// # Safety
/// The CPU must have PCLMULQDQ.
#[inline(always)]
unsafe fn remainder<const N: usize, const T: usize>(
    constants: &Constants,
    low: &Single,
    high: &Single,
) -> Single {
    // SAFETY: the caller vouches for PCLMULQDQ, and both constants have `MAX_WORDS` words.
    unsafe {
        let (reciprocal, tail) = (
            load::<MAX_WORDS>(constants.reciprocal.as_ptr()),
            load::<MAX_WORDS>(constants.tail.as_ptr()),
        );
        // 1. The quotient. μ's leading term contributes H itself.
        let quotient = xor(high, &Sums::of(high, N, &reciprocal, T, N - 1..2 * N).words_from(N));
        // 2. The remainder, cut at x^m.
        let mut remainder = xor(low, &Sums::of(&quotient, N, &tail, T, 0..N).words_from(0));
        let top_mask = constants.top_mask.cast_signed();
        let mask =
            if N % 2 == 1 { _mm_set_epi64x(0, top_mask) } else { _mm_set_epi64x(top_mask, -1) };
        remainder[(N - 1) / 2] = _mm_and_si128(remainder[(N - 1) / 2], mask);
        remainder
    }
}

/// The products of single words, summed by where they start: `even[k]` at word 2k and `odd[k]` at
/// word 2k + 1. Keeping them apart needs one shuffle for each result and none for each product.
struct Sums {
    even: Double,
    odd: Double,
}

impl Sums {
    /// The products a_i·b_j with i + j among `places`.
    ///
    /// # Safety
    /// The CPU must have PCLMULQDQ.
    #[inline(always)]
    unsafe fn of(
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
            let (mut even, mut odd): (Double, Double) =
                ([_mm_setzero_si128(); _], [_mm_setzero_si128(); _]);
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

    /// The sum from word `first` up.
    #[inline(always)]
    fn words_from<const COUNT: usize>(&self, first: usize) -> [__m128i; COUNT] {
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
fn words_from(value: &Double, first: usize) -> Single {
    let mut words = [value[0]; PAIRS];
    for_pairs!(i, {
        words[i] = pair_at(value, (first + 2 * i).cast_signed());
    });
    words
}

/// H, from the words of a product from n − 1 up and from n up. A count of 64 gives zero, so a
/// degree that fills its words needs no case of its own.
#[inline(always)]
fn shift_down(constants: &Constants, below: &Single, above: &Single) -> Single {
    let mut high = *above;
    // SAFETY: every x86-64 CPU has SSE2.
    unsafe {
        let (down, up) = (
            _mm_cvtsi64_si128(constants.top_bits.cast_signed()),
            _mm_cvtsi64_si128(constants.spare_bits.cast_signed()),
        );
        for_pairs!(i, {
            high[i] = _mm_xor_si128(_mm_srl_epi64(below[i], down), _mm_sll_epi64(above[i], up));
        });
    }
    high
}

#[inline(always)]
fn xor(a: &Single, b: &Single) -> Single {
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
unsafe fn load<const N: usize>(source: *const u64) -> Single {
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
unsafe fn store<const N: usize>(value: &Single, target: *mut u64) {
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
