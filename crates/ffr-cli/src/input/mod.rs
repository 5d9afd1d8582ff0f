//! Reads polynomials from arguments and files.

mod bits;
mod exponent;
mod hint;
mod source;
mod table;

use std::num::NonZeroUsize;

use ffr::order::Primes;
use ffr::{Modulus, Notation, ParseError, Poly, Reading, Sequence};

pub use exponent::{Exponent, Magnitude};
pub use source::Source;

use crate::cli::{FactorsOption, FileOption, NotationName, Polynomials};
use crate::failure::{Failure, Faults, warn};
use bits::Bits;
use table::Entry;

/// Texts that are all polynomials. Each is read again when its turn comes, since a reading can
/// take many times the memory of its text.
pub struct Inputs {
    notation: Notation,
    entries: Vec<Entry>,
}

impl Inputs {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, index: usize) -> Option<Reading> {
        let reading = self.notation.read(&self.entries.get(index)?.text);
        Some(reading.expect("every entry has been read once"))
    }

    pub fn polys(&self) -> impl Iterator<Item = Poly> {
        (0..).map_while(|index| self.get(index)).map(|reading| reading.to_poly())
    }
}

pub struct Reader {
    notation: Notation,
}

impl Reader {
    pub fn new(name: Option<NotationName>, width: Option<NonZeroUsize>) -> Result<Self, Failure> {
        use NotationName as Name;
        let notation = match (name, width.map(usize::from)) {
            (Some(Name::Normal), Some(width)) => Notation::Normal { width },
            (Some(Name::Reversed), Some(width)) => Notation::Reversed { width },
            (Some(Name::Normal | Name::Reversed), None) => {
                return Err(Failure::input(
                    "this notation leaves out the leading term, so it needs --width",
                ));
            }
            (_, Some(_)) => {
                return Err(Failure::input(
                    "--width goes with --notation normal or --notation reversed",
                ));
            }
            (None, None) => Notation::Auto,
            (Some(Name::Binary), None) => Notation::Binary,
            (Some(Name::Octal), None) => Notation::Octal,
            (Some(Name::HexAscending), None) => Notation::HexAscending,
            (Some(Name::Decimal), None) => Notation::Decimal,
            (Some(Name::Hex), None) => Notation::Hex,
            (Some(Name::Exponents), None) => Notation::Exponents,
            (Some(Name::Ascending), None) => Notation::Ascending,
            (Some(Name::Descending), None) => Notation::Descending,
            (Some(Name::Sum), None) => Notation::Sum,
            (Some(Name::Set), None) => Notation::Set,
            (Some(Name::Koopman), None) => Notation::Koopman,
            (Some(Name::Taps), None) => Notation::Taps,
        };
        Ok(Self { notation })
    }

    pub fn modulus(&self, text: &str) -> Result<Modulus, Failure> {
        self.divisor(text)?.to_modulus().map_err(|error| invalid(text, error))
    }

    /// What is written as a modulus is, but may be constant.
    pub fn divisor(&self, text: &str) -> Result<Reading, Failure> {
        let reading = self.notation.read(text).map_err(|error| invalid(text, error))?;
        if let Some(hint) = hint::for_modulus(&reading) {
            warn(&format!("hint: {} {hint}", quoted(text)));
        }
        Ok(reading)
    }

    /// The conventions that imply terms are for moduli, and do not reach operands.
    pub fn operand(&self, text: &str) -> Result<Poly, Failure> {
        let notation = if self.notation.implies_terms() { Notation::Auto } else { self.notation };
        notation.read(text).map(|reading| reading.to_poly()).map_err(|error| invalid(text, error))
    }

    pub fn moduli(&self, list: &Polynomials) -> Result<Inputs, Failure> {
        self.all(list, hint::for_modulus, |_| false)
    }

    /// What can be factored.
    pub fn nonzero_moduli(&self, list: &Polynomials) -> Result<Inputs, Failure> {
        self.all(list, hint::for_modulus, |reading| reading.to_poly().degree().is_none())
    }

