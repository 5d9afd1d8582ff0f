//! Two words in a vector register.

use std::arch::x86_64::{
    __m128i, _mm_castpd_si128, _mm_castsi128_pd, _mm_clmulepi64_si128, _mm_cvtsi64_si128,
    _mm_shuffle_pd, _mm_sll_epi64, _mm_srl_epi64, _mm_xor_si128,
};
use std::mem::transmute;
use std::ops::BitXor;

/// One limb, or several side by side.
pub(super) trait Lanes: Copy + BitXor<Output = Self> {
    /// In each limb, the high word of `self` and then the low word of `above`.
    fn straddle(self, above: Self) -> Self;
}

/// Proof that the CPU multiplies the words of [`Multiplier::LIMBS`] limbs at once.
pub(super) trait Multiplier: Copy {
    type Lanes: Lanes;
    const LIMBS: usize;

    fn zero(self) -> Self::Lanes;

    /// In each limb, a word of `a` times a word of `b`: bits 0 and 4 of `WORDS` pick their high words.
    fn mul<const WORDS: i32>(self, a: Self::Lanes, b: Self::Lanes) -> Self::Lanes;
}

/// A polynomial of 128 coefficients.
#[derive(Clone, Copy)]
pub(super) struct Limb(pub(super) __m128i);

impl Limb {
    // SAFETY: both types are 16 bytes, and any bits are valid in each.
    pub(super) const ZERO: Self = Self(unsafe { transmute::<[u64; 2], __m128i>([0; 2]) });

    /// Unlike `from([word, 0])`, this never goes through memory, where the load would stall.
    #[inline(always)]
    pub(super) fn of_word(word: u64) -> Self {
        // SAFETY: SSE2 is part of x86-64.
        Self(unsafe { _mm_cvtsi64_si128(word as i64) })
    }

    #[inline(always)]
    pub(super) fn words(self) -> [u64; 2] {
        // SAFETY: both types are 16 bytes, and any bits are valid in each.
        unsafe { transmute::<__m128i, [u64; 2]>(self.0) }
    }

    /// Each word shifted down by `shift`, which is below 64, and filled from that word of `above`.
    #[inline(always)]
    pub(super) fn funnel(self, above: Self, shift: u64) -> Self {
        let (down, up) = (Self::of_word(shift).0, Self::of_word(64 - shift).0);
        // SAFETY: SSE2 is part of x86-64.
        unsafe { Self(_mm_srl_epi64(self.0, down)) ^ Self(_mm_sll_epi64(above.0, up)) }
    }
}

impl Lanes for Limb {
    #[inline(always)]
    fn straddle(self, above: Self) -> Self {
        // SAFETY: SSE2 is part of x86-64.
        Self(unsafe {
            _mm_castpd_si128(_mm_shuffle_pd::<1>(
                _mm_castsi128_pd(self.0),
                _mm_castsi128_pd(above.0),
            ))
        })
    }
}

impl From<[u64; 2]> for Limb {
    #[inline(always)]
    fn from(words: [u64; 2]) -> Self {
        // SAFETY: both types are 16 bytes, and any bits are valid in each.
        Self(unsafe { transmute::<[u64; 2], __m128i>(words) })
    }
}

impl BitXor for Limb {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        // SAFETY: SSE2 is part of x86-64.
        Self(unsafe { _mm_xor_si128(self.0, other.0) })
    }
}

/// Proof that the CPU has PCLMULQDQ.
#[derive(Clone, Copy)]
pub(super) struct Clmul(());

impl Clmul {
    /// # Safety
    ///
    /// The CPU must have PCLMULQDQ.
    #[inline(always)]
    pub(super) unsafe fn new() -> Self {
        Self(())
    }
}

impl Multiplier for Clmul {
    type Lanes = Limb;
    const LIMBS: usize = 1;

    #[inline(always)]
    fn zero(self) -> Limb {
        Limb::ZERO
    }

    #[inline(always)]
    fn mul<const WORDS: i32>(self, a: Limb, b: Limb) -> Limb {
        // SAFETY: `self` proves the instruction.
        Limb(unsafe { _mm_clmulepi64_si128::<WORDS>(a.0, b.0) })
    }
}
