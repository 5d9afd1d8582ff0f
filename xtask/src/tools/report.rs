//! Builds the analysis binary and runs it.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::cargo;
use crate::run::Run;

pub struct Report(PathBuf);

impl Report {
    pub fn build() -> Result<Self> {
        note!("Building the analysis (the first time, polars takes some minutes)");
        // `--workspace` and the dev profile give polars the very features that `cargo test
        // --workspace` gives it, so that it is compiled once.
        Ok(Self(cargo::build_binary("ffr-report", &["--workspace"])?))
    }

    /// Writes `derived/`, `figures/` and `paper/` below `out`.
    pub fn render(&self, run: &Run, out: &Path) -> Result<()> {
        note!("Analysing and drawing");
        self.call("render", [run.directory(), out.into()])
    }

    /// The same for a reference run, whose reports compute the panel from the runs in `panel`.
    pub fn render_reference(&self, run: &Run, out: &Path, panel: &[Run]) -> Result<()> {
        let folders = [run.directory(), out.into()].into_iter();
        note!("Analysing the reference run, and the {} runs of the panel", panel.len());
        self.call("render-reference", folders.chain(panel.iter().map(Run::directory)))
    }

    /// Writes the verdicts alone below `out`, with these claims in the place of the run's own.
    pub fn judge(&self, run: &Run, out: &Path, claims: Option<&Path>) -> Result<()> {
        self.call("judge", [run.directory(), out.into()].into_iter().chain(claims.map(Into::into)))
    }

    pub fn export(&self, run: &Run, out: &Path, prefix: &str, claims: Option<&Path>) -> Result<()> {
        let arguments = [run.directory(), out.into(), prefix.into()];
        self.call("export", arguments.into_iter().chain(claims.map(Into::into)))
    }

    pub fn compare(&self, first: &Run, second: &Run) -> Result<()> {
        self.call("compare", [first.directory(), second.directory()])
    }

    fn call(&self, subcommand: &str, arguments: impl IntoIterator<Item = PathBuf>) -> Result<()> {
        let arguments = [subcommand, "--"].map(PathBuf::from).into_iter().chain(arguments);
        let output = duct::cmd(&self.0, arguments).stderr_capture().unchecked().run();
        let output = output.with_context(|| format!("cannot run {}", self.0.display()))?;
        let cause = String::from_utf8_lossy(&output.stderr);
        ensure!(
            output.status.success(),
            "the analysis failed ({}): {}",
            output.status,
            cause.trim()
        );
        Ok(())
    }
}
