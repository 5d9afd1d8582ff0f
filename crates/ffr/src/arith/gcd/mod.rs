//! Greatest common divisors and inverses.

mod euclid;
mod pair;
mod short;
mod small;

use euclid::reduce;
use pair::Pair;

use super::bits::trimmed;
use super::kernel::Kernels;
use super::mul;
use crate::{Backend, Modulus};

/// The greatest common divisor of `a` and `b`, without leading zero words.
///
/// ```
/// // x² + 1 and x³ + 1 share x + 1.
/// assert_eq!(ffr::words::gcd(ffr::Backend::detect(), &[0b101], &[0b1001]), [0b11]);
/// ```
pub fn gcd(backend: Backend, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (a, b) = (trimmed(a), trimmed(b));
    if let Some(common) = if a.len() < b.len() { short::gcd(b, a) } else { short::gcd(a, b) } {
        return trimmed(&[common as u64, (common >> 64) as u64]).to_vec();
    }
    let mut pair = Pair::new(a, b);
    let row = finish(backend, &mut pair, &mut []);
    pair.into_row(row)
}

/// [`inverse`] for a `value` of degree below m.
pub(crate) fn inverse_of_residue(
    backend: Backend,
    value: &[u64],
    modulus: &Modulus,
) -> Result<Vec<u64>, Vec<u64>> {
    small::inverse(Kernels::of(backend), value, modulus)
        .map_or_else(|| inverse(backend, value, &modulus.to_words()), Ok)
}

/// The inverse of `value` modulo `modulus`, or else their common factor as the error. Neither has
/// leading zero words.
pub(crate) fn inverse(
    backend: Backend,
    value: &[u64],
    modulus: &[u64],
) -> Result<Vec<u64>, Vec<u64>> {
    let (mut pair, mut cofactors) = (Pair::new(value, modulus), [Pair::new(&[1], &[])]);
    let row = finish(backend, &mut pair, &mut cofactors);
    let (common, [cofactors]) = (pair.into_row(row), cofactors);
    if common == [1] { Ok(cofactors.into_row(row)) } else { Err(common) }
}

/// Two rows [r, t] with r = t·`b` modulo `a`, after Euclid's steps until one r has at most `floor`
/// bits.
pub(crate) fn halfway(backend: Backend, a: &[u64], b: &[u64], floor: usize) -> [[Vec<u64>; 2]; 2] {
    let (mut pair, mut cofactors) = (Pair::new(a, b), [Pair::new(&[], &[1])]);
    reduce(backend, &mut pair, floor.max(1), &mut cofactors);
    [0, 1].map(|row| [pair.rows()[row].to_vec(), cofactors[0].rows()[row].to_vec()])
}

/// Runs Euclid's algorithm to its end, and gives the row of `pair` that holds the GCD.
fn finish(backend: Backend, pair: &mut Pair, followers: &mut [Pair]) -> usize {
    reduce(backend, pair, 1, followers);
    let [a, b] = pair.rows().map(trimmed);
    usize::from(a.is_empty() || b == [1])
}

/// The estimated cycles for the GCD of two operands of this many words: finding a matrix for each
/// word, and then applying them, one by one or by halves.
pub(crate) fn cost(backend: Backend, words: usize) -> u64 {
    let stepwise = 3 * (words as u64).pow(2) * mul::cost(backend, 1) / 20;
    500 * words as u64 + stepwise.min(20 * mul::cost(backend, words))
}

#[cfg(test)]
mod tests;
