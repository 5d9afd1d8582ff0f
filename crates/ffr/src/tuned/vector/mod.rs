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

    /// The lanes of `self` and then of `above`, from lane `first`.
    ///
    /// # Safety
    /// `first` must be at most `LANES`.
    unsafe fn lanes_from(self, above: Self, first: usize) -> Self;

    /// `self` plus each lane of `low`, moved down by some bits and filled from the same lane of `high`.
    fn add_shifted(self, low: Self, high: Self, shift: &BitShift) -> Self;

    /// The products with `factor` of the odd lanes and of the even lanes, each in its own pair of
    /// lanes. A vector that has no carry-less multiplication gives none.
    #[inline(always)]
    fn products(self, _factor: u64) -> Option<[Self; 2]> {
        None
    }

    /// The square, times x if `odd`: bit i moves to bit 2i, or 2i + 1.
    fn spread(self, odd: bool) -> [Self; 2];
}

/// One shift count, for each lane of the widest vector.
///
/// Given a single count, the compiler picks a form of the shift that costs twice as much.
#[derive(Debug)]
#[repr(align(64))]
struct Counts([u64; 8]);

static COUNTS: [Counts; 65] = {
    let mut counts = [const { Counts([0; 8]) }; 65];
    let mut count = 0;
    while count < counts.len() {
        counts[count] = Counts([count as u64; 8]);
        count += 1;
    }
    counts
};

/// A shift down by 0 to 63 bits, and the shift up that fills it.
#[derive(Clone, Copy, Debug)]
pub(super) struct BitShift {
    down: &'static Counts,
    up: &'static Counts,
}

impl BitShift {
    /// The part of a shift by `places` that is not whole words.
    #[inline]
    pub(super) fn of(places: usize) -> Self {
        Self { down: &COUNTS[places % 64], up: &COUNTS[64 - places % 64] }
    }

    /// The same, unless it moves nothing.
    #[inline]
    pub(super) fn if_any(places: usize) -> Option<Self> {
        (!places.is_multiple_of(64)).then(|| Self::of(places))
    }

    /// The bits that the shift moves out of `word`, as they arrive in the word below. The shift must
    /// move something.
    #[inline(always)]
    pub(super) fn spill(&self, word: u64) -> u64 {
        word << self.up.0[0]
    }
}

/// For each four bits, their square as a byte; then the same times x.
#[cfg(target_arch = "x86_64")]
static SPREAD_NIBBLES: [[u8; 16]; 2] = [
    [0, 1, 4, 5, 16, 17, 20, 21, 64, 65, 68, 69, 80, 81, 84, 85],
    [0, 2, 8, 10, 32, 34, 40, 42, 128, 130, 136, 138, 160, 162, 168, 170],
];
