//! Who wins on each support, where Barrett takes over, and whether a model predicts that.

mod analysis;
mod claims;
mod crossover;
mod data;
mod figures;
mod macros;
mod onset;
mod tables;

use anyhow::Result;
use ffr_records::Track;
use ffr_records::claims::Judgement;
use ffr_records::panel::{Fits, Prediction};
use ffr_stats::Line;

use crate::claims::Claim;
use crate::document::{Exhibit, Page, Section, Study, rule_name};
use crate::format::{count, list, or_absent};
use crate::run::winners::Outcome;
use crate::run::{Basis, JUDGED, Run};
use analysis::Findings;
use figures::Slice;

pub use onset::{Onsets, RowOnset};

pub const STUDY: Study = Study {
    id: "winners",
    title: "Winners",
    page: Page::Studies,
    lead: "Which method is fastest, by the degree m, the number of terms h and the gap Δmin between the degree and the highest tap.",
    fill,
};

const CROSSOVER: &str = "derived/crossover.csv";
const DENSE: &str = "derived/dense.csv";
const ONSETS: &str = "derived/onsets.csv";
const WINNERS_PORTABLE: &str = "derived/winners-portable.csv";
const WINNERS_TUNED: &str = "derived/winners-tuned.csv";

pub const fn winners_file(track: Track) -> &'static str {
    match track {
        Track::Portable => WINNERS_PORTABLE,
        Track::Tuned => WINNERS_TUNED,
    }
}

pub fn judge(view: &Run) -> Vec<Judgement> {
    let [recorded, judged] = [Basis::Recorded, JUDGED].map(|basis| Findings::portable(view, basis));
    let map = &recorded.portable.map;
    let reach = (!map.cells.is_empty()).then(|| {
        let (decided, all) = (count(map.count(Outcome::Unique)), count(map.cells.len()));
        format!("The paper's rule needs very steady times, and decides {decided} of this run's {all} cells.")
    });
    let judge = |claim: fn(&Findings) -> Claim| {
        let (mut claim, by_papers_rule) = (claim(&judged), claim(&recorded));
        claim.notes.extend(reach.clone());
        claim.judge(view, Some(by_papers_rule))
    };
    [claims::onset, claims::onset_ranges, claims::crossover_model].map(judge).into()
}

/// What the fit that judges predicts, and what one on the relative error would.
pub fn fits(view: &Run) -> Fits {
    let prediction = |findings: &Findings| Prediction {
        onset: findings
            .models
            .iter()
            .map(|(&degree, it)| (degree, or_absent(it.onset())))
            .collect(),
        held_out: findings.held_out_winners().unwrap_or_default(),
        verdict: claims::crossover_model(findings).verdict(),
    };
    let findings = Findings::portable(view, JUDGED);
    Fits {
        ordinary: prediction(&findings),
        relative: prediction(&findings.fitted(Line::fit_relative)),
    }
}

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let findings = |run| [Basis::Recorded, JUDGED].map(|basis| Findings::new(run, basis));
    // Contenders race in the maps, while onsets and models are about the paper's methods.
    let (both, raced) = (findings(run.ours()), run.contenders.first().map(|_| findings(run)));
    let ([recorded, judged], all) = (&both, raced.as_ref().unwrap_or(&both));
    for &track in Track::ALL {
        section.data(data::winners(all, track))?;
    }
    section.data(data::onsets(&both))?;
    section.data(data::crossover(&both))?;
    section.data(data::dense(judged))?;

    let crossover = tables::crossover_beside_the_paper(judged).regenerates("Table 4");
    let counts = tables::winners(all).regenerates("Section 7.4");
    section.finding("Winners, portable", tally(&all[1], Track::Portable));
    section.on(Page::Speed, |it| it.finding("Winners, tuned", tally(&all[1], Track::Tuned)));
    section.on(Page::Exhibit(Exhibit::Figure1), |section| {
        section.figure("winner-map", || {
            Ok(figures::winner_map(&all[1], Track::Portable)?.regenerates("Figure 1"))
        })
    })?;
    section.about_the_paper(|section| {
        section.on(Page::Exhibit(Exhibit::Figure1), |it| {
            it.table("regions", &tables::regions(judged))
        });
        section.on(Page::Exhibit(Exhibit::Table4), |it| it.table("crossover", &crossover));
        section.table("models", &tables::models(judged));
        section
            .figure("paper-rule-winner-map", || figures::winner_map(&all[0], Track::Portable))?;
        if recorded.portable.map.says_something() {
            section.folded("paper-rule-crossover", &tables::crossover(recorded));
        }
        section.latex = Some(include_str!("section.tex"));
        Ok(())
    })?;
    for (name, slice) in [
        ("ratio-by-weight", Slice::ByWeight { gap: 1 }),
        ("ratio-by-gap", Slice::ByGap { weight: 9 }),
    ] {
        section.figure(name, || figures::ratio_slice(&all[1], slice))?;
    }
    section.on(Page::Speed, |it| {
        it.figure("tuned-winner-map", || figures::winner_map(&all[1], Track::Tuned))
    })?;
    section.table("winners", &counts);
    section.about_the_paper(|section| {
        section.table("onsets", &tables::onsets(judged).regenerates("Section 7.4"));
        section.folded("dense", &tables::dense(judged));
        Ok(())
    })?;
    // Documents may ask for a map by a contender's number.
    section.unshown(|section| {
        for (number, &track) in (1..=run.contenders.len())
            .flat_map(|it| Track::ALL.iter().map(move |track| (it, track)))
        {
            section.figure(&format!("contender-{number}-{track}-winner-map"), || {
                figures::winner_map(&all[1], track)
            })?;
        }
        Ok(())
    })?;

    section.latex_table("crossover", &crossover);
    section.latex_table("winners", &counts);
    macros::grid(&mut section.macros, judged);
    macros::winners(&mut section.macros, "", judged);
    macros::winners(&mut section.macros, "PaperRule", recorded);
    section.macros.define("TunedWinners", tally(judged, Track::Tuned));
    Ok(())
}

/// As `FFR 321, Barrett (gf2x) 305, undecided 113 (1,096 cells, by the paired rule)`.
fn tally(findings: &Findings, track: Track) -> Option<String> {
    let map = Some(&findings.regions(track).map).filter(|map| !map.cells.is_empty())?;
    let wins = map.wins().into_iter().map(|(method, won)| (method.label(), won));
    let counts = wins.chain([("undecided", map.cells.len() - map.count(Outcome::Unique))]);
    Some(format!(
        "{} ({} cells, by {})",
        list(counts.map(|(name, cells)| format!("{name} {}", count(cells)))),
        count(map.cells.len()),
        rule_name(findings.basis)
    ))
}