    /// The operands of a command that has no modulus, to which every notation applies.
    pub fn operands(&self, list: &Polynomials) -> Result<Inputs, Failure> {
        self.all(list, |_| None, |_| false)
    }

    /// It is all or nothing, so that the lines of output always pair with the inputs. The first
    /// hint stands for all.
    fn all(
        &self,
        list: &Polynomials,
        hint: fn(&Reading) -> Option<String>,
        is_refused_zero: fn(&Reading) -> bool,
    ) -> Result<Inputs, Failure> {
        let source = list.file.path.as_deref().map(Source::new);
        let is_data =
            |cell: &str| matches!(self.notation.read(cell), Ok(_) | Err(ParseError::Ambiguous(_)));
        let entries = match &source {
            Some(source) => entries(source, &list.file, is_data)?,
            None => list
                .texts
                .iter()
                .map(|text| Entry { line: 1, text: text.as_str().into() })
                .collect(),
        };
        let place = |entry: &Entry| match &source {
            Some(source) => format!("{source}, line {}", entry.line),
            None => quoted(&entry.text),
        };
        let (mut faults, mut first_hint) = (Faults::default(), None);
        for entry in &entries {
            match self.notation.read(&entry.text) {
                Ok(reading) if is_refused_zero(&reading) => {
                    faults.add(|| format!("{}: {}", place(entry), ffr::Error::ZeroHasNoFactors));
                }
                Ok(_) if first_hint.is_some() => {}
                Ok(reading) => first_hint = hint(&reading).map(|hint| (place(entry), hint)),
                Err(error) => faults.add(|| format!("{}: {error}", place(entry))),
            }
        }
        faults.check().map_err(|mut faults| {
            let is_table = entries
                .iter()
                .any(|entry| entry.text.contains([',', ';', '\t']) && !is_data(&entry.text));
            if source.is_some() && list.file.column.is_none() && is_table {
                faults += "\nhint: if the file is a table, choose its column with --column";
            }
            Failure::Input(faults)
        })?;
        if let Some((place, hint)) = first_hint {
            warn(&format!("hint: {place} {hint}"));
        }
        if let Some(source) = source.filter(|_| entries.is_empty()) {
            warn(&format!("note: {source} holds no polynomial"));
        }
        Ok(Inputs { notation: self.notation, entries })
    }

    /// The bits of a file, if there is one, or else of `text`.
    pub fn sequence(&self, text: Option<&str>, file: &FileOption) -> Result<Sequence, Failure> {
        let is_hex = match self.notation {
            Notation::Auto | Notation::Binary => false,
            Notation::Hex => true,
            _ => {
                return Err(Failure::input("a sequence takes --notation binary or --notation hex"));
            }
        };
        let mut bits = Bits::new(is_hex);
        let Some(source) = file.path.as_deref().map(Source::new) else {
            let text = text.unwrap_or_default();
            return bits
                .read(text)
                .and_then(|()| bits.finish())
                .map_err(|cause| invalid(text, cause));
        };
        let is_data = |cell: &str| Bits::new(is_hex).read(cell).is_ok();
        for Entry { line, text } in entries(&source, file, is_data)? {
            bits.read(&text)
                .map_err(|cause| Failure::Input(format!("{source}, line {line}: {cause}")))?;
        }
        bits.finish().map_err(|cause| source.invalid(cause))
    }
}

fn entries(
    source: &Source,
    file: &FileOption,
    is_data: impl Fn(&str) -> bool,
) -> Result<Vec<Entry>, Failure> {
    let text = source.text()?;
    let entries = match &file.column {
        Some(column) => table::column(&text, column, is_data),
        None => table::lines(&text),
    };
    let entries = entries.map_err(|cause| source.invalid(cause))?;
    if let Some(line) = entries.last_guessed_header {
        warn(&format!(
            "note: {source} is taken to have a header, and is read from below line {line}"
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

fn invalid(text: &str, cause: impl std::fmt::Display) -> Failure {
    Failure::Input(format!("{}: {cause}", quoted(text)))
}

/// The start of an argument, to say which one a message is about.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
