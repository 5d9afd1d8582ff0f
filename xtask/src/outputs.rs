//! Turns a run's raw data into its derived files, figures and paper.
//!
//! They are rendered apart and moved in only once all exist, so a failure changes nothing.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ffr_records::claims::Verdicts;
use ffr_records::rows::{Check, read_csv};
use ffr_records::{Stage, Track, Unit, sha256_hex, stored};

use crate::mismatch::{Mismatch, listed};
use crate::run::{Guard, Run, Seal, audit, files};
use crate::tools::{project, report::Report};

/// Raised by every release that renders a stored run to other bytes. Version 1 left no such file.
const ANALYSIS_VERSION: &[u8] = b"6\n";
const ANALYSIS_VERSION_FILE: &str = "derived/analysis-version.txt";
const LAST_WORDS: &str = "derived/last-words.txt";
const REPORT: &str = "paper/report.html";
const FOLDERS: [&str; 3] = ["derived/", "figures/", "paper/"];

enum Remark {
    None,
    Aside(String),
    /// That the outputs match the lock, which is what the command was asked.
    Match(String),
}

fn is_rendered(name: &str) -> bool {
    FOLDERS.iter().any(|folder| name.starts_with(folder))
}

pub fn are_by_another_analysis(seal: &Seal) -> bool {
    seal.has_outputs() && seal.digest(ANALYSIS_VERSION_FILE) != Some(&sha256_hex(ANALYSIS_VERSION))
}

/// Renders the outputs and says what they show. They are locked if the run has none yet, and must
/// match the lock if this analysis made the ones it has.
pub fn regenerate(guard: &Guard, seal: &mut Seal, report: &Report) -> Result<()> {
    let run = guard.run();
    audit::require_inputs(run, seal)?;
    run.require_whole()?;
    files::remove(&run.unaccepted_folder())?;
    let rendered = Rendered::render(run, report, draft_folder(run), run.is_reference())?;
    if !seal.has_outputs() {
        rendered.install(run, seal)?;
        seal.save(guard)?;
        return conclude(run, Remark::None, |name| run.path(name));
    }
    let kept = run.unaccepted_folder();
    // The committed outputs must always be this analysis's own.
    if are_by_another_analysis(seal) && !run.is_reference() {
        files::rename(&rendered.folder, &kept)?;
        let remark = format!(
            "Another release's analysis rendered {run}, and none of its locked files is changed. This release's outputs are beside them, in {}; `{}` adopts those.",
            project::shown(&kept),
            run.command("lock")
        );
        return conclude(run, Remark::Aside(remark), |name| kept.join(name));
    }
    let differences = rendered.differences(run, seal);
    if !differences.is_empty() {
        files::rename(&rendered.folder, &kept)?;
        return Err(Mismatch(format!(
            "regenerating does not give the locked outputs:{}\nThe previous outputs are untouched, and the new ones are in {}. If the change is meant, accept them with `{}`.",
            listed(differences), project::shown(&kept), run.command("lock")
        )).into());
    }
    let count = rendered.seal.len();
    rendered.install(run, seal)?;
    let remark =
        format!("Regenerated {count} files from the raw data; all match the lock byte for byte.");
    conclude(run, Remark::Match(remark), |name| run.path(name))
}

/// Renders the outputs into `out`, and compares them with the lock. Nothing else is written.
pub fn regenerate_into(run: &Run, seal: &Seal, out: &Path) -> Result<()> {
    run.require_whole()?;
    let shown = project::shown(out);
    // Earlier outputs are replaced, and nobody's other files ever are.
    let held = files::names_below(out, "")?;
    let is_earlier = held.iter().any(|name| name == ANALYSIS_VERSION_FILE);
    let other = held.iter().find(|name| !(is_earlier && is_rendered(name)));
    ensure!(
        other.is_none(),
        "{shown} holds {}; give `--out` a new or empty folder",
        other.unwrap_or(&shown)
    );
    let report = Report::build()?;
    files::create_folder(out)?;
    let draft = tempfile::tempdir_in(out).with_context(|| format!("cannot write in {shown}"))?;
    let rendered =
        Rendered::render(run, &report, draft.path().join("outputs"), run.is_reference())?;
    held.iter().try_for_each(|name| files::remove(&out.join(name)))?;
    for (name, _) in rendered.seal.entries() {
        files::rename(&rendered.folder.join(name), &out.join(name))?;
    }
    let (count, differences) = (rendered.seal.len(), rendered.differences(run, seal));
    let remark = if !seal.has_outputs() {
        Remark::Aside(format!(
            "Wrote {count} files to {shown}. {run} has no locked outputs to compare them with."
        ))
    } else if are_by_another_analysis(seal) && !run.is_reference() {
        Remark::Aside(format!(
            "Wrote {count} files to {shown}. Another release's analysis rendered {run}, so they are not compared with its lock."
        ))
    } else if differences.is_empty() {
        Remark::Match(format!(
            "Regenerated {count} files from the raw data into {shown}; all match the lock byte for byte."
        ))
    } else {
        let differences = listed(differences);
        return Err(Mismatch(format!(
            "the outputs in {shown} are not the locked ones:{differences}"
        ))
        .into());
    };
    conclude(run, remark, |name| out.join(name))
}

