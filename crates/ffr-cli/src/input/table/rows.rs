//! Splits a table into rows and cells, and tells its comments from its rows.

use std::io::{Cursor, SeekFrom};

use csv::{Position, StringRecord};

/// In order of precedence, since a polynomial may itself hold commas.
pub(super) const DELIMITERS: [u8; 3] = [b'\t', b';', b','];
/// The delimiter and the header are looked for in this many rows.
pub(super) const LEADING_ROWS: usize = 100;

pub(super) struct Row<'a> {
    pub line: usize,
    /// As it stands in the file, on one line or several.
    pub text: &'a str,
    pub cells: StringRecord,
}

impl Row<'_> {
    /// The number of cells, without empty ones at the end.
    pub(super) fn width(&self) -> usize {
        self.cells.len() - self.cells.iter().rev().take_while(|cell| cell.is_empty()).count()
    }

    pub(super) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).unwrap_or("")
    }

    /// Whether it starts as most comments do, with a space after its `#`, or has one cell only.
    pub(super) fn looks_like_comment(&self) -> bool {
        self.text.trim_start_matches('#').starts_with(' ') || self.cells.len() == 1
    }
}

/// The rows that are neither blank nor fences. Of one that starts with `#`, `is_comment` decides.
pub(super) fn rows(
    text: &str,
    delimiter: u8,
    mut is_comment: impl FnMut(&Row) -> bool,
) -> impl Iterator<Item = Row<'_>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
    let mut reader = builder.from_reader(Cursor::new(text));
    let (mut line, mut counted) = (1, 0);
    std::iter::from_fn(move || {
        loop {
            let (from, mut cells) = (reader.position().byte() as usize, StringRecord::new());
            // Valid text in rows of any length leaves the reader nothing to refuse.
            reader.read_record(&mut cells).ok().filter(|&is_read| is_read)?;
            let end = reader.position().byte() as usize;
            let record = text[from..end].trim_start_matches('\n');
            let start = end - record.len();
            line += text[counted..start].matches('\n').count();
            counted = start;
            let row = Row { line, text: record.trim_end_matches('\n'), cells };
            if !(super::is_fence(row.text) || (row.text.starts_with('#') && is_comment(&row))) {
                if row.width() > 0 {
                    return Some(row);
                }
            } else if let Some(length) = row.text.find('\n') {
                // A quote in a comment has taken in the lines after it.
                let mut next = Position::new();
                next.set_byte((start + length) as u64);
                reader.seek_raw(SeekFrom::Start(next.byte()), next).ok()?;
            }
        }
    })
}

/// The first rows, without what looks like a comment.
pub(super) fn leading_rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row<'_>> {
    rows(text, delimiter, |row| row.looks_like_comment()).take(LEADING_ROWS)
}

/// The first delimiter that splits as many of the leading rows as any does, or half of them.
pub(super) fn likeliest_delimiter(text: &str) -> u8 {
    let split = |delimiter| {
        // Rows that start with `#` count only in a table that has no others.
        let mut plain = rows(text, delimiter, |_| true).take(LEADING_ROWS).peekable();
        let is_split = |row: &Row| row.cells.len() > 1;
        match plain.peek() {
            Some(_) => plain.filter(is_split).count(),
            None => leading_rows(text, delimiter).filter(is_split).count(),
        }
    };
    let counts = DELIMITERS.map(split);
    let most = counts.into_iter().max().unwrap_or(0);
    DELIMITERS[counts.iter().position(|&count| 2 * count >= most).unwrap_or(0)]
}
