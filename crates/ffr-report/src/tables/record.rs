//! Tables about the run itself: its host, its builds and its drift.

use ffr_records::{Layout, Peer, RunRecord, Track, UNAVAILABLE};

use crate::files;
use crate::format::{self, count, duration};
use crate::markup::Table;
use crate::run::{DRIFT_LIMIT, Run};

fn peer(peer: Option<&Peer>) -> String {
    peer.map_or("absent".into(), |peer| {
        let build = if peer.carryless { "carry-less" } else { "generic" };
        format!("{}, {build} ({})", peer.version, peer.path)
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
            ("CPU", host.cpu_model.clone()),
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
    let caption = format!(
        "The probe, stage by stage. The run drifts if p90/p10 over the whole of it is above {DRIFT_LIMIT}."
    );
    let header = ["Stage", "trials", "p10", "median", "p90", "p90/p10"];
    let mut table = Table::new(caption, header).data([files::DRIFT]);
    for (label, trials, spread) in run.probe_spreads() {
        let times = [spread.p10, spread.median, spread.p90].map(duration);
        table.row(
            [label, count(trials)].into_iter().chain(times).chain([format::ratio(spread.ratio())]),
        );
    }
    table
}
