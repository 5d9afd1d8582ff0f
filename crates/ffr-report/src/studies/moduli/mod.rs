//! The answer for a user's own moduli.

mod analysis;

use anyhow::Result;
use ffr_figures::{Sheet, ranking};
use ffr_records::{Method, Operation, Track};

use crate::document::{
    Csv, Drawing, Place, Row, Section, Study, Table, medians_file, times_by_degree, times_note,
};
use crate::format::{count, duration, factor, interval, or_absent};
use crate::run::winners::Outcome;
use crate::run::{JUDGED, Run, microbenchmark};
use analysis::Advice;

pub use analysis::advice;

pub const STUDY: Study = Study {
    id: "moduli",
    title: "Your moduli",
    lead: "The portable track holds the paper's scalar methods. On the tuned track every method may use the CPU's vector and carry-less instructions.",
    fill,
};

const MODULI: &str = "derived/moduli.csv";

/// The most lines about a user's own moduli.
const ADVICE_LINES: usize = 24;
/// The most named moduli in one figure.
const MAX_MODULI: usize = 24;

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let all = advice(run);
    section.place = Place::BeforeClaims;
    section.data(data(&all))?;
    section.table(&table(&all));
    section.figure("moduli", || figure(run, Track::Portable))?;
    section.figure("tuned-moduli", || figure(run, Track::Tuned))?;
    if !all.is_empty() {
        section.latex_table("moduli", &table(&all));
        section.summary.push("Your moduli (K is the number of reductions):".into());
        section.summary.extend(all.iter().take(ADVICE_LINES).map(line));
    }
    if all.len() > ADVICE_LINES {
        section.summary.push(format!("  and {} more in {MODULI}", all.len() - ADVICE_LINES));
    }
    Ok(())
}

/// The fastest method, and why it is no clear winner if it is not.
fn fastest(advice: &Advice) -> String {
    let name = advice.decision.candidate.label();
    match advice.decision.outcome {
        Outcome::Unique => name.into(),
        outcome => format!("{name} ({outcome})"),
    }
}

fn table(all: &[Advice]) -> Table {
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
        let runner_up = advice.decision.runner_up;
        table.row([
            advice.support.label(),
            advice.track.to_string(),
            fastest(advice),
            duration(advice.call),
            or_absent(runner_up.map(|(method, _)| method.label())),
            or_absent(runner_up.map(|(_, lead)| interval(lead, factor))),
            or_absent(advice.setup.map(duration)),
            or_absent(advice.pays_from.map(count)),
            or_absent(advice.best_for_one_use.map(Method::label)),
        ]);
    }
    table
}

fn line(advice: &Advice) -> String {
    let (label, track) = (advice.support.label(), advice.track);
    let mut line = format!("  {label}, {track}: {}, {}", fastest(advice), duration(advice.call));
    if let Some((method, lead)) = advice.decision.runner_up {
        line += &format!(", {} as fast as {}", factor(lead.value), method.label());
    }
    if let Some(uses) = advice.pays_from {
        line += &format!("; its setup pays from K = {}", count(uses));
    }
    line
}

fn data(all: &[Advice]) -> Csv {
    let rows = all.iter().map(|advice| {
        let runner_up = advice.decision.runner_up;
        Row::support(advice.support)
            .and(advice.track)
            .and(advice.decision.candidate)
            .and(advice.decision.outcome)
            .number(advice.call)
            .maybe(runner_up.map(|(method, _)| method))
            .estimate(runner_up.map(|(_, lead)| lead))
            .number(advice.setup)
            .maybe(advice.pays_from)
            .maybe(advice.best_for_one_use)
    });
    let columns = "track fastest outcome ns runner_up lead[] setup_ns pays_from best_for_one_use";
    Csv::by_support(MODULI, columns, rows)
}

fn figure(run: &Run, track: Track) -> Result<Drawing> {
    let unit = microbenchmark(track);
    let all = run.contests(unit, Operation::Reduce);
    let mut named: Vec<_> = all.filter(|contest| contest.support.name.is_some()).collect();
    named.sort_by_key(|contest| contest.support.id);
    let rankings = Vec::from_iter(named.iter().take(MAX_MODULI).map(|contest| ranking::Ranking {
        name: contest.support.label(),
        detail: format!(
            "$m$ = {}, $h$ = {}",
            contest.support.degree(),
            contest.support.modulus.weight()
        ),
        times: times_by_degree(contest).map(|(method, _, time)| (method, time.into())).collect(),
    }));
    // The description keeps the names whole.
    let names = Vec::from_iter(rankings.iter().map(|it| it.name.as_str())).join("; ");
    let description = &format!("Each method's time on these moduli: {names}");
    let sheet = Sheet { title: "Methods on named moduli", description, keys: Vec::new() };
    let which = match named.len() {
        0..=MAX_MODULI => "each named modulus".into(),
        _ => format!("the first {MAX_MODULI} named moduli"),
    };
    Ok(Drawing {
        caption: format!("Every method on {which}, on the {track} track. {}", times_note(JUDGED)),
        data: vec![medians_file(unit)],
        has_data: !named.is_empty(),
        image: ranking::draw(sheet, &rankings)?,
    })
}
