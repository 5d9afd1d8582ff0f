//! Compares the files on disk with the lock. Nothing here writes.

use std::collections::BTreeSet;
use std::fmt;

use anyhow::Result;
use ffr_records::contender::Contender;
use ffr_records::{Adoption, Error, Layout, Unit, sha256_hex, stored};

use super::{Run, Seal, files, is_input};
use crate::mismatch::{Mismatch, listed};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Changed,
    /// The file would match with its CRLF line ends turned back into LF.
    LineEnds,
    Missing,
    Unlisted,
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub name: String,
    listed_as: String,
    pub fault: Fault,
}

impl fmt::Display for Finding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path = &self.listed_as;
        match self.fault {
            Fault::Changed => write!(formatter, "changed: {path}"),
            Fault::LineEnds => {
                write!(formatter, "changed: {path} (only in its line ends: CRLF for LF)")
            }
            Fault::Missing => write!(formatter, "missing: {path}"),
            Fault::Unlisted => write!(formatter, "unlisted: {path}"),
        }
    }
}

/// The findings among the names that `wanted` selects.
pub fn audit(run: &Run, seal: &Seal, wanted: impl Fn(&str) -> bool) -> Result<Vec<Finding>> {
    let mut findings = Vec::new();
    let mut found = |name: &str, fault| {
        findings.push(Finding { name: name.to_owned(), listed_as: run.listed_as(name), fault })
    };
    let withheld = withheld(run, seal);
    for (name, digest) in
        seal.entries().filter(|(name, _)| wanted(name) && !files::is_file_managers(name))
    {
        if !(run.path(name).is_file() || is_packed(run, name)) {
            if !withheld.contains(name) {
                found(name, Fault::Missing);
            }
            continue;
        }
        let bytes = match stored::read(&run.path(name)) {
            // What no longer decompresses has changed.
            Err(Error::Invalid { .. }) => Vec::new(),
            read => read?,
        };
        if sha256_hex(&bytes) != digest {
            let only_line_ends = sha256_hex(&without_carriage_returns(&bytes)) == digest;
            found(name, if only_line_ends { Fault::LineEnds } else { Fault::Changed });
        }
    }
    for name in run.names_on_disk()? {
        let recorded = name.strip_suffix(stored::PACKED_SUFFIX).filter(|it| is_packed(run, it));
        if wanted(&name) && seal.digest(recorded.unwrap_or(&name)).is_none() {
            found(&name, Fault::Unlisted);
        }
    }
    Ok(findings)
}

/// Whether `name` is raw data that is stored compressed, and only so.
fn is_packed(run: &Run, name: &str) -> bool {
    name.starts_with("raw/") && !run.path(name).exists() && stored::exists(&run.path(name))
}

/// The files that the lock lists, and that the run is declared not to hold. Only a declaration that
/// is as it was locked counts.
pub fn withheld(run: &Run, seal: &Seal) -> BTreeSet<String> {
    let digest = files::read(&run.path(Layout::ADOPTION)).ok().map(|bytes| sha256_hex(&bytes));
    let is_locked = digest.as_deref() == seal.digest(Layout::ADOPTION);
    let adoption = Adoption::read(&run.layout()).ok().filter(|_| is_locked);
    let mut names = adoption.unwrap_or_default().withheld;
    names.retain(|name| seal.digest(name).is_some() && !run.path(name).exists());
    names
}

/// Fails unless the manifests, the record and the raw data are exactly as they were locked.
pub fn require_inputs(run: &Run, seal: &Seal) -> Result<()> {
    require_inputs_except(run, seal, |_| false)
}

/// [`require_inputs`] for a driver that is about to resume. One that was killed between writing a
/// unit's files and locking them left the journal, from which they will be written again.
pub fn require_inputs_to_resume(run: &Run, seal: &Seal) -> Result<()> {
    let in_flight = Unit::ALL
        .into_iter()
        .filter(|&unit| !seal.has_unit(unit) && run.journal_path(unit).exists());
    let in_flight = Vec::from_iter(in_flight);
    require_inputs_except(run, seal, |name| in_flight.iter().any(|unit| unit.owns(name)))
}

pub fn require_inputs_except(
    run: &Run,
    seal: &Seal,
    is_excepted: impl Fn(&str) -> bool,
) -> Result<()> {
    let findings = audit(run, seal, |name| is_input(name) && !is_excepted(name))?;
    if findings.is_empty() {
        return Ok(());
    }
    let may_be_withheld =
        |it: &Finding| it.fault == Fault::Missing && it.name.starts_with(Contender::FOLDER);
    let remedy = match findings.iter().all(may_be_withheld) {
        true => {
            "Restore them. If they are withheld on purpose, `cargo xtask adopt --panel NAME --withhold-contenders` takes the run without them."
        }
        false => "Restore them, or measure a new run. No command accepts such a change.",
    };
    let findings = listed(findings);
    Err(Mismatch(format!("the recorded data of {run} differ from the lock:{findings}\n{remedy}"))
        .into())
}

fn without_carriage_returns(bytes: &[u8]) -> Vec<u8> {
    let kept = |&(at, &byte): &(usize, &u8)| byte != b'\r' || bytes.get(at + 1) != Some(&b'\n');
    bytes.iter().enumerate().filter(kept).map(|(_, &byte)| byte).collect()
}
