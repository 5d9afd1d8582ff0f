//! The tuned reducers and the choice among them.

mod choice;
mod reducer;
mod register;
mod tiled;
mod vector;

pub use reducer::Reducer;
