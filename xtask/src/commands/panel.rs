//! `adopt --panel`: adds a run to those that the project keeps beside its reference run.

use anyhow::{Result, ensure};
use ffr_records::claims::Criteria;
use ffr_records::panel::Panel;
use ffr_records::{Layout, Plan, Track, Unit};

use super::reference;
use crate::run::{Guard, Run, Seal, audit, files, is_input};
use crate::tools::project;

/// A name heads a narrow column.
const MAX_NAME_CHARACTERS: usize = 32;

pub fn adopt(run: &Run, name: &str, portable_only: bool) -> Result<()> {
    require_free_name(name)?;
    let seal = Seal::read(run)?;
    audit::require_inputs(run, &seal)?;
    require_comparable(run, &seal)?;
    for other in Run::panel().into_iter().filter(Run::exists) {
        let is_same =
            Seal::read(&other)?.digest(Layout::RUN_RECORD) == seal.digest(Layout::RUN_RECORD);
        ensure!(!is_same, "{run} is in the panel already, as {other}");
    }

    // Outputs can be made again, and the run's copy of the panel would only grow stale.
    let is_tuned =
        |name: &str| Unit::ALL.iter().any(|it| it.track == Track::Tuned && it.owns(name));
    let is_kept = |name: &&str| {
        is_input(name) && *name != Layout::PANEL && !(portable_only && is_tuned(name))
    };
    let reference_guard = Guard::acquire(&Run::reference())?;
    let member = Run::in_panel(name);
    let guard = Guard::acquire(&member)?;
    guard.create(|| {
        let mut copy = Seal::default();
        for name in seal.entries().map(|(name, _)| name).filter(is_kept) {
            copy.store(&guard, name, &files::read(&run.path(name))?)?;
        }
        copy.save(&guard)
    })?;
    drop(guard);
    if let Err(error) = reference::install(&reference_guard, reference_guard.run()) {
        files::remove(&member.directory())?;
        return Err(error.context("the panel is unchanged"));
    }
    say!("{run} is now in the panel, as {member}.");
    reference::docs(false)
}

fn require_free_name(name: &str) -> Result<()> {
    let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
    ensure!(
        name.starts_with(|c| is_plain(c) && c != '-')
            && name.chars().all(is_plain)
            && name.len() <= MAX_NAME_CHARACTERS,
        "a name in the panel is up to {MAX_NAME_CHARACTERS} small letters, digits and hyphens, as in zen4-sse2"
    );
    ensure!(
        name != Panel::REFERENCE && !Run::in_panel(name).exists(),
        "the panel has a column `{name}` already; choose another name"
    );
    Ok(())
}

/// Refuses a run whose verdicts would not mean what the other columns' do.
fn require_comparable(run: &Run, seal: &Seal) -> Result<()> {
    run.require_whole()?;
    let record = run.record()?;
    ensure!(!record.own_manifest, "{run} measured its own manifest, and not the paper's corpus");
    let theirs = Criteria::read(&run.path(Layout::CLAIMS))?;
    let ours = Criteria::read(&project::root().join(Layout::CLAIMS))?;
    ensure!(
        (theirs.weights, theirs.claims) == (ours.weights, ours.claims),
        "{run} judges the claims by other criteria than the project's {}",
        Layout::CLAIMS
    );
    let plan = Plan::read(&run.layout(), record.profile)?;
    ensure!(
        plan.units().all(|unit| unit.track != Track::Portable || seal.has_unit(unit)),
        "{run} is unfinished: run `{}`",
        run.command("reproduce --track portable")
    );
    Ok(())
}
