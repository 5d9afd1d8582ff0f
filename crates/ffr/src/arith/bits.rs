//! Degrees, shifts, sums and alignment of word slices.

/// The words in a cache line.
pub(crate) const LINE_WORDS: usize = 8;

/// How many words lie between `start` and the next cache line.
#[inline(always)]
pub(crate) fn words_to_line(start: *const u64) -> usize {
    (start.addr() / 8).wrapping_neg() % LINE_WORDS
}

/// `words` without its leading zero words.
#[inline]
pub(crate) fn trimmed(words: &[u64]) -> &[u64] {
    &words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
}

/// Drops the leading zero words.
#[inline]
pub(crate) fn trim(words: &mut Vec<u64>) {
    words.truncate(trimmed(words).len());
}

/// The degree plus one, and 0 for the zero polynomial.
#[inline]
pub(crate) fn bit_length(words: &[u64]) -> usize {
    let words = trimmed(words);
    words.last().map_or(0, |top| 64 * words.len() - top.leading_zeros() as usize)
}

/// Adds `term` to `sum`, as far as the shorter of the two reaches.
#[inline(always)]
pub(crate) fn add(sum: &mut [u64], term: &[u64]) {
    for (sum, term) in sum.iter_mut().zip(term) {
        *sum ^= term;
    }
}

/// The 64 coefficients from `position` up.
#[inline(always)]
pub(crate) fn window(words: &[u64], position: usize) -> u64 {
    let word = |index: usize| words.get(index).copied().unwrap_or(0);
    let (index, shift) = (position / 64, position % 64);
    word(index) >> shift | word(index + 1) << 1 << (63 - shift)
}

/// Fills `output` with the coefficients of `words` from `position` up.
#[inline(always)]
pub(crate) fn shift_down_into(words: &[u64], position: usize, output: &mut [u64]) {
    let (words, shift) = (words.get(position / 64..).unwrap_or(&[]), position % 64);
    let paired = words.len().saturating_sub(1).min(output.len());
    let (body, tail) = output.split_at_mut(paired);
    for (output, pair) in body.iter_mut().zip(words.windows(2)) {
        *output = pair[0] >> shift | pair[1] << 1 << (63 - shift);
    }
    for (index, output) in tail.iter_mut().enumerate() {
        *output = window(words, 64 * (paired + index) + shift);
    }
}

/// `words` times x^`shift`, for a shift below 64, in one more word.
pub(crate) fn shifted_up(words: &[u64], shift: usize) -> Vec<u64> {
    let mut shifted = Vec::with_capacity(words.len() + 1);
    shifted.push(words.first().map_or(0, |word| word << shift));
    shifted.resize(words.len() + 1, 0);
    shift_down_into(words, 64 - shift, &mut shifted[1..]);
    shifted
}

/// Clears the padding of a remainder modulo a polynomial of this `degree`.
#[inline(always)]
pub(crate) fn clear_padding(remainder: &mut [u64], degree: usize) {
    if let Some(top) = remainder.get_mut(degree / 64) {
        *top &= (1 << (degree % 64)) - 1;
    }
}

/// Writes bit 2i + `parity` of `words` to bit i of `output`, whose later words are left alone.
#[inline]
pub(crate) fn alternate_bits_into(words: &[u64], parity: u32, output: &mut [u64]) {
    // Each step joins neighbouring runs. The masks go 0x5555…, 0x3333…, 0x0f0f…, and so on.
    let mask = |run: u32| u64::MAX / ((1 << run) + 1);
    let join = |bits: u64, run: u32| (bits | bits >> run) & mask(2 * run);
    let gather = |word: u64| [1, 2, 4, 8, 16].into_iter().fold(word >> parity & mask(1), join);
    for (target, pair) in output.iter_mut().zip(words.chunks(2)) {
        *target = pair.iter().rfold(0, |high, &word| high << 32 | gather(word));
    }
}
