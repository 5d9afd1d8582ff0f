//! The paper's way to choose its Rabin moduli: seeded candidates of weight 9 and gap 1, until one is
//! irreducible. The cost-model stage searches, since the analysis is built without optimisation.

use anyhow::Result;
use ffr_records::rows::Check;

use crate::document::{Csv, Page, Row, Section, Study, Table};
use crate::format::{count, percent};
use crate::run::{COST_MODEL, Run};

pub const STUDY: Study = Study {
    id: "selection",
    title: "Choosing moduli",
    page: Page::Studies,
    lead: "The paper draws polynomials with (h, Δmin) = (9, 1) from a seed and keeps the first irreducible one. We do the same with our own generator and the manifest's seed, so we find other moduli than the four that are timed.",
    fill,
};

const SELECTION: &str = "derived/selection.csv";

/// One degree's search.
struct Search {
    degree: u32,
    attempts: u64,
    /// Whether a second test agreed that the accepted candidate is irreducible.
    is_confirmed: bool,
}

impl Search {
    /// The check `selection-M` has one case for each candidate.
    fn of(check: &Check) -> Option<Self> {
        let degree = check.suite.strip_prefix("selection-")?.parse().ok().filter(|&it| it > 4)?;
        Some(Self { degree, attempts: check.cases, is_confirmed: check.failures == 0 })
    }

    /// About one polynomial in m is irreducible, and all of those lie in the quarter that has a
    /// constant term and an odd weight.
    fn expected_attempts(&self) -> f64 {
        f64::from(self.degree) / 4.0
    }

    /// The share of searches that need no more attempts, if candidates succeed independently.
    fn share_as_short(&self) -> f64 {
        1.0 - libm::pow(1.0 - 1.0 / self.expected_attempts(), self.attempts as f64)
    }
}

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let mut searches: Vec<_> = run.checks.iter().flatten().filter_map(Search::of).collect();
    searches.sort_by_key(|search| search.degree);
    let rows = searches.iter().map(|it| {
        let numbers = Row::of(it.degree).and(it.attempts).number(it.expected_attempts());
        numbers.number(it.share_as_short()).and(it.is_confirmed)
    });
    section.data(Csv::new(SELECTION, "degree attempts expected share_as_short confirmed", rows))?;

    let mut table = Table::new(
        "Attempts until a candidate is irreducible. The expected number, m/4, is that of random polynomials with a constant term and an odd weight; for sparse ones it is only a heuristic. One search can lie far from it, so the fourth column gives the share of searches that would be at most as long.",
        ["m", "attempts", "expected", "searches as short", "second test"],
    )
    .data([SELECTION.into(), COST_MODEL.rows_file()]);
    for search in &searches {
        table.row([
            search.degree.to_string(),
            count(search.attempts),
            count(search.expected_attempts().round()),
            percent(search.share_as_short()),
            if search.is_confirmed { "agrees" } else { "disagrees" }.into(),
        ]);
    }
    section.table("selection", &table);
    section.latex_table("selection", &table);
    section.latex = Some(include_str!("section.tex"));
    Ok(())
}
