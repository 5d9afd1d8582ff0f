//! Each contender against each method and each other contender.

use ffr_records::{Operation, Racer, Track, Unit};
use ffr_stats::Estimate;

use crate::document::{Csv, Row, Table};
use crate::format::{self, count, or_absent, ratio_interval};
use crate::run::{Contest, Run, microbenchmark};

const PAIRS: &str = "derived/contender-pairs.csv";

/// The paired time of `other` over that of `contender`, wherever both were timed.
fn ratios(
    run: &Run,
    unit: Unit,
    contender: Racer,
    other: Racer,
) -> impl Iterator<Item = (&Contest, Estimate)> {
    let contests = run.timings.get(&unit).into_iter().flatten();
    contests.filter_map(move |it| Some((it, it.ratio(other, contender, &run.bootstrap)?)))
}

fn pairs(run: &Run) -> impl Iterator<Item = (Racer, Racer)> {
    let with_each = |&contender| Racer::all(&run.contenders).map(move |other| (contender, other));
    run.contenders.iter().flat_map(with_each).filter(|(contender, other)| contender != other)
}

pub fn data(run: &Run) -> Csv {
    let mut rows = Vec::new();
    for (&unit, (contender, other)) in
        run.timings.keys().flat_map(|unit| pairs(run).map(move |it| (unit, it)))
    {
        rows.extend(ratios(run, unit, contender, other).map(|(contest, ratio)| {
            let start = Row::support(&contest.support)
                .and(unit.stage)
                .and(unit.track)
                .and(contest.operation);
            start.racer(contender).racer(other).estimate(ratio)
        }));
    }
    Csv::by_support(PAIRS, "stage track operation contender other other_over_contender[]", rows)
}

pub fn table(run: &Run) -> Table {
    let caption = "Each contender against each other method. The other's paired time over the contender's in one reduction, on the moduli where both were timed; above 1, the contender is the faster.";
    let header = ["Contender", "Track", "Other", "moduli", "median ratio", "range"];
    let mut table = Table::new(caption, header).data([PAIRS]);
    for (&track, (contender, other)) in
        Track::ALL.iter().flat_map(|track| pairs(run).map(move |it| (track, it)))
    {
        let all = ratios(run, microbenchmark(track), contender, other);
        let all =
            Vec::from_iter(all.filter(|it| it.0.operation == Operation::Reduce).map(|it| it.1));
        let Some(median) = Estimate::median_of(all.iter().copied()) else { continue };
        let range = or_absent(format::range(all.iter().map(|it| it.value), format::significant));
        table.row([
            contender.to_string(),
            track.to_string(),
            other.label().into(),
            count(all.len()),
            ratio_interval(median),
            range,
        ]);
    }
    table
}
