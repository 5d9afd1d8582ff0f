//! Irreducibility tests.
//!
//! [`is_irreducible`] stops at the first stage that decides: inspection, the [`sieve`] for small
//! factors, Ben-Or's products for middling ones, and the rest of Rabin's chain of squarings.
#![cfg(feature = "arithmetic")]

pub(crate) mod calibration;
mod mirror;
mod rabin;
mod sieve;
mod swan;

pub use rabin::{rabin_test, rabin_test_with};

use crate::arith::gcd::{self, gcd};
use crate::arith::{barrett, mul};
use crate::tuned::rough_sweep_cost;
use crate::{Backend, Modulus, Reduce, Reducer, Workspace};

/// Whether `modulus` is irreducible.
///
/// Most polynomials have a small factor, and are rejected long before a full test would end.
///
/// ```
/// use ffr::{Modulus, is_irreducible};
///
/// assert!(is_irreducible(&Modulus::new(233, &[0, 74])?));
/// assert!(!is_irreducible(&Modulus::new(17, &[0, 2])?));
/// # Ok::<(), ffr::Error>(())
/// ```
pub fn is_irreducible(modulus: &Modulus) -> bool {
    decide(modulus, Backend::detect(), &mut |_, _| {})
}

/// [`is_irreducible`], calling `progress(done, total)` as it works.
///
/// Both counts are modular squarings, and `total` is the degree. The test may end early, even
/// before the first call.
pub fn is_irreducible_with_progress(modulus: &Modulus, mut progress: impl FnMut(u64, u64)) -> bool {
    decide(modulus, Backend::detect(), &mut progress)
}

fn decide(modulus: &Modulus, backend: Backend, progress: &mut dyn FnMut(u64, u64)) -> bool {
    let degree = modulus.degree();
    if degree == 1 {
        return true;
    }
    if is_reducible_on_sight(modulus) {
        return false;
    }
    let costs = Costs::estimate(modulus, backend);
    let Some(sieved) = sieve::factor_free_depth(modulus, backend, costs.sieve_budget()) else {
        return false;
    };
    if sieved >= degree / 2 {
        return true;
    }
    let mut chain = Chain::new(modulus, backend, progress);
    let depth = costs.ben_or_depth(degree).max(sieved);
    chain.square_until(sieved);
    while chain.done < depth {
        let batch = costs.ben_or_batch(chain.done);
        // A short last batch would not repay its GCD.
        let end = if chain.done + batch + batch / 2 > depth { depth } else { chain.done + batch };
        if chain.finds_factor_until(end) {
            return false;
        }
    }
    chain.passes_rabin()
}

/// Whether x or x + 1 divides `modulus`, it is a square, or Swan's theorem factors it.
fn is_reducible_on_sight(modulus: &Modulus) -> bool {
    let (degree, taps) = (modulus.degree(), modulus.taps());
    taps.first() != Some(&0)
        || modulus.weight().is_multiple_of(2)
        || taps.iter().chain([&degree]).all(|exponent| exponent.is_multiple_of(2))
        || matches!(*taps, [_, tap] if swan::has_even_factor_count(degree, tap))
}

/// Estimated cycles, which decide how long each stage runs but never the answer.
struct Costs {
    square: u64,
    multiply: u64,
    gcd: u64,
}

impl Costs {
    fn estimate(modulus: &Modulus, backend: Backend) -> Self {
        let words = modulus.words();
        let square =
            rough_sweep_cost(modulus, backend).min(barrett::cost(backend, modulus.degree()));
        let multiply = square + mul::cost(backend, words);
        Self { square, multiply, gcd: gcd::cost(backend, words) }
    }

    /// What ruling out one more degree costs without the sieve.
    fn sieve_budget(&self) -> u64 {
        2 * self.multiply + self.gcd / 8
    }

    /// A polynomial with no factor below degree d has one of degree d with probability about 1/d,
    /// so looking pays while d products cost less than the whole chain. Stopping at a quarter of
    /// that loses little, and bounds what an irreducible input pays.
    fn ben_or_depth(&self, degree: usize) -> usize {
        (degree as u64 * self.square / (4 * self.multiply)) as usize
    }

