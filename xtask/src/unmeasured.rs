//! What a run has left unmeasured, and the one command that would measure it.

use anyhow::Result;
use ffr_records::claims::{Verdict, Verdicts};
use ffr_records::{Peer, Peers, ProfileName, RunRecord, Track, Unit, stored};

use crate::run::Run;
use crate::tools::peers;

const AFRESH: &str = "cargo xtask reproduce";

/// One on the paper's claims and one on the library's speed targets, where any is left.
pub fn paragraphs(run: &Run, verdicts: &Verdicts) -> Result<Vec<String>> {
    let record = run.record()?;
    if record.own_manifest {
        return Ok(Vec::new());
    }
    let lacks = |track: Track| {
        Unit::ALL.iter().any(|it| it.track == track && !stored::exists(&run.path(&it.rows_file())))
    };
    let resume = |track| {
        let is_resumable = record.has_current_formats() && record.contenders.is_empty();
        let command = if is_resumable { run.command("reproduce") } else { AFRESH.into() };
        lacks(track).then(|| ("the run is partial".to_owned(), command))
    };
    let paragraph = |what: &str, (reason, command): (String, String)| {
        format!("Not measured: {what}, since {reason}. To measure them:\n  {command}")
    };
    let claims = match verdicts.count(Verdict::NotMeasured) {
        0 => None,
        count => (for_claims(&record).or_else(|| resume(Track::Portable)))
            .map(|remedy| paragraph(&format!("{count} of the paper's claims"), remedy)),
    };
    let targets = for_targets(&record).or_else(|| resume(Track::Tuned));
    let targets = targets.map(|it| {
        paragraph(
            "some or all of our library's speed targets (no claim of the paper needs them)",
            it,
        )
    });
    Ok(claims.into_iter().chain(targets).collect())
}

fn names(peers: &Peers, is_wanting: fn(Option<&Peer>) -> bool) -> Vec<&'static str> {
    let both = [("gf2x", &peers.gf2x), ("NTL", &peers.ntl)];
    both.into_iter().filter(|(_, peer)| is_wanting(peer.as_ref())).map(|it| it.0).collect()
}

/// The reason, and the command.
fn for_claims(record: &RunRecord) -> Option<(String, String)> {
    let portable = &record.tracks.portable;
    let missing = names(&portable.peers, |peer| peer.is_none());
    let command = match missing[..] {
        [] => AFRESH.into(),
        _ => format!("{} && {AFRESH}", peers::install(&missing)),
    };
    let reason = match portable.unfitness() {
        Some(how) => {
            format!("the portable track was built {how}, by flags that you must first take back")
        }
        None if record.profile == ProfileName::Smoke => {
            "a smoke run only tests the pipeline".into()
        }
        None if portable.peers.ntl.is_none() => "the run had no NTL library".into(),
        None => return None,
    };
    Some((reason, command))
}

fn for_targets(record: &RunRecord) -> Option<(String, String)> {
    let weak = names(&record.tracks.tuned.peers, |peer| !peer.is_some_and(Peer::is_full_strength));
    let command = format!("{AFRESH} --profile full");
    if !weak.is_empty() {
        let reason = format!(
            "they need {} built for this CPU, as docs/reviewing.md describes",
            weak.join(" and ")
        );
        return Some((reason, format!("GF2X_PREFIX=DIR NTL_PREFIX=DIR {command}")));
    }
    let is_thinned = matches!(record.profile, ProfileName::Smoke | ProfileName::Quick);
    is_thinned
        .then(|| (format!("a {} run leaves out the longer workloads", record.profile), command))
}
