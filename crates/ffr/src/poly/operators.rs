//! The order, sums and shifts of [`Poly`], in their owned, borrowed and assigning forms.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Shl, ShlAssign, Shr, ShrAssign, Sub, SubAssign};

use super::Poly;
use crate::operator_forms::owned_forms;
use crate::storage::INLINE_WORDS;

impl Ord for Poly {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_length = self.words.len().cmp(&other.words.len());
        by_length.then_with(|| self.words.iter().rev().cmp(other.words.iter().rev()))
    }
}

impl PartialOrd for Poly {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Over F₂, adding and subtracting are both XOR.
macro_rules! additive {
    ($Operator:ident::$method:ident, $Assign:ident::$assign:ident) => {
        impl $Assign<&Poly> for Poly {
            #[inline]
            fn $assign(&mut self, other: &Poly) {
                self.words.grow(other.words.len());
                self.words.add(&other.words);
                self.words.trim();
            }
        }

        impl $Operator for &Poly {
            type Output = Poly;

            #[inline]
            fn $method(self, other: &Poly) -> Poly {
                self.clone().$method(other)
            }
        }

        owned_forms!(impl $Operator::$method, $Assign::$assign for Poly, Poly);
    };
}

additive!(Add::add, AddAssign::add_assign);
additive!(Sub::sub, SubAssign::sub_assign);

impl Sum for Poly {
    fn sum<Terms: Iterator<Item = Self>>(terms: Terms) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

impl<'a> Sum<&'a Poly> for Poly {
    fn sum<Terms: Iterator<Item = &'a Self>>(terms: Terms) -> Self {
        terms.fold(Self::default(), Add::add)
    }
}

/// The word that starts `offset` bits into the pair, for an offset up to 64.
fn across(low: u64, high: u64, offset: usize) -> u64 {
    ((u128::from(high) << 64 | u128::from(low)) >> offset) as u64
}

/// Writes `words` from bit `offset` up to `output`, which is as long.
#[inline]
fn write_across(words: &[u64], offset: usize, output: &mut [u64]) {
    for (target, pair) in output.iter_mut().zip(words.windows(2)) {
        *target = across(pair[0], pair[1], offset);
    }
    if let (Some(target), Some(&last)) = (output.last_mut(), words.last()) {
        *target = across(last, 0, offset);
    }
}

impl Shl<usize> for &Poly {
    type Output = Poly;

    fn shl(self, places: usize) -> Poly {
        let Some(&first) = self.words.first() else { return Poly::ZERO };
        let offset = 64 - places % 64;
        let (skipped, length) = (places / 64, places / 64 + self.words.len() + 1);
        Poly::written(length, |shifted| {
            if length > INLINE_WORDS {
                shifted[..skipped].fill(0);
            }
            shifted[skipped] = across(0, first, offset);
            write_across(&self.words, offset, &mut shifted[skipped + 1..]);
        })
    }
}

impl Shr<usize> for &Poly {
    type Output = Poly;

    #[allow(clippy::suspicious_arithmetic_impl, reason = "places are counted in words and bits")]
    fn shr(self, places: usize) -> Poly {
        let (kept, offset) = (self.words.get(places / 64..).unwrap_or(&[]), places % 64);
        Poly::written(kept.len(), |shifted| write_across(kept, offset, shifted))
    }
}

macro_rules! owned_shifts {
    ($Operator:ident::$method:ident, $Assign:ident::$assign:ident) => {
        impl $Operator<usize> for Poly {
            type Output = Poly;

            #[inline]
            fn $method(self, places: usize) -> Poly {
                (&self).$method(places)
            }
        }

        impl $Assign<usize> for Poly {
            fn $assign(&mut self, places: usize) {
                *self = (&*self).$method(places);
            }
        }
    };
}

owned_shifts!(Shl::shl, ShlAssign::shl_assign);
owned_shifts!(Shr::shr, ShrAssign::shr_assign);
