//! The analysis of made-up runs. One binary, since linking polars is slow.

mod bad_input;
mod made_up;
mod outputs;
mod verdicts;

use ffr_records::{Stage, Track, Unit};

const COST_MODEL: Unit = Unit::new(Stage::CostModel, Track::Portable);
const GRID: Unit = Unit::new(Stage::Microbenchmark, Track::Portable);
const ONLINE: Unit = Unit::new(Stage::Online, Track::Portable);
const RABIN: Unit = Unit::new(Stage::Rabin, Track::Portable);
