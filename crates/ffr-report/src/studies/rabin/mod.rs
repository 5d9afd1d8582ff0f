//! The reducers inside a complete irreducibility test.

use anyhow::Result;
use ffr_figures::{CurvePanel, Scale, Sheet, curves, method_label};
use ffr_records::{Method, Operation, Track};
use ffr_stats::Estimate;

use crate::document::{
    Csv, Drawing, Exhibit, Macros, Page, Row, Section, Study, Table, method_curves,
    times_by_degree, times_note,
};
use crate::format;
use crate::format::{duration, interval, or_absent, percent};
use crate::run::peers::peer_name;
use crate::run::{Contest, JUDGED, Run, rabin, racers_of, yardstick};

pub const STUDY: Study = Study {
    id: "rabin",
    title: "Rabin's test",
    page: Page::Studies,
    lead: "The reducers inside a whole computation: a proof that the modulus is irreducible, with setup and the final GCD included.",
    fill,
};

const RABIN: &str = "derived/rabin.csv";

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    section.data(times(run))?;
    let [portable, tuned] = [Track::Portable, Track::Tuned].map(|track| table(run, track));
    let portable = portable.regenerates("Section 7.6");
    section.on(Page::Exhibit(Exhibit::Figure3), |section| {
        section.figure("rabin", || Ok(figure(run, Track::Portable)?.regenerates("Figure 3")))?;
        section.about_the_paper(|section| {
            section.table("rabin-ratios", &beside_the_paper(run));
            Ok(())
        })
    })?;
    section.table("rabin", &portable);
    section.on(Page::Speed, |section| {
        section.figure("tuned-rabin", || figure(run, Track::Tuned))?;
        section.table("tuned-rabin", &tuned);
        anyhow::Ok(())
    })?;
    section.latex_table("rabin", &portable);
    section.latex = Some(include_str!("section.tex"));
    define(&mut section.macros, run);
    Ok(())
}

fn times(run: &Run) -> Csv {
    let mut rows = Vec::new();
    for &track in Track::ALL {
        for contest in run.contests(rabin(track), Operation::Rabin) {
            rows.extend(contest.series.iter().map(|(&method, series)| {
                Row::support(&contest.support)
                    .and(track)
                    .racer(method)
                    .times(Some(series))
                    .and(yardstick(track))
                    .estimate(contest.ratio(method, yardstick(track), &run.bootstrap))
                    .estimate(contest.chain_share(method, &run.bootstrap))
            }));
        }
    }
    Csv::by_support(RABIN, "track method ns[] normalised_ns[] over ratio[] chain_share[]", rows)
}

fn table(run: &Run, track: Track) -> Table {
    let ours = yardstick(track);
    let contests = || run.contests(rabin(track), Operation::Rabin);
    let others: Vec<_> = racers_of(contests()).into_iter().filter(|&it| it != ours).collect();
    let name = ours.label();
    let reciprocal = match track {
        Track::Portable => "",
        Track::Tuned => {
            " The library may test the reciprocal polynomial instead, where its taps are cheaper."
        }
    };
    let caption = format!(
        "Irreducibility tests on the {track} track. Our time, and every other method's paired time over ours. IterIrredTest is Ben-Or's test, which does more work than Rabin's on an irreducible input. The paper's moduli are those of the authors' artifact (junyu33/ExSuwako).{reciprocal} {}",
        times_note(JUDGED)
    );
    let label = |&it| peer_name(it, Operation::Rabin);
    let chain = |contest: &Contest| contest.chain_share(ours, &run.bootstrap);
    let has_chain = contests().any(|contest| chain(contest).is_some());
    let header = ["m", name]
        .into_iter()
        .chain(has_chain.then_some("in squarings"))
        .map(String::from)
        .chain(others.iter().map(label));
    let mut table = Table::new(caption, header).data([RABIN]);
    for contest in contests() {
        let own = [
            contest.support.degree().to_string(),
            or_absent(contest.median(ours, JUDGED).map(|time| duration(time.value))),
        ];
        let share = has_chain.then(|| or_absent(chain(contest).map(|share| percent(share.value))));
        let over = |&other| contest.ratio(other, ours, &run.bootstrap);
        let ratios = others.iter().map(over).map(|it| it.map(|it| interval(it, format::factor)));
        table.row(own.into_iter().chain(share).chain(ratios.map(or_absent)));
    }
    table
}

