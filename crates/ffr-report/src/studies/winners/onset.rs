//! The weight from which Barrett keeps winning.

use std::collections::BTreeMap;
use std::fmt;

use ffr_records::{Method, Racer};
use ffr_stats::Bootstrap;

use crate::run::winners::{Decision, MapCell, WinnerMap, is_barrett};
use crate::run::{Contest, JUDGED};

/// The least gap at which López–Dahab applies: one word.
pub const WIDE_GAP: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Onset {
    At(usize),
    /// Another method wins at this weight, the largest that is decided.
    Beyond(usize),
    /// No cell of the row is decided.
    Undecided,
}

impl Onset {
    /// `row` holds each decided weight, increasing, and whether Barrett wins it.
    fn of(row: &[(usize, bool)]) -> Self {
        let streak = row.iter().rev().take_while(|(_, barrett)| *barrett).last();
        match (streak, row.last()) {
            (Some(&(weight, _)), _) => Self::At(weight),
            (None, Some(&(weight, _))) => Self::Beyond(weight),
            (None, None) => Self::Undecided,
        }
    }

    pub fn is_found(self) -> bool {
        matches!(self, Self::At(_))
    }

    /// The least and the greatest weight that the onset can have.
    pub fn bounds(self) -> (f64, f64) {
        match self {
            Self::At(weight) => (weight as f64, weight as f64),
            Self::Beyond(weight) => (weight as f64 + 1.0, f64::INFINITY),
            Self::Undecided => (0.0, f64::INFINITY),
        }
    }
}

impl fmt::Display for Onset {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::At(weight) => write!(formatter, "{weight}"),
            Self::Beyond(weight) => write!(formatter, "> {weight}"),
            Self::Undecided => write!(formatter, "undecided"),
        }
    }
}

/// One row's onset, and how far its undecided cells can move it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RowOnset {
    /// Among the decided cells.
    pub observed: Onset,
    /// If Barrett gets every undecided cell that it can.
    pub earliest: Onset,
    /// If it gets none that another method can.
    pub latest: Onset,
}

impl RowOnset {
    /// `row` holds each weight, increasing, and its decision. `is_barrett` says whose onset it is.
    fn of(row: &[(usize, &Decision)], is_barrett: impl Fn(Racer) -> bool + Copy) -> Self {
        let onset = |barrett_wins: &dyn Fn(&[Racer]) -> Option<bool>| {
            let counted = row.iter().filter(|(_, decision)| !decision.unbeaten.is_empty());
            let cells =
                counted.filter_map(|(weight, it)| Some((*weight, barrett_wins(&it.unbeaten)?)));
            Onset::of(&cells.collect::<Vec<_>>())
        };
        Self {
            observed: onset(&|contenders| {
                (contenders.len() == 1).then(|| is_barrett(contenders[0]))
            }),
            earliest: onset(&|contenders| Some(contenders.iter().copied().any(is_barrett))),
            latest: onset(&|contenders| Some(contenders.iter().copied().all(is_barrett))),
        }
    }

    /// The onset of `rival` in one row of increasing weights, as if only it and FFR had been timed.
    pub fn over_ffr<'a>(
        rival: Method,
        row: impl Iterator<Item = &'a Contest>,
        bootstrap: &Bootstrap,
    ) -> Self {
        let competes = |it: Racer| it == Method::Ffr || it == rival;
        let row = Vec::from_iter(row.filter_map(|contest| {
            Some((
                contest.support.modulus.weight(),
                Decision::of(contest, competes, JUDGED, bootstrap)?,
            ))
        }));
        let row: Vec<_> = row.iter().map(|(weight, decision)| (*weight, decision)).collect();
        Self::of(&row, |method| method == rival)
    }

    /// The least and the greatest weight that the onset can have.
    pub fn bounds(self) -> (f64, f64) {
        (self.earliest.bounds().0, self.latest.bounds().1)
    }
}

/// As `97`, or as `129 [97, 129]` or `≥ 1025` where undecided cells leave a choice.
impl fmt::Display for RowOnset {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { observed, earliest, latest } = self;
        match earliest == latest {
            true => write!(formatter, "{earliest}"),
            false if earliest.is_found() && !observed.is_found() => {
                write!(formatter, "≥ {earliest}")
            }
            false => write!(formatter, "{observed} [{earliest}, {latest}]"),
        }
    }
}

