//! What a plan costs, and after how many reductions that no longer matters.

use anyhow::Result;
use ffr_figures::{Panel, Scale, Sheet, curves};
use ffr_records::{Method, Operation, Racer, Track};
use ffr_stats::Estimate;

use crate::document::{
    Csv, Drawing, Exhibit, Page, Row, Section, Study, Table, first_panels, method_curves,
    times_note,
};
use crate::format;
use crate::format::{duration, or_absent};
use crate::run::{Contest, Cost, JUDGED, REUSE_COUNTS, Run, microbenchmark, racers_of};

pub const STUDY: Study = Study {
    id: "setup",
    title: "Setup",
    page: Page::Studies,
    lead: "What a plan costs before its first reduction.",
    fill,
};

const AMORTISATION: &str = "derived/amortisation.csv";
const SETUP: &str = "derived/setup.csv";

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    section.data(times(run))?;
    section.data(amortisation(run))?;
    let portable =
        table(run, Track::Portable, !section.conclusions.is_study()).regenerates("Table 3");
    section.on(Page::Exhibit(Exhibit::Table3), |it| it.table("setup", &portable));
    section.figure("amortisation", || figure(run))?;
    section.on(Page::Speed, |it| it.folded("tuned-setup", &table(run, Track::Tuned, false)));
    section.latex_table("setup", &portable);
    section.about_the_paper(|section| {
        section.latex = Some(include_str!("section.tex"));
        Ok(())
    })
}

fn times(run: &Run) -> Csv {
    let mut rows = Vec::new();
    for &track in Track::ALL {
        for contest in run.contests(microbenchmark(track), Operation::Setup) {
            rows.extend(contest.series.iter().map(|(&method, series)| {
                Row::support(&contest.support)
                    .and(track)
                    .racer(method)
                    .times(Some(series))
                    .estimate(contest.ratio(method, Method::Ffr, &run.bootstrap))
                    .maybe(series.plan_bytes)
            }));
        }
    }
    Csv::by_support(SETUP, "track method ns[] normalised_ns[] over_ffr[] plan_bytes", rows)
}

fn amortisation(run: &Run) -> Csv {
    let mut rows = Vec::new();
    for &track in Track::ALL {
        for (reduce, setup) in run.with_setup(microbenchmark(track)) {
            rows.extend(Cost::all(reduce, setup, JUDGED).into_iter().map(|cost| {
                let start = Row::support(&reduce.support).and(track).racer(cost.method).and(JUDGED);
                REUSE_COUNTS.iter().fold(start, |row, &uses| row.number(cost.per_call(uses)))
            }));
        }
    }
    let counts = REUSE_COUNTS.map(|uses| format!("ns_per_call_at_{uses}")).join(" ");
    Csv::by_support(AMORTISATION, &format!("track method basis {counts}"), rows)
}

/// The paper's setup table, for either track.
fn table(run: &Run, track: Track, with_the_paper: bool) -> Table {
    let all = run.contests(microbenchmark(track), Operation::Setup);
    let contests: Vec<_> = all.filter(|contest| contest.support.is_tabulated()).collect();
    let methods = racers_of(contests.iter().copied());
    let caption = format!(
        "Setup on the {track} track. Each entry is the time, and then the memory of the plan and its workspace, for a modulus with h = 9 and Δmin = 1. Our Barrett finds its reciprocal by Newton's iteration{}. {}",
        if with_the_paper { ", and the authors' by a far slower division" } else { "" },
        times_note(JUDGED)
    );
    let header = ["m", "trials"].into_iter().chain(methods.iter().map(|&it| it.label()));
    let mut table = Table::new(caption, header).data([SETUP]);
    for contest in contests {
        let trials = contest.series.values().map(|series| series.trials.len() as f64);
        let trials = format::range(trials, |trials| trials.to_string());
        let cells = methods.iter().map(|&method| or_absent(setup_cost(contest, method)));
        table.row(
            [contest.support.degree().to_string(), or_absent(trials)].into_iter().chain(cells),
        );
    }
    let papers = |degree| {
        let cost = |racer: &Racer| run.papers_setup(degree, racer.method()?);
        let cell = |(time, bytes)| format!("{} / {}", duration(time), format::bytes(bytes));
        let cells = methods.iter().map(|it| or_absent(cost(it).map(cell)));
        Some([run.papers_setup_trials(degree)?.to_string()].into_iter().chain(cells).collect())
    };
    if with_the_paper { table.beside_the_paper(papers) } else { table }
}

/// As `1.2 µs / 744 B`.
fn setup_cost(setup: &Contest, method: Racer) -> Option<String> {
    let series = setup.series.get(&method)?;
    let time = duration(series.median(JUDGED).value);
    Some(format!("{time} / {}", or_absent(series.plan_bytes.map(format::bytes))))
}

fn figure(run: &Run) -> Result<Drawing> {
    let both = run.with_setup(microbenchmark(Track::Portable));
    let (tabulated, cut) = first_panels(both.filter(|(reduce, _)| reduce.support.is_tabulated()));
    let panels: Vec<_> = tabulated
        .into_iter()
        .map(|(reduce, setup)| {
            let points = Cost::all(reduce, setup, JUDGED).into_iter().flat_map(|cost| {
                REUSE_COUNTS
                    .map(|uses| (cost.method, uses as usize, Estimate::exact(cost.per_call(uses))))
            });
            Panel { degree: reduce.support.degree(), data: method_curves(points) }
        })
        .collect();
    let sheet = Sheet {
        title: "Setup amortised over K reductions",
        description: "For each degree, each method's total time per reduction against reuse count.",
        keys: curves::keys(panels.iter().flat_map(|panel| &panel.data)),
    };
    let x = (Scale::Count, "reuse count $K$, at ($h$, Δ_{min}) = (9, 1)");
    let y = (Scale::Time, "$T$_{setup}/$K$ + $T$_{reduce}");
    Ok(Drawing {
        caption: format!(
            "Amortised setup. The time for each reduction when one setup serves K of them, at (h, Δmin) = (9, 1), derived from the two measured parts. {}{cut}",
            times_note(JUDGED)
        ),
        data: vec![AMORTISATION.into()],
        has_data: !panels.is_empty(),
        image: curves::by_degree(sheet, [x, y], None, &panels)?,
    })
}
