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
use run::{Names, Run};
use studies::{JUDGING, STUDIES};

/// The bytes of each output, by its path relative to the run.
pub type Outputs = BTreeMap<String, Vec<u8>>;

/// Everything under `derived/`, `figures/` and `paper/`.
pub fn render(layout: &Layout) -> Result<Outputs> {
    Document::render(&Run::read(layout)?, STUDIES)
}

/// The same for a reference run. Its panel is computed from these other runs, each with its name.
pub fn render_reference(layout: &Layout, panel: &[(String, Layout)]) -> Result<Outputs> {
    let mut columns = Vec::new();
    for (name, layout) in panel {
        let names = |has_stand_ins| Names {
            ours: if has_stand_ins { Panel::name_of_ours(name) } else { name.clone() },
            stand_ins: name.clone(),
        };
        let run = Run::read_as(layout, Vec::new(), names)?;
        let verdicts = Document::verdicts(&run, JUDGING)?;
        let mut own = studies::panel::columns(&run, &verdicts.claims, verdicts.stand_ins.as_ref());
        own.sort_by(|a, b| a.name.cmp(&b.name));
        columns.extend(own);
    }
    let names = |_| Names { ours: Panel::REFERENCE.into(), stand_ins: "stand-ins".into() };
    Document::render(&Run::read_as(layout, columns, names)?, STUDIES)
}

/// The verdicts alone.
pub fn judge(layout: &Layout) -> Result<Verdicts> {
    Document::verdicts(&Run::read(layout)?, JUDGING)
}

/// Two runs side by side, for the terminal.
pub fn compare(first: &Layout, second: &Layout) -> Result<String> {
    comparison::describe([&Run::read(first)?, &Run::read(second)?])
}
