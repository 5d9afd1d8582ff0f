//! The drawing back end itself.

use super::text::{CAP_HEIGHT, Line};
use super::{Label, Position, Shape, WIDTH};
use crate::Colour;
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontTransform,
};
use std::convert::Infallible;

type Drawn<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

/// Paint is opaque or absent, which is all that print needs.
pub struct Recorder<'a> {
    height: i32,
    shapes: &'a mut Vec<Shape>,
}

impl<'a> Recorder<'a> {
    pub(super) fn new(height: i32, shapes: &'a mut Vec<Shape>) -> Self {
        Self { height, shapes }
    }

    fn record(&mut self, paint: BackendColor, shape: impl FnOnce(Colour) -> Shape) -> Drawn {
        if paint.alpha > 0.0 {
            self.shapes.push(shape(Colour(paint.rgb.0, paint.rgb.1, paint.rgb.2)));
        }
        Ok(())
    }
}

impl DrawingBackend for Recorder<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        (WIDTH.unsigned_abs(), self.height.unsigned_abs())
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, corner: Position, paint: BackendColor) -> Drawn {
        self.record(paint, |colour| Shape::Rectangle { corner, size: (1, 1), colour })
    }

    fn draw_line<S: BackendStyle>(&mut self, from: Position, to: Position, style: &S) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        a: Position,
        b: Position,
        style: &S,
        fill: bool,
    ) -> Drawn {
        if !fill {
            return self.draw_path([a, (b.0, a.1), b, (a.0, b.1), a], style);
        }
        let (corner, size) = ((a.0.min(b.0), a.1.min(b.1)), ((a.0 - b.0).abs(), (a.1 - b.1).abs()));
        self.record(style.color(), |colour| Shape::Rectangle { corner, size, colour })
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = Position>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        let (points, width) = (Vec::from_iter(path), style.stroke_width());
        if points.len() < 2 {
            return Ok(());
        }
        self.record(style.color(), |colour| Shape::Stroke { points, width, colour })
    }

    /// Always filled: the figures draw no rings.
    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: Position,
        radius: u32,
        style: &S,
        _fill: bool,
    ) -> Drawn {
        self.record(style.color(), |colour| Shape::Disc { centre, radius: radius as i32, colour })
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = Position>>(
        &mut self,
        vertices: I,
        style: &S,
    ) -> Drawn {
        let points = Vec::from_iter(vertices);
        self.record(style.color(), |colour| Shape::Polygon { points, colour })
    }

    fn draw_text<S: BackendTextStyle>(&mut self, markup: &str, style: &S, at: Position) -> Drawn {
        let line = Line::set(markup, style.size() as i32);
        let along = match style.anchor().h_pos {
            HPos::Left => 0,
            HPos::Center => -line.width / 2,
            HPos::Right => -line.width,
        };
        let capital = (style.size() * CAP_HEIGHT) as i32;
        let down = match style.anchor().v_pos {
            VPos::Top => capital + line.runs.iter().map(|run| run.rise / 2).fold(0, i32::max),
            VPos::Center => capital / 2,
            VPos::Bottom => 0,
        };
        let reads_upwards = matches!(style.transform(), FontTransform::Rotate270);
        let origin =
            if reads_upwards { (at.0 + down, at.1 - along) } else { (at.0 + along, at.1 + down) };
        self.record(style.color(), |colour| {
            Shape::Text(Label { line, origin, reads_upwards, colour })
        })
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, style: &S) -> Drawn<(u32, u32)> {
        Ok((Line::set(text, style.size() as i32).width.unsigned_abs(), style.size() as u32))
    }
}
