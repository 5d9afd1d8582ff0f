//! FFR without a plan, against FFR with one.

mod analysis;
mod figure;

use anyhow::Result;
use ffr_records::claims::Judgement;
use ffr_stats::{Estimate, median};

use crate::claims::logic::{all, between, exceeds};
use crate::claims::{Claim, Gap, More, degree_label, judged};
use crate::document::{Csv, Macros, Page, Row, Section, Study, Table};
use crate::format::{count, or_absent, ratio, ratio_interval};
use crate::run::{Basis, JUDGED, ONLINE, Run};
use analysis::OnlineStudy;

pub const STUDY: Study = Study {
    id: "online",
    title: "Online FFR",
    page: Page::Studies,
    lead: "What FFR pays for doing without a plan.",
    fill,
};

const RATIOS: &str = "derived/online.csv";
const SUBJECT: &str = "online over planned FFR";

pub fn judge(view: &Run) -> Vec<Judgement> {
    let [recorded, study] = [Basis::Recorded, JUDGED].map(|basis| OnlineStudy::new(view, basis));
    [approaches_planned, one_use]
        .map(|claim| claim(&study).judge(view, Some(claim(&recorded))))
        .into()
}

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let both = [Basis::Recorded, JUDGED].map(|basis| OnlineStudy::new(run, basis));
    let [_, study] = &both;
    section.data(ratios(&both))?;
    section.figure("online", || Ok(figure::draw(study)?.regenerates("Section 7.3")))?;
    section.table("online", &table(study).regenerates("Section 7.3"));
    section.latex = Some(include_str!("section.tex"));
    define(&mut section.macros, study);
    Ok(())
}

/// The median ratio at `degree`, if it is over as many supports as the paper's.
fn online_slice(study: &OnlineStudy, degree: usize) -> Option<Estimate> {
    let stated = study.run.criteria.models.online.paper.get(&degree)?.supports;
    let whole = study.run.replicates_the_paper && study.at(degree).count() == stated;
    study.slices.get(&degree).copied().filter(|_| whole)
}

fn approaches_planned(study: &OnlineStudy) -> Claim {
    let wanted = &study.run.criteria.models.online;
    let (most, from) = (wanted.most, wanted.most_from);
    let criterion = format!(
        "the ratio is largest at the smallest degree, and at most {most} from m = {from} on"
    );
    let mut claim = Claim::new("online", "Online FFR approaches planned FFR", criterion)
        .of("time over planned FFR")
        .stated_in("Section 7.3")
        .evidence(ONLINE, &[RATIOS]);
    let mut ratios = wanted.paper.keys().map(|&degree| online_slice(study, degree));
    let (first, others) = (ratios.next().flatten(), ratios.flatten().collect::<Vec<_>>());
    for (position, (&degree, paper)) in wanted.paper.iter().enumerate() {
        let ours = match position {
            0 => judged(first, |first| all(others.iter().map(|&other| exceeds(first, other)))),
            _ => judged(online_slice(study, degree), |ratio| {
                between(ratio, 0.0, if degree >= from { most } else { f64::INFINITY })
            }),
        };
        claim.part(degree_label(degree), paper.ratio, ours);
        claim.gap(
            SUBJECT,
            online_slice(study, degree).map(|it| Gap::new(it.value, paper.ratio, More::Neutral)),
        );
    }
    claim
}

fn one_use(study: &OnlineStudy) -> Claim {
    let claims = &study.run.criteria.models;
    let criterion = "with setup included, the median of online over planned is below 1";
    let mut claim = Claim::new("one-use", "Online FFR is cheaper for one use", criterion)
        .of("time over planned FFR")
        .stated_in("Section 7.3")
        .evidence(ONLINE, &[RATIOS]);
    let whole = claims.online.paper.keys().all(|&degree| online_slice(study, degree).is_some());
    let median = study.one_use.filter(|_| whole);
    let below_one = |median| exceeds(Estimate::exact(1.0), median);
    claim.part("median, K = 1", claims.one_use.paper, judged(median, below_one));
    claim.gap(SUBJECT, median.map(|it| Gap::new(it.value, claims.one_use.paper, More::Neutral)));
    claim.notes.extend(median.map(|_| {
        let (lower, all) = (study.lower_at_one_use(), study.points.len());
        format!("Online is lower on {lower} of {all} supports; in the paper, on all.")
    }));
    claim
}

fn ratios(both: &[OnlineStudy]) -> Csv {
    let rows = both.iter().flat_map(|study| {
        study.points.iter().map(|point| {
            let row = Row::support(point.support).and(study.basis);
            row.estimate(point.steady).estimate(point.one_use)
        })
    });
    Csv::by_support(RATIOS, "basis online_over_planned[] with_setup[]", rows)
}

fn table(study: &OnlineStudy) -> Table {
    let mut table = Table::new(
        "Online over planned FFR, by degree. Online FFR's time divided by planned FFR's, as the median over each degree's moduli: for a reduction alone, and for setup with one reduction. After each ratio stands a count of moduli.",
        ["m", "supports", "reduction", "no clear difference", "with setup", "online wins with setup"],
    )
    .data([RATIOS]);
    for (&degree, &slice) in &study.slices {
        let points = || study.at(degree);
        table.row([
            degree.to_string(),
            count(points().count()),
            ratio_interval(slice),
            count(points().filter(|point| point.steady.contains(1.0)).count()),
            or_absent(median(points().map(|point| point.one_use.value)).map(ratio)),
            count(points().filter(|point| point.one_use.value < 1.0).count()),
        ]);
    }
    table
}

fn define(macros: &mut Macros, study: &OnlineStudy) {
    let if_measured = |supports: usize| study.one_use.map(|_| supports);
    let with_one = study.points.iter().filter(|point| point.steady.contains(1.0));
    macros.define("OnlineSupports", Some(study.points.len()));
    macros.list("OnlineDegrees", study.slices.keys());
    macros.list("OnlineRatios", study.slices.values().map(|slice| ratio(slice.value)));
    macros.define("OnlineIntervalsWithOne", if_measured(with_one.count()));
    macros.define("OneUseLower", if_measured(study.lower_at_one_use()));
    macros.define("OneUseRatio", study.one_use.map(|median| ratio(median.value)));
}
