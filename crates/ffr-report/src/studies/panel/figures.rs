//! The claims against the runs, and each run's Barrett against the paper's.

use anyhow::Result;
use ffr_figures::{
    Area, Colour, Curve, CurvePanel, Error, HPos, INK, Interval, Key, MUTED, Pattern, Point, SMALL,
    Sample, Scale, Sheet, Tile, WIDTH, curves, font, text, upwards,
};
use ffr_records::Marker;
use ffr_records::claims::Verdict;
use ffr_records::claims::criteria::Claims;
use ffr_records::panel::{Baseline, Column, Marks, Panel};

use super::column::barrett;
use super::ratios::{nearest, variants};
use super::verdicts::{Grid, heading};
use crate::document::{Drawing, first};

/// The most runs in a figure; the tables have them all.
const MAX_RUNS: usize = 16;
/// The widths of the claims' titles, and of the words that end each line.
const TITLES: i32 = 1710;
const WORDS: i32 = 620;
/// Headings read upwards, since a column is narrower than a run's name.
const HEADINGS: i32 = 760;
const LINE: i32 = 135;
const GAP: i32 = 20;

fn tile(verdict: Verdict) -> Tile {
    let (colour, pattern) = match verdict {
        Verdict::Reproduced => (Colour(0x8f, 0xd6, 0xb4), Pattern::Plain),
        Verdict::NotReproduced => (Colour(0xb2, 0x18, 0x2b), Pattern::Marker(Marker::Cross)),
        Verdict::Inconclusive => (Colour(0xee, 0xcc, 0x66), Pattern::Slash),
        Verdict::NotMeasured => (Colour(0xec, 0xec, 0xec), Pattern::Plain),
    };
    Tile { colour, pattern }
}

/// The verdict as one bar, over a strip with a tile for each part.
fn draw_marks(
    page: &Area,
    marks: &Marks,
    (left, top): (i32, i32),
    width: i32,
) -> Result<(), Error> {
    tile(marks.verdict).draw(page, (left, top), (left + width, top + 66))?;
    let edge = |index: i32| left + (width + 6) * index / marks.parts.len() as i32;
    (0..).zip(&marks.parts).try_for_each(|(index, &part)| {
        let plain = Tile { pattern: Pattern::Plain, ..tile(part) };
        plain.draw(page, (edge(index), top + 74), (edge(index + 1) - 6, top + 102))
    })
}

pub fn claims(grid: &Grid) -> Result<Drawing> {
    let keys = Verdict::ALL.map(|it| Key::new(Sample::Tile(tile(it)), it.to_string())).into();
    let sheet = Sheet {
        title: "The claims in each run",
        description: "A line for each claim and a column for each run, coloured by the verdict.",
        keys,
    };
    let (columns, cut) = first(MAX_RUNS, "runs", grid.columns);
    let pitch = (WIDTH - TITLES - WORDS) / columns.len().max(1) as i32;
    let paint = |page: &Area, top: i32| {
        let write = |words: &str, room, colour, anchor, at| {
            page.draw_text(&text::literal(words, SMALL, room), &font(SMALL, colour, anchor), at)
        };
        for (index, column) in (0..).zip(&columns) {
            let centre = TITLES + index * pitch + pitch / 2;
            for (words, colour, offset) in [(&heading(column), INK, -36), (&column.gf2x, MUTED, 36)]
            {
                page.draw_text(
                    &text::literal(words, SMALL, HEADINGS - 2 * GAP),
                    &upwards(&font(SMALL, colour, HPos::Left)),
                    (centre + offset, top + HEADINGS - GAP),
                )?;
            }
        }
        write("Our code:", WORDS, INK, HPos::Left, (WIDTH - WORDS + GAP, top + HEADINGS - 70))?;
        for (row, line) in (0..).zip(&grid.lines) {
            let top = top + HEADINGS + row * LINE;
            // A figure takes a title literally, and would show the symbol's underscore.
            let title = line.title.replace("W_fb", "Work");
            write(&title, TITLES - GAP, INK, HPos::Right, (TITLES, top + 45))?;
            for (index, marks) in (0..).zip(&line.marks[..columns.len()]) {
                let corner = (TITLES + index * pitch + GAP, top);
                marks.map_or(Ok(()), |marks| draw_marks(page, marks, corner, pitch - 2 * GAP))?;
            }
            write(
                line.dependence.words(),
                WORDS - GAP,
                MUTED,
                HPos::Left,
                (WIDTH - WORDS + GAP, top + 45),
            )?;
        }
        Ok(())
    };
    let height = HEADINGS + grid.lines.len() as i32 * LINE;
    Ok(Drawing {
        caption: format!(
            "The claims and their parts. Beside each run's name is its kind of gf2x. A bar gives the run's verdict. The strip below it has a tile for each value that the claim checks, which for most claims is one for each degree, the least on the left.{cut}"
        ),
        data: vec![Panel::FILE.into()],
        has_data: !columns.is_empty(),
        image: match columns[..] {
            [] => sheet.not_measured()?,
            _ => sheet.draw(height, |page, region| paint(page, region.top))?,
        },
    })
}

