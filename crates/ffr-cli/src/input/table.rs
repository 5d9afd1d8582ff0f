//! The entries of a file: its lines, or one column of a CSV or TSV table.

use std::num::NonZeroUsize;

use csv::StringRecord;

/// Each entry costs memory, however short it is.
const MOST_ENTRIES: usize = 1 << 24;
/// In order of precedence, since a polynomial may itself hold commas.
const DELIMITERS: [u8; 3] = [b'\t', b';', b','];
/// The delimiter and the header are looked for in this many rows.
const LEADING_ROWS: usize = 100;

pub struct Entry {
    pub line: usize,
    pub text: Box<str>,
}

#[derive(Default)]
pub struct Entries {
    pub list: Vec<Entry>,
    /// The last line that was taken for a header or a title without being named as one.
    pub last_guessed_header: Option<usize>,
}

impl Entries {
    fn push(&mut self, line: usize, text: &str) -> Result<(), String> {
        if self.list.len() == MOST_ENTRIES {
            return Err("the file is above the limit of 2^24 entries".into());
        }
        self.list.push(Entry { line, text: text.into() });
        Ok(())
    }
}

/// One entry a line, without blank lines, `#` comments and Markdown fences.
pub fn lines(text: &str) -> Result<Entries, String> {
    let mut entries = Entries::default();
    for (line, number) in text.lines().zip(1..) {
        let line = line.split('#').next().unwrap_or(line).trim();
        // A spreadsheet saves an empty cell as a pair of quotes.
        if !matches!(line, "" | "\"\"") && !is_fence(line) {
            entries.push(number, line)?;
        }
    }
    Ok(entries)
}

/// The cells below the header named `column`, or else in the column of that number, counted from 1.
/// There, leading cells that are words and not `is_data` are a header and titles.
pub fn column(text: &str, column: &str, is_data: impl Fn(&str) -> bool) -> Result<Entries, String> {
    let text = &without_comments(text);
    let mut entries = Entries::default();
    if text.trim().is_empty() {
        return Ok(entries);
    }
    let (delimiter, index, mut header) = match column.trim().parse::<NonZeroUsize>() {
        Ok(number) => (likeliest_delimiter(text), number.get() - 1, None),
        Err(_) => {
            let (delimiter, index, header) = find_header(text, column.trim())?;
            (delimiter, index, Some(header))
        }
    };
    check_quotes(text, delimiter)?;
    let named_line = header.as_ref().map(|header| header.line);
    let mut has_column = named_line.is_some();
    for row in rows(text, delimiter).filter(|row| Some(row.line) > named_line) {
        let cell = row.cells.get(index).unwrap_or("");
        has_column |= !cell.is_empty();
        if named_line.is_none() && entries.list.is_empty() && is_heading(cell, &is_data) {
            entries.last_guessed_header = Some(row.line);
            header = (!cell.is_empty()).then_some(row);
            continue;
        }
        if let Some(header) = header.as_ref().filter(|header| row.width() > header.cells.len()) {
            return Err(format!(
                "line {} has {} cells, but the header has {}; put quotes round a cell that holds `{}`",
                row.line,
                row.width(),
                header.cells.len(),
                char::from(delimiter).escape_debug()
            ));
        }
        if cell.is_empty() {
            let (line, number) = (row.line, index + 1);
            return Err(format!(
                "line {line} has nothing in column {number}; remove a row that is not data"
            ));
        }
        entries.push(row.line, cell)?;
    }
    if !has_column && entries.last_guessed_header.is_some() {
        return Err(format!("no row has a column {}", index + 1));
    }
    Ok(entries)
}

/// A quote that is never closed would take every later row into its cell, and so lose them.
fn check_quotes(text: &str, delimiter: u8) -> Result<(), String> {
    let Some(Row { line, .. }) = rows(text, delimiter).last() else { return Ok(()) };
    let lines = || text.lines().skip(line - 1).filter(|line| !line.trim().is_empty());
    let quotes: usize = lines().map(|line| line.matches('"').count()).sum();
    if quotes % 2 == 1 && lines().count() > 1 {
        return Err(format!("line {line} opens a quote that is never closed"));
    }
    Ok(())
}

