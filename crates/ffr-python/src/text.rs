//! Polynomials as text: the names of the library's notations, and what `repr` and `format` show.

use ffr::Poly;
use ffr::notation::{Notation, ParseError, Reading};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::errors::value_error;
use crate::integers;
use crate::patience::{self, Work};

/// With more terms than this, a number is easier to read than a sum.
const MOST_TERMS_SHOWN: usize = 16;

/// The notations that need no width, named as by the command's `--notation`.
const NOTATIONS: [(&str, Notation); 12] = [
    ("binary", Notation::Binary),
    ("octal", Notation::Octal),
    ("decimal", Notation::Decimal),
    ("hex", Notation::Hex),
    ("hex-ascending", Notation::HexAscending),
    ("exponents", Notation::Exponents),
    ("ascending", Notation::Ascending),
    ("descending", Notation::Descending),
    ("sum", Notation::Sum),
    ("set", Notation::Set),
    ("koopman", Notation::Koopman),
    ("taps", Notation::Taps),
];

pub fn notation(name: Option<&str>, width: Option<usize>) -> PyResult<Notation> {
    match (name, width) {
        (None, None) => Ok(Notation::Auto),
        (Some("normal"), Some(width)) => Ok(Notation::Normal { width }),
        (Some("reversed"), Some(width)) => Ok(Notation::Reversed { width }),
        (Some("normal" | "reversed"), None) | (_, Some(_)) => Err(value_error(
            "the notations 'normal' and 'reversed' need a width, and no other takes one",
        )),
        (Some(name), None) => {
            let found = NOTATIONS.iter().find(|(known, _)| *known == name);
            found.map(|&(_, notation)| notation).ok_or_else(|| {
                let names = NOTATIONS.map(|(name, _)| name).join(", ");
                value_error(format!(
                    "there is no notation '{name}', only {names}, normal, reversed"
                ))
            })
        }
    }
}

pub fn read(text: &Bound<'_, PyString>, notation: Notation) -> PyResult<Reading> {
    let (py, text) = (text.py(), text.to_str()?.to_owned());
    // Brackets can be short to write and long to multiply out.
    let work = if text.contains('(') { Work::UNBOUNDED } else { Work::pass(text.len()).times(64) };
    patience::run(py, work, move |_| notation.read(&text).map_err(in_python_terms))
}

/// The library's advice names the command's flag, which is a keyword of `Poly` here.
fn in_python_terms(error: ParseError) -> PyErr {
    let reworded = |line: &str| match line.strip_prefix("  --notation ") {
        Some(choice) => {
            let (name, meaning) = choice.split_at(choice.find(':').unwrap_or(choice.len()));
            format!("  ffr.Poly(text, notation='{name}'){meaning}")
        }
        None => line.to_owned(),
    };
    value_error(Vec::from_iter(error.to_string().lines().map(reworded)).join("\n"))
}

/// Python source for an argument that means `poly`.
pub fn literal(poly: &Poly) -> String {
    if poly.weight() <= MOST_TERMS_SHOWN { format!("'{poly}'") } else { format!("{poly:#x}") }
}

/// `str(value)` without a specification, and otherwise what an int would give.
pub fn format<'py>(
    value: &Bound<'py, PyAny>,
    bits: &Poly,
    specification: &str,
) -> PyResult<Bound<'py, PyAny>> {
    match specification {
        "" => Ok(value.str()?.into_any()),
        _ => integers::from_poly(value.py(), bits)?.call_method1("__format__", (specification,)),
    }
}
