//! The scalar shift-and-XOR loops that planned FFR, online FFR and serial folding share.
//!
//! A *state* is n words followed by one zero word, so that a shift may always read two neighbours.
//! Each loop finishes one destination word before it starts the next. They are never inlined, so
//! that planned and online FFR run the very same instructions at the same addresses.
#![allow(unsafe_code, reason = "the inner loops read without bounds checks")]

use super::shifts::{Shift, Stage};

/// What one reduction really did, as counted inside the kernels.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExecutedCounts {
    /// The shifts applied in each feedback stage.
    pub stage_shifts: Vec<u64>,
    /// The destination words traversed in each feedback stage.
    pub stage_words: Vec<u64>,
    /// The coefficients that the feedback shifts move.
    pub feedback_work: u64,
    /// The coefficients that the assembly shifts move.
    pub assembly_work: u64,
    /// The destination words in which a feedback shift can leave a coefficient.
    pub useful_feedback_words: u64,
    /// The shifted words added in all feedback stages.
    pub feedback_words: u64,
    /// The shifted words added in the final assembly.
    pub assembly_words: u64,
}

/// Watches the kernels. `()` watches nothing and costs nothing.
pub(super) trait Observer {
    #[inline]
    fn stage(&mut self, _degree: usize, _shifts: &[Shift]) {}
    #[inline]
    fn assembly(&mut self, _degree: usize, _taps: &[Shift]) {}
    #[inline]
    fn feedback_destination(&mut self) {}
    #[inline]
    fn feedback_word(&mut self) {}
    #[inline]
    fn assembly_word(&mut self) {}
}

impl Observer for () {}

impl Observer for ExecutedCounts {
    fn stage(&mut self, degree: usize, shifts: &[Shift]) {
        self.stage_shifts.push(shifts.len() as u64);
        self.stage_words.push(0);
        for moved in coefficients_moved(degree, shifts) {
            self.feedback_work += moved;
            self.useful_feedback_words += moved.div_ceil(64);
        }
    }

    fn assembly(&mut self, degree: usize, taps: &[Shift]) {
        self.assembly_work += coefficients_moved(degree, taps).sum::<u64>();
    }

    fn feedback_destination(&mut self) {
        if let Some(words) = self.stage_words.last_mut() {
            *words += 1;
        }
    }

    fn feedback_word(&mut self) {
        self.feedback_words += 1;
    }

    fn assembly_word(&mut self) {
        self.assembly_words += 1;
    }
}

fn coefficients_moved(degree: usize, shifts: &[Shift]) -> impl Iterator<Item = u64> {
    shifts.iter().map(move |[word, bit]| degree as u64 - 64 * word - bit)
}

#[inline(always)]
fn pair(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

/// Writes `input` / x^`degree` to `high`, and zero to the word after it, if there is one.
#[inline]
pub(super) fn extract_high(degree: usize, input: &[u64], high: &mut [u64]) {
    let (source, bit) = (&input[degree / 64..], degree % 64);
    let (words, padding) = high.split_at_mut(degree.div_ceil(64));
    if bit == 0 {
        words.copy_from_slice(source);
    } else {
        for (word, neighbours) in words.iter_mut().zip(source.windows(2)) {
            *word = (pair(neighbours[1], neighbours[0]) >> bit) as u64;
        }
    }
    if let Some(sentinel) = padding.first_mut() {
        *sentinel = 0;
    }
}

/// Clears the coefficients from `degree` up in the last word of a remainder.
#[inline]
pub(super) fn mask(degree: usize, output: &mut [u64]) {
    if let Some(top) = output.last_mut() {
        *top &= u64::MAX >> (degree.wrapping_neg() % 64);
    }
}

/// Y ← Y + Σ N^d Y if `KEEP`, else Y ← Σ N^d Y, in place on the words that the nearest shift reaches.
///
/// Y has `bits` coefficients. Going upwards, each word is overwritten
/// only after the last read of its old value, so all shifts see the same stage input.
#[inline(never)]
pub(super) fn feed_back<const KEEP: bool>(
    state: &mut [u64],
    bits: usize,
    stage: Stage,
    observer: &mut impl Observer,
) {
    let shifts = stage.shifts();
    observer.stage(bits, shifts);
    let Some(&[word, bit]) = shifts.first() else { return };
    let reach = bits.saturating_sub((64 * word + bit) as usize).div_ceil(64);
    let words = bits.div_ceil(64);
    assert!(words < state.len());
    // The farthest shift runs out of source words first, so ever fewer are active.
    let (mut active, mut destination) = (shifts, 0);
    while destination < reach
        && let [nearer @ .., [farthest, _]] = active
    {
        let end = reach.min(words.saturating_sub(*farthest as usize));
        while destination < end {
            observer.feedback_destination();
            let mut sum = if KEEP { state[destination] } else { 0 };
            for &[word, bit] in active {
                observer.feedback_word();
                let source = destination + word as usize;
                // SAFETY: a stage's shifts increase, so `word` is at most `farthest`. By `end`,
                // `source` is then below `words`, which is below `state.len()`.
                let neighbours =
                    unsafe { pair(*state.get_unchecked(source + 1), *state.get_unchecked(source)) };
                sum ^= (neighbours >> (bit % 64)) as u64;
            }
            state[destination] = sum;
            destination += 1;
        }
        active = nearer;
    }
}

/// `output` ← L + V(Y), where L is the low part of `input` and the `taps` increase.
#[inline(never)]
pub(super) fn assemble(
    degree: usize,
    input: &[u64],
    state: &[u64],
    taps: &[Shift],
    output: &mut [u64],
    observer: &mut impl Observer,
) {
    observer.assembly(degree, taps);
    assert!(output.len() < state.len());
    debug_assert!(taps.is_sorted());
    // The taps before this one begin in a word below the destination.
    let mut begun = 0;
    for (destination, (result, &low)) in output.iter_mut().zip(input).enumerate() {
        let mut sum = low;
        for &[word, bit] in &taps[..begun] {
            observer.assembly_word();
            let source = destination - word as usize;
            // SAFETY: a tap is begun only after `destination` has been its `word`, so `source` is
            // at least 1. It is at most `destination`, which is below `state.len()`.
            let neighbours =
                unsafe { pair(*state.get_unchecked(source), *state.get_unchecked(source - 1)) };
            sum ^= (neighbours << (bit % 64) >> 64) as u64;
        }
        while let Some(&[word, bit]) = taps.get(begun)
            && word as usize == destination
        {
            observer.assembly_word();
            sum ^= state[0] << (bit % 64);
            begun += 1;
        }
        *result = sum;
    }
    mask(degree, output);
}
