//! What each trial shows of the host: the fixed probe's time, and the time lost to others.

use ffr_records::{BUSY_PERCENT, DRIFT_LIMIT, OFF_CPU_LIMIT, Unit};
use ffr_stats::{quantile, sorted};

use super::Run;
use super::timings::Group;

#[derive(Clone, Copy, Debug)]
pub struct ProbeSample {
    pub session: u64,
    pub elapsed_ms: u64,
    pub nanoseconds: f64,
    pub off_cpu_us: Option<u64>,
}

#[derive(Clone, Copy, Debug)]
pub struct ProbeSpread {
    pub p10: f64,
    pub median: f64,
    pub p90: f64,
}

impl ProbeSpread {
    pub fn of<'a>(samples: impl IntoIterator<Item = &'a ProbeSample>) -> Option<Self> {
        let times = sorted(samples.into_iter().map(|sample| sample.nanoseconds));
        let at = |share| quantile(&times, share);
        Some(Self { p10: at(0.1)?, median: at(0.5)?, p90: at(0.9)? })
    }

    pub fn ratio(self) -> f64 {
        self.p90 / self.p10
    }

    pub fn is_drifting(self) -> bool {
        self.ratio() > DRIFT_LIMIT
    }
}

/// One sample for each trial of each contest, since the methods of a trial share its probe. A
/// contender's rows serve only where no method was timed.
pub fn samples(groups: &[Group]) -> Vec<ProbeSample> {
    let mut samples: Vec<_> = (groups.chunk_by(Group::same_contest))
        .filter_map(|contest| {
            contest.iter().max_by_key(|it| (it.racer.method().is_some(), it.trials.len()))
        })
        .flat_map(|group| &group.trials)
        .map(|trial| ProbeSample {
            session: trial.session,
            elapsed_ms: trial.elapsed_ms,
            nanoseconds: trial.probe_ns,
            off_cpu_us: trial.off_cpu_us,
        })
        .collect();
    samples.sort_by_key(|sample| (sample.session, sample.elapsed_ms));
    samples
}

/// How many of a unit's trials lost CPU time, of those for which that was recorded.
#[derive(Clone, Copy, Debug)]
pub struct Disturbance {
    pub disturbed: usize,
    pub trials: usize,
}

impl Disturbance {
    /// A trial is disturbed if it was kept off its CPU for more than this share of its time.
    const LOSS: f64 = 0.1;
    /// Fewer trials cannot move the median of the shortest series, which has five.
    const FEWEST: usize = 3;

    /// `samples` are in the order of time, so a trial lasts until the next of its session begins.
    fn of(samples: &[ProbeSample]) -> Option<Self> {
        let (mut disturbed, mut trials) = (0, 0);
        for [trial, next] in samples.array_windows().filter(|[a, b]| a.session == b.session) {
            let Some(lost_us) = trial.off_cpu_us else { continue };
            // Both ends were rounded down to a millisecond.
            let longest_us = 1000.0 * ((next.elapsed_ms - trial.elapsed_ms) as f64 + 1.0);
            disturbed += usize::from(lost_us as f64 > Self::LOSS * longest_us);
            trials += 1;
        }
        (trials > 0).then_some(Self { disturbed, trials })
    }

    /// Whether they are enough to move a median. How long each was held up does not matter.
    pub fn is_spoiling(self) -> bool {
        self.disturbed >= Self::FEWEST && self.share() > OFF_CPU_LIMIT
    }

    pub fn share(self) -> f64 {
        self.disturbed as f64 / self.trials as f64
    }
}

impl Run {
    pub fn disturbance(&self, unit: Unit) -> Option<Disturbance> {
        Disturbance::of(self.probes.get(&unit)?)
    }

    /// For how much of the unit another thread of its core was at work. Each session counts by its
    /// trials.
    pub fn sibling_share(&self, unit: Unit) -> Option<f64> {
        let sessions = self.sessions.get(&unit)?;
        let percent = |sample: &ProbeSample| {
            sessions.iter().find(|it| u64::from(it.session) == sample.session)?.sibling_busy_percent
        };
        let known = Vec::from_iter(self.probes.get(&unit)?.iter().filter_map(percent));
        let sum: u64 = known.iter().copied().map(u64::from).sum();
        (!known.is_empty()).then(|| sum as f64 / (100 * known.len()) as f64)
    }

    /// The units whose CPU was shared or throttled, each with the share of its disturbed trials.
    pub fn disturbed_units(&self) -> impl Iterator<Item = (Unit, f64)> {
        let all = self.probes.keys().filter_map(|&unit| Some((unit, self.disturbance(unit)?)));
        all.filter(|(_, it)| it.is_spoiling()).map(|(unit, it)| (unit, it.share()))
    }

    /// The units that were measured beside a busy thread of the same core, each with that share.
    pub fn units_with_busy_sibling(&self) -> impl Iterator<Item = (Unit, f64)> {
        let all = self.probes.keys().filter_map(|&unit| Some((unit, self.sibling_share(unit)?)));
        all.filter(|&(_, share)| 100.0 * share > f64::from(BUSY_PERCENT))
    }

    /// The units of either kind: those that did not have their core to themselves.
    pub fn crowded_units(&self) -> impl Iterator<Item = (Unit, f64)> {
        self.disturbed_units().chain(self.units_with_busy_sibling())
    }
}
