//! The geometry of uniformly random supports, against the theorem on its expectations.

use std::collections::BTreeSet;

use anyhow::{Context, Result, ensure};
use ffr::Modulus;
use ffr::paper::Geometry;
use ffr_stats::{mean, standard_error};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::run::Run;

/// One quantity over the samples of one (m, h).
pub struct Quantity {
    pub symbol: String,
    pub mean: f64,
    pub standard_error: f64,
    /// The exact expectation, from the distribution alone.
    pub expectation: f64,
    /// The theorem's bound on the expectation; for W_V, its value.
    pub bound: f64,
}

impl Quantity {
    /// Whether the bound holds and the library's counts agree with the expectation.
    pub fn holds(&self, standard_errors: f64) -> bool {
        self.expectation <= self.bound
            && (self.mean - self.expectation).abs() <= standard_errors * self.standard_error
    }
}

pub struct RandomSample {
    pub degree: usize,
    pub weight: usize,
    pub stages: Quantity,
    pub shifts: Quantity,
    pub feedback_work: Quantity,
    pub assembly_work: Quantity,
    /// h_k, for the stages where it varies enough to be tested.
    pub active_taps: Vec<Quantity>,
}

impl RandomSample {
    fn draw(seed: u64, degree: usize, weight: usize, count: u16) -> Result<Self> {
        ensure!((2..=degree.saturating_add(1)).contains(&weight), "there is no such support");
        ensure!(degree <= ffr::MAX_DEGREE, "the degree is above 2^28");
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        random.set_stream((degree as u64) << 32 | weight as u64);
        let (mut geometries, mut active) = (Vec::new(), [0; usize::BITS as usize]);
        for _ in 0..count {
            let modulus = Modulus::new(degree, &subset(&mut random, degree, weight - 1))?;
            geometries.push(Geometry::of(&modulus));
            for (total, shifts) in active.iter_mut().zip(Geometry::schedule(&modulus)) {
                *total += shifts.len();
            }
        }
        let quantity = |symbol: &str, of: fn(&Geometry) -> u64, expectation, bound| {
            let values: Vec<_> = geometries.iter().map(|geometry| of(geometry) as f64).collect();
            let (mean, standard_error) = (mean(&values).zip(standard_error(&values)))
                .context("at least two samples are needed")?;
            anyhow::Ok(Quantity { symbol: symbol.into(), mean, standard_error, expectation, bound })
        };
        let exact = Expectations::of(degree, weight - 1);
        let (m, s) = (degree as f64, (weight - 1) as f64);
        let depth_bound = f64::from((weight - 1).next_power_of_two().ilog2() + 2);
        let assembly = s * (m + 1.0) / 2.0;
        Ok(Self {
            degree,
            weight,
            stages: quantity("r", |of| of.feedback_stages as u64, exact.stages, depth_bound)?,
            shifts: quantity("S_fb", |of| of.feedback_shifts, exact.shifts, 2.0 * s)?,
            feedback_work: quantity("W_fb", |of| of.feedback_work, exact.work, 2.0 * m * s)?,
            assembly_work: quantity("W_V", |of| of.assembly_work, assembly, assembly)?,
            active_taps: (active.iter().enumerate())
                .filter_map(|(stage, &total)| active_taps(degree, weight - 1, stage, total, count))
                .collect(),
        })
    }

    pub fn quantities(&self) -> impl Iterator<Item = &Quantity> {
        [&self.stages, &self.shifts, &self.feedback_work, &self.assembly_work]
            .into_iter()
            .chain(&self.active_taps)
    }
}

