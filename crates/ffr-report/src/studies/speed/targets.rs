//! This project's speed targets, and whether a run meets them.

use std::fmt;

use ffr_records::claims::targets::AutomaticChoice;
use ffr_records::{Operation, Peer, Racer};
use ffr_stats::Estimate;

use super::aims::{self, Aim, Opponent};
use super::analysis::{Speeds, TunedCell, speed_ups, worst};
use crate::format::{count, list};
use crate::run::Run;
use crate::run::peers::{over_any_peer, over_fastest_rival, peer_name};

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

/// Whether the peers that have `operation` were there, at full strength.
fn peers_count(run: &Run, operation: Operation) -> bool {
    let peers = &run.record.tracks.tuned.peers;
    let [ntl, gf2x] =
        [&peers.ntl, &peers.gf2x].map(|peer| peer.as_ref().map(Peer::is_full_strength));
    // NTL may leave its large products to gf2x.
    (ntl == Some(true) && gf2x != Some(false) || operation.ntl_routine().is_none())
        && (gf2x == Some(true) || operation != Operation::Reduce)
}

fn name(peer: Option<Racer>, operation: Operation) -> String {
    peer.map_or("the fastest peer".into(), |peer| peer_name(peer, operation))
}

pub fn all(Speeds { run, cells }: &Speeds) -> Vec<Target> {
    let (goals, is_wide) = (&run.targets, has_wide_clmul(run));
    let worst_cell = Target {
        work: format!("reduce, the worst of {} supports", count(speed_ups(cells).count())),
        degree: None,
        against: name(worst(cells).map(|(_, peer, _)| peer), Operation::Reduce),
        goal: goals.worst_cell.on_cpu(is_wide),
        reached: speed_ups(cells).reduce(Estimate::min),
        is_share: false,
        counts: peers_count(run, Operation::Reduce),
    };
    let aims = aims::of(run, is_wide).into_iter().map(|aim| judged(run, &aim));
    aims.chain([worst_cell, share_of_good_choices(cells, &goals.automatic_choice)]).collect()
}

fn judged(run: &Run, aim: &Aim) -> Target {
    let operation = aim.target.operation;
    let ratio = match aim.opponent {
        Opponent::Peers => over_any_peer,
        Opponent::Rivals => over_fastest_rival,
    };
    let ratios: Vec<_> =
        aim.contests.iter().filter_map(|it| Some((&it.support, ratio(run, it)?))).collect();
    let worst = ratios.iter().min_by(|(_, a), (_, b)| a.1.value.total_cmp(&b.1.value));
    let method = worst.map(|(_, (method, _))| *method);
    let peers = &run.record.tracks.tuned.peers;
    let is_generic =
        method.and_then(Racer::method).is_some_and(|it| peers.is_generic_specialist(it));
    Target {
        work: match worst.filter(|_| aim.degree.is_none()) {
            Some((support, _)) => {
                format!("{}, the worst of {}: {}", aim.target.work, ratios.len(), support.label())
            }
            None => aim.target.work.clone(),
        },
        degree: aim.degree.or(worst.map(|(support, _)| support.degree())),
        against: match aim.opponent {
            Opponent::Peers => name(method, operation),
            Opponent::Rivals => method.map_or("our best method", Racer::label).into(),
        },
        goal: aim.goal,
        reached: ratios.iter().map(|(_, (_, ratio))| *ratio).reduce(Estimate::min),
        is_share: false,
        counts: aim.opponent == Opponent::Rivals || peers_count(run, operation) && !is_generic,
    }
}

fn share_of_good_choices(cells: &[TunedCell], goal: &AutomaticChoice) -> Target {
    let within = goal.within;
    let lags: Vec<_> = cells.iter().filter_map(|cell| Some(cell.behind_best?.1)).collect();
    let share = |end: fn(&Estimate) -> f64| {
        lags.iter().filter(|lag| end(lag) <= within).count() as f64 / lags.len() as f64
    };
    Target {
        work: format!(
            "supports where the automatic choice is within {:.0}%",
            (within - 1.0) * 100.0
        ),
        degree: None,
        against: "our best method".into(),
        goal: goal.least_share,
        reached: (!lags.is_empty()).then(|| Estimate {
            value: share(|lag| lag.value),
            low: share(|lag| lag.high),
            high: share(|lag| lag.low),
        }),
        is_share: true,
        counts: true,
    }
}

/// As `of 24 judged, 20 are met, 4 not met`, and then why the others were not judged.
/// There is none if nothing was measured.
pub fn tally(run: &Run, all: &[Target]) -> Option<String> {
    let with = |status| all.iter().filter(|target| target.status() == status).count();
    let (weak, absent) = (with(Status::WeakPeer), with(Status::NotMeasured));
    if absent == all.len() || !run.replicates_the_paper {
        return None;
    }
    let be = |count: usize| if count == 1 { "is" } else { "are" };
    let (met, judged) = (with(Status::Met), all.len() - weak - absent);
    let others = [Status::NotMet, Status::Inconclusive].into_iter().filter(|&it| with(it) > 0);
    let verdicts = [format!("of {judged} judged, {met} {} met", be(met))]
        .into_iter()
        .chain(others.map(|status| format!("{} {status}", with(status))));
    let why_absent = match run.record.tracks.tuned.peers.ntl {
        None => "since NTL was absent or the run leaves the work out",
        Some(_) => "since the run leaves the work out",
    };
    let clauses = [
        (judged > 0).then(|| list(verdicts)),
        (weak > 0).then(|| {
            format!(
                "{weak} {} not counted, since a peer was absent or not built for the host",
                be(weak)
            )
        }),
        (absent > 0).then(|| format!("{absent} {} not measured, {why_absent}", be(absent))),
    ];
    Some(Vec::from_iter(clauses.into_iter().flatten()).join("; "))
}
