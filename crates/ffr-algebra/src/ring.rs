//! Small commutative rings of prime characteristic.

/// A finite commutative ring whose elements are numbered from 0, which is its zero.
pub trait Ring: Copy + PartialEq + std::fmt::Debug {
    /// The prime p.
    const CHARACTERISTIC: usize;
    /// The number of elements.
    const ORDER: usize;

    /// Element `index` mod [`Ring::ORDER`].
    fn element(index: usize) -> Self;
    fn plus(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;

    fn minus(self, other: Self) -> Self {
        (1..Self::CHARACTERISTIC).fold(self, |sum, _| sum.plus(other))
    }

    /// The p-th power.
    fn frobenius(self) -> Self {
        (1..Self::CHARACTERISTIC).fold(self, |power, _| power.times(self))
    }

    fn zero() -> Self {
        Self::element(0)
    }
}

/// F₂\[w\] modulo w² + `SQUARE`, where bit 0 of an element or of `SQUARE` stands for 1 and bit 1 for w.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quadratic<const SQUARE: u8>(u8);

/// The dual numbers F₂\[ε\]/(ε²).
pub type Dual = Quadratic<0b00>;
/// The field of four elements, in which w² = w + 1.
pub type F4 = Quadratic<0b11>;

impl<const SQUARE: u8> Ring for Quadratic<SQUARE> {
    const CHARACTERISTIC: usize = 2;
    const ORDER: usize = 4;

    fn element(index: usize) -> Self {
        Self((index % Self::ORDER) as u8)
    }

    fn plus(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }

    fn times(self, other: Self) -> Self {
        let product = (self.0 * (other.0 & 1)) ^ (self.0 * (other.0 & 2));
        Self((product & 0b11) ^ (SQUARE * (product >> 2)))
    }
}

/// The field of three elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct F3(u8);

impl Ring for F3 {
    const CHARACTERISTIC: usize = 3;
    const ORDER: usize = 3;

    fn element(index: usize) -> Self {
        Self((index % Self::ORDER) as u8)
    }

    fn plus(self, other: Self) -> Self {
        Self((self.0 + other.0) % 3)
    }

    fn times(self, other: Self) -> Self {
        Self(self.0 * other.0 % 3)
    }
}

#[test]
fn the_rings_multiply_as_defined() {
    let table = |times: fn(usize, usize) -> u8| [(2, 2), (2, 3), (3, 3)].map(|(a, b)| times(a, b));
    assert_eq!(table(|a, b| Dual::element(a).times(Dual::element(b)).0), [0, 2, 1]);
    assert_eq!(table(|a, b| F4::element(a).times(F4::element(b)).0), [3, 1, 2]);
    assert_eq!(F3::element(0).minus(F3::element(1)), F3::element(2));
}
