//! This library against its peers, and the project's speed targets.

mod aims;
mod analysis;
mod figures;
mod leads;
mod overview;
mod tables;
mod targets;

use anyhow::Result;
use ffr_stats::median;

use crate::document::{Csv, Page, Row, Section, Study, Table, markdown};
use crate::format::{count, factor};
use crate::run::peers::caveats;
use crate::run::{Run, jobs};
use analysis::{Speeds, speed_ups, worst};
use targets::Target;

pub const STUDY: Study = Study {
    id: "speed",
    title: "Speed",
    page: Page::Speed,
    lead: "The ffr library against the fastest peer, on the tuned track, where both may use the CPU's vector and carry-less instructions. The automatic choice is the method that the library picks for a modulus. Nothing here enters a verdict on the paper.",
    fill,
};

const SPEED_UPS: &str = "derived/speed-ups.csv";
const TARGETS: &str = "derived/targets.csv";

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let speeds = Speeds::new(run);
    let all = targets::all(&speeds);
    section.data(cells_data(&speeds))?;
    section.data(targets_data(&all))?;
    let (gain, tally) = (speed_up(&speeds), targets::tally(run, &all));
    let (headline, targets, growth) =
        (tables::headline(&speeds), tables::targets(run, &all), tables::growth(run));
    let (closest, missed) = (tables::closest_to_peers(&speeds), tables::missed_choices(&speeds));
    let measurements = jobs::measurements(run);
    let (lead, not_ahead) = (leads::sentence(&measurements), leads::not_ahead(run, &measurements));
    section.data(leads::data(&measurements))?;
    section.finding("Beside the fastest peer", lead.clone());
    section.finding("Speed-up in one reduction", gain.clone());
    let (by_job, by_action) =
        (overview::jobs(run, &measurements), overview::actions(run, &measurements));
    section.table("jobs", &by_job);
    section.table("speed", &headline);
    section.table("operations", &by_action);
    section.table("not-ahead", &not_ahead);
    section.figure("speed-up", || figures::speed_up(&speeds))?;
    section.table("closest", &closest);
    section.table("missed-choices", &missed);
    if tally.is_some() {
        section.folded("targets", &targets);
    }
    let workloads = tables::workloads(run);
    section.folded("workloads", &workloads);
    section.figure("growth", || figures::growth(run))?;
    section.table("growth", &growth);

    section.markdown("headline", for_the_manual(run, &headline, gain.as_deref(), lead.as_deref()));
    section.snippet("not-ahead", &[&not_ahead]);
    section.snippet("jobs", &[&by_job]);
    section.markdown("jobs-brief", markdown::grid(&by_job));
    section.snippet("jobs-in-other-runs", &[&overview::other_runs(&run.panel_speeds)]);
    section.snippet("operations", &[&by_action]);
    section.snippet("generated-c", &[&overview::generated_c(run)]);
    section.snippet("unmet", &[&tables::unmet(&targets, tally.as_deref())]);
    section.snippet("growth", &[&growth]);
    section.latex_table("speed", &headline);
    section.latex = Some(include_str!("section.tex"));
    section.macros.define("TunedSpeedUp", gain);
    section.macros.define("Targets", tally);
    section.macros.define("Leads", lead);
    Ok(())
}

/// The automatic choice against the fastest peer, over all supports, with its caveats.
fn speed_up(speeds: &Speeds) -> Option<String> {
    let gains = || speed_ups(&speeds.cells).map(|gain| gain.value);
    let (support, peer, least) = worst(&speeds.cells)?;
    let text = format!(
        "median {} over {} supports; worst case {}, against {} at {}.{}",
        factor(median(gains())?),
        count(gains().count()),
        factor(least),
        peer.label(),
        support.label(),
        caveats(speeds.run)
    );
    Some(text.trim_end_matches('.').into())
}

fn cells_data(speeds: &Speeds) -> Csv {
    let rows = speeds.cells.iter().map(|cell| {
        [cell.over_peer, cell.behind_best].into_iter().fold(
            Row::support(cell.support),
            |row, pair| {
                row.maybe(pair.map(|(method, _)| method)).estimate(pair.map(|(_, ratio)| ratio))
            },
        )
    });
    Csv::by_support(SPEED_UPS, "faster_peer peer_over_auto[] our_best auto_over_best[]", rows)
}

fn targets_data(targets: &[Target]) -> Csv {
    let rows = targets.iter().map(|target| {
        Row::default()
            .text(&target.work)
            .maybe(target.degree)
            .text(&target.against)
            .and(target.goal)
            .estimate(target.reached)
            .and(target.status())
    });
    Csv::new(TARGETS, "work degree against target reached[] status", rows)
}

fn for_the_manual(run: &Run, headline: &Table, gain: Option<&str>, lead: Option<&str>) -> String {
    let record = &run.record;
    let lines = [
        Some(format!(
            "From a {} run on {}. The times and the first speed-up are for one reduction modulo a weight-9 polynomial with a tap at m − 1. The least speed-up is over all supports of that degree.",
            record.profile,
            record.host.cpu_name()
        )),
        lead.map(|lead| format!("Beside the fastest peer, {lead}.")),
        gain.map(|gain| format!("Speed-up in one reduction: {gain}.")),
    ];
    let text: String = lines.iter().flatten().map(|line| markdown::escape(line) + "\n").collect();
    format!("{text}\n{}", markdown::grid(headline))
}
