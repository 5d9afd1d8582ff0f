//! Stored results that are no part of the reference run or the panel. Each has a folder in `artifacts/`, with a lock of its own.

mod hunt_race;
mod python_race;
mod sparsest;

use std::path::{Path, PathBuf};

use anyhow::Result;
use sysinfo::{CpuRefreshKind, RefreshKind, System};

pub use hunt_race::{HuntRace, hunt_race};
pub use python_race::{PythonRace, python_race};
pub use sparsest::{Sparsest, sparsest};

use crate::run::{Run, Seal, files};
use crate::tools::{cargo, host, project, source};

const SUMMARY: &str = "summary.md";
/// Each folder's name, which the manual's snippet has too, and the file that this quotes. `native` is
/// a small run with the host's flags, and the others are made by the commands of their names.
const ALL: [(&str, &str); 4] = [
    (hunt_race::NAME, SUMMARY),
    (python_race::NAME, SUMMARY),
    (sparsest::NAME, SUMMARY),
    ("native", "derived/snippets/operations.md"),
];

fn folder(name: &str) -> PathBuf {
    project::root().join("artifacts").join(name)
}

/// Those that the project has.
pub fn folders() -> impl Iterator<Item = Run> {
    ALL.map(|(name, _)| folder(name))
        .into_iter()
        .filter(|path| path.exists())
        .map(|path| Run::at(&path))
}

/// The file that the snippet of this name quotes, if it is one of these results.
pub fn quoted(name: &str) -> Option<PathBuf> {
    ALL.iter().find(|it| it.0 == name).map(|(name, file)| folder(name).join(file))
}

/// A sentence on when, where and from which source a measurement starts.
fn circumstances() -> String {
    let cpus = RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing());
    let (system, source) = (System::new_with_specifics(cpus), source::describe());
    let cpus = system.as_ref().map_or(&[][..], System::cpus);
    format!(
        "Taken at {} from commit {:.12}{}, on {} with {} CPUs and a load of {} at the start.",
        project::now(),
        source.commit.as_deref().unwrap_or("unknown"),
        if source.dirty == Some(true) { " with changes" } else { "" },
        cpus.first().map_or("an unknown CPU", |cpu| cpu.brand().trim()),
        cpus.len(),
        host::load().map_or("unknown".into(), |load| format!("{load:.1}")),
    )
}

fn build_command() -> Result<PathBuf> {
    note!("Building the ffr command");
    cargo::build_binary("ffr", &["--release", "--package", "ffr-cli"])
}

/// Runs an example of a crate, optimised. `options` name it.
fn example(options: &str, arguments: &[&str]) -> duct::Expression {
    let words = "run --quiet --locked --release".split(' ').chain(options.split(' '));
    cargo::cargo(&Vec::from_iter(words.chain(["--"]).chain(arguments.iter().copied())))
}

/// Writes these files to the folder `out`, or else to the project's folder `name`, and then their lock.
fn store(out: Option<&Path>, name: &str, contents: &[(&str, String)]) -> Result<()> {
    let folder = Run::at(&out.map_or_else(|| folder(name), Path::to_owned));
    files::create_folder(folder.base())?;
    let mut seal = Seal::default();
    for (name, text) in contents {
        files::replace_in_place(&folder.path(name), text.as_bytes())?;
        seal.list(name, text.as_bytes());
    }
    files::replace_in_place(&folder.lock_path(), seal.text(&folder).as_bytes())?;
    say!("Stored and locked in {folder}.");
    Ok(())
}
