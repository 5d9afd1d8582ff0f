//! Panels of curves with markers and intervals.

use super::axis::{Axis, Scale};
use super::layout::{Frame, Plot, Region, Sheet, degree_heading};
use super::legend::{Key, Sample, method_keys};
use super::marks::{self, Stroke};
use crate::render::{Area, Position};
use crate::{Colour, Error, Image, Marker, Panel, Point, Series};

#[derive(Clone)]
pub struct Curve {
    pub colour: Colour,
    pub marker: Marker,
    pub points: Vec<Point>,
}

pub fn of_methods(series: &[Series]) -> Vec<Curve> {
    let curve = |Series { method, points }: &Series| Curve {
        colour: Colour::of(*method),
        marker: method.marker(),
        points: points.clone(),
    };
    series.iter().map(curve).collect()
}

/// Keys for the methods that have any point.
pub fn keys<'a>(series: impl IntoIterator<Item = &'a Series>) -> Vec<Key> {
    let measured = series.into_iter().filter(|series| !series.points.is_empty());
    method_keys(measured.map(|series| series.method), Sample::Curve)
}

/// Axes that hold a set of points.
pub struct Axes {
    pub x: Axis,
    pub y: Axis,
    /// A level that is always in view, marked by a dashed line.
    reference: Option<f64>,
}

impl Axes {
    pub fn covering<'a>(
        (x, y): (Scale, Scale),
        points: impl IntoIterator<Item = &'a Point>,
        reference: Option<f64>,
    ) -> Self {
        let shown = |point: &&Point| x.shows(point.x) && y.shows(point.y.value);
        let points: Vec<_> = points.into_iter().filter(shown).collect();
        let heights = points.iter().flat_map(|point| [point.y.value, point.y.low, point.y.high]);
        Self {
            x: Axis::covering(x, points.iter().map(|point| point.x)),
            y: Axis::covering(y, heights.chain(reference)),
            reference,
        }
    }

    pub fn shows(&self, point: &Point) -> bool {
        self.x.scale.shows(point.x) && self.y.scale.shows(point.y.value)
    }

    /// Draws the axes, or "not measured" if they can show none of the points.
    pub fn open<'a, 'p>(
        &self,
        page: &Area<'a>,
        frame: &Frame,
        points: impl IntoIterator<Item = &'p Point>,
    ) -> Result<Option<Plot<'a>>, Error> {
        if !points.into_iter().any(|point| self.shows(point)) {
            frame.not_measured(page, self.y.scale.label_room())?;
            return Ok(None);
        }
        let plot = frame.axes(page, &self.x, &self.y, true)?;
        if let Some(level) = self.reference {
            Stroke::REFERENCE.draw(page, &plot.level(level))?;
        }
        Ok(Some(plot))
    }

    /// The point's position, moved right by `nudge`, after drawing its interval there.
    pub fn interval(
        &self,
        (page, plot): (&Area, &Plot),
        point: &Point,
        nudge: i32,
        colour: Colour,
    ) -> Result<Position, Error> {
        const CAP: i32 = 16;
        let (x, y) = plot.at(point.x, point.y.value);
        let (x, stroke) = (x + nudge, Stroke::solid(colour, 6));
        for end in [point.y.low, point.y.high].into_iter().filter(|&end| self.y.scale.shows(end)) {
            let (_, end) = plot.at(point.x, end);
            if (end - y).abs() > CAP / 2 {
                stroke.draw(page, &[(x, y), (x, end), (x - CAP, end), (x + CAP, end)])?;
            }
        }
        Ok((x, y))
    }

    /// A value that the axis cannot show leaves a gap in its curve.
    pub fn curve(&self, page: &Area, plot: &Plot, curve: &Curve) -> Result<(), Error> {
        let mut points: Vec<_> = curve.points.iter().filter(|p| self.x.scale.shows(p.x)).collect();
        points.sort_by(|a, b| a.x.total_cmp(&b.x));
        let radius = if points.len() > 10 { 15 } else { 20 };
        for stretch in points.split(|point| !self.shows(point)) {
            let place = |point: &&Point| self.interval((page, plot), point, 0, curve.colour);
            let positions = stretch.iter().map(place).collect::<Result<Vec<_>, _>>()?;
            Stroke::solid(curve.colour, 10).draw(page, &positions)?;
            for position in positions {
                marks::marker(page, position, curve.marker, radius, curve.colour)?;
            }
        }
        Ok(())
    }

    pub fn draw(&self, page: &Area, frame: &Frame, curves: &[Curve]) -> Result<(), Error> {
        let Some(plot) = self.open(page, frame, points(curves))? else { return Ok(()) };
        curves.iter().try_for_each(|curve| self.curve(page, &plot, curve))
    }
}

pub fn points(curves: &[Curve]) -> impl Iterator<Item = &Point> {
    curves.iter().flat_map(|curve| &curve.points)
}

/// The horizontal axis of a curve over degrees, and the vertical one of times.
pub const DEGREE: (Scale, &str) = (Scale::Count, "degree $m$");
pub const TIME: (Scale, &str) = (Scale::Time, "median time");

/// A panel with axes and titles of its own.
pub struct CurvePanel<'a> {
    pub heading: &'a str,
    pub x: (Scale, &'a str),
    pub y: (Scale, &'a str),
    pub reference: Option<f64>,
    pub curves: Vec<Curve>,
}

impl<'a> CurvePanel<'a> {
    pub fn new(
        heading: &'a str,
        x: (Scale, &'a str),
        y: (Scale, &'a str),
        series: &[Series],
    ) -> Self {
        Self { heading, x, y, reference: None, curves: of_methods(series) }
    }

    fn draw(&self, page: &Area, region: Region) -> Result<(), Error> {
        let region = region.titled(page, self.x.1, self.y.1)?;
        let axes = Axes::covering((self.x.0, self.y.0), points(&self.curves), self.reference);
        axes.draw(page, &Frame { region, heading: self.heading, note: "" }, &self.curves)
    }
}

pub fn side_by_side(sheet: Sheet, panels: &[CurvePanel]) -> Result<Image, Error> {
    if panels.iter().all(|panel| points(&panel.curves).next().is_none()) {
        return sheet.not_measured();
    }
    sheet.draw(1900, |page, region| {
        (panels.iter().enumerate())
            .try_for_each(|(index, panel)| panel.draw(page, region.column(index, panels.len())))
    })
}

/// One panel of curves for each degree, under shared axis titles.
pub fn by_degree(
    sheet: Sheet,
    [x, y]: [(Scale, &str); 2],
    reference: Option<f64>,
    panels: &[Panel<Series>],
) -> Result<Image, Error> {
    sheet.grid((x.1, y.1), panels, |page, region, panel| {
        let lines = of_methods(&panel.data);
        let frame = Frame { region, heading: &degree_heading(panel.degree), note: "" };
        Axes::covering((x.0, y.0), points(&lines), reference).draw(page, &frame, &lines)
    })
}
