//! Four words a vector.

use std::arch::x86_64::*;

use super::{BitShift, SPREAD_NIBBLES, Vector};

/// The four words from index 4 − k select the first k lanes.
static FIRST_LANES: [i64; 8] = [-1, -1, -1, -1, 0, 0, 0, 0];
/// The eight from index 2k rotate by k lanes.
static ROTATIONS: [i32; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6, 7];

#[derive(Clone, Copy)]
pub(crate) struct Avx2(__m256i);

/// # Safety
/// The CPU must have AVX2.
#[inline(always)]
unsafe fn first_lanes(count: usize) -> __m256i {
    // SAFETY: four words follow every index up to 4.
    unsafe { _mm256_loadu_si256(FIRST_LANES.as_ptr().add(4 - count.min(4)).cast()) }
}

impl Vector for Avx2 {
    const LANES: usize = 4;

    #[inline(always)]
    unsafe fn zero() -> Self {
        // SAFETY: the caller vouches for AVX2.
        Self(unsafe { _mm256_setzero_si256() })
    }

    #[inline(always)]
    unsafe fn load(source: *const u64) -> Self {
        // SAFETY: the caller vouches for AVX2 and the words.
        Self(unsafe { _mm256_loadu_si256(source.cast()) })
    }

    #[inline(always)]
    unsafe fn load_partial(source: *const u64, count: usize) -> Self {
        // SAFETY: the caller vouches for AVX2 and the counted words; the mask hides the others.
        Self(unsafe { _mm256_maskload_epi64(source.cast(), first_lanes(count)) })
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64) {
        // SAFETY: `self` proves AVX2, and the caller vouches for the words.
        unsafe { _mm256_storeu_si256(target.cast(), self.0) }
    }

    #[inline(always)]
    unsafe fn store_partial(self, target: *mut u64, count: usize) {
        // SAFETY: `self` proves AVX2, and the mask hides the words that are not counted.
        unsafe { _mm256_maskstore_epi64(target.cast(), first_lanes(count), self.0) }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_xor_si256(self.0, other.0) })
    }

    #[inline(always)]
    fn with_first(self, word: u64) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe { _mm256_set1_epi64x(word.cast_signed()) })
    }

    #[inline(always)]
    fn next_lanes(self, above: Self) -> Self {
        // SAFETY: `self` proves AVX2.
        Self(unsafe {
            _mm256_permute4x64_epi64::<0b00_11_10_01>(_mm256_blend_epi32::<0b11>(self.0, above.0))
        })
    }

    #[inline(always)]
    unsafe fn lanes_from(self, above: Self, first: usize) -> Self {
        // SAFETY: `self` proves AVX2, `first` is at most 4, and eight indices follow every index up to 8.
        unsafe {
            let rotation = _mm256_loadu_si256(ROTATIONS.as_ptr().add(2 * first).cast());
            std::hint::assert_unchecked(first <= 4);
            Self(_mm256_permutevar8x32_epi32(
                _mm256_blendv_epi8(self.0, above.0, first_lanes(first)),
                rotation,
            ))
        }
    }

    #[inline(always)]
    fn add_shifted(self, low: Self, high: Self, shift: &BitShift) -> Self {
        // SAFETY: `self` proves AVX2, and the counts have eight words.
        unsafe {
            let (down, up) = (Self::load(shift.down.0.as_ptr()), Self::load(shift.up.0.as_ptr()));
            self.xor(Self(_mm256_xor_si256(
                _mm256_srlv_epi64(low.0, down.0),
                _mm256_sllv_epi64(high.0, up.0),
            )))
        }
    }

    #[inline(always)]
    fn spread(self, odd: bool) -> [Self; 2] {
        // SAFETY: `self` proves AVX2, and the table has 16 bytes.
        unsafe {
            let table = _mm256_broadcastsi128_si256(_mm_loadu_si128(
                SPREAD_NIBBLES[usize::from(odd)].as_ptr().cast(),
            ));
            // Interleaving works within halves, so each half first gets a word of each result.
            let words = _mm256_permute4x64_epi64::<0b11_01_10_00>(self.0);
            let nibble = _mm256_set1_epi8(0x0f);
            let low = _mm256_shuffle_epi8(table, _mm256_and_si256(words, nibble));
            let high =
                _mm256_shuffle_epi8(table, _mm256_and_si256(_mm256_srli_epi64::<4>(words), nibble));
            [Self(_mm256_unpacklo_epi8(low, high)), Self(_mm256_unpackhi_epi8(low, high))]
        }
    }
}
