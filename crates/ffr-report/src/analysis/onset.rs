//! The weight from which Barrett keeps winning.

use std::collections::BTreeMap;
use std::fmt;

use ffr_records::Method;

use super::winners::{Decision, WinnerMap, is_barrett};
use crate::run::{Basis, Contest};
use crate::stats::Bootstrap;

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

    /// The onset in one row of increasing weights, as if only these two methods had been timed.
    pub fn of_gf2x_over_ffr<'a>(
        row: impl Iterator<Item = &'a Contest>,
        basis: Basis,
        bootstrap: &Bootstrap,
    ) -> Self {
        let competes = |method| matches!(method, Method::Ffr | Method::BarrettGf2x);
        let decided = row.filter_map(|contest| {
            let winner = Decision::of(contest, competes, basis, bootstrap)?.winner()?;
            Some((contest.support.modulus.weight(), is_barrett(winner)))
        });
        Self::of(&decided.collect::<Vec<_>>())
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

/// The persistent onset of each (m, Δmin) row.
pub struct Onsets(pub BTreeMap<(usize, usize), Onset>);

impl Onsets {
    pub fn new(map: &WinnerMap) -> Self {
        let mut rows: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for entry in &map.cells {
            let decided = entry.decision.winner().map(|won| (entry.cell.weight, is_barrett(won)));
            rows.entry((entry.cell.degree, entry.cell.gap)).or_default().extend(decided);
        }
        Self(rows.into_iter().map(|(row, decided)| (row, Onset::of(&decided))).collect())
    }

    pub fn at_unit_gap(&self, degree: usize) -> Option<Onset> {
        self.0.get(&(degree, 1)).copied()
    }

    /// The rows of `degree` where López–Dahab applies (`wide`), or where it does not.
    pub fn rows(&self, degree: usize, wide: bool) -> Vec<Onset> {
        let gaps = if wide { WIDE_GAP..usize::MAX } else { 0..WIDE_GAP };
        self.0.range((degree, gaps.start)..(degree, gaps.end)).map(|(_, &onset)| onset).collect()
    }
}

/// Several rows' onsets in brief, as `65–97` or `513, > 1025`.
pub fn describe_rows(rows: &[Onset]) -> Option<String> {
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
    fn rows_are_described_as_a_range() {
        let rows = [Onset::At(97), Onset::Beyond(1025), Onset::At(65)];
        assert_eq!(describe_rows(&rows).unwrap(), "65–97, > 1025");
        assert_eq!(describe_rows(&[]), None);
    }
}
