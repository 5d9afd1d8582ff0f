//! Charts, each as SVG and as a PDF that LaTeX can include. No study is known here.
//!
//! A chart is a pure function of ready-computed values, and its bytes are the same on every
//! machine. [`curves`], [`cells`] and [`ranking`] draw whole ones; any other is put together on a
//! [`Sheet`] from axes and [`marks`]. All go through plotters, onto the back end in `render`.

mod chart;
mod input;
mod render;
mod style;

pub use chart::axis::{Axis, Scale};
pub use chart::curves::{Axes, Curve, CurvePanel};
pub use chart::layout::{Frame, Sheet, degree_heading};
pub use chart::legend::{Key, Sample, method_keys, method_label};
pub use chart::marks::{Pattern, Stroke, Tile};
pub use chart::{
    INK, MUTED, PAPER, SMALL, TITLE, cells, curves, font, marks, numbers, ranking, upwards,
};
pub use input::{Panel, Point, Series};
pub use plotters::style::text_anchor::HPos;
pub use render::{Area, WIDTH, text};
pub use style::Colour;

use ffr_records::Marker;
use plotters::drawing::DrawingAreaErrorKind;
use std::convert::Infallible;

/// One figure in both formats, 6.5 inches wide.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    /// A complete SVG file, which can also be inlined in HTML as it is.
    pub svg: String,
    pub pdf: Vec<u8>,
}

#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    #[error("cannot draw the figure: {0}")]
    Drawing(String),
}

impl From<DrawingAreaErrorKind<Infallible>> for Error {
    fn from(error: DrawingAreaErrorKind<Infallible>) -> Self {
        Self::Drawing(error.to_string())
    }
}
