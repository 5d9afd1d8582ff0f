//! How a study states one of the paper's claims, and how its evidence is weighed.

pub mod logic;

use ffr_records::claims::{Beside, Judgement, Part, Verdict};
use ffr_records::{Cell, Track, Unit};

use crate::format::{ABSENT, count, ratio_interval};
use crate::run::winners::WinnerMap;
use crate::run::{Run, microbenchmark};
use crate::stats::Estimate;

/// A claim and its evidence, before the evidence is weighed.
pub struct Claim {
    id: &'static str,
    title: &'static str,
    quantity: &'static str,
    criterion: String,
    parts: Vec<Part>,
    /// How many parts must meet the criterion, where not all.
    pub needed: Option<usize>,
    /// The unit whose rows are the evidence.
    unit: Option<Unit>,
    pub derived: &'static [&'static str],
    pub notes: Vec<String>,
}

impl Claim {
    pub fn new(id: &'static str, title: &'static str, criterion: impl Into<String>) -> Self {
        let (criterion, parts, notes) = (criterion.into(), Vec::new(), Vec::new());
        Self {
            id,
            title,
            quantity: "",
            criterion,
            parts,
            needed: None,
            unit: None,
            derived: &[],
            notes,
        }
    }

    /// Says what the values of its parts are.
    pub fn of(self, quantity: &'static str) -> Self {
        Self { quantity, ..self }
    }

    pub fn evidence(self, unit: Unit, derived: &'static [&'static str]) -> Self {
        Self { unit: Some(unit), derived, ..self }
    }

    /// Adds a part; `ours` is `None` where the run lacks its data.
    pub fn part(
        &mut self,
        label: impl ToString,
        paper: impl ToString,
        ours: Option<(String, Verdict)>,
    ) {
        let (ours, verdict) = ours.unwrap_or((ABSENT.into(), Verdict::NotMeasured));
        self.parts.push(Part { label: label.to_string(), paper: paper.to_string(), ours, verdict });
    }

    fn verdict(&self) -> Verdict {
        let verdicts: Vec<_> = self.parts.iter().map(|part| part.verdict).collect();
        logic::at_least(self.needed.unwrap_or(verdicts.len()), &verdicts)
    }

    /// `other` is the same claim by the paper's rule, where that can differ.
    pub fn judge(mut self, run: &Run, other: Option<Self>) -> Judgement {
        let verdict = self.verdict();
        let measured = verdict != Verdict::NotMeasured;
        if !measured {
            self.notes.insert(0, why_not_measured(run, self.unit));
        }
        let beside = other.filter(|_| measured).map(|claim| Beside {
            statistic: "the paper's rule".into(),
            verdict: claim.verdict(),
            ours: claim.parts.into_iter().map(|part| part.ours).collect(),
        });
        let derived = self.derived.iter().map(|&file| file.to_owned());
        Judgement {
            id: self.id.into(),
            title: self.title.into(),
            quantity: self.quantity.into(),
            criterion: self.criterion,
            verdict,
            parts: self.parts,
            beside,
            notes: self.notes,
            data: derived.chain(self.unit.map(Unit::rows_file)).collect(),
        }
    }
}

pub fn degree_label(degree: usize) -> String {
    format!("m = {degree}")
}

fn why_not_measured(run: &Run, unit: Option<Unit>) -> String {
    let lacking = unit.filter(|unit| !run.sessions.contains_key(unit));
    match lacking {
        Some(unit) if run.plan.units().any(|planned| planned == unit) => {
            format!("The run has not measured {unit}.")
        }
        _ if !run.replicates_the_paper => "The manifest is not the paper's corpus.".into(),
        _ => format!("This {} run lacks the parts that show no data.", run.record.profile),
    }
}

/// What judges every run.
pub const BASIS: &str = "The paired rule and probe-normalised times judge the claims, and undecided cells count against a verdict. Where it can differ, the paper's rule stands beside them, on the times as recorded and without its undecided cells.";

/// A ratio as a part of a claim: its text, and its verdict.
pub fn judged(
    estimate: Option<Estimate>,
    verdict: impl FnOnce(Estimate) -> Verdict,
) -> Option<(String, Verdict)> {
    estimate.map(|estimate| (ratio_interval(estimate), verdict(estimate)))
}

/// Which way the misses lie, given each baseline's time over FFR's in this run and in the paper.
pub fn direction_of_misses(ratios: &[(Estimate, f64)], factor: f64) -> Option<String> {
    let larger = ratios.iter().filter(|(ours, paper)| ours.low > paper * factor).count();
    let smaller = ratios.iter().filter(|(ours, paper)| ours.high < paper / factor).count();
    (larger + smaller > 0).then(|| {
        format!("Of the ratios outside the factor, {larger} favour FFR more than the paper's and {smaller} less.")
    })
}

/// Whether `degree` has the paper's whole row Δmin = 1, and no cell that the paper lacks.
pub fn is_papers_grid(map: &WinnerMap, degree: usize) -> bool {
    let weights = map.run.criteria.weights.get(&degree);
    let mut cells = map.cells.iter().map(|entry| entry.cell).filter(|cell| cell.degree == degree);
    weights.is_some_and(|weights| {
        weights.iter().all(|&weight| map.get(Cell { degree, weight, gap: 1 }).is_some())
            && cells.all(|cell| weights.contains(&cell.weight) && cell.gap.is_power_of_two())
    })
}

/// A claim on the grid, with a note if the grid was thinned.
pub fn on_grid(map: &WinnerMap, claim: Claim, derived: &'static [&'static str]) -> Claim {
    let mut claim = claim.evidence(microbenchmark(Track::Portable), derived);
    let (measured, whole) = (map.cells.len(), map.run.criteria.claims.corpus.supports);
    if map.run.replicates_the_paper && (1..whole).contains(&measured) {
        let (measured, whole) = (count(measured), count(whole));
        claim.notes.push(format!("The run holds {measured} of the paper's {whole} cells."));
    }
    claim
}
