//! The one judge of rows: reads a test's value off a run, and holds it against the bounds.

use ffr_records::Racer;
use ffr_records::claims::Verdict;
use ffr_records::claims::row::{Extent, Measure, Row, Test};
use ffr_stats::Estimate;

use super::logic::{all, between, exceeds};
use super::{has_papers_grid, unmeasured_unit};
use crate::format::{count, interval, list, percent, ratio_interval};
use crate::run::winners::{Decision, competes_in_advice, share_of_wins};
use crate::run::{Basis, Contest, Run, Support};

pub struct Reading<'a> {
    /// A share of wins has none where no race is decided.
    pub estimate: Option<Estimate>,
    pub text: String,
    pub verdict: Verdict,
    /// The modulus that comes nearest to failing, or fails by most.
    pub worst: Option<&'a Support>,
    /// The value on each modulus. In a race it is the fastest other's time over the claimant's.
    pub points: Vec<(&'a Contest, Estimate)>,
    /// On how many moduli it rests.
    pub moduli: usize,
    pub notes: Vec<String>,
}

/// The reading of each of the row's tests, or why it has none.
pub fn of_row<'a>(run: &'a Run, row: &Row, basis: Basis) -> Vec<Result<Reading<'a>, String>> {
    let mut readings = Vec::from_iter(row.tests.iter().map(|test| read(run, test, basis)));
    let mut previous = None;
    for reading in readings.iter_mut().filter(|_| row.rising) {
        let own = reading.as_ref().ok().and_then(|it| it.estimate);
        if let (Ok(reading), Some((own, previous))) = (reading, own.zip(previous)) {
            reading.verdict = all([reading.verdict, exceeds(own, previous)]);
        }
        previous = own;
    }
    readings
}

/// The least and the greatest value that the test allows.
fn limits(test: &Test) -> (f64, f64) {
    let bounds = test.bounds;
    let around = bounds.within_factor.zip(test.published.as_ref().map(|it| it.value()));
    let least = [bounds.at_least, bounds.above, around.map(|(factor, value)| value / factor)];
    let most = [bounds.at_most, around.map(|(factor, value)| value * factor)];
    (
        least.into_iter().flatten().fold(0.0, f64::max),
        most.into_iter().flatten().fold(f64::INFINITY, f64::min),
    )
}

fn verdict(test: &Test, value: Estimate) -> Verdict {
    let (least, most) = limits(test);
    let above = test.bounds.above.map(|bound| exceeds(value, Estimate::exact(bound)));
    all(above.into_iter().chain([between(value, least, most)]))
}

/// A miss is worse than an open verdict, and that worse than none.
pub fn gravity(verdict: Verdict) -> u8 {
    match verdict {
        Verdict::Reproduced => 0,
        Verdict::Inconclusive => 1,
        Verdict::NotReproduced => 2,
        Verdict::NotMeasured => 3,
    }
}

/// By what factor the value lies outside its nearer limit; below 1, it lies inside.
pub fn excess(test: &Test, value: Estimate) -> f64 {
    let (least, most) = limits(test);
    (least / value.value).max(value.value / most)
}

fn read<'a>(run: &'a Run, test: &Test, basis: Basis) -> Result<Reading<'a>, String> {
    let unit = test.unit(&run.contenders).ok_or("No stage times what it names.")?;
    if let Some(reason) = unmeasured_unit(run, unit) {
        return Err(reason);
    }
    if test.on.papers_grid && !has_papers_grid(run) {
        return Err("It needs every cell of the paper's grid, with every method.".into());
    }
    let admits = |on: &ffr_records::claims::Selection, it: &Contest| {
        on.admits(it.support.name.as_deref(), &it.support.modulus)
    };
    let selected =
        Vec::from_iter(run.contests(unit, test.operation).filter(|it| admits(&test.on, it)));
    let names = Vec::from_iter(test.measure.names().into_iter().map(|(_, name)| name));
    let named = Vec::from_iter(names.iter().map(|name| Racer::named(name, &run.contenders)));
    // Each of those that are named, if the contest has them all.
    let racers = |contest: &Contest| -> Option<Vec<Racer>> {
        named.iter().map(|any| any.iter().copied().find(|&it| contest.has(it))).collect()
    };
    let timed = Vec::from_iter(selected.iter().filter_map(|&it| Some((it, racers(it)?))));
    let lacks = |place: &str| format!("The run has no time for {}{place}.", names.join(" beside "));
    if timed.is_empty() {
        return Err(lacks(""));
    }
    let value = |(contest, racers): &(&'a Contest, Vec<Racer>)| match racers[..] {
        [above, below] => Some((*contest, contest.ratio(above, below, &run.bootstrap)?)),
        _ => Some((*contest, contest.chain_share(racers[0], &run.bootstrap)?)),
    };
    if let Measure::Wins { without, .. } = &test.measure {
        let without =
            Vec::from_iter(without.iter().flat_map(|it| Racer::named(it, &run.contenders)));
        return of_wins(run, test, &selected, (&named[0], &without), basis);
    }
    let points = Vec::from_iter(timed.iter().filter_map(value));
    // Nothing that the claim lists may go unjudged, though it lets a method decline other moduli.
    for listed in test.on.listed() {
        let is_it = |contest: &Contest| admits(&listed.alone, contest);
        if selected.iter().any(|it| is_it(it)) && !points.iter().any(|it| is_it(it.0)) {
            return Err(lacks(&format!(" at `{}` in `{}`", listed.text, listed.key)));
        }
    }
    let mut reading = of_values(test, points).ok_or_else(|| lacks(""))?;
    if reading.moduli < selected.len() {
        let (some, all) = (count(reading.moduli), count(selected.len()));
        reading
            .notes
            .push(format!("It is judged on the {some} of {all} moduli that have its times."));
    }
    Ok(reading)
}

