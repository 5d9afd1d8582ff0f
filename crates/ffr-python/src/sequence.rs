//! Minimal polynomials, of a sequence of bits or of a residue.

use ffr::{Reducer, Sequence, SequenceReader};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::classes::{PyElement, PyPoly};
use crate::errors::{value_error, wrong_type};
use crate::input::{self, PolyLike, degree};
use crate::patience::{self, Work};

const BITS_BETWEEN_SIGNALS: usize = 1 << 14;

/// The shortest recurrence of a sequence of bits, or the least polynomial with a given root.
///
/// Bits are an iterable of 0 and 1, or text in binary or in hex after 0x. x^4 + x + 1 means
/// s[n+4] = s[n+1] + s[n], and it takes 2L bits to fix a recurrence of degree L.
///
/// With a `modulus`, `value` is a polynomial, and is a root of the result modulo that. An Element
/// brings its own modulus.
#[pyfunction]
#[pyo3(signature = (value, *, modulus=None))]
pub fn minimal_polynomial(value: &Bound<'_, PyAny>, modulus: Option<PolyLike>) -> PyResult<PyPoly> {
    let py = value.py();
    let element = value.cast_exact::<PyElement>().ok();
    let own = element.map(|element| element.get().field.get().0.modulus().into());
    let Some(modulus) = modulus.map(|modulus| modulus.0).or(own) else {
        let bits = bits(value)?;
        let work = Work::product(bits.len()).times(64);
        return patience::run(py, work, move |_| Ok(PyPoly(bits.minimal_polynomial())));
    };
    let root = input::poly(value)?;
    let work = Work::chain(degree(&modulus)).max(Work::product(degree(&root)));
    patience::run(py, work, move |_| {
        Ok(PyPoly(Reducer::new(&input::modulus(&modulus)?).minimal_polynomial(&root)))
    })
}

fn bits(value: &Bound<'_, PyAny>) -> PyResult<Sequence> {
    if let Ok(text) = value.cast::<PyString>() {
        return text.to_str()?.parse().map_err(value_error);
    }
    let expected = "a sequence of bits, or a polynomial together with modulus=...";
    let mut sequence = Sequence::default();
    for item in value.try_iter().map_err(|_| wrong_type(expected, value))? {
        let item = item?;
        let bit = match item.extract::<u8>() {
            Ok(bit @ (0 | 1)) => bit == 1,
            _ => item.extract().map_err(|_| not_a_bit(sequence.len(), &item))?,
        };
        // This also ends an endless iterator.
        if sequence.len() == SequenceReader::MAX_BITS {
            return Err(value_error("the sequence is longer than the limit of 2^29 bits"));
        }
        sequence.push(bit);
        if sequence.len().is_multiple_of(BITS_BETWEEN_SIGNALS) {
            value.py().check_signals()?;
        }
    }
    Ok(sequence)
}

fn not_a_bit(place: usize, item: &dyn std::fmt::Debug) -> PyErr {
    value_error(format!("item {place} of the sequence is {item:?}, which is neither 0 nor 1"))
}
