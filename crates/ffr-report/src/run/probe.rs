//! The fixed probe, which shows how the host's speed moved.

use ffr_records::DRIFT_LIMIT;

use super::timings::Group;
use crate::stats::{quantile, sorted};

#[derive(Clone, Copy, Debug)]
pub struct ProbeSample {
    pub session: u64,
    pub elapsed_ms: u64,
    pub nanoseconds: f64,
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
        })
        .collect();
    samples.sort_by_key(|sample| (sample.session, sample.elapsed_ms));
    samples
}
