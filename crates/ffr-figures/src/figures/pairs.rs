//! Figures of two panels of method curves.

use crate::chart::axis::Scale;
use crate::chart::curves::{self, CurvePanel, side_by_side};
use crate::chart::layout::Sheet;
use crate::chart::legend::method_label;
use crate::{Error, FeedbackDepth, Figure, Rabin, Scaling, Series};

const DEGREE: (Scale, &str) = (Scale::Count, "degree $m$");

fn panel<'a>(
    heading: &'a str,
    x: (Scale, &'a str),
    y: (Scale, &'a str),
    series: &[Series],
) -> CurvePanel<'a> {
    CurvePanel { heading, x, y, reference: None, curves: curves::of_methods(series) }
}

/// The time of a complete Rabin test, and the same relative to the baseline.
pub fn rabin(input: &Rabin) -> Result<Figure, Error> {
    let mut keys = curves::keys(input.times.iter().chain(&input.ratios));
    // Two curves here come from NTL, so the plain name would not tell them apart.
    for key in keys.iter_mut().filter(|key| key.label == method_label("ntl")) {
        key.label += " IterIrredTest";
    }
    let sheet = Sheet {
        title: "Complete irreducibility tests",
        description: "Median time against degree, and each time over the baseline's, with intervals.",
        keys,
    };
    let baseline = method_label(&input.baseline);
    let (heading, y_title) =
        (format!("(b) Relative to {baseline}"), format!("time / {baseline} time"));
    let ratios = panel(&heading, DEGREE, (Scale::Ratio, &y_title), &input.ratios);
    let times = panel("(a) Complete test", DEGREE, (Scale::Time, "median time"), &input.times);
    side_by_side(sheet, &[times, CurvePanel { reference: Some(1.0), ..ratios }])
}

/// Dependent steps and measured time as the nearest tap approaches the leading term.
pub fn feedback_depth(input: &FeedbackDepth) -> Result<Figure, Error> {
    let sheet = Sheet {
        title: "Feedback depth",
        description: "Dependent steps, and measured time, against degree over nearest tap distance.",
        keys: curves::keys(input.steps.iter().chain(&input.times)),
    };
    let heading = format!("(b) Time at $m$ = {}, $h$ = {}", input.degree, input.weight);
    let x = (Scale::Count, "$m$/Δ_{min}");
    let steps = panel("(a) Feedback depth", x, (Scale::Count, "dependent steps"), &input.steps);
    side_by_side(sheet, &[steps, panel(&heading, x, (Scale::Time, "median time"), &input.times)])
}

/// Time and memory against degree.
pub fn scaling(input: &Scaling) -> Result<Figure, Error> {
    let sheet = Sheet {
        title: "Growth with the degree",
        description: "Each method's time and memory against degree, on logarithmic axes.",
        keys: curves::keys(input.times.iter().chain(&input.memory)),
    };
    let times = panel("(a) Time", DEGREE, (Scale::Time, "median time"), &input.times);
    let memory = panel("(b) Memory", DEGREE, (Scale::Bytes, "memory"), &input.memory);
    side_by_side(sheet, &[times, memory])
}
