//! The analysis as a command, so that `xtask` need not link polars.

use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{Args, Parser};
use ffr_records::Layout;

/// Analyses recorded runs. Exits 0, or 2 on bad input.
#[derive(Parser)]
#[command(version)]
enum Command {
    /// Write a run's derived data, figures and reports
    Render {
        #[command(flatten)]
        run: RunFolders,
        /// Where derived/, figures/ and paper/ go
        #[arg(long, value_name = "DIR")]
        out: PathBuf,
    },
    /// Set two runs side by side
    Compare {
        #[command(flatten)]
        run: RunFolders,
        /// As --record, for the second run
        #[arg(long, value_name = "DIR")]
        other_record: PathBuf,
        /// As --manifests, for the second run
        #[arg(long, value_name = "DIR")]
        other_manifests: PathBuf,
    },
}

#[derive(Args)]
struct RunFolders {
    /// The folder that holds run.yaml and raw/
    #[arg(long, value_name = "DIR")]
    record: PathBuf,
    /// The folder that holds the run's manifests
    #[arg(long, value_name = "DIR")]
    manifests: PathBuf,
}

impl RunFolders {
    fn layout(self) -> Layout {
        Layout::new(self.record, self.manifests)
    }
}

fn write(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    std::fs::write(path, bytes)
}

fn execute(command: Command) -> Result<()> {
    match command {
        Command::Render { run, out } => {
            for (name, bytes) in ffr_report::render(&run.layout())? {
                let path = out.join(name);
                write(&path, &bytes).with_context(|| format!("cannot write {}", path.display()))?;
            }
            Ok(())
        }
        Command::Compare { run, other_record, other_manifests } => {
            let other = Layout::new(other_record, other_manifests);
            let text = ffr_report::compare(&run.layout(), &other)?;
            match std::io::stdout().write_all(text.as_bytes()) {
                Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
                result => result.context("cannot write to standard output"),
            }
        }
    }
}

fn main() -> ExitCode {
    match execute(Command::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::from(2)
        }
    }
}
