//! This run beside the project's others: which claims hold everywhere, and what the rest depend on.

mod column;
mod figures;
mod ratios;
mod verdicts;

use anyhow::Result;
use ffr_records::panel::Panel;

use crate::document::{Place, Section, Study};
use crate::run::Run;

pub use column::column;

pub const STUDY: Study = Study {
    id: "panel",
    title: "Across runs",
    lead: "One run is one host and one build of each peer, and a verdict may depend on both. Here this run stands beside those that the project keeps. Every column is judged by the paired rule, and only ratios taken within one process are compared.",
    fill,
};

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    section.place = Place::NextToClaims;
    let own = run.replicates_the_paper.then(|| column(run, &section.claims));
    // A user's own moduli say nothing of the paper, so their report has no panel.
    let columns: Vec<_> =
        own.into_iter().flat_map(|own| [own].into_iter().chain(run.panel.clone())).collect();
    let grid = verdicts::Grid::new(&section.claims, &columns);
    let (claims, runs) = (grid.table(), verdicts::runs(&columns));
    let [brief, whole] = ratios::tables(&run.criteria.claims, &columns);

    section.finding("Across runs", grid.sentence());
    section.figure("panel", || figures::claims(&grid))?;
    section.table(&claims);
    section.table(&runs);
    section.figure("panel-ratios", || figures::ratios(&run.criteria.claims, &columns))?;
    section.table(&brief);
    section.folded(&whole);

    section.snippet("panel", &[&claims]);
    section.snippet("panel-runs", &[&runs]);
    section.snippet("panel-ratios", &[&brief]);
    section.latex_table("panel-runs", &runs);
    section.latex_table("panel-ratios", &brief);
    section.latex = Some(include_str!("section.tex"));
    section.macros.define("AcrossRuns", grid.sentence());
    section.text(Panel::FILE.into(), Panel::new(columns).to_json()?);
    Ok(())
}