/// A cell with a sign or a leading digit is data, so that a slip in it is reported and not skipped.
fn is_heading(cell: &str, is_data: impl Fn(&str) -> bool) -> bool {
    let is_name = cell.len() == 1 && !cell.eq_ignore_ascii_case("x");
    let is_words = !cell.contains(['^', '+']) && !cell.starts_with(|c: char| c.is_ascii_digit());
    cell.is_empty() || (is_words && (is_name || !is_data(cell)))
}

fn is_fence(line: &str) -> bool {
    line.trim().strip_prefix("```").is_some_and(|tag| tag.chars().all(char::is_alphabetic))
}

/// Empties fences and `#` comments. A `#` that is a whole cell is the heading of row numbers.
fn without_comments(text: &str) -> String {
    let is_comment = |line: &str| {
        line.starts_with('#') && !line.as_bytes().get(1).is_some_and(|b| DELIMITERS.contains(b))
    };
    text.lines()
        .flat_map(|line| [if is_comment(line) || is_fence(line) { "" } else { line }, "\n"])
        .collect()
}

struct Row {
    line: usize,
    cells: StringRecord,
}

impl Row {
    /// The number of cells, without empty ones at the end.
    fn width(&self) -> usize {
        self.cells.len() - self.cells.iter().rev().take_while(|cell| cell.is_empty()).count()
    }
}

/// The rows that are not blank.
fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).flexible(true).trim(csv::Trim::All);
    // Valid text in rows of any length leaves the reader nothing to refuse.
    let records = builder.from_reader(text.as_bytes()).into_records().flatten();
    let row = |cells: StringRecord| {
        let (line, byte) = cells.position().map_or((1, 0), |at| (at.line(), at.byte()));
        // A record's position is that of the empty lines before it.
        let skipped = text.bytes().skip(byte as usize).take_while(|&byte| byte == b'\n').count();
        Row { line: line as usize + skipped, cells }
    };
    records.map(row).filter(|row| row.width() > 0)
}

/// The first delimiter that splits as many of the leading rows as any does, or half of them.
fn likeliest_delimiter(text: &str) -> u8 {
    let split = |delimiter| {
        rows(text, delimiter).take(LEADING_ROWS).filter(|row| row.cells.len() > 1).count()
    };
    let counts = DELIMITERS.map(split);
    let most = counts.into_iter().max().unwrap_or(0);
    DELIMITERS[counts.iter().position(|&count| 2 * count >= most).unwrap_or(0)]
}

/// The delimiter, the column's index and the header.
fn find_header(text: &str, name: &str) -> Result<(u8, usize, Row), String> {
    let (wanted, likeliest) = (name.to_lowercase(), likeliest_delimiter(text));
    let places = |row: &Row| {
        Vec::from_iter((0..row.cells.len()).filter(|&at| row.cells[at].to_lowercase() == wanted))
    };
    let headers = DELIMITERS.into_iter().flat_map(|delimiter| {
        let leading = rows(text, delimiter).take(LEADING_ROWS);
        leading.filter(|row| !places(row).is_empty()).map(move |row| (delimiter, row))
    });
    // A title may be the name alone. A header of one cell splits nothing, so a tab serves.
    let widest = headers.min_by_key(|(_, row)| row.width() == 1);
    let Some((delimiter, header)) = widest else {
        let widest = rows(text, likeliest).take(LEADING_ROWS).min_by_key(|row| row.width() == 1);
        let cells = widest.iter().flat_map(|row| row.cells.iter().take(20)).map(super::quoted);
        let found = cells.collect::<Vec<_>>().join(", ");
        return Err(format!(
            "no column is named `{name}` among [{found}]; give a name or a number from 1"
        ));
    };
    match places(&header)[..] {
        [index] => Ok((delimiter, index, header)),
        _ => Err(format!("several columns are named `{name}`; give the number of one")),
    }
}
