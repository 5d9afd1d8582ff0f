//! A user's own reducers against ours, one at a time.
//!
//! A name is any text, so it stands only in a table's verbatim column. Elsewhere a contender goes by
//! its number.

mod analysis;
mod figures;

use anyhow::Result;
use ffr_records::{Method, Operation};

use crate::document::{Csv, Place, Row, Section, Study, Table};
use crate::format::{self, duration, or_absent, printable, ratio_interval};
use crate::run::{JUDGED, Run};
use crate::stats::median;
use analysis::Race;

pub const STUDY: Study = Study {
    id: "contenders",
    title: "Contenders",
    lead: "Your own reducers, each against our methods in the same trials. They count in no verdict on our code, and in no speed target.",
    fill,
};

const RATIOS: &str = "derived/contenders.csv";

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let races = Race::all(run);
    if races.is_empty() {
        return Ok(());
    }
    section.place = Place::BeforeClaims;
    let names = run.record.contenders.iter().zip(1..);
    section
        .summary
        .extend(names.map(|(it, number)| format!("Contender {number} is {}", printable(&it.name))));
    section.data(ratios(&races))?;
    section.table(&builds(run));
    for race in &races {
        section.finding(
            "Where it wins",
            Some(format!("contender {} {}", race.index + 1, race.sentence())),
        );
    }
    section.finding("The indirect call", indirect_call(run));
    for race in &races {
        let name = format!("contender-{}-{}", race.index + 1, race.track);
        section.figure(&format!("{name}-winner-map"), || figures::winners(race))?;
        section.figure(&format!("{name}-ratios"), || figures::ratios(race))?;
    }
    section.table(&heats(&races, Operation::Setup));
    section.folded(&heats(&races, Operation::Reduce));
    Ok(())
}

/// For each contender and track: its name, the start of its digest, and where it wins.
pub fn findings(run: &Run) -> Vec<[String; 3]> {
    let finding = |race: &Race| {
        [race.contender.name.clone(), format!("{:.12}", race.contender.sha256), race.sentence()]
    };
    Race::all(run).iter().map(finding).collect()
}

fn indirect_call(run: &Run) -> Option<String> {
    let sessions = run.sessions.values().flatten();
    let picoseconds =
        median(sessions.filter_map(|session| Some(session.indirect_call_ps? as f64)))?;
    Some(format!(
        "calling a contender that does nothing takes {}; its times include that, and ours have no such call",
        duration(picoseconds / 1000.0)
    ))
}

fn ratios(races: &[Race]) -> Csv {
    let rows = races.iter().flat_map(|race| {
        race.heats.iter().map(move |heat| {
            Row::support(&heat.contest.support)
                .text(&race.contender.name)
                .and(race.track)
                .and(heat.contest.operation)
                .estimate(heat.contest.median(Method::Contender, JUDGED))
                .and(heat.best_other)
                .estimate(heat.ratio)
                .maybe(heat.decision.winner())
        })
    });
    Csv::by_support(
        RATIOS,
        "contender track operation ns[] best_other its_time_over_contenders[] winner",
        rows,
    )
}

fn heats(races: &[Race], operation: Operation) -> Table {
    let title = if operation == Operation::Setup { "Setup" } else { "Each support" };
    let caption =
        format!("{title}. The contender's time, and the best other method's paired time over it.");
    let mut table = Table::new(caption, ["No.", "Track", "Support", "time", "Best other", "ratio"])
        .data([RATIOS]);
    table.verbatim = Some(2);
    for race in races {
        for heat in race.heats_of(operation) {
            table.row([
                (race.index + 1).to_string(),
                race.track.to_string(),
                heat.contest.support.label(),
                or_absent(
                    heat.contest.median(Method::Contender, JUDGED).map(|time| duration(time.value)),
                ),
                heat.best_other.label().into(),
                ratio_interval(heat.ratio),
            ]);
        }
    }
    table
}

fn builds(run: &Run) -> Table {
    let mut table =
        Table::new("Who takes part. Both tracks load the same library.", ["Item", "Recorded"])
            .data(["run.yaml"]);
    table.verbatim = Some(1);
    for (index, contender) in run.record.contenders.iter().enumerate() {
        let mut row = |item: &str, text: String| table.row([format!("{item} {}", index + 1), text]);
        row("Contender", contender.name.clone());
        row("File", format!("{}, SHA-256 {:.12}", contender.file(index), contender.sha256));
        if let Some(role) = contender.stands_in_for {
            row("Role", format!("stands in for {}", role.label()));
        }
        if let Some(called) = &contender.gf2x {
            row("gf2x of", called.to_string());
        }
        let build = contender.build.as_ref();
        row(
            "Build",
            format::or_absent(build.map(|build| {
                format!("{} {}, giving {:.12}", build.compiler, build.flags, build.library_sha256)
            })),
        );
    }
    table
}
