//! Fast arithmetic modulo a binary polynomial.

mod arith;
mod backend;
mod error;
mod method;
mod modulus;
mod plan;
mod tuned;

pub use arith::*;
pub use backend::{BACKEND_VARIABLE, Backend, UnknownBackend};
pub use error::Error;
pub use method::Method;
pub use modulus::{MAX_DEGREE, Modulus};
pub use plan::{Reduce, Workspace};
pub use tuned::*;
