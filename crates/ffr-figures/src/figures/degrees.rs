//! Figures with one panel of points or curves for each degree.

use crate::chart::axis::Scale;
use crate::chart::curves::{self, Axes};
use crate::chart::layout::{Frame, Sheet, degree_heading};
use crate::chart::legend::{Key, Sample, method_label};
use crate::chart::marks::{self, Stroke};
use crate::{
    Amortisation, Error, Figure, Interval, Panel, Point, RatioSlices, Series, Slice,
    WorkAgainstTime, method_style,
};

/// FFR's time against its scheduled work W_fb, with Spearman's ρ over each panel.
pub fn work_against_time(input: &WorkAgainstTime) -> Result<Figure, Error> {
    let style = method_style("ffr");
    let sheet = Sheet {
        title: "Scheduled work against FFR's time",
        description: "For each degree, one point for each support, on base-two logarithmic axes.",
        keys: Vec::new(),
    };
    let titles = ("scheduled feedback work $W$_{fb} (coefficients)", "median FFR time (ns)");
    sheet.grid(titles, &input.panels, |page, region, panel| {
        let point = |&(x, time): &(f64, f64)| Point { x, y: Interval::exact(time) };
        let points: Vec<_> = panel.points.iter().map(point).collect();
        let axes = Axes::covering((Scale::Power, Scale::Power), &points, None);
        let correlation = panel.correlation.filter(|value| value.abs() < 2.0);
        let note = correlation.map(|value| format!("$ρ$ = {value:.4}").replace('-', "−"));
        let (heading, note) = (&degree_heading(panel.degree), &note.unwrap_or_default());
        let Some(plot) = axes.open(page, &Frame { region, heading, note }, &points)? else {
            return Ok(());
        };
        points.iter().filter(|point| axes.shows(point)).try_for_each(|point| {
            marks::marker(page, plot.at(point.x, point.y.value), style.marker, 10, style.colour)
        })
    })
}

fn all_series(panels: &[Panel<Series>]) -> impl Iterator<Item = &Series> {
    panels.iter().flat_map(|panel| &panel.data)
}

/// Each method's time relative to a baseline, along one row or column of the grid.
pub fn ratio_slices(input: &RatioSlices) -> Result<Figure, Error> {
    let (title, x_title, x_offset) = match input.slice {
        Slice::ByWeight { gap } => {
            ("Time ratios by weight", format!("taps $h$ − 1, at Δ_{{min}} = {gap}"), 1.0)
        }
        Slice::ByGap { weight } => (
            "Time ratios by nearest tap distance",
            format!("nearest tap distance Δ_{{min}}, at $h$ = {weight}"),
            0.0,
        ),
    };
    let baseline = method_label(&input.baseline);
    let mut keys = curves::keys(all_series(&input.panels));
    keys.push(Key::new(Sample::Line(Stroke::REFERENCE), format!("as fast as {baseline}")));
    let description = "For each degree, each method's time over the baseline's, with intervals.";
    let y_title = format!("time / {baseline} time");
    let sheet = Sheet { title, description, keys };
    sheet.grid((&x_title, &y_title), &input.panels, |page, region, panel| {
        let mut lines = curves::of_methods(&panel.data);
        lines.iter_mut().flat_map(|line| &mut line.points).for_each(|point| point.x -= x_offset);
        let frame = Frame { region, heading: &degree_heading(panel.degree), note: "" };
        Axes::covering((Scale::Count, Scale::Ratio), curves::points(&lines), Some(1.0))
            .draw(page, &frame, &lines)
    })
}

/// The time for each reduction when setup is shared among K of them.
pub fn amortisation(input: &Amortisation) -> Result<Figure, Error> {
    let sheet = Sheet {
        title: "Setup amortised over K reductions",
        description: "For each degree, each method's total time per reduction against reuse count.",
        keys: curves::keys(all_series(&input.panels)),
    };
    let x_title =
        format!("reuse count $K$, at ($h$, Δ_{{min}}) = ({}, {})", input.weight, input.gap);
    let y_title = "$T$_{setup}/$K$ + $T$_{reduce}";
    sheet.grid((&x_title, y_title), &input.panels, |page, region, panel| {
        let lines = curves::of_methods(&panel.data);
        let frame = Frame { region, heading: &degree_heading(panel.degree), note: "" };
        Axes::covering((Scale::Count, Scale::Time), curves::points(&lines), None)
            .draw(page, &frame, &lines)
    })
}
