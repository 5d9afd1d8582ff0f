//! Seeded percentile bootstrap of the median.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::{median, quantile, quantile_by, sorted};

pub const RESAMPLES: usize = 10_000;
const TAILS: [f64; 2] = [0.025, 0.975];

/// A statistic with its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Estimate {
    /// A value without uncertainty.
    pub fn exact(value: f64) -> Self {
        Self { value, low: value, high: value }
    }

    /// `value`, with the interval that its bootstrap replicates give.
    pub fn from_replicates(value: f64, replicates: impl IntoIterator<Item = f64>) -> Self {
        let replicates = sorted(replicates);
        let [low, high] = TAILS.map(|share| quantile(&replicates, share).unwrap_or(value));
        Self { value, low, high }
    }

    /// The lesser of two uncertain values.
    pub fn min(self, other: Self) -> Self {
        let Self { value, low, high } = self;
        Self { value: value.min(other.value), low: low.min(other.low), high: high.min(other.high) }
    }

    /// The median of uncertain values. However each lies in its interval, the median lies in this one.
    pub fn median_of(all: impl Iterator<Item = Self> + Clone) -> Option<Self> {
        let of = |end: fn(Self) -> f64| median(all.clone().map(end));
        Some(Self { value: of(|it| it.value)?, low: of(|it| it.low)?, high: of(|it| it.high)? })
    }

    pub fn contains(self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// Half the interval's width, relative to the value.
    pub fn half_width(self) -> f64 {
        (self.high - self.low) / (2.0 * self.value)
    }
}

/// How many resamples have their two middle values at each pair of ranks.
type MiddleRanks = Vec<([usize; 2], usize)>;

/// Draws resamples once for each sample size, since they do not depend on the values.
#[derive(Default)]
pub struct Bootstrap {
    middle_ranks: RefCell<BTreeMap<usize, Rc<MiddleRanks>>>,
    multiplicities: RefCell<BTreeMap<usize, Vec<u16>>>,
}

impl Bootstrap {
    /// The median of `values` and its interval.
    pub fn median(&self, values: impl IntoIterator<Item = f64>) -> Option<Estimate> {
        self.median_of_sorted(&sorted(values))
    }

    fn median_of_sorted(&self, values: &[f64]) -> Option<Estimate> {
        let value = quantile(values, 0.5)?;
        let mut medians: Vec<_> = (self.middle_ranks(values.len()).iter())
            .map(|&([lower, upper], count)| (f64::midpoint(values[lower], values[upper]), count))
            .collect();
        medians.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let at = |rank| {
            let mut seen = 0;
            let reached = medians.iter().find(|(_, count)| {
                seen += count;
                seen > rank
            });
            reached.map_or(value, |&(median, _)| median)
        };
        let [low, high] = TAILS.map(|share| quantile_by(RESAMPLES, share, at));
        Some(Estimate { value, low: low?, high: high? })
    }

    /// The median of each resample of `values`. Samples of one size are resampled at the same
    /// positions, so their replicates are paired.
    pub fn replicates(&self, values: &[f64]) -> Vec<f64> {
        let size = values.len();
        if size == 0 {
            return Vec::new();
        }
        let mut order: Vec<_> = (0..size).collect();
        order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
        let mut cache = self.multiplicities.borrow_mut();
        let table = cache.entry(size).or_insert_with(|| {
            let mut table = Vec::with_capacity(size * RESAMPLES);
            for_each_resample(size, |counts| table.extend_from_slice(counts));
            table
        });
        (table.chunks_exact(size))
            .map(|counts| middle(&order, counts))
            .map(|[lower, upper]| f64::midpoint(values[lower], values[upper]))
            .collect()
    }

    fn middle_ranks(&self, size: usize) -> Rc<MiddleRanks> {
        let mut cache = self.middle_ranks.borrow_mut();
        Rc::clone(cache.entry(size).or_insert_with(|| {
            let order: Vec<_> = (0..size).collect();
            let mut tally = BTreeMap::new();
            for_each_resample(size, |counts| {
                *tally.entry(middle(&order, counts)).or_default() += 1
            });
            Rc::new(tally.into_iter().collect())
        }))
    }
}

/// Shows `visit` how often each resample draws each of `size` positions.
fn for_each_resample(size: usize, mut visit: impl FnMut(&[u16])) {
    let mut random = ChaCha8Rng::seed_from_u64(size as u64);
    let mut counts = vec![0u16; size];
    for _ in 0..RESAMPLES {
        counts.fill(0);
        for _ in 0..size {
            counts[((u64::from(random.next_u32()) * size as u64) >> 32) as usize] += 1;
        }
        visit(&counts);
    }
}

/// The positions of a resample's two middle values; `order` lists the positions by value.
fn middle(order: &[usize], counts: &[u16]) -> [usize; 2] {
    let (mut rank, mut seen) = (0, usize::from(counts[order[0]]));
    let mut advance_to = |wanted| {
        while seen <= wanted {
            rank += 1;
            seen += usize::from(counts[order[rank]]);
        }
        order[rank]
    };
    [advance_to((order.len() - 1) / 2), advance_to(order.len() / 2)]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn scrambled(size: usize, divisor: f64) -> Vec<f64> {
        (0..size).map(|index| 100.0 + (index * 37 % size).pow(2) as f64 / divisor).collect()
    }

    #[test]
    fn intervals_match_scipy_for_odd_and_even_sizes() {
        let bootstrap = Bootstrap::default();
        for (size, value, low, high) in [
            (5, 104.0, 100.0, 116.0),
            (11, 125.0, 104.0, 164.0),
            (12, 130.5, 106.5, 172.5),
            (31, 325.0, 200.0, 500.0),
        ] {
            let (values, expected) = (scrambled(size, 1.0), Estimate { value, low, high });
            assert_eq!(Estimate::from_replicates(value, bootstrap.replicates(&values)), expected);
            assert_eq!(bootstrap.median(values), Some(expected));
        }
    }

    #[test]
    fn a_paired_ratio_of_medians_matches_scipy() {
        let below = scrambled(31, 10.0);
        let above: Vec<_> =
            (0..31).map(|index| below[index] * (1.2 + (index * 7 % 31) as f64 / 100.0)).collect();
        let bootstrap = Bootstrap::default();
        let pairs = bootstrap.replicates(&above).into_iter().zip(bootstrap.replicates(&below));
        let ratio = Estimate::from_replicates(1.3, pairs.map(|(above, below)| above / below));
        // SciPy's lower end moves from 1.2628 to 1.2707 with its seed.
        assert!((1.262..1.271).contains(&ratio.low), "{ratio:?}");
        assert!((ratio.high - 1.480008).abs() < 1e-6, "{ratio:?}");
    }

    #[test]
    fn tiny_samples_are_handled() {
        let bootstrap = Bootstrap::default();
        assert_eq!(bootstrap.median([]), None);
        assert_eq!(bootstrap.median([7.0]), Some(Estimate::exact(7.0)));
        assert_eq!(Estimate { value: 100.0, low: 99.0, high: 103.0 }.half_width(), 0.02);
    }
}
