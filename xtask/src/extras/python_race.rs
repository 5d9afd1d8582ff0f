//! `python-race`: the installed Python module against galois and python-flint.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;

use super::{SUMMARY, circumstances, store};
use crate::run::files;
use crate::tools::project;

pub const NAME: &str = "python-race";

#[derive(Args)]
pub struct PythonRace {
    /// The interpreter that has ffr, galois and python-flint
    #[arg(long, value_name = "PROGRAM", default_value = "python3")]
    python: String,
    /// Where to store the times [default: artifacts/python-race]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub fn python_race(PythonRace { python, out }: &PythonRace) -> Result<()> {
    let (scratch, circumstances) = (tempfile::tempdir()?, circumstances());
    let script = project::root().join("crates/ffr-python/benches/peers.py");
    let times = scratch.path().join("times.csv");
    note!("Timing, for about a minute");
    let table = (duct::cmd!(python, script, "--times", &times).read())
        .with_context(|| format!("the benchmark failed under `{python}`"))?;
    let summary = format!("{table} {circumstances}\n");
    say!("{summary}");
    store(out.as_deref(), NAME, &[("times.csv", files::read_text(&times)?), (SUMMARY, summary)])
}
