#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod arith;
mod backend;
mod error;
mod geometry;
mod irreducible;
mod method;
mod modulus;
mod notation;
pub mod oracle;
mod owned;
mod plan;
mod poly;
pub mod portable;
pub mod search;
pub mod text;
mod tuned;

pub use backend::{BACKEND_VARIABLE, Backend, UnknownBackend};
pub use error::Error;
pub use geometry::Geometry;
pub use irreducible::{is_irreducible, is_irreducible_with_progress, rabin_test, rabin_test_with};
pub use method::Method;
pub use modulus::{MAX_DEGREE, Modulus};
pub use notation::{Notation, ParseError, Reading};
pub use plan::{Reduce, Workspace};
pub use poly::Poly;
pub use tuned::Reducer;

/// Operations on bare word slices: coefficient i is bit i % 64 of word i / 64.
pub mod words {
    pub use crate::arith::gcd::gcd;
}
