//! Reductions built from XOR gates: the paper's bound on their depth, and what depth costs in gates.
//!
//! Nothing here is timed, and no claim depends on it.

mod bound;
mod figure;
mod trade;

use anyhow::Result;
use ffr_records::ProfileName;

use crate::document::{Page, Section, Study};
use crate::run::Run;
use bound::Survey;
use trade::Trade;

pub const STUDY: Study = Study {
    id: "circuits",
    title: "Circuits",
    page: Page::Studies,
    lead: "Reductions built from two-input XOR gates. The depth is the most gates on any path. As in the paper's model, wires cost nothing and a signal may drive any number of gates; in a chip both take time and area.",
    fill,
};

/// How much is built. The analysis runs unoptimised, and this keeps the study to a few seconds.
struct Budget {
    /// The gates of all the circuits that are set against the bound.
    surveyed_gates: u64,
    /// The greatest degree at which the constructions are compared.
    compared_degree: usize,
    /// The most pairs of terms in a circuit that is searched for repeated ones.
    shared_pairs: u64,
}

impl Budget {
    fn of(profile: ProfileName) -> Self {
        if profile == ProfileName::Smoke {
            Self { surveyed_gates: 1 << 16, compared_degree: 128, shared_pairs: 1 << 15 }
        } else {
            Self { surveyed_gates: 1 << 21, compared_degree: 512, shared_pairs: 1 << 19 }
        }
    }
}

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    // The study belongs to the cost-model stage.
    let supports = if run.checks.is_some() { &run.supports[..] } else { &[] };
    let budget = Budget::of(run.record.profile);

    let survey = Survey::of(supports, budget.surveyed_gates)?;
    section.finding("Gate depth", survey.sentence());
    section.macros.define("GateDepth", survey.sentence());
    section.data(survey.data())?;
    section.table("gate-depth", &survey.table().regenerates("Corollary 5.2"));
    section.latex_table("gate-depth", &survey.table());

    let trades = Trade::all(supports, budget.compared_degree, budget.shared_pairs)?;
    section.data(trade::data(&trades))?;
    section.figure("gates-and-depth", || figure::draw(&trades))?;
    section.table("circuits", &trade::table(&trades));
    section.latex = Some(include_str!("section.tex"));
    Ok(())
}
