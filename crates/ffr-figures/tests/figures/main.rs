//! The figures, checked through the files that they give.

mod content;
mod reading;
mod robustness;
mod samples;
