//! A run's portable track with each stand-in's times in the place of its method's.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use ffr_records::claims::criteria::ByDegree;
use ffr_records::{Cell, Method, Operation, StandIn, Track};

use super::{Contest, ONLINE, Run, microbenchmark};

/// Whose times stand under our methods' names. It is empty in a run as it was recorded.
#[derive(Default)]
pub struct Cast {
    /// The contender in each role.
    pub roles: BTreeMap<StandIn, String>,
    /// Its paired time over our method's, in one reduction at (h, Δmin) = (9, 1).
    pub over_ours: BTreeMap<StandIn, ByDegree<f64>>,
    /// The cells on which our method was timed and its stand-in was not.
    lacking: BTreeSet<(Cell, StandIn)>,
}

impl Cast {
    /// Whether some stand-in lacks a time that `needed` asks for.
    pub fn lacks(&self, needed: impl Fn(Cell, StandIn) -> bool) -> bool {
        self.lacking.iter().any(|&(cell, role)| needed(cell, role))
    }
}

/// `contenders` has the index of the one in each role. Our time never fills in for one that a
/// stand-in lacks. The online stage is left out, since it would set our code against theirs.
pub fn recast(run: &Run, contenders: &BTreeMap<StandIn, usize>) -> Run {
    let (mut cast, mut timings) = (Cast::default(), run.timings.clone());
    timings.retain(|&unit, _| unit.track == Track::Portable && unit != ONLINE);
    for (&role, &index) in contenders {
        cast.roles.insert(role, run.record.contenders[index].name.clone());
        let over_ours = cast.over_ours.entry(role).or_default();
        for (&unit, contests) in &mut timings {
            let key = |contest: &Contest| (contest.support.id, contest.operation);
            let races = run.races.get(&(index, unit)).into_iter().flatten();
            let races: HashMap<_, _> = races.map(|race| (key(race), race)).collect();
            for contest in contests {
                let mut methods = role.methods().iter().copied();
                let Some(ours) = methods.find(|it| contest.series.remove(it).is_some()) else {
                    continue;
                };
                let is_grid = (unit, contest.operation)
                    == (microbenchmark(Track::Portable), Operation::Reduce);
                let cell = contest.support.cell().filter(|_| is_grid);
                let Some(race) = races.get(&key(contest)) else {
                    cast.lacking.extend(cell.map(|cell| (cell, role)));
                    continue;
                };
                contest
                    .series
                    .extend(race.series.get(&Method::Contender).map(|it| (ours, it.clone())));
                if is_grid && contest.support.is_tabulated() {
                    let ratio = race.ratio(Method::Contender, ours, &run.bootstrap);
                    over_ours.extend(ratio.map(|it| (contest.support.degree(), it.value)));
                }
            }
        }
    }
    // With every role taken, the map is theirs alone, and our serial folding has no place in it.
    if contenders.len() == StandIn::ALL.len() {
        timings
            .values_mut()
            .flatten()
            .for_each(|contest| drop(contest.series.remove(&Method::Serial)));
    }
    Run {
        cast,
        timings,
        record: run.record.clone(),
        note: run.note.clone(),
        corpus: run.corpus.clone(),
        criteria: run.criteria.clone(),
        replicates_the_paper: run.replicates_the_paper,
        plan: run.plan.clone(),
        supports: run.supports.clone(),
        checks: run.checks.clone(),
        sessions: run.sessions.clone(),
        races: BTreeMap::new(),
        variants: BTreeMap::new(),
        with_stand_ins: None,
        panel: run.panel.clone(),
        names: run.names.clone(),
        probes: run.probes.clone(),
        probe_spread: run.probe_spread,
        bootstrap: Rc::clone(&run.bootstrap),
    }
}
