//! The names of the derived data files, relative to the run.

use ffr_records::{Track, Unit};

pub const AMORTISATION: &str = "derived/amortisation.csv";
pub const CROSSOVER: &str = "derived/crossover.csv";
pub const DENSE: &str = "derived/dense.csv";
pub const DRIFT: &str = "derived/drift.csv";
pub const GEOMETRY: &str = "derived/geometry.csv";
pub const MODULI: &str = "derived/moduli.csv";
pub const ONLINE: &str = "derived/online.csv";
pub const ONSETS: &str = "derived/onsets.csv";
pub const RABIN: &str = "derived/rabin.csv";
pub const RANDOM_SUPPORTS: &str = "derived/random-supports.csv";
pub const RESIDUALS: &str = "derived/residuals.csv";
pub const SETUP: &str = "derived/setup.csv";
pub const SPEED_UPS: &str = "derived/speed-ups.csv";
pub const SUMMARY: &str = "derived/summary.txt";
pub const TARGETS: &str = "derived/targets.csv";
pub const WINNERS_PORTABLE: &str = "derived/winners-portable.csv";
pub const WINNERS_TUNED: &str = "derived/winners-tuned.csv";
pub const WORK_CORRELATION: &str = "derived/work-correlation.csv";

pub const fn winners(track: Track) -> &'static str {
    match track {
        Track::Portable => WINNERS_PORTABLE,
        Track::Tuned => WINNERS_TUNED,
    }
}

/// Each series' median and interval.
pub fn medians(unit: Unit) -> String {
    format!("derived/medians-{unit}.csv")
}
