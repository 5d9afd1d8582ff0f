//! NTL's arithmetic on `GF2X`.

use std::ffi::c_void;

use crate::loaded::{Linked, Loaded};

type Handle = *mut c_void;

foreign! { has_ntl;
    fn ffr_ntl_a_function() -> Handle;
    fn ffr_ntl_new() -> Handle;
    fn ffr_ntl_free(a: Handle);
    fn ffr_ntl_assign(a: Handle, words: *const u64, count: usize);
    fn ffr_ntl_words(a: Handle, count: *mut usize) -> *const u64;
    fn ffr_ntl_modulus_new(g: Handle) -> Handle;
    fn ffr_ntl_modulus_free(g: Handle);
    fn ffr_ntl_modulus_bytes(g: Handle) -> usize;
    fn ffr_ntl_rem(out: Handle, a: Handle, g: Handle);
    fn ffr_ntl_square(out: Handle, a: Handle, g: Handle);
    fn ffr_ntl_square_repeatedly(a: Handle, count: u64, g: Handle);
    fn ffr_ntl_multiply(out: Handle, a: Handle, b: Handle, g: Handle);
    fn ffr_ntl_gcd(out: Handle, a: Handle, b: Handle);
    fn ffr_ntl_is_irreducible(g: Handle) -> bool;
    fn ffr_ntl_sparse_irreducible(out: Handle, degree: usize);
    fn ffr_ntl_product(out: Handle, a: Handle, b: Handle);
    fn ffr_ntl_remainder(out: Handle, a: Handle, b: Handle);
    fn ffr_ntl_divide(quotient: Handle, remainder: Handle, a: Handle, b: Handle);
    fn ffr_ntl_multiply_once(out: Handle, a: Handle, b: Handle, g: Handle);
    fn ffr_ntl_inverse(out: Handle, a: Handle, g: Handle);
    fn ffr_ntl_exponent_new(bytes: *const u8, count: usize) -> Handle;
    fn ffr_ntl_exponent_free(e: Handle);
    fn ffr_ntl_power(out: Handle, a: Handle, e: Handle, g: Handle);
    fn ffr_ntl_power_of_x(out: Handle, e: Handle, g: Handle);
    fn ffr_ntl_factor(a: Handle) -> Handle;
    fn ffr_ntl_factors_free(factors: Handle);
    fn ffr_ntl_factor_at(out: Handle, factors: Handle, index: usize) -> usize;
    fn ffr_ntl_sequence_new(bits: Handle, length: usize) -> Handle;
    fn ffr_ntl_sequence_free(sequence: Handle);
    fn ffr_ntl_minimal_polynomial(out: Handle, sequence: Handle);
}

