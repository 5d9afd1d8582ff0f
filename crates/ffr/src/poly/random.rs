//! Seeded polynomials.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::Rng;

use super::Poly;
use crate::arith::bits::clear_padding;
use crate::storage::Words;

impl Poly {
    /// A uniform choice among the polynomials of degree below `bound`.
    pub(crate) fn random(generator: &mut ChaCha8Rng, bound: usize) -> Self {
        let mut words = Words::stale(bound.div_ceil(64));
        words.fill_with(|| generator.next_u64());
        clear_padding(&mut words, bound);
        Self::trimmed(words)
    }
}
