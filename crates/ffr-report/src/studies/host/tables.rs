//! Tables about the run itself: its host, its builds and its drift.

use ffr_records::{Layout, Method, Peer, RunRecord, Track, UNAVAILABLE};
use ffr_stats::median;

use super::DRIFT;
use crate::document::{Table, medians_file};
use crate::format;
use crate::format::{count, duration, or_absent, percent, ratio};
use crate::run::winners::{Outcome, WinnerMap};
use crate::run::{Basis, ONLINE, ProbeSpread, Run, microbenchmark};
use crate::studies::winners::winners_file;

fn peer(peer: Option<&Peer>) -> String {
    peer.map_or("absent".into(), |peer| {
        format!("{}, {} ({}, SHA-256 {:.12})", peer.version, peer.kind(), peer.path, peer.sha256)
    })
}

/// What the record says, as labels and values.
pub fn facts(record: &RunRecord) -> Vec<(String, String)> {
    let (host, source) = (&record.host, &record.source);
    let dirty = if source.dirty == Some(true) { " with uncommitted changes" } else { "" };
    let memory = format::bytes(host.memory_mib.saturating_mul(1 << 20));
    let mut facts = Vec::from(
        [
            ("Profile", record.profile.to_string()),
            ("Created", record.created.clone()),
            ("Commit", format!("{}{dirty}", source.commit.as_deref().unwrap_or(UNAVAILABLE))),
            ("CPU", host.cpu_name()),
            ("CPU details", host.cpu.as_ref().map_or("not recorded".into(), ToString::to_string)),
            (
                "Machine",
                format!("{}, {} logical CPUs, {memory}", host.architecture, host.logical_cpus),
            ),
            ("System", format!("{}, kernel {}", host.system, host.kernel)),
            ("Timed on CPU", host.affinity.clone()),
            ("Frequency policy", host.policy.to_string()),
            ("Shards", record.shards.len().max(1).to_string()),
        ]
        .map(|(label, value)| (label.to_owned(), value)),
    );
    for &track in Track::ALL {
        let build = record.tracks.get(track);
        let of_track = [
            ("Compiler", build.compiler.clone()),
            ("Flags", build.flags.clone()),
            ("Binary SHA-256", build.binary_sha256.clone()),
            ("Back end", build.backend.clone()),
            ("gf2x", peer(build.peers.gf2x.as_ref())),
            ("NTL", peer(build.peers.ntl.as_ref())),
        ];
        facts.extend(of_track.map(|(label, value)| (format!("{label}, {track}"), value)));
        let specialists = build.peers.specialists.iter();
        facts.extend(specialists.map(|it| (format!("Specialist, {track}"), it.to_string())));
    }
    facts
}

pub fn host(run: &Run) -> Table {
    let table =
        Table::new("The host and the builds.", ["Item", "Recorded"]).data([Layout::RUN_RECORD]);
    let rows = facts(&run.record).into_iter().map(|(label, value)| vec![label, value]).collect();
    Table { rows, verbatim: Some(1), ..table }
}

pub fn drift(run: &Run) -> Table {
    let caption = "The probe, stage by stage. A trial is disturbed if the timed thread was kept off its CPU for over a tenth of it. The last column is for how much of the time another thread of the same core was at work, where the host shows one.";
    let header =
        ["Stage", "trials", "p10", "median", "p90", "p90/p10", "disturbed", "sibling busy"];
    let mut table = Table::new(caption, header).data([DRIFT]);
    for (label, trials, spread) in run.probe_spreads() {
        let times = [spread.p10, spread.median, spread.p90].map(duration);
        let unit = run.probes.keys().copied().find(|unit| unit.to_string() == label);
        let last = [
            format::ratio(spread.ratio()),
            or_absent(unit.and_then(|it| run.disturbance(it)).map(|it| count(it.disturbed))),
            or_absent(unit.and_then(|it| run.sibling_share(it)).map(percent)),
        ];
        table.row([label, count(trials)].into_iter().chain(times).chain(last));
    }
    table
}

/// Scalar FFR is timed on both tracks, so its spread shows what the host did during each.
pub fn steadiness(run: &Run) -> Table {
    let files = |&track: &Track| [medians_file(microbenchmark(track)), winners_file(track).into()];
    let mut table = Table::new(
        "Steadiness of the two grids. Both tracks time the same FFR on the same moduli. A time's half-width is half the width of its 95% interval, as a share of the time; the table gives the median over the moduli. The paper's rule calls a cell timing-unstable if the half-width of any method is above 1%.",
        ["Track", "probe p90/p10", "FFR's half-width", "timing-unstable", "cells"],
    )
    .data([DRIFT.to_owned()].into_iter().chain(Track::ALL.iter().flat_map(files)));
    for &track in Track::ALL {
        let map = WinnerMap::new(run, track, Basis::Recorded);
        let medians =
            map.cells.iter().filter_map(|it| it.contest.median(Method::Ffr, Basis::Recorded));
        let Some(half_width) = median(medians.map(|it| it.half_width())) else { continue };
        let probe = run.probes.get(&microbenchmark(track)).and_then(ProbeSpread::of);
        table.row([
            track.to_string(),
            or_absent(probe.map(|probe| ratio(probe.ratio()))),
            percent(half_width),
            count(map.count(Outcome::TimingUnstable)),
            count(map.cells.len()),
        ]);
    }
    table
}

pub fn families(map: &WinnerMap) -> Table {
    let mut table = Table::new(
        "The compared methods. The last two columns count the moduli on which each was timed. Online FFR works without a plan. The dense map multiplies by a stored matrix.",
        ["Method", "Applies to", "Role", "The paper", "This run"],
    )
    .data([medians_file(microbenchmark(Track::Portable)), medians_file(ONLINE)]);
    let barrett = map.cells.first().and_then(|entry| entry.contest.barrett());
    for (method, applies, role) in [
        (Method::Ffr, "every modulus", "races in Figure 1"),
        (Method::FfrOnline, "every modulus", "compared with FFR only"),
        (Method::Serial, "every modulus", "races in Figure 1"),
        (barrett.unwrap_or(Method::BarrettGf2x), "every modulus", "races in Figure 1"),
        (Method::LopezDahab, "m > 64 and Δmin ≥ 64", "races in Figure 1"),
        (Method::Dense, "a matrix of at most 64 MiB", "timed on a few moduli"),
    ] {
        let timed = match method {
            Method::FfrOnline => map.run.with_setup(ONLINE).count(),
            _ => map.timed(method),
        };
        let papers = &map.run.criteria.models.corpus;
        let papers = match method {
            Method::FfrOnline => count(papers.online),
            Method::Serial => count(papers.with_serial),
            Method::LopezDahab | Method::Dense => "not stated".into(),
            _ => count(papers.supports),
        };
        table.row([method.label().into(), applies.into(), role.into(), papers, count(timed)]);
    }
    table
}
