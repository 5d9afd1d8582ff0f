//! Markers, tiles and dashed lines, placed by page position.

use super::{INK, PAPER, fill, pen};
use crate::render::{Area, Position};
use crate::{Colour, Error, Marker};
use plotters::prelude::{Circle, PathElement, Polygon, Rectangle};

/// A marker's corners, in hundredths of its radius; a circle has none.
fn corners(marker: Marker) -> Vec<Position> {
    let turned = |points: &[Position], quarters| -> Vec<Position> {
        points.iter().map(|&point| (0..quarters).fold(point, |(x, y), _| (-y, x))).collect()
    };
    let fourfold = |arm: &[Position]| (0..4).flat_map(|quarters| turned(arm, quarters)).collect();
    let triangle = [(0, -125), (115, 80), (-115, 80)];
    match marker {
        Marker::Circle => Vec::new(),
        Marker::Square => fourfold(&[(88, -88)]),
        Marker::Diamond => fourfold(&[(0, -125)]),
        Marker::TriangleUp => turned(&triangle, 0),
        Marker::TriangleRight => turned(&triangle, 1),
        Marker::TriangleDown => turned(&triangle, 2),
        Marker::TriangleLeft => turned(&triangle, 3),
        Marker::Plus => fourfold(&[(-36, -120), (36, -120), (36, -36)]),
        Marker::Cross => fourfold(&[(0, -45), (65, -110), (110, -65)]),
        Marker::Star => fourfold(&[(0, -150), (45, -45)]),
    }
}

fn flat_marker(
    page: &Area,
    (x, y): Position,
    marker: Marker,
    radius: i32,
    colour: Colour,
) -> Result<Vec<Position>, Error> {
    let place = |(dx, dy): Position| (x + dx * radius / 100, y + dy * radius / 100);
    let points: Vec<_> = corners(marker).into_iter().map(place).collect();
    if points.is_empty() {
        page.draw(&Circle::new((x, y), radius, fill(colour)))?;
    } else {
        page.draw(&Polygon::new(points.clone(), fill(colour)))?;
    }
    Ok(points)
}

/// A marker with a darker rim, which keeps pale colours visible on white and in grey.
pub fn marker(
    page: &Area,
    at: Position,
    marker: Marker,
    radius: i32,
    colour: Colour,
) -> Result<(), Error> {
    let rim = darker(colour);
    if marker == Marker::Circle {
        flat_marker(page, at, marker, radius + 2, rim)?;
        flat_marker(page, at, marker, radius - 2, colour)?;
    } else {
        let mut outline = flat_marker(page, at, marker, radius, colour)?;
        outline.push(outline[0]);
        page.draw(&PathElement::new(outline, pen(rim, 4)))?;
    }
    Ok(())
}

fn darker(Colour(red, green, blue): Colour) -> Colour {
    Colour(red / 2, green / 2, blue / 2)
}

/// What tells a tile from the others when its colour cannot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    Plain,
    Marker(Marker),
    Slash,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tile {
    pub colour: Colour,
    pub pattern: Pattern,
}

impl Tile {
    /// Draws the tile from its top left to its bottom right corner.
    pub fn draw(self, page: &Area, from: Position, to: Position) -> Result<(), Error> {
        page.draw(&Rectangle::new([from, to], fill(self.colour)))?;
        let Colour(red, green, blue) = self.colour;
        let is_dark = 3 * u32::from(red) + 6 * u32::from(green) + u32::from(blue) < 1250;
        let ink = if is_dark { PAPER } else { darker(self.colour) };
        let (x, y) = (from.0.midpoint(to.0), from.1.midpoint(to.1));
        let radius = ((to.0 - from.0).min(to.1 - from.1) * 3 / 10).min(15);
        match self.pattern {
            Pattern::Marker(marker) if radius >= 6 => {
                flat_marker(page, (x, y), marker, radius, ink)?;
            }
            Pattern::Slash => {
                let ends = [(x - radius, y + radius), (x + radius, y - radius)];
                page.draw(&PathElement::new(ends, pen(ink, 5)))?;
            }
            Pattern::Plain | Pattern::Marker(_) => {}
        }
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stroke {
    pub colour: Colour,
    pub width: u32,
    /// The lengths of a dash and of the space after it; `None` for a solid line.
    pub dashes: Option<(u8, u8)>,
}

impl Stroke {
    /// For a value that the data are compared with.
    pub const REFERENCE: Self = Self { colour: INK, width: 6, dashes: Some((28, 24)) };

    pub const fn solid(colour: Colour, width: u32) -> Self {
        Self { colour, width, dashes: None }
    }

    /// Plotters' own dashes call the platform's `hypot`, so they could differ between machines.
    pub fn draw(self, page: &Area, points: &[Position]) -> Result<(), Error> {
        let style = pen(self.colour, self.width);
        let Some((dash, space)) = self.dashes else {
            return Ok(page.draw(&PathElement::new(points, style))?);
        };
        let (dash, period) = (f64::from(dash), f64::from(dash) + f64::from(space));
        // Where the next dash starts, measured along the current segment.
        let mut start: f64 = 0.0;
        for pair in points.windows(2).filter(|pair| pair[0] != pair[1]) {
            let (dx, dy) = (f64::from(pair[1].0 - pair[0].0), f64::from(pair[1].1 - pair[0].1));
            let length = libm::hypot(dx, dy);
            let at = |distance: f64| {
                let share = distance.clamp(0.0, length) / length;
                (pair[0].0 + (dx * share).round() as i32, pair[0].1 + (dy * share).round() as i32)
            };
            while start < length {
                page.draw(&PathElement::new([at(start), at(start + dash)], style))?;
                if start + dash > length {
                    break;
                }
                start += period;
            }
            start -= length;
        }
        Ok(())
    }
}
