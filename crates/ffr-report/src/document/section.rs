//! What a study adds to the outputs.

use std::collections::BTreeMap;
use std::rc::Rc;

use anyhow::{Context, Result};
use ffr_records::claims::{Answer, Judgement};

use super::table::without_source;
use super::{Csv, Drawing, Macros, Page, Table, latex, markdown};
use crate::Outputs;
use crate::claims::Conclusions;
use crate::run::Run;

/// One subject of the evaluation.
pub struct Study {
    /// The anchor of its section.
    pub id: &'static str,
    pub title: &'static str,
    /// Where its blocks stand, but for those that [`Section::on`] puts elsewhere.
    pub page: Page,
    /// Says what the section is about, never what it found.
    pub lead: &'static str,
    /// Analyses the run, which may lack the study's data. Empty tables and figures are left out of
    /// the page, and so is a section with nothing else.
    pub fill: fn(&Run, &mut Section) -> Result<()>,
}

/// Whether the report of a user's own study shows a section.
pub enum About {
    AnyRun,
    ThePaper,
}

/// A part of a web page.
pub(super) enum Block {
    Finding {
        label: &'static str,
        text: String,
    },
    Table {
        name: String,
        table: Table,
        is_open: bool,
    },
    Figure {
        name: String,
        drawing: Drawing,
    },
    Weaknesses(Vec<String>),
    Answers(Vec<Answer>),
    /// Verdicts other than the run's first.
    Claims(Vec<Judgement>),
}

/// Where a section stands in the reports. Those of one place keep the order of the studies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Opening,
    BeforeClaims,
    NextToClaims,
    #[default]
    Later,
}

#[derive(Default)]
pub struct Section {
    pub place: Place,
    /// That of the next block.
    pub(super) page: Page,
    pub conclusions: Rc<Conclusions>,
    /// What a reader must know before any number. It heads the page.
    pub alarms: Vec<String>,
    /// What can change a verdict, the alarms included.
    pub warnings: Vec<String>,
    /// Its lines of the summary, and those among the few that end a run.
    pub summary: Vec<String>,
    pub last_words: Vec<String>,
    /// Its part of `paper/main.tex`, and the values that this quotes.
    pub latex: Option<&'static str>,
    pub macros: Macros,
    pub(super) blocks: Vec<(Page, Block)>,
    /// The caption and the data of each figure that it wrote, if the figure has data.
    pub(super) floats: BTreeMap<String, Option<(String, Vec<String>)>>,
    pub(super) files: Outputs,
}

impl Section {
    /// What `fill` adds is shown on `page`.
    pub fn on<T>(&mut self, page: Page, fill: impl FnOnce(&mut Self) -> T) -> T {
        let usual = std::mem::replace(&mut self.page, page);
        let filled = fill(self);
        self.page = usual;
        filled
    }

    fn show(&mut self, block: Option<Block>) {
        self.blocks.extend(block.map(|block| (self.page, block)));
    }

    pub fn data(&mut self, csv: Csv) -> Result<()> {
        self.files.insert(csv.name.clone(), csv.to_bytes()?);
        Ok(())
    }

    /// A result in one line, on the page and in the summary.
    pub fn finding(&mut self, label: &'static str, text: Option<String>) {
        self.summary.extend(text.iter().map(|text| format!("{label}: {text}")));
        self.remark(label, text);
    }

    /// A remark on the page alone.
    pub fn remark(&mut self, label: &'static str, text: Option<String>) {
        self.show(text.map(|text| Block::Finding { label, text }));
    }

    /// A line of the summary that also ends a run.
    pub fn last_word(&mut self, line: String) {
        self.summary.push(line.clone());
        self.last_words.push(line);
    }

    /// What `fill` adds is about the paper. The reports of a user's study leave it out, but its files
    /// and macros are written for every run.
    pub fn about_the_paper(&mut self, fill: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if self.conclusions.is_study() { self.unshown(fill) } else { fill(self) }
    }

    /// Keeps only the files and macros that `fill` adds.
    pub fn unshown(&mut self, fill: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let before = (self.blocks.len(), self.summary.len(), self.last_words.len(), self.latex);
        fill(self)?;
        self.blocks.truncate(before.0);
        self.summary.truncate(before.1);
        self.last_words.truncate(before.2);
        self.latex = before.3;
        Ok(())
    }

    /// A study's own tables and figures are not the paper's.
    fn caption(&self, caption: &str) -> String {
        if self.conclusions.is_study() { without_source(caption) } else { caption.into() }
    }

    pub fn answers(&mut self, answers: Vec<Answer>) {
        answers.iter().for_each(|it| self.last_word(format!("{} {}.", it.question, it.short)));
        self.show(Some(Block::Answers(answers)));
    }

    /// Shows every part of each of these verdicts.
    pub fn cards(&mut self, claims: Vec<Judgement>) {
        self.show(Some(Block::Claims(claims)));
    }

    /// `name` is that of its file in an export.
    pub fn table(&mut self, name: &str, table: &Table) {
        self.add_table(name, table, true);
    }

    /// A table that few readers need.
    pub fn folded(&mut self, name: &str, table: &Table) {
        self.add_table(name, table, false);
    }

    fn add_table(&mut self, name: &str, table: &Table, is_open: bool) {
        if !table.rows.is_empty() {
            let table = Table { caption: self.caption(&table.caption), ..table.clone() };
            self.show(Some(Block::Table { name: name.into(), table, is_open }));
        }
    }

    /// Writes `figures/NAME.svg` and `.pdf` for every run, and shows them if they have data.
    pub fn figure(&mut self, name: &str, draw: impl FnOnce() -> Result<Drawing>) -> Result<()> {
        let mut drawing = draw().with_context(|| format!("figures/{name}"))?;
        drawing.caption = self.caption(&drawing.caption);
        self.text(format!("figures/{name}.svg"), drawing.image.svg.clone());
        self.files.insert(format!("figures/{name}.pdf"), drawing.image.pdf.clone());
        let float = drawing.has_data.then(|| (drawing.caption.clone(), drawing.data.clone()));
        self.floats.insert(name.into(), float);
        self.show(drawing.has_data.then_some(Block::Figure { name: name.into(), drawing }));
        Ok(())
    }

    pub fn weaknesses(&mut self, sentences: Vec<String>) {
        self.show(Some(Block::Weaknesses(sentences)));
    }

    /// Writes `paper/tables/NAME.tex`.
    pub fn latex_table(&mut self, name: &str, table: &Table) {
        /// The most rows that a float can hold.
        const ROWS_ON_A_PAGE: usize = 40;
        let table = table.clone().truncated(ROWS_ON_A_PAGE);
        self.text(format!("paper/tables/{name}.tex"), latex::table(&table, name));
    }

    /// Markdown that the pipeline splices into the README or the manual, at `<!-- begin NAME -->`.
    pub fn snippet(&mut self, name: &str, tables: &[&Table]) {
        let tables: Vec<_> = tables.iter().copied().map(markdown::table).collect();
        self.markdown(name, tables.join("\n"));
    }

    /// Adds to the snippet of this name.
    pub fn markdown(&mut self, name: &str, text: String) {
        self.text(format!("derived/snippets/{name}.md"), text);
    }

    /// Adds to the file at `path`, relative to the run.
    pub fn text(&mut self, path: String, text: String) {
        self.files.entry(path).or_default().extend(text.into_bytes());
    }
}
