//! Tables about the tuned track's speed.

use ffr_records::{Method, Operation, Racer, Track};
use ffr_stats::Estimate;

use super::analysis::{Speeds, TunedCell, worst};
use super::targets::{Status, Target, has_wide_clmul};
use super::{SPEED_UPS, TARGETS};
use crate::document::{Table, medians_file, times_note};
use crate::format;
use crate::format::{ABSENT, count, duration, factor, interval, or_absent, percent};
use crate::run::peers::{caveats, over_fastest_peer, peer_name};
use crate::run::{Contest, JUDGED, Run, WORKLOADS, microbenchmark, rabin};

/// The most cells in a list of the worst ones.
const WORST_CELLS: usize = 10;

pub fn time(contest: &Contest, method: impl Into<Racer>) -> String {
    or_absent(contest.median(method, JUDGED).map(|time| duration(time.value)))
}

/// The fastest peer's name, its time, and our speed-up over it.
fn against_fastest(run: &Run, contest: &Contest) -> [String; 3] {
    let Some((peer, gain)) = over_fastest_peer(run, contest) else {
        return [ABSENT; 3].map(String::from);
    };
    [peer_name(peer, contest.operation), time(contest, peer), interval(gain, factor)]
}

pub fn headline(speeds: &Speeds) -> Table {
    let run = speeds.run;
    let caption = format!(
        "This library against the fastest peer. One reduction at (h, Δmin) = (9, 1) on the tuned track, the least speed-up on any support of that degree where a peer was timed, and a complete irreducibility test against the faster of NTL's two. Speed-ups are paired ratios. {}{}",
        times_note(JUDGED),
        caveats(run)
    );
    let header = [
        "degree m",
        "this library",
        "fastest peer",
        "speed-up",
        "least speed-up",
        "in Rabin's test",
    ];
    let units = [microbenchmark(Track::Tuned), rabin(Track::Tuned)];
    let data = units.map(medians_file).into_iter().chain([SPEED_UPS.into()]);
    let mut table = Table::new(caption, header).data(data);
    for contest in run.contests(units[0], Operation::Reduce).filter(|it| it.support.is_tabulated())
    {
        let degree = contest.support.degree();
        let reduce = over_fastest_peer(run, contest);
        let worst = worst(speeds.cells.iter().filter(|it| it.support.degree() == degree));
        let rabin = (run.contests(units[1], Operation::Rabin))
            .find(|it| it.support.degree() == degree)
            .and_then(|it| over_fastest_peer(run, it));
        let named = |text, peer, operation| format!("{text} ({})", peer_name(peer, operation));
        table.row([
            degree.to_string(),
            time(contest, Method::Auto),
            or_absent(reduce.map(|(peer, _)| format!("{}, {}", peer.label(), time(contest, peer)))),
            or_absent(reduce.map(|(_, gain)| factor(gain.value))),
            or_absent(worst.map(|(_, _, gain)| factor(gain))),
            or_absent(rabin.map(|(peer, gain)| named(factor(gain.value), peer, Operation::Rabin))),
        ]);
    }
    table
}

