//! Four words a vector.

use std::arch::x86_64::*;

use super::{BitShift, SPREAD_NIBBLES, Vector};

/// The four words from index 4 − k select the first k lanes.
static FIRST_LANES: [i64; 8] = [-1, -1, -1, -1, 0, 0, 0, 0];

/// If `VPCLMUL`, its instructions include VPCLMULQDQ.
#[derive(Clone, Copy)]
pub(crate) struct Avx2<const VPCLMUL: bool>(__m256i);

/// # Safety
/// The CPU must have AVX2.
#[inline(always)]
unsafe fn first_lanes(count: usize) -> __m256i {
    // SAFETY: four words follow every index up to 4.
    unsafe { _mm256_loadu_si256(FIRST_LANES.as_ptr().add(4 - count.min(4)).cast()) }
}

/// Hides where a value came from. The compiler would otherwise merge two quick shuffles into a
/// permutation across halves, which takes AMD's cores nearly twice as long.
#[inline]
#[target_feature(enable = "avx2")]
fn opaque(mut value: __m256i) -> __m256i {
    // SAFETY: there is no instruction.
    unsafe {
        std::arch::asm!("/* {} */", inout(ymm_reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}

impl<const VPCLMUL: bool> Vector for Avx2<VPCLMUL> {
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
        // SAFETY: `self` proves AVX2, and each arm writes no more than the counted words.
        unsafe {
            // A masked store is very slow on AMD's cores.
            let low = _mm256_castsi256_si128(self.0);
            match count {
                0 => {}
                1 => _mm_storel_epi64(target.cast(), low),
                2 => _mm_storeu_si128(target.cast(), low),
                3 => {
                    _mm_storeu_si128(target.cast(), low);
                    _mm_storel_epi64(target.add(2).cast(), _mm256_extracti128_si256::<1>(self.0));
                }
                _ => self.store(target),
            }
        }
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
        // SAFETY: there are more lanes than one.
        unsafe { self.lanes_from(above, 1) }
    }

    #[inline(always)]
    unsafe fn lanes_from(self, above: Self, first: usize) -> Self {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let middle = _mm256_permute2x128_si256::<0x21>(self.0, above.0);
            match first {
                0 => self,
                1 => Self(_mm256_alignr_epi8::<8>(opaque(middle), self.0)),
                2 => Self(middle),
                3 => Self(_mm256_alignr_epi8::<8>(above.0, opaque(middle))),
                _ => above,
            }
        }
    }

    #[inline(always)]
    fn products(self, factor: u64) -> Option<[Self; 2]> {
        if !VPCLMUL {
            return None;
        }
        let factor = self.with_first(factor).0;
        // SAFETY: `self` proves VPCLMULQDQ.
        Some(unsafe {
            [
                Self(_mm256_clmulepi64_epi128::<0x01>(self.0, factor)),
                Self(_mm256_clmulepi64_epi128::<0x00>(self.0, factor)),
            ]
        })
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
