//! `generate`: a circuit in Verilog, or code in C, for one modulus.

use ffr::Modulus;
use ffr::circuit::{CReducer, Circuit, CircuitError, Construction, Designer, Operation, Sharing};
use serde_json::json;

use super::Context;
use crate::cli::{COptions, CircuitName, Language, VerilogOptions};
use crate::failure::Failure;

/// The proof for a circuit takes about a second when its inputs times its gates come to this.
const MOST_PROVED: u64 = 1 << 34;

impl From<CircuitName> for Construction {
    fn from(name: CircuitName) -> Self {
        match name {
            CircuitName::Ffr => Self::Ffr,
            CircuitName::Serial => Self::Serial,
            CircuitName::Matrix => Self::Matrix,
        }
    }
}

pub(super) fn generate(context: &Context, language: &Language) -> Result<(), Failure> {
    let (Language::Verilog(VerilogOptions { modulus, .. }) | Language::C(COptions { modulus, .. })) =
        language;
    let modulus = &context.reader.modulus(&modulus.text)?;
    let (source, mut json) = match language {
        Language::Verilog(options) => verilog(modulus, options),
        Language::C(options) => c(modulus, options).map_err(Failure::input),
    }?;
    json["source"] = source.as_str().into();
    context.printer.result(source.trim_end(), &json);
    Ok(())
}

fn verilog(
    modulus: &Modulus,
    options: &VerilogOptions,
) -> Result<(String, serde_json::Value), Failure> {
    let circuit = design(modulus, options).map_err(|error| match error {
        CircuitError::TooDeep { .. } => Failure::no_answer(error),
        _ => Failure::input(error),
    })?;
    let mut source = circuit.verilog(&options.name).map_err(Failure::input)?;
    // The divisions cost as much as 64 gates for each output.
    let pass = circuit.gates().max(64 * modulus.degree()) as u64;
    let is_checked = circuit.netlist().inputs() as u64 * pass <= MOST_PROVED;
    if is_checked {
        if !circuit.matches_long_division() {
            return Err(Failure::no_answer("the circuit is wrong, which is a fault in ffr"));
        }
        source += "// Checked against long division on a basis, and so for every input.\n";
    }
    let counts = json!({
        "circuit": circuit.construction().to_string(),
        "gates": circuit.gates(),
        "and_gates": circuit.and_gates(),
        "depth": circuit.depth(),
        "fan_out": circuit.fan_out(),
        "shared": circuit.is_shared(),
        "checked": is_checked,
    });
    Ok((source, counts))
}

fn design(modulus: &Modulus, options: &VerilogOptions) -> Result<Circuit, CircuitError> {
    let operation = if options.multiply { Operation::Multiply } else { Operation::Reduce };
    let designer = Designer::new(modulus).operation(operation);
    match (options.circuit.map(Construction::from), options.max_depth) {
        (chosen, None) => {
            designer.build(chosen.unwrap_or(Construction::Ffr), Sharing::ExtraDepth(0))
        }
        (Some(chosen), Some(depth)) => designer.smallest_within(depth, &[chosen]),
        (None, Some(depth)) => designer.smallest_within(depth, &designer.constructions()),
    }
}

fn c(modulus: &Modulus, options: &COptions) -> Result<(String, serde_json::Value), CircuitError> {
    let reducer = CReducer::new(modulus)?;
    let write = if options.contender { CReducer::contender_source } else { CReducer::source };
    Ok((write(&reducer, &options.name)?, json!({ "operations": reducer.operations() })))
}
