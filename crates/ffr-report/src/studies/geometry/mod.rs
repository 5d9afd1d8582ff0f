//! What follows from the taps alone, and the validation suites. Nothing here is timed.

mod claims;
mod random;
mod random_figure;
mod stages;

use anyhow::Result;
use ffr_records::claims::Judgement;
use random::{RandomSample, samples};

use crate::document::{Csv, Exhibit, Page, Row, Section, Study, Table};
use crate::run::{Run, scatter_words, useful_words};

pub const STUDY: Study = Study {
    id: "geometry",
    title: "Depth and work",
    page: Page::Studies,
    lead: "FFR applies r feedback stages, which shift W_fb coefficients in all. Both follow from the taps alone.",
    fill,
};

pub const GEOMETRY: &str = "derived/geometry.csv";
const RANDOM_SUPPORTS: &str = "derived/random-supports.csv";

pub fn judge(view: &Run) -> Result<Vec<Judgement>> {
    let claims = [
        claims::corpus(view),
        claims::suites(view),
        claims::depth_and_work(view, &samples(view)?),
        claims::threshold_arithmetic(view),
    ];
    Ok(claims.map(|claim| claim.judge(view, None)).into())
}

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let random = samples(run)?;
    section.data(geometry(run))?;
    section.data(random_supports(run, &random))?;
    section.figure("stages", stages::draw)?;
    section.figure("random-supports", || {
        Ok(random_figure::draw(run, &random)?.regenerates("Theorem 5.5"))
    })?;
    section.on(Page::Exhibit(Exhibit::Table1), |it| it.table("complexity", &complexity()));
    section.latex_table("complexity", &complexity());
    Ok(())
}

fn geometry(run: &Run) -> Csv {
    let rows = run.supports.iter().map(|support| {
        let geometry = &support.geometry;
        Row::support(support)
            .and(geometry.feedback_stages)
            .and(geometry.feedback_shifts)
            .and(geometry.feedback_work)
            .and(geometry.assembly_work)
            .and(geometry.useful_feedback_words)
            .and(geometry.loop_feedback_words)
            .and(geometry.assembly_words)
            .and(useful_words(geometry))
            .and(scatter_words(support))
    });
    Csv::by_support(GEOMETRY, "r s_fb w_fb w_v b_useful b_loop b_v c_ffr c_ld", rows)
}

fn random_supports(run: &Run, random: &[RandomSample]) -> Csv {
    let limit = run.criteria.models.depth_and_work.standard_errors;
    let rows = random.iter().flat_map(|sample| {
        sample.quantities().map(move |quantity| {
            Row::of(sample.degree)
                .and(sample.weight)
                .and(&quantity.symbol)
                .number(quantity.mean)
                .number(quantity.standard_error)
                .number(quantity.expectation)
                .number(quantity.bound)
                .and(quantity.holds(limit))
        })
    });
    let columns = "degree weight quantity mean standard_error expectation bound holds";
    Csv::new(RANDOM_SUPPORTS, columns, rows)
}

/// These are formulas, the only table that no run can change.
fn complexity() -> Table {
    let mut table = Table::new(
        "Cost formulas. A remainder has n words. B_loop and B_V count the words that FFR shifts in its stages and in its last step. Serial folding ends after ν_U rounds. M and D_M are the work and the depth of one product of n words. A depth counts the steps that must follow each other.",
        ["Method", "Word operations", "Dependency depth"],
    );
    for row in [
        ["FFR", "O(n + B_loop + B_V)", "r = ⌈log₂(m/Δmin)⌉ stages"],
        ["Serial", "O(h·n·ν_U)", "at most ν_U ≤ ⌈m/Δmin⌉ folds"],
        ["López–Dahab", "Θ(h·n)", "n + O(1) words"],
        ["Barrett", "2·M + O(n)", "2·D_M + O(1)"],
        ["Dense map", "Θ(m·n)", "O(log m)"],
    ] {
        table.row(row.map(String::from));
    }
    table.regenerates("Table 1")
}
