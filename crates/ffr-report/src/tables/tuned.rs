//! Tables about the tuned track's speed.

use ffr_records::{Method, Operation, Track};

use super::times_note;
use crate::analysis::tuned::TunedCell;
use crate::analysis::{Analysis, Findings};
use crate::files;
use crate::format::{self, count, duration, factor, interval, or_absent, percent};
use crate::markup::Table;
use crate::run::{self, Contest, Run, WORKLOADS, microbenchmark};
use crate::stats::Estimate;

/// The most cells in a list of the worst ones.
const WORST_CELLS: usize = 10;

/// NTL's name, which says so where its build makes it an easy opponent.
pub fn ntl_name(run: &Run) -> &'static str {
    match &run.record.tracks.tuned.peers.ntl {
        Some(ntl) if !ntl.carryless => "generic NTL",
        _ => "NTL",
    }
}

fn time(findings: &Findings, contest: &Contest, method: Method) -> String {
    or_absent(contest.median(method, findings.basis).map(|time| duration(time.value)))
}

fn over_ntl(run: &Run, contest: &Contest) -> Option<Estimate> {
    contest.ratio(Method::Ntl, Method::Auto, &run.bootstrap)
}

/// The README's table.
pub fn headline(findings: &Findings) -> Table {
    let (run, ntl) = (findings.run, ntl_name(findings.run));
    let caption = format!(
        "This library against NTL. One reduction at (h, Δmin) = (9, 1) on the tuned track, and a complete irreducibility test of the same degree. Speed-ups are paired ratios. {}",
        times_note(findings.basis)
    );
    let header = ["degree m", "scalar FFR", ntl, "this library"].map(String::from).into_iter();
    let gains = [format!("speed-up over {ntl}"), "in an irreducibility test".into()];
    let units = [microbenchmark(Track::Tuned), run::rabin(Track::Tuned)];
    let mut table = Table::new(caption, header.chain(gains)).data(units.map(files::medians));
    for contest in run.contests(units[0], Operation::Reduce).filter(|it| it.support.is_tabulated())
    {
        let degree = contest.support.degree();
        let rabin =
            run.contests(units[1], Operation::Rabin).find(|it| it.support.degree() == degree);
        let times = [Method::Ffr, Method::Ntl, Method::Auto].map(|it| time(findings, contest, it));
        let gains = [Some(contest), rabin].map(|it| {
            or_absent(it.and_then(|it| over_ntl(run, it)).map(|gain| factor(gain.value)))
        });
        table.row([degree.to_string()].into_iter().chain(times).chain(gains));
    }
    table
}

pub fn targets(analysis: &Analysis) -> Table {
    let mut table = Table::new(
        "Speed targets. These are this project's aims for the automatic choice, not claims of the paper. A target is met when its whole 95% interval reaches it, and does not count against a peer without carry-less multiplication. The rows over many supports combine their worst and their best interval ends.",
        ["Work", "m", "Against", "Target", "Reached", "Status"],
    )
    .data([files::TARGETS]);
    table.status = Some(5);
    for target in &analysis.targets {
        let (goal, show): (_, fn(f64) -> String) = match target.is_share {
            true => (percent(target.goal), percent),
            false => (format!("{}×", target.goal), factor),
        };
        table.row([
            target.work.clone(),
            or_absent(target.degree),
            target.against.clone(),
            goal,
            or_absent(target.reached.map(|reached| interval(reached, show))),
            target.status().to_string(),
        ]);
    }
    table
}

/// The cells for which `of` gives a comparison, by increasing ratio.
fn ranked<'a>(
    cells: &'a [TunedCell],
    of: fn(&TunedCell) -> Option<(Method, Estimate)>,
) -> Vec<(String, Method, Estimate)> {
    let row = |cell: &'a TunedCell| of(cell).map(|(by, ratio)| (cell.support.label(), by, ratio));
    let mut rows: Vec<_> = cells.iter().filter_map(row).collect();
    rows.sort_by(|a, b| a.2.value.total_cmp(&b.2.value));
    rows
}

