//! Online against planned FFR, as ratios of medians.

use std::collections::BTreeMap;

use ffr_records::Method;
use ffr_stats::{Bootstrap, Estimate, RESAMPLES, median};

use crate::run::{Basis, Contest, ONLINE, Run, Support};

/// A statistic and its value in each resample of the trials.
struct Replicated {
    value: f64,
    replicates: Vec<f64>,
}

impl Replicated {
    fn time(of: &Contest, method: Method, basis: Basis, bootstrap: &Bootstrap) -> Option<Self> {
        let series = of.get(method)?;
        let replicates = bootstrap.replicates(&series.times(basis));
        Some(Self { value: series.median(basis).value, replicates })
    }

    fn combine(&self, other: &Self, by: impl Fn(f64, f64) -> f64) -> Self {
        let pairs = self.replicates.iter().zip(&other.replicates);
        Self {
            value: by(self.value, other.value),
            replicates: pairs.map(|(&a, &b)| by(a, b)).collect(),
        }
    }

    fn estimate(&self) -> Estimate {
        Estimate::from_replicates(self.value, self.replicates.iter().copied())
    }

    /// The median over supports, taken anew in each resample.
    fn median_of(all: &[Self]) -> Option<Estimate> {
        let value = median(all.iter().map(|one| one.value))?;
        let replicate = |index: usize| median(all.iter().map(|one| one.replicates[index]));
        Some(Estimate::from_replicates(value, (0..RESAMPLES).filter_map(replicate)))
    }
}

/// Online over planned time on one support.
pub struct OnlinePoint<'a> {
    pub support: &'a Support,
    pub steady: Estimate,
    /// With setup added to one reduction: K = 1.
    pub one_use: Estimate,
}

pub struct OnlineStudy<'a> {
    pub run: &'a Run,
    pub basis: Basis,
    pub points: Vec<OnlinePoint<'a>>,
    /// The median steady ratio of each degree.
    pub slices: BTreeMap<usize, Estimate>,
    /// The median K = 1 ratio over all supports.
    pub one_use: Option<Estimate>,
}

impl<'a> OnlineStudy<'a> {
    pub fn new(run: &'a Run, basis: Basis) -> Self {
        let (mut points, mut one_uses) = (Vec::new(), Vec::new());
        let mut slices: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (reduce, setup) in run.with_setup(ONLINE) {
            let times = |method| {
                let call = Replicated::time(reduce, method, basis, &run.bootstrap)?;
                let setup = Replicated::time(setup, method, basis, &run.bootstrap)?;
                Some([setup.combine(&call, |a, b| a + b), call])
            };
            let Some((online, planned)) = times(Method::FfrOnline).zip(times(Method::Ffr)) else {
                continue;
            };
            let [one_use, steady] = [0, 1].map(|at| online[at].combine(&planned[at], |a, b| a / b));
            let support = &*reduce.support;
            points.push(OnlinePoint {
                support,
                steady: steady.estimate(),
                one_use: one_use.estimate(),
            });
            slices.entry(support.degree()).or_default().push(steady);
            one_uses.push(one_use);
        }
        let slices = (slices.into_iter())
            .filter_map(|(degree, ratios)| Some((degree, Replicated::median_of(&ratios)?)))
            .collect();
        Self { run, basis, points, slices, one_use: Replicated::median_of(&one_uses) }
    }

    pub fn at(&self, degree: usize) -> impl Iterator<Item = &OnlinePoint<'a>> {
        self.points.iter().filter(move |point| point.support.degree() == degree)
    }

    /// The number of supports on which one use costs less online.
    pub fn lower_at_one_use(&self) -> usize {
        self.points.iter().filter(|point| point.one_use.value < 1.0).count()
    }
}
