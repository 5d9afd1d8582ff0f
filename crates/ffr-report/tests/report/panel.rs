//! A reference run with others beside it.

use std::fs;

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
    for (claim, verdicts) in [
        ("The size of the gain in Rabin's test", "misses | meets | misses | follows the build"),
        ("Online FFR approaches planned FFR", "meets | meets | misses | follows the CPU"),
        ("Barrett's setup outgrows FFR's", "meets | meets | meets | holds in all"),
        ("The validation suites pass", "no data | no data | no data | not measured"),
    ] {
        assert_eq!(row(&outputs, "panel", &format!("| {claim} | ")), format!("{verdicts} |"));
    }
    // At m = 128 the model's FFR takes 90 ns and its Barrett 255. The SSE2 run is the nearest.
    for (name, ratio) in [("reference", "8.50"), ("sse2", "2.83"), ("sse2, one word more", "5.67")]
    {
        assert!(row(&outputs, "panel-ratios", &format!("|  | {name} | ")).starts_with(ratio));
    }
    assert!(!text(&outputs, "derived/snippets/panel-ratios.md").contains("reference, one word"));
    for name in ["figures/panel", "figures/panel-ratios"] {
        assert_sound(
            name,
            text(&outputs, &format!("{name}.svg")),
            &outputs[&format!("{name}.pdf")],
        );
    }

    // A like run that disagrees leaves neither the build nor the CPU to blame.
    let mine = run("A", false, slow_online);
    fs::write(mine.path().join(Layout::PANEL), &outputs[Panel::FILE]).unwrap();
    let outputs = ffr_report::render(&Layout::of_run(mine.path())).unwrap();
    assert_eq!(
        row(&outputs, "panel", "| Claim | "),
        "this run | reference | sse2 | second-cpu | Our code |"
    );
    assert!(row(&outputs, "panel", "| Online FFR approaches").ends_with("| varies by run |"));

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
    let refusal = ffr_report::judge(&Layout::of_run(mine.path())).unwrap_err().to_string();
    assert!(refusal.contains("panel.json: panel format version 2 is newer"), "{refusal}");
}

#[test]
fn the_figures_say_when_they_have_no_room_for_every_run() {
    let mine = MadeUp { trials: 1, ..MadeUp::only(&[GRID]) }.write();
    let (layout, path) = (Layout::of_run(mine.path()), mine.path().join(Layout::PANEL));
    let alone = ffr_report::render(&layout).unwrap();
    assert!(!text(&alone, "paper/floats.tex").contains("Only the first"));

    fs::write(&path, &alone[Panel::FILE]).unwrap();
    let own = Panel::read(&path).unwrap().columns.remove(0);
    let others = (1..=16).map(|number| Column { name: format!("run-{number}"), ..own.clone() });
    fs::write(&path, Panel::new(others.collect()).to_json().unwrap()).unwrap();
    let outputs = ffr_report::render(&layout).unwrap();
    let note = "Only the first 16 of 17 runs are drawn.";
    assert_eq!(text(&outputs, "paper/floats.tex").matches(note).count(), 2);
    assert!(row(&outputs, "panel", "| Claim | ").ends_with("run-15 | run-16 | Our code |"));
    for name in ["figures/panel", "figures/panel-ratios"] {
        let svg = text(&outputs, &format!("{name}.svg"));
        assert!(svg.contains("run-15") && !svg.contains("run-16"));
        assert_sound(name, svg, &outputs[&format!("{name}.pdf")]);
    }
}

#[test]
fn the_variants_change_nothing_but_the_panel() {
    let with = |skew| render(MadeUp { skew, trials: 1, ..MadeUp::only(&[GRID, RABIN]) });
    let usual = with(|_| 1.0);
    let fastest = with(|call| if call.method == Method::Gf2xPadded { 0.01 } else { 1.0 });
    let changed = usual.keys().filter(|&name| usual[name] != fastest[name]);
    let changed: Vec<_> = changed.filter(|name| *name != "paper/report.html").collect();
    assert!(
        !changed.is_empty() && changed.iter().all(|name| name.contains("panel")),
        "{changed:?}"
    );
}
