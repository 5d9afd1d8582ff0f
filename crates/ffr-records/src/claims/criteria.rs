//! `claims.yaml`: the paper's values, the criteria and the speed targets.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use crate::yaml::{self, Schema, Versioned};
use crate::{Error, Operation, Stage};

/// One value for each degree m.
pub type ByDegree<T> = BTreeMap<usize, T>;

/// Declares the manifest's mappings, all of which refuse unknown keys.
macro_rules! mappings {
    ($($(#[$doc:meta])* $name:ident { $($(#[$note:meta])* $field:ident: $type:ty,)+ })+) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Deserialize)]
        #[serde(deny_unknown_fields)]
        pub struct $name {
            $($(#[$note])* pub $field: $type,)+
        }
    )+};
}

mappings! {
    /// The whole manifest.
    Criteria {
        schema: Schema<{ Criteria::LATEST }>,
        /// The weights H_m that the paper samples.
        weights: ByDegree<Vec<usize>>,
        claims: Claims,
        targets: Targets,
    }

    Claims {
        corpus: CorpusSize,
        /// The number of cases in each validation suite.
        suites: BTreeMap<String, u64>,
        depth_and_work: RandomSupports,
        thresholds: ByDegree<Threshold>,
        three_regions: Regions,
        onset: Onset,
        onset_ranges: OnsetRanges,
        crossover_model: CrossoverModel,
        barrett_ratio: BarrettRatio,
        work_predicts_time: Correlation,
        setup: Setup,
        online: Online,
        one_use: OneUse,
        rabin: Rabin,
        chain_share: ByDegree<ChainShare>,
    }

    CorpusSize {
        supports: usize,
        with_serial: usize,
        online: usize,
    }

    RandomSupports {
        weights: Vec<usize>,
        samples: u16,
        /// How far a sample mean may lie from the exact expectation.
        standard_errors: f64,
    }

    /// A row of the paper's crossover table.
    Threshold {
        /// C*.
        work: u64,
        /// ĥ.
        weight: usize,
    }

    /// The cells that each method wins in the paper.
    Regions {
        ffr: usize,
        barrett: usize,
        lopez_dahab: usize,
        least_share: f64,
    }

    Onset {
        paper: ByDegree<usize>,
        factor: f64,
        least_degrees: usize,
    }

    OnsetRanges {
        /// The rows where López–Dahab does not apply.
        narrow_gaps: ByDegree<WeightRange>,
        /// The rows where it does.
        wide_gaps: ByDegree<WeightRange>,
        factor: f64,
        least_degrees: usize,
    }

    WeightRange {
        from: usize,
        /// Absent where the range has no upper end.
        to: Option<usize>,
    }

    CrossoverModel {
        /// How many sampled weights apart the predicted and the observed onset may be.
        sampled_weights: usize,
        least_degrees: usize,
    }

    BarrettRatio {
        paper: ByDegree<f64>,
        factor: f64,
    }

    Correlation {
        paper_from: f64,
        paper_to: f64,
        least: f64,
    }

    Setup {
        paper_ns: ByDegree<SetupTimes>,
        /// The degree from which Barrett's setup must be the larger.
        larger_from: usize,
    }

    SetupTimes {
        ffr: f64,
        barrett: f64,
    }

    Online {
        paper: ByDegree<OnlineSlice>,
        /// The limit on online over planned time, from the degree `most_from` on.
        most: f64,
        most_from: usize,
    }

    OnlineSlice {
        ratio: f64,
        supports: usize,
    }

    OneUse {
        paper: f64,
    }

    Rabin {
        paper: ByDegree<RabinRatios>,
        factor: f64,
    }

    /// One of the paper's irreducible moduli, and each baseline's time over FFR's.
    RabinRatios {
        ntl: f64,
        barrett: f64,
        taps: Vec<usize>,
    }

    ChainShare {
        paper: f64,
        least: f64,
    }

    /// This project's aims for the tuned track.
    Targets {
        #[serde(alias = "over_ntl")]
        over_peers: Vec<SpeedTarget>,
        /// Against the fastest of the operation's own rivals.
        #[serde(default)]
        over_rivals: Vec<SpeedTarget>,
        worst_cell: Goal,
        automatic_choice: AutomaticChoice,
    }

    SpeedTarget {
        work: String,
        /// Older manifests name NTL's routine, which the table of operations gives.
        routine: Option<String>,
        stage: Stage,
        operation: Operation,
        /// Where absent, the first support of the degree on which the operation was timed.
        cell: Option<TargetCell>,
        /// Keeps to the workloads of this name.
        name: Option<String>,
        #[serde(default)]
        factors: ByDegree<Goal>,
        /// For the worst of the operation's supports that no `factors` name.
        elsewhere: Option<Goal>,
    }

    TargetCell {
        weight: usize,
        gap: usize,
    }

    AutomaticChoice {
        within: f64,
        least_share: f64,
    }
}

impl SpeedTarget {
    /// Each goal with its degree, and then the one for `elsewhere`.
    pub fn goals(&self) -> impl Iterator<Item = (Option<usize>, Goal)> {
        let by_degree = self.factors.iter().map(|(&degree, &goal)| (Some(degree), goal));
        by_degree.chain(self.elsewhere.map(|goal| (None, goal)))
    }
}

impl Versioned for Criteria {
    const LATEST: u64 = 2;
}

/// The least speed-up that meets a target.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(untagged, deny_unknown_fields, expecting = "a number, or `at_least` and `with_wide_clmul`")]
pub enum Goal {
    Everywhere(f64),
    ByClass {
        at_least: f64,
        /// On a CPU with 512-bit carry-less multiplication.
        with_wide_clmul: f64,
    },
}

impl Goal {
    pub fn on_cpu(self, has_wide_clmul: bool) -> f64 {
        match self {
            Self::ByClass { with_wide_clmul, .. } if has_wide_clmul => with_wide_clmul,
            Self::ByClass { at_least, .. } | Self::Everywhere(at_least) => at_least,
        }
    }
}

impl Criteria {
    pub fn read(path: &Path) -> Result<Self, Error> {
        yaml::read(path)
    }
}
