//! The driver of the artifact pipeline: `cargo xtask`.

#[macro_use]
mod console;

mod cli;
mod commands;
mod contender;
mod extras;
mod measure;
mod mismatch;
mod outputs;
mod run;
mod snippets;
mod tools;
mod unmeasured;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    let outcome = match cli::Cli::try_parse() {
        Ok(cli) => commands::dispatch(cli.command),
        Err(usage) if usage.use_stderr() => usage.exit(),
        Err(help) => {
            console::note_outcome(help.print());
            Ok(())
        }
    };
    match outcome.and_then(|()| console::require_all_written()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            note!("error: {error:#}");
            ExitCode::from(if error.is::<mismatch::Mismatch>() { 1 } else { 2 })
        }
    }
}