/// The persistent onset of each (m, Δmin) row.
pub struct Onsets(pub BTreeMap<(usize, usize), RowOnset>);

impl Onsets {
    pub fn new(map: &WinnerMap) -> Self {
        let mut rows: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for MapCell { cell, decision, .. } in &map.cells {
            rows.entry((cell.degree, cell.gap)).or_default().push((cell.weight, decision));
        }
        Self(rows.into_iter().map(|(row, cells)| (row, RowOnset::of(&cells, is_barrett))).collect())
    }

    pub fn at_unit_gap(&self, degree: usize) -> Option<RowOnset> {
        self.0.get(&(degree, 1)).copied()
    }

    /// The rows of `degree` where López–Dahab applies (`wide`), or where it does not.
    pub fn rows(&self, degree: usize, wide: bool) -> Vec<RowOnset> {
        let gaps = if wide { WIDE_GAP..usize::MAX } else { 0..WIDE_GAP };
        self.0.range((degree, gaps.start)..(degree, gaps.end)).map(|(_, &onset)| onset).collect()
    }
}

/// Every onset that these rows can have, in brief, as `65–97` or `513, > 1025`.
pub fn describe_rows(rows: &[RowOnset]) -> Option<String> {
    describe(&rows.iter().flat_map(|row| [row.earliest, row.latest]).collect::<Vec<_>>())
}

fn describe(rows: &[Onset]) -> Option<String> {
    let (mut found, mut beyond) = (Vec::new(), Vec::new());
    for row in rows {
        match *row {
            Onset::At(weight) => found.push(weight),
            Onset::Beyond(weight) => beyond.push(weight),
            Onset::Undecided => {}
        }
    }
    let range = found.iter().min().zip(found.iter().max()).map(|(least, most)| {
        if least == most { least.to_string() } else { format!("{least}–{most}") }
    });
    let parts: Vec<_> = (range.into_iter())
        .chain(beyond.iter().min().map(|&weight| Onset::Beyond(weight).to_string()))
        .chain(rows.contains(&Onset::Undecided).then(|| Onset::Undecided.to_string()))
        .collect();
    (!parts.is_empty()).then(|| parts.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_last_streak_counts() {
        assert_eq!(Onset::of(&[(3, true), (5, false), (9, true), (17, true)]), Onset::At(9));
        assert_eq!(Onset::of(&[(3, true), (5, false)]), Onset::Beyond(5));
        assert_eq!(Onset::of(&[]), Onset::Undecided);
    }

    #[test]
    fn an_undecided_cell_moves_the_onset_only_as_its_contenders_can() {
        use Method::{BarrettGf2x as Barrett, Ffr, LopezDahab};
        let onset = |row: [&[Method]; 3]| {
            let row = row.map(|contenders| Decision {
                candidate: contenders[0].into(),
                outcome: crate::run::winners::Outcome::OperationalTie,
                runner_up: None,
                unbeaten: contenders.iter().map(|&it| it.into()).collect(),
            });
            RowOnset::of(&[3, 5, 9].into_iter().zip(&row).collect::<Vec<_>>(), is_barrett)
                .to_string()
        };
        assert_eq!(onset([&[Ffr], &[Ffr, Barrett], &[Barrett]]), "9 [5, 9]");
        assert_eq!(onset([&[Barrett], &[Ffr, Barrett], &[Barrett]]), "3 [3, 9]");
        assert_eq!(onset([&[Ffr], &[Ffr], &[Barrett, Ffr]]), "≥ 9");
        assert_eq!(onset([&[Ffr], &[Ffr], &[Ffr, LopezDahab]]), "> 9");
    }

    #[test]
    fn rows_are_described_as_a_range() {
        let rows = [Onset::At(97), Onset::Beyond(1025), Onset::At(65)];
        assert_eq!(describe(&rows).unwrap(), "65–97, > 1025");
        assert_eq!(describe_rows(&[]), None);
    }
}
