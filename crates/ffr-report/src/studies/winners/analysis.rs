//! The winners, onsets and models of a run, under either rule.

use std::collections::BTreeMap;

use ffr_records::{Cell, Method, Operation, Racer, Track};
use ffr_stats::{Estimate, Line};

use super::crossover::{Fitting, Model};
use super::onset::Onsets;
use crate::run::winners::{Decision, WinnerMap, competes_in_map};
use crate::run::{Basis, Contest, Run, microbenchmark};

/// The winners and onsets of one track.
pub struct Regions<'a> {
    pub map: WinnerMap<'a>,
    pub onsets: Onsets,
}

impl<'a> Regions<'a> {
    fn of(map: WinnerMap<'a>) -> Self {
        Self { onsets: Onsets::new(&map), map }
    }
}

/// Every result that depends on the basis.
pub struct Findings<'a> {
    pub run: &'a Run,
    pub basis: Basis,
    pub portable: Regions<'a>,
    pub tuned: Regions<'a>,
    /// By degree, where there are cells enough to fit.
    pub models: BTreeMap<usize, Model>,
}

impl<'a> Findings<'a> {
    pub fn new(run: &'a Run, basis: Basis) -> Self {
        let mut findings = Self::portable(run, basis);
        findings.tuned = Regions::of(WinnerMap::new(run, Track::Tuned, basis));
        findings
    }

    /// With no cell of the tuned track, which no claim reads.
    pub fn portable(run: &'a Run, basis: Basis) -> Self {
        let portable = Regions::of(WinnerMap::new(run, Track::Portable, basis));
        let tuned = Regions::of(WinnerMap::of(run, std::iter::empty(), basis));
        // Ordinary least squares is the authors' own fit.
        Self { run, basis, portable, tuned, models: BTreeMap::new() }.fitted(Line::fit)
    }

    pub fn fitted(mut self, by: Fitting) -> Self {
        let panels = self.portable.map.panels();
        self.models = panels
            .filter_map(|(degree, cells)| Some((degree, Model::fit(cells, self.basis, by)?)))
            .collect();
        self
    }

    /// Of the decided cells that the fits did not see: those whose winner they name, and all.
    pub fn held_out_winners(&self) -> Option<(usize, usize)> {
        self.models
            .values()
            .map(|model| model.held_out_winners)
            .reduce(|a, b| (a.0 + b.0, a.1 + b.1))
    }

    pub fn regions(&self, track: Track) -> &Regions<'a> {
        match track {
            Track::Portable => &self.portable,
            Track::Tuned => &self.tuned,
        }
    }

    /// Each contest that timed the dense map, its fastest other method, and the map's time over that.
    pub fn dense_screen(&self) -> Vec<(&'a Contest, Racer, Estimate)> {
        let run = self.run;
        let screened = |contest: &'a Contest| {
            contest.get(Method::Dense)?;
            let best =
                Decision::of(contest, competes_in_map, self.basis, &run.bootstrap)?.candidate;
            Some((contest, best, contest.ratio(Method::Dense, best, &run.bootstrap)?))
        };
        run.contests(microbenchmark(Track::Portable), Operation::Reduce)
            .filter_map(screened)
            .collect()
    }

    /// The portable track's `reduce` at (h, Δmin) = (9, 1).
    pub fn tabulated(&self, degree: usize) -> Option<&'a Contest> {
        Some(self.portable.map.get(Cell { degree, weight: 9, gap: 1 })?.contest)
    }
}
