//! The claims judged a second time, with each stand-in in the place of one of our methods.

use anyhow::Result;
use ffr_records::claims::{Judgement, Verdicts, WithStandIns, tally};

use crate::claims::is_timed;
use crate::document::{Page, Place, Section, Study, Table, doubts};
use crate::run::Run;

pub const STUDY: Study = Study {
    id: "stand-ins",
    title: "Stand-ins",
    page: Page::Claims,
    lead: "A stand-in is another's reducer in the role of one of our methods. Here the claims are judged again, by the same criteria and the same rule, on its times in the place of ours. Our methods keep the roles that have none.",
    fill,
};

fn fill(_: &Run, section: &mut Section) -> Result<()> {
    let conclusions = section.conclusions.clone();
    let Some(second) = &conclusions.verdicts.stand_ins else { return Ok(()) };
    let both = both(&conclusions.verdicts.claims, second);
    section.place = Place::NextToClaims;
    let found = format!("{} ({})", tally(&second.claims), second.description());
    let standing = conclusions.standings.get(1).map_or(String::new(), |it| format!("; {it}"));
    section.last_words.push(format!("The claims again: {found}{standing}."));
    section.finding("The claims again", Some(found));
    section.summary.extend(doubts(&second.claims));
    section.table("stand-ins", &both);
    section.cards(second.claims.iter().filter(|claim| is_timed(claim)).cloned().collect());
    section.latex_table("stand-ins", &both);
    section.latex = Some(include_str!("section.tex"));
    Ok(())
}

fn both(first: &[Judgement], second: &WithStandIns) -> Table {
    let caption = format!("Both verdicts. On our own code, and {}.", second.description());
    let header = ["Claim", "Our code", "Stand-ins"];
    let mut table = Table { status: 1..3, ..Table::new(caption, header).data([Verdicts::FILE]) };
    for (ours, theirs) in first.iter().zip(&second.claims) {
        table.row([ours.title.clone(), ours.verdict.to_string(), theirs.verdict.to_string()]);
    }
    table
}
