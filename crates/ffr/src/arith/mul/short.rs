//! Parts of a product, for less than the whole. All operands have one even length, n.

use super::{FFT_WORDS, balanced, balanced_scratch_words};
use crate::arith::kernel::Kernels;

/// The scratch words that any function here needs.
pub(in crate::arith) fn scratch_words(words: usize) -> usize {
    2 * words + balanced_scratch_words(words)
}

/// Mulders' split: the words that go to one full product. Two short ones cover the corners left.
fn full_words(words: usize) -> usize {
    if words < FFT_WORDS { 2 * (3 * words).div_ceil(8) } else { words }
}

/// Writes the low n words of `a` times `b` to `half`.
pub(in crate::arith) fn low(
    kernels: &Kernels,
    a: &[u64],
    b: &[u64],
    half: &mut [u64],
    scratch: &mut [u64],
) {
    let n = a.len();
    if n <= kernels.base_words {
        return kernels.low(a, b, half);
    }
    let full = full_words(n);
    let (product, rest) = scratch.split_at_mut(2 * full);
    balanced(kernels, &a[..full], &b[..full], product, rest);
    if full < n {
        let corner = &mut half[..n - full];
        for (a, b) in [(a, b), (b, a)] {
            low(kernels, &a[full..], &b[..n - full], corner, rest);
            kernels.add(&mut product[full..], corner);
        }
    }
    half.copy_from_slice(&product[..n]);
}

/// Writes the high n words of `a` times `b` to `half`.
pub(in crate::arith) fn high(
    kernels: &Kernels,
    a: &[u64],
    b: &[u64],
    half: &mut [u64],
    scratch: &mut [u64],
) {
    let n = a.len();
    if n <= kernels.base_words {
        return kernels.high(a, b, half);
    }
    let full = full_words(n);
    let (product, rest) = scratch.split_at_mut(2 * full);
    balanced(kernels, &a[n - full..], &b[n - full..], product, rest);
    let product = &mut product[2 * full - n..];
    if full < n {
        let corner = &mut half[..n - full];
        for (a, b) in [(a, b), (b, a)] {
            high(kernels, &a[full..], &b[..n - full], corner, rest);
            kernels.add(product, corner);
        }
    }
    half.copy_from_slice(product);
}

/// Adds `a` times `b`, modulo x^64n + 1, to `sum`.
pub(in crate::arith) fn add_cyclic(
    kernels: &Kernels,
    a: &[u64],
    b: &[u64],
    sum: &mut [u64],
    scratch: &mut [u64],
) {
    let (product, scratch) = scratch.split_at_mut(2 * a.len());
    balanced(kernels, a, b, product, scratch);
    let (low, high) = product.split_at(a.len());
    kernels.add(sum, low);
    kernels.add(sum, high);
}
