//! The library's speed-ups, gathered by the kind of job that a user would look for.

use std::collections::BTreeMap;

use ffr_records::{Action, Length, Operation, Racer, Track};
use ffr_stats::Estimate;

use super::peers::over_fastest_peer;
use super::{Contest, Run, microbenchmark};

/// A message or a slice of fewer bytes is mostly the fixed cost of a call.
const SHORT: usize = 1000;

/// One operation on one modulus of the tuned track, where a peer was timed too.
pub struct Measurement<'a> {
    pub contest: &'a Contest,
    pub job: Job,
    pub peer: Racer,
    pub speed_up: Estimate,
}

impl Measurement<'_> {
    pub fn leads(&self) -> bool {
        self.speed_up.low > 1.0
    }
}

pub fn measurements(run: &Run) -> Vec<Measurement<'_>> {
    let units = run.timings.iter().filter(|(unit, _)| unit.track == Track::Tuned);
    let contests = units.flat_map(|(&unit, contests)| contests.iter().map(move |it| (unit, it)));
    let measurement = |(unit, contest)| {
        let (peer, speed_up) = over_fastest_peer(run, contest)?;
        let is_on_grid = (unit, contest.operation)
            == (microbenchmark(Track::Tuned), Operation::Reduce)
            && contest.support.cell().is_some();
        let job = if is_on_grid { Job::Grid } else { Job::of(contest.operation) };
        Some(Measurement { contest, job, peer, speed_up })
    };
    contests.filter_map(measurement).collect()
}

pub fn by_job<'a>(all: &'a [Measurement<'a>]) -> BTreeMap<Job, Vec<&'a Measurement<'a>>> {
    let mut jobs = BTreeMap::<_, Vec<_>>::new();
    all.iter().for_each(|it| jobs.entry(it.job).or_default().push(it));
    jobs
}

/// What the reference run's reports keep of another run's tuned track.
#[derive(Clone)]
pub struct SpeedUpsByJob {
    pub heading: String,
    pub speed_ups: BTreeMap<Job, Vec<f64>>,
}

impl SpeedUpsByJob {
    pub fn of(run: &Run, name: &str) -> Self {
        let all = measurements(run);
        let values = |those: Vec<&Measurement>| those.iter().map(|it| it.speed_up.value).collect();
        let speed_ups = by_job(&all).into_iter().map(|(job, those)| (job, values(those))).collect();
        Self { heading: format!("{name}, {}", run.record.host.cpu_name()), speed_ups }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Job {
    Grid,
    Modular,
    Setup,
    Questions,
    Plain,
    LongCrc,
    ShortCrc,
    Fixed,
    LongSlices,
    ShortSlices,
}

impl Job {
    fn of(operation: Operation) -> Self {
        use Action::*;
        let is_long = matches!(operation.buffer.map(|it| it.length), Some(Length::Bytes(SHORT..)));
        match operation.action {
            Reduce | Choice | ReduceLong | Square | ElementSquare | SquareChain | Multiply
            | ElementMultiply | PolyMultiply | OperatorMultiply | Power | PowerOfX | Inverse
            | OneInverse => Self::Modular,
            Setup | FirstMultiply => Self::Setup,
            Rabin | Irreducible | Search | RejectDense | RejectSparse | Factor | Primitive
            | MinimalPolynomial => Self::Questions,
            Product | PolyProduct | Divide | Gcd => Self::Plain,
            Stream | Model if is_long => Self::LongCrc,
            Stream | Model => Self::ShortCrc,
            FixedSquare | FixedMultiply | FixedInverse | FixedReduce => Self::Fixed,
            Scale | ScaleAdd | SliceProduct | Evaluate if is_long => Self::LongSlices,
            Scale | ScaleAdd | SliceProduct | Evaluate => Self::ShortSlices,
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Grid => "one reduction, on the paper's moduli",
            Self::Modular => "other remainders, and modular products, powers and inverses",
            Self::Setup => "preparing a new modulus, alone or with one product",
            Self::Questions => "irreducibility, factoring and searches",
            Self::Plain => "plain products, division and GCDs",
            Self::LongCrc => "CRCs of 1,000 bytes or more",
            Self::ShortCrc => "CRCs of shorter or mixed packets",
            Self::Fixed => "a modulus that is fixed at compile time",
            Self::LongSlices => "slices of field elements, 1,000 bytes or more",
            Self::ShortSlices => "shorter slices",
        }
    }
}
