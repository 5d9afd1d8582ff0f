//! Conversions between polynomials and the integers whose bits are their coefficients.

use super::Poly;
use crate::Error;
use crate::storage::{INLINE_WORDS, Words};

impl Poly {
    /// The polynomial 0.
    pub const ZERO: Self = Self::from_u128(0);
    /// The polynomial 1.
    pub const ONE: Self = Self::from_u128(1);
    /// The polynomial x.
    pub const X: Self = Self::from_u128(2);

    /// The polynomial whose coefficient of x^i is bit i.
    ///
    /// ```
    /// const TOP: ffr::Poly = ffr::Poly::from_u128(1 << 127);
    /// assert_eq!(TOP.to_string(), "x^127");
    /// assert_eq!(u128::try_from(&TOP), Ok(1 << 127));
    /// assert!(u64::try_from(&TOP).is_err());
    /// ```
    #[inline]
    pub const fn from_u128(bits: u128) -> Self {
        let mut words = [0; INLINE_WORDS];
        (words[0], words[1]) = (bits as u64, (bits >> 64) as u64);
        Self { words: Words::short(words, (128 - bits.leading_zeros() as usize).div_ceil(64)) }
    }
}

// With a second `From` of an integer, the type of a bare literal could not be inferred.
impl From<u64> for Poly {
    /// Bit i is the coefficient of x^i.
    #[inline]
    fn from(bits: u64) -> Self {
        Self::from_u128(bits.into())
    }
}

macro_rules! to_integers {
    ($($integer:ty)+) => {$(
        impl TryFrom<&Poly> for $integer {
            type Error = Error;

            /// Bit i is the coefficient of x^i. A signed result is never negative.
            #[inline]
            fn try_from(poly: &Poly) -> Result<Self, Error> {
                match (poly.degree(), poly.words.padded()) {
                    (Some(degree), _) if degree > Self::MAX.ilog2() as usize => {
                        Err(Error::IntegerTooNarrow { degree, integer: stringify!($integer) })
                    }
                    (_, &[low, high, ..]) => Ok((u128::from(high) << 64 | u128::from(low)) as Self),
                }
            }
        }
    )+};
}

to_integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
