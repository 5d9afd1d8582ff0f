//! `reduce`, `mul`, `inverse`, `gcd`, `divide` and `product`.

use std::path::Path;

use ffr::{MAX_DEGREE, Poly, Reducer};
use serde_json::json;

use super::Context;
use crate::cli::{ModulusOption, Polynomials};
use crate::failure::Failure;
use crate::input::{Source, quoted};

pub(super) fn reduce(
    context: &Context,
    modulus: &ModulusOption,
    a: Option<&str>,
    bytes: Option<&Path>,
) -> Result<(), Failure> {
    let Some(path) = bytes else {
        let (residues, [a]) = context.residues(&modulus.text, [a.unwrap_or_default()])?;
        residues.print(&residues.reducer().reduce(&a));
        return Ok(());
    };
    let reducer = Reducer::new(&context.reader.modulus(&modulus.text)?);
    let mut stream = reducer.stream();
    context.stream(&Source::new(path), |bytes| stream.update(bytes))?;
    context.printer.poly(&stream.finish());
    Ok(())
}

pub(super) fn mul(
    context: &Context,
    modulus: &ModulusOption,
    a: &str,
    b: &str,
) -> Result<(), Failure> {
    let (residues, [a, b]) = context.residues(&modulus.text, [a, b])?;
    residues.print(&residues.reducer().mul(&a, &b));
    Ok(())
}

pub(super) fn inverse(context: &Context, modulus: &ModulusOption, a: &str) -> Result<(), Failure> {
    let (residues, [a]) = context.residues(&modulus.text, [a])?;
    residues.print(&residues.reducer().inverse(&a).map_err(Failure::no_answer)?);
    Ok(())
}

pub(super) fn gcd(
    Context { reader, printer, .. }: &Context,
    operands: &Polynomials,
) -> Result<(), Failure> {
    if operands.texts.len() == 1 {
        return Err(Failure::input("gcd needs two polynomials or more"));
    }
    let operands = reader.operands(operands)?;
    printer.poly(&operands.polys().fold(Poly::default(), |common, operand| common.gcd(&operand)));
    Ok(())
}

pub(super) fn divide(
    Context { reader, printer, .. }: &Context,
    a: &str,
    b: &str,
) -> Result<(), Failure> {
    let division = reader.operand(a)?.div_rem(&reader.divisor(b)?.to_poly());
    let (quotient, remainder) =
        division.ok_or_else(|| Failure::Input(format!("{}: cannot divide by zero", quoted(b))))?;
    let [quotient, remainder] = [quotient, remainder].map(|poly| printer.spell(&poly));
    printer.result(
        &format!("{quotient}\t{remainder}"),
        &json!({ "quotient": quotient, "remainder": remainder }),
    );
    Ok(())
}

pub(super) fn product(
    Context { reader, printer, .. }: &Context,
    operands: &Polynomials,
) -> Result<(), Failure> {
    let operands = reader.operands(operands)?;
    let mut degree = 0;
    for operand in operands.polys() {
        degree += operand.degree().unwrap_or(0);
        if degree > MAX_DEGREE {
            return Err(Failure::input("the product's degree is above the limit of 2^28"));
        }
    }
    printer.poly(&operands.polys().product());
    Ok(())
}
