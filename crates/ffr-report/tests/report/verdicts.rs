//! Each claim under data that supports it, contradicts it, leaves it open, or is absent.

use std::fs;

use ffr_records::claims::Verdict::{Inconclusive, NotMeasured, NotReproduced, Reproduced};
use ffr_records::claims::{Direction, Judgement, Verdict, Verdicts};
use ffr_records::{Layout, Method, Operation, ProfileName};

use crate::made_up::{Call, MadeUp};
use crate::{COST_MODEL, GRID, ONLINE, RABIN};

pub const TIMED: [&str; 12] = [
    "three-regions",
    "onset",
    "onset-ranges",
    "crossover-model",
    "barrett-ratio",
    "work-predicts-time",
    "setup",
    "online",
    "one-use",
    "rabin-direction",
    "rabin-size",
    "chain-share",
];

pub fn judge(run: MadeUp) -> Verdicts {
    ffr_report::judge(&Layout::of_run(run.write().path()), None).unwrap()
}

pub fn claim<'a>(verdicts: &'a Verdicts, id: &str) -> &'a Judgement {
    verdicts.claims.iter().find(|claim| claim.id == id).unwrap()
}

#[track_caller]
pub fn assert_all(verdicts: &Verdicts, ids: &[&str], expected: Verdict) {
    for id in ids {
        assert_eq!(claim(verdicts, id).verdict, expected, "{}", claim(verdicts, id));
    }
}

fn scale(call: &Call, method: Method, factor: f64) -> f64 {
    if call.method == method { factor } else { 1.0 }
}

#[test]
fn a_run_that_behaves_as_the_paper_says_reproduces_every_claim() {
    let verdicts = judge(MadeUp::only(&[COST_MODEL, GRID, ONLINE, RABIN]));
    assert!(verdicts.all_reproduced(), "{verdicts}");
    assert_eq!(verdicts.claims.len(), 16);
    assert!(verdicts.claims.iter().all(|claim| !claim.source.is_empty() && claim.miss.is_none()));
}

#[test]
fn the_paired_rule_judges_a_steady_run_too() {
    let skew = |call: &Call| 1.0 + f64::from(call.trial) / 50.0;
    let verdicts = judge(MadeUp { skew, ..MadeUp::only(&[GRID]) });
    let regions = claim(&verdicts, "three-regions");
    let beside = regions.beside.as_ref().unwrap();
    assert_eq!((regions.verdict, beside.verdict), (Reproduced, Inconclusive));
    assert_eq!(beside.statistic, "the paper's rule");
}

#[test]
fn undecided_cells_count_against_a_verdict() {
    // Barrett's time swings a thousandfold on the middle weights, which are most of the grid. The
    // decided cells alone would still show three regions.
    let skew = |call: &Call| match call.task.support.modulus.weight() {
        5..=513 => {
            scale(call, Method::BarrettGf2x, [1e-3, 1.0, 1.0, 1.0, 1e3][call.trial as usize])
        }
        _ => 1.0,
    };
    let verdicts = judge(MadeUp { skew, ..MadeUp::only(&[GRID]) });
    assert_all(
        &verdicts,
        &["three-regions", "onset", "onset-ranges", "crossover-model"],
        Inconclusive,
    );
    let by_the_papers_rule = claim(&verdicts, "three-regions").beside.as_ref().unwrap();
    assert_eq!(by_the_papers_rule.verdict, Reproduced);
}

#[test]
fn contrary_data_is_not_reproduced() {
    // Barrett is twenty times as fast, its setup is constant, and the baselines of the other
    // studies gain as well.
    let skew = |call: &Call| match (call.method, call.task.operation) {
        (Method::BarrettGf2x, Operation::Setup) => 100.0 / call.degree() as f64,
        (Method::BarrettGf2x, _) => 0.05,
        (Method::FfrOnline, _) => 10.0,
        _ => 1.0,
    };
    let run = MadeUp::only(&[COST_MODEL, GRID, ONLINE, RABIN]);
    let verdicts = judge(MadeUp { skew, chain_share: 0.8, failing_suite: "f3-random", ..run });
    let unaffected = ["crossover-model", "work-predicts-time"];
    let affected: Vec<_> = TIMED.into_iter().filter(|id| !unaffected.contains(id)).collect();
    assert_all(&verdicts, &affected, NotReproduced);
    assert_all(&verdicts, &["suites"], NotReproduced);
    assert_all(&verdicts, &unaffected, Reproduced);
    for id in affected {
        let size = &claim(&verdicts, id).miss.as_ref().unwrap().size;
        let has_place = size.starts_with("at m = ") || size.starts_with("for ");
        assert!(has_place && size.ends_with(" the paper's"), "{id}: {size}");
    }
    for id in ["three-regions", "onset", "onset-ranges", "barrett-ratio", "rabin-size"] {
        assert_eq!(claim(&verdicts, id).miss.as_ref().unwrap().direction, Direction::AgainstFfr);
    }
}

