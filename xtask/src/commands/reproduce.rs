//! `reproduce`, the single stages and `merge`: the commands that add raw data to a run.

use anyhow::{Result, ensure};
use ffr_records::{Shard, Stage, Track, Unit};

use super::{sealed, status};
use crate::cli::{Executor, Measuring, Merge, Reproduce};
use crate::console::roughly;
use crate::contender::Origin;
use crate::measure::local::{self, Bench};
use crate::measure::{Order, cluster, estimate, merge};
use crate::mismatch::listed;
use crate::run::{Guard, Run, Seal};
use crate::tools::project;
use crate::tools::report::Report;
use crate::{contender, outputs};

pub fn everything(options: &Reproduce) -> Result<()> {
    let Reproduce { measuring, shard, executor, shards, .. } = options;
    ensure!(
        shards.is_some() == (*executor == Executor::Slurm),
        "`--shards` goes with `--executor slurm`; by hand, use `--shard I/N`"
    );
    let run = measuring.run.as_deref().map_or_else(fresh_run, Run::at);
    match (*shard, *shards) {
        (Some(shard), _) => one_shard(&run, shard, measuring),
        (_, Some(count)) => on_slurm(&run, count, options),
        _ => locally("reproduce", &run, &Unit::ALL, measuring),
    }
}

pub fn stage(subcommand: &str, stage: Stage, options: &Measuring) -> Result<()> {
    let Some(directory) = &options.run else {
        ensure!(
            options.profile.is_none()
                && options.manifest.is_none()
                && options.claims.is_none()
                && options.track.is_none()
                && options.methods.is_none()
                && options.contenders().is_empty()
                && !options.dry_run,
            "`--profile`, `--manifest`, `--claims`, `--track`, `--methods`, `--contender`, `--stand-in` and `--dry-run` are for measuring, which needs `--run DIR`"
        );
        say!(
            "Replaying the committed reference run: nothing is measured. To measure on this machine, add `--run DIR`."
        );
        return sealed::artifact_paper(&Run::reference());
    };
    // The cost model is judged against the portable microbenchmark's times.
    let needed = |unit: &Unit| {
        unit.stage == stage
            || (stage, *unit)
                == (Stage::CostModel, Unit::new(Stage::Microbenchmark, Track::Portable))
    };
    let units: Vec<_> = Unit::ALL.into_iter().filter(needed).collect();
    locally(subcommand, &Run::at(directory), &units, options)
}

pub fn merge(options: &Merge) -> Result<()> {
    let run = Run::at(&options.run);
    let mut shards = run.shards();
    for other in options.others.iter().map(|directory| Run::at(directory)) {
        let found = if other.shards().is_empty() { vec![other] } else { other.shards() };
        shards.extend(found);
    }
    let guard = Guard::acquire(&run)?;
    let mut seal = if run.exists() {
        ensure!(
            !run.record()?.shards.is_empty(),
            "{run} is a run already; merge into a new folder"
        );
        note!("{run} is merged already");
        local::open(&guard)?
    } else {
        merge::merge(&guard, shards, options.allow_unlike_hosts)?
    };
    outputs::regenerate(&guard, &mut seal, &Report::build()?)
}

fn locally(subcommand: &str, run: &Run, wanted: &[Unit], options: &Measuring) -> Result<()> {
    ensure!(
        run.exists() || run.shards().is_empty(),
        "{run} holds shards: go on with `--shard I/N` or `--executor slurm`, or join them with `merge`"
    );
    let subcommand =
        &options.track.map_or(subcommand.into(), |it| format!("{subcommand} --track {it}"));
    let is_on_track = |unit: &Unit| options.track.is_none_or(|track| unit.track == track);
    let wanted = &Vec::from_iter(wanted.iter().copied().filter(is_on_track));
    ensure!(!wanted.is_empty(), "`{subcommand}`: that stage has only the other track");
    let order = Order::new(subcommand, options, run)?;
    if options.dry_run {
        return print_plan(run, &order, wanted, &[Shard::WHOLE]);
    }
    let guard = Guard::acquire(run)?;
    let mut seal = local::open(&guard)?;
    let lacking = order.lacking(wanted, &seal);
    if lacking.is_empty() {
        let cause = order
            .plan
            .methods()
            .map_or("the manifest gives", |_| "the manifest and `--methods` give");
        ensure!(run.exists(), "{cause} `{subcommand}` nothing to measure");
        if options.profile.is_some()
            || options.manifest.is_some()
            || options.methods.is_some()
            || options.claims.is_some()
        {
            order.require_same_as(run)?;
        }
        if !options.contenders().is_empty() {
            contender::require_same_as(&order.contenders, run)?;
        }
        note!("Nothing is left to measure in {run}");
        let (differences, report) = (local::differences_from(run, &order), Report::build()?);
        say_that_nothing_was_measured(run, differences)?;
        return outputs::regenerate(&guard, &mut seal, &report);
    }
    order.require_can_add_to(run)?;
    announce(run, &order, &lacking, Shard::WHOLE);
    let is_new = !run.exists();
    let bench = Bench::set_up(&guard, &order, None, &mut seal)?;
    if is_new {
        Origin::note(&guard, &order.contenders)?;
    }
    // Built now, since nothing may be built while measuring and a fault should show early.
    let report = Report::build()?;
    let flags: String = options.contenders().iter().map(|flag| format!(" {flag}")).collect();
    note!(
        "Measuring. If this is interrupted, `{}{flags}` goes on from there.",
        run.command(subcommand)
    );
    bench.measure(&lacking, &mut seal)?;
    outputs::regenerate(&guard, &mut seal, &report)
}

