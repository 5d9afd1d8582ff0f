//! Greatest common divisors and inverses.

use super::bits::{add, trim, trimmed};
use super::division::div_rem;
use super::mul::product;
use crate::Backend;

/// The greatest common divisor of `a` and `b`, without leading zero words.
pub fn gcd(backend: Backend, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (mut a, mut b) = (trimmed(a).to_vec(), trimmed(b).to_vec());
    while let Some((_, remainder)) = div_rem(backend, &a, &b) {
        a = std::mem::replace(&mut b, remainder);
    }
    a
}

/// The inverse of `value` modulo `modulus`, or else their common factor as the error. Neither has
/// leading zero words.
pub(crate) fn inverse(
    backend: Backend,
    value: &[u64],
    modulus: &[u64],
) -> Result<Vec<u64>, Vec<u64>> {
    let (mut a, mut b) = (trimmed(value).to_vec(), trimmed(modulus).to_vec());
    let (mut u, mut v) = (vec![1], Vec::new());
    while let Some((quotient, remainder)) = div_rem(backend, &a, &b) {
        a = std::mem::replace(&mut b, remainder);
        let mut next = product(backend, &quotient, &v);
        next.resize(next.len().max(u.len()), 0);
        add(&mut next, &u);
        trim(&mut next);
        u = std::mem::replace(&mut v, next);
    }
    if a == [1] { Ok(u) } else { Err(a) }
}

/// The estimated cycles for the GCD of two operands of this many words.
pub(crate) fn cost(backend: Backend, words: usize) -> u64 {
    450 * words as u64 + 8 * super::mul::cost(backend, words)
}
