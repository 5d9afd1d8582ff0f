//! Builds the analysis binary and runs it.

use std::ffi::OsString;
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
        self.call("render", locate(run, "--").into_iter().chain(["--out".into(), out.into()]))
    }

    pub fn compare(&self, first: &Run, second: &Run) -> Result<()> {
        self.call("compare", locate(first, "--").into_iter().chain(locate(second, "--other-")))
    }

    fn call(&self, subcommand: &str, options: impl Iterator<Item = OsString>) -> Result<()> {
        let output = duct::cmd(&self.0, std::iter::once(subcommand.into()).chain(options))
            .stderr_capture()
            .unchecked()
            .run();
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

fn locate(run: &Run, prefix: &str) -> [OsString; 4] {
    let layout = run.layout();
    [
        format!("{prefix}record").into(),
        layout.record_folder().into(),
        format!("{prefix}manifests").into(),
        layout.manifests_folder().into(),
    ]
}
