//! How one contender fares against our methods on one track.

use ffr_records::contender::Contender;
use ffr_records::{Method, Operation, Stage, Track, Unit};

use crate::format::{self, count};
use crate::run::winners::{Decision, competes_in_map};
use crate::run::{Contest, JUDGED, Run, microbenchmark};
use crate::stats::{Estimate, median};

/// One operation on one support that the contender took on.
pub struct Heat<'a> {
    pub contest: &'a Contest,
    /// Among all, the contender included.
    pub decision: Decision,
    pub best_other: Method,
    /// That method's paired time over the contender's: above 1, the contender is the faster.
    pub ratio: Estimate,
}

impl Heat<'_> {
    pub fn is_won(&self) -> bool {
        self.decision.winner() == Some(Method::Contender)
    }
}

pub struct Race<'a> {
    pub run: &'a Run,
    pub index: usize,
    pub contender: &'a Contender,
    pub track: Track,
    pub heats: Vec<Heat<'a>>,
}

impl<'a> Race<'a> {
    pub fn all(run: &'a Run) -> Vec<Self> {
        let heat = |contest: &'a Contest| {
            let competes = |method| method == Method::Contender || competes_in_map(method);
            let others = contest.series.iter().filter(|(method, _)| competes_in_map(**method));
            let times = others.map(|(&method, series)| (method, series.median(JUDGED).value));
            let (best_other, _) = times.min_by(|a, b| a.1.total_cmp(&b.1))?;
            Some(Heat {
                contest,
                decision: Decision::of(contest, competes, JUDGED, &run.bootstrap)?,
                best_other,
                ratio: contest.ratio(best_other, Method::Contender, &run.bootstrap)?,
            })
        };
        let race = |(&(index, Unit { track, .. }), contests): (_, &'a Vec<Contest>)| {
            let heats = contests.iter().filter_map(heat).collect();
            Self { run, index, contender: &run.record.contenders[index], track, heats }
        };
        run.races
            .iter()
            .filter(|((_, unit), _)| unit.stage == Stage::Microbenchmark)
            .map(race)
            .collect()
    }

    pub fn heats_of(&self, operation: Operation) -> impl Iterator<Item = &Heat<'a>> {
        self.heats.iter().filter(move |heat| heat.contest.operation == operation)
    }

    /// Where it wins, as a sentence without its subject and its full stop.
    pub fn sentence(&self) -> String {
        let heats: Vec<_> = self.heats_of(Operation::Reduce).collect();
        let all = self.run.contests(microbenchmark(self.track), Operation::Reduce).count();
        let (all, track) = (count(all), self.track);
        let Some(best) = heats.iter().max_by(|a, b| a.ratio.value.total_cmp(&b.ratio.value)) else {
            return format!("applies to none of the {all} supports of the {track} track");
        };
        let won: Vec<_> = heats.iter().filter(|heat| heat.is_won()).collect();
        let start = format!(
            "applies to {} of the {all} supports of the {track} track, and wins",
            count(heats.len())
        );
        let Some(lead) = median(won.iter().map(|heat| heat.ratio.value)) else {
            let (speed, method) = (format::factor(best.ratio.value), best.best_other.label());
            let doubt = if best.ratio.value > 1.0 { ", which is too close to call" } else { "" };
            return format!("{start} none: at best it is {speed} as fast as {method}{doubt}");
        };
        let span = |of: fn(&ffr::Modulus) -> Option<usize>| {
            let values = won.iter().filter_map(|heat| of(&heat.contest.support.modulus));
            format::or_absent(format::range(values.map(|it| it as f64), |it| it.to_string()))
        };
        format!(
            "{start} {}, with m = {}, h = {} and Δmin = {}, by a median of {}",
            count(won.len()),
            span(|modulus| Some(modulus.degree())),
            span(|modulus| Some(modulus.weight())),
            span(ffr::Modulus::nearest_tap_distance),
            format::factor(lead)
        )
    }
}
