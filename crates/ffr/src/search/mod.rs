//! Searches for irreducible and primitive polynomials.
//!
//! ```
//! use ffr::search::{Search, sparsest};
//!
//! assert_eq!(sparsest(8)?.taps(), [0, 1, 3, 4]);
//! assert_eq!(Search::new(8).start()?.count(), 30);
//!
//! let sampled = Search::new(128).weight(9).gap(1).seed(7).start()?.next().unwrap();
//! assert_eq!(sampled.modulus.nearest_tap_distance(), Some(1));
//! # Ok::<(), ffr::search::SearchError>(())
//! ```

mod candidates;
mod dense;
mod goal;
mod matches;

use std::num::NonZeroUsize;
use std::ops::RangeInclusive;

pub use matches::{Found, Matches};

use crate::{MAX_DEGREE, Modulus};
use candidates::Candidates;
use goal::Goal;

/// Why no polynomial can meet a request.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SearchError {
    /// The degree was 0 or above [`MAX_DEGREE`].
    #[error("the degree must be from 1 to {MAX_DEGREE} (2^28), not {degree}")]
    DegreeOutOfRange {
        /// The degree asked for.
        degree: usize,
    },
    /// The gap left no room for the highest tap.
    #[error("at this degree the gap must be from 1 to {most}, not {gap}")]
    GapOutOfRange {
        /// The gap asked for.
        gap: usize,
        /// The largest gap that an irreducible polynomial of the degree could have.
        most: usize,
    },
    /// The weight was too small for an irreducible polynomial, or too large for the degree and gap.
    #[error("this search needs a weight from {least} to {most}, not {weight}")]
    WeightOutOfRange {
        /// The weight asked for.
        weight: usize,
        /// The fewest terms that could serve.
        least: usize,
        /// The most terms that could serve.
        most: usize,
    },
    /// The weight was even, at a degree above 1.
    #[error("x + 1 divides every polynomial of weight {weight}; ask for an odd weight")]
    EvenWeight {
        /// The weight asked for.
        weight: usize,
    },
    /// A dense search was also given a weight or a gap.
    #[error("a dense search takes no weight and no gap")]
    DenseWithShape,
    /// No polynomial of the degree can be shown to be primitive.
    #[error(
        "primitivity is undecided at degree {degree}: ffr lacks some of the primes of 2^{degree} − 1; the Cunningham project publishes those that have been found"
    )]
    Undecided {
        /// The degree asked for.
        degree: usize,
    },
}

/// The irreducible polynomial of this `degree` with the fewest terms, and among those the least as
/// a binary number. It is computed on the calling thread.
///
/// # Errors
///
/// The degree must be from 1 to [`MAX_DEGREE`].
pub fn sparsest(degree: usize) -> Result<Modulus, SearchError> {
    let found = Search::new(degree).start()?.next();
    Ok(found.expect("every degree has an irreducible polynomial").modulus)
}

/// A request for the irreducible polynomials of one degree.
///
/// They come in order of weight. Within a weight they increase as binary numbers, unless a
/// [seed](Self::seed) is set.
#[derive(Clone, Debug)]
#[must_use]
pub struct Search {
    degree: usize,
    weight: Option<usize>,
    gap: Option<usize>,
    seed: Option<u64>,
    is_dense: bool,
    goal: Goal,
    threads: NonZeroUsize,
}

impl Search {
    /// Asks for every irreducible polynomial of this `degree`, on one thread.
    pub fn new(degree: usize) -> Self {
        Self {
            degree,
            weight: None,
            gap: None,
            seed: None,
            is_dense: false,
            goal: Goal::Irreducible,
            threads: NonZeroUsize::MIN,
        }
    }

    /// Keeps to polynomials with this many terms, h.
    pub fn weight(self, weight: usize) -> Self {
        Self { weight: Some(weight), ..self }
    }

    /// Keeps to polynomials whose highest tap is this far below the degree, Δmin.
    pub fn gap(self, gap: usize) -> Self {
        Self { gap: Some(gap), ..self }
    }

    /// Draws each weight's candidates at random, and none twice. The constant term and the tap at
    /// the gap are fixed; the other taps are uniform between them. A seed gives the same
    /// polynomials on every platform.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// Draws candidates of every weight alike, and none twice, so that the first result is uniform
    /// among all that there are. A seed gives the same polynomials on every platform.
    pub fn dense(self, seed: u64) -> Self {
        Self { is_dense: true, ..self.seed(seed) }
    }

    /// Keeps to primitive polynomials, as far as `primes` can tell them.
    ///
    /// ```
    /// let search = ffr::search::Search::new(8).primitive(&ffr::order::Primes::new());
    /// assert_eq!(search.start()?.next().unwrap().modulus.taps(), [0, 2, 3, 4]);
    /// # Ok::<(), ffr::search::SearchError>(())
    /// ```
    #[cfg(feature = "order")]
    pub fn primitive(self, primes: &crate::order::Primes) -> Self {
        Self { goal: Goal::Primitive(primes.clone()), ..self }
    }

    /// Tests up to this many candidates at once. The results do not depend on it.
    pub fn threads(self, threads: NonZeroUsize) -> Self {
        Self { threads, ..self }
    }

    /// Checks the request, and gives an iterator that searches as it is advanced.
    ///
    /// # Errors
    ///
    /// If the degree, the weight and the gap alone rule out every polynomial, or primitivity
    /// cannot be decided. A request that passes may still have no match.
    pub fn start(&self) -> Result<Matches, SearchError> {
        let degree = self.degree;
        if !(1..=MAX_DEGREE).contains(&degree) {
            return Err(SearchError::DegreeOutOfRange { degree });
        }
        let candidates = match self.seed.filter(|_| self.is_dense) {
            None => Candidates::new(degree, self.weights()?, self.gap, self.seed),
            Some(seed) if self.weight.or(self.gap).is_none() => Candidates::dense(degree, seed),
            Some(_) => return Err(SearchError::DenseWithShape),
        };
        if !self.goal.is_decidable_at(degree) {
            return Err(SearchError::Undecided { degree });
        }
        Ok(Matches::new(candidates, self.goal.clone(), self.threads))
    }

    /// The weights to try, each of which fits the degree and the gap.
    fn weights(&self) -> Result<RangeInclusive<usize>, SearchError> {
        let degree = self.degree;
        let widest = (degree - 1).max(1);
        if let Some(gap) = self.gap.filter(|gap| !(1..=widest).contains(gap)) {
            return Err(SearchError::GapOutOfRange { gap, most: widest });
        }
        let (least, most) = match (degree, self.gap) {
            (1, None) => (1, 2),
            (1, Some(_)) => (2, 2),
            // The largest odd weight that fits.
            (_, gap) => (3, (degree - gap.unwrap_or(1) + 1) | 1),
        };
        match self.weight {
            None => Ok(least..=most),
            Some(weight) if degree > 1 && weight > 0 && weight.is_multiple_of(2) => {
                Err(SearchError::EvenWeight { weight })
            }
            Some(weight) if (least..=most).contains(&weight) => Ok(weight..=weight),
            Some(weight) => Err(SearchError::WeightOutOfRange { weight, least, most }),
        }
    }
}
