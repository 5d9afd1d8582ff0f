//! Statistics, verdicts, tables and reports, as a pure function of a run's recorded bytes.
//!
//! Data flows one way: `run` reads, `analysis` computes, `claims` judges, and `derived`, `tables`,
//! `figures` and `pages` show the result.

mod analysis;
mod claims;
mod comparison;
mod derived;
mod figures;
mod files;
mod format;
mod markup;
mod pages;
mod run;
mod stats;
mod tables;

use std::collections::BTreeMap;

use anyhow::Result;
use ffr_records::Layout;
use ffr_records::claims::Verdicts;

use analysis::Analysis;
use run::Run;

/// The bytes of each output, by its path relative to the run.
pub type Outputs = BTreeMap<String, Vec<u8>>;

/// Everything under `derived/`, `figures/` and `paper/`.
pub fn render(layout: &Layout) -> Result<Outputs> {
    let run = Run::read(layout)?;
    let analysis = Analysis::new(&run)?;
    let verdicts = claims::judge(&analysis);
    let figures = figures::draw(&analysis)?;
    let mut outputs = Outputs::new();
    outputs.insert(Verdicts::FILE.into(), verdicts.to_json()?.into_bytes());
    for sheet in derived::sheets(&analysis) {
        outputs.insert(sheet.name.clone(), sheet.to_csv()?);
    }
    let pages = pages::all(&analysis, &verdicts, &figures);
    outputs.extend(pages.into_iter().map(|(name, text)| (name, text.into_bytes())));
    for figure in figures {
        outputs.insert(format!("figures/{}.svg", figure.name), figure.svg.into_bytes());
        outputs.insert(format!("figures/{}.pdf", figure.name), figure.pdf);
    }
    Ok(outputs)
}

/// The verdicts alone.
pub fn judge(layout: &Layout) -> Result<Verdicts> {
    Ok(claims::judge(&Analysis::new(&Run::read(layout)?)?))
}

/// Two runs side by side, for the terminal.
pub fn compare(first: &Layout, second: &Layout) -> Result<String> {
    let (first, second) = (Run::read(first)?, Run::read(second)?);
    Ok(comparison::describe([&Analysis::new(&first)?, &Analysis::new(&second)?]))
}
