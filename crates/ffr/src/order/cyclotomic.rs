//! 2^m − 1 is the product of Φ_d(2) over the divisors d of m. This factors one such part.

use std::collections::BTreeSet;

use dashu_int::UBig;

use super::primality::{MERSENNE_EXPONENTS, is_prime};

const LARGE_PRIMES: &str = include_str!("large_primes.txt");
/// The table has what this many trials miss, for each d up to [`LAST_TABULATED`].
const TRIALS_WITH_TABLE: u64 = 1 << 12;
pub(super) const LAST_TABULATED: usize = 1200;
const TRIALS_WITHOUT_TABLE: u64 = 1 << 18;

/// Φ_d(2) as a product.
#[derive(Clone, Debug)]
pub(super) struct Part {
    /// Each as often as it divides.
    pub primes: Vec<UBig>,
    /// 1, or a number whose primes are not known. It is coprime to every other part.
    pub unfactored: UBig,
}

impl Part {
    /// `supplied` holds primes, which need not have to do with this part.
    pub(super) fn new(index: usize, supplied: &BTreeSet<UBig>) -> Self {
        let mut part = Self { primes: Vec::new(), unfactored: value(index) };
        if !MERSENNE_EXPONENTS.contains(&index) {
            // A prime of Φ_d(2) divides d, or else 2 has order d modulo it.
            prime_divisors(index).for_each(|prime| part.remove(&prime.into()));
            tabulated(index).for_each(|prime| part.remove(&prime));
            let may_divide = |prime: &&UBig| *prime % index == 1;
            supplied.iter().filter(may_divide).for_each(|prime| part.remove(prime));
            part.remove_small(index);
        }
        if is_prime(&part.unfactored) {
            part.primes.push(std::mem::replace(&mut part.unfactored, UBig::ONE));
        }
        part
    }

    fn remove(&mut self, prime: &UBig) {
        while self.unfactored.is_multiple_of(prime) {
            self.unfactored /= prime;
            self.primes.push(prime.clone());
        }
    }

    /// Tries the odd numbers that are 1 modulo d. They increase, so one that divides is prime.
    fn remove_small(&mut self, index: usize) {
        let step = (index as u64) << (index % 2);
        let trials = if index <= LAST_TABULATED { TRIALS_WITH_TABLE } else { TRIALS_WITHOUT_TABLE };
        for candidate in (1..=trials).map(|multiple| multiple * step + 1) {
            if self.unfactored < UBig::from(u128::from(candidate).pow(2)) {
                break;
            }
            if power_of_two(index, candidate) == 1 {
                self.remove(&candidate.into());
            }
        }
    }
}

/// 2^`exponent` modulo a number below 2^63.
fn power_of_two(exponent: usize, modulus: u64) -> u128 {
    let step = |power: u128, bit| ((power * power) << (exponent >> bit & 1)) % u128::from(modulus);
    (0..=exponent.ilog2()).rev().fold(1, step)
}

fn tabulated(index: usize) -> impl Iterator<Item = UBig> {
    let label = format!("{index} ");
    let line = LARGE_PRIMES.lines().find_map(|line| line.strip_prefix(&label));
    line.unwrap_or("").split_whitespace().map(|prime| prime.parse().expect("the table is tested"))
}

/// Φ_d(2), by Möbius inversion.
fn value(index: usize) -> UBig {
    let mut exponents = [vec![index], vec![]];
    for prime in prime_divisors(index) {
        let [above, below] = exponents.clone();
        exponents[0].extend(below.iter().map(|exponent| exponent / prime));
        exponents[1].extend(above.iter().map(|exponent| exponent / prime));
    }
    let [above, below] = exponents.map(|list| list.into_iter().map(UBig::ones).product::<UBig>());
    above / below
}

/// In increasing order.
pub(super) fn divisors(number: usize) -> impl Iterator<Item = usize> {
    let small = (1..=number.isqrt()).filter(|&divisor| number.is_multiple_of(divisor));
    BTreeSet::from_iter(small.flat_map(|divisor| [divisor, number / divisor])).into_iter()
}

fn prime_divisors(number: usize) -> impl Iterator<Item = usize> {
    divisors(number).filter(|&divisor| divisors(divisor).count() == 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_primes_multiply_back_and_cover_what_is_promised() {
        let exponents = Vec::from_iter((1..=LAST_TABULATED).chain([2048]));
        let parts = std::collections::BTreeMap::from_iter(
            exponents.iter().map(|&index| (index, Part::new(index, &BTreeSet::new()))),
        );
        let mut incomplete = Vec::new();
        for exponent in exponents {
            for prime in tabulated(exponent) {
                assert!(is_prime(&prime) && parts[&exponent].primes.contains(&prime), "{prime}");
            }
            let own = || divisors(exponent).map(|index| &parts[&index]);
            let product = own().flat_map(|part| part.primes.iter().chain([&part.unfactored]));
            assert_eq!(product.product::<UBig>(), UBig::ones(exponent));
            if own().any(|part| !part.unfactored.is_one()) {
                incomplete.push(exponent);
            }
        }
        assert_eq!((incomplete[0], incomplete.len()), (673, 127));
        assert!(!incomplete.contains(&1024) && !incomplete.contains(&2048));
    }
}
