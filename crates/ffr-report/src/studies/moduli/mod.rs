//! The answer for a user's own moduli.

mod analysis;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use anyhow::Result;
use ffr_figures::{Sheet, ranking};
use ffr_records::{Operation, Racer, Track};

use crate::document::{
    Csv, Drawing, Page, Place, Row, Section, Study, Table, medians_file, times_by_degree,
    times_note,
};
use crate::format::{count, duration, factor, interval, list, or_absent};
use crate::run::winners::{Decision, Outcome, competes_in_advice};
use crate::run::{Basis, Contest, JUDGED, Run, microbenchmark, racers_of};
use analysis::Advice;

pub use analysis::advice;

pub const STUDY: Study = Study {
    id: "moduli",
    title: "Who won where",
    page: Page::Front,
    lead: "The portable track holds the scalar methods. On the tuned track every method may use the CPU's vector and carry-less instructions.",
    fill,
};

const MODULI: &str = "derived/moduli.csv";

/// A figure with more named moduli would not fit a page, so the rest go on in further ones.
const MODULI_IN_A_FIGURE: usize = 8;
const MOST_FIGURES: usize = 12;

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let all = advice(run);
    section.place = Place::BeforeClaims;
    section.data(data(&all))?;
    let is_study = section.conclusions.is_study();
    for &track in Track::ALL.iter().filter(|_| is_study) {
        let tally = tally(run, track);
        section
            .last_words
            .extend(tally.iter().map(|it| format!("Fastest on the {track} track: {it}")));
        section.finding(
            if track == Track::Portable { "Portable track" } else { "Tuned track" },
            tally,
        );
    }
    section.table("moduli", &table(&all));
    for (track, prefix) in [(Track::Portable, ""), (Track::Tuned, "tuned-")] {
        let mut named = Vec::from_iter(run.contests(microbenchmark(track), Operation::Reduce));
        named.retain(|contest| contest.support.name.is_some());
        named.sort_by_key(|contest| contest.support.id);
        let mut pages = named.chunks(MODULI_IN_A_FIGURE).take(MOST_FIGURES);
        section.figure(&format!("{prefix}moduli"), || {
            figure(track, pages.next().unwrap_or_default(), named.len())
        })?;
        for (page, number) in pages.zip(2..) {
            section
                .figure(&format!("{prefix}moduli-{number}"), || figure(track, page, named.len()))?;
        }
        let of_track = || all.iter().filter(|it| it.track == track);
        section.folded(
            &format!("{prefix}times"),
            &times("One reduction", track, of_track().map(|it| it.reduce)),
        );
        section.folded(
            &format!("{prefix}setup-times"),
            &times("Setup", track, of_track().filter_map(|it| it.setup)),
        );
    }
    if !all.is_empty() {
        section.latex_table("moduli", &table(&all));
    }
    // With claims to report, a run ends on those.
    let has_claims = section.conclusions.own_claims.is_some();
    section.last_words.extend(all.iter().filter(|_| !has_claims).map(line));
    section.summary.extend(all.iter().map(line));
    Ok(())
}

/// As `mine on 5, FFR on 2, undecided on 1`.
fn tally(run: &Run, track: Track) -> Option<String> {
    let contests = run.contests(microbenchmark(track), Operation::Reduce);
    let mut wins = BTreeMap::<_, usize>::new();
    for decision in
        contests.filter_map(|it| Decision::of(it, competes_in_advice, JUDGED, &run.bootstrap))
    {
        *wins.entry(decision.winner()).or_default() += 1;
    }
    let mut wins = Vec::from_iter(wins);
    wins.sort_by_key(|&(winner, won)| (winner.is_none(), Reverse(won)));
    let all: usize = wins.iter().map(|it| it.1).sum();
    let each = wins.iter().map(|(winner, won)| {
        format!("{} on {}", winner.map_or("undecided", Racer::label), count(won))
    });
    (all > 0).then(|| format!("{} ({} in all)", list(each), count(all)))
}

fn times<'a>(
    title: &str,
    track: Track,
    contests: impl Iterator<Item = &'a Contest> + Clone,
) -> Table {
    let racers = racers_of(contests.clone());
    let caption = format!("{title}, on the {track} track. {}", times_note(JUDGED));
    let header = ["Modulus"].into_iter().chain(racers.iter().map(|it| it.label()));
    let mut table = Table {
        verbatim: Some(0),
        ..Table::new(caption, header).data([medians_file(microbenchmark(track))])
    };
    for contest in contests {
        let time = |&racer| or_absent(contest.median(racer, JUDGED).map(|it| duration(it.value)));
        table.row([contest.support.label()].into_iter().chain(racers.iter().map(time)));
    }
    table
}

