//! One function for each figure.

mod degrees;
mod maps;
mod named;
mod online;
mod pairs;
mod probe;
mod random;
mod stages;

pub use degrees::{amortisation, ratio_slices, work_against_time};
pub use maps::{speedup_map, winner_map};
pub use named::named_moduli;
pub use online::online_against_planned;
pub use pairs::{feedback_depth, rabin, scaling};
pub use probe::probe;
pub use random::random_supports;
pub use stages::stage_diagram;
