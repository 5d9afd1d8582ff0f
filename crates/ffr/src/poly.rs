//! An owned binary polynomial.

use std::fmt;
use std::ops::{Add, AddAssign};

use crate::{Error, MAX_DEGREE, Modulus};

/// A polynomial over F₂. Coefficient i is bit i % 64 of word i / 64.
///
/// It parses from most notations (see [`Notation`](crate::Notation)), displays as a sum of powers,
/// and formats as hex with `{:#x}`.
///
/// ```
/// let a: ffr::Poly = "x^4 + x + 1".parse()?;
/// assert_eq!(format!("{a:#x}"), "0x13");
/// assert_eq!((&a * &a).to_string(), "x^8 + x^2 + 1");
/// # Ok::<(), ffr::ParseError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Poly {
    /// The last is not zero.
    words: Vec<u64>,
}

impl Poly {
    /// The polynomial with these little-endian words.
    pub fn from_words(words: impl Into<Vec<u64>>) -> Self {
        let mut poly = Self { words: words.into() };
        poly.trim();
        poly
    }

    /// The sum of x^e for e in `exponents`, in any order. Equal exponents cancel in pairs.
    ///
    /// # Errors
    ///
    /// If one is above [`MAX_DEGREE`].
    pub fn from_exponents(exponents: &[usize]) -> Result<Self, Error> {
        match exponents.iter().find(|&&exponent| exponent > MAX_DEGREE) {
            Some(&degree) => Err(Error::DegreeTooLarge { degree }),
            None => Ok(Self::from_checked_exponents(exponents)),
        }
    }

    pub(crate) fn from_checked_exponents(exponents: &[usize]) -> Self {
        let mut words = vec![0; exponents.iter().max().map_or(0, |degree| degree / 64 + 1)];
        for exponent in exponents {
            words[exponent / 64] ^= 1 << (exponent % 64);
        }
        Self::from_words(words)
    }

    /// The little-endian words, without leading zero words.
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    /// The degree; zero has none.
    pub fn degree(&self) -> Option<usize> {
        self.words.last().map(|top| 64 * (self.words.len() - 1) + top.ilog2() as usize)
    }

    /// The exponents of the terms, in increasing order.
    pub fn exponents(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        let occupied = self.words.iter().enumerate().filter(|(_, word)| **word != 0);
        occupied.flat_map(|(index, word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| 64 * index + bit)
        })
    }

    fn trim(&mut self) {
        self.words
            .truncate(self.words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1));
    }
}

impl From<u64> for Poly {
    /// Bit i is the coefficient of x^i.
    fn from(bits: u64) -> Self {
        Self::from_words([bits])
    }
}

impl From<&Modulus> for Poly {
    fn from(modulus: &Modulus) -> Self {
        Self::from_words(modulus.to_words())
    }
}

impl TryFrom<&Poly> for Modulus {
    type Error = Error;

    fn try_from(poly: &Poly) -> Result<Self, Error> {
        match poly.degree() {
            None => Err(Error::ConstantModulus),
            Some(degree) if degree > MAX_DEGREE => Err(Error::DegreeTooLarge { degree }),
            Some(degree) => {
                Self::new(degree, &Vec::from_iter(poly.exponents().take_while(|&tap| tap < degree)))
            }
        }
    }
}

impl AddAssign<&Poly> for Poly {
    #[expect(clippy::suspicious_op_assign_impl, reason = "addition over F₂ is XOR")]
    fn add_assign(&mut self, other: &Poly) {
        self.words.resize(self.words.len().max(other.words.len()), 0);
        for (word, other) in self.words.iter_mut().zip(&other.words) {
            *word ^= other;
        }
        self.trim();
    }
}

impl Add for &Poly {
    type Output = Poly;

    fn add(self, other: &Poly) -> Poly {
        let mut sum = self.clone();
        sum += other;
        sum
    }
}

/// Displays exponents as a sum of powers of x.
pub(crate) struct Terms<Exponents>(pub Exponents);

impl<Exponents: Iterator<Item = usize> + Clone> fmt::Display for Terms<Exponents> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for exponent in self.0.clone() {
            match exponent {
                0 => write!(formatter, "{separator}1")?,
                1 => write!(formatter, "{separator}x")?,
                _ => write!(formatter, "{separator}x^{exponent}")?,
            }
            separator = " + ";
        }
        if separator.is_empty() { formatter.write_str("0") } else { Ok(()) }
    }
}

impl fmt::Display for Poly {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        Terms(self.exponents().rev()).fmt(formatter)
    }
}

impl fmt::Display for Modulus {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        Terms(self.taps().iter().copied().chain([self.degree()]).rev()).fmt(formatter)
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Poly({self:#x})")
    }
}

impl fmt::LowerHex for Poly {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut words = self.words.iter().rev();
        let mut digits = format!("{:x}", words.next().unwrap_or(&0));
        digits.extend(words.map(|word| format!("{word:016x}")));
        formatter.pad_integral(true, "0x", &digits)
    }
}
