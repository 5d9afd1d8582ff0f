//! What is said of each contender beyond the tables and figures that it shares with the methods.

mod analysis;
mod figures;
mod pairs;

use anyhow::Result;
use ffr_records::Operation;
use ffr_stats::median;

use crate::document::{Csv, Page, Place, Row, Section, Study, Table};
use crate::format::{duration, or_absent, ratio_interval};
use crate::run::{JUDGED, Run};
use analysis::Race;

pub const STUDY: Study = Study {
    id: "contenders",
    title: "Contenders",
    page: Page::Front,
    lead: "Your own reducers, against each method and each other in the same trials.",
    fill,
};

const RATIOS: &str = "derived/contenders.csv";

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let races = Race::all(run);
    if races.is_empty() {
        return Ok(());
    }
    section.place = Place::BeforeClaims;
    section.data(ratios(&races))?;
    section.data(pairs::data(run))?;
    for race in &races {
        section.finding("Where it wins", Some(race.sentence()));
    }
    let is_told = |race: &&Race| !section.conclusions.is_study() && race.track == races[0].track;
    let plain =
        races.iter().filter(|race| run.record.contenders[race.index].stands_in_for.is_none());
    let lines =
        Vec::from_iter(plain.filter(is_told).map(|race| format!("Contender {}.", race.sentence())));
    section.last_words.extend(lines);
    section.finding("The indirect call", indirect_call(run));
    section.table("contenders", &pairs::table(run));
    section.latex_table("contenders", &pairs::table(run));
    for race in &races {
        let name = format!("contender-{}-{}-ratios", race.index + 1, race.track);
        section.figure(&name, || figures::ratios(race))?;
    }
    section.folded("contender-reduce", &heats(&races, Operation::Reduce));
    section.folded("contender-setup", &heats(&races, Operation::Setup));
    section.folded("contender-builds", &builds(run));
    Ok(())
}

/// For each contender and track: its name, the start of its digest, and where it wins.
pub fn findings(run: &Run) -> Vec<[String; 3]> {
    let finding = |race: &Race| {
        [
            race.racer.to_string(),
            format!("{:.12}", run.record.contenders[race.index].sha256),
            race.sentence(),
        ]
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
                .racer(race.racer)
                .and(race.track)
                .and(heat.contest.operation)
                .times(heat.contest.get(race.racer))
                .racer(heat.best_other)
                .estimate(heat.ratio)
                .racer(heat.decision.winner())
        })
    });
    Csv::by_support(
        RATIOS,
        "contender track operation ns[] normalised_ns[] best_other its_time_over_contenders[] winner",
        rows,
    )
}

fn heats(races: &[Race], operation: Operation) -> Table {
    let title = if operation == Operation::Setup {
        "Setup on each modulus"
    } else {
        "One reduction on each modulus"
    };
    let caption =
        format!("{title}. The contender's time, and the best other method's paired time over it.");
    let mut table =
        Table::new(caption, ["Contender", "Track", "Modulus", "time", "Best other", "ratio"])
            .data([RATIOS]);
    table.verbatim = Some(2);
    for race in races {
        for heat in race.heats_of(operation) {
            table.row([
                race.racer.to_string(),
                race.track.to_string(),
                heat.contest.support.label(),
                or_absent(heat.contest.median(race.racer, JUDGED).map(|time| duration(time.value))),
                heat.best_other.label().into(),
                ratio_interval(heat.ratio),
            ]);
        }
    }
    table
}

fn builds(run: &Run) -> Table {
    let caption = "Who takes part. Both tracks load the same library.";
    let mut table = Table::new(caption, ["Contender", "Item", "Recorded"]).data(["run.yaml"]);
    table.verbatim = Some(2);
    for ((index, contender), racer) in run.record.contenders.iter().enumerate().zip(&run.contenders)
    {
        let mut row = |item: &str, text: String| table.row([racer.to_string(), item.into(), text]);
        row("file", format!("{}, SHA-256 {:.12}", contender.file(index), contender.sha256));
        if let Some(role) = contender.stands_in_for {
            row("role", format!("stands in for {}", role.label()));
        }
        if let Some(called) = &contender.gf2x {
            row("gf2x", called.to_string());
        }
        if let Some(build) = &contender.build {
            row(
                "build",
                format!("{} {}, giving {:.12}", build.compiler, build.flags, build.library_sha256),
            );
        }
    }
    table
}
