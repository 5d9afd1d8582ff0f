//! What a study adds to the outputs.

use anyhow::{Context, Result};
use ffr_records::claims::{Answer, Judgement, WithStandIns};
use ffr_records::panel::Column;

use super::{Csv, Drawing, Macros, Table, latex, markdown};
use crate::Outputs;
use crate::run::Run;

/// One subject of the evaluation.
pub struct Study {
    /// The anchor of its section.
    pub id: &'static str,
    pub title: &'static str,
    /// Says what the section is about, never what it found.
    pub lead: &'static str,
    /// Analyses the run, which may lack the study's data. Empty tables and figures are left out of
    /// the page, and so is a section with nothing else.
    pub fill: fn(&Run, &mut Section) -> Result<()>,
}

/// A part of the web page.
pub(super) enum Block {
    Finding {
        label: &'static str,
        text: String,
    },
    Table {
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

/// What is concluded from the claims, by studies that hand it on to the later ones.
#[derive(Default)]
pub struct Conclusions {
    pub stand_ins: Option<WithStandIns>,
    /// This run's, and then the panel's.
    pub columns: Vec<Column>,
    pub answers: Vec<Answer>,
}

#[derive(Default)]
pub struct Section {
    pub place: Place,
    /// The claims that the earlier studies have judged, to which this one adds its own.
    pub claims: Vec<Judgement>,
    pub conclusions: Conclusions,
    /// What a reader must know before any number. It heads the page.
    pub alarms: Vec<String>,
    /// Its lines of the summary that ends a run.
    pub summary: Vec<String>,
    /// Its part of `paper/main.tex`, and the values that this quotes.
    pub latex: Option<&'static str>,
    pub macros: Macros,
    /// Drawing takes time, and the verdicts alone need none of it.
    pub(super) skips_figures: bool,
    pub(super) blocks: Vec<Block>,
    pub(super) files: Outputs,
}

impl Section {
    pub fn data(&mut self, csv: Csv) -> Result<()> {
        self.files.insert(csv.name.clone(), csv.to_bytes()?);
        Ok(())
    }

    /// A result in one line, on the page and in the summary.
    pub fn finding(&mut self, label: &'static str, text: Option<String>) {
        self.summary.extend(text.iter().map(|text| format!("{label}: {text}")));
        self.blocks.extend(text.map(|text| Block::Finding { label, text }));
    }

    /// A remark on the page alone.
    pub fn remark(&mut self, label: &'static str, text: Option<String>) {
        self.blocks.extend(text.map(|text| Block::Finding { label, text }));
    }

    pub fn answers(&mut self, answers: Vec<Answer>) {
        self.summary.extend(answers.iter().map(|it| format!("{} {}.", it.question, it.short)));
        self.blocks.push(Block::Answers(answers.clone()));
        self.conclusions.answers = answers;
    }

    /// Shows every part of each of these verdicts.
    pub fn cards(&mut self, claims: Vec<Judgement>) {
        self.blocks.push(Block::Claims(claims));
    }

    pub fn table(&mut self, table: &Table) {
        self.add_table(table, true);
    }

    /// A table that few readers need.
    pub fn folded(&mut self, table: &Table) {
        self.add_table(table, false);
    }

    fn add_table(&mut self, table: &Table, is_open: bool) {
        if !table.rows.is_empty() {
            self.blocks.push(Block::Table { table: table.clone(), is_open });
        }
    }

    /// Writes `figures/NAME.svg` and `.pdf` for every run, and shows them if they have data.
    pub fn figure(&mut self, name: &str, draw: impl FnOnce() -> Result<Drawing>) -> Result<()> {
        if self.skips_figures {
            return Ok(());
        }
        let drawing = draw().with_context(|| format!("figures/{name}"))?;
        self.text(format!("figures/{name}.svg"), drawing.image.svg.clone());
        self.files.insert(format!("figures/{name}.pdf"), drawing.image.pdf.clone());
        self.blocks
            .extend(drawing.has_data.then_some(Block::Figure { name: name.into(), drawing }));
        Ok(())
    }

    pub fn weaknesses(&mut self, sentences: Vec<String>) {
        self.blocks.push(Block::Weaknesses(sentences));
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
