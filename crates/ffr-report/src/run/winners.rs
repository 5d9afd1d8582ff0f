//! The winner rules, and the map of winners over a track's grid.

use std::collections::BTreeMap;
use std::fmt;

use ffr_records::{Cell, Operation, Racer, Role, Track};
use ffr_stats::{Bootstrap, Estimate};

use super::{Basis, Contest, Run, microbenchmark};

/// The paper's limit on the relative half-width of a median's interval.
const STABLE_HALF_WIDTH: f64 = 0.01;
/// A winner takes at most this share of every other method's time.
const WINNING_RATIO: f64 = 0.99;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Unique,
    TimingUnstable,
    OperationalTie,
    StatisticalTie,
}

impl fmt::Display for Outcome {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Unique => "unique winner",
            Self::TimingUnstable => "timing-unstable",
            Self::OperationalTie => "operational tie",
            Self::StatisticalTie => "statistical tie",
        })
    }
}

#[derive(Clone, Debug)]
pub struct Decision {
    /// The method with the lowest median.
    pub candidate: Racer,
    pub outcome: Outcome,
    /// The closest other method, and its paired time over the candidate's.
    pub runner_up: Option<(Racer, Estimate)>,
    /// The methods to which the cell may go: the candidate, and those not shown to be slower. The
    /// paper drops an undecided cell, so by its rule such a cell has none.
    pub unbeaten: Vec<Racer>,
}

impl Decision {
    /// Applies the rule of `basis` to the methods that `competes` admits, if there are two.
    pub fn of(
        contest: &Contest,
        competes: impl Fn(Racer) -> bool,
        basis: Basis,
        bootstrap: &Bootstrap,
    ) -> Option<Self> {
        let medians: Vec<_> = (contest.series.iter())
            .filter(|(method, _)| competes(**method))
            .map(|(&method, series)| (method, series.median(basis)))
            .collect();
        let &(candidate, _) = medians.iter().min_by(|a, b| a.1.value.total_cmp(&b.1.value))?;
        let others = || medians.iter().map(|entry| entry.0).filter(|&other| other != candidate);
        others().next()?;
        let ratios: Vec<_> =
            others().map(|other| contest.ratio(candidate, other, bootstrap)).collect();
        let unstable = medians.iter().any(|(_, median)| median.half_width() > STABLE_HALF_WIDTH);
        let outcome = if basis == Basis::Recorded && unstable {
            Outcome::TimingUnstable
        } else if ratios.iter().flatten().any(|ratio| ratio.value > WINNING_RATIO) {
            Outcome::OperationalTie
        } else if ratios.iter().any(|ratio| ratio.is_none_or(|ratio| ratio.high >= 1.0)) {
            Outcome::StatisticalTie
        } else {
            Outcome::Unique
        };
        let runner_up = others()
            .filter_map(|other| Some((other, contest.ratio(other, candidate, bootstrap)?)))
            .min_by(|a, b| a.1.value.total_cmp(&b.1.value));
        let is_beaten = |ratio: Estimate| ratio.value <= WINNING_RATIO && ratio.high < 1.0;
        let unbeaten = others().zip(&ratios).filter(|(_, ratio)| !ratio.is_some_and(is_beaten));
        let unbeaten = match basis == Basis::Recorded && outcome != Outcome::Unique {
            true => Vec::new(),
            false => unbeaten.map(|(other, _)| other).chain([candidate]).collect(),
        };
        Some(Self { candidate, outcome, runner_up, unbeaten })
    }

    pub fn winner(&self) -> Option<Racer> {
        (self.outcome == Outcome::Unique).then_some(self.candidate)
    }
}

