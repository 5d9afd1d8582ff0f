//! The methods that were timed side by side on one support.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::rc::Rc;

use ffr_records::{Method, Operation, Racer};
use ffr_stats::{Bootstrap, Estimate};

use super::Support;
use super::timings::{Group, Trial};

/// Which times a statistic uses, and which winner rule goes with them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// Times as recorded, and the paper's winner rule. It stands beside each verdict.
    Recorded,
    /// Times scaled by the run's median probe over the trial's, and the paired rule.
    Normalised,
}

/// What judges every run.
pub const JUDGED: Basis = Basis::Normalised;

impl fmt::Display for Basis {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Recorded => "recorded",
            Self::Normalised => "normalised",
        })
    }
}

/// A probe that takes more than this many times as long as usual was interrupted: no drift is so large.
const INTERRUPTED_PROBE: f64 = 4.0;

/// One method's trials, of which there is at least one.
#[derive(Clone)]
pub struct Series {
    pub trials: Vec<Trial>,
    pub plan_bytes: Option<u64>,
    usual_probe: f64,
    recorded: Estimate,
    normalised: Estimate,
}

impl Series {
    fn new(group: Group, usual_probe: f64, bootstrap: &Bootstrap) -> Option<Self> {
        let Group { trials, plan_bytes, .. } = group;
        let median = |basis| bootstrap.median(times(&trials, basis, usual_probe));
        let (recorded, mut normalised) = (median(Basis::Recorded)?, median(Basis::Normalised)?);
        // An interrupted probe scales its trial to nearly nothing. The median withstands that, but
        // among few trials the interval's lower end is that very trial.
        let sound = (times(&trials, Basis::Normalised, usual_probe).zip(&trials))
            .filter(|(_, trial)| trial.probe_ns <= INTERRUPTED_PROBE * usual_probe);
        normalised.low =
            normalised.low.max(sound.fold(normalised.value, |least, it| least.min(it.0)));
        Some(Self { trials, plan_bytes, usual_probe, recorded, normalised })
    }

    /// As if every call had taken `factor` times as long.
    pub fn scale(&mut self, factor: f64) {
        self.trials.iter_mut().for_each(|trial| trial.nanoseconds *= factor);
        for Estimate { value, low, high } in [&mut self.recorded, &mut self.normalised] {
            [value, low, high].into_iter().for_each(|time| *time *= factor);
        }
    }

    /// The median nanoseconds of one call.
    pub fn median(&self, basis: Basis) -> Estimate {
        match basis {
            Basis::Recorded => self.recorded,
            Basis::Normalised => self.normalised,
        }
    }

    /// The nanoseconds of one call in each trial.
    pub fn times(&self, basis: Basis) -> Vec<f64> {
        times(&self.trials, basis, self.usual_probe).collect()
    }
}

fn times(trials: &[Trial], basis: Basis, usual_probe: f64) -> impl Iterator<Item = f64> {
    trials.iter().map(move |trial| match basis {
        Basis::Recorded => trial.nanoseconds,
        Basis::Normalised => trial.nanoseconds * usual_probe / trial.probe_ns,
    })
}

/// One operation on one support.
#[derive(Clone)]
pub struct Contest {
    pub support: Rc<Support>,
    pub operation: Operation,
    pub series: BTreeMap<Racer, Series>,
}

impl Contest {
    pub fn get(&self, racer: impl Into<Racer>) -> Option<&Series> {
        self.series.get(&racer.into())
    }

    pub fn has(&self, racer: impl Into<Racer>) -> bool {
        self.get(racer).is_some()
    }

    pub fn racers(&self) -> impl Iterator<Item = Racer> + Clone {
        self.series.keys().copied()
    }

    pub fn median(&self, racer: impl Into<Racer>, basis: Basis) -> Option<Estimate> {
        Some(self.get(racer)?.median(basis))
    }

    /// The median of `above`'s time over `below`'s, in the trials that timed both. The probe
    /// cancels, so the basis does not matter.
    pub fn ratio(
        &self,
        above: impl Into<Racer>,
        below: impl Into<Racer>,
        bootstrap: &Bootstrap,
    ) -> Option<Estimate> {
        let (above, below) = (&self.get(above)?.trials, &self.get(below)?.trials);
        bootstrap.median(above.iter().filter_map(|trial| {
            let partner = below.binary_search_by_key(&trial.number, |other| other.number).ok()?;
            Some(trial.nanoseconds / below[partner].nanoseconds)
        }))
    }

    /// The fastest of `others`, and its paired time over `below`'s. Where some are close, the interval
    /// allows for any of them being the fastest.
    pub fn over_fastest(
        &self,
        others: impl Iterator<Item = Racer>,
        below: Racer,
        bootstrap: &Bootstrap,
    ) -> Option<(Racer, Estimate)> {
        others
            .filter_map(|other| Some((other, self.ratio(other, below, bootstrap)?)))
            .reduce(|a, b| (if b.1.value < a.1.value { b.0 } else { a.0 }, a.1.min(b.1)))
    }

    /// The portable track's Barrett: over gf2x, or over our own multiplier.
    pub fn barrett(&self) -> Option<Method> {
        let kinds = [Method::BarrettGf2x, Method::BarrettPortable];
        kinds.into_iter().find(|&method| self.has(method))
    }

    /// The paired ratio of the portable track's Barrett to FFR.
    pub fn barrett_over_ffr(&self, bootstrap: &Bootstrap) -> Option<Estimate> {
        self.ratio(self.barrett()?, Method::Ffr, bootstrap)
    }

    /// The squaring chain's share of `method`'s Rabin test.
    pub fn chain_share(&self, method: impl Into<Racer>, bootstrap: &Bootstrap) -> Option<Estimate> {
        let trials = &self.get(method)?.trials;
        bootstrap.median(trials.iter().filter_map(|trial| trial.chain_share))
    }
}

/// Joins neighbouring groups into contests.
pub fn gather(groups: Vec<Group>, usual_probe: f64, bootstrap: &Bootstrap) -> Vec<Contest> {
    let mut contests: Vec<Contest> = Vec::new();
    for group in groups {
        let (support, operation, method) =
            (Rc::clone(&group.support), group.operation, group.racer);
        let series = Series::new(group, usual_probe, bootstrap).map(|series| (method, series));
        match contests.last_mut() {
            Some(last) if (last.support.id, last.operation) == (support.id, operation) => {
                last.series.extend(series);
            }
            _ => {
                contests.push(Contest { support, operation, series: series.into_iter().collect() })
            }
        }
    }
    contests
}

/// Adds to each contest of the variants the methods of `ours` that were timed beside it.
pub fn join(mut theirs: Vec<Contest>, ours: &[Contest]) -> Vec<Contest> {
    let key = |contest: &Contest| (contest.support.id, contest.operation);
    let ours: BTreeMap<_, _> = ours.iter().map(|contest| (key(contest), &contest.series)).collect();
    for contest in &mut theirs {
        contest.series.extend(ours.get(&key(contest)).copied().cloned().unwrap_or_default());
    }
    theirs
}

/// Every method and contender that some contest timed.
pub fn racers_of<'a>(contests: impl IntoIterator<Item = &'a Contest>) -> BTreeSet<Racer> {
    contests.into_iter().flat_map(Contest::racers).collect()
}