fn worst_cells(
    caption: String,
    header: [&str; 3],
    rows: impl Iterator<Item = (String, Method, Estimate)>,
) -> Table {
    let mut table =
        Table { verbatim: Some(0), ..Table::new(caption, header).data([files::SPEED_UPS]) };
    for (support, method, ratio) in rows {
        table.row([support, format::method(method).into(), interval(ratio, factor)]);
    }
    table
}

/// Every support lost to a peer, and the narrowest wins.
pub fn closest_to_peers(analysis: &Analysis) -> Table {
    let rows = ranked(&analysis.tuned_cells, |cell| cell.over_peer);
    let lost = rows.iter().filter(|row| row.2.value < 1.0).count();
    let caption = format!(
        "Closest to a peer. The supports where the automatic choice gains least over the faster peer. It is slower on {} of {}.",
        count(lost),
        count(rows.len())
    );
    let shown = rows.into_iter().take(lost.clamp(WORST_CELLS, 4 * WORST_CELLS));
    worst_cells(caption, ["Support", "Faster peer", "Our speed-up"], shown)
}

pub fn missed_choices(analysis: &Analysis) -> Table {
    let within = analysis.run.criteria.targets.automatic_choice.within;
    let mut rows = ranked(&analysis.tuned_cells, |cell| cell.behind_best);
    let all = rows.len();
    rows.retain(|row| row.2.value > within);
    let caption = format!(
        "Missed choices. The supports where the automatic choice takes more than {within} times as long as our best method: {} of {}, worst first.",
        count(rows.len()),
        count(all)
    );
    let header = ["Support", "Our best method", "Automatic/best"];
    worst_cells(caption, header, rows.into_iter().rev()).truncated(WORST_CELLS)
}

pub fn growth(findings: &Findings) -> Table {
    let (run, ntl) = (findings.run, ntl_name(findings.run));
    let caption = format!(
        "Time and memory by degree. The automatic choice at (h, Δmin) = (9, 1). Memory is the heap of a plan and its workspace. {}",
        times_note(findings.basis)
    );
    let header = ["m", "reduce", "per word", "setup", "memory", ntl, "speed-up"];
    let mut table = Table::new(caption, header).data([files::medians(WORKLOADS)]);
    for (reduce, setup) in run.with_setup(WORKLOADS).filter(|(it, _)| it.support.is_tabulated()) {
        let words = reduce.support.modulus.words() as f64;
        let call = reduce.median(Method::Auto, findings.basis);
        let memory = setup.series.get(&Method::Auto).and_then(|series| series.plan_bytes);
        table.row([
            count(reduce.support.degree()),
            time(findings, reduce, Method::Auto),
            or_absent(call.map(|call| duration(call.value / words))),
            time(findings, setup, Method::Auto),
            or_absent(memory.map(format::bytes)),
            time(findings, reduce, Method::Ntl),
            or_absent(over_ntl(run, reduce).map(|gain| interval(gain, factor))),
        ]);
    }
    table
}

/// The workloads on named moduli, whether or not a target covers them.
pub fn workloads(findings: &Findings) -> Table {
    let run = findings.run;
    let caption = format!("The library's other operations. {}", times_note(findings.basis));
    let header = ["Modulus", "Operation", "this library", ntl_name(run), "speed-up"];
    let mut table = Table::new(caption, header).data([files::medians(WORKLOADS)]);
    table.verbatim = Some(0);
    let all = run.timings.get(&WORKLOADS).into_iter().flatten();
    let mut named: Vec<_> = all.filter(|contest| contest.support.name.is_some()).collect();
    named.sort_by_key(|contest| contest.operation);
    for contest in named {
        table.row([
            contest.support.label(),
            contest.operation.to_string(),
            time(findings, contest, Method::Auto),
            time(findings, contest, Method::Ntl),
            or_absent(over_ntl(run, contest).map(|gain| interval(gain, factor))),
        ]);
    }
    table
}
