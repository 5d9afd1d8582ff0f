//! Sheets of the setup, online, Rabin and tuned studies. Times are on the basis that judges the run.

use ffr_records::{Method, Operation, Track};

use super::{Row, Sheet};
use crate::analysis::reuse::{Cost, REUSE_COUNTS};
use crate::analysis::{Analysis, Findings, yardstick};
use crate::files;
use crate::run::{self, Run, microbenchmark};

pub fn setup(findings: &Findings) -> Sheet {
    let (run, mut rows) = (findings.run, Vec::new());
    for &track in Track::ALL {
        for contest in run.contests(microbenchmark(track), Operation::Setup) {
            rows.extend(contest.series.iter().map(|(&method, series)| {
                Row::support(&contest.support)
                    .and(track)
                    .and(method)
                    .estimate(series.median(findings.basis))
                    .estimate(contest.ratio(method, Method::Ffr, &run.bootstrap))
                    .maybe(series.plan_bytes)
            }));
        }
    }
    Sheet::by_support(files::SETUP, "track method ns[] over_ffr[] plan_bytes", rows)
}

pub fn amortisation(findings: &Findings) -> Sheet {
    let mut rows = Vec::new();
    for &track in Track::ALL {
        for (reduce, setup) in findings.run.with_setup(microbenchmark(track)) {
            rows.extend(Cost::all(reduce, setup, findings.basis).into_iter().map(|cost| {
                let start = Row::support(&reduce.support).and(track).and(cost.method);
                REUSE_COUNTS.iter().fold(start, |row, &uses| row.number(cost.per_call(uses)))
            }));
        }
    }
    let counts = REUSE_COUNTS.map(|uses| format!("ns_per_call_at_{uses}")).join(" ");
    Sheet::by_support(files::AMORTISATION, &format!("track method {counts}"), rows)
}

pub fn online(analysis: &Analysis) -> Sheet {
    let rows = analysis.both().into_iter().flat_map(|findings| {
        findings.online.points.iter().map(|point| {
            let row = Row::support(point.support).and(findings.basis);
            row.estimate(point.steady).estimate(point.one_use)
        })
    });
    Sheet::by_support(files::ONLINE, "basis online_over_planned[] with_setup[]", rows)
}

pub fn rabin(findings: &Findings) -> Sheet {
    let (run, mut rows) = (findings.run, Vec::new());
    for &track in Track::ALL {
        for contest in run.contests(run::rabin(track), Operation::Rabin) {
            rows.extend(contest.series.iter().map(|(&method, series)| {
                Row::support(&contest.support)
                    .and(track)
                    .and(method)
                    .estimate(series.median(findings.basis))
                    .and(yardstick(track))
                    .estimate(contest.ratio(method, yardstick(track), &run.bootstrap))
                    .estimate(contest.chain_share(method, &run.bootstrap))
            }));
        }
    }
    Sheet::by_support(files::RABIN, "track method ns[] over ratio[] chain_share[]", rows)
}

pub fn speed_ups(analysis: &Analysis) -> Sheet {
    let rows = analysis.tuned_cells.iter().map(|cell| {
        [cell.over_peer, cell.behind_best].into_iter().fold(
            Row::support(cell.support),
            |row, pair| {
                row.maybe(pair.map(|(method, _)| method)).estimate(pair.map(|(_, ratio)| ratio))
            },
        )
    });
    Sheet::by_support(
        files::SPEED_UPS,
        "faster_peer peer_over_auto[] our_best auto_over_best[]",
        rows,
    )
}

pub fn targets(analysis: &Analysis) -> Sheet {
    let rows = analysis.targets.iter().map(|target| {
        Row::default()
            .text(&target.work)
            .maybe(target.degree)
            .text(&target.against)
            .and(target.goal)
            .estimate(target.reached)
            .and(target.status())
    });
    Sheet::new(files::TARGETS, "work degree against target reached[] status", rows)
}

pub fn moduli(analysis: &Analysis) -> Sheet {
    let rows = analysis.advice.iter().map(|advice| {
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
    Sheet::by_support(files::MODULI, columns, rows)
}

pub fn drift(run: &Run) -> Sheet {
    let rows = run.probe_spreads().into_iter().map(|(label, trials, spread)| {
        let numbers = [spread.p10, spread.median, spread.p90, spread.ratio()];
        numbers.into_iter().fold(Row::of(label).and(trials), Row::number)
    });
    Sheet::new(files::DRIFT, "unit trials p10_ns median_ns p90_ns p90_over_p10", rows)
}
