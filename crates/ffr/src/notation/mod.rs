//! Reads polynomials as people write them.

mod algebraic;
mod error;
mod list;
mod number;

use std::str::FromStr;

pub use error::ParseError;

use crate::{Error, MAX_DEGREE, Modulus, Poly};
use list::List;

/// How to read a polynomial whose text does not say.
///
/// Text that does say, such as `x^4 + x + 1` or `0x13`, keeps its meaning under every notation but
/// those that [imply terms](Notation::implies_terms).
///
/// ```
/// use ffr::Notation;
///
/// let crc16 = Notation::Reversed { width: 16 }.read("0xA001")?.to_poly();
/// assert_eq!(crc16.to_string(), "x^16 + x^15 + x^2 + 1");
/// assert!(Notation::Auto.read("10011").is_err());
/// # Ok::<(), ffr::ParseError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// Refuses whatever is ambiguous.
    #[default]
    Auto,
    /// Bare digits are binary, the highest coefficient first.
    Binary,
    /// Bare digits are a decimal number, whose bit i is the coefficient of x^i.
    Decimal,
    /// Bare digits are hexadecimal.
    Hex,
    /// A list, or a single number, holds exponents.
    Exponents,
    /// A list holds coefficients from the constant term up, as NTL prints them.
    Ascending,
    /// A list holds coefficients from the leading term down.
    Descending,
    /// A repeated exponent cancels in pairs.
    Sum,
    /// A repeated exponent counts once.
    Set,
    /// Hex in which bit i is the coefficient of x^(i+1), and the +1 is implied.
    Koopman,
    /// Hex without the leading term.
    Normal {
        /// The degree.
        width: usize,
    },
    /// Hex without the leading term and with its bits reversed.
    Reversed {
        /// The degree.
        width: usize,
    },
    /// A list of a shift register's taps; the +1 is implied.
    Taps,
}

/// A polynomial that has been read, of degree at most [`MAX_DEGREE`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// Strictly increasing.
    exponents: Vec<usize>,
    /// Whether it was written as a number or a list, with no word on what those mean.
    is_bare: bool,
}

impl Reading {
    /// The polynomial.
    pub fn to_poly(&self) -> Poly {
        Poly::from_checked_exponents(&self.exponents)
    }

    /// The polynomial as a modulus.
    ///
    /// # Errors
    ///
    /// If it is constant.
    pub fn to_modulus(&self) -> Result<Modulus, Error> {
        let (&degree, taps) = self.exponents.split_last().ok_or(Error::ConstantModulus)?;
        Modulus::new(degree, taps)
    }

    /// Whether it came as a number or a list and has no constant term. For a modulus that usually
    /// means that its source uses a notation that [implies terms](Notation::implies_terms).
    pub fn may_lack_implied_terms(&self) -> bool {
        self.is_bare && self.exponents.first().is_some_and(|&lowest| lowest > 0)
    }
}

impl Notation {
    /// Whether the notation leaves out terms that every modulus is taken to have. Such a notation
    /// cannot write an arbitrary operand.
    pub fn implies_terms(self) -> bool {
        matches!(self, Self::Koopman | Self::Normal { .. } | Self::Reversed { .. } | Self::Taps)
    }

    /// Reads one polynomial.
    ///
    /// # Errors
    ///
    /// If the text is malformed, is ambiguous under this notation, or has a degree above
    /// [`MAX_DEGREE`]. The degree is checked before anything of its size is allocated.
    pub fn read(self, text: &str) -> Result<Reading, ParseError> {
        let text = text
            .trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '$' | '"' | ';'));
        if text.is_empty() {
            return Err(ParseError::Empty);
        }
        let (exponents, is_bare) = if self.implies_terms() {
            (self.with_implied_terms(text)?, false)
        } else if let Some(exponents) = self.as_number(text)? {
            (exponents, true)
        } else if let Some(list) = List::split(text) {
            (list.exponents(self)?, true)
        } else {
            (algebraic::exponents(text)?, false)
        };
        Ok(Reading { exponents: self.without_repeats(exponents)?, is_bare })
    }

    /// The exponents, if the text is a single number that stands for coefficients.
    fn as_number(self, text: &str) -> Result<Option<Vec<usize>>, ParseError> {
        let is_digits = text.bytes().all(|byte| byte.is_ascii_digit());
        let is_hex_digits = text.bytes().all(|byte| byte.is_ascii_hexdigit());
        match self {
            Self::Hex if is_hex_digits => number::in_base(text, 16).map(Some),
            Self::Binary if is_digits => number::in_base(text, 2).map(Some),
            Self::Decimal if is_digits => number::decimal(text).map(Some),
            Self::Exponents if is_digits => Ok(None),
            _ if text == "0" || text == "1" => number::in_base(text, 2).map(Some),
            _ => match number::prefixed(text) {
                Some((digits, base)) => number::in_base(digits, base).map(Some),
                // A single letter is the variable.
                None if is_digits || (is_hex_digits && text.len() > 1) => {
                    Err(error::bare_digits(text))
                }
                None => Ok(None),
            },
        }
    }

    fn with_implied_terms(self, text: &str) -> Result<Vec<usize>, ParseError> {
        let bits = || {
            let (digits, base) = number::prefixed(text).unwrap_or((text, 16));
            number::in_base(digits, base)
        };
        match self {
            Self::Normal { width } | Self::Reversed { width } => {
                let mut bits = bits()?;
                if width == 0 || bits.iter().any(|&bit| bit >= width) {
                    return Err(ParseError::Malformed(format!(
                        "it does not fit in a width of {width} bits"
                    )));
                }
                if matches!(self, Self::Reversed { .. }) {
                    bits.iter_mut().for_each(|bit| *bit = width - 1 - *bit);
                }
                bits.push(width);
                Ok(bits)
            }
            Self::Koopman => Ok(bits()?.into_iter().map(|bit| bit + 1).chain([0]).collect()),
            _ => {
                let list = List::split(text)
                    .ok_or_else(|| ParseError::Malformed("taps are a list of numbers".into()))?;
                let mut taps = list.exponents(Self::Exponents)?;
                if !taps.contains(&0) {
                    taps.push(0);
                }
                Ok(taps)
            }
        }
    }

    /// Sorts the exponents, and settles or refuses repeats.
    fn without_repeats(self, mut exponents: Vec<usize>) -> Result<Vec<usize>, ParseError> {
        exponents.sort_unstable();
        if exponents.last().is_some_and(|&degree| degree > MAX_DEGREE) {
            return Err(ParseError::DegreeTooLarge);
        }
        let settle = |repeats: &[usize]| match (self, repeats.len()) {
            (Self::Sum, count) if count % 2 == 0 => None,
            (_, 1) | (Self::Sum | Self::Set, _) => Some(Ok(repeats[0])),
            _ => Some(Err(error::repeated(repeats[0]))),
        };
        exponents.chunk_by(|a, b| a == b).filter_map(settle).collect()
    }
}

impl FromStr for Poly {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Ok(Notation::Auto.read(text)?.to_poly())
    }
}

impl FromStr for Modulus {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Notation::Auto.read(text)?.to_modulus().map_err(|_| ParseError::ConstantModulus)
    }
}