/// Runs are not methods, so they have looks of their own: Tol's muted colours.
const LOOKS: [(Colour, Marker); MAX_RUNS + 2] = [
    (Colour(0x33, 0x22, 0x88), Marker::Circle),
    (Colour(0x88, 0xcc, 0xee), Marker::Square),
    (Colour(0x44, 0xaa, 0x99), Marker::Diamond),
    (Colour(0x99, 0x99, 0x33), Marker::TriangleUp),
    (Colour(0xcc, 0x66, 0x77), Marker::TriangleDown),
    (Colour(0xaa, 0x44, 0x99), Marker::TriangleRight),
    (Colour(0x11, 0x77, 0x33), Marker::Cross),
    (Colour(0xdd, 0xcc, 0x77), Marker::Circle),
    (Colour(0x88, 0x22, 0x55), Marker::Square),
    (Colour(0x66, 0x11, 0x00), Marker::Diamond),
    (Colour(0x66, 0x99, 0xcc), Marker::TriangleLeft),
    (Colour(0xee, 0x77, 0x33), Marker::TriangleUp),
    (Colour(0x00, 0x99, 0x88), Marker::TriangleDown),
    (Colour(0xee, 0x33, 0x77), Marker::Cross),
    (Colour(0x00, 0x77, 0xbb), Marker::TriangleRight),
    (Colour(0xcc, 0x33, 0x11), Marker::TriangleLeft),
    (Colour(0x99, 0x99, 0x99), Marker::Plus),
    (Colour(0x1a, 0x1a, 0x1a), Marker::Star),
];

pub fn ratios(paper: &Claims, columns: &[Column]) -> Result<Drawing> {
    let (drawn, cut) = first(MAX_RUNS, "runs", columns);
    let (of_runs, of_variants) = LOOKS.split_at(MAX_RUNS);
    let mut keys = Vec::new();
    let mut curve = |label: String, baseline: &Baseline, &(colour, marker): &(Colour, Marker)| {
        keys.push(Key::new(Sample::Curve(colour, marker), text::literal(&label, SMALL, WIDTH / 3)));
        let point = |(degree, ratio): (&usize, &f64)| {
            let published = paper.barrett_ratio.paper.get(degree)?;
            Some(Point { x: *degree as f64, y: Interval::exact(ratio / published) })
        };
        Curve { colour, marker, points: baseline.reduce.iter().filter_map(point).collect() }
    };
    let (mut by_run, mut by_variant) = (Vec::new(), Vec::new());
    let nearest = nearest(paper, &columns[..drawn.len()]);
    for (column, look) in drawn.into_iter().zip(of_runs) {
        let Some(barrett) = barrett(column).filter(|it| !it.reduce.is_empty()) else { continue };
        let own = curve(column.name.clone(), barrett, look);
        by_variant.extend(nearest.filter(|&it| std::ptr::eq(it, column)).map(|_| own.clone()));
        by_run.push(own);
    }
    for ((label, variant), look) in nearest.into_iter().flat_map(variants).zip(of_variants) {
        by_variant.push(curve(label, variant, look));
    }
    let has_data = !by_run.is_empty();
    let panel = |heading, curves| {
        let y = (Scale::Ratio, "Barrett/FFR, over the paper’s");
        CurvePanel { heading, x: curves::DEGREE, y, reference: Some(1.0), curves }
    };
    let sheet = Sheet {
        title: "Barrett over FFR, against the paper's ratio",
        description: "For each run, and for the variants of one, its ratio over the paper's against degree.",
        keys,
    };
    let panels =
        [panel("(a) Each run", by_run), panel("(b) Our nearest, and its variants", by_variant)];
    Ok(Drawing {
        caption: format!(
            "How far each run lies from the paper. Barrett's paired time over FFR's at (h, Δmin) = (9, 1), divided by the paper's; 1 is agreement, and a level curve has the paper's shape. The nearest run of our code is that which agrees best at the greatest degree.{cut}"
        ),
        data: vec![Panel::FILE.into()],
        has_data,
        image: curves::side_by_side(sheet, &panels)?,
    })
}
