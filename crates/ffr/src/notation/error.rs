//! Why text is not a polynomial, and what to write instead.

use super::Notation;
use super::algebraic::MOST_NESTING;

/// Text is quoted, with its readings, only up to this many characters.
const QUOTED: usize = 40;

/// Why text could not be read as a polynomial.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseError {
    /// There was nothing but blank space.
    #[error("there is no polynomial here")]
    Empty,
    /// The text follows no notation. The string says where it goes wrong.
    #[error("{0}")]
    Malformed(String),
    /// The text has several meanings. The string gives each, with the notation that selects it.
    #[error("{0}")]
    Ambiguous(String),
    /// The degree is above [`MAX_DEGREE`](crate::MAX_DEGREE).
    #[error("the degree is above the limit of 2^28")]
    DegreeTooLarge,
    /// A modulus was 0 or 1.
    #[error("a modulus needs degree 1 or more")]
    ConstantModulus,
    /// Brackets nest more than 64 deep.
    #[error("brackets nest deeper than the limit of {MOST_NESTING}")]
    NestedTooDeeply,
    /// Multiplying out the brackets could take too much time or memory.
    #[error(
        "the brackets are too large to multiply out: the limits are 2^24 terms and 2^30 word operations"
    )]
    ExpansionTooLarge,
}

pub(super) fn bare_digits(text: &str) -> ParseError {
    let mut notations = Vec::new();
    if text.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
        notations.push(("binary", Notation::Binary));
    }
    if text.chars().all(|digit| digit.is_digit(8)) {
        notations.push(("octal", Notation::Octal));
    }
    if text.bytes().all(|digit| digit.is_ascii_digit()) {
        notations.extend([("decimal", Notation::Decimal), ("exponents", Notation::Exponents)]);
    }
    notations.push(("hex", Notation::Hex));
    ambiguous("bare digits are ambiguous: start them with 0x or 0b, or choose", text, &notations)
}

pub(super) fn binary_or_hex(digits: &str) -> ParseError {
    ParseError::Ambiguous(format!(
        "`{}` could mark a binary number or be two hex digits: for hex, write 0x before them; for binary, write every bit after 0b",
        &digits[..2]
    ))
}

pub(super) fn number_or_list(text: &str) -> ParseError {
    ambiguous(
        "this could be one number or a list of exponents: join the digits for the number, or choose",
        text,
        &[("exponents", Notation::Exponents)],
    )
}

pub(super) fn grouped_digits(text: &str) -> ParseError {
    let notations = [
        ("binary", Notation::Binary),
        ("decimal", Notation::Decimal),
        ("hex", Notation::Hex),
        ("exponents", Notation::Exponents),
    ];
    ambiguous(
        "digits in groups could be one number or a list of exponents: choose",
        text,
        &notations,
    )
}

pub(super) fn zeros_and_ones(text: &str) -> ParseError {
    let notations = [
        ("ascending", Notation::Ascending),
        ("descending", Notation::Descending),
        ("exponents", Notation::Exponents),
    ];
    ambiguous(
        "a list of zeros and ones is ambiguous, since NTL ascends and others descend: choose",
        text,
        &notations,
    )
}

/// For text that is no polynomial: if it is a number with a point or an exponent, says so.
pub(super) fn floating_point(text: &str) -> Option<ParseError> {
    let is_number = text.starts_with(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_digit() || ".,eE+".contains(c))
        && (text.contains('.') || text.contains("E+") || text.contains("e+"));
    is_number.then(|| {
        ParseError::Malformed(
            "this number has a point or a power of ten, and a spreadsheet may have rounded it; write all its digits and nothing else, or store it as text".into(),
        )
    })
}

pub(super) fn repeated(exponent: usize) -> ParseError {
    ParseError::Ambiguous(format!(
        "exponent {exponent} is repeated: remove the repeat, or choose\n  --notation sum: equal terms cancel in pairs\n  --notation set: each term counts once"
    ))
}

fn ambiguous(heading: &str, text: &str, notations: &[(&str, Notation)]) -> ParseError {
    let reading = |&(name, notation): &(&str, Notation)| {
        if text.len() > QUOTED {
            return Some(format!("\n  --notation {name}"));
        }
        let terms = crate::poly::Terms(notation.read(text).ok()?.exponents.into_iter().rev());
        Some(format!("\n  --notation {name}: {terms}"))
    };
    ParseError::Ambiguous(format!(
        "{heading}{}",
        notations.iter().filter_map(reading).collect::<String>()
    ))
}

/// Says that `rest` of the text does not start with what was `expected`.
pub(super) fn unexpected(expected: &str, rest: &str) -> ParseError {
    let start: String = rest.chars().take(QUOTED / 2).flat_map(char::escape_debug).collect();
    let found = if rest.is_empty() { "the end".into() } else { format!("`{start}`") };
    ParseError::Malformed(format!("expected {expected}, but found {found}"))
}
