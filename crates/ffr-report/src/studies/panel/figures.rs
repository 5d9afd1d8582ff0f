//! The claims against the runs, and each run's Barrett against the paper's.

use anyhow::Result;
use ffr_figures::{
    Area, Colour, Curve, CurvePanel, Error, HPos, INK, Key, MUTED, Pattern, Point, SMALL, Sample,
    Scale, Sheet, Tile, WIDTH, curves, font, text, upwards,
};
use ffr_records::Marker;
use ffr_records::claims::criteria::ByDegree;
use ffr_records::claims::{Judgement, Verdict};
use ffr_records::panel::{Baseline, Marks, Panel};
use ffr_stats::{Estimate, median, sorted};

use super::tables::{nearest, variants};
use crate::claims::panel::{Author, Kind, barrett};
use crate::document::Drawing;
use crate::run::Run;

/// The widths of the claims' titles, and of the words that end each line.
const TITLES: i32 = 1710;
const WORDS: i32 = 620;
/// Headings read upwards, since a column is narrower than a run's name.
const HEADINGS: i32 = 900;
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

/// A bar with a stretch for each verdict that the runs give, as long as their share.
fn draw_bar(
    page: &Area,
    mut verdicts: Vec<Verdict>,
    (left, top): (i32, i32),
    (width, height): (i32, i32),
) -> Result<(), Error> {
    verdicts.sort();
    let mut before = 0;
    for same in verdicts.chunk_by(PartialEq::eq) {
        let [from, to] = [before, before + same.len()]
            .map(|it| left + width * it as i32 / verdicts.len() as i32);
        let has_room = height > 40 && to - from > 60;
        let look = if has_room {
            tile(same[0])
        } else {
            Tile { pattern: Pattern::Plain, ..tile(same[0]) }
        };
        look.draw(page, (from, top), (to, top + height))?;
        before += same.len();
    }
    Ok(())
}

/// The runs' verdicts as one bar, over a strip with a bar for each part.
fn draw_marks(
    page: &Area,
    mut runs: Vec<&Marks>,
    (left, top): (i32, i32),
    width: i32,
) -> Result<(), Error> {
    if runs.iter().any(|it| it.verdict != Verdict::NotMeasured) {
        runs.retain(|it| it.verdict != Verdict::NotMeasured);
    }
    draw_bar(page, runs.iter().map(|it| it.verdict).collect(), (left, top), (width, 66))?;
    let parts = runs.first().map_or(0, |it| it.parts.len());
    let edge = |index: usize| left + (width + 6) * index as i32 / parts as i32;
    (0..parts).try_for_each(|index| {
        let verdicts = runs.iter().filter_map(|it| it.parts.get(index).copied()).collect();
        draw_bar(page, verdicts, (edge(index), top + 74), (edge(index + 1) - 6 - edge(index), 28))
    })
}

pub fn claims(lines: &[(&Judgement, &str)], columns: &[Kind]) -> Result<Drawing> {
    let keys = Verdict::ALL.map(|it| Key::new(Sample::Tile(tile(it)), it.to_string())).into();
    let sheet = Sheet {
        title: "The claims in each kind of run",
        description: "A line for each claim and a column for each kind of run, coloured by the verdict.",
        keys,
    };
    let pitch = (WIDTH - TITLES - WORDS) / columns.len().max(1) as i32;
    let paint = |page: &Area, top: i32| {
        let write = |words: &str, room, colour, anchor, at| {
            page.draw_text(&text::literal(words, SMALL, room), &font(SMALL, colour, anchor), at)
        };
        for (index, column) in (0..).zip(columns) {
            let centre = TITLES + index * pitch + pitch / 2;
            for (words, colour, offset) in
                [(&column.label[..], INK, -40), (&column.build(), MUTED, 40)]
            {
                page.draw_text(
                    &text::literal(words, SMALL, HEADINGS - 2 * GAP),
                    &upwards(&font(SMALL, colour, HPos::Left)),
                    (centre + offset, top + HEADINGS - GAP),
                )?;
            }
        }
        write("Our code:", WORDS, INK, HPos::Left, (WIDTH - WORDS + GAP, top + HEADINGS - 70))?;
        for (row, (claim, overall)) in (0..).zip(lines) {
            let top = top + HEADINGS + row * LINE;
            // A figure takes a title literally, and would show the symbol's underscore.
            let title = claim.title.replace("W_fb", "Work");
            write(&title, TITLES - GAP, INK, HPos::Right, (TITLES, top + 45))?;
            for (index, kind) in (0..).zip(columns) {
                let marks = kind.runs.iter().filter_map(|it| it.claims.get(&claim.id)).collect();
                draw_marks(page, marks, (TITLES + index * pitch + GAP, top), pitch - 2 * GAP)?;
            }
            write(overall, WORDS - GAP, MUTED, HPos::Left, (WIDTH - WORDS + GAP, top + 45))?;
        }
        Ok(())
    };
    let height = HEADINGS + lines.len() as i32 * LINE;
    Ok(Drawing {
        caption: "The claims and their parts. A column is one author's code with one kind of gf2x. A bar gives the verdict, and is divided where the runs differ. The strip below it has a tile for each value that the claim checks, which for most claims is one for each degree, the least on the left.".into(),
        data: vec![Panel::FILE.into()],
        has_data: !columns.is_empty(),
        image: match columns {
            [] => sheet.not_measured()?,
            _ => sheet.draw(height, |page, region| paint(page, region.top))?,
        },
    })
}

