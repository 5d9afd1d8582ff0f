//! What charts are drawn from. Times are in nanoseconds, and points may come in any order. A value
//! that its axis cannot show (NaN, an infinity, or zero on a logarithmic axis) is left blank.

use ffr_records::Racer;
use ffr_stats::Estimate;

/// A value with its confidence interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// A value that is drawn without an interval.
    pub fn exact(value: f64) -> Self {
        Self { value, low: value, high: value }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: Interval,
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

impl From<Estimate> for Interval {
    fn from(Estimate { value, low, high }: Estimate) -> Self {
        Self { value, low, high }
    }
}
