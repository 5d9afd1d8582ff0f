//! Squaring, which over F2 only spreads the coefficients apart.

use crate::Backend;

/// Writes the square of `a` to `output`, which has twice as many words.
#[allow(unsafe_code)]
#[inline]
pub(crate) fn square_into(backend: Backend, a: &[u64], output: &mut [u64]) {
    debug_assert_eq!(output.len(), 2 * a.len());
    let output = output.as_chunks_mut().0;
    match backend {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every back end but the portable one proves that the CPU has PCLMULQDQ.
        _ if backend != Backend::PORTABLE => unsafe { square_clmul(a, output) },
        _ => {
            for (output, &word) in output.iter_mut().zip(a) {
                *output = [spread(word as u32), spread((word >> 32) as u32)];
            }
        }
    }
}

#[inline]
fn spread(half: u32) -> u64 {
    let mut word = u64::from(half);
    word = (word | word << 16) & 0x0000_ffff_0000_ffff;
    word = (word | word << 8) & 0x00ff_00ff_00ff_00ff;
    word = (word | word << 4) & 0x0f0f_0f0f_0f0f_0f0f;
    word = (word | word << 2) & 0x3333_3333_3333_3333;
    (word | word << 1) & 0x5555_5555_5555_5555
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
#[target_feature(enable = "pclmulqdq")]
fn square_clmul(a: &[u64], output: &mut [[u64; 2]]) {
    use std::arch::x86_64::{_mm_clmulepi64_si128, _mm_cvtsi64_si128, _mm_storeu_si128};
    for (output, &word) in output.iter_mut().zip(a) {
        let word = _mm_cvtsi64_si128(word as i64);
        let square = _mm_clmulepi64_si128::<0>(word, word);
        // SAFETY: `output` is 16 writable bytes, and the store needs no alignment.
        unsafe { _mm_storeu_si128(output.as_mut_ptr().cast(), square) };
    }
}
