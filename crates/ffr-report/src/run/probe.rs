//! What each trial shows of the host: the fixed probe's time, and the time lost to others.

use ffr_records::DRIFT_LIMIT;

use super::timings::Group;
use crate::stats::{quantile, sorted};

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

/// One sample for each trial of each contest, since the methods of a trial share its probe.
pub fn samples(groups: &[Group]) -> Vec<ProbeSample> {
    let mut samples: Vec<_> = (groups.chunk_by(Group::same_contest))
        .filter_map(|contest| contest.iter().max_by_key(|group| group.trials.len()))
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

/// The share of the trials' time for which the timed thread was kept off its CPU, if that was
/// recorded. `samples` are in the order of time, so a trial lasts until the next of its session begins.
pub fn off_cpu_share(samples: &[ProbeSample]) -> Option<f64> {
    let (mut lost_us, mut all_us) = (0.0, 0.0);
    for [trial, next] in samples.array_windows().filter(|[a, b]| a.session == b.session) {
        lost_us += trial.off_cpu_us? as f64;
        all_us += 1000.0 * (next.elapsed_ms - trial.elapsed_ms) as f64;
    }
    (all_us > 0.0).then(|| f64::min(lost_us / all_us, 1.0))
}
