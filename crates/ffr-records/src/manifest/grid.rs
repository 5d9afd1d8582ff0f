//! Grids of controlled supports.

use serde::{Deserialize, Deserializer};

use super::values::{Degree, Weight, checked_mapping};

/// The most supports that a manifest may ask for.
pub const MAX_SUPPORTS: usize = 1_000_000;

/// The coordinates (m, h, Δmin) of a support whose taps are spread evenly below the gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell {
    pub degree: usize,
    pub weight: usize,
    pub gap: usize,
}

/// Every combination of its degrees, weights and gaps that leaves room for the taps.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Axes {
    degrees: Vec<Degree>,
    weights: Vec<Weight>,
    /// Where absent, the powers of two up to half of each degree.
    gaps: Option<Vec<Degree>>,
}

/// A grid with at least one cell and at most [`MAX_SUPPORTS`] combinations.
#[derive(Clone, Debug)]
pub struct Grid(Axes);

impl Grid {
    /// The size of the grid before the combinations without room are dropped.
    pub fn combinations(&self) -> usize {
        let Axes { degrees, weights, gaps } = &self.0;
        let degree_gap_pairs = match gaps {
            Some(gaps) => degrees.len().saturating_mul(gaps.len()),
            None => degrees.iter().map(|degree| degree.0.ilog2() as usize).sum(),
        };
        degree_gap_pairs.saturating_mul(weights.len())
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        self.0.degrees.iter().flat_map(move |degree| {
            let degree = degree.0;
            let gaps: Vec<usize> = match &self.0.gaps {
                Some(gaps) => gaps.iter().map(|gap| gap.0).collect(),
                None => (0..degree.ilog2()).map(|power| 1 << power).collect(),
            };
            gaps.into_iter()
                .flat_map(move |gap| {
                    self.0.weights.iter().map(move |weight| Cell { degree, weight: weight.0, gap })
                })
                .filter(|cell| cell.weight - 1 + cell.gap <= cell.degree)
        })
    }
}

impl TryFrom<Axes> for Grid {
    type Error = String;

    fn try_from(axes: Axes) -> Result<Self, String> {
        let grid = Self(axes);
        let combinations = grid.combinations();
        if combinations > MAX_SUPPORTS {
            return Err(too_many_supports(combinations));
        }
        if combinations == 0 || grid.cells().next().is_none() {
            return Err("this grid has no cell: one needs weight − 1 ≤ degree − gap".into());
        }
        Ok(grid)
    }
}

impl<'de> Deserialize<'de> for Grid {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        checked_mapping::<Axes, _, _>(deserializer)
    }
}

pub fn too_many_supports(count: usize) -> String {
    format!("{count} supports are above the limit of a million")
}
