//! Reads polynomials from arguments and files.

use std::io::Read;
use std::num::NonZeroUsize;
use std::path::Path;

use ffr::{Modulus, Notation, Poly, Reading};

use crate::cli::NotationName;
use crate::failure::{Failure, warn};

/// A file in the wrong notation would otherwise repeat one message for every line.
const MOST_FAULTS_SHOWN: usize = 10;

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
        let readings = self.all([(quoted(text), text)])?;
        readings[0]
            .to_modulus()
            .map_err(|error| Failure::Input(format!("{}: {error}", quoted(text))))
    }

    /// The conventions that imply terms are for moduli, and do not reach operands.
    pub fn operand(&self, text: &str) -> Result<Poly, Failure> {
        let notation = if self.notation.implies_terms() { Notation::Auto } else { self.notation };
        notation
            .read(text)
            .map(|reading| reading.to_poly())
            .map_err(|error| Failure::Input(format!("{}: {error}", quoted(text))))
    }

    pub fn arguments(&self, texts: &[String]) -> Result<Vec<Reading>, Failure> {
        self.all(texts.iter().map(|text| (quoted(text), text.as_str())))
    }

    /// One polynomial a line, without blank lines and `#` comments.
    pub fn file(&self, path: &Path) -> Result<Vec<Reading>, Failure> {
        let mut bytes = Vec::new();
        let (name, read) = if path == Path::new("-") {
            ("standard input".into(), std::io::stdin().read_to_end(&mut bytes))
        } else {
            (
                path.display().to_string(),
                std::fs::File::open(path).and_then(|mut file| file.read_to_end(&mut bytes)),
            )
        };
        read.map_err(|error| Failure::Input(format!("cannot read {name}: {error}")))?;
        let text = ffr::text::decode(&bytes)
            .map_err(|error| Failure::Input(format!("{name}: {error}")))?;
        let lines = text.lines().map(|line| line.split('#').next().unwrap_or(line).trim()).zip(1..);
        let readings = self.all(
            lines
                .filter(|(line, _)| !line.is_empty())
                .map(|(line, number)| (format!("{name}, line {number}"), line)),
        )?;
        if readings.is_empty() {
            warn(&format!("note: {name} holds no polynomial"));
        }
        Ok(readings)
    }

    /// Reads each text, which comes with the name of its place. It is all or nothing, so that the
    /// lines of output always pair with the inputs.
    fn all<'a>(
        &self,
        texts: impl IntoIterator<Item = (String, &'a str)>,
    ) -> Result<Vec<Reading>, Failure> {
        let (mut readings, mut faults, mut suspect) = (Vec::new(), Vec::new(), None);
        for (place, text) in texts {
            match self.notation.read(text) {
                Ok(reading) => {
                    suspect = suspect.or(reading.may_lack_implied_terms().then_some(place));
                    readings.push(reading);
                }
                Err(error) => faults.push(format!("{place}: {error}")),
            }
        }
        if faults.len() > MOST_FAULTS_SHOWN {
            let more = faults.split_off(MOST_FAULTS_SHOWN).len();
            faults.push(format!("and {more} more"));
        }
        if !faults.is_empty() {
            return Err(Failure::Input(faults.join("\nerror: ")));
        }
        if let Some(place) = suspect {
            warn(&format!(
                "hint: {place} has no constant term. If its source leaves terms out, use --notation koopman, --notation taps, or --notation normal or reversed with --width."
            ));
        }
        Ok(readings)
    }
}

/// The start of an argument, to say which one a message is about.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
