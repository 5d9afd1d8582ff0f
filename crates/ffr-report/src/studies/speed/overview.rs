//! The tables that sum up many measurements in a row.

use std::collections::BTreeSet;

use ffr_records::{Action, Alignment, Buffer, Length, Method, Operation};
use ffr_stats::median;

use super::leads::LEADS;
use super::tables::time;
use crate::document::{Table, medians_file};
use crate::format::{count, factor, list, or_absent, range};
use crate::run::jobs::{Measurement, SpeedUpsByJob, by_job};
use crate::run::peers::{caveats, peer_name};
use crate::run::{Run, WORKLOADS};

/// A page of the manual has room for no more, beside the jobs' names.
const MOST_RUNS: usize = 9;

pub fn jobs(run: &Run, all: &[Measurement]) -> Table {
    let caption = format!(
        "Our speed-up over the fastest other library, by kind of job. Above 1× we are faster. Each row sums up several operations and sizes, all timed on one core of {}.{}",
        run.record.host.cpu_name(),
        caveats(run)
    );
    let header = ["Job", "against", "median", "range", "we lead in"];
    let mut table = Table::new(caption, header).data([LEADS]);
    for (job, those) in by_job(all) {
        let values = || those.iter().map(|it| it.speed_up.value);
        let libraries = those.iter().map(|it| match it.peer.method() {
            Some(Method::BarrettGf2x) => "gf2x",
            Some(Method::NtlSqrmod) => Method::Ntl.label(),
            Some(Method::IsaLMul) => Method::IsaL.label(),
            Some(Method::GfCompleteClmul) => Method::GfComplete.label(),
            _ => it.peer.label(),
        });
        let ahead = those.iter().filter(|it| it.leads()).count();
        table.row([
            job.label().into(),
            list(BTreeSet::from_iter(libraries)),
            or_absent(median(values()).map(factor)),
            or_absent(range(values(), factor)),
            format!("{} of {}", count(ahead), count(those.len())),
        ]);
    }
    table
}

/// The same jobs in the panel's runs.
pub fn other_runs(all: &[SpeedUpsByJob]) -> Table {
    let caption = "The same jobs in other stored runs. Each cell has the median speed-up and, in brackets, the least. These runs timed earlier versions of the library, on fewer operations and sizes.";
    let runs = Vec::from_iter(all.iter().filter(|it| !it.speed_ups.is_empty()).take(MOST_RUNS));
    let header = ["Job"].into_iter().chain(runs.iter().map(|it| it.heading.as_str()));
    let mut table = Table::new(caption, header);
    for job in BTreeSet::from_iter(runs.iter().flat_map(|it| it.speed_ups.keys())) {
        let cell = |run: &&SpeedUpsByJob| {
            let values = run.speed_ups.get(job)?.iter().copied();
            let (middle, least) = (median(values.clone())?, values.reduce(f64::min)?);
            Some(format!("{} ({})", factor(middle), factor(least)))
        };
        table.row([job.label().into()].into_iter().chain(runs.iter().map(cell).map(or_absent)));
    }
    table
}

/// A row for each action, on all of its named moduli and lengths.
pub fn actions(run: &Run, all: &[Measurement]) -> Table {
    let caption = format!(
        "Each operation. The least and the greatest speed-up over the fastest peer, on the moduli and lengths that were timed.{}",
        caveats(run)
    );
    let header = ["Operation", "call", "degrees", "fastest peer", "speed-up"];
    let mut table = Table { verbatim: Some(1), ..Table::new(caption, header).data([LEADS]) };
    for &action in Action::ALL.iter().filter(|&&it| it != Action::Setup) {
        let is_shown = |it: &&Measurement| {
            it.contest.operation.action == action && it.contest.support.name.is_some()
        };
        let those = || all.iter().filter(is_shown);
        let Some(speed_ups) = range(those().map(|it| it.speed_up.value), factor) else { continue };
        let degrees = those().map(|it| it.contest.support.degree() as f64);
        let peers = BTreeSet::from_iter(those().map(|it| peer_name(it.peer, it.contest.operation)));
        let lengths = those().filter_map(|it| Some(it.contest.operation.buffer?.length));
        table.row([
            label(action, lengths.collect()),
            action.call().into(),
            or_absent(range(degrees, |degree| degree.to_string())),
            list(peers),
            speed_ups,
        ]);
    }
    table
}

/// As `CRC of 64 bytes to 1 MiB`.
fn label(action: Action, mut lengths: BTreeSet<Length>) -> String {
    if lengths.len() > 1 {
        lengths.remove(&Length::Mixed);
    }
    let (least, most) = (lengths.pop_first(), lengths.pop_last());
    let buffer = least.map(|length| Buffer::new(length, Alignment::Aligned));
    let label = Operation { action, buffer }.label();
    least.zip(most).map_or(label.clone(), |(least, most)| {
        label.replacen(&least.label(), &format!("{} to {}", least.label(), most.label()), 1)
    })
}

/// The C of `ffr generate c`, beside the library's two ways to reduce.
pub fn generated_c(run: &Run) -> Table {
    let caption = "One reduction by the generated C and by the library. Each ratio is the library's time over the C's, so above 1× the C is faster.";
    let header = ["Modulus", "generated C", "a Reducer", "ratio", "a field as a type", "ratio"];
    let mut table = Table::new(caption, header).data([medians_file(WORKLOADS)]);
    let contests = run.contests(WORKLOADS, Operation::of(Action::FixedReduce));
    for contest in contests.filter(|it| it.has(Method::GeneratedC)) {
        let ours = [Method::Slices, Method::Auto].into_iter().flat_map(|method| {
            let ratio = contest.ratio(method, Method::GeneratedC, &run.bootstrap);
            [time(contest, method), or_absent(ratio.map(|it| factor(it.value)))]
        });
        table.row(
            [contest.support.label(), time(contest, Method::GeneratedC)].into_iter().chain(ours),
        );
    }
    table
}
