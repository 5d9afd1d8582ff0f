//! Arrays of a field's elements.

use ffr::words::Reduce;
use ffr::{Field, Poly};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::buffer::{Input, Output, Width};
use crate::classes::PyField;
use crate::errors::{Refusal, value_error, wrong_type};
use crate::patience::{self, Work};
use crate::{foreign, input};

/// Integers are widened to words in blocks of about this many, which stay in the first cache.
const BLOCK_WORDS: usize = 1024;

/// An array whose shape suits a field.
struct Elements {
    input: Input,
    degree: usize,
}

impl Elements {
    fn of(field: &Field, value: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        let Some(input) = Input::of(value)? else { return Ok(None) };
        foreign::check_elements(field, value)?;
        let (degree, words) = (field.degree(), field.modulus().words());
        if words > 1
            && input.len() > 0
            && (input.width != Width::U64 || input.is_signed || input.shape.last() != Some(&words))
        {
            return Err(value_error(format!(
                "at degree {degree} an array needs a last axis of {words} unsigned 64-bit words; Field.pack makes one"
            )));
        }
        Ok(Some(Self { input, degree }))
    }

    /// Fills `block` with whole elements, from the integer at `start` on.
    fn read(&self, start: usize, block: &mut [u64]) -> PyResult<()> {
        self.input.read(start, block);
        let words = self.degree.div_ceil(64);
        let value_bits = 8 * self.input.width.bytes() - usize::from(self.input.is_signed);
        let allowed = u64::MAX >> (64 - value_bits.min(self.degree - 64 * (words - 1)));
        let is_any_allowed = allowed.count_ones() as usize == 8 * self.input.width.bytes();
        if is_any_allowed || words == 1 && block.iter().fold(0, |all, word| all | word) <= allowed {
            return Ok(());
        }
        match block.chunks(words).position(|element| element[words - 1] > allowed) {
            None => Ok(()),
            Some(place) => Err(value_error(format!(
                "item {} of an array is negative, or is not below 2^{}",
                start / words + place,
                self.degree
            ))),
        }
    }
}

/// What an array is multiplied by.
enum Multiplier {
    Array(Elements),
    Single(Poly),
}

pub fn multiply<'py>(
    field: &PyField,
    a: &Bound<'py, PyAny>,
    b: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, least_width) = (a.py(), Width::holding(field.0.degree()));
    let (width, array, multiplier) = match (Elements::of(&field.0, a)?, Elements::of(&field.0, b)?)
    {
        (Some(a), Some(b)) if a.input.shape == b.input.shape => {
            (a.input.width.max(b.input.width), a, Multiplier::Array(b))
        }
        (Some(a), Some(b)) => {
            let (a, b) = (a.input.shape, b.input.shape);
            return Err(value_error(format!("the arrays' shapes differ: {a:?} and {b:?}")));
        }
        (Some(a), None) => (a.input.width, a, Multiplier::Single(input::residue(field, b)?)),
        (None, Some(b)) => (b.input.width, b, Multiplier::Single(input::residue(field, a)?)),
        (None, None) => {
            return Err(PyTypeError::new_err("expected an array; Field.pack makes one of a list"));
        }
    };
    let (field, shape, length) = (field.0.clone(), array.input.shape.clone(), array.input.len());
    let words = field.modulus().words();
    let work = Work::product(field.degree()).times(length / words).times(4);
    let mut output = Output::with_capacity(width.max(least_width), length)?;
    let output = patience::run(py, work, move |checkpoint| {
        let block = BLOCK_WORDS.next_multiple_of(words).min(length).max(words);
        let [mut a, mut b, mut products] = [(); 3].map(|()| vec![0; block]);
        if let Multiplier::Single(value) = &multiplier {
            b = field.element_from_words(value.words()).words().repeat(block / words);
        }
        let mut workspace = field.reducer().workspace();
        for start in (0..length).step_by(block) {
            checkpoint();
            let [a, b, products] =
                [&mut a, &mut b, &mut products].map(|it| &mut it[..block.min(length - start)]);
            array.read(start, a)?;
            if let Multiplier::Array(other) = &multiplier {
                other.read(start, b)?;
            }
            field.reducer().mul_pairwise(a, b, products, &mut workspace).map_err(Refusal::raise)?;
            output.extend(products);
        }
        Ok(output)
    })?;
    let is_numpy = |value| foreign::is_instance(value, "numpy", "ndarray");
    let numpy = if is_numpy(a)? || is_numpy(b)? { foreign::imported(py, "numpy")? } else { None };
    output.finish(py, shape, numpy)
}

pub fn pack<'py>(field: &PyField, values: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
    let mut output = Output::with_capacity(Width::holding(field.0.degree()), 0)?;
    let mut count = 0;
    for value in values.try_iter()? {
        values.py().check_signals()?;
        output.reserve(field.0.modulus().words())?;
        output.extend(field.0.element(input::residue(field, &value?)?).words());
        count += 1;
    }
    let words = field.0.modulus().words();
    output.finish(values.py(), if words == 1 { vec![count] } else { vec![count, words] }, None)
}

pub fn unpack(field: &PyField, array: &Bound<'_, PyAny>) -> PyResult<Vec<Poly>> {
    let elements = Elements::of(&field.0, array)?.ok_or_else(|| wrong_type("an array", array))?;
    let mut words = vec![0; elements.input.len()];
    elements.read(0, &mut words)?;
    Ok(words.chunks(field.0.modulus().words()).map(Poly::from_words).collect())
}
