//! The methods of `ffr.Field`.

use ffr::{Field, Poly};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyTuple};

use crate::classes::{PyElement, PyField, PyPoly};
use crate::errors::Refusal;
use crate::input::{self, PolyLike, degree};
use crate::patience::{self, Work};
use crate::{arrays, integers, text};

#[pymethods]
impl PyField {
    #[new]
    fn new(py: Python<'_>, modulus: PolyLike) -> PyResult<Self> {
        patience::run(py, Work::chain(degree(&modulus.0)), move |checkpoint| {
            let field = Field::new_with_progress(&input::modulus(&modulus.0)?, |_, _| checkpoint());
            field.map(Self).map_err(Refusal::raise)
        })
    }

    /// The element that is `value` modulo the modulus.
    fn __call__(this: Py<Self>, value: &Bound<'_, PyAny>) -> PyResult<PyElement> {
        Ok(PyElement { value: input::residue(this.get(), value)?, field: this })
    }

    /// The irreducible polynomial that defines the field.
    #[getter]
    fn modulus(&self) -> PyPoly {
        PyPoly(self.0.modulus().into())
    }

    /// The degree of the modulus, m.
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The number of elements, 2^m.
    #[getter]
    fn order<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyInt>> {
        integers::from_poly(py, &(Poly::ONE << self.0.degree()))
    }

    /// The element 0.
    #[getter]
    fn zero(this: Py<Self>) -> PyElement {
        PyElement { field: this, value: Poly::ZERO }
    }

    /// The element 1.
    #[getter]
    fn one(this: Py<Self>) -> PyElement {
        PyElement { field: this, value: Poly::ONE }
    }

    /// The element x, which is a root of the modulus.
    #[getter]
    fn x(this: Py<Self>) -> PyElement {
        PyElement { value: this.get().0.x().to_poly(), field: this }
    }

    /// Multiplies two arrays of the same shape, element by element, or an array by one element.
    ///
    /// An array is any buffer of integers below 2^m. Above m = 64 it holds 64-bit words, and its
    /// last axis has each element's words, the lowest first; see `pack`. The result is a NumPy
    /// array if `a` or `b` is one, and otherwise a memoryview. Its integers are unsigned, and as
    /// wide as the operands' or as the field needs.
    fn multiply<'py>(
        &self,
        a: &Bound<'py, PyAny>,
        b: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyAny>> {
        arrays::multiply(self, a, b)
    }

    /// An array for `multiply`, from an iterable of elements or of what they can be made from.
    fn pack<'py>(&self, values: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyAny>> {
        arrays::pack(self, values)
    }

    /// The elements of an array, as a flat list.
    fn unpack(this: &Bound<'_, Self>, array: &Bound<'_, PyAny>) -> PyResult<Vec<PyElement>> {
        let element = |value| PyElement { field: this.clone().unbind(), value };
        Ok(arrays::unpack(this.get(), array)?.into_iter().map(element).collect())
    }

    fn __contains__(&self, value: &Bound<'_, PyAny>) -> bool {
        value.cast_exact::<PyElement>().is_ok_and(|element| element.get().field.get() == self)
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("ffr.Field({})", text::literal(&self.modulus().0))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        (py.get_type::<Self>(), (self.modulus(),)).into_pyobject(py)
    }
}
