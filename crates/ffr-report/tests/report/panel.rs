//! A reference run with others beside it.

use std::fs;

use ffr_records::claims::Verdict;
use ffr_records::panel::{Column, Panel};
use ffr_records::{Layout, Method, Operation};
use ffr_report::Outputs;
use tempfile::TempDir;

use crate::made_up::{Call, MadeUp};
use crate::outputs::{render, text};
use crate::reading::assert_sound;
use crate::{GRID, ONLINE, RABIN};

/// A run on this CPU, whose gf2x is generic unless `is_sse2`.
fn run(cpu: &str, is_sse2: bool, skew: fn(&Call) -> f64) -> TempDir {
    let folder = MadeUp { skew, trials: 1, ..MadeUp::only(&[GRID, ONLINE, RABIN]) }.write();
    let path = folder.path().join(Layout::RUN_RECORD);
    let record = fs::read_to_string(&path).unwrap().replace("Made-up CPU", cpu);
    let kind = format!("carryless: false\n        sse2: {is_sse2}");
    fs::write(path, record.replace("carryless: false", &kind)).unwrap();
    folder
}

pub fn slow_gf2x(call: &Call) -> f64 {
    let is_gf2x =
        [Method::BarrettGf2x, Method::Gf2xUnpooled, Method::Gf2xPadded].contains(&call.method);
    if is_gf2x && call.task.operation != Operation::Setup { 3.0 } else { 1.0 }
}

fn slow_online(call: &Call) -> f64 {
    if call.method == Method::FfrOnline { 1.1 } else { 1.0 }
}

pub fn row<'a>(outputs: &'a Outputs, snippet: &str, start: &str) -> &'a str {
    let table = text(outputs, &format!("derived/snippets/{snippet}.md"));
    table.lines().find_map(|line| line.strip_prefix(start)).expect(table)
}

