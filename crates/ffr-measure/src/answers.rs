//! Schoolbook arithmetic for the right answers, and the fingerprints by which they are compared.

use ffr::Poly;
use ffr_records::Support;

use crate::inputs::{self, partner};

/// A long product is checked modulo x^(64·this) + 1.
const FOLD_WORDS: usize = 61;

/// The answer for each of the support's residues with its partner.
pub fn of_pairs(support: &Support, answer: impl Fn(&[u64], &[u64]) -> Vec<u64>) -> Vec<Vec<u64>> {
    let all = inputs::residues(support);
    (0..all.len()).map(|index| answer(&all[index], &all[partner(index)])).collect()
}

/// A digest of a polynomial that ignores leading zero words, which NTL drops.
pub fn fingerprint(words: &[u64]) -> u64 {
    // Each step is a bijection of the state that keeps zero, so one wrong word always shows.
    words.iter().rev().fold(0, |state: u64, word| {
        (state ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(31)
    })
}

/// The fingerprint of a list of polynomials.
pub fn list_fingerprint<'a>(list: impl Iterator<Item = &'a [u64]>) -> u64 {
    fingerprint(&Vec::from_iter(list.map(fingerprint)))
}

/// The fingerprint of factors with their multiplicities, in any order.
pub fn factors_fingerprint(factors: impl Iterator<Item = (u64, usize)>) -> u64 {
    let each = factors.map(|(factor, multiplicity)| fingerprint(&[multiplicity as u64, factor]));
    each.fold(0, u64::wrapping_add)
}

/// The residue by which a long product is checked.
pub fn folded(words: &[u64]) -> Vec<u64> {
    let mut sum = vec![0; FOLD_WORDS];
    for piece in words.chunks(FOLD_WORDS) {
        sum.iter_mut().zip(piece).for_each(|(sum, word)| *sum ^= word);
    }
    sum
}

pub fn schoolbook(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    for exponent in Poly::from_words(a).exponents() {
        for (index, &word) in (exponent / 64..).zip(b) {
            let shifted = u128::from(word) << (exponent % 64);
            product[index] ^= shifted as u64;
            product[index + 1] ^= (shifted >> 64) as u64;
        }
    }
    product
}

pub fn spread(a: &[u64]) -> Vec<u64> {
    let mut square = vec![0; 2 * a.len()];
    for exponent in Poly::from_words(a).exponents() {
        square[exponent / 32] |= 1 << (2 * exponent % 64);
    }
    square
}

#[test]
fn fingerprints_ignore_only_leading_zero_words() {
    assert_eq!(fingerprint(&[5, 9, 0, 0]), fingerprint(&[5, 9]));
    assert_ne!(fingerprint(&[0, 5, 9]), fingerprint(&[5, 9]));
    assert_ne!(fingerprint(&[9, 5]), fingerprint(&[5, 9]));
}