fn beside_the_paper(run: &Run) -> Table {
    let caption = "The gain in Rabin's test. The time of NTL's test, IterIrredTest, and that of Rabin's test with Barrett's method, each divided by the time with FFR.";
    let mut table = Table::new(caption, ["m", "NTL/FFR", "Barrett/FFR"]).data([RABIN]);
    for contest in run.contests(rabin(Track::Portable), Operation::Rabin) {
        let ratios = [
            contest.ratio(Method::Ntl, Method::Ffr, &run.bootstrap),
            contest.barrett_over_ffr(&run.bootstrap),
        ];
        let cells = ratios.map(|it| or_absent(it.map(|it| interval(it, format::factor))));
        table.row([contest.support.degree().to_string()].into_iter().chain(cells));
    }
    table.beside_the_paper(|degree| {
        let ratio = |baseline| run.papers_rabin_ratios(baseline).get(&degree).copied();
        ["NTL", "Barrett"].into_iter().map(|it| ratio(it).map(format::factor)).collect()
    })
}

fn define(macros: &mut Macros, run: &Run) {
    let bootstrap = &run.bootstrap;
    let contests = || run.contests(rabin(Track::Portable), Operation::Rabin);
    let values = |of: &dyn Fn(&Contest) -> Option<Estimate>| {
        contests().filter_map(of).map(|estimate| estimate.value).collect()
    };
    let two_decimals = |value| format!("{value:.2}");
    macros.list("RabinDegrees", contests().map(|contest| contest.support.degree()));
    for (name, peer) in [("RabinNtl", Method::Ntl), ("RabinNtlSqrMod", Method::NtlSqrmod)] {
        macros.series(name, values(&|it| it.ratio(peer, Method::Ffr, bootstrap)), two_decimals);
    }
    macros.series("RabinBarrett", values(&|it| it.barrett_over_ffr(bootstrap)), two_decimals);
    macros.series("ChainShare", values(&|it| it.chain_share(Method::Ffr, bootstrap)), percent);
}

fn figure(run: &Run, track: Track) -> Result<Drawing> {
    let baseline = yardstick(track);
    let contests = || run.contests(rabin(track), Operation::Rabin);
    let ratios = contests().flat_map(|contest| {
        let others = contest.series.keys().filter(|&&method| method != baseline);
        others.filter_map(|&method| {
            Some((
                method,
                contest.support.degree(),
                contest.ratio(method, baseline, &run.bootstrap)?,
            ))
        })
    });
    let (times, ratios) =
        (method_curves(contests().flat_map(times_by_degree)), method_curves(ratios));
    let mut keys = curves::keys(times.iter().chain(&ratios));
    // Two curves here come from NTL, so the plain name would not tell them apart.
    for key in keys.iter_mut().filter(|key| key.label == method_label(Method::Ntl.into())) {
        key.label += " IterIrredTest";
    }
    let sheet = Sheet {
        title: "Complete irreducibility tests",
        description: "Median time against degree, and each time over the baseline's, with intervals.",
        keys,
    };
    let baseline = method_label(baseline);
    let (heading, y_title) =
        (format!("(b) Relative to {baseline}"), format!("time / {baseline} time"));
    let relative = CurvePanel::new(&heading, curves::DEGREE, (Scale::Ratio, &y_title), &ratios);
    let panels = [
        CurvePanel::new("(a) Complete test", curves::DEGREE, curves::TIME, &times),
        CurvePanel { reference: Some(1.0), ..relative },
    ];
    Ok(Drawing {
        caption: format!(
            "Rabin's test on the {track} track. On the left is each method's time, and on the right that time divided by the time of {}. Bars are 95% intervals. {}",
            if track == Track::Tuned { "the automatic choice" } else { "FFR" },
            times_note(JUDGED)
        ),
        data: vec![RABIN.into()],
        has_data: !times.is_empty(),
        image: curves::side_by_side(sheet, &panels)?,
    })
}
