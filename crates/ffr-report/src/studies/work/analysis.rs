//! How well the geometry's counts predict FFR's time within one degree.

use std::collections::BTreeMap;

use ffr::Modulus;
use ffr::paper::Geometry;
use ffr_records::Method;
use ffr_stats::{leave_one_out_residuals, median, spearman};

use crate::run::winners::{MapCell, WinnerMap};
use crate::run::{Basis, useful_words};

/// A count that may predict the time, and its symbol.
type Predictor = (&'static str, fn(&Geometry) -> u64);

pub const PREDICTORS: [Predictor; 3] = [
    ("W_fb", |geometry| geometry.feedback_work),
    ("C_FFR", useful_words),
    ("B_loop + B_V", |geometry| geometry.loop_feedback_words + geometry.assembly_words),
];

pub struct Prediction {
    pub spearman: Option<f64>,
    /// The median of |residual| / time of the leave-one-out affine fit.
    pub held_out_error: Option<f64>,
}

/// The cells whose residuals are summarised together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ResidualGroup {
    Stages(u64),
    /// The share of feedback shifts that are whole words, in quarters, rounded down.
    AlignedQuarters(u64),
}

pub struct WorkStudy<'a> {
    pub map: &'a WinnerMap<'a>,
    pub basis: Basis,
    /// By degree.
    pub fits: BTreeMap<usize, WorkFit>,
}

impl<'a> WorkStudy<'a> {
    pub fn new(map: &'a WinnerMap<'a>, basis: Basis) -> Self {
        let fits = map.panels().map(|(degree, cells)| (degree, WorkFit::new(cells, basis)));
        Self { map, basis, fits: fits.collect() }
    }
}

pub struct WorkFit {
    /// W_fb and FFR's median nanoseconds, for each cell.
    pub points: Vec<(f64, f64)>,
    /// In the order of [`PREDICTORS`].
    pub predictions: [Prediction; 3],
    /// Residual / time of the leave-one-out fit on the executed word count, the last predictor.
    pub residuals: BTreeMap<ResidualGroup, Vec<f64>>,
}

impl WorkFit {
    pub fn new(cells: &[MapCell], basis: Basis) -> Self {
        let timed: Vec<_> = (cells.iter().map(|entry| entry.contest))
            .filter_map(|cell| Some((&cell.support, cell.median(Method::Ffr, basis)?.value)))
            .collect();
        let [by_work, by_useful_words, by_loop_words] = PREDICTORS.map(|(_, count)| {
            Vec::from_iter(timed.iter().map(|(cell, time)| (count(&cell.geometry) as f64, *time)))
        });
        let mut residuals: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for ((support, _), residual) in timed.iter().zip(relative_residuals(&by_loop_words)) {
            let stages = ResidualGroup::Stages(support.geometry.feedback_stages as u64);
            let aligned = ResidualGroup::AlignedQuarters(aligned_quarters(&support.modulus));
            for group in [stages, aligned] {
                residuals.entry(group).or_default().push(residual);
            }
        }
        let predictions = [&by_work, &by_useful_words, &by_loop_words].map(|points| Prediction {
            spearman: spearman(points),
            held_out_error: median(relative_residuals(points).into_iter().map(f64::abs)),
        });
        Self { points: by_work, predictions, residuals }
    }

    /// The paper's ρ: that of time with W_fb.
    pub fn correlation(&self) -> Option<f64> {
        self.predictions[0].spearman
    }
}

fn relative_residuals(points: &[(f64, f64)]) -> Vec<f64> {
    let residuals = leave_one_out_residuals(points).unwrap_or_default();
    residuals.iter().zip(points).map(|(residual, (_, time))| residual / time).collect()
}

fn aligned_quarters(modulus: &Modulus) -> u64 {
    let degree = modulus.degree();
    let (mut aligned, mut all) = (0, 0);
    for tap in modulus.taps() {
        let doublings = std::iter::successors(Some(degree - tap), |shift| Some(2 * shift));
        for shift in doublings.take_while(|&shift| shift < degree) {
            aligned += u64::from(shift % 64 == 0);
            all += 1;
        }
    }
    4 * aligned / u64::max(all, 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn alignment_counts_the_shifts_that_are_whole_words() {
        let quarters = |taps| aligned_quarters(&Modulus::new(256, taps).unwrap());
        // The shifts are 1, 2, …, 128, of which 64 and 128 are aligned.
        assert_eq!(quarters(&[255]), 1);
        assert_eq!(quarters(&[192]), 4);
        assert_eq!(quarters(&[0]), 0);
    }
}