    /// The number of degrees to share one GCD, balancing it against products made in vain.
    fn ben_or_batch(&self, depth: usize) -> usize {
        (2 * depth as u64 * self.gcd / self.multiply).isqrt().max(1) as usize
    }
}

/// The powers x^(2^k) modulo g or its mirror image, for increasing k.
struct Chain<'a> {
    reducer: Reducer,
    workspace: Workspace,
    modulus_words: Vec<u64>,
    power: Vec<u64>,
    /// k.
    done: usize,
    progress: &'a mut dyn FnMut(u64, u64),
}

/// Why a reducer cannot refuse what the tests pass to it.
const OWN_OPERANDS: &str = "the operands and the workspace come from this reducer";

/// About how many words are squared between two reports of progress.
const WORDS_PER_REPORT: usize = 1 << 20;

impl<'a> Chain<'a> {
    fn new(modulus: &Modulus, backend: Backend, progress: &'a mut dyn FnMut(u64, u64)) -> Self {
        let reducer = Reducer::with_backend(modulus, backend);
        let reducer = mirror::if_cheaper(&reducer).unwrap_or(reducer);
        let mut power = vec![0; modulus.words()];
        power[0] = 2;
        let (workspace, modulus_words) = (reducer.workspace(), reducer.modulus().to_words());
        Self { reducer, workspace, modulus_words, power, done: 0, progress }
    }

    fn square_until(&mut self, end: usize) {
        while self.done < end {
            let count = (end - self.done).min(WORDS_PER_REPORT.div_ceil(self.power.len()));
            self.reducer
                .square_repeatedly(&mut self.power, count as u64, &mut self.workspace)
                .expect(OWN_OPERANDS);
            self.done += count;
            (self.progress)(self.done as u64, self.reducer.modulus().degree() as u64);
        }
    }

    /// x^(2^k) + x, which every irreducible polynomial whose degree divides k divides.
    fn difference(&self) -> Vec<u64> {
        let mut difference = self.power.clone();
        difference[0] ^= 2;
        difference
    }

    fn shares_factor(&self, value: &[u64]) -> bool {
        gcd(self.reducer.backend(), &self.modulus_words, value) != [1]
    }

    /// Ben-Or's step: whether g has a factor whose degree divides one of the next k, up to `end`.
    fn finds_factor_until(&mut self, end: usize) -> bool {
        self.square_until(self.done + 1);
        let mut product = self.difference();
        let mut next = vec![0; product.len()];
        while self.done < end {
            self.square_until(self.done + 1);
            self.power[0] ^= 2;
            self.reducer
                .mul_into(&product, &self.power, &mut next, &mut self.workspace)
                .expect(OWN_OPERANDS);
            self.power[0] ^= 2;
            std::mem::swap(&mut product, &mut next);
        }
        self.shares_factor(&product)
    }

    /// Ends Rabin's test, given that g has no factor of degree k or less. The GCDs come last, since
    /// the final comparison rejects nearly every reducible input without them.
    fn passes_rabin(&mut self) -> bool {
        let degree = self.reducer.modulus().degree();
        let mut differences = Vec::new();
        for checkpoint in rabin::checkpoints(degree) {
            if checkpoint > self.done {
                self.square_until(checkpoint);
                differences.push(self.difference());
            }
        }
        self.square_until(degree);
        let is_zero = |value: &[u64]| value.iter().all(|&word| word == 0);
        if !is_zero(&self.difference()) {
            return false;
        }
        // Every factor's degree now divides m. If m is a power of p, all proper divisors divide m/p,
        // so the factors of a reducible g all divide that difference.
        if rabin::checkpoints(degree).count() == 1 {
            return !differences.iter().any(|difference| is_zero(difference));
        }
        !differences.iter().any(|difference| self.shares_factor(difference))
    }
}

#[cfg(test)]
mod tests;
