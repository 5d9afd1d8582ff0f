//! Logarithms in a group of prime order p, by Pollard's rho method.
//!
//! A walk multiplies by one of a few fixed elements, which a hash of its position chooses (Teske),
//! so two walks that meet stay together. Each ends at the first position whose hash is rare, and only
//! those are stored (van Oorschot and Wiener). Every position is a known g^a·t^b, so two walks with
//! one end give the logarithm of t. That takes about √(πp/2) products, and little memory.

use std::collections::HashMap;

use dashu_int::fast_div::ConstDivisor;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::field::Element;

/// With 2^6 elements to step by, a walk is as good as random.
const CHOICE_BITS: u32 = 6;
/// About 2^8 walks are made, so that neither their starts nor the last one's end costs much.
const WALK_BITS: u32 = 8;
/// A walk this many times as long as the mean has run into a cycle.
const PATIENCE: u64 = 16;

/// `generator`^a · `target`^b, with [a, b] below the prime.
struct Point<'f> {
    value: Element<'f>,
    exponents: [u64; 2],
}

/// The e below `prime` with `generator`^e = `target`. Both lie in the group of that order, which is
/// below 2^63, and `generator` is not 1.
pub(super) fn log(
    target: &Element<'_>,
    generator: &Element<'_>,
    prime: u64,
    progress: &mut dyn FnMut(u64, u64),
) -> u64 {
    if target.is_one() {
        return 0;
    }
    // The seed changes the time, and never the answer.
    let mut random = ChaCha8Rng::seed_from_u64(prime);
    let mut random_point = || {
        let exponents @ [a, b] = [(); 2].map(|()| random.next_u64() % prime);
        Point { value: generator.pow(a) * target.pow(b), exponents }
    };
    let steps: [Point; 1 << CHOICE_BITS] = std::array::from_fn(|_| random_point());
    let rare_bits = (prime.ilog2() / 2).saturating_sub(WALK_BITS);
    let (mut ends, mut done) = (HashMap::new(), 0);
    loop {
        let mut point = random_point();
        let length = walk(&mut point, &steps, rare_bits, prime);
        done += length.unwrap_or(PATIENCE << rare_bits);
        progress(done, prime.isqrt() * 5 / 4);
        let [a, b] = point.exponents;
        // Then a + b·e = c + d·e, which says nothing if b = d.
        if length.is_some()
            && let Some([c, d]) = ends.insert(point.value, [a, b])
            && let Some(log) = quotient(a + prime - c, d + prime - b, prime)
        {
            return log;
        }
    }
}

/// Moves `point` on until `rare_bits` bits of its hash are zero, and counts the steps.
fn walk(
    point: &mut Point<'_>,
    steps: &[Point<'_>; 1 << CHOICE_BITS],
    rare_bits: u32,
    prime: u64,
) -> Option<u64> {
    let rare_mask = ((1 << rare_bits) - 1) << (u64::BITS - CHOICE_BITS - rare_bits);
    for length in 0..PATIENCE << rare_bits {
        let hash = hash(point.value.words());
        if hash & rare_mask == 0 {
            return Some(length);
        }
        let step = &steps[(hash >> (u64::BITS - CHOICE_BITS)) as usize];
        point.value *= &step.value;
        for (exponent, added) in point.exponents.iter_mut().zip(step.exponents) {
            let sum = *exponent + added;
            *exponent = sum.min(sum.wrapping_sub(prime));
        }
    }
    None
}

/// Its high bits depend on every word, since the elements of a subfield may agree in many bits.
fn hash(words: &[u64]) -> u64 {
    /// 2^64 divided by the golden ratio.
    const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
    words
        .iter()
        .fold(0, |hash: u64, word| hash.rotate_left(23).wrapping_add(*word))
        .wrapping_mul(MIXER)
}

/// The e with `divisor`·e = `dividend` modulo `prime`, unless `divisor` is a multiple of it.
fn quotient(dividend: u64, divisor: u64, prime: u64) -> Option<u64> {
    let ring = ConstDivisor::new(prime.into());
    u64::try_from((ring.reduce(dividend) * ring.reduce(divisor).inv()?).residue()).ok()
}
