//! This run beside the project's others: which claims hold everywhere, and what the rest depend on.

mod column;
mod figures;
pub mod map;
mod ratios;
mod surprise;
mod verdicts;

use anyhow::Result;
use ffr_records::panel::Panel;

use crate::document::{Place, Section, Study};
use crate::run::Run;

pub use column::{barrett, columns};
pub use ratios::short;

pub const STUDY: Study = Study {
    id: "panel",
    title: "Across runs",
    lead: "One run is one host and one build of each peer, and a verdict may depend on both. Here this run stands beside the panel: the runs that the project keeps. A column is on our code unless it says that it has stand-ins, which are another's reducers in the place of ours. Every column is judged by the paired rule, and only ratios taken within one process are compared.",
    fill,
};

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    section.place = Place::NextToClaims;
    // A user's own moduli say nothing of the paper, so their report has no panel.
    let mut columns = Vec::new();
    if run.replicates_the_paper {
        columns = column::columns(run, &section.claims, section.conclusions.stand_ins.as_ref());
        columns.extend(run.panel.iter().cloned());
    }
    let grid = verdicts::Grid::new(&section.claims, &columns);
    let (claims, runs) = (grid.table(), verdicts::runs(&columns));
    let [brief, whole] = ratios::tables(&run.criteria.claims, &columns);

    let ours = columns.first().and_then(|own| surprise::sentence(run, &section.claims, own));
    let recast = run.with_stand_ins.as_deref().zip(section.conclusions.stand_ins.as_ref());
    let theirs =
        recast.and_then(|(run, second)| surprise::sentence(run, &second.claims, columns.get(1)?));
    section.finding("Beside the panel", ours);
    section.finding("Beside the panel, with the stand-ins", theirs);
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
    section.text(Panel::FILE.into(), Panel::new(columns.clone()).to_json()?);
    section.conclusions.columns = columns;
    Ok(())
}
