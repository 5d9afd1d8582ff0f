//! Online against planned FFR.

use crate::chart::INK;
use crate::chart::axis::{Axis, Scale};
use crate::chart::curves::{Axes, Curve};
use crate::chart::layout::{Frame, Sheet};
use crate::chart::legend::{Key, Sample};
use crate::chart::marks::{self, Stroke};
use crate::{Error, Figure, Marker, OnlineAgainstPlanned, Point, method_style};

/// The width over which one degree's supports are spread, so that they do not hide each other.
const SPREAD: i32 = 200;

/// Online FFR's time over planned FFR's, in steady state and for a single use.
pub fn online_against_planned(input: &OnlineAgainstPlanned) -> Result<Figure, Error> {
    let style = method_style("ffr-online");
    let panels = [
        ("(a) Reduction alone", &input.steady, &input.steady_medians),
        ("(b) Setup and one reduction, $K$ = 1", &input.one_use, &input.one_use_medians),
    ];
    let mut keys =
        vec![Key::new(Sample::Marker(style.colour, style.marker), "one support (spread sideways)")];
    if panels.iter().any(|panel| !panel.2.is_empty()) {
        keys.push(Key::new(Sample::Curve(INK, Marker::Diamond), "median of the degree"));
    }
    keys.push(Key::new(Sample::Line(Stroke::REFERENCE), "equal time"));
    let sheet = Sheet {
        title: "Online against planned FFR",
        description: "Online FFR's time over planned FFR's against degree, with intervals.",
        keys,
    };
    if panels.iter().all(|panel| panel.1.is_empty() && panel.2.is_empty()) {
        return sheet.not_measured();
    }
    let titles = ("degree $m$", "online time / planned time");
    sheet.grid(titles, &panels, |page, region, &(heading, supports, medians)| {
        let all = || supports.iter().chain(medians);
        let mut axes = Axes::covering((Scale::Count, Scale::Ratio), all(), Some(1.0));
        axes.x = Axis::with_margin(Scale::Count, all().map(|point| point.x), 0.095);
        let Some(plot) = axes.open(page, &Frame { region, heading, note: "" }, all())? else {
            return Ok(());
        };
        let mut shown: Vec<&Point> = supports.iter().filter(|point| axes.shows(point)).collect();
        shown.sort_by(|a, b| a.x.total_cmp(&b.x));
        for degree in shown.chunk_by(|a, b| a.x == b.x) {
            for (index, point) in (0..).zip(degree) {
                let nudge = SPREAD * (2 * index + 1) / (2 * degree.len() as i32) - SPREAD / 2;
                let at = axes.interval((page, &plot), point, nudge, style.colour)?;
                marks::marker(page, at, style.marker, 14, style.colour)?;
            }
        }
        let medians = Curve { colour: INK, marker: Marker::Diamond, points: medians.clone() };
        axes.curve(page, &plot, &medians)
    })
}
