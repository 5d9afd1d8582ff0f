//! Random supports against the bounds on their expected geometry.

use std::collections::BTreeSet;

use anyhow::Result;
use ffr_figures::{
    Axes, Axis, Colour, Curve, Error, Frame, Image, Key, Point, Sample, Scale, Sheet, Stroke,
    curves, degree_heading,
};
use ffr_records::Marker;
use ffr_stats::Estimate;

use super::RANDOM_SUPPORTS;
use super::random::{Quantity, RandomSample};
use crate::document::Drawing;
use crate::run::Run;

/// Degrees are not methods, so they get greys, and markers to tell them apart.
const DEGREE_STYLES: [(u8, Marker); 6] = [
    (0xc8, Marker::Square),
    (0xac, Marker::Circle),
    (0x90, Marker::Diamond),
    (0x70, Marker::TriangleUp),
    (0x50, Marker::TriangleDown),
    (0x28, Marker::Plus),
];
const BOUND: Stroke =
    Stroke { colour: Colour(0xb2, 0x18, 0x2b), width: 10, dashes: Some((36, 30)) };

fn degree_style(index: usize) -> (Colour, Marker) {
    let (grey, marker) = DEGREE_STYLES[index % DEGREE_STYLES.len()];
    (Colour(grey, grey, grey), marker)
}

fn taps(sample: &RandomSample) -> f64 {
    sample.weight as f64 - 1.0
}

/// A quantity, and the divisor that puts all degrees and weights on one scale.
type Scaled = fn(&RandomSample) -> (&Quantity, f64);

/// Mean stage count, schedule size and feedback work against the number of taps.
fn image(samples: &[RandomSample]) -> Result<Image, Error> {
    let degrees = BTreeSet::from_iter(samples.iter().map(|sample| sample.degree));
    let key = |(index, &degree)| {
        let (colour, marker) = degree_style(index);
        Key::new(Sample::Curve(colour, marker), degree_heading(degree))
    };
    let mut keys: Vec<_> = degrees.iter().enumerate().map(key).collect();
    keys.push(Key::new(Sample::Line(BOUND), "bound"));
    let sheet = Sheet {
        title: "Random supports against their bounds",
        description: "Sample means of the schedule's geometry, with the bounds on their expectations.",
        keys,
    };
    if degrees.is_empty() {
        return sheet.not_measured();
    }
    let panels: [(&str, Scaled); 3] = [
        ("(a) Stages $r$", |sample| (&sample.stages, 1.0)),
        ("(b) Shifts $S$_{fb}/$s$", |sample| (&sample.shifts, taps(sample))),
        ("(c) Work $W$_{fb}/($ms$)", |s| (&s.feedback_work, s.degree as f64 * taps(s))),
    ];
    let titles = ("taps $s$ = $h$ − 1", "mean over random supports");
    sheet.grid(titles, &panels, |page, region, &(heading, quantity)| {
        let point = |sample: &RandomSample, part: fn(&Quantity) -> f64| {
            let (value, divisor) = quantity(sample);
            Point { x: taps(sample), y: Estimate::exact(part(value) / divisor) }
        };
        let curve = |(index, &degree): (usize, &usize)| {
            let (colour, marker) = degree_style(index);
            let samples = samples.iter().filter(|sample| sample.degree == degree);
            Curve { colour, marker, points: samples.map(|s| point(s, |v| v.mean)).collect() }
        };
        let means: Vec<_> = degrees.iter().enumerate().map(curve).collect();
        let mut bounds: Vec<_> = samples.iter().map(|s| point(s, |v| v.bound)).collect();
        let all = || curves::points(&means).chain(&bounds);
        let mut axes = Axes::covering((Scale::Count, Scale::Linear), all(), None);
        axes.y = Axis::covering(Scale::Linear, all().map(|point| point.y.value).chain([0.0]));
        let Some(plot) = axes.open(page, &Frame { region, heading, note: "" }, all())? else {
            return Ok(());
        };
        bounds.retain(|point| axes.shows(point));
        bounds.sort_by(|a, b| a.x.total_cmp(&b.x));
        let mut line: Vec<_> = bounds.iter().map(|p| plot.at(p.x, p.y.value)).collect();
        line.dedup();
        if let [(x, y)] = line[..] {
            line = vec![(x - 60, y), (x + 60, y)];
        }
        BOUND.draw(page, &line)?;
        means.iter().try_for_each(|curve| axes.curve(page, &plot, curve))
    })
}

pub fn draw(run: &Run, samples: &[RandomSample]) -> Result<Drawing> {
    Ok(Drawing {
        caption: format!(
            "Random supports. Means over {} samples for each m and h, against the bounds on their expectations. Where a bound is nearly tight, a mean may pass it by chance.",
            run.criteria.models.depth_and_work.samples
        ),
        data: vec![RANDOM_SUPPORTS.into()],
        has_data: !samples.is_empty(),
        image: image(samples)?,
    })
}