/// The outputs that `run` has as the reference run, by name. Nothing is written to it.
pub fn of_reference_in_memory(run: &Run, report: &Report) -> Result<BTreeMap<String, Vec<u8>>> {
    let scratch = tempfile::tempdir()?;
    let Rendered { folder, seal } =
        Rendered::render(run, report, scratch.path().join("outputs"), true)?;
    seal.entries()
        .map(|(name, _)| Ok((name.to_owned(), files::read(&folder.join(name))?)))
        .collect()
}

/// What to do about outputs that differ from the lock.
pub fn repair_advice(run: &Run, seal: &Seal) -> String {
    let (render, lock) = (run.command("artifact-paper"), run.command("lock"));
    if are_by_another_analysis(seal) {
        format!("`{render}` and then `{lock}` replace the outputs by this release's")
    } else {
        format!("`{render}` restores outputs, and `{lock}` accepts them as they are")
    }
}

/// Moves in the outputs that [`regenerate`] set aside, if there are any.
pub fn install_unaccepted(guard: &Guard, seal: &Seal) -> Result<bool> {
    let run = guard.run();
    let folder = run.unaccepted_folder();
    if !folder.exists() {
        return Ok(false);
    }
    let rendered = Rendered::read(folder)?;
    for (name, _) in
        seal.entries().filter(|(name, _)| is_rendered(name) && rendered.seal.digest(name).is_none())
    {
        files::remove(&run.path(name))?;
    }
    // Copying keeps the set whole, so that a driver killed here can do it all again.
    for (name, _) in rendered.seal.entries() {
        guard.write(&run.path(name), &files::read(&rendered.folder.join(name))?)?;
    }
    files::rename(&rendered.folder, &draft_folder(run))?;
    files::remove(&draft_folder(run))?;
    Ok(true)
}

fn intact_panel() -> Result<Vec<Run>> {
    let panel = Run::panel();
    panel.iter().try_for_each(|run| audit::require_inputs(run, &Seal::read(run)?))?;
    Ok(panel)
}

fn draft_folder(run: &Run) -> PathBuf {
    run.work_folder().join("rendering")
}

/// Ends a command in a dozen lines at most: the results, then how the run stands, then what to open.
/// `remark` is a line that says what this command did. Fails if a validation suite did.
fn conclude(run: &Run, remark: Remark, output: impl Fn(&str) -> PathBuf) -> Result<()> {
    let last_words = files::read_text(&output(LAST_WORDS))?;
    let mut lines = Vec::from_iter(last_words.lines().map(String::from));
    let standing = lines.pop();
    let verdicts = Verdicts::from_json(&files::read_text(&output(Verdicts::FILE))?)?;
    lines.extend(crate::unmeasured::line(run, &verdicts)?);
    match remark {
        Remark::None => lines.extend(standing),
        Remark::Aside(line) => lines.extend([line].into_iter().chain(standing)),
        Remark::Match(line) => lines.extend(standing.into_iter().chain([line])),
    }
    say!("\n{}\nOpen {}", lines.join("\n"), project::shown(&output(REPORT)));
    let checks = run.path(&Unit::new(Stage::CostModel, Track::Portable).rows_file());
    if stored::exists(&checks) { require_passed(&read_csv(&checks)?) } else { Ok(()) }
}

pub fn require_passed(checks: &[Check]) -> Result<()> {
    let failed = checks.iter().filter(|check| check.failures > 0);
    let failed = listed(
        failed.map(|check| format!("{}: {} of {} cases", check.suite, check.failures, check.cases)),
    );
    if failed.is_empty() {
        Ok(())
    } else {
        Err(Mismatch(format!("validation failed:{failed}")).into())
    }
}

/// A whole set of outputs that is not yet in its place.
struct Rendered {
    folder: PathBuf,
    seal: Seal,
}

impl Rendered {
    fn render(run: &Run, report: &Report, folder: PathBuf, as_reference: bool) -> Result<Self> {
        files::remove(&folder)?;
        let outcome = match as_reference {
            true => report.render_reference(run, &folder, &intact_panel()?),
            false => report.render(run, &folder),
        };
        if let Err(error) = outcome {
            files::remove(&folder)?;
            return Err(error.context("the previous outputs are untouched"));
        }
        files::replace_in_place(&folder.join(ANALYSIS_VERSION_FILE), ANALYSIS_VERSION)?;
        Self::read(folder)
    }

    fn read(folder: PathBuf) -> Result<Self> {
        let mut seal = Seal::default();
        for name in files::names_below(&folder, "")? {
            ensure!(is_rendered(&name), "the analysis wrote {name}, which is not an output");
            seal.list(&name, &files::read(&folder.join(&name))?);
        }
        Ok(Self { folder, seal })
    }

    fn differences(&self, run: &Run, locked: &Seal) -> Vec<String> {
        let differing =
            self.seal.entries().filter_map(|(name, digest)| match locked.digest(name) {
                None => Some(("not in the lock", name)),
                Some(other) => (other != digest).then_some(("differs", name)),
            });
        let gone = locked
            .entries()
            .filter(|(name, _)| is_rendered(name) && self.seal.digest(name).is_none());
        let all = differing.chain(gone.map(|(name, _)| ("not generated", name)));
        all.map(|(what, name)| format!("{what}: {}", run.listed_as(name))).collect()
    }

    fn install(self, run: &Run, seal: &mut Seal) -> Result<()> {
        for (name, _) in self.seal.entries() {
            files::rename(&self.folder.join(name), &run.path(name))?;
        }
        seal.extend(self.seal);
        files::remove(&self.folder)
    }
}