/// h_k, which is hypergeometric, from its `total` over `count` samples. A total whose variance is
/// small is far from normal, so that standard errors would mislead.
fn active_taps(
    degree: usize,
    taps: usize,
    stage: usize,
    total: usize,
    count: u16,
) -> Option<Quantity> {
    const LEAST_VARIANCE: f64 = 25.0;
    let (m, s, count) = (degree as f64, taps as f64, f64::from(count));
    let share = ((degree - 1) >> stage) as f64 / m;
    let variance = s * share * (1.0 - share) * (m - s) / (m - 1.0);
    (count * variance >= LEAST_VARIANCE).then(|| Quantity {
        symbol: format!("h_{stage}"),
        mean: total as f64 / count,
        standard_error: (variance / count).sqrt(),
        expectation: s * share,
        bound: s / (1usize << stage) as f64,
    })
}

/// The samples at each of the paper's degrees and the manifest's weights.
pub fn samples(run: &Run) -> Result<Vec<RandomSample>> {
    let wanted = &run.criteria.models.depth_and_work;
    let pairs = (run.criteria.weights.keys())
        .flat_map(|&degree| wanted.weights.iter().map(move |&weight| (degree, weight)));
    pairs
        .map(|(degree, weight)| {
            RandomSample::draw(run.corpus.seed(), degree, weight, wanted.samples).with_context(
                || format!("manifests/claims.yaml: random supports at m = {degree}, h = {weight}"),
            )
        })
        .collect()
}

/// A uniform `size`-subset of `0..universe`, increasing, by Floyd's algorithm.
fn subset(random: &mut ChaCha8Rng, universe: usize, size: usize) -> Vec<usize> {
    let mut chosen = BTreeSet::new();
    for limit in universe - size..universe {
        let drawn = ((u128::from(random.next_u64()) * (limit as u128 + 1)) >> 64) as usize;
        if !chosen.insert(drawn) {
            chosen.insert(limit);
        }
    }
    chosen.into_iter().collect()
}

/// E[r], E[S_fb] and E[W_fb], summed stage by stage.
#[derive(Default)]
struct Expectations {
    stages: f64,
    shifts: f64,
    work: f64,
}

impl Expectations {
    fn of(degree: usize, taps: usize) -> Self {
        let (m, inclusion) = (degree as f64, taps as f64 / degree as f64);
        let mut sums = Self::default();
        for stride in (0..usize::BITS).map(|stage| 1 << stage).take_while(|&step| step < degree) {
            // The distances 1..=active are still below the degree at this stage.
            let active = ((degree - 1) / stride) as f64;
            let misses = |drawn| ((m - active - drawn as f64) / (m - drawn as f64)).max(0.0);
            sums.stages += 1.0 - (0..taps).map(misses).product::<f64>();
            sums.shifts += inclusion * active;
            sums.work += inclusion * active * (m - stride as f64 * (active + 1.0) / 2.0);
        }
        sums
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_expectations_are_the_means_over_all_supports() {
        let all: Vec<_> = (0u32..1 << 11)
            .filter(|bits| bits.count_ones() == 3)
            .map(|bits| (0..11).filter(|tap| bits >> tap & 1 == 1).collect::<Vec<_>>())
            .map(|taps| Geometry::of(&Modulus::new(11, &taps).unwrap()))
            .collect();
        let average = |of: fn(&Geometry) -> u64| all.iter().map(of).sum::<u64>() as f64 / 165.0;
        let exact = Expectations::of(11, 3);
        assert!((exact.stages - average(|of| of.feedback_stages as u64)).abs() < 1e-12);
        assert!((exact.shifts - average(|of| of.feedback_shifts)).abs() < 1e-12);
        assert!((exact.work - average(|of| of.feedback_work)).abs() < 1e-12);
    }

    #[test]
    fn a_wrong_mean_or_a_broken_bound_fails() {
        let quantity = |mean, bound| {
            Quantity { symbol: "r".into(), mean, standard_error: 0.1, expectation: 3.0, bound }
                .holds(5.0)
        };
        assert!(quantity(3.4, 3.1));
        assert!(!quantity(3.6, 4.0));
        assert!(!quantity(3.0, 2.9));
    }
}
