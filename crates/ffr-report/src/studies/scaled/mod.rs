//! How much of a disagreement with the paper's map is one constant for each degree.

use anyhow::Result;
use ffr_records::StandIn;
use ffr_records::panel::{Column, Panel, Regions};

use super::panel::ranges;
use crate::claims::panel::Kind;
use crate::document::{Drawing, Page, Place, Section, Study, Table, map_panels, winner_tiles};
use crate::format::{count, or_absent};
use crate::run::winners::WinnerMap;
use crate::run::{JUDGED, Run, scaled};

pub const STUDY: Study = Study {
    id: "scaled",
    title: "Scaled map",
    page: Page::Panel,
    lead: "Barrett's speed depends on how its multiplier was built. To see the map's shape apart from that, Barrett's times at each degree are multiplied by the one factor that makes Barrett/FFR at (h, Δmin) = (9, 1) equal the paper's, and the winners are found again. That takes six numbers from the paper and predicts every cell. It was devised after seeing the data, and judges nothing.",
    fill,
};

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    section.place = Place::NextToClaims;
    let table = table(run, &section.conclusions.kinds());
    section.figure("scaled-map", || figure(run.ours()))?;
    section.table("scaled-map", &table);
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

fn table(run: &Run, kinds: &[Kind]) -> Table {
    let caption = "The scaled map in each kind of run. The cells that Barrett wins as measured and once scaled, and its scaled onset at Δmin = 1 for each degree m: the weight from which it keeps winning. A range spans the runs of its row. None of this is a verdict.";
    let paper = &run.criteria.models.onset.paper;
    let header = ["Whose", "gf2x", "cells, measured", "cells, scaled"].map(String::from);
    let mut table =
        Table::new(caption, header.into_iter().chain(paper.keys().map(usize::to_string)))
            .data([Panel::FILE]);
    for kind in kinds.iter().filter(|kind| kind.runs.iter().any(|it| it.scaled.is_some())) {
        let won = |of: fn(&Column) -> Option<&Regions>| {
            ranges::of_counts(
                kind.runs.iter().filter_map(|it| of(it)?.won.get(&StandIn::Barrett).copied()),
            )
        };
        let start = [
            kind.label.clone(),
            kind.gf2x.into(),
            won(|it| it.regions.as_ref()),
            won(|it| it.scaled.as_ref()),
        ];
        let onsets =
            ranges::of_onsets(kind.runs.iter().filter_map(|it| Some(&it.scaled.as_ref()?.onset)));
        table
            .row(start.into_iter().chain(paper.keys().map(|degree| or_absent(onsets.get(degree)))));
    }
    if !table.rows.is_empty() {
        let ([_, cells, _], _) = run.papers_cells();
        let start = ranges::THE_PAPER.map(String::from).into_iter().chain([cells; 2].map(count));
        table.rows.insert(0, start.chain(paper.values().map(usize::to_string)).collect());
    }
    table
}
