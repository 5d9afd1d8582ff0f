//! What a reader should hold against a run.

use ffr_records::contender::Contender;
use ffr_records::{DRIFT_LIMIT, Method, Operation, Peer, Shard, Stage, Track, UNAVAILABLE};

use crate::format::{list, range};
use crate::run::winners::{Outcome, WinnerMap};
use crate::run::{COST_MODEL, ProbeSpread, Run};

const PAPERS_TRIALS: u32 = 31;
/// A map with a greater share of undecided cells is a weak one.
const MOST_UNDECIDED: f64 = 0.05;

/// One sentence for each weakness that the records show.
pub fn of(run: &Run, map: &WinnerMap) -> Vec<String> {
    [spoiling(run), coverage(run), drift(run), undecided(map), policy(run), source(run), peers(run)]
        .concat()
}

/// The sentences on what makes its numbers wrong, and not only coarse.
pub fn spoiling(run: &Run) -> Vec<String> {
    [crowding(run), builds(run), stand_ins(run)].concat()
}

fn stand_ins(run: &Run) -> Vec<String> {
    let sentence = |contender: &Contender| {
        let (name, how) = (&contender.name, contender.unfitness()?);
        Some(format!(
            "The stand-in {name} was built {how}, but the paper's claims are about optimised scalar code."
        ))
    };
    run.record.contenders.iter().filter_map(sentence).collect()
}

fn crowding(run: &Run) -> Vec<String> {
    let units: Vec<_> = run.crowded_units().collect();
    Vec::from_iter(range(units.iter().map(|it| it.1), |share| format!("{:.0}%", 100.0 * share)).map(|shares| {
        format!(
            "CPU {} was shared or throttled: the timed thread was kept off it for {shares} of the time in {}. Ratios may be far off; measure again with a core to itself and no CPU quota.",
            run.record.host.affinity,
            list(units.iter().map(|it| it.0))
        )
    }))
}

fn builds(run: &Run) -> Vec<String> {
    let of_track = |&track: &Track| {
        let build = run.record.tracks.get(track);
        let flags =
            build.unusual_flags().filter(|_| run.timings.keys().any(|it| it.track == track))?;
        Some(match (track, build.unfitness()) {
            (Track::Portable, Some(how)) => format!(
                "The portable track was built {how} ({flags}), which voids its timed claims."
            ),
            _ => format!(
                "The {track} track was not built as the project builds it ({flags}), so its times are not those of our usual binaries."
            ),
        })
    };
    Track::ALL.iter().filter_map(of_track).collect()
}

fn coverage(run: &Run) -> Vec<String> {
    let mut found = Vec::new();
    let (profile, trials) = (run.record.profile, run.plan.profile().trials);
    let planned = run.plan.tasks(Stage::Microbenchmark, Shard::WHOLE);
    let cells = planned.filter(|it| it.operation == Operation::Reduce && it.support.name.is_none());
    let (cells, all) = (cells.count(), run.corpus.cells().len());
    if cells < all {
        found
            .push(format!("The {profile} profile measures {cells} of the manifest's {all} cells."));
    }
    if trials.get() < PAPERS_TRIALS {
        found.push(format!(
            "The {profile} profile takes {trials} trials, and the paper {PAPERS_TRIALS}."
        ));
    }
    let series = run.timings.values().flatten().flat_map(|contest| contest.series.values());
    let short: Vec<_> =
        series.map(|it| it.trials.len()).filter(|&it| it < trials.get() as usize).collect();
    found.extend(short.iter().min().map(|fewest| {
        format!(
            "{} series have fewer than {trials} trials, and the shortest has {fewest}; their intervals are coarser.",
            short.len()
        )
    }));
    let mut absent = Vec::new();
    for unit in run.plan.units() {
        let planned = run.plan.tasks(unit.stage, Shard::WHOLE).count();
        match run.timings.get(&unit).map(Vec::len) {
            None if unit == COST_MODEL && run.checks.is_some() => {}
            None => absent.push(unit.to_string()),
            Some(measured) if measured < planned => {
                found.push(format!("{unit} holds {measured} of its {planned} planned tasks."));
            }
            Some(_) => {}
        }
    }
    if !absent.is_empty() {
        found.push(format!("The run is partial: it lacks {}.", absent.join(", ")));
    }
    found
}

fn drift(run: &Run) -> Vec<String> {
    let sentence = |during: &str, spread: ProbeSpread| {
        let ratio = spread.ratio();
        spread.is_drifting().then(|| format!("The host's speed drifted{during}: the probe's p90/p10 is {ratio:.2}, above {DRIFT_LIMIT}."))
    };
    if let Some(whole) = run.probe_spread.and_then(|spread| sentence("", spread)) {
        return vec![whole];
    }
    // A run that is steady as a whole may not be in every stage.
    let of_unit = |(unit, probes)| sentence(&format!(" during {unit}"), ProbeSpread::of(probes)?);
    run.probes.iter().filter_map(of_unit).collect()
}

