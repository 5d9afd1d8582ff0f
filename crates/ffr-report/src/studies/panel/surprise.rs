//! Whether a run's verdicts and ratios are those that the panel leads one to expect.

use ffr_records::claims::{Expectation, Judgement, Verdict};
use ffr_records::panel::Column;

use super::barrett;
use crate::claims::expectation::{is_always_missed, like_columns, like_runs, with_gf2x};
use crate::claims::is_timed;
use crate::format::list;
use crate::run::Run;

/// Of `own`, the column of `run`. None if the run has no panel, or no timed verdict.
pub fn sentence(run: &Run, claims: &[Judgement], own: &Column) -> Option<String> {
    claims.iter().find(|it| is_timed(it) && it.verdict != Verdict::NotMeasured)?;
    run.panel.first()?;
    let like = Vec::from_iter(like_columns(run));
    let mut runs = like_runs(run, like.len());
    if like.is_empty() {
        let whose = if own.stand_ins.is_empty() { "" } else { "of such stand-ins " };
        let kind = with_gf2x(run.kind_of_gf2x());
        return Some(format!(
            "this run is the first of its kind, since the panel has none {whose}{kind}"
        ));
    } else if !own.stand_ins.is_empty() {
        // They share their roles, but may be anyone's code.
        runs += &format!(" ({})", list(like.iter().map(|it| &it.name)));
    }
    let surprise = |claim: &Judgement| match (&claim.miss, claim.verdict) {
        (Some(miss), _) if miss.expectation == Expectation::Surprise => {
            Some(format!("it misses \"{}\"", claim.title))
        }
        (_, Verdict::Reproduced) if is_always_missed(run, &claim.id) => {
            Some(format!("it meets \"{}\"", claim.title))
        }
        _ => None,
    };
    let far = far_ratios(own, &like, run.criteria.claims.barrett_ratio.factor);
    let surprises = Vec::from_iter(claims.iter().filter_map(surprise).chain(far));
    Some(match (&surprises[..], &own.cautions[..]) {
        ([], []) => {
            format!("this run is as expected, since no verdict contradicts the panel's {runs}")
        }
        ([], cautions) => format!(
            "no verdict contradicts the panel's {runs}, but this run is in doubt: {}",
            list(cautions)
        ),
        _ => format!(
            "this run is a surprise: unlike the panel's {runs}, {}",
            surprises.join(", and ")
        ),
    })
}

/// A verdict that misses in every like run cannot show that this one misses by far more.
fn far_ratios(own: &Column, like: &[&Column], factor: f64) -> Option<String> {
    let is_far = |&(degree, &ratio): &(&usize, &f64)| {
        let others = Vec::from_iter(like.iter().filter_map(|it| barrett(it)?.reduce.get(degree)));
        let is_near = |&&other: &&f64| (other / factor..=other * factor).contains(&ratio);
        !others.is_empty() && !others.iter().any(is_near)
    };
    let degrees = Vec::from_iter(barrett(own)?.reduce.iter().filter(is_far).map(|it| it.0));
    (!degrees.is_empty()).then(|| {
        format!(
            "Barrett's time over FFR's is more than a factor of {factor} from theirs at m = {}",
            list(degrees)
        )
    })
}
