//! Searches for irreducible and primitive polynomials.

use std::num::NonZeroUsize;

use ffr::search::{Matches, Search};
use pyo3::prelude::*;

use crate::classes::PyPoly;
use crate::errors::{Refusal, value_error};
use crate::integers::count;
use crate::patience::{self, Work};
use crate::questions;

/// The polynomials that a search has still to find.
#[pyclass(name = "Matches", module = "ffr")]
pub struct PyMatches {
    /// An interrupted search keeps them, so the iterator then ends, as a generator would.
    matches: Option<Box<Matches>>,
    work: Work,
}

#[pymethods]
impl PyMatches {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<PyPoly>> {
        // `list` and its like run no bytecode between items, so Python would not look.
        py.check_signals()?;
        let Some(mut matches) = self.matches.take() else { return Ok(None) };
        let (found, matches) = patience::run(py, self.work, move |checkpoint| {
            Ok((matches.next_with_progress(|_| checkpoint()), matches))
        })?;
        self.matches = Some(matches);
        Ok(found.map(|found| PyPoly((&found.modulus).into())))
    }
}

/// An iterator over the irreducible polynomials of one degree, by weight and then by value.
///
/// primitive: keep to primitive polynomials; `factors` is as for `is_primitive`.
/// weight: the number of terms.
/// gap: the distance from the degree to the next exponent.
/// seed: draw each weight's candidates at random, and none twice.
/// dense: with a seed, draw from the polynomials of every weight alike.
/// jobs: the number of threads, 1 unless given. It never changes an answer.
#[pyfunction]
#[pyo3(signature = (
    degree, *, primitive=false, weight=None, gap=None, seed=None, dense=false, jobs=None, factors=None
))]
#[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
pub fn search_all(
    degree: &Bound<'_, PyAny>,
    primitive: bool,
    weight: Option<&Bound<'_, PyAny>>,
    gap: Option<&Bound<'_, PyAny>>,
    seed: Option<&Bound<'_, PyAny>>,
    dense: bool,
    jobs: Option<&Bound<'_, PyAny>>,
    factors: Option<String>,
) -> PyResult<PyMatches> {
    let (py, degree) = (degree.py(), count("degree", degree)?);
    let mut request = Search::new(degree);
    if let Some(weight) = weight {
        request = request.weight(count("weight", weight)?);
    }
    if let Some(gap) = gap {
        request = request.gap(count("gap", gap)?);
    }
    request = match (seed, dense) {
        (Some(seed), true) => request.dense(count("seed", seed)?),
        (Some(seed), false) => request.seed(count("seed", seed)?),
        (None, true) => return Err(value_error("a dense search needs a seed")),
        (None, false) => request,
    };
    if let Some(jobs) = jobs {
        let jobs = NonZeroUsize::new(count("number of jobs", jobs)?);
        request = request.threads(jobs.ok_or_else(|| value_error("a search needs 1 job or more"))?);
    }
    if primitive {
        request = request.primitive(&questions::primes(py, factors)?);
    } else if factors.is_some() {
        return Err(value_error("factors serve only a search with primitive=True"));
    }
    // About one candidate in `degree` is irreducible.
    let work = Work::chain(degree).times(degree).on_average();
    let matches = patience::run(py, work, move |_| request.start().map_err(Refusal::raise))?;
    Ok(PyMatches { matches: Some(Box::new(matches)), work })
}

/// The irreducible polynomial of this degree with the fewest terms, and then the least value.
///
/// With keywords, it is the first that `search_all` gives. It raises ValueError if there is none.
#[pyfunction]
#[pyo3(signature = (
    degree, *, primitive=false, weight=None, gap=None, seed=None, dense=false, jobs=None, factors=None
))]
#[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
pub fn search(
    degree: &Bound<'_, PyAny>,
    primitive: bool,
    weight: Option<&Bound<'_, PyAny>>,
    gap: Option<&Bound<'_, PyAny>>,
    seed: Option<&Bound<'_, PyAny>>,
    dense: bool,
    jobs: Option<&Bound<'_, PyAny>>,
    factors: Option<String>,
) -> PyResult<PyPoly> {
    let mut matches = search_all(degree, primitive, weight, gap, seed, dense, jobs, factors)?;
    matches.__next__(degree.py())?.ok_or_else(|| {
        let kind = if primitive { "primitive" } else { "irreducible" };
        value_error(format!("no {kind} polynomial of degree {degree} meets these conditions"))
    })
}
