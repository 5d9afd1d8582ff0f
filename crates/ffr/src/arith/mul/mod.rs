//! Products of word slices.

mod comb;

use super::bits::add;
use crate::Backend;

/// The scratch words that [`mul_into`] needs for operands of these lengths.
pub(crate) fn scratch_words(_backend: Backend, a_words: usize, b_words: usize) -> usize {
    8 * a_words.min(b_words) + 64
}

/// Writes `a` times `b` to `product`, which has as many words as both together.
pub(crate) fn mul_into(
    backend: Backend,
    a: &[u64],
    b: &[u64],
    product: &mut [u64],
    scratch: &mut [u64],
) {
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let n = short.len();
    if long.len() == n {
        return balanced(a, b, product, scratch);
    }
    product.fill(0);
    if n == 0 {
        return;
    }
    let (piece, scratch) = scratch.split_at_mut(2 * n);
    for (index, chunk) in long.chunks(n).enumerate() {
        let piece = &mut piece[..n + chunk.len()];
        mul_into(backend, chunk, short, piece, scratch);
        add(&mut product[index * n..], piece);
    }
}

fn balanced(a: &[u64], b: &[u64], product: &mut [u64], scratch: &mut [u64]) {
    if a.len() <= comb::MAX_WORDS {
        return comb::mul(a, b, product);
    }
    let half = a.len().div_ceil(2);
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    let (a_sum, b_sum) = product[..2 * half].split_at_mut(half);
    for (sum, operand) in [(&mut *a_sum, a), (&mut *b_sum, b)] {
        sum.copy_from_slice(&operand[..half]);
        add(sum, &operand[half..]);
    }
    balanced(a_sum, b_sum, middle, scratch);
    let (low, high) = product.split_at_mut(2 * half);
    balanced(&a[..half], &b[..half], low, scratch);
    balanced(&a[half..], &b[half..], high, scratch);
    add(middle, low);
    add(middle, high);
    add(&mut product[half..], middle);
}

/// `a` times `b`, in as many words as both together.
pub(crate) fn product(backend: Backend, a: &[u64], b: &[u64]) -> Vec<u64> {
    let words = a.len() + b.len();
    let mut product = vec![0; words];
    mul_into(backend, a, b, &mut product, &mut vec![0; scratch_words(backend, a.len(), b.len())]);
    product
}

/// The estimated cycles to multiply two operands of this many words.
pub(crate) fn cost(backend: Backend, words: usize) -> u64 {
    let per_product = if backend == Backend::PORTABLE { 50.0 } else { 3.0 };
    20 + (per_product * (words as f64).powf(1.585)) as u64
}
