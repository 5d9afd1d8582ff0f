//! The paper's claims, their criteria and the verdicts on them.

pub mod criteria;
mod verdicts;

pub use criteria::Criteria;
pub use verdicts::{Beside, Judgement, Part, Verdict, Verdicts};
