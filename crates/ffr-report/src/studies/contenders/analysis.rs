//! How one contender fares against the methods and the other contenders on one track.

use ffr_records::{Operation, Racer, Track};
use ffr_stats::{Estimate, median};

use crate::format::{self, count};
use crate::run::winners::{Decision, competes_in_advice};
use crate::run::{Contest, JUDGED, Run, microbenchmark};

/// One operation on one support that the contender took on.
pub struct Heat<'a> {
    pub contest: &'a Contest,
    /// Among all, the contender included.
    pub decision: Decision,
    pub best_other: Racer,
    /// That method's paired time over the contender's: above 1, the contender is the faster.
    pub ratio: Estimate,
}

pub struct Race<'a> {
    pub run: &'a Run,
    pub index: usize,
    pub racer: Racer,
    pub track: Track,
    pub heats: Vec<Heat<'a>>,
}

impl<'a> Race<'a> {
    pub fn all(run: &'a Run) -> Vec<Self> {
        let mut races = Vec::new();
        for (index, &racer) in run.contenders.iter().enumerate() {
            let heat = |contest: &'a Contest| {
                let others = contest.racers().filter(|&it| it != racer && competes_in_advice(it));
                let (best_other, ratio) = contest.over_fastest(others, racer, &run.bootstrap)?;
                let decision = Decision::of(contest, competes_in_advice, JUDGED, &run.bootstrap)?;
                Some(Heat { contest, decision, best_other, ratio })
            };
            for &track in Track::ALL
                .iter()
                .filter(|&&it| racer.runs_in(microbenchmark(it), Operation::Reduce))
            {
                let contests = run.timings.get(&microbenchmark(track));
                let heats = contests.map(|it| it.iter().filter_map(heat).collect());
                races.extend(heats.map(|heats| Self { run, index, racer, track, heats }));
            }
        }
        races
    }

    pub fn heats_of(&self, operation: Operation) -> impl Iterator<Item = &Heat<'a>> {
        self.heats.iter().filter(move |heat| heat.contest.operation == operation)
    }

    /// Where it wins, as a sentence without its full stop.
    pub fn sentence(&self) -> String {
        let heats: Vec<_> = self.heats_of(Operation::Reduce).collect();
        let all = self.run.contests(microbenchmark(self.track), Operation::Reduce).count();
        let (name, all, track) = (self.racer, count(all), self.track);
        let Some(best) = heats.iter().max_by(|a, b| a.ratio.value.total_cmp(&b.ratio.value)) else {
            return format!("{name} applies to none of the {all} moduli of the {track} track");
        };
        let won: Vec<_> =
            heats.iter().filter(|heat| heat.decision.winner() == Some(self.racer)).collect();
        let start = format!(
            "{name} applies to {} of the {all} moduli of the {track} track, and wins",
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