#[test]
fn each_claim_is_traced_to_what_its_verdict_follows() {
    // Barrett is slow over the generic gf2x, and online FFR on the second CPU.
    let reference = run("A", false, slow_gf2x);
    let others = [
        ("sse2", run("A", true, |_| 1.0)),
        ("second-cpu", run("B", false, |call| slow_gf2x(call) * slow_online(call))),
    ];
    let panel = others.each_ref().map(|(name, it)| (name.to_string(), Layout::of_run(it.path())));
    let outputs = ffr_report::render_reference(&Layout::of_run(reference.path()), &panel).unwrap();
    let columns = "our code, 1 run (SSE2 gf2x) | our code, 2 runs (generic gf2x) | Our code |";
    assert_eq!(row(&outputs, "panel", "| Claim | "), columns);
    for (claim, verdicts) in [
        ("The size of the gain in Rabin's test", "meets | misses | depends on gf2x"),
        ("Online FFR approaches planned FFR", "meets | meets in 1, misses in 1 | varies by run"),
        ("Barrett's setup outgrows FFR's", "meets | meets | holds in all"),
        ("The validation suites pass", "no data | no data | not measured"),
    ] {
        assert_eq!(row(&outputs, "panel", &format!("| {claim} | ")), format!("{verdicts} |"));
    }
    // At m = 128 the model's FFR takes 90 ns and its Barrett 255. The SSE2 run is the nearest.
    for (name, ratio) in [("our code, 1 run", "2.83"), ("one word more", "5.67")] {
        assert!(
            row(&outputs, "panel-ratios", &format!("|  | {name} | SSE2 | ")).starts_with(ratio)
        );
    }
    for name in ["figures/panel", "figures/panel-ratios"] {
        assert_sound(
            name,
            text(&outputs, &format!("{name}.svg")),
            &outputs[&format!("{name}.pdf")],
        );
    }

    // Any other run stands apart from its kind.
    let mine = run("A", false, slow_online);
    fs::write(mine.path().join(Layout::PANEL), &outputs[Panel::FILE]).unwrap();
    let outputs = ffr_report::render(&Layout::of_run(mine.path())).unwrap();
    assert_eq!(
        row(&outputs, "panel", "| Claim | "),
        format!("this run (generic gf2x) | {columns}")
    );
    assert!(row(&outputs, "panel", "| The size of the gain").ends_with("| varies by run |"));

    // One that merely leaves a claim open does not count against it.
    let unsure = |call: &Call| match (call.method, call.task.operation) {
        (Method::BarrettGf2x, Operation::Rabin) => {
            [0.01, 1.0, 1.0, 1.0, 100.0][call.trial as usize]
        }
        _ => 1.0,
    };
    let unsure = MadeUp { skew: unsure, ..MadeUp::only(&[RABIN]) }.write();
    fs::copy(mine.path().join(Layout::PANEL), unsure.path().join(Layout::PANEL)).unwrap();
    let outputs = ffr_report::render(&Layout::of_run(unsure.path())).unwrap();
    assert!(row(&outputs, "panel", "| FFR makes Rabin's").ends_with("| holds or is open |"));

    fs::write(mine.path().join(Layout::PANEL), r#"{"version": 2}"#).unwrap();
    let refusal = ffr_report::judge(&Layout::of_run(mine.path()), None).unwrap_err().to_string();
    assert!(refusal.contains("panel.json: panel format version 2 is newer"), "{refusal}");
}

#[test]
fn any_number_of_runs_share_a_column_and_each_keeps_its_note() {
    let mine = MadeUp { skew: slow_gf2x, trials: 1, ..MadeUp::only(&[GRID]) }.write();
    let (layout, path) = (Layout::of_run(mine.path()), mine.path().join(Layout::PANEL));
    fs::write(&path, &ffr_report::render(&layout).unwrap()[Panel::FILE]).unwrap();
    let own = Panel::read(&path).unwrap().columns.remove(0);
    let mut others =
        Vec::from_iter((1..=40).map(|it| Column { name: format!("run-{it}"), ..own.clone() }));
    others[39].note = Some("It rained.".into());
    others[0].baselines.get_mut(&Method::BarrettGf2x).unwrap().reduce.insert(128, 7.0);
    // A miss in some runs and an open verdict in the others is still no run that meets the claim.
    others[1].claims.get_mut("barrett-ratio").unwrap().verdict = Verdict::Inconclusive;
    // Earlier releases judged the crossover by another fit.
    others[2].fits = None;
    others[2].claims.get_mut("crossover-model").unwrap().verdict = Verdict::NotReproduced;
    fs::write(&path, Panel::new(others).to_json().unwrap()).unwrap();

    let outputs = ffr_report::render(&layout).unwrap();
    assert_eq!(
        row(&outputs, "panel", "| Claim | "),
        "this run (generic gf2x) | our code, 40 runs (generic gf2x) | Our code |"
    );
    assert!(
        row(&outputs, "sides", "|  | our code, 40 runs | generic | ").starts_with("7.00–8.50 |")
    );
    assert!(
        row(&outputs, "panel", "| Barrett over FFR")
            .ends_with("misses in 39, open in 1 | holds in no run |")
    );
    assert!(!row(&outputs, "panel", "| The fitted model").contains("misses"));
    assert!(row(&outputs, "panel-runs", "| run-40 |").ends_with("| It rained. |"));
    for name in ["figures/panel", "figures/panel-ratios"] {
        assert_sound(
            name,
            text(&outputs, &format!("{name}.svg")),
            &outputs[&format!("{name}.pdf")],
        );
    }
}

#[test]
fn the_variants_change_nothing_but_the_panel() {
    let with = |skew| render(MadeUp { skew, trials: 1, ..MadeUp::only(&[GRID, RABIN]) });
    let usual = with(|_| 1.0);
    let fastest = with(|call| if call.method == Method::Gf2xPadded { 0.01 } else { 1.0 });
    let changed = Vec::from_iter(usual.keys().filter(|&name| usual[name] != fastest[name]));
    assert!(
        !changed.is_empty() && changed.iter().all(|name| name.contains("panel")),
        "{changed:?}"
    );
}
