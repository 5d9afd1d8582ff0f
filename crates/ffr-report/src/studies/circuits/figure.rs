//! Gates against depth.

use anyhow::Result;
use ffr::circuit::{Circuit, Construction};
use ffr_figures::{
    Axes, Colour, Curve, Frame, Key, MUTED, Point, Sample, Scale, Sheet, TITLE, WIDTH, curves,
    degree_heading, marks, text,
};
use ffr_records::{Marker, Method};
use ffr_stats::Estimate;

use super::trade::{CIRCUITS, Trade};
use crate::document::Drawing;

const MOST_PANELS: usize = 4;

/// The circuits that have a marker of their own, in the colours of the like methods in software.
const PURE: [(Construction, Method, &str); 3] = [
    (Construction::Ffr, Method::Ffr, "FFR"),
    (Construction::Serial, Method::Serial, "serial"),
    (Construction::Matrix, Method::Dense, "matrix"),
];
const MIXED: Marker = Marker::Diamond;
const UNSHARED: Marker = Marker::Cross;

fn point(circuit: &Circuit) -> Point {
    Point { x: circuit.depth().into(), y: Estimate::exact(circuit.gates() as f64) }
}

fn keys(trades: &[Trade]) -> Vec<Key> {
    let pure = PURE.map(|(_, method, label)| {
        Key::new(Sample::Marker(Colour::of(method), method.marker()), label)
    });
    let mixed = Key::new(Sample::Curve(MUTED, MIXED), "some FFR stages, then serial");
    let unshared = trades.iter().flat_map(|trade| &trade.circuits).any(|it| !it.is_shared());
    let unshared = unshared.then(|| Key::new(Sample::Marker(MUTED, UNSHARED), "pairs not shared"));
    pure.into_iter().chain([mixed]).chain(unshared).collect()
}

pub fn draw(trades: &[Trade]) -> Result<Drawing> {
    let shown = &trades[..trades.len().min(MOST_PANELS)];
    let sheet = Sheet {
        title: "Gates against depth",
        description: "For each modulus, the XOR gates and the depth of each way to build its circuit.",
        keys: keys(shown),
    };
    let image = sheet.grid(("depth", "XOR gates"), shown, |page, region, trade| {
        let is_folded = |circuit: &&Circuit| circuit.construction() != Construction::Matrix;
        let points = trade.circuits.iter().filter(is_folded).map(point).collect();
        let mixtures = [Curve { colour: MUTED, marker: MIXED, points }];
        let all = Vec::from_iter(trade.circuits.iter().map(point));
        let axes = Axes::covering((Scale::Count, Scale::Ratio), &all, None);
        let heading = text::literal(&trade.support.label(), TITLE, WIDTH / 6);
        let frame =
            Frame { region, heading: &heading, note: &degree_heading(trade.support.degree()) };
        let Some(plot) = axes.open(page, &frame, curves::points(&mixtures))? else { return Ok(()) };
        axes.curve(page, &plot, &mixtures[0])?;
        for (construction, method, _) in PURE {
            if let Some(circuit) = trade.circuit(construction) {
                let marker = if circuit.is_shared() { method.marker() } else { UNSHARED };
                let Point { x, y } = point(circuit);
                marks::marker(page, plot.at(x, y.value), marker, 34, Colour::of(method))?;
            }
        }
        Ok(())
    })?;
    Ok(Drawing {
        caption: "Gates against depth. The smaller named moduli with the most feedback stages; lower and further left is better. The circuits between the extremes apply some stages of FFR and finish by serial folding. Each added stage doubles the distance by which a fold shifts. A cross marks a circuit that is too large for this report to search for repeated pairs; sharing them can save most of a matrix's gates.".into(),
        data: vec![CIRCUITS.into()],
        has_data: !shown.is_empty(),
        image,
    })
}
