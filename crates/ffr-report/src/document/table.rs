//! A table of plain text, and the words that captions share.

use std::ops::Range;

use crate::format::ABSENT;
use crate::run::Basis;

/// In characters, with the interval.
const LONGEST_NUMBER: usize = 26;

/// A caption's first sentence, which is its title, and the rest.
pub(super) fn split_caption(caption: &str) -> (&str, &str) {
    caption.split_once(". ").unwrap_or((caption.trim_end_matches('.'), ""))
}

/// The caption, with the part of the paper that it regenerates after its title.
pub(super) fn with_source(caption: &str, source: &str) -> String {
    let (title, rest) = split_caption(caption);
    format!("{title} (the paper's {source}). {rest}").trim_end().into()
}

/// The inverse of [`with_source`].
pub(super) fn without_source(caption: &str) -> String {
    let parts = caption
        .split_once(" (the paper's ")
        .and_then(|(title, rest)| Some((title, rest.split_once(')')?.1)));
    parts.map_or(caption.into(), |(title, rest)| format!("{title}{rest}"))
}

/// A table for people to read. Every cell is plain text.
#[derive(Clone)]
pub struct Table {
    /// The first sentence is the title.
    pub caption: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The files behind the table, relative to the run.
    pub data: Vec<String>,
    /// The column whose text comes from a manifest or a host, and is never read as mathematics.
    pub verbatim: Option<usize>,
    /// The columns that hold a verdict, or say whether a target is met.
    pub status: Range<usize>,
}

impl Table {
    pub fn new(
        caption: impl Into<String>,
        header: impl IntoIterator<Item = impl ToString>,
    ) -> Self {
        Self {
            caption: caption.into(),
            header: header.into_iter().map(|title| title.to_string()).collect(),
            rows: Vec::new(),
            data: Vec::new(),
            verbatim: None,
            status: 0..0,
        }
    }

    pub fn data(self, files: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { data: files.into_iter().map(|file| file.to_string()).collect(), ..self }
    }

    /// Names the table or section of the paper whose values it gives anew.
    pub fn regenerates(self, source: &str) -> Self {
        Self { caption: with_source(&self.caption, source), ..self }
    }

    /// Puts the paper's row above each of ours. The first column holds a degree, for which `papers`
    /// gives the other cells.
    pub fn beside_the_paper(mut self, papers: impl Fn(usize) -> Option<Vec<String>>) -> Self {
        self.header.insert(1, "Whose".into());
        for mut ours in std::mem::take(&mut self.rows) {
            if let Some(cells) = ours[0].parse().ok().and_then(&papers) {
                self.row(
                    [std::mem::take(&mut ours[0]), "the paper".into()].into_iter().chain(cells),
                );
            }
            ours.insert(1, "this run".into());
            self.row(ours);
        }
        self
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.rows.push(cells.into_iter().collect());
    }

    /// Keeps the first `most` rows, and says so if there were more.
    pub fn truncated(mut self, most: usize) -> Self {
        if self.rows.len() > most {
            self.caption += &format!(" The first {most} of {} rows.", self.rows.len());
            self.rows.truncate(most);
        }
        self
    }

    /// For each column, whether it mostly holds short numbers, which line up on the right.
    pub(super) fn numeric_columns(&self) -> Vec<bool> {
        let is_number = |cell: &&String| {
            let starts = |first: char| first.is_ascii_digit() || ">≥−".contains(first);
            *cell == ABSENT || (cell.starts_with(starts) && cell.chars().count() <= LONGEST_NUMBER)
        };
        let numbers = |index: usize| {
            self.rows.iter().filter_map(|row| row.get(index)).filter(is_number).count()
        };
        (0..self.header.len())
            .map(|index| Some(index) != self.verbatim && 3 * numbers(index) >= 2 * self.rows.len())
            .collect()
    }
}

/// The sentence that ends the caption of a table or figure of times.
pub fn times_note(basis: Basis) -> &'static str {
    match basis {
        Basis::Recorded => "Times are medians, as recorded.",
        Basis::Normalised => "Times are medians, corrected for the drift in the machine's speed.",
    }
}

pub fn rule_name(basis: Basis) -> &'static str {
    match basis {
        Basis::Recorded => "the paper's rule",
        Basis::Normalised => "the paired rule",
    }
}
