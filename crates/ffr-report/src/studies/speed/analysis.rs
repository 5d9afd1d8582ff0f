//! The automatic choice against the peers and against our own best method, and the speed targets.

use std::fmt;

use ffr_records::claims::criteria::SpeedTarget;
use ffr_records::{Method, Operation, Role, Track, Unit};

use crate::format;
use crate::run::peers::{over_fastest_peer, peer_name};
use crate::run::{Contest, Run, Support, microbenchmark};
use crate::stats::Estimate;

/// The support with the least speed-up over its fastest peer.
pub fn worst<'a>(
    cells: impl IntoIterator<Item = &'a TunedCell<'a>>,
) -> Option<(&'a Support, Method, f64)> {
    let gain =
        |cell: &TunedCell<'a>| cell.over_peer.map(|(peer, it)| (cell.support, peer, it.value));
    cells.into_iter().filter_map(gain).min_by(|a, b| a.2.total_cmp(&b.2))
}

pub struct Speeds<'a> {
    pub run: &'a Run,
    pub cells: Vec<TunedCell<'a>>,
    pub targets: Vec<Target>,
}

impl<'a> Speeds<'a> {
    pub fn new(run: &'a Run) -> Self {
        let cells = cells(run);
        Self { run, targets: targets(run, &cells), cells }
    }
}

pub struct TunedCell<'a> {
    pub support: &'a Support,
    /// The fastest peer, and its time over that of the automatic choice.
    pub over_peer: Option<(Method, Estimate)>,
    /// Our best method, and the time of the automatic choice over its.
    pub behind_best: Option<(Method, Estimate)>,
}

fn cells(run: &Run) -> Vec<TunedCell<'_>> {
    let by_value = |a: &(Method, Estimate), b: &(Method, Estimate)| a.1.value.total_cmp(&b.1.value);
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Met,
    NotMet,
    /// The interval straddles the target.
    Inconclusive,
    /// Measured against a peer that is absent or lacks carry-less multiplication.
    WeakPeer,
    NotMeasured,
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Met => "met",
            Self::NotMet => "not met",
            Self::Inconclusive => "inconclusive",
            Self::WeakPeer => "not counted",
            Self::NotMeasured => "not measured",
        })
    }
}

pub struct Target {
    pub work: String,
    pub degree: Option<usize>,
    pub against: String,
    pub goal: f64,
    pub reached: Option<Estimate>,
    /// Whether the goal is a share of cells, and not a ratio of times.
    pub is_share: bool,
    /// Whether the opponent is the one that the target names.
    counts: bool,
}

impl Target {
    pub fn status(&self) -> Status {
        match self.reached {
            None => Status::NotMeasured,
            Some(_) if !self.counts => Status::WeakPeer,
            Some(reached) if reached.low >= self.goal => Status::Met,
            Some(reached) if reached.high < self.goal => Status::NotMet,
            Some(_) => Status::Inconclusive,
        }
    }
}

/// Whether the record shows 512-bit carry-less multiplication, which raises some targets.
pub fn has_wide_clmul(run: &Run) -> bool {
    let features = || run.record.host.cpu.iter().flat_map(|cpu| &cpu.features);
    ["avx512f", "vpclmulqdq"].iter().all(|wanted| features().any(|it| it == wanted))
}

fn targets(run: &Run, cells: &[TunedCell]) -> Vec<Target> {
    let (goals, peers) = (&run.criteria.targets, &run.record.tracks.tuned.peers);
    let [fast_ntl, fast_gf2x] =
        [&peers.ntl, &peers.gf2x].map(|peer| peer.as_ref().is_some_and(|peer| peer.carryless));
    let (mut targets, is_wide) = (Vec::new(), has_wide_clmul(run));
    let name = |peer: Option<Method>, operation| {
        peer.map_or("the fastest peer".into(), |peer| peer_name(peer, operation))
    };
    // NTL may leave its large products to gf2x.
    let generic_gf2x = run.record.tracks.tuned.peers.gf2x.is_some() && !fast_gf2x;
    for target in &goals.over_peers {
        for (&degree, &goal) in &target.factors {
            let (peer, reached) = reached(run, target, degree).unzip();
            targets.push(Target {
                work: target.work.clone(),
                degree: Some(degree),
                against: name(peer, target.operation),
                goal: goal.on_cpu(is_wide),
                reached,
                is_share: false,
                counts: (fast_ntl && !generic_gf2x || target.operation.ntl_routine().is_none())
                    && (fast_gf2x || target.operation != Operation::Reduce),
            });
        }
    }
    targets.push(Target {
        work: format!("reduce, the worst of {} supports", format::count(speed_ups(cells).count())),
        degree: None,
        against: name(worst(cells).map(|(_, peer, _)| peer), Operation::Reduce),
        goal: goals.worst_cell.on_cpu(is_wide),
        reached: speed_ups(cells).reduce(Estimate::min),
        is_share: false,
        counts: fast_ntl && fast_gf2x,
    });
    let within = goals.automatic_choice.within;
    let lags: Vec<_> = cells.iter().filter_map(|cell| Some(cell.behind_best?.1)).collect();
    let share = |end: fn(&Estimate) -> f64| {
        lags.iter().filter(|lag| end(lag) <= within).count() as f64 / lags.len() as f64
    };
    targets.push(Target {
        work: format!(
            "supports where the automatic choice is within {:.0}%",
            (within - 1.0) * 100.0
        ),
        degree: None,
        against: "our best method".into(),
        goal: goals.automatic_choice.least_share,
        reached: (!lags.is_empty()).then(|| Estimate {
            value: share(|lag| lag.value),
            low: share(|lag| lag.high),
            high: share(|lag| lag.low),
        }),
        is_share: true,
        counts: true,
    });
    targets
}

fn reached(run: &Run, target: &SpeedTarget, degree: usize) -> Option<(Method, Estimate)> {
    let wanted = |support: &Support| {
        let at = support.cell().map(|cell| (cell.weight, cell.gap));
        support.degree() == degree
            && (target.name.is_none() || target.name == support.name)
            && target.cell.as_ref().is_none_or(|cell| at == Some((cell.weight, cell.gap)))
    };
    let mut contests = run.contests(Unit::new(target.stage, Track::Tuned), target.operation);
    over_fastest_peer(run, contests.find(|one| wanted(&one.support))?)
}