/// A kind of gf2x has a colour, from Tol's muted set, and an author a marker.
fn look(kind: &Kind) -> (Colour, Marker) {
    let colour = match kind.gf2x {
        _ if !kind.label.starts_with(kind.author.label()) => INK,
        "SSE2" if kind.author == Author::Paper => Colour(0xcc, 0x33, 0x11),
        "SSE2" => Colour(0x33, 0x22, 0x88),
        "generic" => Colour(0x44, 0xaa, 0x99),
        "absent" => Colour(0x99, 0x99, 0x33),
        _ => Colour(0xaa, 0x44, 0x99),
    };
    let marker = match kind.author {
        Author::Paper => Marker::Star,
        Author::Project => Marker::Circle,
        Author::Other => Marker::Diamond,
    };
    (colour, marker)
}

/// The median of the runs' ratios over the paper's, between the least and the greatest.
fn points<'a>(
    paper: &ByDegree<f64>,
    runs: impl Iterator<Item = &'a Baseline> + Clone,
) -> Vec<Point> {
    let point = |(degree, published): (&usize, &f64)| {
        let all = sorted(runs.clone().filter_map(|it| Some(it.reduce.get(degree)? / published)));
        let y = Estimate {
            value: median(all.iter().copied())?,
            low: *all.first()?,
            high: *all.last()?,
        };
        Some(Point { x: *degree as f64, y })
    };
    paper.iter().filter_map(point).collect()
}

pub fn ratios(run: &Run, kinds: &[Kind]) -> Result<Drawing> {
    let (paper, mut keys) = (run.papers_ratios(), Vec::new());
    let mut curve = |label: &str, (colour, marker), points: Vec<Point>| {
        let key = Key::new(Sample::Curve(colour, marker), text::literal(label, SMALL, WIDTH / 2));
        keys.extend((!points.is_empty()).then_some(key));
        Curve { colour, marker, points }
    };
    let (mut by_kind, mut by_variant, nearest) = (Vec::new(), Vec::new(), nearest(run, kinds));
    for kind in kinds {
        let label = format!("{} ({})", kind.label, kind.build());
        let own = curve(
            &label,
            look(kind),
            points(&paper, kind.runs.iter().filter_map(|it| barrett(it))),
        );
        by_variant.extend(nearest.filter(|&it| std::ptr::eq(it, kind)).map(|_| own.clone()));
        by_kind.push(own);
    }
    for (variant, kind) in variants().zip(nearest.iter().cycle()) {
        let points = points(&paper, kind.runs.iter().filter_map(|it| it.baselines.get(&variant)));
        by_variant.push(curve(variant.label(), (Colour::of(variant), variant.marker()), points));
    }
    let has_data = by_kind.iter().any(|it| !it.points.is_empty());
    let panel = |heading, curves| {
        let y = (Scale::Ratio, "Barrett/FFR, over the paper’s");
        CurvePanel { heading, x: curves::DEGREE, y, reference: Some(1.0), curves }
    };
    let sheet = Sheet {
        title: "Barrett over FFR, against the paper's ratio",
        description: "For each kind of run, and for the variants of one, its ratio over the paper's against degree.",
        keys,
    };
    let panels = [
        panel("(a) Each kind of run", by_kind),
        panel("(b) Our nearest, and its variants", by_variant),
    ];
    Ok(Drawing {
        caption: "How far each kind of run lies from the paper. Barrett's paired time over FFR's at (h, Δmin) = (9, 1), divided by the paper's; 1 is agreement, and a level curve has the paper's shape. A point is the median of the runs, and its bar their range. The nearest kind is that which agrees best at the greatest degree.".into(),
        data: vec![Panel::FILE.into()],
        has_data,
        image: curves::side_by_side(sheet, &panels)?,
    })
}
