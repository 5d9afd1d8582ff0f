//! The map from the authors' code, beside this run's.

use anyhow::Result;
use ffr_records::Track;
use ffr_records::panel::{Column, Panel};

use crate::claims::expectation::with_gf2x;
use crate::document::{Drawing, map_panels, winner_tiles};
use crate::run::winners::WinnerMap;
use crate::run::{JUDGED, Run};
use crate::studies::panel::map;

pub fn beside_ours(run: &Run, authors: Option<&Column>) -> Result<Drawing> {
    let theirs = authors.into_iter().flat_map(|column| map::read(&column.map));
    let (left, _) = map_panels(run, theirs.map(|(cell, winner)| (cell, [winner, None])));
    let ours = WinnerMap::new(run, Track::Portable, JUDGED).cells.into_iter();
    let ours = ours.filter(|_| authors.is_some()).map(|it| (it.cell, [it.decision.winner(), None]));
    let (right, _) = map_panels(run, ours);
    let panels: Vec<_> = left.into_iter().zip(right).flat_map(<[_; 2]>::from).collect();
    let [their_gf2x, our_gf2x] =
        [authors.map_or("absent", |it| &it.gf2x), run.kind_of_gf2x()].map(with_gf2x);
    let drawing = Drawing {
        caption: format!(
            "The map from the authors' code, beside ours. The fastest method on each modulus, by the paired rule: on the left their reducers {their_gf2x}, and on the right ours in this run, {our_gf2x}. Moduli have more terms to the right, and a higher second term towards the top."
        ),
        data: vec![Panel::FILE.into(), "derived/winners-portable.csv".into()],
        has_data: authors.is_some(),
        image: winner_tiles(&panels, &["the authors’ code", "our code"])?,
    };
    Ok(drawing.regenerates("Figure 1"))
}
