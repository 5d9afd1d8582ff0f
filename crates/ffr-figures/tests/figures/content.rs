//! The right things are drawn in the right places.

use crate::reading::{centre, elements, labels, number, rectangles, strokes, texts};
use crate::samples;
use ffr_figures::*;
use ffr_records::Method::{self, BarrettGf2x, Ffr, Serial};
use ffr_stats::Estimate;
use roxmltree::Document;

const BOUNDARY_WIDTH: &str = "15";

/// The centre of a tick's label on the first panel's horizontal or vertical axis.
fn tick(svg: &Document, text: &str, is_horizontal: bool) -> f64 {
    let named = labels(svg).into_iter().filter(|label| label.0 == text);
    let centres = named.map(|label| centre(label.1));
    if is_horizontal {
        centres.max_by(|a, b| a.1.total_cmp(&b.1)).expect(text).0
    } else {
        centres.min_by(|a, b| a.0.total_cmp(&b.0)).expect(text).1
    }
}

#[track_caller]
fn assert_near(drawn: f64, expected: f64) {
    assert!((drawn - expected).abs() <= 4.0, "drawn at {drawn}, expected at {expected}");
}

fn map(cells: &[(usize, usize, Method, Method)]) -> Image {
    let cell =
        |&(weight, gap, tile, region)| cells::Cell { weight, gap, value: Some((tile, region)) };
    samples::map(&[Panel { degree: 128, data: cells.iter().map(cell).collect() }])
}

#[test]
fn a_cell_has_its_winners_colour_and_its_true_coordinates() {
    let figure = map(&[(3, 1, Ffr, Ffr), (97, 1, BarrettGf2x, Ffr), (3, 64, Serial, Ffr)]);
    let svg = Document::parse(&figure.svg).unwrap();
    let (one, two) = (tick(&svg, "1", true), tick(&svg, "2", true));
    let (low, high) = (tick(&svg, "2", false), tick(&svg, "6", false));
    for (method, taps, depth) in [(Ffr, 2f64, 7.0), (BarrettGf2x, 96.0, 7.0), (Serial, 2.0, 1.0)] {
        let tiles = rectangles(&svg, &Colour::of(method).to_string());
        let [tile] = tiles[..] else { panic!("one tile for each support") };
        assert_near(centre(tile).0, one + (taps.log2() - 1.0) * (two - one));
        assert_near(centre(tile).1, low + (depth - 2.0) * (high - low) / 4.0);
        assert!(tile[2] - tile[0] <= two - one, "a tile spreads over unmeasured weights");
    }
    assert!(strokes(&svg, BOUNDARY_WIDTH).is_empty());
}

#[test]
fn a_boundary_follows_the_regions_and_not_the_tiles() {
    let figure = map(&[(3, 1, Ffr, Ffr), (5, 1, Ffr, Ffr), (9, 1, Ffr, BarrettGf2x)]);
    let svg = Document::parse(&figure.svg).unwrap();
    let [boundary] = &strokes(&svg, BOUNDARY_WIDTH)[..] else { panic!("one boundary") };
    for corner in boundary {
        assert_near(corner.0, tick(&svg, "2", true).midpoint(tick(&svg, "3", true)));
    }
}

#[test]
fn a_point_and_its_interval_sit_at_their_values() {
    let point = |x, value, low, high| Point { x, y: Estimate { value, low, high } };
    let points = vec![point(128.0, 1e4, 1e3, 1e5), point(2048.0, 1e7, 1e7, 1e7)];
    let times = [Series { method: Ffr.into(), points }];
    let panels = [&times[..], &[]].map(|it| CurvePanel::new("", curves::DEGREE, curves::TIME, it));
    let figure = curves::side_by_side(samples::sheet(curves::keys(&times)), &panels).unwrap();
    let svg = Document::parse(&figure.svg).unwrap();
    let colour = Colour::of(Ffr).to_string();
    let discs = elements(&svg, "circle").filter(|node| node.attribute("fill") == Some(&colour));
    let discs: Vec<_> = discs.skip(1).collect();
    assert_eq!(discs.len(), 2);
    for (disc, (degree, time)) in discs.into_iter().zip([("128", "10 µs"), ("2048", "10 ms")]) {
        assert_near(number(disc, "cx"), tick(&svg, degree, true));
        assert_near(number(disc, "cy"), tick(&svg, time, false));
    }
    for (whisker, time) in ["1 µs", "100 µs"].into_iter().enumerate() {
        assert_near(strokes(&svg, "6")[whisker][1].1, tick(&svg, time, false));
    }
    assert!(texts(&figure.svg).contains(&"not measured".into()), "the empty panel says so");
}
