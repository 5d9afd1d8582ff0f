//! Maps of the corpus: one tile for each support, at log2(h − 1) and log2(m/Δmin).

use super::INK;
use super::axis::{Axis, Scale};
use super::layout::{Frame, HEADING_ROOM, LABEL_ROOM, Plot, Sheet, TITLE_ROOM, degree_heading};
use super::marks::{Stroke, Tile};
use crate::render::Area;
use crate::{Error, Image, Panel};
use std::collections::{BTreeMap, BTreeSet};

pub const BOUNDARY: Stroke = Stroke::solid(INK, 15);
/// Half the white line between tiles.
const INSET: i32 = 2;

/// How one support is drawn.
pub struct Look<'a> {
    pub tile: Tile,
    /// A boundary runs between neighbours in different regions.
    pub region: Option<&'a str>,
}

/// The interval that a sampled coordinate owns: halfway to each neighbour, but at most half an
/// octave, so that what a thinned grid skips stays blank.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Span {
    low: f64,
    high: f64,
}

/// The spans of ascending places.
fn spans(places: &[f64]) -> Vec<Span> {
    let span = |(index, &place): (usize, &f64)| {
        let before = index.checked_sub(1).map(|index| place - places[index]);
        let after = places.get(index + 1).map(|next| next - place);
        // An outermost tile is symmetric about its coordinate.
        let reach = |own: Option<f64>, other| own.or(other).unwrap_or(1.0).min(1.0) / 2.0;
        Span { low: place - reach(before, after), high: place + reach(after, before) }
    };
    places.iter().enumerate().map(span).collect()
}

/// A span stretched halfway across the blanks beside it, so that a thinned grid's boundaries join.
fn stretched(spans: &[Span], index: usize) -> Span {
    let Span { low, high } = spans[index];
    Span {
        low: spans[..index].last().map_or(low, |before| before.high.midpoint(low)),
        high: spans.get(index + 1).map_or(high, |after| high.midpoint(after.low)),
    }
}

struct Grid<'a> {
    degree: usize,
    columns: Vec<Span>,
    rows: Vec<Span>,
    /// By column, then row.
    looks: BTreeMap<(usize, usize), Look<'a>>,
}

impl<'a> Grid<'a> {
    fn new<T>(panel: &'a Panel<Cell<T>>, look: impl Fn(&'a T) -> Option<Look<'a>>) -> Self {
        let has_place =
            |cell: &&Cell<T>| cell.weight >= 2 && (1..=panel.degree).contains(&cell.gap);
        let cells = || panel.data.iter().filter(has_place);
        let weights = Vec::from_iter(BTreeSet::from_iter(cells().map(|cell| cell.weight)));
        let gaps = Vec::from_iter(BTreeSet::from_iter(cells().map(|c| c.gap)).into_iter().rev());
        let place = |cell: &'a Cell<T>| {
            let column = weights.partition_point(|&weight| weight < cell.weight);
            Some(((column, gaps.partition_point(|&gap| gap > cell.gap)), look(&cell.value)?))
        };
        let x = |&weight: &usize| libm::log2((weight - 1) as f64);
        let y = |&gap: &usize| libm::log2(panel.degree as f64 / gap as f64);
        Self {
            degree: panel.degree,
            columns: spans(&Vec::from_iter(weights.iter().map(x))),
            rows: spans(&Vec::from_iter(gaps.iter().map(y))),
            looks: cells().filter_map(place).collect(),
        }
    }

    fn draw(&self, page: &Area, plot: &Plot) -> Result<(), Error> {
        for (&(column, row), look) in &self.looks {
            let (x, y) = (self.columns[column], self.rows[row]);
            let ((left, top), (right, bottom)) = (plot.at(x.low, y.high), plot.at(x.high, y.low));
            look.tile.draw(page, (left + INSET, top + INSET), (right - INSET, bottom - INSET))?;
        }
        for [from, to] in self.boundaries() {
            BOUNDARY.draw(page, &[plot.at(from.0, from.1), plot.at(to.0, to.1)])?;
        }
        Ok(())
    }

    /// A line halfway between each support and the next one measured in its row, and likewise in
    /// its column, where the two lie in different regions.
    fn boundaries(&self) -> Vec<[(f64, f64); 2]> {
        let mut lines = Vec::new();
        for (&(column, row), look) in &self.looks {
            let differs = |other: &Look| look.region.zip(other.region).is_some_and(|(a, b)| a != b);
            let (x, y) = (self.columns[column], self.rows[row]);
            let (wide, tall) = (stretched(&self.columns, column), stretched(&self.rows, row));
            let beside = (column + 1..self.columns.len())
                .find_map(|next| Some((self.columns[next], self.looks.get(&(next, row))?)));
            if let Some((next, _)) = beside.filter(|(_, other)| differs(other)) {
                let between = x.high.midpoint(next.low);
                lines.push([(between, tall.low), (between, tall.high)]);
            }
            let above = (row + 1..self.rows.len())
                .find_map(|next| Some((self.rows[next], self.looks.get(&(column, next))?)));
            if let Some((next, _)) = above.filter(|(_, other)| differs(other)) {
                let between = y.high.midpoint(next.low);
                lines.push([(wide.low, between), (wide.high, between)]);
            }
        }
        lines
    }
}

