//! A polynomial that has been read, and what its spelling suggests.

use crate::{Error, Modulus, Poly};

/// A polynomial that has been read, of degree at most [`MAX_DEGREE`](crate::MAX_DEGREE).
#[derive(Clone, Debug, Eq)]
pub struct Reading {
    /// Strictly increasing.
    pub(super) exponents: Vec<usize>,
    pub(super) form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// The text or the notation says what every term is.
    Explicit,
    /// A list or a constant, with no word on what it means.
    Bare,
    /// A bare number in this base, which is not 16.
    Number(u32),
    /// A bare hex number whose digits fill this many bits.
    Hex(usize),
    EmptyList,
}

impl PartialEq for Reading {
    fn eq(&self, other: &Self) -> bool {
        self.exponents == other.exponents && self.is_bare() == other.is_bare()
    }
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
    /// means that its source uses a notation that [implies terms](super::Notation::implies_terms).
    pub fn may_lack_implied_terms(&self) -> bool {
        self.is_bare() && self.exponents.first().is_some_and(|&lowest| lowest > 0)
    }

    /// The width, if it came as hex whose digits fill 8, 16, 24, 32 or 64 bits. That is how CRC
    /// sources print a polynomial [without its leading term](super::Notation::Normal).
    pub fn register_width(&self) -> Option<usize> {
        self.hex_width().filter(|width| matches!(width, 8 | 16 | 24 | 32 | 64))
    }

    /// The base, if it came as a number whose bit i is the coefficient of x^i.
    pub fn base(&self) -> Option<u32> {
        match self.form {
            Form::Number(base) => Some(base),
            Form::Hex(_) => Some(16),
            _ => None,
        }
    }

    /// How many bits its digits fill, leading zeros included, if it came as such a number in hex.
    pub fn hex_width(&self) -> Option<usize> {
        match self.form {
            Form::Hex(width) => Some(width),
            _ => None,
        }
    }

    /// Whether it came as a list with nothing in it, such as `[]`.
    pub fn is_empty_list(&self) -> bool {
        self.form == Form::EmptyList
    }

    fn is_bare(&self) -> bool {
        self.form != Form::Explicit
    }
}
