//! A row's readings as a verdict: on one of the paper's claims, or on one of the user's.

use ffr_records::claims::row::{Extent, Measure, Published, Row, Test};
use ffr_records::claims::{Judgement, OwnJudgement, Stated, Verdict};

use super::reading::{self, Reading, excess, gravity};
use super::{Claim, Gap, degree_label, logic};
use crate::format::{self, ABSENT, list, percent};
use crate::run::{Basis, JUDGED, Run};

/// As `NTL, m = 512`.
pub fn label(test: &Test) -> String {
    let group = Some(test.group.clone()).filter(|it| !it.is_empty());
    list(group.into_iter().chain(test.degree.map(degree_label)))
}

fn quantity(row: &Row) -> String {
    let of_test = |test: &Test| {
        let operation = test.operation;
        let measure = match &test.measure {
            Measure::Ratio { time_of, over } => {
                format!("{operation} time of {time_of} over {over}")
            }
            Measure::Wins { racer, .. } => {
                format!("share of the {operation} races that {racer} wins")
            }
            Measure::ChainShare { racer } => {
                format!("share of its test that {racer} spends squaring")
            }
        };
        match test.extent {
            Extent::All => measure,
            Extent::Median => format!("median {measure}"),
            Extent::Share(_) => format!("share of the moduli with the {measure} in bounds"),
        }
    };
    let mut all = Vec::from_iter(row.tests.iter().map(of_test));
    all.dedup();
    row.quantity.clone().unwrap_or(all.join("; "))
}

/// The bounds in words. They are written from the row, so that the two cannot differ.
fn criterion(row: &Row) -> String {
    let of_test = |test: &Test| {
        let show = |it: f64| if test.measure.is_share() { percent(it) } else { it.to_string() };
        let bounds = test.bounds;
        let clauses = [
            bounds.above.map(|it| format!("above {}", show(it))),
            bounds.at_least.map(|it| format!("at least {}", show(it))),
            bounds.at_most.map(|it| format!("at most {}", show(it))),
            bounds
                .within_factor
                .map(|it| format!("within a factor of {it} of the published value")),
        ];
        let clauses = Vec::from_iter(clauses.into_iter().flatten()).join(" and ");
        match (test.extent, &test.measure) {
            (Extent::Median, _) => format!("{clauses} in the median"),
            (Extent::Share(share), _) => format!("{clauses} on {} of the moduli", percent(share)),
            (Extent::All, Measure::Ratio { .. }) if row.tests.len() == 1 => {
                format!("{clauses} on every modulus")
            }
            (Extent::All, _) => clauses,
        }
    };
    let tests = Vec::from_iter(row.tests.iter().map(|test| (of_test(test), label(test))));
    let alike = Vec::from_iter(tests.chunk_by(|a, b| a.0 == b.0));
    let clause = |same: &&[(String, String)]| match (alike.len(), same.len()) {
        _ if same[0].0.is_empty() => None,
        (1, 1) => Some(same[0].0.clone()),
        (1, _) => Some(format!("each is {}", same[0].0)),
        _ => Some(format!(
            "{} at {}",
            same[0].0,
            super::gap::places(same.iter().map(|it| it.1.as_str()))
        )),
    };
    let rising = row.rising.then(|| "each value is above the one before it".to_owned());
    Vec::from_iter(alike.iter().filter_map(clause).chain(rising)).join("; ")
}

fn published(test: &Test) -> String {
    match &test.published {
        None => ABSENT.into(),
        Some(Published::Number { text, .. }) => text.clone(),
        Some(it @ Published::Quotient(some, all)) if test.measure.is_share() => {
            format!("{} ({some}/{all})", percent(it.value()))
        }
        Some(it) => format::ratio(it.value()),
    }
}

/// The row's own notes, and then each one of its readings once.
fn notes(row: &Row, readings: &[Result<Reading, String>]) -> Vec<String> {
    let mut notes = row.notes.clone();
    for reading in readings {
        let own = reading.as_ref().map_or_else(std::slice::from_ref, |it| &it.notes);
        notes.extend(Vec::from_iter(own.iter().filter(|it| !notes.contains(it)).cloned()));
    }
    notes
}

pub fn of_the_paper(run: &Run, row: &Row) -> Judgement {
    let claim = |basis| {
        let readings = reading::of_row(run, row, basis);
        let mut claim = Claim::new(&row.id, &row.title, criterion(row))
            .of(&quantity(row))
            .stated_in(&row.source);
        claim.unit = row.tests.first().and_then(|test| test.unit(&[]));
        claim.notes = notes(row, &readings);
        for (test, reading) in row.tests.iter().zip(readings) {
            let reading = reading.ok();
            let both = reading.as_ref().and_then(|it| it.estimate).zip(test.published.as_ref());
            claim.part(label(test), published(test), reading.map(|it| (it.text, it.verdict)));
            let gap = both.map(|(ours, paper)| Gap::new(ours.value, paper.value(), test.more));
            claim.gap(&format!("the {}", quantity(row)), gap);
        }
        claim
    };
    // The probe cancels in a paired ratio, so only a race can go otherwise by the paper's rule.
    let has_race = row.tests.iter().any(|test| matches!(test.measure, Measure::Wins { .. }));
    claim(JUDGED).judge(run, has_race.then(|| claim(Basis::Recorded)))
}

pub fn of_the_user(run: &Run, row: &Row) -> OwnJudgement {
    let readings = reading::of_row(run, row, JUDGED);
    let verdict = logic::all(
        readings.iter().map(|it| it.as_ref().map_or(Verdict::NotMeasured, |it| it.verdict)),
    );
    let measured =
        row.tests.iter().zip(&readings).filter_map(|(test, it)| Some((test, it.as_ref().ok()?)));
    let measured = Vec::from_iter(measured.filter(|_| verdict != Verdict::NotMeasured));
    let excess =
        |(test, it): (&Test, &Reading)| it.estimate.map_or(1.0, |value| excess(test, value));
    let worst = measured.iter().copied().max_by(|&a, &b| {
        gravity(a.1.verdict).cmp(&gravity(b.1.verdict)).then(excess(a).total_cmp(&excess(b)))
    });
    let estimate = worst.and_then(|(_, it)| it.estimate);
    let is_sealed = run.own_claims.iter().any(|sealed| sealed.claims.contains(row));
    OwnJudgement {
        id: row.id.clone(),
        title: format::printable(&row.title),
        verdict: verdict.into(),
        stated: if is_sealed { Stated::Before } else { Stated::After },
        quantity: quantity(row),
        criterion: criterion(row),
        value: estimate.map(|it| it.value),
        low: estimate.map(|it| it.low),
        high: estimate.map(|it| it.high),
        text: worst.map_or(ABSENT.into(), |(_, it)| it.text.clone()),
        worst: worst.and_then(|(_, it)| Some(it.worst?.label())),
        moduli: worst.map_or(0, |(_, it)| it.moduli),
        notes: notes(row, &readings),
    }
}
