//! The suites over the dual numbers, F₄ and F₃.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::{Dual, F3, F4, Ring, SuiteResult, invert_feedback, oracle, reduce};

/// Past 27, so that four radix-3 factors and five binary ones occur.
const MAX_RANDOM_DEGREE: usize = 32;

/// A modulus and an input.
type Case<R> = (Vec<R>, Vec<R>);

pub fn all() -> [SuiteResult; 5] {
    let loses_a_tap = |(modulus, _): &Case<Dual>| {
        modulus[1..].iter().any(|&a| a != Dual::zero() && a.frobenius() == Dual::zero())
    };
    [
        SuiteResult::of("dual-exhaustive", every_case::<Dual>(3).map(agrees)),
        SuiteResult::of("dual-random", random_cases::<Dual>(20_000).map(agrees)),
        // The part of the last suite in which a Frobenius power kills a feedback coefficient.
        SuiteResult::of("dual-random-killed", random_cases(20_000).filter(loses_a_tap).map(agrees)),
        SuiteResult::of("f4-random", random_cases::<F4>(20_000).map(agrees)),
        SuiteResult::of("f3-random", random_cases::<F3>(10_000).map(agrees)),
    ]
}

fn agrees<R: Ring>((modulus, input): Case<R>) -> bool {
    let high = &input[modulus.len()..];
    reduce(&modulus, &input) == Some(oracle::long_division(&modulus, &input))
        && invert_feedback(&modulus, high) == oracle::geometric_series(&modulus, high)
}

fn split<R: Ring>(mut coefficients: Vec<R>) -> Case<R> {
    let input = coefficients.split_off(coefficients.len() / 3);
    (coefficients, input)
}

fn every_case<R: Ring>(max_degree: u32) -> impl Iterator<Item = Case<R>> {
    (1..=max_degree).flat_map(|degree| {
        let digits = move |number: usize| {
            (0..3 * degree).map(|place| R::element(number / R::ORDER.pow(place))).collect()
        };
        (0..R::ORDER.pow(3 * degree)).map(digits).map(split)
    })
}

/// Moduli range from sparse to dense, so that gaps of every size occur.
fn random_cases<R: Ring>(count: usize) -> impl Iterator<Item = Case<R>> {
    let mut random = ChaCha8Rng::seed_from_u64(R::ORDER as u64);
    (0..count).map(move |_| {
        let mut below = |bound: usize| random.next_u32() as usize % bound;
        let (degree, sparsity) = (1 + below(MAX_RANDOM_DEGREE), 1 + below(4));
        let coefficient = |place| {
            if place < degree && below(sparsity) > 0 {
                R::zero()
            } else {
                R::element(below(R::ORDER))
            }
        };
        split((0..3 * degree).map(coefficient).collect())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_suites_pass_at_the_papers_counts() {
        let results = all();
        assert!(results.iter().all(|suite| suite.failures == 0 && suite.cases > 0), "{results:?}");
        assert_eq!(
            [0, 1, 3, 4].map(|index| results[index].cases),
            [266_304, 20_000, 20_000, 10_000]
        );
    }

    #[test]
    fn a_known_remainder_over_f3() {
        // x³ = −x modulo x² + 1.
        let [zero, one, two] = [0, 1, 2].map(F3::element);
        assert_eq!(reduce(&[one, zero], &[zero, zero, zero, one]), Some(vec![zero, two]));
        assert_eq!(reduce(&[one, zero], &[one]), None);
    }

    /// F₃ that takes its characteristic for 2, so that the binary factors are used where they fail.
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Mistaken(F3);

    impl Ring for Mistaken {
        const CHARACTERISTIC: usize = 2;
        const ORDER: usize = 3;
        fn element(index: usize) -> Self {
            Self(F3::element(index))
        }
        fn plus(self, other: Self) -> Self {
            Self(self.0.plus(other.0))
        }
        fn minus(self, other: Self) -> Self {
            Self(self.0.minus(other.0))
        }
        fn times(self, other: Self) -> Self {
            Self(self.0.times(other.0))
        }
    }

    #[test]
    fn wrong_factors_are_caught() {
        assert!(
            SuiteResult::of("mistaken", random_cases::<Mistaken>(200).map(agrees)).failures > 100
        );
    }
}
