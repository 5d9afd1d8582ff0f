//! Two words a vector, for CPUs with PCLMULQDQ but no AVX2.

use std::arch::x86_64::*;

use super::{BitShift, Vector};

#[derive(Clone, Copy)]
pub(crate) struct Sse2(__m128i);

impl Vector for Sse2 {
    const LANES: usize = 2;

    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: every x86-64 CPU has SSE2.
        Self(unsafe { _mm_setzero_si128() })
    }

    #[inline(always)]
    unsafe fn load(source: *const u64) -> Self {
        // SAFETY: the caller vouches for both words.
        Self(unsafe { _mm_loadu_si128(source.cast()) })
    }

    #[inline(always)]
    unsafe fn load_partial(source: *const u64, count: usize) -> Self {
        // SAFETY: each arm reads only counted words.
        unsafe {
            match count {
                0 => Self::zero(),
                1 => Self(_mm_loadl_epi64(source.cast())),
                _ => Self::load(source),
            }
        }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64) {
        // SAFETY: the caller vouches for both words.
        unsafe { _mm_storeu_si128(target.cast(), self.0) }
    }

    #[inline(always)]
    unsafe fn store_partial(self, target: *mut u64, count: usize) {
        // SAFETY: each arm writes only counted words.
        unsafe {
            match count {
                0 => {}
                1 => _mm_storel_epi64(target.cast(), self.0),
                _ => self.store(target),
            }
        }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: every x86-64 CPU has SSE2.
        Self(unsafe { _mm_xor_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn with_first(self, word: u64) -> Self {
        // SAFETY: every x86-64 CPU has SSE2.
        Self(unsafe { _mm_cvtsi64_si128(word.cast_signed()) })
    }

    #[inline(always)]
    fn next_lanes(self, above: Self) -> Self {
        // SAFETY: every x86-64 CPU has SSE2.
        Self(unsafe {
            _mm_castpd_si128(_mm_shuffle_pd::<1>(
                _mm_castsi128_pd(self.0),
                _mm_castsi128_pd(above.0),
            ))
        })
    }

    #[inline(always)]
    unsafe fn lanes_from(self, above: Self, first: usize) -> Self {
        match first {
            0 => self,
            1 => self.next_lanes(above),
            _ => above,
        }
    }

    #[inline(always)]
    fn add_shifted(self, low: Self, high: Self, shift: &BitShift) -> Self {
        let (down, up) = (self.with_first(shift.down.0[0]), self.with_first(shift.up.0[0]));
        // SAFETY: every x86-64 CPU has SSE2.
        self.xor(Self(unsafe {
            _mm_xor_si128(_mm_srl_epi64(low.0, down.0), _mm_sll_epi64(high.0, up.0))
        }))
    }

    #[inline(always)]
    fn spread(self, odd: bool) -> [Self; 2] {
        let shift = self.with_first(odd.into()).0;
        // SAFETY: `self` proves PCLMULQDQ.
        unsafe {
            let (low, high) = (
                _mm_clmulepi64_si128::<0x00>(self.0, self.0),
                _mm_clmulepi64_si128::<0x11>(self.0, self.0),
            );
            [Self(_mm_sll_epi64(low, shift)), Self(_mm_sll_epi64(high, shift))]
        }
    }
}