/// An axis around the spans, and their extent in octaves.
fn axis_around<'a>(spans: impl Iterator<Item = &'a Span>) -> (Axis, f64) {
    let (low, high) = spans
        .fold((0.5, 2.5), |(low, high): (f64, f64), span| (low.min(span.low), high.max(span.high)));
    (Axis::with_margin(Scale::Whole, [low - 0.1, high + 0.1], 0.0), high - low)
}

/// Two panels to a row, each row as tall as its range needs, so that all tiles are equally high.
pub fn map<'a, T>(
    sheet: Sheet,
    panels: &'a [Panel<Cell<T>>],
    look: impl Fn(&'a T) -> Option<Look<'a>>,
) -> Result<Image, Error> {
    map_by_column(sheet, panels, &[], look)
}

/// The same, with a note over each panel of the left column, and another for the right.
pub fn map_by_column<'a, T>(
    sheet: Sheet,
    panels: &'a [Panel<Cell<T>>],
    notes: &[&str],
    look: impl Fn(&'a T) -> Option<Look<'a>>,
) -> Result<Image, Error> {
    let grids: Vec<_> = panels.iter().map(|panel| Grid::new(panel, &look)).collect();
    if grids.iter().all(|grid| grid.looks.is_empty()) {
        return sheet.not_measured();
    }
    let columns = grids.len().min(2);
    let octave = match grids.len() {
        ..=2 => 120.0,
        3..=6 => 68.0,
        _ => 52.0,
    };
    let (x, _) = axis_around(grids.iter().flat_map(|grid| &grid.columns));
    let row = |grids: &[Grid]| {
        let (y, octaves) = axis_around(grids.iter().flat_map(|grid| &grid.rows));
        (y, (octaves.clamp(7.0, 24.0) * octave) as i32 + HEADING_ROOM + LABEL_ROOM)
    };
    let rows: Vec<_> = grids.chunks(columns).map(row).collect();
    sheet.draw(rows.iter().map(|row| row.1).sum::<i32>() + TITLE_ROOM, |page, region| {
        let mut rest = region.titled(page, "log_{2}($h$ − 1)", "log_{2}($m$/Δ_{min})")?;
        for (grids, (y, height)) in grids.chunks(columns).zip(&rows) {
            let row = rest.take_row(*height);
            for (index, grid) in grids.iter().enumerate() {
                let heading = &degree_heading(grid.degree);
                let note = notes.get(index).copied().unwrap_or_default();
                let frame = Frame { region: row.column(index, columns), heading, note };
                if grid.looks.is_empty() {
                    frame.not_measured(page, y.scale.label_room())?;
                } else {
                    grid.draw(page, &frame.axes(page, &x, y, false)?)?;
                }
            }
        }
        Ok(())
    })
}

/// One support of a grid, and what was found there.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell<T> {
    /// h.
    pub weight: usize,
    /// Δmin.
    pub gap: usize,
    pub value: T,
}
