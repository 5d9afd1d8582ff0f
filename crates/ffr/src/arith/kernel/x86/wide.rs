//! Two limbs in a vector register, multiplied side by side.

use std::arch::x86_64::{
    __m256i, _mm256_alignr_epi8, _mm256_castsi256_si128, _mm256_clmulepi64_epi128,
    _mm256_permute2x128_si256, _mm256_set_m128i, _mm256_xor_si256,
};
use std::ops::BitXor;

use super::limb::{Lanes, Limb, Multiplier};

/// Only [`WideClmul`] makes one, so holding it proves AVX2.
#[derive(Clone, Copy)]
pub(super) struct Wide(__m256i);

impl Wide {
    #[inline(always)]
    pub(super) fn words(self) -> [u64; 4] {
        // SAFETY: both types are 32 bytes, and any bits are valid in each.
        unsafe { std::mem::transmute::<__m256i, [u64; 4]>(self.0) }
    }

    #[inline(always)]
    pub(super) fn low(self) -> Limb {
        // SAFETY: `self` proves AVX2.
        Limb(unsafe { _mm256_castsi256_si128(self.0) })
    }

    /// The high limb of `self`, then the low limb of `above`.
    #[inline(always)]
    pub(super) fn straddle_limbs(self, above: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_permute2x128_si256::<0x21>(self.0, above.0) })
    }
}

impl BitXor for Wide {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_xor_si256(self.0, other.0) })
    }
}

impl Lanes for Wide {
    #[inline(always)]
    fn straddle(self, above: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_alignr_epi8::<8>(above.0, self.0) })
    }
}

/// Proof that the CPU has AVX2 and VPCLMULQDQ.
#[derive(Clone, Copy)]
pub(super) struct WideClmul(());

impl WideClmul {
    /// # Safety
    ///
    /// The CPU must have AVX2 and VPCLMULQDQ.
    #[inline(always)]
    pub(super) unsafe fn new() -> Self {
        Self(())
    }

    #[inline(always)]
    pub(super) fn join(self, low: Limb, high: Limb) -> Wide {
        // SAFETY: `self` proves AVX2.
        Wide(unsafe { _mm256_set_m128i(high.0, low.0) })
    }
}

impl Multiplier for WideClmul {
    type Lanes = Wide;
    const LIMBS: usize = 2;

    #[inline(always)]
    fn zero(self) -> Wide {
        self.join(Limb::ZERO, Limb::ZERO)
    }

    #[inline(always)]
    fn mul<const WORDS: i32>(self, a: Wide, b: Wide) -> Wide {
        // SAFETY: `self` proves the instruction.
        Wide(unsafe { _mm256_clmulepi64_epi128::<WORDS>(a.0, b.0) })
    }
}
