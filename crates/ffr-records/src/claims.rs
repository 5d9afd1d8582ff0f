//! The paper's claims, their criteria and the verdicts on them.

pub mod criteria;
mod miss;
mod text;
mod verdicts;

pub use criteria::Criteria;
pub use miss::{Direction, Expectation, Miss};
pub use verdicts::{Answer, Beside, Judgement, Part, Verdict, Verdicts, WithStandIns, tally};
