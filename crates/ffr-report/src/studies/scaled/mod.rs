//! How much of a disagreement with the paper's map is one constant for each degree.

use anyhow::Result;
use ffr_records::StandIn;
use ffr_records::panel::{Column, Panel, Regions};

use crate::document::{Drawing, Place, Section, Study, Table, map_panels, winner_tiles};
use crate::format::{count, or_absent};
use crate::run::winners::WinnerMap;
use crate::run::{JUDGED, Run, scaled};

pub const STUDY: Study = Study {
    id: "scaled",
    title: "Scaled map",
    lead: "Barrett's speed depends on how its multiplier was built. To see the map's shape apart from that, Barrett's times at each degree are multiplied by the one factor that makes Barrett/FFR at (h, Δmin) = (9, 1) equal the paper's, and the winners are found again. That takes six numbers from the paper and predicts every cell. It was devised after seeing the data, and judges nothing.",
    fill,
};

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    section.place = Place::NextToClaims;
    let table = table(run, &section.conclusions.columns);
    section.figure("scaled-map", || figure(run))?;
    section.table(&table);
    section.snippet("scaled-map", &[&table]);
    section.latex_table("scaled-map", &table);
    section.latex = Some(include_str!("section.tex"));
    Ok(())
}

fn figure(run: &Run) -> Result<Drawing> {
    let contests = if run.replicates_the_paper { scaled::grid(run) } else { Vec::new() };
    let map = WinnerMap::of(run, contests.iter(), JUDGED);
    let winners = map.cells.iter().map(|entry| (entry.cell, [entry.decision.winner(), None]));
    let (panels, cut) = map_panels(run, winners);
    Ok(Drawing {
        caption: format!(
            "This run's scaled map. The winners by the paired rule once Barrett's times are scaled, to set beside the paper's Figure 1. It is no measurement, and judges nothing.{cut}"
        ),
        data: vec![Panel::FILE.into()],
        has_data: !map.cells.is_empty(),
        image: winner_tiles(&panels, &[])?,
    })
}

fn table(run: &Run, columns: &[Column]) -> Table {
    let paper = &run.criteria.claims;
    let caption = "The scaled map in each run. The cells that Barrett wins as measured and once scaled, the cells that are then too close to call, and its scaled onset at Δmin = 1 for each degree m: the weight from which it keeps winning. Brackets hold what undecided cells allow. None of this is a verdict.";
    let header =
        ["Run", "gf2x", "cells, measured", "cells, scaled", "undecided, scaled"].map(String::from);
    let header = header.into_iter().chain(paper.onset.paper.keys().map(usize::to_string));
    let mut table = Table::new(caption, header).data([Panel::FILE]);
    let won = |regions: &Regions| or_absent(regions.won.get(&StandIn::Barrett).map(count));
    for column in columns {
        let Some((measured, scaled)) = column.regions.as_ref().zip(column.scaled.as_ref()) else {
            continue;
        };
        let onsets = paper.onset.paper.keys().map(|degree| or_absent(scaled.onset.get(degree)));
        let start = [
            column.name.clone(),
            column.gf2x.clone(),
            won(measured),
            won(scaled),
            count(scaled.undecided),
        ];
        table.row(start.into_iter().chain(onsets));
    }
    if !table.rows.is_empty() {
        let cells = count(paper.three_regions.barrett);
        let regions = &paper.three_regions;
        let decided = regions.ffr + regions.barrett + regions.lopez_dahab;
        let undecided = count(paper.corpus.supports.saturating_sub(decided));
        let start = ["the paper".into(), "not stated".into(), cells.clone(), cells, undecided];
        let onsets = paper.onset.paper.values().map(usize::to_string);
        table.rows.insert(0, start.into_iter().chain(onsets).collect());
    }
    table
}
