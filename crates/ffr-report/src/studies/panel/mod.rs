//! This run beside the project's others: which claims hold everywhere, and what the rest depend on.

mod column;
mod figures;
pub mod map;
pub mod ranges;
mod tables;

use std::collections::BTreeMap;

use anyhow::Result;
use ffr_records::panel::Panel;

use crate::claims::Conclusions;
use crate::claims::panel::Author;
use crate::document::{Page, Place, Section, Study};
use crate::format::list;
use crate::run::Run;

pub use column::column;

pub const STUDY: Study = Study {
    id: "panel",
    title: "Across runs",
    page: Page::Panel,
    lead: "One run is one host and one build of each peer, and a verdict may depend on both. Here this run stands beside the panel: the runs that the project keeps. Those of one author's code with one kind of gf2x are shown together. Every run is judged by the paired rule, and only ratios taken within one process are compared.",
    fill,
};

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    section.place = Place::NextToClaims;
    let conclusions = section.conclusions.clone();
    let kinds = conclusions.kinds();
    let (claims, runs) = (tables::claims(&conclusions), tables::runs(&conclusions.columns));
    let (variants, fits) = (tables::with_variants(run, &kinds), tables::fits(run, &conclusions));

    section.finding("Beside the panel", conclusions.standings.first().cloned());
    section.finding("Beside the panel, with the stand-ins", conclusions.standings.get(1).cloned());
    section.finding("Across runs", across_runs(&conclusions));
    section.figure("panel", || figures::claims(&tables::lines(&conclusions), &kinds))?;
    section.table("panel", &claims);
    section.table("panel-runs", &runs);
    section.table("fits", &fits);
    section.figure("panel-ratios", || figures::ratios(run, &kinds))?;
    section.table("panel-ratios", &variants);

    for (name, table) in
        [("panel", &claims), ("panel-runs", &runs), ("panel-ratios", &variants), ("fits", &fits)]
    {
        section.snippet(name, &[table]);
    }
    let [runs, notes] = tables::printed(runs);
    for (name, table) in [
        ("panel-runs", &runs),
        ("panel-notes", &notes),
        ("panel-ratios", &variants),
        ("fits", &fits),
    ] {
        section.latex_table(name, table);
    }
    section.latex = Some(include_str!("section.tex"));
    section.macros.define("AcrossRuns", across_runs(&conclusions));
    section.text(Panel::FILE.into(), Panel::new(conclusions.columns.clone()).to_json()?);
    Ok(())
}

/// How many claims fare in which way, if two runs or more of our code have no caution.
fn across_runs(conclusions: &Conclusions) -> Option<String> {
    let mut counts = BTreeMap::<_, usize>::new();
    tables::lines(conclusions)
        .into_iter()
        .for_each(|(_, words)| *counts.entry(words).or_default() += 1);
    let ours = conclusions
        .columns
        .iter()
        .filter(|it| Author::of(it) == Author::Project && it.cautions.is_empty());
    let (runs, counts) =
        (ours.count(), counts.iter().map(|(words, count)| format!("\"{words}\" for {count}")));
    (runs > 1).then(|| {
        format!(
            "the claims were judged in {runs} runs of our code, and the outcome is {}",
            list(counts)
        )
    })
}