pub fn targets(run: &Run, targets: &[Target]) -> Table {
    let class = if has_wide_clmul(run) { "with" } else { "not known to have" };
    let caption = format!(
        "Speed targets. These are this project's aims for the automatic choice, not claims of the paper. We set them with earlier measurements in hand, and one below 1× is met even where we are slower than the peer. Targets depend on the CPU, and these are for one {class} 512-bit carry-less multiplication. Each is against the fastest peer that was timed, or our own best other method, which is named. A target is met when its whole 95% interval reaches it, and does not count against a peer without carry-less multiplication. Where a row covers many moduli, its interval allows each of them to lie anywhere in its own.{}",
        caveats(run)
    );
    let header = ["Work", "m", "Against", "Target", "Reached", "Status"];
    let mut table = Table::new(caption, header).data([TARGETS]);
    table.status = 5..6;
    for target in targets {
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

/// The rows of `targets` that are not met, for the manual.
pub fn unmet(targets: &Table, tally: Option<&str>) -> Table {
    let caption = format!(
        "This project's speed targets: {}. A target is met when its whole 95% interval reaches it, so one below 1× can be met and still be a loss. These are the others.",
        or_absent(tally)
    );
    let mut table = Table { caption, ..targets.clone() };
    table.rows.retain(|row| row[targets.status.start] != Status::Met.to_string());
    table
}

/// The cells for which `of` gives a comparison, by increasing ratio.
fn ranked<'a>(
    cells: &'a [TunedCell],
    of: fn(&TunedCell) -> Option<(Racer, Estimate)>,
) -> Vec<(String, Racer, Estimate)> {
    let row = |cell: &'a TunedCell| of(cell).map(|(by, ratio)| (cell.support.label(), by, ratio));
    let mut rows: Vec<_> = cells.iter().filter_map(row).collect();
    rows.sort_by(|a, b| a.2.value.total_cmp(&b.2.value));
    rows
}

fn worst_cells(
    caption: String,
    header: [&str; 3],
    rows: impl Iterator<Item = (String, Racer, Estimate)>,
) -> Table {
    let mut table = Table { verbatim: Some(0), ..Table::new(caption, header).data([SPEED_UPS]) };
    for (support, method, ratio) in rows {
        table.row([support, method.label().into(), interval(ratio, factor)]);
    }
    table
}

/// Every support lost to a peer, and the narrowest wins.
pub fn closest_to_peers(speeds: &Speeds) -> Table {
    let rows = ranked(&speeds.cells, |cell| cell.over_peer);
    let lost = rows.iter().filter(|row| row.2.value < 1.0).count();
    let caption = format!(
        "Closest to a peer. The supports where the automatic choice gains least over the fastest peer. It is slower on {} of {}.{}",
        count(lost),
        count(rows.len()),
        caveats(speeds.run)
    );
    let shown = rows.into_iter().take(lost.clamp(WORST_CELLS, 4 * WORST_CELLS));
    worst_cells(caption, ["Support", "Fastest peer", "Our speed-up"], shown)
}

pub fn missed_choices(speeds: &Speeds) -> Table {
    let within = speeds.run.targets.automatic_choice.within;
    let mut rows = ranked(&speeds.cells, |cell| cell.behind_best);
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

pub fn growth(run: &Run) -> Table {
    let caption = format!(
        "Time and memory by degree. The automatic choice at (h, Δmin) = (9, 1). Memory is the heap of a plan and its workspace. The peer is the fastest that this stage timed. {}{}",
        times_note(JUDGED),
        caveats(run)
    );
    let header = ["m", "reduce", "per word", "setup", "memory", "peer", "its time", "speed-up"];
    let mut table = Table::new(caption, header).data([medians_file(WORKLOADS)]);
    for (reduce, setup) in run.with_setup(WORKLOADS).filter(|(it, _)| it.support.is_tabulated()) {
        let words = reduce.support.modulus.words() as f64;
        let call = reduce.median(Method::Auto, JUDGED);
        let memory = setup.get(Method::Auto).and_then(|series| series.plan_bytes);
        let ours = [
            count(reduce.support.degree()),
            time(reduce, Method::Auto),
            or_absent(call.map(|call| duration(call.value / words))),
            time(setup, Method::Auto),
            or_absent(memory.map(format::bytes)),
        ];
        table.row(ours.into_iter().chain(against_fastest(run, reduce)));
    }
    table
}

/// The workloads on named moduli, whether or not a target covers them.
pub fn workloads(run: &Run) -> Table {
    let caption = format!(
        "The library's other operations. The peer is the fastest that this stage timed. {}{}",
        times_note(JUDGED),
        caveats(run)
    );
    let header = ["Modulus", "Operation", "this library", "peer", "its time", "speed-up"];
    let mut table = Table::new(caption, header).data([medians_file(WORKLOADS)]);
    table.verbatim = Some(0);
    let all = run.timings.get(&WORKLOADS).into_iter().flatten();
    let mut named: Vec<_> = all.filter(|contest| contest.support.name.is_some()).collect();
    named.sort_by_key(|contest| contest.operation);
    for contest in named {
        let ours =
            [contest.support.label(), contest.operation.label(), time(contest, Method::Auto)];
        table.row(ours.into_iter().chain(against_fastest(run, contest)));
    }
    table
}
