//! The values of galois and SymPy. Neither is imported: whoever holds one has done that.

use ffr::{Error, Field, Poly};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyDict;

use crate::errors::{Refusal, value_error};
use crate::integers;

/// The package of this name, if the program has imported it.
pub fn imported<'py>(py: Python<'py>, package: &str) -> PyResult<Option<Bound<'py, PyAny>>> {
    static MODULES: PyOnceLock<Py<PyDict>> = PyOnceLock::new();
    MODULES.import(py, "sys", "modules")?.get_item(package)
}

pub fn is_instance(value: &Bound<'_, PyAny>, package: &str, class: &str) -> PyResult<bool> {
    match imported(value.py(), package)?.and_then(|package| package.getattr(class).ok()) {
        Some(class) => value.is_instance(&class),
        None => Ok(false),
    }
}

/// `None` if `value` is no polynomial of theirs.
pub fn to_poly(value: &Bound<'_, PyAny>) -> PyResult<Option<Poly>> {
    if is_instance(value, "galois", "Poly")? {
        check_field(&value.getattr("field")?.getattr("order")?)?;
        let exponents = value.getattr("nonzero_degrees")?.call_method0("tolist")?;
        from_exponents(exponents.try_iter()?).map(Some)
    } else if is_instance(value, "sympy", "Poly")? {
        from_sympy(value).map(Some)
    } else if is_instance(value, "sympy", "Expr")? && !integers::is_integer(value) {
        let poly = value.call_method0("as_poly")?;
        if poly.is_none() { Err(not_univariate()) } else { from_sympy(&poly).map(Some) }
    } else {
        Ok(None)
    }
}

/// Refuses an array or an element of galois whose field is not `field`. One of GF(2) suits any.
pub fn check_elements(field: &Field, value: &Bound<'_, PyAny>) -> PyResult<()> {
    if !is_instance(value, "galois", "FieldArray")? {
        return Ok(());
    }
    let theirs = value.get_type();
    let is_same = theirs.getattr("order")?.eq(2)?
        || (theirs.getattr("characteristic")?.eq(2)?
            && to_poly(&theirs.getattr("irreducible_poly")?)? == Some(field.modulus().into()));
    if is_same { Ok(()) } else { Err(Error::DifferentFields.raise()) }
}

fn from_sympy(poly: &Bound<'_, PyAny>) -> PyResult<Poly> {
    let variables = poly.getattr("gens")?;
    if variables.len()? != 1 || !variables.get_item(0)?.getattr("is_Symbol")?.is_truthy()? {
        return Err(not_univariate());
    }
    if poly.getattr("domain")?.getattr("is_FiniteField")?.is_truthy()? {
        check_field(&poly.call_method0("get_modulus")?)?;
    }
    if poly.getattr("is_zero")?.is_truthy()? {
        return Ok(Poly::ZERO);
    }
    from_exponents(poly.call_method0("terms")?.try_iter()?.map(|term| {
        let (exponents, coefficient): (Bound<'_, PyAny>, Bound<'_, PyAny>) = term?.extract()?;
        if coefficient.eq(1)? || coefficient.eq(-1)? {
            return exponents.get_item(0);
        }
        Err(value_error(format!(
            "the coefficient {coefficient} is not in GF(2); sympy.Poly(..., modulus=2) reduces whole ones"
        )))
    }))
}

fn from_exponents<'py>(
    exponents: impl Iterator<Item = PyResult<Bound<'py, PyAny>>>,
) -> PyResult<Poly> {
    let exponents = exponents.map(|exponent| integers::count("exponent", &exponent?));
    Poly::from_exponents(&exponents.collect::<PyResult<Vec<_>>>()?).map_err(Refusal::raise)
}

fn check_field(order: &Bound<'_, PyAny>) -> PyResult<()> {
    match order.eq(2)? {
        true => Ok(()),
        false => Err(value_error(format!("this polynomial is over GF({order}), not GF(2)"))),
    }
}

fn not_univariate() -> PyErr {
    value_error("this expression is not a polynomial in one variable")
}
