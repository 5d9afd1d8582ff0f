//! How the evidence for a claim is weighed. A row of a manifest is read by `reading`, and a claim with a
//! model by its study; both become a [`Claim`].

mod conclusions;
mod gap;
pub mod logic;
pub mod panel;
pub mod reading;
pub mod rows;

use ffr_records::claims::{Beside, Expectation, Judgement, Miss, Part, Verdict};
use ffr_records::{Cell, Operation, Stage, StandIn, Track, Unit};
use ffr_stats::Estimate;

pub use conclusions::Conclusions;
pub use ffr_records::claims::row::More;
pub use gap::Gap;

use crate::format::{ABSENT, count, ratio_interval};
use crate::run::winners::WinnerMap;
use crate::run::{ONLINE, Run, microbenchmark};

/// A claim and its evidence, before the evidence is weighed.
#[derive(Default)]
pub struct Claim {
    id: String,
    title: String,
    quantity: String,
    criterion: String,
    source: String,
    parts: Vec<Part>,
    /// For each part, how far it lies from the paper's value, where that is a number.
    gaps: Vec<Option<Gap>>,
    /// What those gaps are in, as the subject of a sentence.
    subject: String,
    /// How many parts must meet the criterion, where not all.
    pub needed: Option<usize>,
    /// The unit whose rows are the evidence.
    unit: Option<Unit>,
    pub derived: &'static [&'static str],
    pub notes: Vec<String>,
}

impl Claim {
    pub fn new(id: &str, title: &str, criterion: impl Into<String>) -> Self {
        Self { id: id.into(), title: title.into(), criterion: criterion.into(), ..Self::default() }
    }

    /// Says what the values of its parts are.
    pub fn of(self, quantity: &str) -> Self {
        Self { quantity: quantity.into(), ..self }
    }

    /// Names the table, figure or section of the paper that makes it.
    pub fn stated_in(self, source: &str) -> Self {
        Self { source: source.into(), ..self }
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
        self.gaps.push(None);
    }

    /// Says how far the last part lies from the paper's value of `subject`.
    pub fn gap(&mut self, subject: &str, gap: Option<Gap>) {
        self.subject = subject.into();
        self.gaps.pop();
        self.gaps.push(gap);
    }

    /// The comparison with the panel says later whether it is expected.
    fn miss(&self) -> Miss {
        let parts = self.parts.iter().zip(&self.gaps);
        let missed = parts.filter(|(part, _)| part.verdict == Verdict::NotReproduced);
        let missed: Vec<_> = missed.map(|(part, &gap)| (part.label.as_str(), gap)).collect();
        let (direction, size) = gap::describe(&self.subject, &missed);
        Miss { direction, size, expectation: Expectation::Unknown, elsewhere: String::new() }
    }

    pub fn verdict(&self) -> Verdict {
        let verdicts: Vec<_> = self.parts.iter().map(|part| part.verdict).collect();
        logic::at_least(self.needed.unwrap_or(verdicts.len()), &verdicts)
    }

    /// `other` is the same claim by the paper's rule, where that can differ.
    pub fn judge(mut self, run: &Run, other: Option<Self>) -> Judgement {
        let mut verdict = self.verdict();
        let is_timed = self.unit.is_some_and(|unit| unit.stage != Stage::CostModel);
        if verdict == Verdict::NotMeasured {
            let reason = why_not_measured(run, self.unit);
            self.notes.retain(|note| *note != reason);
            self.notes.insert(0, reason);
        }
        if let Some(unfitness) = run.record.tracks.portable.unfitness().filter(|_| is_timed) {
            verdict = Verdict::NotMeasured;
            self.notes.insert(
                0,
                format!("The portable track was built {unfitness}, so its times judge nothing."),
            );
        }
        let measured = verdict != Verdict::NotMeasured;
        let miss = (verdict == Verdict::NotReproduced).then(|| self.miss());
        let beside = other.filter(|_| measured).map(|claim| Beside {
            statistic: "the paper's rule".into(),
            verdict: claim.verdict(),
            ours: claim.parts.into_iter().map(|part| part.ours).collect(),
        });
        let derived = self.derived.iter().map(|&file| file.to_owned());
        Judgement {
            id: self.id,
            title: self.title,
            quantity: self.quantity,
            criterion: self.criterion,
            verdict,
            parts: self.parts,
            beside,
            source: self.source,
            miss,
            notes: self.notes,
            data: derived.chain(self.unit.map(Unit::rows_file)).collect(),
        }
    }
}

