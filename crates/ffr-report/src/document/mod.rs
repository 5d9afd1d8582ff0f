//! Puts the studies' sections together as the two reports, the summary and the other outputs. It
//! knows no study. Studies give plain text, which `web`, `latex` and `markdown` escape.

mod banded_map;
mod claims_table;
mod csv;
mod figure;
pub mod latex;
mod macros;
pub mod markdown;
mod paper;
mod section;
mod symbols;
mod table;
mod web;
mod winner_map;

use anyhow::Result;
use ffr_records::claims::{Judgement, Verdict, Verdicts};

pub use self::csv::{Csv, Row, medians_file};
pub use banded_map::{Band, banded_tiles};
pub use figure::{Drawing, first, first_panels, map_panels, method_curves, point, times_by_degree};
pub use macros::Macros;
pub use section::{Place, Section, Study};
pub use table::{Table, rule_name, times_note};
pub use winner_map::winner_tiles;

use crate::Outputs;
use crate::claims::BASIS;
use crate::format::printable;
use crate::run::Run;
use section::{Block, Conclusions};

pub struct Document<'a> {
    run: &'a Run,
    sections: Vec<(&'a Study, Section)>,
    verdicts: Verdicts,
}

impl<'a> Document<'a> {
    fn new(run: &'a Run, studies: &'a [Study], skips_figures: bool) -> Result<Self> {
        let (mut sections, mut claims) = (Vec::new(), Vec::new());
        let mut conclusions = Conclusions::default();
        for study in studies {
            let mut section = Section { skips_figures, claims, conclusions, ..Section::default() };
            (study.fill)(run, &mut section)?;
            claims = std::mem::take(&mut section.claims);
            conclusions = std::mem::take(&mut section.conclusions);
            sections.push((study, section));
        }
        sections.sort_by_key(|(_, section)| section.place);
        let mut verdicts = Verdicts::new(BASIS.into(), claims);
        (verdicts.stand_ins, verdicts.answers) = (conclusions.stand_ins, conclusions.answers);
        Ok(Self { run, sections, verdicts })
    }

    pub fn verdicts(run: &'a Run, studies: &'a [Study]) -> Result<Verdicts> {
        Ok(Self::new(run, studies, true)?.verdicts)
    }

    pub fn render(run: &'a Run, studies: &'a [Study]) -> Result<Outputs> {
        let document = Self::new(run, studies, false)?;
        let (verdicts, mut own) = (&document.verdicts, Section::default());
        own.text(Verdicts::FILE.into(), verdicts.to_json()?);
        own.text("derived/summary.txt".into(), document.summary());
        own.text("paper/report.html".into(), web::page(&document)?);
        own.snippet("claims", &[&claims_table::of(verdicts)]);
        paper::write(&document, &mut own);
        let mut outputs = Outputs::new();
        let sections = document.sections.into_iter().map(|(_, section)| section).chain([own]);
        for (name, bytes) in sections.flat_map(|section| section.files) {
            outputs.entry(name).or_default().extend(bytes);
        }
        Ok(outputs)
    }

    /// The sections that stand before the claims, or those after.
    fn part(&self, first: bool) -> impl Iterator<Item = &(&Study, Section)> {
        self.sections
            .iter()
            .filter(move |(_, section)| (section.place <= Place::BeforeClaims) == first)
    }

    fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.sections.iter().flat_map(|(_, section)| &section.blocks)
    }

    /// The few lines that end a run.
    fn summary(&self) -> String {
        let of = |first| self.part(first).flat_map(|(_, section)| section.summary.clone());
        let tally = format!("The paper's claims: {}", self.verdicts.tally());
        let lines = of(true).chain([tally]).chain(doubts(&self.verdicts.claims)).chain(of(false));
        lines.map(|line| printable(&line) + "\n").collect()
    }
}

/// The summary's lines on each claim that is missed or open.
pub fn doubts(claims: &[Judgement]) -> Vec<String> {
    let mut lines = Vec::new();
    for Judgement { verdict, title, source, miss, .. } in claims {
        if matches!(verdict, Verdict::NotReproduced | Verdict::Inconclusive) {
            lines.push(format!("  {verdict}: {title} ({source})"));
        }
        let sentences = miss.iter().flat_map(|miss| [miss.sentence(), miss.elsewhere.clone()]);
        lines.extend(sentences.map(|sentence| format!("      {sentence}")));
    }
    lines
}
