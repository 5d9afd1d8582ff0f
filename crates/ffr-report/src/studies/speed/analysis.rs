//! The automatic choice against the peers and against our own best method.

use ffr_records::{Method, Operation, Racer, Role, Track};
use ffr_stats::Estimate;

use crate::run::peers::over_fastest_peer;
use crate::run::{Contest, Run, Support, microbenchmark};

/// The support with the least speed-up over its fastest peer.
pub fn worst<'a>(
    cells: impl IntoIterator<Item = &'a TunedCell<'a>>,
) -> Option<(&'a Support, Racer, f64)> {
    let gain =
        |cell: &TunedCell<'a>| cell.over_peer.map(|(peer, it)| (cell.support, peer, it.value));
    cells.into_iter().filter_map(gain).min_by(|a, b| a.2.total_cmp(&b.2))
}

pub struct Speeds<'a> {
    pub run: &'a Run,
    pub cells: Vec<TunedCell<'a>>,
}

impl<'a> Speeds<'a> {
    pub fn new(run: &'a Run) -> Self {
        Self { run, cells: cells(run) }
    }
}

pub struct TunedCell<'a> {
    pub support: &'a Support,
    /// The fastest peer, and its time over that of the automatic choice.
    pub over_peer: Option<(Racer, Estimate)>,
    /// Our best method, and the time of the automatic choice over its.
    pub behind_best: Option<(Racer, Estimate)>,
}

fn cells(run: &Run) -> Vec<TunedCell<'_>> {
    let by_value = |a: &(Racer, Estimate), b: &(Racer, Estimate)| a.1.value.total_cmp(&b.1.value);
    let compare = |contest: &Contest| {
        let ratio = |above, below| contest.ratio(above, below, &run.bootstrap);
        let ours = (contest.series.keys().copied())
            .filter(|method| method.role() == Role::Ours)
            .filter_map(|method| Some((method, ratio(Method::Auto, method)?)));
        (over_fastest_peer(run, contest), ours.max_by(by_value))
    };
    (run.contests(microbenchmark(Track::Tuned), Operation::Reduce))
        .map(|contest| {
            let (over_peer, behind_best) = compare(contest);
            TunedCell { support: &contest.support, over_peer, behind_best }
        })
        .collect()
}

/// The speed-up of each cell over its fastest peer.
pub fn speed_ups(cells: &[TunedCell]) -> impl Iterator<Item = Estimate> {
    cells.iter().filter_map(|cell| Some(cell.over_peer?.1))
}
