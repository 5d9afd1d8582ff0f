//! Writes a polynomial in each notation, so that `--notation` of the same name reads it back.

use ffr::Poly;
use ffr::order::UBig;

use crate::cli::Format;

/// None if the notation implies a term that `poly` lacks.
pub fn spell(format: Format, poly: &Poly) -> Option<String> {
    let width = poly.degree().filter(|&degree| degree > 0);
    let width_with_constant = width.filter(|_| poly.coefficient(0));
    let coefficients =
        || (0..=width.unwrap_or(0)).map(|exponent| u8::from(poly.coefficient(exponent)));
    Some(match format {
        Format::Hex => format!("{poly:#x}"),
        Format::Algebraic => poly.to_string(),
        // An empty line would be skipped when it is read back.
        Format::Exponents if poly.degree().is_none() => "[]".into(),
        Format::Exponents => join(poly.exponents().rev(), ","),
        Format::Binary => format!("{poly:#b}"),
        Format::Octal => format!("{poly:#o}"),
        Format::Decimal => UBig::from_le_bytes(&poly.to_le_bytes()).to_string(),
        Format::HexAscending => format!("{poly:x}").chars().rev().collect(),
        Format::Ascending => format!("[{}]", join(coefficients(), " ")),
        Format::Descending => format!("[{}]", join(coefficients().rev(), " ")),
        Format::Koopman => register(&(poly >> 1), width_with_constant?),
        Format::Normal => register(&(poly + (Poly::from(1) << width?)), width?),
        // Without a constant term the reciprocal is shorter, which the padding makes up for.
        Format::Reversed => register(&(poly.reciprocal() >> 1), width?),
        Format::Taps => {
            width_with_constant?;
            join(poly.exponents().rev().filter(|&exponent| exponent > 0), ",")
        }
    })
}

/// Hex with as many digits as `width` bits take.
pub fn register(bits: &Poly, width: usize) -> String {
    let digits = format!("{bits:x}");
    format!("0x{}{digits}", "0".repeat(width.div_ceil(4) - digits.len()))
}

fn join(items: impl Iterator<Item = impl ToString>, separator: &str) -> String {
    let mut text = String::new();
    for item in items {
        text += if text.is_empty() { "" } else { separator };
        text += &item.to_string();
    }
    text
}