pub fn degree_label(degree: usize) -> String {
    format!("m = {degree}")
}

/// Why the run has no rows of `unit` to judge, if it has none.
fn unmeasured_unit(run: &Run, unit: Unit) -> Option<String> {
    if unit == ONLINE && !run.cast.roles.is_empty() && !run.cast.has_online_pair() {
        return Some("It needs stand-ins for both online and planned FFR.".into());
    }
    let is_lacking = !run.sessions.contains_key(&unit) && run.plan.units().any(|it| it == unit);
    is_lacking.then(|| format!("The run has not measured {unit}."))
}

fn why_not_measured(run: &Run, unit: Option<Unit>) -> String {
    match unit.and_then(|unit| unmeasured_unit(run, unit)) {
        Some(reason) => reason,
        None if !run.replicates_the_paper => "The manifest is not the paper's corpus.".into(),
        None if !run.cast.roles.is_empty() => {
            "The run, or a stand-in, lacks a time for the parts that show no data.".into()
        }
        None => format!("This {} run lacks the parts that show no data.", run.record.profile),
    }
}

/// What judges every run.
pub const BASIS: &str = "The criteria are ours, and were fixed before measuring. The paired rule, which we chose after seeing data, judges them: it compares methods within each trial, and where a race is too close to call, it gives a verdict only if that would be the same whichever method won. The paper's rule, which also drops every unsteady race, stands beside it where the two can differ.";

/// A ratio as a part of a claim: its text, and its verdict.
pub fn judged(
    estimate: Option<Estimate>,
    verdict: impl FnOnce(Estimate) -> Verdict,
) -> Option<(String, Verdict)> {
    estimate.map(|estimate| (ratio_interval(estimate), verdict(estimate)))
}

/// Whether the claim rests on a clock, and not on the mathematics alone.
pub fn is_timed(claim: &Judgement) -> bool {
    let timed = Unit::ALL.into_iter().filter(|unit| unit.stage != Stage::CostModel);
    timed.map(Unit::rows_file).any(|file| claim.data.contains(&file))
}

fn cells(run: &Run) -> impl Iterator<Item = Cell> {
    let contests = run.contests(microbenchmark(Track::Portable), Operation::Reduce);
    contests.filter(|it| it.series.len() > 1).filter_map(|it| it.support.cell())
}

/// Whether `degree` has the paper's whole row Δmin = 1, no cell that the paper lacks, and all of its methods.
pub fn is_papers_grid(run: &Run, degree: usize) -> bool {
    let cells = Vec::from_iter(cells(run).filter(|cell| cell.degree == degree));
    let has_all_methods = run.omitted_methods(Track::Portable).all(|it| StandIn::of(it).is_none());
    run.criteria.weights.get(&degree).is_some_and(|weights| {
        has_all_methods
            && weights.iter().all(|&weight| cells.contains(&Cell { degree, weight, gap: 1 }))
            && cells.iter().all(|cell| weights.contains(&cell.weight) && cell.gap.is_power_of_two())
    })
}

/// The same at each of the paper's degrees and no other, with no cell that a stand-in lacks.
fn has_papers_grid(run: &Run) -> bool {
    let degrees = &run.criteria.weights;
    degrees.keys().all(|&degree| is_papers_grid(run, degree))
        && cells(run).all(|cell| degrees.contains_key(&cell.degree))
        && !run.cast.lacks(|_, _| true)
}

/// A claim on the grid, with a note if the grid was thinned.
pub fn on_grid(map: &WinnerMap, claim: Claim, derived: &'static [&'static str]) -> Claim {
    let mut claim = claim.evidence(microbenchmark(Track::Portable), derived);
    let (measured, whole) = (map.cells.len(), map.run.criteria.models.corpus.supports);
    if map.run.replicates_the_paper && (1..whole).contains(&measured) {
        let (measured, whole) = (count(measured), count(whole));
        claim.notes.push(format!("The run holds {measured} of the paper's {whole} cells."));
    }
    claim
}
