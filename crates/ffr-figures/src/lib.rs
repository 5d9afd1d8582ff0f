//! The evaluation's figures, each as SVG and PDF.

mod input;
mod style;

pub use input::*;
pub use style::{Colour, METHODS, Marker, MethodStyle, method_style};

/// One figure in both formats.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Figure {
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

fn blank() -> Result<Figure, Error> {
    Ok(Figure { svg: "<svg xmlns=\"http://www.w3.org/2000/svg\"/>".into(), pdf: Vec::new() })
}

pub fn winner_map(_: &WinnerMap) -> Result<Figure, Error> {
    blank()
}

pub fn speedup_map(_: &SpeedupMap) -> Result<Figure, Error> {
    blank()
}

pub fn work_against_time(_: &WorkAgainstTime) -> Result<Figure, Error> {
    blank()
}

pub fn rabin(_: &Rabin) -> Result<Figure, Error> {
    blank()
}

pub fn ratio_slices(_: &RatioSlices) -> Result<Figure, Error> {
    blank()
}

pub fn feedback_depth(_: &FeedbackDepth) -> Result<Figure, Error> {
    blank()
}

pub fn amortisation(_: &Amortisation) -> Result<Figure, Error> {
    blank()
}

pub fn online_against_planned(_: &OnlineAgainstPlanned) -> Result<Figure, Error> {
    blank()
}

pub fn random_supports(_: &RandomSupports) -> Result<Figure, Error> {
    blank()
}

pub fn probe(_: &Probe) -> Result<Figure, Error> {
    blank()
}

pub fn stage_diagram(_: &StageDiagram) -> Result<Figure, Error> {
    blank()
}

pub fn scaling(_: &Scaling) -> Result<Figure, Error> {
    blank()
}

pub fn named_moduli(_: &NamedModuli) -> Result<Figure, Error> {
    blank()
}