/// It comes just before the results, so that nobody takes them for new ones.
fn say_that_nothing_was_measured(run: &Run, differences: Result<Vec<String>>) -> Result<()> {
    let record = run.record()?;
    say!(
        "\nNothing was measured now: the results below are those of {run}, begun {}.",
        record.created
    );
    match differences
        .and_then(|found| Ok([status::changed_manifests(run, &record)?, found].concat()))
    {
        Ok(found) if found.is_empty() => {
            say!("This build, its peers and this host are those that it recorded.")
        }
        Ok(found) => say!("They do not describe what is here now, which differs:{}", listed(found)),
        Err(error) => say!("Whether they describe what is here now is unknown: {error:#}"),
    }
    say!("To measure again, give `--run` a new folder.");
    Ok(())
}

fn one_shard(run: &Run, shard: Shard, options: &Measuring) -> Result<()> {
    ensure!(!run.exists(), "{run} is a whole run already, so it takes no more shards");
    cluster::require_split(run, shard.count())?;
    let part = run.shard(shard);
    let order = Order::new("reproduce", options, run.shards().first().unwrap_or(&part))?;
    run.shards().iter().try_for_each(|started| order.require_same_as(started))?;
    if options.dry_run {
        return print_plan(&part, &order, &Unit::ALL, &[shard]);
    }
    let guard = Guard::acquire(&part)?;
    let mut seal = local::open(&guard)?;
    let lacking = order.lacking(&Unit::ALL, &seal);
    if !lacking.is_empty() {
        run.shards().iter().try_for_each(|started| order.require_can_add_to(started))?;
        announce(&part, &order, &lacking, shard);
        Bench::set_up(&guard, &order, Some(shard), &mut seal)?.measure(&lacking, &mut seal)?;
    }
    say!("Shard {shard} is finished. Once all are, run `{}`.", run.command("merge"));
    Ok(())
}

fn on_slurm(run: &Run, count: u32, options: &Reproduce) -> Result<()> {
    if run.exists() {
        ensure!(
            !run.record()?.shards.is_empty(),
            "{run} was begun on one machine; go on without `--executor slurm`"
        );
        return locally("reproduce", run, &Unit::ALL, &options.measuring);
    }
    let order = Order::new("reproduce", &options.measuring, run.shards().first().unwrap_or(run))?;
    print_plan(run, &order, &Unit::ALL, &Vec::from_iter(Shard::all(count)))?;
    if options.measuring.dry_run {
        return Ok(());
    }
    let guard = Guard::acquire(run)?;
    guard.require_vacant()?;
    cluster::measure(&guard, &order, count, &options.sbatch_options)?;
    let mut seal = merge::merge(&guard, run.shards(), options.allow_unlike_hosts)?;
    Origin::note(&guard, &order.contenders)?;
    outputs::regenerate(&guard, &mut seal, &Report::build()?)
}

/// A folder under `artifacts/runs/` that is named for the time and not yet taken.
fn fresh_run() -> Run {
    let stem = project::now().replace(':', "-");
    let runs = project::root().join("artifacts/runs");
    let mut directory = runs.join(&stem);
    for attempt in 2.. {
        if !directory.exists() {
            break;
        }
        directory = runs.join(format!("{stem}-{attempt}"));
    }
    Run::at(&directory)
}

fn announce(run: &Run, order: &Order, units: &[Unit], shard: Shard) {
    let seconds = units.iter().map(|&unit| estimate::seconds(&order.plan, unit, shard)).sum();
    let verb = if run.exists() { "Resuming" } else { "Starting" };
    let supports = order.plan.supports_of(shard).count();
    note!(
        "{verb} {run}: {} profile, {supports} supports, about {} of measuring",
        order.profile,
        roughly(seconds)
    );
}

/// Shards run side by side, so the time of several is that of the slowest.
fn print_plan(run: &Run, order: &Order, wanted: &[Unit], shards: &[Shard]) -> Result<()> {
    let seal = if run.exists() {
        order.require_same_as(run)?;
        Seal::read(run)?
    } else {
        Seal::default()
    };
    let (plan, lacking) = (&order.plan, order.lacking(wanted, &seal));
    let slowest = |units: &[Unit]| {
        let of_shard =
            |&shard: &Shard| units.iter().map(|&unit| estimate::seconds(plan, unit, shard)).sum();
        shards.iter().map(of_shard).fold(0.0, f64::max)
    };
    let supports: usize = shards.iter().map(|&shard| plan.supports_of(shard).count()).sum();
    let fewest =
        plan.profile().clear_lead.map_or(String::new(), |clear| format!("{} to ", clear.trials));
    say!(
        "Plan for {run}: {} profile, {supports} supports, {fewest}{} trials",
        order.profile,
        plan.profile().trials
    );
    for unit in plan.units().filter(|unit| wanted.contains(unit)) {
        let work = match shards
            .iter()
            .map(|&shard| plan.tasks(unit.stage, shard).count())
            .sum::<usize>()
        {
            _ if unit.stage == Stage::CostModel => "suites".to_owned(),
            tasks => format!("{tasks} tasks"),
        };
        let time = if lacking.contains(&unit) {
            format!("about {}", roughly(slowest(&[unit])))
        } else {
            "done".into()
        };
        say!("  {unit:<24} {work:>12}  {time}");
    }
    match (lacking.len(), shards.len()) {
        (0, _) => say!("Nothing is left to measure."),
        (_, 1) => say!("Estimated time: about {}, and the build.", roughly(slowest(&lacking))),
        (_, count) => say!(
            "Estimated time: about {} for the slowest of {count} shards.",
            roughly(slowest(&lacking))
        ),
    }
    Ok(())
}
