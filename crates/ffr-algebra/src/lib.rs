//! FFR over coefficient rings other than F₂, and the paper's validation suites.

mod binary_suites;
mod factorized;
mod geometry;
mod oracle;
mod ring;
mod ring_suites;
mod tally;

pub use factorized::{invert_feedback, reduce};
pub use geometry::check_geometry;
pub use ring::{Dual, F3, F4, Ring};
pub use tally::SuiteResult;

/// Runs every suite at its full count.
pub fn run_suites() -> Vec<SuiteResult> {
    binary_suites::all().into_iter().chain(ring_suites::all()).collect()
}
