//! The speed-up on each support, and growth with the degree.

use anyhow::Result;
use ffr_figures::{Colour, CurvePanel, Key, Pattern, Sample, Scale, Sheet, curves};
use ffr_records::Marker;
use ffr_stats::Estimate;

use super::SPEED_UPS;
use super::analysis::Speeds;
use crate::document::{
    Band, Drawing, banded_tiles, map_panels, medians_file, method_curves, times_by_degree,
    times_note,
};
use crate::run::peers::caveats;
use crate::run::{JUDGED, Run, WORKLOADS};

const fn band(least: f64, label: &'static str, colour: Colour) -> Band {
    let pattern = if least < 1.0 { Pattern::Marker(Marker::Cross) } else { Pattern::Plain };
    Band::new(least, label, colour, pattern)
}

/// Wins darken steadily along viridis; a loss also carries a cross.
const BANDS: [Band; 8] = [
    band(0.0, "< 1", Colour(0xb2, 0x18, 0x2b)),
    band(1.0, "1–2", Colour(0xfd, 0xe7, 0x25)),
    band(2.0, "2–4", Colour(0x90, 0xd7, 0x43)),
    band(4.0, "4–8", Colour(0x35, 0xb7, 0x79)),
    band(8.0, "8–16", Colour(0x21, 0x91, 0x8c)),
    band(16.0, "16–32", Colour(0x31, 0x68, 0x8e)),
    band(32.0, "32–64", Colour(0x44, 0x39, 0x83)),
    band(64.0, "≥ 64", Colour(0x30, 0x01, 0x3c)),
];

pub fn speed_up(speeds: &Speeds) -> Result<Drawing> {
    let gains = (speeds.cells.iter())
        .filter_map(|cell| Some((cell.support.cell()?, Some(cell.over_peer?.1.value))));
    let (panels, cut) = map_panels(speeds.run, gains);
    let blank = match speeds.cells.iter().filter(|cell| cell.over_peer.is_none()).count() {
        0 => String::new(),
        count => {
            format!(" Cells without a timed peer are blank: {count} of {}.", speeds.cells.len())
        }
    };
    let sheet = Sheet {
        title: "Speed-up over the fastest peer",
        description: "For each degree, a map of the fastest peer's time over that of the automatic \
                      choice, over weight and nearest tap distance.",
        keys: vec![Key::new(Sample::None, "fastest peer’s time / ours")],
    };
    Ok(Drawing {
        caption: format!(
            "Speed-up over the peers. How many times as fast the automatic choice is as the fastest peer, for each support. The leftmost column holds binomials, the easiest case for us and a rare one in practice.{blank}{cut}{}",
            caveats(speeds.run)
        ),
        data: vec![SPEED_UPS.into()],
        has_data: panels.iter().any(|panel| !panel.data.is_empty()),
        image: banded_tiles(sheet, &BANDS, &panels)?,
    })
}

pub fn growth(run: &Run) -> Result<Drawing> {
    let both = || run.with_setup(WORKLOADS).filter(|(it, _)| it.support.is_tabulated());
    let memory = both().flat_map(|(_, setup)| {
        setup.series.iter().filter_map(|(&method, series)| {
            Some((method, setup.support.degree(), Estimate::exact(series.plan_bytes? as f64)))
        })
    });
    let times = method_curves(both().flat_map(|(reduce, _)| times_by_degree(reduce)));
    let memory = method_curves(memory);
    let sheet = Sheet {
        title: "Growth with the degree",
        description: "Each method's time and memory against degree, on logarithmic axes.",
        keys: curves::keys(times.iter().chain(&memory)),
    };
    let panels = [
        CurvePanel::new("(a) Time", curves::DEGREE, curves::TIME, &times),
        CurvePanel::new("(b) Memory", curves::DEGREE, (Scale::Bytes, "memory"), &memory),
    ];
    Ok(Drawing {
        caption: format!(
            "Growth. The time of one reduction and the memory of a plan as the degree grows, at (h, Δmin) = (9, 1). {}",
            times_note(JUDGED)
        ),
        data: vec![medians_file(WORKLOADS)],
        has_data: !times.is_empty(),
        image: curves::side_by_side(sheet, &panels)?,
    })
}
