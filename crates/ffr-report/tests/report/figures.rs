//! The studies' figures, read back from their SVG.

use std::fs;

use ffr_figures::Colour;
use ffr_records::{Layout, Method, Stage, Track, Unit};
use roxmltree::Document;

use crate::GRID;
use crate::made_up::{Call, MadeUp};
use crate::outputs::{HOSTILE, render, smoke, text};
use crate::reading::{assert_sound, rectangles, strokes, texts};

#[test]
fn no_label_is_clipped_or_overlaps_another() {
    let own_moduli = MadeUp { corpus: Some(HOSTILE), ..MadeUp::default() };
    for run in [MadeUp::default(), MadeUp { trials: 1, ..smoke() }, own_moduli] {
        let outputs = render(run);
        for name in outputs.keys().filter(|name| name.ends_with(".svg")) {
            assert_sound(name, text(&outputs, name), &outputs[&name.replace(".svg", ".pdf")]);
        }
    }
}

#[test]
fn each_tile_shows_its_own_cells_result() {
    let corpus =
        Some("schema: 1\nserial: []\ngrids: [{degrees: [64], weights: [2, 3, 5], gaps: [32]}]");
    // In the model FFR wins each cell, 8 times as fast as NTL. At h = 3 the peers get far faster.
    let skew = |call: &Call| match (call.method, call.task.support.modulus.weight()) {
        (Method::BarrettGf2x, 3) => 0.001,
        _ => 1.0,
    };
    let units = [GRID, Unit::new(Stage::Microbenchmark, Track::Tuned)];
    let outputs = render(MadeUp { corpus, skew, ..MadeUp::only(&units) });
    let tiles = |name, colour: &str| {
        // The legend has one of each.
        rectangles(&Document::parse(text(&outputs, name)).unwrap(), colour).len() - 1
    };
    let won = |method| tiles("figures/winner-map.svg", &Colour::of(method).to_string());
    assert_eq!([Method::Ffr, Method::BarrettGf2x].map(won), [2, 1]);
    let [lost, eightfold] = ["#b2182b", "#21918c"].map(|it| tiles("figures/speed-up.svg", it));
    assert_eq!((lost, eightfold), (1, 2));
}

#[test]
fn a_caption_counts_the_panels_and_cells_that_are_left_out() {
    let corpus = Some(
        "schema: 1\nserial: []\ngrids: [{degrees: [64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76], weights: [9], gaps: [1]}]",
    );
    let tuned = Unit::new(Stage::Microbenchmark, Track::Tuned);
    let folder = MadeUp { corpus, trials: 1, ..MadeUp::only(&[GRID, tuned]) }.write();
    // Support 1 loses its peers, as some do in a quick run with generic builds.
    let path = folder.path().join(tuned.rows_file());
    let rows = fs::read_to_string(&path).unwrap();
    let is_spared =
        |row: &str| row.starts_with("1,1,") && (row.contains("ntl") || row.contains("gf2x"));
    fs::write(path, String::from_iter(rows.split_inclusive('\n').filter(|row| !is_spared(row))))
        .unwrap();

    let outputs = ffr_report::render(&Layout::of_run(folder.path())).unwrap();
    let floats = text(&outputs, "paper/floats.tex");
    let caption = |start| floats.lines().find(|line| line.contains(start)).expect(start);
    for start in [
        "Winners on the portable",
        "Ratios by weight",
        "Work against",
        "Amortised",
        "Speed-up over",
    ] {
        assert!(caption(start).contains("Only the first 12 of 13 panels are drawn."), "{start}");
    }
    assert!(caption("Speed-up over").contains("Cells without a timed peer are blank: 1 of 13."));
}

#[test]
fn the_worked_example_shows_its_factors() {
    let outputs = render(MadeUp::only(&[]));
    let svg = text(&outputs, "figures/stages.svg");
    let texts = texts(svg);
    for text in ["I + N + N^5 + N^13", "I + N^2 + N^10", "I + N^4", "I + N^8", "N^26 = 0"] {
        assert!(texts.contains(&text.into()), "{text} is missing");
    }
    // The nearest tap's shifts 1, 2, 4 and 8 each move 16 − shift coefficients; one is the legend.
    let wires = strokes(&Document::parse(svg).unwrap(), "7");
    assert_eq!(wires.len(), 15 + 14 + 12 + 8 + 1);
}

#[test]
fn a_map_without_winners_is_left_out() {
    let corpus =
        Some("schema: 1\nserial: []\ngrids: [{degrees: [64], weights: [2, 3], gaps: [32]}]");
    let is_shown = |skew| {
        let outputs = render(MadeUp { corpus, skew, ..MadeUp::only(&[GRID]) });
        ["paired", "paper's"].map(|it| {
            text(&outputs, "paper/floats.tex").contains(&format!("track, by the {it} rule"))
        })
    };
    assert_eq!(is_shown(|_| 1.0), [true, true]);
    assert_eq!(is_shown(|call| 1.0 + f64::from(call.trial) / 10.0), [true, false]);
}
