#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

mod arith;
mod backend;
mod error;
mod geometry;
mod method;
mod modulus;
mod notation;
pub mod oracle;
mod owned;
mod plan;
mod poly;
pub mod portable;
pub mod text;
mod tuned;

pub use arith::*;
pub use backend::{BACKEND_VARIABLE, Backend, UnknownBackend};
pub use error::Error;
pub use geometry::Geometry;
pub use method::Method;
pub use modulus::{MAX_DEGREE, Modulus};
pub use notation::{Notation, ParseError, Reading};
pub use plan::{Reduce, Workspace};
pub use poly::Poly;
pub use tuned::*;
