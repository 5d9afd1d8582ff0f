//! `minpoly`.

use ffr::{Poly, Sequence};
use serde_json::json;

use super::Context;
use crate::cli::{Layout, Minpoly};
use crate::failure::{Failure, warn};
use crate::layout::in_other_order;

/// A recurrence of degree L takes 2L bits to find. Random bits would agree with it for this many
/// more less than once in a hundred times.
const CONFIRMING_BITS: usize = 7;
/// A reading that nobody asked for must be confirmed by more than that.
const CONVINCING_BITS: usize = 16;
/// The other bit order is tried on this many bits first, so that a long sequence costs no more.
const TRIAL_BITS: usize = 1 << 16;

pub(super) fn minpoly(context: &Context, options: &Minpoly) -> Result<(), Failure> {
    let Context { reader, printer, .. } = context;
    let (Some(modulus), Some(a)) = (&options.modulus, &options.a) else {
        let bits = reader.sequence(options.sequence.as_deref(), &options.file)?;
        let layout = context.layout.unwrap_or(Layout::Plain);
        of_sequence(context, &layout.order(bits).map_err(Failure::Input)?);
        return Ok(());
    };
    let (residues, [a]) = context.residues(modulus, [a])?;
    let minimal = residues.reducer().minimal_polynomial(&a);
    let polynomial = printer.spell(&minimal);
    printer.result(&polynomial, &json!({ "polynomial": polynomial, "degree": minimal.degree() }));
    Ok(())
}

fn of_sequence(Context { printer, layout, .. }: &Context, sequence: &Sequence) {
    let minimal = sequence.minimal_polynomial();
    let (degree, bits) = (degree(&minimal), sequence.len());
    let is_sure = bits >= 2 * degree + CONFIRMING_BITS;
    let polynomial = printer.spell(&minimal);
    let json = json!({ "polynomial": polynomial, "degree": degree, "bits": bits, "sure": is_sure });
    printer.result(&polynomial, &json);
    if !is_sure {
        let reason = match bits.checked_sub(2 * degree) {
            None => format!(
                "others of degree {degree} fit as well, since it takes {} to fix one",
                2 * degree
            ),
            Some(spare) => format!(
                "it takes {} to fix degree {degree}, which leaves {spare} to confirm it",
                2 * degree
            ),
        };
        warn(&format!("note: {bits} bits are too few to be sure of this recurrence: {reason}"));
    }
    if let Some(hint) = hint(sequence, &minimal, *layout) {
        warn(&format!("hint: {hint}"));
    }
}

fn degree(recurrence: &Poly) -> usize {
    recurrence.degree().unwrap_or(0)
}

/// Says so if the bits were probably captured in the other order, or inverted, or both.
fn hint(bits: &Sequence, minimal: &Poly, layout: Option<Layout>) -> Option<String> {
    let Some(other) = of_other_order(bits).filter(|other| 2 * degree(other) <= degree(minimal))
    else {
        return of_complement(minimal, bits.len()).map(|shorter| {
            format!("the bits may be inverted: their complement has a recurrence of degree {}, which is this one divided by x + 1", degree(&shorter))
        });
    };
    let (first, remedy) = match layout {
        None | Some(Layout::Plain) => ("lowest", "use --layout little-endian"),
        Some(_) => ("highest", "leave out --layout"),
    };
    let complement = of_complement(&other, bits.len())
        .map(|shorter| format!("; their complement then has one of degree {}", degree(&shorter)));
    Some(format!(
        "with the {first} bit of each byte first, the bits have a recurrence of degree {}: {remedy}{}",
        degree(&other),
        complement.unwrap_or_default()
    ))
}

/// The recurrence of the bits in the other order, if it is beyond doubt.
fn of_other_order(bits: &Sequence) -> Option<Poly> {
    let other = in_other_order(bits)?;
    let convincing = |length: usize| {
        Some(Sequence::from_words(other.words(), length).minimal_polynomial())
            .filter(|found| degree(found) > 1 && length >= 2 * degree(found) + CONVINCING_BITS)
    };
    if other.len() > TRIAL_BITS {
        convincing(TRIAL_BITS)?;
    }
    convincing(other.len())
}

/// The complement's recurrence, if that is shorter and `length` bits confirm it. Inverting adds the
/// sequence of ones, whose recurrence is x + 1, so it is shorter if that factor occurs just once.
fn of_complement(minimal: &Poly, length: usize) -> Option<Poly> {
    let has_factor = |poly: &Poly| poly.weight().is_multiple_of(2);
    let shorter = has_factor(minimal).then(|| minimal / &Poly::from(0b11))?;
    let is_confirmed = length >= 2 * degree(minimal) + CONFIRMING_BITS;
    // Without a factor other than x, the bits merely end in ones.
    (is_confirmed && !has_factor(&shorter) && shorter.weight() > 1).then_some(shorter)
}
