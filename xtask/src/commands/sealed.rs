//! `artifact-paper`, `verify-hashes` and `lock`: the commands that hold a run to its lock.

use std::io;
use std::path::Path;

use anyhow::{Result, anyhow, ensure};

use super::reference;
use crate::extras;
use crate::mismatch::Mismatch;
use crate::outputs;
use crate::run::audit::{self, Fault};
use crate::run::{Guard, Run, Seal, files, is_input};
use crate::tools::project;
use crate::tools::report::Report;

/// The run's guard and lock, once its inputs are known to be intact.
fn open(run: &Run) -> Result<(Guard, Seal)> {
    run.require()?;
    let guard = Guard::acquire(run)?;
    let seal = Seal::read(run)?;
    audit::require_inputs(run, &seal)?;
    Ok((guard, seal))
}

pub fn artifact_paper(run: &Run) -> Result<()> {
    let is_read_only = |error: &anyhow::Error| {
        let kind = error.downcast_ref().map(io::Error::kind);
        matches!(kind, Some(io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem))
    };
    let (guard, mut seal) = open(run).map_err(|error| match is_read_only(&error) {
        true => {
            anyhow!("{error:#}\n`{} --out DIR` writes elsewhere.", run.command("artifact-paper"))
        }
        false => error,
    })?;
    outputs::regenerate(&guard, &mut seal, &Report::build()?)
}

/// Takes no guard, since that writes in the run.
pub fn artifact_paper_into(run: &Run, out: &Path) -> Result<()> {
    let seal = Seal::read(run)?;
    audit::require_inputs(run, &seal)?;
    outputs::regenerate_into(run, &seal, out)
}

/// With the reference run, the project's other runs and results are checked too.
pub fn verify_hashes(run: &Run) -> Result<()> {
    verify(run)?;
    if run.is_reference() {
        Run::panel().iter().try_for_each(verify)?;
        for folder in extras::folders() {
            let count = reference::intact(&folder)?.len();
            say!("All {count} files match {}.", project::shown(&folder.lock_path()));
        }
    }
    Ok(())
}

fn verify(run: &Run) -> Result<()> {
    let seal = Seal::read(run)?;
    let findings = audit::audit(run, &seal, |_| true)?;
    let lock = project::shown(&run.lock_path());
    if findings.is_empty() {
        // Also refuses a lock that lists nothing over a folder that holds nothing.
        run.record()?;
        let withheld = audit::withheld(run, &seal);
        say!("All {} files match {lock}.", seal.len() - withheld.len());
        for name in withheld {
            say!("  withheld, with its digest kept: {}", run.listed_as(&name));
        }
        return Ok(());
    }
    findings.iter().for_each(|finding| say!("{finding}"));
    let advice = if findings.iter().any(|finding| finding.fault == Fault::LineEnds) {
        "Something converted line ends; copy or check out the files again without that.".into()
    } else if findings.iter().any(|finding| is_input(&finding.name)) {
        "Recorded data can only be restored, never accepted.".into()
    } else {
        outputs::repair_advice(run, &seal) + "."
    };
    Err(Mismatch(format!("{} of the files do not match {lock}. {advice}", findings.len())).into())
}

pub fn lock(run: &Run) -> Result<()> {
    let (guard, mut seal) = open(run)?;
    ensure!(
        seal.has_outputs(),
        "{run} has no locked outputs yet; `{}` makes them",
        run.command("artifact-paper")
    );
    if outputs::install_unaccepted(&guard, &seal)? {
        say!("Moved in the outputs that were last regenerated.");
    }
    let findings = audit::audit(run, &seal, |name| !is_input(name))?;
    seal.drop_outputs();
    for name in run.names_on_disk()?.iter().filter(|name| !is_input(name)) {
        let is_plain = run.name_of(&run.listed_as(name)).is_some()
            && !name.contains(char::is_control)
            && !run.path(name).is_symlink();
        ensure!(is_plain, "{name:?} is a link, or has a name that a lock cannot hold");
        seal.list(name, &files::read(&run.path(name))?);
    }
    seal.save(&guard)?;
    findings.iter().for_each(|finding| say!("accepted {finding}"));
    say!("Locked {} files, with {} changes.", seal.len(), findings.len());
    Ok(())
}
