//! Which way a missed value lies from the paper's, and how far.

use std::collections::{BTreeMap, BTreeSet};

use ffr_records::claims::Direction;
use ffr_stats::sorted;

use super::More;
use crate::format::list;

#[derive(Clone, Copy, Debug)]
pub struct Gap {
    /// This run's value over the paper's.
    ratio: f64,
    /// Whether the value may lie farther off still.
    is_bound: bool,
    direction: Direction,
}

impl Gap {
    pub fn new(ours: f64, paper: f64, more: More) -> Self {
        Self::between((ours, ours), (paper, paper), more)
    }

    /// The least gap between two ranges, each given by its ends.
    pub fn between(ours: (f64, f64), paper: (f64, f64), more: More) -> Self {
        let ratio = match () {
            () if ours.0 > paper.1 => ours.0 / paper.1,
            () if ours.1 < paper.0 => ours.1 / paper.0,
            () => 1.0,
        };
        let direction = match (more, ratio > 1.0) {
            (More::Neutral, _) => Direction::Neither,
            (More::FavoursFfr, true) | (More::FavoursRival, false) => Direction::FavoursFfr,
            (More::FavoursFfr, false) | (More::FavoursRival, true) => Direction::AgainstFfr,
        };
        Self { ratio, is_bound: ours.0 != ours.1, direction }
    }

    pub fn widest(gaps: impl Iterator<Item = Self>) -> Option<Self> {
        let width = |gap: &Self| gap.ratio.max(1.0 / gap.ratio);
        gaps.max_by(|a, b| width(a).total_cmp(&width(b)))
    }
}

/// The direction and the size of a miss, from the label and the gap of each part that misses.
pub fn describe(subject: &str, missed: &[(&str, Option<Gap>)]) -> (Direction, String) {
    let mut directions = BTreeSet::from_iter(missed.iter().filter_map(|it| Some(it.1?.direction)));
    directions.remove(&Direction::Neither);
    let direction = match directions.first() {
        None => Direction::Neither,
        Some(&only) if directions.len() == 1 => only,
        Some(_) => Direction::Both,
    };
    let mut by_side: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for &(label, gap) in missed {
        by_side.entry(gap.map(|gap| gap.ratio > 1.0)).or_default().push((label, gap));
    }
    let clause = |parts: Vec<(&str, Option<Gap>)>| {
        let (place, gaps) =
            (places(parts.iter().map(|it| it.0)), parts.iter().filter_map(|it| it.1));
        match size(&Vec::from_iter(gaps)) {
            Some(size) if place.starts_with("m = ") => {
                format!("at {place}, {subject} is {size} the paper's")
            }
            Some(size) => {
                let place = place.replace(", m = ", " at m = ").replace("; ", " and for ");
                format!("for {place}, {subject} is {size} the paper's")
            }
            None => format!("see {place}"),
        }
    };
    (direction, Vec::from_iter(by_side.into_values().map(clause)).join("; and "))
}

/// As `2.8 to 3.2 times` or `42% of`, for gaps on one side of the paper's values. Of bounds, only the
/// nearest is told, rounded so that it stays true.
fn size(gaps: &[Gap]) -> Option<String> {
    let ratios = sorted(gaps.iter().map(|gap| gap.ratio));
    let (least, most) = (*ratios.first()?, *ratios.last()?);
    let (scale, decimals, unit) = match least {
        ..=1.0 => (100.0, 0, "% of"),
        ..2.0 => (1.0, 2, " times"),
        _ => (1.0, 1, " times"),
    };
    let steps = [1.0, 10.0, 100.0][decimals];
    let show = |ratio: f64, round: fn(f64) -> f64| {
        format!("{:.decimals$}", round(ratio * scale * steps) / steps)
    };
    let [from, to] = [least, most].map(|it| show(it, f64::round));
    let value = match gaps.iter().any(|gap| gap.is_bound) {
        true if least > 1.0 => format!("at least {}", show(least, f64::floor)),
        true => format!("at most {}", show(most, f64::ceil)),
        false if from == to => from,
        false => format!("{from} to {to}"),
    };
    Some(value + unit)
}

/// The labels without what neighbours repeat, as `NTL, m = 512, 2048; Barrett, m = 2048`.
pub fn places<'a>(labels: impl Iterator<Item = &'a str>) -> String {
    let split = |label: &'a str| label.split_at(label.rfind("= ").map_or(0, |at| at + 2));
    let labels: Vec<_> = labels.map(split).collect();
    let alike = labels.chunk_by(|a, b| a.0 == b.0);
    Vec::from_iter(alike.map(|same| same[0].0.to_owned() + &list(same.iter().map(|it| it.1))))
        .join("; ")
}

#[test]
fn a_miss_names_each_side_with_its_size_and_its_parts() {
    let gap = |ours, paper| Some(Gap::new(ours, paper, More::FavoursFfr));
    let beyond = Gap::between((1026.0, f64::INFINITY), (225.0, 257.0), More::FavoursFfr);
    let above = [
        ("NTL, m = 512", gap(6.0, 2.0)),
        ("NTL, m = 2048", gap(8.0, 2.0)),
        ("B, m = 9", Some(beyond)),
    ];
    let text = "for NTL at m = 512, 2048 and for B at m = 9, it is at least 3.0 times the paper's";
    assert_eq!(describe("it", &above), (Direction::FavoursFfr, text.into()));
    let text = "at m = 1, 2, it is 2.8 to 3.2 times the paper's";
    assert_eq!(describe("it", &[("m = 1", gap(2.76, 1.0)), ("m = 2", gap(3.17, 1.0))]).1, text);
    assert_eq!(size(&[beyond]).unwrap(), "at least 3.9 times");
    let (direction, text) = describe("it", &[("a", gap(1.0, 4.0)), ("b", gap(9.0, 3.0))]);
    assert_eq!(direction, Direction::Both);
    assert_eq!(text, "for a, it is 25% of the paper's; and for b, it is 3.0 times the paper's");
    assert_eq!(
        describe("it", &[("a", None), ("b", None)]),
        (Direction::Neither, "see a, b".into())
    );
}
