//! How well the geometry's counts predict FFR's time.

mod analysis;
mod figures;

use anyhow::Result;
use ffr_records::claims::Judgement;
use ffr_records::{StandIn, Track};
use ffr_stats::median;

use crate::claims::logic::holds;
use crate::claims::{Claim, Gap, More, degree_label, is_papers_grid, on_grid};
use crate::document::{Csv, Exhibit, Page, Row, Section, Study, Table};
use crate::format;
use crate::format::{count, or_absent, percent};
use crate::run::winners::WinnerMap;
use crate::run::{Basis, JUDGED, Run};
use analysis::{PREDICTORS, ResidualGroup, WorkFit, WorkStudy};

pub const STUDY: Study = Study {
    id: "work",
    title: "Work and time",
    page: Page::Studies,
    lead: "How well the counts that follow from the taps predict FFR's measured time.",
    fill,
};

const RESIDUALS: &str = "derived/residuals.csv";
const WORK_CORRELATION: &str = "derived/work-correlation.csv";

pub fn judge(view: &Run) -> Vec<Judgement> {
    let map = WinnerMap::new(view, Track::Portable, JUDGED);
    let [recorded, study] = [Basis::Recorded, JUDGED].map(|basis| WorkStudy::new(&map, basis));
    vec![claim(&study).judge(view, Some(claim(&recorded)))]
}

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let map = WinnerMap::new(run.ours(), Track::Portable, JUDGED);
    let both = [Basis::Recorded, JUDGED].map(|basis| WorkStudy::new(&map, basis));
    let [_, study] = &both;
    section.data(correlations(&both))?;
    section.data(residuals(study))?;
    section.on(Page::Exhibit(Exhibit::Figure2), |section| {
        section.figure("work-time", || Ok(figures::work_time(study)?.regenerates("Figure 2")))?;
        section.remark("Spearman's ρ, over the degrees", beside_the_paper(study));
        anyhow::Ok(())
    })?;
    section.table("predictors", &table(study));
    section.figure("feedback-depth", || figures::feedback_depth(study))?;
    section.latex = Some(include_str!("section.tex"));
    let rhos = study.fits.values().filter_map(WorkFit::correlation);
    section.macros.series("Spearman", rhos.collect(), format::correlation);
    Ok(())
}

fn beside_the_paper(study: &WorkStudy) -> Option<String> {
    let paper = &study.map.run.criteria.models.work_predicts_time;
    let rhos = study.fits.values().filter_map(WorkFit::correlation);
    let ours = format::range(rhos, format::correlation)?;
    Some(format!("{}–{} in the paper, and {ours} in this run", paper.paper_from, paper.paper_to))
}

fn claim(study: &WorkStudy) -> Claim {
    let criteria = &study.map.run.criteria;
    let wanted = &criteria.models.work_predicts_time;
    let criterion = format!("Spearman's ρ is at least {} at every degree", wanted.least);
    let claim = Claim::new("work-predicts-time", "W_fb predicts FFR's time", criterion)
        .of("rank correlation")
        .stated_in("Figure 2, Section 7.5");
    let mut claim = on_grid(study.map, claim, &[WORK_CORRELATION]);
    for &degree in criteria.weights.keys() {
        let is_whole = is_papers_grid(study.map.run, degree)
            && !study
                .map
                .run
                .cast
                .lacks(|cell, role| (cell.degree, role) == (degree, StandIn::Ffr));
        let fit = study.fits.get(&degree).filter(|_| is_whole);
        let ours = fit.map(|fit| {
            let rho = fit.correlation();
            (
                or_absent(rho.map(format::correlation)),
                holds(rho.is_some_and(|it| it >= wanted.least)),
            )
        });
        claim.part(
            degree_label(degree),
            format!("{}–{}", wanted.paper_from, wanted.paper_to),
            ours,
        );
        let gap =
            |rho| Gap::between((rho, rho), (wanted.paper_from, wanted.paper_to), More::Neutral);
        claim.gap("the correlation", fit.and_then(WorkFit::correlation).map(gap));
    }
    claim
}

fn correlations(both: &[WorkStudy]) -> Csv {
    let mut rows = Vec::new();
    for study in both {
        for (degree, fit) in &study.fits {
            rows.extend(PREDICTORS.iter().zip(&fit.predictions).map(
                |((symbol, _), prediction)| {
                    Row::of(study.basis)
                        .and(degree)
                        .and(fit.points.len())
                        .and(symbol)
                        .number(prediction.spearman)
                        .number(prediction.held_out_error)
                },
            ));
        }
    }
    Csv::new(WORK_CORRELATION, "basis degree cells predictor spearman held_out_error", rows)
}

fn residuals(study: &WorkStudy) -> Csv {
    let rows = study.fits.iter().flat_map(|(degree, fit)| {
        fit.residuals.iter().map(move |(group, residuals)| {
            let (by, value) = match *group {
                ResidualGroup::Stages(stages) => ("stages", stages),
                ResidualGroup::AlignedQuarters(quarters) => ("aligned-percent-from", 25 * quarters),
            };
            Row::of(degree)
                .and(by)
                .and(value)
                .and(residuals.len())
                .number(median(residuals.iter().copied()))
                .number(median(residuals.iter().map(|residual| residual.abs())))
        })
    });
    let columns = "degree grouped_by group cells median_residual median_absolute_residual";
    Csv::new(RESIDUALS, columns, rows)
}

fn table(study: &WorkStudy) -> Table {
    let columns =
        PREDICTORS.iter().flat_map(|(symbol, _)| [format!("ρ, {symbol}"), "error".into()]);
    let mut table = Table::new(
        "Three predictors. Spearman's ρ between FFR's time and three counts of its work: the coefficients that it shifts, the words that hold them, and the words that its loops touch. For the errors, a straight line is fitted to all cells but one and predicts that one; each is the median relative error. The data files also group the errors by the number of stages and by alignment.",
        ["m".to_owned(), "cells".into()].into_iter().chain(columns),
    )
    .data([WORK_CORRELATION, RESIDUALS]);
    for (degree, fit) in &study.fits {
        let cells = fit.predictions.iter().flat_map(|it| {
            [it.spearman.map(format::correlation), it.held_out_error.map(percent)].map(or_absent)
        });
        table.row([degree.to_string(), count(fit.points.len())].into_iter().chain(cells));
    }
    table
}