#[test]
fn times_that_ignore_the_work_fail_the_models() {
    let skew =
        |call: &Call| scale(call, Method::Ffr, 1.0 + (call.task.support.seed % 2) as f64 * 200.0);
    let run =
        MadeUp { skew, failing_suite: "corpus-geometry", ..MadeUp::only(&[COST_MODEL, GRID]) };
    assert_all(
        &judge(run),
        &["crossover-model", "work-predicts-time", "depth-and-work"],
        NotReproduced,
    );
}

#[test]
fn wide_intervals_are_inconclusive() {
    let skew =
        |call: &Call| scale(call, Method::Ffr, [0.01, 1.0, 1.0, 1.0, 100.0][call.trial as usize]);
    let verdicts = judge(MadeUp { skew, ..MadeUp::only(&[GRID, ONLINE, RABIN]) });
    let by_medians = ["work-predicts-time", "chain-share"];
    let open: Vec<_> = TIMED.into_iter().filter(|id| !by_medians.contains(id)).collect();
    assert_all(&verdicts, &open, Inconclusive);
    assert_all(&verdicts, &by_medians, Reproduced);
}

#[test]
fn a_drifting_run_is_judged_by_the_paired_rule_with_the_papers_beside() {
    let slowdown = |trial| 1.0 + f64::from(trial) / 4.0;
    let verdicts = judge(MadeUp { slowdown, ..MadeUp::only(&[GRID, ONLINE, RABIN]) });
    assert_all(&verdicts, &TIMED, Reproduced);
    let beside = claim(&verdicts, "three-regions").beside.as_ref().unwrap();
    assert_eq!((beside.verdict, beside.ours[0].as_str()), (Inconclusive, "none decided"));
}

#[test]
fn what_a_run_lacks_is_not_measured_with_its_reason() {
    let empty = judge(MadeUp::only(&[]));
    assert_all(&empty, &TIMED, NotMeasured);
    assert_all(&empty, &["suites", "depth-and-work"], NotMeasured);
    assert_eq!(claim(&empty, "online").notes[0], "The run has not measured online-portable.");

    let smoke = judge(MadeUp { profile: ProfileName::Smoke, ..MadeUp::default() });
    assert_all(&smoke, &TIMED, NotMeasured);
    assert_all(&smoke, &["corpus", "suites", "threshold-arithmetic"], Reproduced);
}

#[test]
fn a_users_grid_says_nothing_about_the_paper() {
    let corpus = Some("schema: 1\ngrids: [{degrees: [128, 512], weights: [3, 4, 9]}]\n");
    let verdicts = judge(MadeUp { corpus, ..MadeUp::default() });
    assert_all(&verdicts, &TIMED, NotMeasured);
    assert_all(&verdicts, &["corpus"], NotMeasured);
}

#[test]
fn a_new_row_of_the_manifest_is_judged_like_the_others() {
    let folder = MadeUp::only(&[RABIN]).write();
    let layout = Layout::of_run(folder.path());
    let row = "\n  - { id: new, title: New, ratio: { time_of: ntl, over: barrett }, operation: rabin, at_least: 1 }\n";
    fs::write(
        layout.path(Layout::CLAIMS),
        fs::read_to_string(layout.path(Layout::CLAIMS)).unwrap() + row,
    )
    .unwrap();
    let verdicts = ffr_report::judge(&layout, None).unwrap();
    // In the paper NTL takes 2.31 and Barrett 3.76 times FFR's time at m = 512.
    let new = claim(&verdicts, "new");
    assert_eq!(
        (verdicts.claims.len(), new.verdict, &new.parts[0].ours[..5]),
        (17, NotReproduced, "0.614")
    );
}

#[test]
fn the_counts_and_the_arithmetic_can_fail() {
    let folder = MadeUp::only(&[COST_MODEL]).write();
    let layout = Layout::of_run(folder.path());
    let mut text = fs::read_to_string(layout.path(Layout::CLAIMS)).unwrap();
    for (right, wrong) in [("1096", "1097"), ("299592", "299593"), ("work: 26356", "work: 20000")] {
        text = text.replace(right, wrong);
    }
    fs::write(layout.path(Layout::CLAIMS), text).unwrap();
    let verdicts = ffr_report::judge(&layout, None).unwrap();
    assert_all(&verdicts, &["corpus", "suites", "threshold-arithmetic"], NotReproduced);
}