fn undecided(map: &WinnerMap) -> Vec<String> {
    let (open, all) = (map.cells.len() - map.count(Outcome::Unique), map.cells.len());
    Vec::from_iter(
        (open as f64 > MOST_UNDECIDED * all as f64).then(|| {
            format!("The paired rule leaves {open} of the {all} portable cells undecided.")
        }),
    )
}

fn policy(run: &Run) -> Vec<String> {
    let (host, mut found) = (&run.record.host, Vec::new());
    let policy = &host.policy;
    if policy.turbo == "enabled" {
        found.push("Turbo was enabled, so the clock rate could follow the load.".into());
    }
    if !["performance", UNAVAILABLE].contains(&policy.governor.as_str()) {
        found.push(format!("The frequency governor was {}, not performance.", policy.governor));
    }
    let settings = [("governor", &policy.governor), ("turbo state", &policy.turbo)];
    let hidden = settings.iter().filter(|(_, value)| *value == UNAVAILABLE);
    let hidden: Vec<_> = hidden.map(|&(name, _)| name).collect();
    if !hidden.is_empty() {
        found.push(format!("The host does not expose its {}.", hidden.join(" or its ")));
    }
    if host.affinity.parse::<u32>().is_err() {
        found.push(format!("The timed process was not pinned to one CPU: {}.", host.affinity));
    }
    for (unit, sessions) in &run.sessions {
        let changes = sessions.iter().filter(|session| !session.policy_changed.is_empty());
        found.extend(changes.map(|session| {
            format!("The frequency policy changed during {unit}: {}.", session.policy_changed)
        }));
    }
    let unlike = run.record.unlike_shards.iter();
    found.extend(unlike.map(|difference| format!("Unlike hosts were merged: {difference}.")));
    found
}

fn source(run: &Run) -> Vec<String> {
    let dirty_session = run.sessions.values().flatten().any(|session| session.dirty == "true");
    let source = &run.record.source;
    if source.commit.is_none() {
        let reason = source.unknown_because.as_ref().map(|reason| format!(": {reason}"));
        vec![format!("No commit is recorded{}.", reason.unwrap_or_default())]
    } else if source.dirty == Some(true) || dirty_session {
        vec!["The source tree had uncommitted changes.".into()]
    } else {
        Vec::new()
    }
}

fn peers(run: &Run) -> Vec<String> {
    let mut found = Vec::new();
    let is_measured = |track: Track| run.timings.keys().any(|unit| unit.track == track);
    for &track in Track::ALL.iter().filter(|&&track| is_measured(track)) {
        let peers = &run.record.tracks.get(track).peers;
        let named = |test: fn(Option<&Peer>) -> bool| {
            let both = [("gf2x", &peers.gf2x), ("NTL", &peers.ntl)];
            let names = both.iter().filter(|(_, peer)| test(peer.as_ref())).map(|&(name, _)| name);
            Some(names.collect::<Vec<_>>().join(" and ")).filter(|names| !names.is_empty())
        };
        let missing = named(|peer| peer.is_none());
        found.extend(missing.map(|names| format!("The {track} track ran without {names}.")));
        if peers.ntl.as_ref().is_some_and(Peer::lacks_gf2x) {
            found.push(format!("The {track} track's NTL was built without NTL_GF2X_LIB, so its long products are far slower than they can be."));
        }
        found.extend(match track {
            Track::Portable => named(|peer| peer.is_some_and(|peer| peer.carryless)).map(|names| {
                format!("The portable track set scalar methods against a carry-less build of {names}.")
            }),
            Track::Tuned => named(|peer| peer.is_some_and(|peer| !peer.carryless)).map(|names| {
                format!(
                    "The tuned track's build of {names} lacks carry-less multiplication, which flatters our speed-ups."
                )
            }),
        });
    }
    let mut contests = run.timings.values().flatten();
    if contests.any(|contest| contest.series.contains_key(&Method::BarrettPortable)) {
        found.push("Barrett ran on our portable multiplier, where the paper uses gf2x.".into());
    }
    if !run.record.has_fair_inputs() {
        found.push("Half of the inputs had degree 2m − 1, which no product has and which sends NTL down a slower path. That flatters our speed-ups over NTL in one reduction.".into());
    }
    if is_measured(Track::Tuned) && run.record.tracks.tuned.backend == "portable" {
        found.push("The tuned track ran on the portable back end, without vector code.".into());
    }
    found
}
