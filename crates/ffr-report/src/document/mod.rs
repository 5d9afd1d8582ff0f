//! Puts the studies' sections together as the two reports, the summary and the other outputs. It
//! knows no study. Studies give plain text, which `web`, `latex` and `markdown` escape.

mod banded_map;
mod claims_table;
mod csv;
mod export;
mod figure;
pub mod latex;
mod macros;
pub mod markdown;
mod page;
mod paper;
mod section;
mod summary;
mod symbols;
mod table;
mod tabular;
mod values;
mod web;
mod winner_map;

use std::rc::Rc;

use anyhow::Result;
use ffr_records::claims::Verdicts;

pub use self::csv::{Csv, Row, medians_file};
pub use banded_map::{Band, banded_tiles};
pub use figure::{Drawing, first_panels, map_panels, method_curves, point, times_by_degree};
pub use macros::Macros;
pub use page::{Exhibit, Page};
pub use section::{About, Place, Section, Study};
pub use summary::doubts;
pub use table::{Table, rule_name, times_note};
pub use winner_map::winner_tiles;

use crate::Outputs;
use crate::claims::Conclusions;
use crate::run::Run;
use section::Block;

pub struct Document<'a> {
    run: &'a Run,
    sections: Vec<(&'a Study, Section)>,
    conclusions: Rc<Conclusions>,
}

impl<'a> Document<'a> {
    pub fn new(
        run: &'a Run,
        conclusions: Conclusions,
        studies: &'a [(Study, About)],
    ) -> Result<Self> {
        let (conclusions, mut sections) = (Rc::new(conclusions), Vec::new());
        for (study, about) in studies {
            let mut section = Section {
                page: study.page,
                conclusions: Rc::clone(&conclusions),
                ..Section::default()
            };
            match about {
                About::AnyRun => (study.fill)(run, &mut section)?,
                About::ThePaper => section.about_the_paper(|section| (study.fill)(run, section))?,
            }
            sections.push((study, section));
        }
        sections.sort_by_key(|(_, section)| section.place);
        Ok(Self { run, sections, conclusions })
    }

    pub fn render(self) -> Result<Outputs> {
        let (verdicts, mut own) = (&self.conclusions.verdicts, Section::default());
        own.text(Verdicts::FILE.into(), verdicts.to_json()?);
        own.text("derived/summary.txt".into(), summary::whole(&self));
        own.text("derived/last-words.txt".into(), summary::last_words(&self)?);
        for (name, page) in web::pages(&self)? {
            own.text(format!("paper/{name}"), page);
        }
        own.snippet("claims", &[&claims_table::of(verdicts)]);
        paper::write(&self, &mut own);
        let mut outputs = Outputs::new();
        let sections = self.sections.into_iter().map(|(_, section)| section).chain([own]);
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

    /// Those that the reports show.
    fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.sections.iter().flat_map(|(_, section)| &section.blocks).map(|(_, block)| block)
    }
}
