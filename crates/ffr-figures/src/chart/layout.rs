//! Arranges panels on the page and draws their frames.

use super::axis::Axis;
use super::legend::{self, Key};
use super::{FAINT, INK, MUTED, SMALL, TITLE, font, pen, upwards};
use crate::render::{Area, Page, Position, Recorder, WIDTH, text};
use crate::{Error, Image};
use plotters::coord::cartesian::Cartesian2d;
use plotters::prelude::{ChartBuilder, DrawingArea, PathElement, TRANSPARENT};
use plotters::style::text_anchor::HPos;

/// The room for an axis title, for a panel's heading, and for a horizontal axis's labels.
pub const TITLE_ROOM: i32 = 130;
pub const HEADING_ROOM: i32 = 150;
pub const LABEL_ROOM: i32 = 125;
/// Holds the half of a last label that overhangs its axis.
const RIGHT_MARGIN: i32 = 90;

/// A rectangle of the page.
#[derive(Clone, Copy, Debug)]
pub struct Region {
    pub left: i32,
    pub top: i32,
    pub width: i32,
    pub height: i32,
}

impl Region {
    /// One of `count` equal columns.
    pub fn column(self, index: usize, count: usize) -> Self {
        let width = self.width / count.max(1) as i32;
        Self { left: self.left + index as i32 * width, width, ..self }
    }

    /// Takes a strip off the top.
    pub fn take_row(&mut self, height: i32) -> Self {
        let row = Self { height, ..*self };
        self.top += height;
        self.height -= height;
        row
    }

    /// Writes axis titles below and to the left, and gives what is left for panels.
    pub fn titled(self, page: &Area, x_title: &str, y_title: &str) -> Result<Self, Error> {
        let (width, height) = (self.width - TITLE_ROOM, self.height - TITLE_ROOM);
        let inner = Self { left: self.left + TITLE_ROOM, width, height, ..self };
        let style = font(TITLE, INK, HPos::Center);
        let below = (inner.left + width / 2 + 70, self.top + height + 55);
        page.draw_text(x_title, &style, below)?;
        let beside = (self.left + 55, self.top + height / 2);
        page.draw_text(y_title, &upwards(&style), beside)?;
        Ok(inner)
    }
}

/// A figure with its legend on top.
pub struct Sheet<'a> {
    pub title: &'a str,
    pub description: &'a str,
    pub keys: Vec<Key>,
}

impl Sheet<'_> {
    /// Calls `paint` with a region of this height under the legend.
    pub fn draw(
        &self,
        height: i32,
        paint: impl FnOnce(&Area, Region) -> Result<(), Error>,
    ) -> Result<Image, Error> {
        let top = legend::height(&self.keys);
        Page { title: self.title, description: self.description, height: top + height }.draw(
            |page| {
                legend::draw(page, &self.keys)?;
                paint(page, Region { left: 0, top, width: WIDTH, height })
            },
        )
    }

    /// The figure of a stage that has no data at all.
    pub fn not_measured(self) -> Result<Image, Error> {
        let heading = text::literal(self.title, TITLE, WIDTH);
        Self { keys: Vec::new(), ..self }.draw(650, |page, region| {
            Frame { region, heading: &heading, note: "" }.not_measured(page, RIGHT_MARGIN)
        })
    }

    /// Up to three panels to a row, under shared axis titles.
    pub fn grid<T>(
        self,
        (x_title, y_title): (&str, &str),
        panels: &[T],
        paint: impl Fn(&Area, Region, &T) -> Result<(), Error>,
    ) -> Result<Image, Error> {
        const ROW: i32 = 1300;
        if panels.is_empty() {
            return self.not_measured();
        }
        let columns = if panels.len() == 4 { 2 } else { panels.len().min(3) };
        let rows = panels.chunks(columns);
        let row_height = if rows.len() == 1 { ROW + 300 } else { ROW };
        self.draw(rows.len() as i32 * row_height + TITLE_ROOM, |page, region| {
            let mut rest = region.titled(page, x_title, y_title)?;
            for panels in rows {
                let row = rest.take_row(row_height);
                for (index, panel) in panels.iter().enumerate() {
                    paint(page, row.column(index, columns), panel)?;
                }
            }
            Ok(())
        })
    }
}

pub fn degree_heading(degree: usize) -> String {
    format!("$m$ = {degree}")
}

/// One panel's place, with the text over its left and right corners.
pub struct Frame<'a> {
    pub region: Region,
    pub heading: &'a str,
    pub note: &'a str,
}

/// Maps data to positions on the page.
pub struct Plot<'a>(DrawingArea<Recorder<'a>, Cartesian2d<Axis, Axis>>);

impl Plot<'_> {
    pub fn at(&self, x: f64, y: f64) -> Position {
        self.0.map_coordinate(&(x, y))
    }

    /// The ends of the horizontal line at `y`.
    pub fn level(&self, y: f64) -> [Position; 2] {
        let range = self.0.get_x_range();
        [self.at(range.start, y), self.at(range.end, y)]
    }
}

impl Frame<'_> {
    /// The size of the plot inside the frame, after writing the heading over it.
    fn head(&self, page: &Area, label_room: i32) -> Result<(i32, i32), Error> {
        let Region { left, top, width, height } = self.region;
        let y = top + HEADING_ROOM - 65;
        let texts = [
            (self.heading, font(TITLE, INK, HPos::Left), left + label_room),
            (self.note, font(SMALL, INK, HPos::Right), left + width - RIGHT_MARGIN),
        ];
        for (text, style, x) in texts.iter().filter(|entry| !entry.0.is_empty()) {
            page.draw_text(text, style, (*x, y))?;
        }
        Ok((width - label_room - RIGHT_MARGIN, height - HEADING_ROOM - LABEL_ROOM))
    }

    pub fn not_measured(&self, page: &Area, label_room: i32) -> Result<(), Error> {
        let (width, height) = self.head(page, label_room)?;
        let (left, top) = (self.region.left + label_room, self.region.top + HEADING_ROOM);
        let (right, bottom) = (left + width, top + height);
        let border = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)];
        page.draw(&PathElement::new(border, pen(FAINT, 6)))?;
        let centre = (left.midpoint(right), top.midpoint(bottom));
        Ok(page.draw_text("not measured", &font(TITLE, MUTED, HPos::Center), centre)?)
    }

    pub fn axes<'a>(
        &self,
        page: &Area<'a>,
        x: &Axis,
        y: &Axis,
        has_grid: bool,
    ) -> Result<Plot<'a>, Error> {
        let region = self.region;
        let y = y.ticked(region.height - HEADING_ROOM - LABEL_ROOM, false);
        let label_room = y.label_room();
        let (width, _) = self.head(page, label_room)?;
        let area = page.clone().shrink((region.left, region.top), (region.width, region.height));
        let mut chart = ChartBuilder::on(&area)
            .margin_top(HEADING_ROOM)
            .margin_right(RIGHT_MARGIN)
            .x_label_area_size(LABEL_ROOM)
            .y_label_area_size(label_room)
            .build_cartesian_2d(x.ticked(width, true), y)?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(if has_grid { pen(FAINT, 4) } else { TRANSPARENT.into() })
            .axis_style(pen(INK, 5))
            .set_all_tick_mark_size(22)
            .label_style(font(SMALL, INK, HPos::Center))
            .draw()?;
        Ok(Plot(chart.plotting_area().clone()))
    }
}
