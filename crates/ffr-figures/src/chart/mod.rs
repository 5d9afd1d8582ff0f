//! The parts that figures share: axes, marks, legends, panels and curves.

pub mod axis;
pub mod cells;
pub mod curves;
pub mod layout;
pub mod legend;
pub mod marks;
pub mod numbers;
pub mod ranking;
mod ticks;

use crate::Colour;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontTransform, IntoFont, RGBColor, ShapeStyle, TextStyle};

/// Font sizes, in tenths of a point.
pub const TITLE: i32 = 85;
pub const SMALL: i32 = 72;

pub const INK: Colour = Colour(0x1a, 0x1a, 0x1a);
pub const MUTED: Colour = Colour(0x66, 0x66, 0x66);
pub const FAINT: Colour = Colour(0xe6, 0xe6, 0xe6);
pub const PAPER: Colour = Colour(0xff, 0xff, 0xff);

fn rgb(Colour(red, green, blue): Colour) -> RGBColor {
    RGBColor(red, green, blue)
}

pub fn pen(colour: Colour, width: u32) -> ShapeStyle {
    rgb(colour).stroke_width(width)
}

pub fn fill(colour: Colour) -> ShapeStyle {
    rgb(colour).filled()
}

/// Text that is centred vertically on its position.
pub fn font(size: i32, colour: Colour, anchor: HPos) -> TextStyle<'static> {
    ("sans-serif", size).into_font().color(&rgb(colour)).pos(Pos::new(anchor, VPos::Center))
}

/// Text that reads from bottom to top.
pub fn upwards(style: &TextStyle<'static>) -> TextStyle<'static> {
    style.transform(FontTransform::Rotate270)
}
