//! The few vector operations that the tiled kernels are written over.
#![allow(unsafe_code, reason = "vector loads and instructions")]

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(target_arch = "x86_64")]
pub(super) mod avx512;
mod scalar;
#[cfg(target_arch = "x86_64")]
pub(super) mod sse2;

/// A register of [`Vector::LANES`] words, the lowest first.
///
/// Making a value is unsafe, and needs a CPU that has the type's instructions. Holding one is
/// therefore the proof that they may run, and what takes `self` is safe.
pub(super) trait Vector: Copy {
    const LANES: usize;

    /// # Safety
    /// The CPU must have this type's instructions.
    unsafe fn zero() -> Self;

    /// # Safety
    /// As [`Vector::zero`], and `LANES` words must be readable at `source`, aligned or not.
    unsafe fn load(source: *const u64) -> Self;

    /// The first `count` words at `source`, or `LANES` if that is less, and then zeros.
    ///
    /// # Safety
    /// As [`Vector::load`], for those words alone.
    unsafe fn load_partial(source: *const u64, count: usize) -> Self;

    /// # Safety
    /// `LANES` words must be writable at `target`.
    unsafe fn store(self, target: *mut u64);

    /// Stores the first `count` words, or `LANES` if that is less.
    ///
    /// # Safety
    /// Those words must be writable at `target`.
    unsafe fn store_partial(self, target: *mut u64, count: usize);

    fn xor(self, other: Self) -> Self;

    /// A vector whose first lane is `word`. The others are unspecified.
    fn with_first(self, word: u64) -> Self;

    /// The lanes of `self` and then of `above`, from lane 1.
    fn next_lanes(self, above: Self) -> Self;

    /// The lanes of `self` and then of `above`, from lane `first`, which is at most `LANES`.
    fn lanes_from(self, above: Self, first: usize) -> Self;

    /// Each lane moved down by a number of bits, and filled from the same lane of `above`.
    fn funnel(self, above: Self, shift: &BitShift) -> Self;

    /// The square, times x if `odd`: bit i moves to bit 2i, or 2i + 1.
    fn spread(self, odd: bool) -> [Self; 2];
}

/// A shift by 1 to 63 bits. Both counts are stored, since loading one is free and computing it is not.
#[derive(Clone, Copy, Debug)]
pub(super) struct BitShift {
    down: u64,
    up: u64,
}

impl BitShift {
    /// Nothing if `bits` is a whole number of words.
    #[inline]
    pub(super) fn new(bits: usize) -> Option<Self> {
        let down = bits as u64 % 64;
        (down != 0).then_some(Self { down, up: 64 - down })
    }
}

/// For each four bits, their square as a byte; then the same times x.
#[cfg(target_arch = "x86_64")]
static SPREAD_NIBBLES: [[u8; 16]; 2] = [
    [0, 1, 4, 5, 16, 17, 20, 21, 64, 65, 68, 69, 80, 81, 84, 85],
    [0, 2, 8, 10, 32, 34, 40, 42, 128, 130, 136, 138, 160, 162, 168, 170],
];