/// Declares types that each own one of NTL's objects.
macro_rules! owned {
    ($($(#[$doc:meta])* $name:ident, $free:ident;)+) => {$(
        $(#[$doc])*
        pub struct $name(Handle);

        impl Drop for $name {
            fn drop(&mut self) {
                // SAFETY: `self` owns the object, and it is not used again.
                unsafe { $free(self.0) }
            }
        }
    )+};
}

owned! {
    /// A `GF2X`.
    NtlPoly, ffr_ntl_free;
    /// A `GF2XModulus`. Operands of its products must be reduced, or NTL ends the process.
    NtlModulus, ffr_ntl_modulus_free;
    /// A `ZZ`.
    NtlExponent, ffr_ntl_exponent_free;
    /// A list of factors with their multiplicities.
    NtlFactors, ffr_ntl_factors_free;
    /// A `vec_GF2`.
    NtlSequence, ffr_ntl_sequence_free;
}

/// The proof that NTL was linked.
#[derive(Clone, Copy, Debug)]
pub struct Ntl(());

impl Ntl {
    #[cfg(has_ntl)]
    const LINKED: Option<Linked> = Some(include!(concat!(env!("OUT_DIR"), "/ntl.rs")));
    #[cfg(not(has_ntl))]
    const LINKED: Option<Linked> = None;

    /// The library that this process runs, if NTL was linked.
    pub fn loaded() -> Option<std::io::Result<Loaded>> {
        // SAFETY: takes no arguments, and only returns an address.
        Some(Self::LINKED?.loaded(unsafe { ffr_ntl_a_function() }))
    }

    pub fn new() -> Option<Self> {
        Self::LINKED.map(|_| Self(()))
    }

    /// The polynomial with these little-endian words.
    pub fn poly(self, words: &[u64]) -> NtlPoly {
        // SAFETY: takes no arguments, and returns a `GF2X` that `NtlPoly` then owns.
        let mut poly = NtlPoly(unsafe { ffr_ntl_new() });
        poly.assign(words);
        poly
    }

    /// The number with these little-endian bytes.
    pub fn exponent(self, bytes: &[u8]) -> NtlExponent {
        // SAFETY: the shim reads exactly the slice, and returns a `ZZ` that `NtlExponent` then owns.
        NtlExponent(unsafe { ffr_ntl_exponent_new(bytes.as_ptr(), bytes.len()) })
    }

    /// The first `length` bits of these words.
    pub fn sequence(self, words: &[u64], length: usize) -> NtlSequence {
        let bits = self.poly(words);
        // SAFETY: `bits` owns a live `GF2X`, which NTL copies and pads with zeros.
        NtlSequence(unsafe { ffr_ntl_sequence_new(bits.0, length) })
    }

    /// `BuildSparseIrred`.
    pub fn sparse_irreducible(self, degree: usize) -> NtlPoly {
        assert!((1..=ffr::MAX_DEGREE).contains(&degree));
        let found = self.poly(&[]);
        // SAFETY: `found` owns a live `GF2X`.
        unsafe { ffr_ntl_sparse_irreducible(found.0, degree) };
        found
    }
}

impl NtlPoly {
    pub fn assign(&mut self, words: &[u64]) {
        // SAFETY: `self` owns a live `GF2X`, and the shim copies exactly the slice.
        unsafe { ffr_ntl_assign(self.0, words.as_ptr(), words.len()) }
    }

    /// The little-endian words, without leading zero words.
    pub fn words(&self) -> &[u64] {
        let mut count = 0;
        // SAFETY: `self` owns a live `GF2X`.
        let words = unsafe { ffr_ntl_words(self.0, &mut count) };
        if count == 0 {
            return &[];
        }
        // SAFETY: NTL holds `count` words there until the polynomial changes, which needs `&mut self`.
        unsafe { std::slice::from_raw_parts(words, count) }
    }

    /// Sets `self` to the GCD of `a` and `b`.
    pub fn gcd(&mut self, a: &Self, b: &Self) {
        // SAFETY: all three own a live `GF2X`.
        unsafe { ffr_ntl_gcd(self.0, a.0, b.0) }
    }

    /// Sets `self` to `a`·`b`.
    #[inline]
    pub fn product(&mut self, a: &Self, b: &Self) {
        // SAFETY: all three own a live `GF2X`.
        unsafe { ffr_ntl_product(self.0, a.0, b.0) }
    }

    /// `rem` by a plain polynomial. NTL ends the process if that is zero.
    #[inline]
    pub fn remainder(&mut self, a: &Self, b: &Self) {
        // SAFETY: all three own a live `GF2X`.
        unsafe { ffr_ntl_remainder(self.0, a.0, b.0) }
    }

    /// `DivRem`, with `self` as the quotient. NTL ends the process if `b` is zero.
    #[inline]
    pub fn divide(&mut self, remainder: &mut Self, a: &Self, b: &Self) {
        // SAFETY: all four own a live `GF2X`.
        unsafe { ffr_ntl_divide(self.0, remainder.0, a.0, b.0) }
    }

    /// A new `GF2XModulus`, and one `MulMod` of reduced operands.
    #[inline]
    pub fn multiply_once(&mut self, a: &Self, b: &Self, modulus: &Self) {
        // SAFETY: all four own a live `GF2X`.
        unsafe { ffr_ntl_multiply_once(self.0, a.0, b.0, modulus.0) }
    }

    /// `InvMod` of a reduced `a`, or zero where there is no inverse.
    #[inline]
    pub fn inverse(&mut self, a: &Self, modulus: &Self) {
        // SAFETY: all three own a live `GF2X`.
        unsafe { ffr_ntl_inverse(self.0, a.0, modulus.0) }
    }

    /// `CanZass`.
    pub fn factor(&self) -> NtlFactors {
        assert!(!self.words().is_empty(), "zero has no factors");
        // SAFETY: `self` owns a live `GF2X`, and `NtlFactors` owns the list that is returned.
        NtlFactors(unsafe { ffr_ntl_factor(self.0) })
    }

    /// `IterIrredTest`, which is Ben-Or's test.
    pub fn is_irreducible(&self) -> bool {
        // SAFETY: `self` owns a live `GF2X`.
        unsafe { ffr_ntl_is_irreducible(self.0) }
    }
}

impl NtlModulus {
    pub fn new(modulus: &NtlPoly) -> Self {
        assert!(!matches!(modulus.words(), [] | [1]), "a modulus is not constant");
        // SAFETY: `modulus` owns a live `GF2X`, which NTL copies.
        Self(unsafe { ffr_ntl_modulus_new(modulus.0) })
    }

    /// The heap bytes of NTL's tables for this modulus.
    pub fn bytes(&self) -> usize {
        // SAFETY: `self` owns a live `GF2XModulus`.
        unsafe { ffr_ntl_modulus_bytes(self.0) }
    }

    /// `rem`.
    #[inline]
    pub fn reduce(&self, a: &NtlPoly, out: &mut NtlPoly) {
        // SAFETY: each handle is live, and only `out` is written.
        unsafe { ffr_ntl_rem(out.0, a.0, self.0) }
    }

    /// `SqrMod`.
    #[inline]
    pub fn square(&self, a: &NtlPoly, out: &mut NtlPoly) {
        // SAFETY: each handle is live, and only `out` is written.
        unsafe { ffr_ntl_square(out.0, a.0, self.0) }
    }

    /// `SqrMod`, `count` times in place.
    pub fn square_repeatedly(&self, value: &mut NtlPoly, count: u64) {
        // SAFETY: each handle is live, and only `value` is written.
        unsafe { ffr_ntl_square_repeatedly(value.0, count, self.0) }
    }

    /// `PowerMod`.
    pub fn power(&self, a: &NtlPoly, exponent: &NtlExponent, out: &mut NtlPoly) {
        // SAFETY: each handle is live, and only `out` is written.
        unsafe { ffr_ntl_power(out.0, a.0, exponent.0, self.0) }
    }

    /// `PowerXMod`.
    pub fn power_of_x(&self, exponent: &NtlExponent, out: &mut NtlPoly) {
        // SAFETY: each handle is live, and only `out` is written.
        unsafe { ffr_ntl_power_of_x(out.0, exponent.0, self.0) }
    }

    /// `MulMod`.
    #[inline]
    pub fn multiply(&self, a: &NtlPoly, b: &NtlPoly, out: &mut NtlPoly) {
        // SAFETY: each handle is live, and only `out` is written.
        unsafe { ffr_ntl_multiply(out.0, a.0, b.0, self.0) }
    }
}

impl NtlFactors {
    /// Each factor with its multiplicity.
    pub fn iter(&self) -> impl Iterator<Item = (NtlPoly, usize)> {
        (0..).map_while(|index| {
            let factor = Ntl(()).poly(&[]);
            // SAFETY: both handles are live, and the shim checks the index.
            let multiplicity = unsafe { ffr_ntl_factor_at(factor.0, self.0, index) };
            (multiplicity > 0).then_some((factor, multiplicity))
        })
    }
}

impl NtlSequence {
    /// `MinPolySeq`, for a recurrence of at most half the length.
    pub fn minimal_polynomial(&self, out: &mut NtlPoly) {
        // SAFETY: both handles are live, and only `out` is written.
        unsafe { ffr_ntl_minimal_polynomial(out.0, self.0) }
    }
}