/// The fastest method, and why it is no clear winner if it is not.
fn fastest(advice: &Advice) -> String {
    let name = advice.decision.candidate.label();
    match advice.decision.outcome {
        Outcome::Unique => name.into(),
        outcome => format!("{name} ({outcome})"),
    }
}

pub fn table(all: &[Advice]) -> Table {
    let caption = format!(
        "The fastest reducer for each modulus. Judged by the paired rule; its lead is the runner-up's paired time over its own. From K reductions on, it is also the fastest with setup included. {}",
        times_note(JUDGED)
    );
    let header = [
        "Modulus",
        "Track",
        "Fastest",
        "Time",
        "Runner-up",
        "Lead",
        "Setup",
        "Pays from K",
        "Best used once",
    ];
    let mut table = Table { verbatim: Some(0), ..Table::new(caption, header).data([MODULI]) };
    for advice in all {
        let (runner_up, [call, setup]) = (advice.decision.runner_up, advice.times(JUDGED));
        table.row([
            advice.support.label(),
            advice.track.to_string(),
            fastest(advice),
            or_absent(call.map(duration)),
            or_absent(runner_up.map(|(method, _)| method.label())),
            or_absent(runner_up.map(|(_, lead)| interval(lead, factor))),
            or_absent(setup.map(duration)),
            or_absent(advice.pays_from.map(count)),
            or_absent(advice.best_for_one_use.map(Racer::label)),
        ]);
    }
    table
}

fn line(advice: &Advice) -> String {
    let (label, track) = (advice.support.label(), advice.track);
    let call = or_absent(advice.times(JUDGED)[0].map(duration));
    let mut line = format!("  {label}, {track}: {}, {call}", fastest(advice));
    if let Some((method, lead)) = advice.decision.runner_up {
        line += &format!(", {} as fast as {}", factor(lead.value), method.label());
    }
    if let Some(uses) = advice.pays_from {
        line += &format!("; its setup pays from K = {} reductions", count(uses));
    }
    line
}

fn data(all: &[Advice]) -> Csv {
    let rows = all.iter().map(|advice| {
        let runner_up = advice.decision.runner_up;
        let [[call, setup], [normalised_call, normalised_setup]] =
            [Basis::Recorded, Basis::Normalised].map(|it| advice.times(it));
        Row::support(advice.support)
            .and(advice.track)
            .racer(advice.decision.candidate)
            .and(advice.decision.outcome)
            .number(call)
            .number(normalised_call)
            .racer(runner_up.map(|(method, _)| method))
            .estimate(runner_up.map(|(_, lead)| lead))
            .number(setup)
            .number(normalised_setup)
            .maybe(advice.pays_from)
            .racer(advice.best_for_one_use)
    });
    let columns = "track fastest outcome ns normalised_ns runner_up lead[] setup_ns normalised_setup_ns pays_from best_for_one_use";
    Csv::by_support(MODULI, columns, rows)
}

/// `page` holds some of `all` named moduli.
fn figure(track: Track, page: &[&Contest], all: usize) -> Result<Drawing> {
    let rankings = Vec::from_iter(page.iter().map(|contest| ranking::Ranking {
        name: contest.support.label(),
        detail: format!(
            "$m$ = {}, $h$ = {}",
            contest.support.degree(),
            contest.support.modulus.weight()
        ),
        times: times_by_degree(contest).map(|(method, _, time)| (method, time)).collect(),
    }));
    // The description keeps the names whole.
    let names = Vec::from_iter(rankings.iter().map(|it| it.name.as_str())).join("; ");
    let description = &format!("Each method's time on these moduli: {names}");
    let sheet = Sheet { title: "Methods on named moduli", description, keys: Vec::new() };
    let which = match page.len() {
        some if some < all => format!("{some} of the {all} named moduli"),
        _ => "each named modulus".into(),
    };
    Ok(Drawing {
        caption: format!("Every method on {which}, on the {track} track. {}", times_note(JUDGED)),
        data: vec![medians_file(microbenchmark(track))],
        has_data: !page.is_empty(),
        image: ranking::draw(sheet, &rankings)?,
    })
}
