//! One module for each command, or family of commands.

mod bundle;
mod check;
mod doctor;
mod export;
mod inspect;
mod panel;
mod prices;
mod reference;
mod replay;
mod reproduce;
mod sealed;
mod status;

use anyhow::Result;
use ffr_records::Stage;

use crate::cli::{Command, Reading, Regenerating};
use crate::extras;
use crate::run::Run;

pub fn dispatch(command: Command) -> Result<()> {
    let chosen = |reading: &Reading| Run::chosen(reading.run.as_deref());
    match command {
        Command::Reproduce(options) => reproduce::everything(&options),
        Command::ArtifactMicrobenchmark(options) => {
            reproduce::stage("artifact-microbenchmark", Stage::Microbenchmark, &options)
        }
        Command::ArtifactOnline(options) => {
            reproduce::stage("artifact-online", Stage::Online, &options)
        }
        Command::ArtifactRabin(options) => {
            reproduce::stage("artifact-rabin", Stage::Rabin, &options)
        }
        Command::ArtifactCostModel(options) => {
            reproduce::stage("artifact-cost-model", Stage::CostModel, &options)
        }
        Command::ArtifactWorkloads(options) => {
            reproduce::stage("artifact-workloads", Stage::Workloads, &options)
        }
        Command::Merge(options) => reproduce::merge(&options),
        Command::ArtifactPaper(Regenerating { reading, out: None }) => {
            sealed::artifact_paper(&chosen(&reading))
        }
        Command::ArtifactPaper(Regenerating { reading, out: Some(out) }) => {
            sealed::artifact_paper_into(&chosen(&reading), &out)
        }
        Command::VerifyHashes(reading) => sealed::verify_hashes(&chosen(&reading)),
        Command::Lock(reading) => sealed::lock(&chosen(&reading)),
        Command::Claims(options) => inspect::claims(&chosen(&options.reading), &options),
        Command::Export(options) => export::export(&chosen(&options.reading), &options),
        Command::Compare { run_a, run_b: Some(run_b) } => {
            inspect::compare(&Run::at(&run_a), &Run::at(&run_b))
        }
        Command::Compare { run_a, run_b: None } => {
            inspect::compare(&Run::reference(), &Run::at(&run_a))
        }
        Command::Replay(options) => replay::replay(&options),
        Command::Status(reading) => status::status(&chosen(&reading)),
        Command::Doctor(place) => doctor::doctor(&place),
        Command::Bundle(options) => bundle::bundle(&Run::chosen(options.run.as_deref()), &options),
        Command::Check => check::suites(),
        Command::CheckSanitize { valgrind } => check::sanitize(valgrind),
        Command::Prices => prices::measure(),
        Command::HuntRace(options) => extras::hunt_race(&options),
        Command::PythonRace(options) => extras::python_race(&options),
        Command::Sparsest(options) => extras::sparsest(&options),
        Command::Adopt(options) => match &options.panel {
            None => reference::adopt(&Run::at(&options.run)),
            Some(name) => panel::adopt(&Run::at(&options.run), name, &options),
        },
        Command::Docs { check } => reference::docs(check),
    }
}
