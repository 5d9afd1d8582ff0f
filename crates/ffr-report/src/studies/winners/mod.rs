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

use crate::document::{Section, Study, rule_name};
use crate::format::{count, list};
use crate::run::winners::Outcome;
use crate::run::{Basis, JUDGED, Run};
use analysis::Findings;

pub use onset::{Onsets, RowOnset};

pub const STUDY: Study = Study {
    id: "winners",
    title: "Winners",
    lead: "Which method is fastest, by the degree m, the number of terms h and the gap Δmin between the degree and the highest tap. The portable track holds the paper's scalar methods, and alone enters a verdict.",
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

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let both = [Basis::Recorded, JUDGED].map(|basis| Findings::new(run, basis));
    let [recorded, judged] = &both;
    let map = &recorded.portable.map;
    let reach = (!map.cells.is_empty()).then(|| {
        let (decided, all) = (count(map.count(Outcome::Unique)), count(map.cells.len()));
        format!("The paper's rule needs very steady times, and decides {decided} of this run's {all} cells.")
    });
    for claim in
        [claims::three_regions, claims::onset, claims::onset_ranges, claims::crossover_model]
    {
        let (mut claim, by_papers_rule) = (claim(judged), claim(recorded));
        claim.notes.extend(reach.clone());
        section.claims.push(claim.judge(run, Some(by_papers_rule)));
    }
    section.claims.push(claims::barrett_ratio(judged).judge(run, None));
    for &track in Track::ALL {
        section.data(data::winners(&both, track))?;
    }
    section.data(data::onsets(&both))?;
    section.data(data::crossover(&both))?;
    section.data(data::dense(judged))?;

    let [crossover, models, onsets] =
        [tables::crossover, tables::models, tables::onsets].map(|it| it(judged));
    let crossover = crossover.regenerates("Table 4");
    let onsets = onsets.regenerates("Section 7.4");
    let counts = tables::winners(&both).regenerates("Section 7.4");
    section.finding("Winners, portable", tally(judged, Track::Portable));
    section.finding("Winners, tuned", tally(judged, Track::Tuned));
    section.figure("winner-map", || {
        Ok(figures::winner_map(judged, Track::Portable)?.regenerates("Figure 1"))
    })?;
    section.table(&crossover);
    section.table(&models);
    section.figure("paper-rule-winner-map", || {
        Ok(figures::winner_map(recorded, Track::Portable)?.regenerates("Figure 1"))
    })?;
    section.folded(&tables::crossover(recorded).regenerates("Table 4"));
    section.figure("ratio-by-weight", || {
        figures::ratio_slice(judged, figures::Slice::ByWeight { gap: 1 })
    })?;
    section.figure("ratio-by-gap", || {
        figures::ratio_slice(judged, figures::Slice::ByGap { weight: 9 })
    })?;
    section.folded(&tables::dense(judged));
    section.figure("tuned-winner-map", || figures::winner_map(judged, Track::Tuned))?;
    section.table(&counts);
    section.table(&onsets);

    section.latex_table("crossover", &crossover);
    section.latex_table("winners", &counts);
    section.latex = Some(include_str!("section.tex"));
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
