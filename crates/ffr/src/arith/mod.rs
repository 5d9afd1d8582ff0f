//! Arithmetic on polynomials stored as word slices.

pub(crate) mod barrett;
pub(crate) mod bits;
pub(crate) mod by_word;
mod division;
pub(crate) mod gcd;
mod kernel;
pub(crate) mod mul;
pub(crate) mod short_division;
pub(crate) mod square;
#[cfg(test)]
pub(crate) mod testing;

pub(crate) use division::{div_rem, reciprocal};
pub(crate) use kernel::word_reciprocal;
