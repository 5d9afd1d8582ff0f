//! The GCD of polynomials up to degree 128, in registers.
//!
//! Stein's algorithm: the sum of two polynomials with constant terms is a multiple of x, and can
//! replace the longer of them.

use std::hint::select_unpredictable as select;

use crate::storage::Words;

/// The GCD of `long` and `short`, which have no leading zero words, if they are short enough and
/// `short` is not zero.
#[inline]
pub(super) fn gcd(long: &[u64], short: &[u64]) -> Option<Words> {
    let (common, mut words) = (in_registers(long, short)?, [0; _]);
    [words[0], words[1]] = [common as u64, (common >> 64) as u64];
    Some(Words::short(words, 2))
}

/// At most two words, as one number.
#[inline]
pub(super) fn joined(words: &[u64]) -> u128 {
    let word = |index| words.get(index).map_or(0, |&word: &u64| u128::from(word));
    word(1) << 64 | word(0)
}

fn in_registers(long: &[u64], short: &[u64]) -> Option<u128> {
    if !(1..=2).contains(&short.len()) {
        return None;
    }
    let b = joined(short);
    let a = match long {
        // One of Euclid's steps cancels x^128, which the shift pushes out of `b` too.
        [low @ .., 1] if low.len() == 2 => joined(low) ^ (b << b.leading_zeros()) << 1,
        _ if long.len() <= 2 => joined(long),
        _ => return None,
    };
    if a == 0 {
        return Some(b);
    }
    Some(
        with_constant_terms(a >> a.trailing_zeros(), b >> b.trailing_zeros())
            << (a | b).trailing_zeros(),
    )
}

fn with_constant_terms(mut a: u128, mut b: u128) -> u128 {
    while (a | b) >> 64 != 0 {
        let sum = a ^ b;
        if sum == 0 {
            return a;
        }
        // A whole word of zeros is too rare to share the shift's path.
        let zeros = (sum as u64).trailing_zeros();
        (a, b) = (
            select(a < b, a, b),
            if zeros < 64 { sum >> (zeros % 64) } else { sum >> sum.trailing_zeros() },
        );
    }
    let (mut a, mut b) = (a as u64, b as u64);
    while a != b {
        (a, b) = (select(a < b, a, b), (a ^ b) >> (a ^ b).trailing_zeros());
    }
    a.into()
}
