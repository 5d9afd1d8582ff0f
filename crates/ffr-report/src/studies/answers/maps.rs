//! The map from the authors' code, beside this run's.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::Result;
use ffr_records::panel::{Column, Panel};
use ffr_records::{Racer, Track};
use minijinja::context;

use crate::document::{Drawing, map_panels, winner_tiles};
use crate::run::winners::WinnerMap;
use crate::run::{JUDGED, Run};
use crate::sentences;
use crate::studies::panel::map;

pub fn beside_ours(run: &Run, authors: &[&Column]) -> Result<Drawing> {
    let mut theirs: BTreeMap<_, BTreeSet<Racer>> = BTreeMap::new();
    for (cell, winner) in authors.iter().flat_map(|column| map::read(&column.map)) {
        theirs.entry(cell).or_default().extend(winner.map(Racer::from));
    }
    let agreed = |winners: BTreeSet<Racer>| winners.first().copied().filter(|_| winners.len() == 1);
    let (left, _) =
        map_panels(run, theirs.into_iter().map(|(cell, it)| (cell, [agreed(it), None])));
    let ours = WinnerMap::new(run.ours(), Track::Portable, JUDGED).cells.into_iter();
    let ours =
        ours.filter(|_| !authors.is_empty()).map(|it| (it.cell, [it.decision.winner(), None]));
    let (right, _) = map_panels(run, ours);
    let panels: Vec<_> = left.into_iter().zip(right).flat_map(<[_; 2]>::from).collect();
    let [their_gf2x, our_gf2x] =
        [authors.first().map_or("absent", |it| &it.gf2x), run.kind_of_gf2x()]
            .map(|kind| sentences::write("with-gf2x", context! { kind }));
    Ok(Drawing {
        caption: format!(
            "The map from the authors' code, beside ours. The fastest method on each modulus, by the paired rule: on the left their reducers {}, and on the right ours in this run, {}. On the left a cell is undecided if no run of their code decides it, or two differ. Moduli have more terms to the right, and a higher second term towards the top.",
            their_gf2x?, our_gf2x?
        ),
        data: vec![Panel::FILE.into(), "derived/winners-portable.csv".into()],
        has_data: !authors.is_empty(),
        image: winner_tiles(&panels, &["the authors’ code", "our code"])?,
    })
}
