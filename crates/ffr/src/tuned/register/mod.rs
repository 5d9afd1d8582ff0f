//! Reduction for a modulus of a few words, unrolled so that nothing leaves the registers.
//!
//! With μ = ⌊x^(m + 64n)/g⌋, the quotient is the top n words of H·μ and the remainder the low n of
//! L + quotient·g. So half of each product is skipped, and n(n + 1) multiplications are left.
//!
//! The tail is *short* if the taps fit in two words even once g is moved up to fill its words, as
//! those of the NIST moduli do. Then μ's tail has two words too, and 2n + 2 multiplications are
//! left. For any other modulus of four words or more, a wide multiplier uses [`powers`].
//!
//! Squaring is fused with the reduction. So is multiplication, except on a wide multiplier, where
//! [`powers`] and moduli of [`WIDE_PRODUCT_WORDS`] or more reduce a plain product.
#![allow(unsafe_code, reason = "carry-less multiplication kernels")]

mod limbs;
mod pairs;
mod powers;

use powers::Row;

use crate::arch::{Isa, prices, with_isa};
use crate::arith::{mul, reciprocal};
use crate::{Backend, Modulus};

const MAX_WORDS: usize = 10;
/// The words of a short tail.
const SHORT: usize = 2;
/// From this many words, a product on a wide multiplier repays its way through memory.
const WIDE_PRODUCT_WORDS: usize = 6;

/// Aligned, so that a multiplication can take its operand straight from here.
#[derive(Clone, Debug)]
#[repr(C, align(16))]
struct Constants {
    /// μ and g without their leading terms.
    reciprocal: [u64; MAX_WORDS],
    tail: [u64; MAX_WORDS],
    /// The bits of the top word that lie below x^m, as a count, its complement, and a mask.
    top_bits: u64,
    spare_bits: u64,
    top_mask: u64,
    /// Empty, but for the kernels of [`powers`].
    rows: Box<[Row]>,
}

type Multiply = unsafe fn(&Constants, *const u64, *const u64, *mut u64);

/// The code for one length of modulus and of tail. Each pointer is to n words, but for the input
/// of `reduce`, which is 2n. The output of `square` may be its input.
#[derive(Debug)]
struct Kernels {
    /// Completes constants that hold, in μ's place, g's tail moved up to fill its words.
    prepare: Option<unsafe fn(&mut Constants)>,
    reduce: unsafe fn(&Constants, *const u64, *mut u64),
    square: unsafe fn(&Constants, *const u64, *mut u64, u64),
    /// Without it, a plain product is reduced.
    multiply: Option<Multiply>,
}

#[derive(Clone, Debug)]
pub(super) struct Register {
    constants: Constants,
    /// Compiled for exactly `words`, and for instructions that the CPU has.
    kernels: &'static Kernels,
    multiply: Option<Multiply>,
    words: usize,
    backend: Backend,
}

fn has_short_tail(modulus: &Modulus) -> bool {
    let padding = 64 * modulus.words() - modulus.degree();
    modulus.taps().last().is_none_or(|tap| tap + padding < 64 * SHORT)
}

fn uses_powers(modulus: &Modulus, backend: Backend) -> bool {
    backend.capabilities().multiplied_limbs > 1
        && modulus.words() >= powers::LEAST_WORDS
        && !has_short_tail(modulus)
}

/// The estimated cycles of one reduction, if the method applies.
pub(crate) fn cost(modulus: &Modulus, backend: Backend, prices: &prices::Register) -> Option<u64> {
    let words = modulus.words();
    let multiplications = if uses_powers(modulus, backend) {
        (words + 1) * words.div_ceil(2 * backend.capabilities().multiplied_limbs) * 2 + 1
    } else if has_short_tail(modulus) {
        2 * words + 2
    } else {
        words * (words + 1)
    };
    (backend.is_carryless() && words <= MAX_WORDS)
        .then(|| (prices.call + prices.multiplication * multiplications as u64) / 10)
}

impl Register {
    pub(super) fn new(modulus: &Modulus, backend: Backend) -> Option<Self> {
        let (words, is_short) = (modulus.words(), has_short_tail(modulus));
        let kernels = match uses_powers(modulus, backend) {
            true => with_isa!(backend, I => powers::kernels::<I>(words)),
            false => with_isa!(backend, I => limbs::kernels::<<I as Isa>::Basic>(words, is_short)),
        }?;
        let spare_bits = 64 * words - modulus.degree();
        let mut constants = Constants {
            reciprocal: [0; MAX_WORDS],
            tail: [0; MAX_WORDS],
            top_bits: 64 - spare_bits as u64,
            spare_bits: spare_bits as u64,
            top_mask: u64::MAX >> spare_bits,
            rows: Box::default(),
        };
        for &tap in modulus.taps() {
            constants.tail[tap / 64] |= 1 << (tap % 64);
            constants.reciprocal[(tap + spare_bits) / 64] |= 1 << ((tap + spare_bits) % 64);
        }
        if let Some(prepare) = kernels.prepare {
            // SAFETY: the kernels are for this CPU.
            unsafe { prepare(&mut constants) };
        } else {
            let scaled = &mut constants.reciprocal[..words];
            scaled.copy_from_slice(&reciprocal(backend, scaled, words));
        }
        let has_wide_product =
            words >= WIDE_PRODUCT_WORDS && backend.capabilities().multiplied_limbs > 1;
        let multiply = kernels.multiply.filter(|_| !has_wide_product);
        Some(Self { constants, kernels, multiply, words, backend })
    }

    /// Its constants are mostly not on the heap, but they are what it stores.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(self) + size_of_val(&*self.constants.rows)
    }

    #[inline]
    pub(super) fn reduce(&self, input: &[u64], output: &mut [u64]) {
        assert!(input.len() == 2 * self.words && output.len() == self.words);
        // SAFETY: the kernels are for this CPU and these lengths.
        unsafe { (self.kernels.reduce)(&self.constants, input.as_ptr(), output.as_mut_ptr()) }
    }

    #[inline]
    pub(super) fn square(&self, input: &[u64], output: &mut [u64]) {
        assert!(input.len() == self.words && output.len() == self.words);
        // SAFETY: the kernels are for this CPU and these lengths.
        unsafe { (self.kernels.square)(&self.constants, input.as_ptr(), output.as_mut_ptr(), 1) }
    }

    #[inline]
    pub(super) fn square_repeatedly(&self, value: &mut [u64], count: u64) {
        assert!(value.len() == self.words);
        let value = value.as_mut_ptr();
        // SAFETY: the kernels are for this CPU and this length, and `square` may work in place.
        unsafe { (self.kernels.square)(&self.constants, value, value, count) }
    }

    #[inline]
    pub(super) fn multiply(&self, a: &[u64], b: &[u64], output: &mut [u64]) {
        assert!(a.len() == self.words && b.len() == self.words && output.len() == self.words);
        let Some(multiply) = self.multiply else {
            let product = &mut [0; 2 * MAX_WORDS][..2 * self.words];
            mul::mul_into(self.backend, a, b, product, &mut []);
            return self.reduce(product, output);
        };
        // SAFETY: the kernels are for this CPU and these lengths.
        unsafe { multiply(&self.constants, a.as_ptr(), b.as_ptr(), output.as_mut_ptr()) }
    }
}
