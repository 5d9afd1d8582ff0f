//! Online against planned FFR.

use anyhow::Result;
use ffr_figures::{
    Axes, Axis, Colour, Curve, Error, Frame, INK, Image, Key, Point, Sample, Scale, Sheet, Stroke,
    marks,
};
use ffr_records::{Marker, Method};
use ffr_stats::{Estimate, median};

use super::RATIOS;
use super::analysis::{OnlinePoint, OnlineStudy};
use crate::document::{Drawing, point};

/// The width over which one degree's supports are spread, so that they do not hide each other.
const SPREAD: i32 = 200;

pub fn draw(study: &OnlineStudy) -> Result<Drawing> {
    let each = |of: fn(&OnlinePoint) -> Estimate| {
        study.points.iter().map(|it| point(it.support.degree(), of(it))).collect()
    };
    let one_use_median = |&degree| {
        Some(point(degree, Estimate::exact(median(study.at(degree).map(|it| it.one_use.value))?)))
    };
    let steady_medians =
        study.slices.iter().map(|(&degree, &ratio)| point(degree, ratio)).collect();
    let one_use_medians = study.slices.keys().filter_map(one_use_median).collect();
    let panels = [
        ("(a) Reduction alone", each(|it| it.steady), steady_medians),
        ("(b) Setup and one reduction, $K$ = 1", each(|it| it.one_use), one_use_medians),
    ];
    Ok(Drawing {
        caption: "Online against planned. Online FFR's median time over planned FFR's on each support, for a reduction alone and for setup with one reduction.".into(),
        data: vec![RATIOS.into()],
        has_data: !study.points.is_empty(),
        image: image(&panels)?,
    })
}

/// Each panel has its heading, a point for each support, and one for each degree.
fn image(panels: &[(&str, Vec<Point>, Vec<Point>)]) -> Result<Image, Error> {
    let (marker, colour) = (Method::FfrOnline.marker(), Colour::of(Method::FfrOnline));
    let mut keys = vec![Key::new(Sample::Marker(colour, marker), "one support (spread sideways)")];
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
    sheet.grid(titles, panels, |page, region, (heading, supports, medians)| {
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
                let at = axes.interval((page, &plot), point, nudge, colour)?;
                marks::marker(page, at, marker, 14, colour)?;
            }
        }
        let medians = Curve { colour: INK, marker: Marker::Diamond, points: medians.clone() };
        axes.curve(page, &plot, &medians)
    })
}
