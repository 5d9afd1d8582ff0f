//! Statistics, verdicts, tables and reports, as a pure function of a run's recorded bytes.
//!
//! Data flows one way: `run` reads, each of the `studies` analyses and fills its section, and
//! `document` writes the sections out.

mod claims;
mod comparison;
mod document;
mod format;
mod run;
mod stats;
mod studies;

use std::collections::BTreeMap;

use anyhow::Result;
use ffr_records::Layout;
use ffr_records::claims::Verdicts;
use ffr_records::panel::Panel;

use document::Document;
use run::Run;
use studies::STUDIES;

/// The bytes of each output, by its path relative to the run.
pub type Outputs = BTreeMap<String, Vec<u8>>;

/// Everything under `derived/`, `figures/` and `paper/`.
pub fn render(layout: &Layout) -> Result<Outputs> {
    Document::render(&Run::read(layout)?, STUDIES)
}

/// The same for a reference run. Its panel is computed from these other runs, each with its name.
pub fn render_reference(layout: &Layout, panel: &[(String, Layout)]) -> Result<Outputs> {
    let column = |(name, layout): &(String, Layout)| {
        let run = Run { name: name.clone(), ..Run::read(layout)? };
        Ok(studies::panel::column(&run, &Document::verdicts(&run, STUDIES)?.claims))
    };
    let panel = panel.iter().map(column).collect::<Result<_>>()?;
    Document::render(&Run { name: Panel::REFERENCE.into(), panel, ..Run::read(layout)? }, STUDIES)
}

/// The verdicts alone.
pub fn judge(layout: &Layout) -> Result<Verdicts> {
    Document::verdicts(&Run::read(layout)?, STUDIES)
}

/// Two runs side by side, for the terminal.
pub fn compare(first: &Layout, second: &Layout) -> Result<String> {
    comparison::describe([&Run::read(first)?, &Run::read(second)?])
}
