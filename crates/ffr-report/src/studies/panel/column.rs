//! What the panel keeps of one run.

use std::collections::BTreeMap;

use ffr_records::claims::Judgement;
use ffr_records::panel::{Baseline, Column, Marks};
use ffr_records::{Method, Operation, Peer, Role, Track, Unit};

use crate::run::winners::{WinnerMap, is_barrett};
use crate::run::{Contest, JUDGED, Run, microbenchmark, rabin};
use crate::studies::winners::RowOnset;

pub fn column(run: &Run, claims: &[Judgement]) -> Column {
    let peers = &run.record.tracks.portable.peers;
    let kind = |peer: &Option<Peer>| peer.as_ref().map_or("absent", Peer::kind).to_owned();
    let marks = |claim: &Judgement| {
        let parts = claim.parts.iter().map(|part| part.verdict).collect();
        (claim.id.clone(), Marks { verdict: claim.verdict, parts })
    };
    let is_baseline = |&method: &Method| {
        is_barrett(method) || method == Method::Ntl || method.role() == Role::Variant
    };
    let baselines = Method::ALL.iter().copied().filter(is_baseline);
    let mut baselines: BTreeMap<_, _> = baselines.map(|it| (it, baseline(run, it))).collect();
    baselines.retain(|_, baseline| *baseline != Baseline::default());
    let share = WinnerMap::new(run, Track::Portable, JUDGED).share(is_barrett);
    Column {
        name: run.name.clone(),
        cpu: run.record.host.cpu_name(),
        profile: run.record.profile,
        gf2x: kind(&peers.gf2x),
        ntl: kind(&peers.ntl),
        claims: claims.iter().map(marks).collect(),
        barrett_share: share.map(|share| rounded(share.value)),
        baselines,
    }
}

fn baseline(run: &Run, method: Method) -> Baseline {
    let contests = |unit: Unit, operation| {
        let all = if method.role() == Role::Variant { &run.variants } else { &run.timings };
        let all = all.get(&unit).into_iter().flatten();
        all.filter(move |it| it.operation == operation && it.series.contains_key(&method))
    };
    let over_ffr = |contest: &Contest| {
        let ratio = contest.ratio(method, Method::Ffr, &run.bootstrap)?;
        Some((contest.support.degree(), rounded(ratio.value)))
    };
    let row: Vec<_> = contests(microbenchmark(Track::Portable), Operation::Reduce)
        .filter(|contest| contest.support.cell().is_some_and(|cell| cell.gap == 1))
        .collect();
    let onset = |row: &[&Contest]| {
        let onset = RowOnset::over_ffr(method, row.iter().copied(), &run.bootstrap);
        (row[0].support.degree(), onset.observed.to_string())
    };
    Baseline {
        reduce: row
            .iter()
            .filter(|it| it.support.is_tabulated())
            .filter_map(|it| over_ffr(it))
            .collect(),
        onset: row.chunk_by(|a, b| a.support.degree() == b.support.degree()).map(onset).collect(),
        rabin: contests(rabin(Track::Portable), Operation::Rabin).filter_map(over_ffr).collect(),
    }
}

/// Short decimals read back from JSON as the very same number.
fn rounded(value: f64) -> f64 {
    (value * 1e4).round() / 1e4
}

/// The run's Barrett: over gf2x, or its stand-in.
pub fn barrett(column: &Column) -> Option<&Baseline> {
    column.baselines.iter().find_map(|(&method, baseline)| is_barrett(method).then_some(baseline))
}
