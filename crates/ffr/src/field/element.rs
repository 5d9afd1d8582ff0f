//! An element of a field.

use std::fmt;
use std::hash::{Hash, Hasher};

use super::Field;
use crate::storage::Words;
use crate::{Error, Poly};

/// An element of a [`Field`].
///
/// `+ - * /` and their assigning forms take owned and borrowed operands alike. Up to degree 640,
/// no arithmetic but the logarithm allocates. It formats as its [`Poly`] does.
///
/// Its hash never changes, so it may be a map's key. Clippy's `mutable_key_type` warns only because
/// the field holds a cache.
///
/// An element borrows its field, so that an operation touches no count that threads share. To keep
/// elements for as long as you like, put the field in a `static`:
///
/// ```
/// use std::sync::LazyLock;
/// use ffr::{Element, Field, Modulus};
///
/// static GF128: LazyLock<Field> =
///     LazyLock::new(|| Field::new(&Modulus::new(128, &[0, 1, 2, 7]).unwrap()).unwrap());
///
/// let mut power: Element<'static> = GF128.x().pow(127);
/// power *= GF128.x();
/// assert_eq!(format!("{power:#x}"), "0x87");
/// ```
///
/// Or store [`Element::to_poly`] beside a clone of the field.
///
/// # Panics
///
/// The operators panic on elements of two different fields, and `/` on a zero divisor, as it does
/// for integers. [`Element::try_add`] and its siblings give errors instead. Elements of different
/// fields are never equal.
#[derive(Clone)]
// No pair of words then lies across two cache lines.
#[repr(C, align(16))]
pub struct Element<'f> {
    /// A residue of the field's reducer.
    pub(super) value: Words,
    field: &'f Field,
}

impl<'f> Element<'f> {
    #[inline]
    pub(super) fn new(field: &'f Field, value: Words) -> Self {
        Self { value, field }
    }

    /// The field that it belongs to.
    #[inline]
    pub fn field(&self) -> &'f Field {
        self.field
    }

    /// The coefficients, in exactly [`Modulus::words`](crate::Modulus::words) little-endian words.
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.value
    }

    /// The polynomial of degree below m that stands for it.
    #[inline]
    pub fn to_poly(&self) -> Poly {
        Poly::trimmed(self.value.clone())
    }

    /// Whether it is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.value.iter().all(|&word| word == 0)
    }

    /// Whether it is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.value[0] == 1 && self.value[1..].iter().all(|&word| word == 0)
    }

    /// Its square, which is quicker than a product.
    #[inline]
    #[must_use]
    pub fn square(&self) -> Self {
        Self::new(self.field, self.field.reducer().square_residue(&self.value))
    }

    /// Replaces it by its square. Like `*=`, this saves moving the result.
    #[inline]
    pub fn square_in_place(&mut self) {
        self.field.reducer().square_residue_in_place(&mut self.value);
    }

    /// Its power 2^`count`, by fewer than m squarings.
    #[must_use]
    pub fn frobenius(&self, count: u64) -> Self {
        let (mut power, count) = (self.clone(), count % self.field.degree() as u64);
        self.field.reducer().square_residue_repeatedly(&mut power.value, count);
        power
    }

    /// Its power `exponent`. The power 0 is 1, even of 0.
    #[must_use]
    pub fn pow(&self, exponent: u64) -> Self {
        self.pow_words(&[exponent])
    }

    /// The same for an exponent of any size, in little-endian words.
    #[must_use]
    pub fn pow_words(&self, exponent: &[u64]) -> Self {
        Self::new(self.field, self.field.reducer().pow_residue(&self.value, exponent))
    }

    /// The element whose product with it is 1. For many, [`Field::invert_all`] is quicker.
    ///
    /// # Errors
    ///
    /// [`Error::DivisionByZero`], if it is 0.
    pub fn inverse(&self) -> Result<Self, Error> {
        match self.field.reducer().invert_residue(&self.value) {
            Some(inverse) => Ok(Self::new(self.field, inverse)),
            None => Err(Error::DivisionByZero),
        }
    }
}

impl PartialEq for Element<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words() && self.field == other.field
    }
}

impl Eq for Element<'_> {}

impl Hash for Element<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words().hash(state);
    }
}

impl fmt::Debug for Element<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Element({self:#x} in GF(2^{}))", self.field.degree())
    }
}

macro_rules! formats_as_poly {
    ($($Format:ident)+) => {$(
        impl fmt::$Format for Element<'_> {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$Format::fmt(&self.to_poly(), formatter)
            }
        }
    )+};
}

formats_as_poly!(Display LowerHex Octal Binary);
