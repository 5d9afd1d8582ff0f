//! Single passes over long operands.

use std::arch::x86_64::{__m128i, __m256i, _mm_xor_si128, _mm256_xor_si256};

use super::limb::{Clmul, Lanes, Limb, Multiplier};
use crate::arith::bits::window;

/// A register of whole words, in which any bits are valid.
pub(super) trait Vector: Copy {
    const WORDS: usize = size_of::<Self>() / 8;

    /// # Safety
    ///
    /// The CPU must have registers of this type.
    unsafe fn xor(self, other: Self) -> Self;
}

macro_rules! vector {
    ($type:ty, $xor:path) => {
        impl Vector for $type {
            #[inline(always)]
            #[allow(unused_unsafe)]
            unsafe fn xor(self, other: Self) -> Self {
                // SAFETY: the caller's promise.
                unsafe { $xor(self, other) }
            }
        }
    };
}

vector!(u64, std::ops::BitXor::bitxor);
vector!(__m128i, _mm_xor_si128);
vector!(__m256i, _mm256_xor_si256);

/// Runs `$step::<T>(index, …)` over `$start..$end`, with `$vector` for T as far as it fits and
/// narrower types after. The compiler's own loops leave up to 15 words to scalar code.
macro_rules! sweep {
    ($vector:ty, $start:expr, $end:expr, $step:ident($($argument:expr),*)) => {{
        let (mut index, end) = ($start, $end);
        while index + <$vector>::WORDS <= end {
            $step::<$vector>(index, $($argument),*);
            index += <$vector>::WORDS;
        }
        if index + 2 <= end {
            $step::<__m128i>(index, $($argument),*);
            index += 2;
        }
        if index < end {
            $step::<u64>(index, $($argument),*);
        }
    }};
}

/// Writes the sum of `terms` to `sum`, for one vector at `index`.
///
/// # Safety
///
/// The CPU must have `V`, and every pointer must be valid for that vector.
#[inline(always)]
unsafe fn sum_step<V: Vector>(index: usize, sum: *mut u64, terms: &[*const u64]) {
    // SAFETY: the caller's promise; no access needs alignment.
    unsafe {
        let mut total = terms[0].add(index).cast::<V>().read_unaligned();
        for term in &terms[1..] {
            total = total.xor(term.add(index).cast::<V>().read_unaligned());
        }
        sum.add(index).cast::<V>().write_unaligned(total);
    }
}

/// # Safety
///
/// The CPU must have `V`.
#[inline(always)]
pub(super) unsafe fn sum<V: Vector>(long: &[u64], short: &[u64], sum: &mut [u64]) {
    assert!(short.len() <= long.len() && long.len() == sum.len());
    let (sum, terms) = (sum.as_mut_ptr(), [long.as_ptr(), short.as_ptr()]);
    // SAFETY: each sweep stays within the lengths just checked.
    unsafe {
        sweep!(V, 0, short.len(), sum_step(sum, &terms));
        sweep!(V, short.len(), long.len(), sum_step(sum, &terms[..1]));
    }
}

/// # Safety
///
/// The CPU must have `V`.
#[inline(always)]
pub(super) unsafe fn add<V: Vector>(sum: &mut [u64], term: &[u64]) {
    let (words, sum) = (sum.len().min(term.len()), sum.as_mut_ptr());
    // SAFETY: the sweep stays within the shorter slice.
    unsafe { sweep!(V, 0, words, sum_step(sum, &[sum, term.as_ptr()])) }
}

/// # Safety
///
/// The CPU must have `V`. That vector must be valid at `index` in both halves of `middle` and the
/// first three quarters of `product`, and in the fourth if `has_fourth`.
#[inline(always)]
unsafe fn recombine_step<V: Vector>(
    index: usize,
    product: *mut u64,
    middle: *const u64,
    half: usize,
    has_fourth: bool,
) {
    // SAFETY: the caller's promise; no access needs alignment.
    unsafe {
        let quarter = |which: usize| product.add(which * half + index).cast::<V>();
        let middle = |which: usize| middle.add(which * half + index).cast::<V>();
        let shared = quarter(1).read_unaligned().xor(quarter(2).read_unaligned());
        let second = shared.xor(quarter(0).read_unaligned()).xor(middle(0).read_unaligned());
        let mut third = shared.xor(middle(1).read_unaligned());
        if has_fourth {
            third = third.xor(quarter(3).read_unaligned());
        }
        quarter(1).write_unaligned(second);
        quarter(2).write_unaligned(third);
    }
}

/// # Safety
///
/// The CPU must have `V`.
#[inline(always)]
pub(super) unsafe fn recombine<V: Vector>(product: &mut [u64], middle: &[u64]) {
    let half = middle.len() / 2;
    assert!((3 * half..=4 * half).contains(&product.len()));
    let fourth = product.len() - 3 * half;
    let (product, middle) = (product.as_mut_ptr(), middle.as_ptr());
    // SAFETY: three quarters have `half` words, and the last has `fourth`.
    unsafe {
        sweep!(V, 0, fourth, recombine_step(product, middle, half, true));
        sweep!(V, fourth, half, recombine_step(product, middle, half, false));
    }
}

/// Stores whole limbs, since a load that spans two recent stores stalls.
#[inline(always)]
pub(super) fn shift_down(words: &[u64], position: usize, output: &mut [u64]) {
    let (words, shift) = (words.get(position / 64..).unwrap_or(&[]), position % 64);
    let (pairs, rest) = output.as_chunks_mut();
    let straight = pairs.len().min(words.len().saturating_sub(1) / 2);
    let above = words.get(1..).unwrap_or(&[]).as_chunks().0;
    for ((output, &own), &above) in pairs.iter_mut().zip(words.as_chunks().0).zip(above) {
        *output = Limb::from(own).funnel(above.into(), shift as u64).words();
    }
    let word = |index: usize| words.get(index).copied().unwrap_or(0);
    for (index, output) in pairs.iter_mut().enumerate().skip(straight) {
        let [first, second] = [word(2 * index), word(2 * index + 1)];
        *output = Limb::from([first, second]).funnel(Limb::of_word(second), shift as u64).words();
    }
    if let [last] = rest {
        *last = window(words, 128 * pairs.len() + shift);
    }
}

/// # Safety
///
/// The CPU must have PCLMULQDQ.
#[inline(always)]
pub(super) unsafe fn add_multiple(sum: &mut [u64], term: &[u64], word: u64) {
    // SAFETY: the caller's promise.
    let clmul = unsafe { Clmul::new() };
    let (word, (pairs, rest)) = (Limb::of_word(word), term.as_chunks());
    let (body, top) = sum.split_at_mut(2 * pairs.len());
    let mut carry = Limb::ZERO;
    for (sum, &pair) in body.as_chunks_mut().0.iter_mut().zip(pairs) {
        let (even, odd) =
            (clmul.mul::<0x00>(pair.into(), word), clmul.mul::<0x01>(pair.into(), word));
        *sum = (Limb::from(*sum) ^ even ^ carry.straddle(odd)).words();
        carry = odd;
    }
    top[0] ^= carry.words()[1];
    if let &[last] = rest {
        let [low, high] = clmul.mul::<0x00>(Limb::of_word(last), word).words();
        top[0] ^= low;
        top[1] ^= high;
    }
}
