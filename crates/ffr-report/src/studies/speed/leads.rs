//! The headline: how many measurements lead the fastest peer, and which do not.

use crate::document::{Csv, Row, Table};
use crate::format::{count, factor, interval};
use crate::run::jobs::{Job, Measurement};
use crate::run::peers::{caveats, peer_name};
use crate::run::{Contest, Run};

pub const LEADS: &str = "derived/leads.csv";

fn status(measurement: &Measurement) -> &'static str {
    match measurement.speed_up.high < 1.0 {
        _ if measurement.leads() => "ahead",
        true => "behind",
        false => "level",
    }
}

/// The paper's grid is counted apart, since its many cells would drown the rest.
pub fn sentence(all: &[Measurement]) -> Option<String> {
    let clause = |is_on_grid: bool, what: &str| {
        let those = Vec::from_iter(all.iter().filter(|it| (it.job == Job::Grid) == is_on_grid));
        let [ahead, level, behind] = ["ahead", "level", "behind"]
            .map(|wanted| count(those.iter().filter(|it| status(it) == wanted).count()));
        let all = count(those.len());
        (!those.is_empty())
            .then(|| format!("{ahead} of {all} {what} (level in {level}, behind in {behind})"))
    };
    let clauses = [
        clause(false, "measurements of the library's operations"),
        clause(true, "reductions on the grid"),
    ];
    let clauses = Vec::from_iter(clauses.into_iter().flatten());
    (!clauses.is_empty()).then(|| format!("we lead in {}", clauses.join(", and in ")))
}

/// The worst come first.
pub fn not_ahead(run: &Run, all: &[Measurement]) -> Table {
    let caption = format!(
        "Where we do not lead the fastest peer. A measurement is one operation on one modulus. It leads if the whole interval of the speed-up lies above 1, and is level if the interval holds 1.{}",
        caveats(run)
    );
    let header = ["Operation", "Modulus", "Fastest peer", "Speed-up", "We are"];
    let mut table = Table { verbatim: Some(1), ..Table::new(caption, header).data([LEADS]) };
    let mut others = Vec::from_iter(all.iter().filter(|it| !it.leads()));
    others.sort_by(|a, b| a.speed_up.value.total_cmp(&b.speed_up.value));
    for it in others {
        let Contest { support, operation, .. } = it.contest;
        let peer = peer_name(it.peer, *operation);
        table.row([
            operation.label(),
            support.label(),
            peer,
            interval(it.speed_up, factor),
            status(it).into(),
        ]);
    }
    table
}

pub fn data(all: &[Measurement]) -> Csv {
    let row = |it: &Measurement| {
        let start = Row::support(&it.contest.support).and(it.contest.operation).and(it.peer);
        start.estimate(it.speed_up).and(status(it))
    };
    Csv::by_support(LEADS, "operation fastest_peer speed_up[] status", all.iter().map(row))
}
