//! The paper's claims about Rabin's test.

use ffr_records::claims::Verdict;
use ffr_records::claims::criteria::RabinRatios;
use ffr_records::{Method, Operation, Track};

use super::RABIN;
use crate::claims::logic::{above_one, between, within_factor};
use crate::claims::{Claim, Gap, More, degree_label, judged};
use crate::format;
use crate::format::{interval, percent};
use crate::run::{Contest, Run, rabin};
use crate::stats::Estimate;

/// The portable track's test of the paper's modulus of this degree.
fn papers_rabin(run: &Run, degree: usize) -> Option<&Contest> {
    let taps = &run.criteria.claims.rabin.paper.get(&degree)?.taps;
    run.contests(rabin(Track::Portable), Operation::Rabin).find(|contest| {
        contest.support.degree() == degree && contest.support.modulus.taps() == taps
    })
}

/// Adds a part for each baseline and degree; `verdict` gets our ratio and the paper's.
fn over_baselines(run: &Run, claim: Claim, verdict: impl Fn(Estimate, f64) -> Verdict) -> Claim {
    let mut claim = claim
        .of("time over FFR")
        .stated_in("Figure 3, Section 7.6")
        .evidence(rabin(Track::Portable), &[RABIN]);
    for (name, is_ntl) in [("NTL", true), ("Barrett", false)] {
        for (&degree, &RabinRatios { ntl, barrett, .. }) in &run.criteria.claims.rabin.paper {
            let ratio = papers_rabin(run, degree).and_then(|contest| match is_ntl {
                true => contest.ratio(Method::Ntl, Method::Ffr, &run.bootstrap),
                false => contest.barrett_over_ffr(&run.bootstrap),
            });
            let paper = if is_ntl { ntl } else { barrett };
            let ours = judged(ratio, |ratio| verdict(ratio, paper));
            claim.part(format!("{name}, m = {degree}"), format!("{paper:.2}"), ours);
            claim.gap(
                "the baseline's time over FFR's",
                ratio.map(|it| Gap::new(it.value, paper, More::FavoursFfr)),
            );
        }
    }
    claim.notes.push("The moduli are those of the authors' artifact (junyu33/ExSuwako).".into());
    claim.notes.push(match run.record.tracks.portable.peers.ntl {
        Some(_) => "NTL is IterIrredTest, as in the paper.".into(),
        None => "NTL was not installed for the portable track.".into(),
    });
    claim
}

pub fn rabin_direction(run: &Run) -> Claim {
    let title = "FFR makes Rabin's test faster than NTL and Barrett";
    let criterion = "the interval of each baseline's time over FFR's lies above 1";
    over_baselines(run, Claim::new("rabin-direction", title, criterion), |ours, _| above_one(ours))
}

pub fn rabin_size(run: &Run) -> Claim {
    let factor = run.criteria.claims.rabin.factor;
    let criterion = format!("each ratio is within a factor of {factor} of the paper's");
    let claim = Claim::new("rabin-size", "The size of the gain in Rabin's test", criterion);
    over_baselines(run, claim, |ours, paper| within_factor(ours, paper, factor))
}

pub fn chain_share(run: &Run) -> Claim {
    let wanted = &run.criteria.claims.chain_share;
    let limits = wanted.iter().map(|(degree, it)| format!("{} at m = {degree}", percent(it.least)));
    let criterion = format!("at least {}", format::list(limits));
    let mut claim = Claim::new("chain-share", "The squaring chain dominates the test", criterion)
        .of("share of the time")
        .stated_in("Section 7.6")
        .evidence(rabin(Track::Portable), &[RABIN]);
    for (&degree, wanted) in wanted {
        let share =
            papers_rabin(run, degree).and_then(|it| it.chain_share(Method::Ffr, &run.bootstrap));
        let ours =
            share.map(|it| (interval(it, percent), between(it, wanted.least, f64::INFINITY)));
        claim.part(degree_label(degree), percent(wanted.paper), ours);
        claim.gap(
            "the chain's share",
            share.map(|it| Gap::new(it.value, wanted.paper, More::Neutral)),
        );
    }
    claim
}
