//! The minimal polynomial of a residue, from the sequences that its powers project to.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;

use super::Sequence;
use crate::{Poly, Reduce, Reducer};

/// The most words of powers that are kept: 128 MiB.
const MOST_TABLE_WORDS: usize = 1 << 24;

impl Reducer {
    /// The least polynomial p, other than zero, with p(a) = 0 mod g. The modulus may be reducible.
    ///
    /// It is the recurrence of a projection of the powers of a, and is then checked. That takes
    /// about √m products and m² bit operations. The projection is seeded, and affects only the time.
    ///
    /// ```
    /// let field = ffr::Reducer::new(&"x^4 + x + 1".parse()?);
    /// assert_eq!(field.minimal_polynomial(&"x^5".parse()?).to_string(), "x^2 + x + 1");
    /// # Ok::<(), ffr::ParseError>(())
    /// ```
    pub fn minimal_polynomial(&self, a: &Poly) -> Poly {
        let degree = self.modulus().degree();
        let powers = Powers::new(self, a);
        let generator = &mut ChaCha8Rng::seed_from_u64(0);
        // A random projection's recurrence divides what is still missing, and is usually all of
        // it. `rest` is `known`(a), so the answer is certain whatever the seed.
        let (mut known, mut rest) = (Poly::from(1), Poly::from(1));
        while rest != Poly::default() {
            let missing = degree + 1 - known.bit_length();
            let start = self.mul(&rest, &Poly::random(generator, degree));
            let divisor = powers.project(start, 2 * missing).minimal_polynomial();
            known *= &divisor;
            if known.degree() == Some(degree) {
                break;
            }
            rest = self.mul(&rest, &powers.evaluate(&divisor));
        }
        known
    }
}

/// The first k powers of a, so that k terms of a sequence or of a polynomial in a cost one product
/// (Brent and Kung's baby steps and giant steps, and Shoup's transpose of them).
struct Powers<'a> {
    reducer: &'a Reducer,
    baby_steps: Vec<Poly>,
    /// a^k.
    giant_step: Poly,
}

impl<'a> Powers<'a> {
    fn new(reducer: &'a Reducer, a: &Poly) -> Self {
        let modulus = reducer.modulus();
        let count = (2 * modulus.degree().isqrt()).min(MOST_TABLE_WORDS / modulus.words());
        let (a, mut power) = (reducer.reduce(a), Poly::from(1));
        let step = |_| {
            let next = reducer.mul(&power, &a);
            std::mem::replace(&mut power, next)
        };
        Self { reducer, baby_steps: (0..count).map(step).collect(), giant_step: power }
    }

    /// The coefficient of x^(m−1) in `start`·aⁱ mod g, for each i below `count`.
    fn project(&self, mut start: Poly, count: usize) -> Sequence {
        let degree = self.reducer.modulus().degree();
        let (modulus, marker) = (Poly::from(self.reducer.modulus()), Poly::from(1) << degree);
        let mut sequence = Sequence::default();
        while sequence.len() < count {
            // That coefficient of `start`·x^j is the one of x^(−1−j) in the series `start`/g.
            let weights = ((&start << degree) / &modulus + &marker).reciprocal() >> 1;
            let inner_product = |power: &Poly| {
                let pairs = power.words().iter().zip(weights.words());
                pairs.fold(0, |sum, (a, b)| sum ^ a & b).count_ones() % 2 == 1
            };
            sequence.extend(self.baby_steps.iter().take(count - sequence.len()).map(inner_product));
            start = self.reducer.mul(&start, &self.giant_step);
        }
        sequence
    }

    /// `poly`(a) mod g.
    fn evaluate(&self, poly: &Poly) -> Poly {
        let starts = (0..poly.bit_length()).step_by(self.baby_steps.len());
        starts.rev().fold(Poly::default(), |value, start| {
            let terms = self.baby_steps.iter().zip(start..).filter(|(_, i)| poly.coefficient(*i));
            self.reducer.mul(&value, &self.giant_step) + terms.map(|(term, _)| term).sum::<Poly>()
        })
    }
}
