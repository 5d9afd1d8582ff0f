//! Statistics, verdicts, tables and reports, as a pure function of a run's recorded bytes.
//!
//! Data flows one way: `run` reads, `judge` concludes, each of the `studies` fills its section, and
//! `document` writes the sections out.

mod claims;
mod comparison;
mod document;
mod format;
mod judge;
mod run;
mod sentences;
mod studies;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;
use ffr_records::Layout;
use ffr_records::claims::{OwnClaims, Verdicts};
use ffr_records::panel::{Column, Panel};
use rayon::prelude::*;

use claims::Conclusions;
use document::Document;
use run::jobs::SpeedUpsByJob;
use run::peers::caveats;
use run::{Names, Run};
use studies::STUDIES;

/// The bytes of each output, by its path relative to the run.
pub type Outputs = BTreeMap<String, Vec<u8>>;

/// `later` names a file of claims to judge in the place of those that the run sealed.
fn conclude(run: &Run, later: Option<&Path>) -> Result<Conclusions> {
    let later = later.map(|path| OwnClaims::read(path, &run.plan, &run.contenders));
    judge::conclude(run, later.transpose()?)
}

fn document<'a>(run: &'a Run, later: Option<&Path>) -> Result<Document<'a>> {
    Document::new(run, conclude(run, later)?, STUDIES)
}

/// Everything under `derived/`, `figures/` and `paper/`.
pub fn render(layout: &Layout) -> Result<Outputs> {
    document(&Run::read(layout)?, None)?.render()
}

/// The same for a reference run. Its panel is computed from these other runs, each with its name.
pub fn render_reference(layout: &Layout, panel: &[(String, Layout)]) -> Result<Outputs> {
    let names = |_| Names { ours: Panel::REFERENCE.into(), stand_ins: "stand-ins".into() };
    let mut reference = Run::read_as(layout, Vec::new(), names)?;
    let panel = if reference.replicates_the_paper { panel } else { &[] };
    for (columns, speeds) in panel.par_iter().map(member).collect::<Result<Vec<_>>>()? {
        reference.panel.extend(columns.into_iter().rev());
        reference.panel_speeds.extend(speeds);
    }
    document(&reference, None)?.render()
}

/// What the reference run's reports keep of one run of the panel.
fn member((name, layout): &(String, Layout)) -> Result<(Vec<Column>, Option<SpeedUpsByJob>)> {
    let names = |has_stand_ins| Names {
        ours: if has_stand_ins { Panel::name_of_ours(name) } else { name.clone() },
        stand_ins: name.clone(),
    };
    let run = Run::read_as(layout, Vec::new(), names)?;
    let is_fair = run.record.tracks.tuned.peers.ntl.is_some() && caveats(&run).is_empty();
    Ok((judge::columns(&run)?, is_fair.then(|| SpeedUpsByJob::of(&run, name))))
}

/// The verdicts alone. `claims` names a user's file, to judge in the place of the run's own.
pub fn judge(layout: &Layout, claims: Option<&Path>) -> Result<Verdicts> {
    Ok(conclude(&Run::read(layout)?, claims)?.verdicts)
}

/// Values, tables and figures for another's paper, whose macro is `\PREFIXvalue`.
pub fn export(layout: &Layout, claims: Option<&Path>, prefix: &str) -> Result<Outputs> {
    document(&Run::read(layout)?, claims)?.export(prefix)
}

/// Two runs side by side, for the terminal.
pub fn compare(first: &Layout, second: &Layout) -> Result<String> {
    comparison::describe([&Run::read(first)?, &Run::read(second)?])
}