/// The share of the decided races whose winner `by` accepts, between the least and the most that it
/// can become, however the undecided ones go.
pub fn share_of_wins<'a>(
    decisions: impl Iterator<Item = &'a Decision> + Clone,
    by: impl Fn(Racer) -> bool,
) -> Option<Estimate> {
    let open = |to_it: bool| {
        let undecided = decisions.clone().filter(|it| it.winner().is_none());
        undecided.filter(|it| it.unbeaten.iter().any(|&one| by(one) == to_it)).count()
    };
    let winners = || decisions.clone().filter_map(Decision::winner);
    let (won, decided) = (winners().filter(|&it| by(it)).count(), winners().count());
    let share = |gained, lost| (won + gained) as f64 / (decided + gained + lost) as f64;
    (decided > 0).then(|| Estimate {
        value: share(0, 0),
        low: share(0, open(false)),
        high: share(open(true), 0),
    })
}

pub fn competes_in_map(racer: Racer) -> bool {
    matches!(racer.role(), Role::Ours | Role::Peer | Role::Guest)
}

/// On a user's own modulus the dense map competes too. The automatic choice only repeats a method.
pub fn competes_in_advice(racer: Racer) -> bool {
    racer.role() != Role::Choice
}

pub fn is_barrett(racer: Racer) -> bool {
    racer.method().is_some_and(|it| it.name().starts_with("barrett-"))
}

pub struct MapCell<'a> {
    pub cell: Cell,
    pub contest: &'a Contest,
    pub decision: Decision,
}

/// The measured cells of one track, by degree, weight and gap.
pub struct WinnerMap<'a> {
    pub run: &'a Run,
    pub cells: Vec<MapCell<'a>>,
}

impl<'a> WinnerMap<'a> {
    pub fn new(run: &'a Run, track: Track, basis: Basis) -> Self {
        Self::of(run, run.contests(microbenchmark(track), Operation::Reduce), basis)
    }

    /// The map of those `contests` that are cells.
    pub fn of(run: &'a Run, contests: impl Iterator<Item = &'a Contest>, basis: Basis) -> Self {
        let cells = contests.filter_map(|contest| {
            let cell = contest.support.cell()?;
            let decision = Decision::of(contest, competes_in_map, basis, &run.bootstrap)?;
            Some(MapCell { cell, contest, decision })
        });
        Self { run, cells: cells.collect() }
    }

    /// The cells of each degree.
    pub fn panels(&self) -> impl Iterator<Item = (usize, &[MapCell<'a>])> {
        let panels = self.cells.chunk_by(|a, b| a.cell.degree == b.cell.degree);
        panels.map(|cells| (cells[0].cell.degree, cells))
    }

    pub fn get(&self, cell: Cell) -> Option<&MapCell<'a>> {
        let position = self.cells.binary_search_by_key(&cell, |entry| entry.cell).ok()?;
        Some(&self.cells[position])
    }

    /// The number of cells that each method wins, if it wins any.
    pub fn wins(&self) -> BTreeMap<Racer, usize> {
        let mut wins = BTreeMap::new();
        for winner in self.cells.iter().filter_map(|entry| entry.decision.winner()) {
            *wins.entry(winner).or_default() += 1;
        }
        wins
    }

    /// The number of cells whose winner `by` accepts.
    pub fn won(&self, by: impl Fn(Racer) -> bool) -> usize {
        self.cells.iter().filter(|entry| entry.decision.winner().is_some_and(&by)).count()
    }

    pub fn share(&self, by: impl Fn(Racer) -> bool) -> Option<Estimate> {
        share_of_wins(self.cells.iter().map(|entry| &entry.decision), by)
    }

    /// A map on which under a twentieth of the cells have a winner is all grey to the eye.
    pub fn says_something(&self) -> bool {
        20 * self.count(Outcome::Unique) > self.cells.len()
    }

    pub fn count(&self, outcome: Outcome) -> usize {
        self.cells.iter().filter(|entry| entry.decision.outcome == outcome).count()
    }

    /// The number of cells on which `method` was timed.
    pub fn timed(&self, method: impl Into<Racer> + Copy) -> usize {
        self.cells.iter().filter(|entry| entry.contest.has(method)).count()
    }
}
