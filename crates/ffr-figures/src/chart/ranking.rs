//! Named contests, each with its methods from fastest to slowest.

use super::axis::Scale;
use super::layout::{Region, Sheet};
use super::marks::{self, Stroke};
use super::numbers::{decimal, duration, rounded};
use super::{FAINT, INK, MUTED, SMALL, TITLE, font};
use crate::render::{Area, WIDTH, text};
use crate::{Colour, Error, Image};
use ffr_records::Racer;
use ffr_stats::Estimate;
use plotters::style::text_anchor::HPos;

const HEADING: i32 = 270;
const LINE: i32 = 92;
/// From a panel's left edge: the ends of the time axis, and the right ends of the two numbers.
const AXIS: (i32, i32) = (680, 1500);
const TIMES: i32 = 1860;
const RATIOS: i32 = 2200;
const MARGIN: i32 = 50;

pub struct Ranking {
    /// Any text at all.
    pub name: String,
    /// A line of markup under the name.
    pub detail: String,
    pub times: Vec<(Racer, Estimate)>,
}

fn fastest_first(ranking: &Ranking) -> Vec<&(Racer, Estimate)> {
    let mut times: Vec<_> = ranking.times.iter().filter(|t| Scale::Time.shows(t.1.value)).collect();
    times.sort_by(|a, b| a.1.value.total_cmp(&b.1.value));
    times
}

fn height(row: &[Ranking]) -> i32 {
    let lines = row.iter().map(|ranking| fastest_first(ranking).len()).fold(1, usize::max);
    HEADING + lines as i32 * LINE + 70
}

/// Each method's time in each contest, and its ratio to the fastest. A name too long for its panel
/// is cut short.
pub fn draw(sheet: Sheet, rankings: &[Ranking]) -> Result<Image, Error> {
    if rankings.is_empty() {
        return sheet.not_measured();
    }
    // One scale for all panels: octaves behind the fastest method.
    let octaves = |ranking| {
        let times = fastest_first(ranking);
        Some(libm::log2(times.last()?.1.value / times.first()?.1.value))
    };
    let octaves = rankings.iter().filter_map(octaves).fold(1.0, f64::max);
    let note =
        "Median time and its ratio to the fastest; bars show that ratio on one logarithmic scale.";
    sheet.draw(rankings.chunks(2).map(height).sum::<i32>() + 150, |page, mut rest| {
        for pair in rankings.chunks(2) {
            let row = rest.take_row(height(pair));
            for (index, ranking) in pair.iter().enumerate() {
                draw_panel(page, row.column(index, 2), ranking, octaves)?;
            }
        }
        Ok(page.draw_text(note, &font(SMALL, MUTED, HPos::Center), (WIDTH / 2, rest.top + 70))?)
    })
}

fn draw_panel(
    page: &Area,
    Region { left, top, .. }: Region,
    ranking: &Ranking,
    octaves: f64,
) -> Result<(), Error> {
    let write = |text: &str, size, colour, anchor, x: i32, y: i32| {
        page.draw_text(text, &font(size, colour, anchor), (left + x, y))
    };
    let name = text::literal(&ranking.name, TITLE, RATIOS - MARGIN);
    write(&name, TITLE, INK, HPos::Left, MARGIN, top + 70)?;
    write(&ranking.detail, SMALL, MUTED, HPos::Left, MARGIN, top + 175)?;
    let rule = [MARGIN, RATIOS].map(|x| (left + x, top + 240));
    Stroke::solid(FAINT, 6).draw(page, &rule)?;
    let (times, first_line) = (fastest_first(ranking), top + HEADING + LINE / 2);
    let Some(fastest) = times.first().map(|time| time.1.value) else {
        return Ok(write("not measured", SMALL, MUTED, HPos::Left, MARGIN, first_line)?);
    };
    let place = |time: f64| {
        let share = (libm::log2(time / fastest) / octaves).clamp(-0.05, 1.05);
        left + AXIS.0 + (share * f64::from(AXIS.1 - AXIS.0)).round() as i32
    };
    for (index, (method, time)) in (0..).zip(times) {
        let (colour, y) = (Colour::of(*method), first_line + index * LINE);
        let label = text::literal(method.label(), SMALL, AXIS.0 - MARGIN - 60);
        write(&label, SMALL, INK, HPos::Left, MARGIN, y)?;
        Stroke::solid(colour, 22).draw(page, &[(place(fastest), y), (place(time.value), y)])?;
        marks::marker(page, (place(time.value), y), method.marker(), 24, colour)?;
        if Scale::Time.shows(time.low) && Scale::Time.shows(time.high) {
            let (low, high) = (place(time.low), place(time.high));
            // A shorter interval would only smudge the marker.
            if high - low > 48 {
                let whisker = [
                    (low, y - 20),
                    (low, y + 20),
                    (low, y),
                    (high, y),
                    (high, y - 20),
                    (high, y + 20),
                ];
                Stroke::solid(INK, 5).draw(page, &whisker)?;
            }
        }
        write(&duration(rounded(time.value)), SMALL, INK, HPos::Right, TIMES, y)?;
        let ratio = time.value / fastest;
        let ratio = if ratio < 100.0 { format!("{ratio:.2}") } else { decimal(rounded(ratio)) };
        write(&(ratio + "×"), SMALL, MUTED, HPos::Right, RATIOS, y)?;
    }
    Ok(())
}
