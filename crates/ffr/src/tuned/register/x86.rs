//! The register kernels on PCLMULQDQ, for a modulus of `N` words and a tail of `T`.

use std::arch::x86_64::*;

use super::pairs::{
    Double, PAIRS, Single, Sums, for_pairs, load, square_words, store, words_from, xor,
};
use super::{Constants, Kernels, MAX_WORDS, SHORT};

/// The moduli whose chains wait on each product rather than on the multiplier, and the length of
/// chain that repays [`square_loosely`] its powers.
const LOOSE_WORDS: std::ops::Range<usize> = 2..PAIRS;
const LOOSE_CHAIN: u64 = 16;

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
        if T == N && LOOSE_WORDS.contains(&N) && count >= LOOSE_CHAIN {
            value = square_loosely::<N>(constants, value, count);
        } else {
            for _ in 0..count {
                value = reduce_double::<N, T>(constants, &square_words(&value, N));
            }
        }
        store::<N>(&value, output);
    }
}

/// A chain that keeps one word too many, and reduces fully only at its end.
///
/// Each higher word of a square is multiplied by its own power of x mod g. That takes as many
/// products as Barrett's way, but side by side rather than one round after the other.
///
/// # Safety
/// The CPU must have PCLMULQDQ.
#[inline(always)]
unsafe fn square_loosely<const N: usize>(
    constants: &Constants,
    mut value: Single,
    count: u64,
) -> Single {
    // SAFETY: this is the caller's promise.
    unsafe {
        let zero = _mm_setzero_si128();
        let widen = |value: &Single| -> Double {
            std::array::from_fn(|index| value.get(index).copied().unwrap_or(zero))
        };
        // From x^(64(N − 1)), which is reduced, to x^(64k) mod g for k from N to 2N + 1.
        let mut power = [zero; PAIRS];
        power[(N - 1) / 2] = if N % 2 == 1 { _mm_set_epi64x(0, 1) } else { _mm_set_epi64x(1, 0) };
        let mut powers = [power; PAIRS + 1];
        for next in powers.iter_mut().take(N + 2) {
            let moved_up = Sums { even: [zero; _], odd: widen(&power) }.words_from(0);
            power = reduce_double::<N, N>(constants, &moved_up);
            *next = power;
        }
        for _ in 0..count {
            let square = square_words(&value, N + 1);
            let mut sums = Sums { even: square, odd: [zero; _] };
            for_pairs!(k, {
                if k <= N {
                    sums.add_multiple(&square, N + 1 + k, &powers[k + 1], N);
                }
            });
            value = sums.words_from(0);
        }
        // The words from N + 1 up still hold what was folded.
        for_pairs!(i, {
            if 2 * i > N {
                value[i] = zero;
            } else if 2 * i == N {
                value[i] = _mm_move_epi64(value[i]);
            }
        });
        reduce_double::<N, N>(constants, &widen(&value))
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
        remainder[N.div_ceil(2)..].fill(_mm_setzero_si128());
        remainder
    }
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
