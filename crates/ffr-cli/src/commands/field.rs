//! `sqrt`, `trace`, `solve` and `log`, which need an irreducible modulus.

use ffr::{Field, LogError};
use serde_json::json;

use super::residues::Residues;
use super::{Context, verdicts};
use crate::cli::{FactorsOption, FieldElement};
use crate::failure::Failure;
use crate::input;

pub(super) fn sqrt(context: &Context, element: &FieldElement) -> Result<(), Failure> {
    let (residues, [a]) = context.residues(&element.modulus, [&element.a])?;
    residues.print(&field(context, &residues)?.element(a).sqrt().to_poly());
    Ok(())
}

pub(super) fn trace(context: &Context, element: &FieldElement) -> Result<(), Failure> {
    let (residues, [a]) = context.residues(&element.modulus, [&element.a])?;
    let trace = u8::from(field(context, &residues)?.element(a).trace());
    context.printer.result(&trace.to_string(), &json!({ "trace": trace }));
    Ok(())
}

pub(super) fn solve(context: &Context, element: &FieldElement) -> Result<(), Failure> {
    let (residues, [a]) = context.residues(&element.modulus, [&element.a])?;
    let field = field(context, &residues)?;
    let solutions = field.element(a).solve_quadratic().ok_or_else(|| {
        Failure::no_answer("z^2 + z = A has no solution in this field, since the trace of A is 1")
    })?;
    let solutions = solutions.map(|z| residues.spell(&z.to_poly()));
    context.printer.result(&solutions.join("\n"), &json!({ "solutions": solutions }));
    Ok(())
}

pub(super) fn log(
    context: &Context,
    element: &FieldElement,
    base: &str,
    factors: &FactorsOption,
) -> Result<(), Failure> {
    let (residues, [a, base]) = context.residues(&element.modulus, [&element.a, base])?;
    let (primes, field) = (input::primes(factors)?, field(context, &residues)?);
    let log = field.element(a).log_with(&field.element(base), &primes, |done, expected| {
        context.printer.progress(|| format!("{done} of about {expected} steps"));
    });
    let log = log.map_err(|error| match error {
        LogError::Undecided { degree, .. } => Failure::NoAnswer(verdicts::undecided(degree)),
        error => Failure::no_answer(error),
    })?;
    // In JSON it is a string, as an order is.
    context.printer.result(&log.to_string(), &json!({ "log": log.to_string() }));
    Ok(())
}

fn field(Context { printer, .. }: &Context, residues: &Residues) -> Result<Field, Failure> {
    let progress = |done, total| printer.progress(|| format!("{done} of {total} squarings"));
    Field::new_with_progress(&residues.modulus, progress).map_err(|_| {
        Failure::input("the modulus is reducible, so it defines no field; `ffr factor` splits it")
    })
}
