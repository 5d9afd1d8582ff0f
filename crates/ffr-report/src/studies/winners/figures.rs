//! Maps of the winners, and slices through them.

use anyhow::Result;
use ffr_figures::{Key, Panel, Sample, Scale, Sheet, Stroke, curves};
use ffr_records::{Cell, Method, Track};

use super::analysis::Findings;
use super::winners_file;
use crate::document::{Drawing, first_panels, map_panels, method_curves, rule_name, winner_tiles};
use crate::run::microbenchmark;
use crate::run::winners::{MapCell, competes_in_map};

pub fn winner_map(findings: &Findings, track: Track) -> Result<Drawing> {
    let map = &findings.regions(track).map;
    let winner = |entry: &MapCell| {
        let model = findings.models.get(&entry.cell.degree).filter(|_| track == Track::Portable);
        (
            entry.cell,
            [entry.decision.winner(), model.map(|model| model.fit.predicted_winner(entry).into())],
        )
    };
    let (panels, cut) = map_panels(findings.run, map.cells.iter().map(winner));
    let lines = match track {
        Track::Portable => {
            " Black lines are the borders that the paper's model of the times predicts, once it is fitted to this run."
        }
        Track::Tuned => "",
    };
    Ok(Drawing {
        caption: format!(
            "Winners on the {track} track, by {}. The fastest method for each modulus. In a grey cell the race was too close or too unsteady to call, and a blank one was not measured.{lines}{cut}",
            rule_name(findings.basis)
        ),
        data: vec![winners_file(track).into()],
        has_data: map.says_something(),
        image: winner_tiles(&panels, &[])?,
    })
}

/// A line through the grid of supports.
#[derive(Clone, Copy)]
pub enum Slice {
    ByWeight { gap: usize },
    ByGap { weight: usize },
}

pub fn ratio_slice(findings: &Findings, slice: Slice) -> Result<Drawing> {
    let position = |cell: Cell| match slice {
        Slice::ByWeight { gap } => (cell.gap == gap).then_some(cell.weight - 1),
        Slice::ByGap { weight } => (cell.weight == weight).then_some(cell.gap),
    };
    let ratios = |entry: &MapCell| {
        let others =
            entry.contest.series.keys().filter(|&&it| competes_in_map(it) && it != Method::Ffr);
        let ratio = |&method| {
            let x = position(entry.cell)?;
            Some((method, x, entry.contest.ratio(method, Method::Ffr, &findings.run.bootstrap)?))
        };
        others.filter_map(ratio).collect::<Vec<_>>()
    };
    let (degrees, cut) = first_panels(findings.portable.map.panels());
    let panels: Vec<_> = (degrees.into_iter())
        .map(|(degree, cells)| Panel { degree, data: method_curves(cells.iter().flat_map(ratios)) })
        .collect();
    let (title, x_title, along) = match slice {
        Slice::ByWeight { gap } => (
            "Time ratios by weight",
            format!("taps $h$ − 1, at Δ_{{min}} = {gap}"),
            format!("by weight, at Δmin = {gap}"),
        ),
        Slice::ByGap { weight } => (
            "Time ratios by nearest tap distance",
            format!("nearest tap distance Δ_{{min}}, at $h$ = {weight}"),
            format!("by gap, at h = {weight}"),
        ),
    };
    let mut keys = curves::keys(panels.iter().flat_map(|panel| &panel.data));
    keys.push(Key::new(Sample::Line(Stroke::REFERENCE), "as fast as FFR"));
    let description = "For each degree, each method's time over the baseline's, with intervals.";
    let axes = [(Scale::Count, x_title.as_str()), (Scale::Ratio, "time / FFR time")];
    Ok(Drawing {
        caption: format!(
            "Ratios {along}. Each method's paired time over FFR's; above 1, FFR is the faster.{cut}"
        ),
        data: vec![microbenchmark(Track::Portable).rows_file()],
        has_data: panels.iter().any(|panel| !panel.data.is_empty()),
        image: curves::by_degree(Sheet { title, description, keys }, axes, Some(1.0), &panels)?,
    })
}
