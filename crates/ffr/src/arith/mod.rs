//! Arithmetic on polynomials stored as word slices, and the tests and searches built on it.

pub(crate) mod barrett;
mod bits;
mod division;
mod gcd;
mod irreducible;
mod kernel;
pub(crate) mod mul;
pub mod search;
pub(crate) mod square;
#[cfg(test)]
mod testing;

pub(crate) use bits::shifted_up;
pub(crate) use division::{div_rem, reciprocal};
pub(crate) use gcd::inverse;
pub use irreducible::{is_irreducible, is_irreducible_with_progress, rabin_test, rabin_test_with};

/// Operations on bare word slices: coefficient i is bit i % 64 of word i / 64.
pub mod words {
    pub use super::gcd::gcd;
}
