//! The run itself: its host, its drift, its weaknesses, and the median of every series.

mod probe;
mod tables;
mod warnings;
mod weaknesses;

use anyhow::Result;
use ffr_records::{Track, Unit};

use crate::document::{Csv, Exhibit, Page, Row, Section, Study, latex, medians_file};
use crate::run::winners::WinnerMap;
use crate::run::{Contest, JUDGED, Run};

pub use tables::facts;
pub use warnings::{spoiling, warnings};

pub const STUDY: Study = Study {
    id: "host",
    title: "Host",
    page: Page::Host,
    lead: "These results describe one host. A fixed probe, timed in every trial, shows how its speed moved.",
    fill,
};

const DRIFT: &str = "derived/drift.csv";

const NO_WEAKNESS: &str = "The records show nothing that weakens this run.\n";

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let map = WinnerMap::new(run, Track::Portable, JUDGED);
    let weaknesses = weaknesses::of(run, &map);
    section.data(drift(run))?;
    for (&unit, contests) in &run.timings {
        section.data(medians(unit, contests))?;
    }
    let (host, steadiness, families) =
        (tables::host(run), tables::steadiness(run), tables::families(&map).regenerates("Table 2"));
    section.alarms = spoiling(run);
    section.weaknesses(weaknesses.clone());
    section.table("host", &host);
    section.figure("probe", || probe::draw(run))?;
    section.table("steadiness", &steadiness);
    section.folded("drift", &tables::drift(run));
    section.about_the_paper(|section| {
        section.on(Page::Exhibit(Exhibit::Table2), |it| it.table("methods", &families));
        Ok(())
    })?;

    section.warnings = warnings(run);
    section.latex_table("host", &host);
    section.latex_table("methods", &families);
    section.text("paper/weaknesses.tex".into(), as_latex(&weaknesses));
    section.latex = Some(include_str!("section.tex"));
    Ok(())
}

fn as_latex(weaknesses: &[String]) -> String {
    let items = weaknesses.iter().map(|it| format!("\\item[$\\bullet$] {}\n", latex::escape(it)));
    match items.collect::<String>() {
        items if items.is_empty() => NO_WEAKNESS.into(),
        items => format!(
            "What weakens this run:\n\\begin{{itemize}}\\itemsep0pt\n{items}\\end{{itemize}}\n"
        ),
    }
}

fn drift(run: &Run) -> Csv {
    let rows = run.probe_spreads().into_iter().map(|(label, trials, spread)| {
        let numbers = [spread.p10, spread.median, spread.p90, spread.ratio()];
        numbers.into_iter().fold(Row::of(label).and(trials), Row::number)
    });
    Csv::new(DRIFT, "unit trials p10_ns median_ns p90_ns p90_over_p10", rows)
}

fn medians(unit: Unit, contests: &[Contest]) -> Csv {
    let rows = contests.iter().flat_map(|contest| {
        contest.series.iter().map(|(&racer, series)| {
            Row::support(&contest.support)
                .and(contest.operation)
                .racer(racer)
                .and(series.trials.len())
                .times(Some(series))
                .maybe(series.plan_bytes)
        })
    });
    let columns = "operation method trials ns[] normalised_ns[] plan_bytes";
    Csv::by_support(&medians_file(unit), columns, rows)
}
