//! Work and depth against time.

use anyhow::Result;
use ffr_figures::{
    Axes, Colour, CurvePanel, Error, Frame, Image, Point, Scale, Sheet, curves, degree_heading,
    marks,
};
use ffr_records::{Method, Track};
use ffr_stats::Estimate;

use super::analysis::{WorkFit, WorkStudy};
use crate::document::{Drawing, first_panels, medians_file, method_curves, times_note};
use crate::run::microbenchmark;
use crate::run::winners::MapCell;

pub fn work_time(study: &WorkStudy) -> Result<Drawing> {
    let (panels, cut) = first_panels(&study.fits);
    let medians = medians_file(microbenchmark(Track::Portable));
    Ok(Drawing {
        caption: format!(
            "Work against time. FFR's time against its scheduled work W_fb, one point for each support, with Spearman's ρ. {}{cut}",
            times_note(study.basis)
        ),
        data: vec![crate::studies::geometry::GEOMETRY.into(), medians],
        has_data: !study.fits.is_empty(),
        image: scatter(&panels)?,
    })
}

/// FFR's time against its scheduled work W_fb, with Spearman's ρ over each panel.
fn scatter(panels: &[(&usize, &WorkFit)]) -> Result<Image, Error> {
    let (marker, colour) = (Method::Ffr.marker(), Colour::of(Method::Ffr));
    let sheet = Sheet {
        title: "Scheduled work against FFR's time",
        description: "For each degree, one point for each support, on base-two logarithmic axes.",
        keys: Vec::new(),
    };
    let titles = ("scheduled feedback work $W$_{fb} (coefficients)", "median FFR time (ns)");
    sheet.grid(titles, panels, |page, region, &(&degree, fit)| {
        let point = |&(x, time): &(f64, f64)| Point { x, y: Estimate::exact(time) };
        let points: Vec<_> = fit.points.iter().map(point).collect();
        let axes = Axes::covering((Scale::Power, Scale::Power), &points, None);
        let note = fit.correlation().map(|value| format!("$ρ$ = {value:.4}").replace('-', "−"));
        let (heading, note) = (&degree_heading(degree), &note.unwrap_or_default());
        let Some(plot) = axes.open(page, &Frame { region, heading, note }, &points)? else {
            return Ok(());
        };
        points.iter().filter(|point| axes.shows(point)).try_for_each(|point| {
            marks::marker(page, plot.at(point.x, point.y.value), marker, 10, colour)
        })
    })
}

/// Drawn for the (m, h) with the most gaps on which Serial was timed, nearest to h = 9.
pub fn feedback_depth(study: &WorkStudy) -> Result<Drawing> {
    let cells = &study.map.cells;
    let columns =
        cells.chunk_by(|a, b| (a.cell.degree, a.cell.weight) == (b.cell.degree, b.cell.weight));
    let column = columns.max_by_key(|column| {
        let serial = column.iter().filter(|entry| entry.contest.has(Method::Serial));
        (serial.count(), std::cmp::Reverse(column[0].cell.weight.abs_diff(9)))
    });
    let column = column.unwrap_or_default();
    let (mut steps, mut times) = (Vec::new(), Vec::new());
    for MapCell { cell, contest, .. } in column {
        let folds = cell.degree.div_ceil(cell.gap);
        let stages = contest.support.geometry.feedback_stages as f64;
        for (method, count) in [(Method::Ffr, stages), (Method::Serial, folds as f64)] {
            steps.push((method, folds, Estimate::exact(count)));
            times.extend(contest.median(method, study.basis).map(|time| (method, folds, time)));
        }
    }
    let (degree, weight) = column.first().map_or((0, 0), |it| (it.cell.degree, it.cell.weight));
    let (steps, times) = (method_curves(steps), method_curves(times));
    let sheet = Sheet {
        title: "Feedback depth",
        description: "Dependent steps, and measured time, against degree over nearest tap distance.",
        keys: curves::keys(steps.iter().chain(&times)),
    };
    let heading = format!("(b) Time at $m$ = {degree}, $h$ = {weight}");
    let x = (Scale::Count, "$m$/Δ_{min}");
    let steps = CurvePanel::new("(a) Feedback depth", x, (Scale::Count, "dependent steps"), &steps);
    Ok(Drawing {
        caption: format!(
            "Feedback depth. Dependent steps and time as the highest tap nears the degree, at m = {degree} and h = {weight}. {}",
            times_note(study.basis)
        ),
        data: vec![
            crate::studies::geometry::GEOMETRY.into(),
            medians_file(microbenchmark(Track::Portable)),
        ],
        has_data: column.len() > 1,
        image: curves::side_by_side(
            sheet,
            &[steps, CurvePanel::new(&heading, x, curves::TIME, &times)],
        )?,
    })
}
