//! The tables that the reports and the snippets share.

pub mod grid;
pub mod methods;
pub mod moduli;
pub mod peers;
pub mod record;
pub mod studies;
pub mod tuned;

use std::collections::BTreeSet;

use ffr_records::Method;

use crate::run::{Basis, Contest};

/// Every method that some contest timed.
fn methods_of<'a>(contests: impl IntoIterator<Item = &'a Contest>) -> BTreeSet<Method> {
    contests.into_iter().flat_map(|contest| contest.series.keys().copied()).collect()
}

/// The sentence that ends the caption of a table or figure of times.
pub fn times_note(basis: Basis) -> &'static str {
    match basis {
        Basis::Recorded => "Times are medians, as recorded.",
        Basis::Normalised => "Times are probe-normalised medians.",
    }
}

pub fn rule_name(basis: Basis) -> &'static str {
    match basis {
        Basis::Recorded => "the paper's rule",
        Basis::Normalised => "the paired rule",
    }
}
