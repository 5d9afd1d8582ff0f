//! What `--file`, `--column` and `--factors` name.

use ffr::order::Primes;

use super::Source;
use super::table::{self, Entry};
use crate::cli::{FactorsOption, FileOption};
use crate::failure::{Failure, warn};

pub(super) fn entries(
    source: &Source,
    file: &FileOption,
    holding: table::Holding,
    is_data: impl Fn(&str) -> bool,
) -> Result<Vec<Entry>, Failure> {
    let text = source.text()?;
    let entries = match &file.column {
        Some(column) => table::column(&text, column, is_data),
        None => table::lines(&text, holding),
    };
    let entries = entries.map_err(|cause| source.invalid(cause))?;
    if let Some(line) = entries.last_guessed_header {
        warn(&format!(
            "note: {source} is taken to have a header, and is read from below line {line}"
        ));
    }
    if let Some(line) = entries.doubtful_row {
        warn(&format!(
            "note: {source}, line {line} starts with #, but is read as a row; a space after the # makes a comment"
        ));
    }
    if let [first, others @ ..] = &entries.doubtful_comments[..] {
        let others = match others.len() {
            0 => String::new(),
            count => format!(", like {count} more"),
        };
        warn(&format!(
            "note: {source}, line {first} may be a row, but is skipped as a comment{others}"
        ));
    }
    Ok(entries.list)
}

/// The built-in primes of 2^m − 1, and any that `--factors` adds.
pub fn primes(factors: &FactorsOption) -> Result<Primes, Failure> {
    let Some(source) = factors.path.as_deref().map(Source::new) else { return Ok(Primes::new()) };
    Primes::with_factors(&source.text()?)
        .map_err(|error| Failure::Input(format!("{source}, {error}")))
}
