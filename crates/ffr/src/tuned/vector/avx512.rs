//! Eight words a vector.

use std::arch::x86_64::*;

use super::{BitShift, SPREAD_NIBBLES, Vector};

/// The eight from index k name the lanes from k of two vectors.
static LANE_NUMBERS: [u64; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

const XOR_OF_THREE: i32 = 0x96;

#[derive(Clone, Copy)]
pub(crate) struct Avx512(__m512i);

#[inline(always)]
fn first_lanes(count: usize) -> __mmask8 {
    ((1u32 << count.min(8)) - 1) as __mmask8
}

impl Vector for Avx512 {
    const LANES: usize = 8;

    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: the caller vouches for AVX-512.
        Self(unsafe { _mm512_setzero_si512() })
    }

    #[inline(always)]
    unsafe fn load(source: *const u64) -> Self {
        // SAFETY: the caller vouches for AVX-512 and the words.
        Self(unsafe { _mm512_loadu_si512(source.cast()) })
    }

    #[inline(always)]
    unsafe fn load_partial(source: *const u64, count: usize) -> Self {
        // SAFETY: the caller vouches for AVX-512 and the counted words; the mask hides the others.
        Self(unsafe { _mm512_maskz_loadu_epi64(first_lanes(count), source.cast()) })
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64) {
        // SAFETY: `self` proves AVX-512, and the caller vouches for the words.
        unsafe { _mm512_storeu_si512(target.cast(), self.0) }
    }

    #[inline(always)]
    unsafe fn store_partial(self, target: *mut u64, count: usize) {
        // SAFETY: `self` proves AVX-512, and the mask hides the words that are not counted.
        unsafe { _mm512_mask_storeu_epi64(target.cast(), first_lanes(count), self.0) }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX-512.
        Self(unsafe { _mm512_xor_si512(self.0, other.0) })
    }

    #[inline(always)]
    fn with_first(self, word: u64) -> Self {
        // SAFETY: `self` proves AVX-512.
        Self(unsafe { _mm512_set1_epi64(word.cast_signed()) })
    }

    #[inline(always)]
    fn next_lanes(self, above: Self) -> Self {
        // SAFETY: `self` proves AVX-512.
        Self(unsafe { _mm512_alignr_epi64::<1>(above.0, self.0) })
    }

    #[inline(always)]
    unsafe fn lanes_from(self, above: Self, first: usize) -> Self {
        // SAFETY: `self` proves AVX-512, and eight numbers follow every index up to 8.
        unsafe {
            let lanes = Self::load(LANE_NUMBERS.as_ptr().add(first));
            Self(_mm512_permutex2var_epi64(self.0, lanes.0, above.0))
        }
    }

    #[inline(always)]
    fn add_shifted(self, low: Self, high: Self, shift: &BitShift) -> Self {
        // SAFETY: `self` proves AVX-512, and the counts have eight words.
        unsafe {
            let (down, up) = (Self::load(shift.down.0.as_ptr()), Self::load(shift.up.0.as_ptr()));
            let (low, high) = (_mm512_srlv_epi64(low.0, down.0), _mm512_sllv_epi64(high.0, up.0));
            Self(_mm512_ternarylogic_epi64::<XOR_OF_THREE>(self.0, low, high))
        }
    }

    #[inline(always)]
    fn spread(self, odd: bool) -> [Self; 2] {
        // SAFETY: `self` proves AVX-512, and the table has 16 bytes.
        unsafe {
            let table = _mm512_broadcast_i32x4(_mm_loadu_si128(
                SPREAD_NIBBLES[usize::from(odd)].as_ptr().cast(),
            ));
            // Interleaving works within quarters, so each quarter first gets a word of each result.
            let words = _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 4, 1, 5, 2, 6, 3, 7), self.0);
            let nibble = _mm512_set1_epi8(0x0f);
            let low = _mm512_shuffle_epi8(table, _mm512_and_si512(words, nibble));
            let high =
                _mm512_shuffle_epi8(table, _mm512_and_si512(_mm512_srli_epi64::<4>(words), nibble));
            [Self(_mm512_unpacklo_epi8(low, high)), Self(_mm512_unpackhi_epi8(low, high))]
        }
    }
}
