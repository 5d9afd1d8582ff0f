//! Axes whose logarithms come from `libm`, since the platform's differ in the last bit.

use super::SMALL;
use super::ticks::{self, Tick};
use crate::render::text;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use std::ops::Range;

/// How an axis places and labels values. All but the first two are logarithmic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    Linear,
    /// Linear, with ticks at whole numbers only.
    Whole,
    /// Nanoseconds, labelled with a unit.
    Time,
    /// Labelled in decimal.
    Ratio,
    /// Ticks at powers of two, written out while they are short.
    Count,
    /// Ticks at powers of two, written as powers.
    Power,
    Bytes,
}

impl Scale {
    fn is_linear(self) -> bool {
        matches!(self, Self::Linear | Self::Whole)
    }

    /// Whether the value has a place on this scale. The limits keep all arithmetic finite.
    pub fn shows(self, value: f64) -> bool {
        (if self.is_linear() { -1e15..1e15 } else { 1e-15..1e30 }).contains(&value)
    }

    fn forward(self, value: f64) -> f64 {
        if self.is_linear() { value } else { libm::log2(value) }
    }

    fn back(self, place: f64) -> f64 {
        if self.is_linear() { place } else { libm::exp2(place) }
    }

    /// The usual room for the labels of a vertical axis, which lines up panels above each other.
    pub fn label_room(self) -> i32 {
        match self {
            Self::Whole => 150,
            Self::Linear | Self::Power => 200,
            Self::Ratio => 240,
            Self::Time | Self::Count | Self::Bytes => 330,
        }
    }

    /// The shortest span that is sure to hold two ticks.
    fn least_span(self, middle: f64) -> f64 {
        match self {
            Self::Linear => (middle.abs() / 10.0).max(0.1),
            Self::Whole => (middle.abs() / 10.0).max(2.0),
            Self::Time | Self::Ratio => 0.25,
            Self::Count | Self::Power | Self::Bytes => 2.0,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub scale: Scale,
    /// The ends, after the scale's transform.
    places: Range<f64>,
    ticks: Vec<Tick>,
}

impl Axis {
    /// An axis that holds every value that its scale shows, with a margin at each end.
    pub fn covering(scale: Scale, values: impl IntoIterator<Item = f64>) -> Self {
        Self::with_margin(scale, values, 0.06)
    }

    pub fn with_margin(scale: Scale, values: impl IntoIterator<Item = f64>, margin: f64) -> Self {
        let (low, high) = (values.into_iter().filter(|&value| scale.shows(value)))
            .map(|value| (value, value))
            .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
            .unwrap_or((1.0, 1.0));
        let (low, high) = (scale.forward(low), scale.forward(high));
        let middle = low.midpoint(high);
        let reach = (high - low).max(scale.least_span(middle)) * (0.5 + margin);
        Self { scale, places: middle - reach..middle + reach, ticks: Vec::new() }
    }

    /// The room that this axis's labels need when it is vertical.
    pub fn label_room(&self) -> i32 {
        let widths = self.ticks.iter().map(|tick| text::width(&tick.label, SMALL) + 40);
        widths.fold(self.scale.label_room(), i32::max)
    }

    /// The axis with the finest ticks whose labels stay apart over `length`.
    pub fn ticked(&self, length: i32, is_horizontal: bool) -> Self {
        let extent = |tick: &Tick| {
            if is_horizontal { text::width(&tick.label, SMALL) + 45 } else { SMALL * 7 / 4 }
        };
        let at = |tick: &Tick| self.map(&tick.value, (0, length));
        let apart = |p: &[Tick]| 2 * (at(&p[1]) - at(&p[0])) >= extent(&p[0]) + extent(&p[1]);
        let ticks = ticks::finest_first(self.scale, self.range())
            .into_iter()
            .find(|ticks| ticks.len() <= 12 && ticks.windows(2).all(apart));
        Self { ticks: ticks.unwrap_or_default(), ..self.clone() }
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        let Range { start, end } = self.places;
        let share = ((self.scale.forward(*value) - start) / (end - start)).clamp(0.0, 1.0);
        from + (share * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|tick| tick.value).collect()
    }

    fn range(&self) -> Range<f64> {
        self.scale.back(self.places.start)..self.scale.back(self.places.end)
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|tick| tick.value == *value);
        tick.map(|tick| tick.label.clone()).unwrap_or_default()
    }
}
