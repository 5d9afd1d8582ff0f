//! Seeded inputs, and oracles that work a bit at a time.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::Modulus;

pub(crate) struct Inputs(ChaCha8Rng);

impl Inputs {
    pub(crate) fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub(crate) fn words(&mut self, count: usize) -> Vec<u64> {
        (0..count).map(|_| self.0.next_u64()).collect()
    }

    /// A dense polynomial of exactly this degree.
    pub(crate) fn dense(&mut self, degree: usize) -> Vec<u64> {
        let mut words = self.words(degree / 64 + 1);
        words[degree / 64] = (words[degree / 64] | 1 << 63) >> (63 - degree % 64);
        words
    }

    /// A polynomial of exactly this degree with a few terms.
    pub(crate) fn sparse(&mut self, degree: usize) -> Vec<u64> {
        let mut words = vec![0; degree / 64 + 1];
        for exponent in [0, self.below(degree + 1), self.below(degree / 8 + 1), degree] {
            words[exponent / 64] |= 1 << (exponent % 64);
        }
        words
    }
}

fn exponents(words: &[u64]) -> impl DoubleEndedIterator<Item = usize> {
    (0..64 * words.len()).filter(|bit| words[bit / 64] >> (bit % 64) & 1 == 1)
}

pub(crate) fn modulus(words: &[u64]) -> Modulus {
    let mut taps: Vec<_> = exponents(words).collect();
    Modulus::new(taps.pop().unwrap(), &taps).unwrap()
}

pub(crate) fn normal(words: &[u64]) -> Vec<u64> {
    let mut words = words.to_vec();
    while words.pop_if(|word| *word == 0).is_some() {}
    words
}

fn add_shifted(sum: &mut [u64], term: &[u64], shift: usize) {
    let mut carry = 0;
    for (sum, &word) in sum[shift / 64..].iter_mut().zip(term.iter().chain([&0])) {
        carry = carry >> 64 | u128::from(word) << (shift % 64);
        *sum ^= carry as u64;
    }
}

pub(crate) fn multiply(a: &[u64], b: &[u64]) -> Vec<u64> {
    let mut product = vec![0; a.len() + b.len()];
    exponents(a).for_each(|exponent| add_shifted(&mut product, b, exponent));
    product
}

pub(crate) fn divide(dividend: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
    let degree = exponents(divisor).next_back().unwrap();
    let (mut quotient, mut rest) = (vec![0; dividend.len()], dividend.to_vec());
    for bit in (degree..64 * rest.len()).rev() {
        if rest[bit / 64] >> (bit % 64) & 1 == 1 {
            add_shifted(&mut rest, divisor, bit - degree);
            add_shifted(&mut quotient, &[1], bit - degree);
        }
    }
    (normal(&quotient), normal(&rest))
}

pub(crate) fn euclid(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (mut a, mut b) = (normal(a), normal(b));
    while !b.is_empty() {
        (a, b) = (b.clone(), divide(&a, &b).1);
    }
    a
}
