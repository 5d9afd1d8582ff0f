//! One word as a vector, for any CPU.

use super::{BitShift, Vector};
use crate::portable::dilate;

impl Vector for u64 {
    const LANES: usize = 1;

    #[inline(always)]
    unsafe fn zero() -> Self {
        0
    }

    #[inline(always)]
    unsafe fn load(source: *const u64) -> Self {
        // SAFETY: the caller vouches for the word.
        unsafe { source.read_unaligned() }
    }

    #[inline(always)]
    unsafe fn load_partial(source: *const u64, count: usize) -> Self {
        // SAFETY: the caller vouches for the word if it is counted.
        if count > 0 { unsafe { Self::load(source) } } else { 0 }
    }

    #[inline(always)]
    unsafe fn store(self, target: *mut u64) {
        // SAFETY: the caller vouches for the word.
        unsafe { target.write_unaligned(self) }
    }

    #[inline(always)]
    unsafe fn store_partial(self, target: *mut u64, count: usize) {
        if count > 0 {
            // SAFETY: the caller vouches for the word, since it is counted.
            unsafe { self.store(target) }
        }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        self ^ other
    }

    #[inline(always)]
    fn with_first(self, word: u64) -> Self {
        word
    }

    #[inline(always)]
    fn next_lanes(self, above: Self) -> Self {
        above
    }

    #[inline(always)]
    unsafe fn lanes_from(self, above: Self, first: usize) -> Self {
        if first == 0 { self } else { above }
    }

    #[inline(always)]
    fn add_shifted(self, low: Self, high: Self, shift: &BitShift) -> Self {
        self ^ ((u128::from(high) << 64 | u128::from(low)) >> (shift.down.0[0] % 64)) as u64
    }

    #[inline(always)]
    fn spread(self, odd: bool) -> [Self; 2] {
        dilate(self).map(|half| half << u32::from(odd))
    }
}
