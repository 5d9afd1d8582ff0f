//! A figure with its caption, and how results become what the charts take.

use std::collections::{BTreeMap, BTreeSet};

use ffr_figures::{Image, Panel, Point, Series, cells};
use ffr_records::{Cell, Racer};
use ffr_stats::Estimate;

use crate::run::{Contest, JUDGED, Run};

const MAX_PANELS: usize = 12;

pub struct Drawing {
    /// The first sentence is the title.
    pub caption: String,
    /// The files behind the figure, relative to the run.
    pub data: Vec<String>,
    /// Without data the figure only says so, and the reports leave it out.
    pub has_data: bool,
    pub image: Image,
}

impl Drawing {
    /// Names the figure of the paper that it draws anew.
    pub fn regenerates(self, source: &str) -> Self {
        Self { caption: super::table::with_source(&self.caption, source), ..self }
    }
}

/// As many of `all` as a figure has room for, and a sentence for its caption if any are left out.
pub fn first_panels<T>(all: impl IntoIterator<Item = T>) -> (Vec<T>, String) {
    let mut all = Vec::from_iter(all);
    let total = all.len();
    all.truncate(MAX_PANELS);
    let cut = (total > MAX_PANELS)
        .then(|| format!(" Only the first {MAX_PANELS} of {total} panels are drawn."));
    (all, cut.unwrap_or_default())
}

pub fn point(x: usize, y: Estimate) -> Point {
    Point { x: x as f64, y }
}

/// One curve for each method.
pub fn method_curves(
    points: impl IntoIterator<Item = (impl Into<Racer>, usize, Estimate)>,
) -> Vec<Series> {
    let mut curves: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for (method, x, y) in points {
        curves.entry(method.into()).or_default().push(point(x, y));
    }
    curves.into_iter().map(|(method, points)| Series { method, points }).collect()
}

/// A panel for each degree of the manifest's grids, so that an unmeasured one shows as such.
pub fn map_panels<T>(
    run: &Run,
    data: impl IntoIterator<Item = (Cell, T)>,
) -> (Vec<Panel<cells::Cell<T>>>, String) {
    let degrees: BTreeSet<_> = run.corpus.cells().iter().map(|cell| cell.degree).collect();
    let mut panels: BTreeMap<_, _> =
        degrees.into_iter().map(|degree| (degree, Vec::new())).collect();
    for (Cell { degree, weight, gap }, value) in data {
        panels.entry(degree).or_default().push(cells::Cell { weight, gap, value });
    }
    first_panels(panels.into_iter().map(|(degree, data)| Panel { degree, data }))
}

/// Each method's median, at the contest's degree.
pub fn times_by_degree(contest: &Contest) -> impl Iterator<Item = (Racer, usize, Estimate)> {
    let degree = contest.support.degree();
    contest.series.iter().map(move |(&method, series)| (method, degree, series.median(JUDGED)))
}
