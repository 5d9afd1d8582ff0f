//! What charts are drawn from. Times are in nanoseconds, and points may come in any order. A value
//! that its axis cannot show (NaN, an infinity, or zero on a logarithmic axis) is left blank.

use ffr_records::Racer;
use ffr_stats::Estimate;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: Estimate,
}

/// One method's curve.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub method: Racer,
    pub points: Vec<Point>,
}

/// The panel of one degree m. With no data it reads "not measured".
#[derive(Clone, Debug, PartialEq)]
pub struct Panel<T> {
    pub degree: usize,
    pub data: Vec<T>,
}
