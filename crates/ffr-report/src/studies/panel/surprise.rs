//! Whether a run's verdicts are those that the panel leads one to expect.

use ffr_records::claims::{Expectation, Judgement, Verdict};

use crate::claims::expectation::{is_always_missed, like_columns, like_runs, with_gf2x};
use crate::claims::is_timed;
use crate::run::Run;

/// None if the run has no panel, or no timed verdict.
pub fn sentence(run: &Run, claims: &[Judgement]) -> Option<String> {
    claims.iter().find(|it| is_timed(it) && it.verdict != Verdict::NotMeasured)?;
    run.panel.first()?;
    let like = like_columns(run).count();
    if like == 0 {
        let kind = with_gf2x(run.kind_of_gf2x());
        return Some(format!("this run is the first of its kind, since the panel has none {kind}"));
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
    let (surprises, runs) =
        (Vec::from_iter(claims.iter().filter_map(surprise)), like_runs(run, like));
    Some(match surprises[..] {
        [] => format!("this run is as expected, since no verdict contradicts the panel's {runs}"),
        _ => format!(
            "this run is a surprise: unlike the panel's {runs}, {}",
            surprises.join(", and ")
        ),
    })
}