fn of_values<'a>(test: &Test, points: Vec<(&'a Contest, Estimate)>) -> Option<Reading<'a>> {
    let badness = |value| (gravity(verdict(test, value)), excess(test, value));
    let &(worst, at_worst) = points.iter().max_by(|a, b| {
        let (a, b) = (badness(a.1), badness(b.1));
        a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))
    })?;
    let values = || points.iter().map(|point| point.1);
    let show =
        |it| if test.measure.is_share() { interval(it, percent) } else { ratio_interval(it) };
    let (estimate, text, verdict) = match test.extent {
        Extent::All => (at_worst, show(at_worst), verdict(test, at_worst)),
        Extent::Median => {
            let median = Estimate::median_of(values())?;
            (median, show(median), verdict(test, median))
        }
        Extent::Share(least) => {
            let share = |counts: &dyn Fn(Estimate) -> bool| {
                values().filter(|&it| counts(it)).count() as f64 / points.len() as f64
            };
            let within = Estimate {
                value: share(&|it| verdict(test, Estimate::exact(it.value)) == Verdict::Reproduced),
                low: share(&|it| verdict(test, it) == Verdict::Reproduced),
                high: share(&|it| verdict(test, it) != Verdict::NotReproduced),
            };
            (within, interval(within, percent), between(within, least, 1.0))
        }
    };
    let (worst, moduli) = (Some(&*worst.support), points.len());
    Some(Reading {
        estimate: Some(estimate),
        text,
        verdict,
        worst,
        points,
        moduli,
        notes: Vec::new(),
    })
}

fn of_wins<'a>(
    run: &'a Run,
    test: &Test,
    selected: &[&'a Contest],
    (claimant, without): (&[Racer], &[Racer]),
    basis: Basis,
) -> Result<Reading<'a>, String> {
    let competes = |it: Racer| competes_in_advice(it) && !without.contains(&it);
    let is_claimant = |it: Racer| claimant.contains(&it);
    let decide = |contest| Decision::of(contest, competes, basis, &run.bootstrap);
    let decisions = Vec::from_iter(selected.iter().copied().filter_map(decide));
    if decisions.is_empty() {
        return Err("Nothing else was timed beside it.".into());
    }
    let lead = |&contest: &&'a Contest| {
        let own = contest.racers().find(|&it| is_claimant(it))?;
        let others = contest.racers().filter(|&it| competes(it) && !is_claimant(it));
        Some((contest, contest.over_fastest(others, own, &run.bootstrap)?.1))
    };
    let points = Vec::from_iter(selected.iter().filter_map(lead));
    let by_lead = |a: &&(_, Estimate), b: &&(_, Estimate)| a.1.value.total_cmp(&b.1.value);
    let worst = match test.bounds.at_least.or(test.bounds.above) {
        Some(_) => points.iter().min_by(by_lead),
        None => points.iter().max_by(by_lead),
    };
    let winners = || decisions.iter().filter_map(Decision::winner);
    let (won, decided) = (winners().filter(|&it| is_claimant(it)).count(), winners().count());
    let estimate = share_of_wins(decisions.iter(), is_claimant);
    let (text, verdict) =
        estimate.map_or(("none decided".into(), Verdict::Inconclusive), |share| {
            let text = if share.low == share.high {
                percent(share.value)
            } else {
                interval(share, percent)
            };
            (format!("{text} ({won}/{decided})"), verdict(test, share))
        });
    let omitted = Vec::from_iter(run.omitted_methods(test.track).filter(|&it| competes(it.into())));
    // More rivals can only lower a share, so one that is too low already fails.
    let is_too_low = estimate.is_some_and(|it| it.high < limits(test).0);
    if !omitted.is_empty() && !is_too_low {
        return Err(format!(
            "The run left out {}. Time them too, or list them under `without`.",
            list(omitted)
        ));
    }
    let notes = Vec::from_iter((decided < decisions.len()).then(|| {
        format!(
            "Undecided races: {} of {}. Where they can move a share, brackets hold the least and the most that it can become.",
            count(decisions.len() - decided),
            count(decisions.len())
        )
    }));
    let (worst, moduli) = (worst.map(|it| &*it.0.support), decisions.len());
    Ok(Reading { estimate, text, verdict, worst, points, moduli, notes })
}
