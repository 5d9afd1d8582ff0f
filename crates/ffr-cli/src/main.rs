//! The `ffr` command.

mod cli;
mod explain;
mod failure;
mod input;
mod irreducible;
mod output;
mod power;
mod search;

use std::num::NonZeroUsize;

use clap::{CommandFactory, Parser};
use ffr::{Backend, Poly, Reducer};

use cli::{Cli, Command, Format, ModulusOption};
use failure::Failure;
use input::Reader;
use output::Printer;
use power::Exponent;

/// More threads than this gain nothing, and a system may refuse them.
const MOST_JOBS: NonZeroUsize = NonZeroUsize::new(256).unwrap();

fn main() {
    if let Err(failure) = run(&Cli::parse()) {
        failure.exit();
    }
}

fn run(cli: &Cli) -> Result<(), Failure> {
    // The library would fall back silently on a misspelt back end.
    Backend::from_environment().map_err(Failure::input)?;
    let reader = Reader::new(cli.notation, cli.width)?;
    let usual_format = match cli.command {
        Command::Irreducible { .. } | Command::Search(_) | Command::Explain { .. } => {
            Format::Algebraic
        }
        _ => Format::Hex,
    };
    let printer = Printer::new(cli.output.unwrap_or(usual_format), cli.json);
    let jobs = cli
        .jobs
        .or(std::thread::available_parallelism().ok())
        .unwrap_or(NonZeroUsize::MIN)
        .min(MOST_JOBS);
    let reducer = |modulus: &ModulusOption| {
        reader.modulus(&modulus.text).map(|modulus| Reducer::new(&modulus))
    };
    let print = |result: Poly| {
        let text = printer.spell(&result);
        printer.result(&text, &serde_json::json!({ "result": text }));
    };

    match &cli.command {
        Command::Reduce { modulus, a } => print(reducer(modulus)?.reduce(&reader.operand(a)?)),
        Command::Mul { modulus, a, b } => {
            print(reducer(modulus)?.mul(&reader.operand(a)?, &reader.operand(b)?))
        }
        Command::Pow { modulus, a, e } => {
            print(Exponent::parse(e)?.apply(&reducer(modulus)?, &reader.operand(a)?, &printer))
        }
        Command::Inverse { modulus, a } => {
            let inverse = reducer(modulus)?.inverse(&reader.operand(a)?);
            print(inverse.map_err(|error| Failure::NoSuchPolynomial(error.to_string()))?);
        }
        Command::Irreducible { file: Some(path), .. } => {
            irreducible::test_all(&reader.file(path)?, jobs, &printer)
        }
        Command::Irreducible { polynomials, .. } => {
            irreducible::test_all(&reader.arguments(polynomials)?, jobs, &printer)
        }
        Command::Search(options) => search::search(options, jobs, &printer)?,
        Command::Explain { g } => explain::explain(&reader.modulus(g)?, &printer),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "ffr", &mut script);
            output::write(&script);
        }
    }
    Ok(())
}
