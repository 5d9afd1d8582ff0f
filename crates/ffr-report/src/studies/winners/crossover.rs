//! The affine cost models of one degree, and the crossover that they predict.

use ffr_records::Method;
use ffr_stats::{Line, median};

use super::onset::Onset;
use crate::run::winners::MapCell;
use crate::run::{Basis, first_weight_reaching, scatter_words, useful_words};

/// A way to draw a line through points.
pub type Fitting = fn(&[(f64, f64)]) -> Option<Line>;

/// The times fitted on the cells at even positions.
#[derive(Clone, Copy, Debug)]
pub struct Fit {
    /// Nanoseconds against C_FFR.
    pub ffr: Line,
    /// Nanoseconds against C_LD, where enough cells admit the method.
    pub lopez_dahab: Option<Line>,
    /// Which Barrett was timed, and its median b_m.
    pub barrett: (Method, f64),
}

impl Fit {
    fn new(cells: &[MapCell], basis: Basis, by: Fitting) -> Option<Self> {
        let calibration = || cells.iter().step_by(2);
        let time = |entry: &MapCell, method| Some(entry.contest.median(method, basis)?.value);
        let line = |method| {
            let point = |entry| Some((predictor(entry, method), time(entry, method)?));
            by(&calibration().filter_map(point).collect::<Vec<_>>())
        };
        let barrett = cells.first()?.contest.barrett()?;
        Some(Self {
            ffr: line(Method::Ffr)?,
            lopez_dahab: line(Method::LopezDahab),
            barrett: (barrett, median(calibration().filter_map(|entry| time(entry, barrett)))?),
        })
    }

    /// The predicted time of each modelled method on a cell, in the order that breaks ties.
    fn times(&self, entry: &MapCell) -> Vec<(Method, f64)> {
        let admitted = entry.contest.has(Method::LopezDahab);
        let at = |method, line: Line| (method, line.at(predictor(entry, method)));
        let lopez_dahab = self.lopez_dahab.filter(|_| admitted);
        [at(Method::Ffr, self.ffr), self.barrett]
            .into_iter()
            .chain(lopez_dahab.map(|line| at(Method::LopezDahab, line)))
            .collect()
    }

    pub fn predicted_winner(&self, entry: &MapCell) -> Method {
        let fastest = self.times(entry).into_iter().min_by(|a, b| a.1.total_cmp(&b.1));
        fastest.map_or(Method::Ffr, |(method, _)| method)
    }

    /// C*, the least C_FFR at which Barrett is predicted to be no slower. It needs a rising line.
    fn threshold(&self) -> Option<u64> {
        let Line { intercept, slope } = self.ffr;
        (slope > 0.0).then(|| ((self.barrett.1 - intercept) / slope).ceil() as u64)
    }
}

fn predictor(entry: &MapCell, method: Method) -> f64 {
    let support = &entry.contest.support;
    match method {
        Method::LopezDahab => scatter_words(support) as f64,
        _ => useful_words(&support.geometry) as f64,
    }
}

pub struct Model {
    pub fit: Fit,
    /// C*.
    pub threshold: Option<u64>,
    /// The measured weights of the row Δmin = 1.
    pub weights: Vec<usize>,
    /// ĥ, if a measured weight reaches C*.
    pub predicted_onset: Option<usize>,
    /// The median of |predicted − measured| / measured on the held-out cells, for FFR, Barrett and
    /// López–Dahab.
    pub held_out_error: [Option<f64>; 3],
    /// Of the held-out cells that are decided: those predicted rightly, and all.
    pub held_out_winners: (usize, usize),
}

impl Model {
    /// `cells` are those of one degree, by weight and then gap.
    pub fn fit(cells: &[MapCell], basis: Basis, by: Fitting) -> Option<Self> {
        let fit = Fit::new(cells, basis, by)?;
        let held_out = || cells.iter().skip(1).step_by(2);
        let error = |method| {
            median(held_out().filter_map(|entry| {
                let (_, predicted) = fit.times(entry).into_iter().find(|time| time.0 == method)?;
                Some((predicted / entry.contest.median(method, basis)?.value - 1.0).abs())
            }))
        };
        let agreements: Vec<_> = held_out()
            .filter_map(|entry| Some(entry.decision.winner()? == fit.predicted_winner(entry)))
            .collect();
        let row: Vec<_> = (cells.iter().filter(|entry| entry.cell.gap == 1))
            .map(|entry| (entry.cell.weight, useful_words(&entry.contest.support.geometry)))
            .collect();
        let threshold = fit.threshold();
        Some(Self {
            fit,
            threshold,
            weights: row.iter().map(|&(weight, _)| weight).collect(),
            predicted_onset: threshold.and_then(|work| first_weight_reaching(row, work)),
            held_out_error: [Method::Ffr, fit.barrett.0, Method::LopezDahab].map(error),
            held_out_winners: (agreements.iter().filter(|&&same| same).count(), agreements.len()),
        })
    }

    /// ĥ, where the model gives a threshold and the row Δmin = 1 was measured.
    pub fn onset(&self) -> Option<Onset> {
        let largest = self.threshold.and(self.weights.last())?;
        Some(self.predicted_onset.map_or(Onset::Beyond(*largest), Onset::At))
    }
}
