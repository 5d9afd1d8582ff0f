//! Short numbers as arrays of wide vectors.

use crate::arch::{Clmul, Isa, Vector};
use crate::tuned::register::{MAX_WORDS, Output};

/// The vectors of four words or more that hold the longest sum.
const VECTORS: usize = (MAX_WORDS + 2).div_ceil(4);

/// Up to L + 1 limbs, and zeros. Every index is known once inlined, so only those in use are left.
pub(super) type Sum<V> = [V; VECTORS];

#[inline(always)]
pub(super) fn read<V: Vector>(isa: V::Isa, words: &[u64]) -> Sum<V> {
    let mut sum = [isa.zero(); _];
    for (vector, words) in sum.iter_mut().zip(words.chunks(V::LANES)) {
        *vector = isa.read_partial(words);
    }
    sum
}

#[inline(always)]
pub(super) fn write<V: Vector>(sum: &Sum<V>, words: &mut [u64]) {
    for (vector, words) in sum.iter().zip(words.chunks_mut(V::LANES)) {
        vector.write_partial(words);
    }
}

/// Writes a residue. A part of a vector goes limb by limb: a load cannot take its value from a
/// masked store.
///
/// # Safety
/// `N` words must be writable at `output`, and whole limbs if it is padded.
#[inline(always)]
pub(super) unsafe fn store<V: Clmul, const N: usize>(residue: &Sum<V>, output: Output) {
    let whole = N / V::LANES;
    // SAFETY: a word from `N` up is written only where there is padding.
    unsafe {
        for (index, vector) in residue.iter().enumerate().take(whole) {
            vector.store(output.start.add(index * V::LANES));
        }
        for word in (whole * V::LANES..N).step_by(2) {
            let count = if output.is_padded { 2 } else { N - word };
            residue[whole].limb(word % V::LANES / 2).store_partial(output.start.add(word), count);
        }
    }
}

/// Products of single words, summed by whether they start at an even word or one higher.
pub(super) struct Products<V> {
    pub even: Sum<V>,
    pub odd: Sum<V>,
}

impl<V: Clmul> Products<V> {
    #[inline(always)]
    pub(super) fn new(isa: V::Isa, addend: Sum<V>) -> Self {
        Self { even: addend, odd: [isa.zero(); _] }
    }

    /// Adds `length` words of `row` times a word, which is the low or the high one of every limb of `factor`.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        isa: V::Isa,
        factor: V,
        is_high: bool,
        row: &[u64],
        length: usize,
    ) {
        for index in 0..length.div_ceil(V::LANES) {
            let words: V = isa.read(&row[index * V::LANES..]);
            let (even, odd) = match is_high {
                false => (factor.mul::<0x00>(words), factor.mul::<0x10>(words)),
                true => (factor.mul::<0x01>(words), factor.mul::<0x11>(words)),
            };
            self.even[index] = self.even[index] ^ even;
            if index * V::LANES + 1 < length {
                self.odd[index] = self.odd[index] ^ odd;
            }
        }
    }

    #[inline(always)]
    pub(super) fn sum(self, isa: V::Isa) -> Sum<V> {
        let (mut sum, mut below) = (self.even, isa.zero::<V>());
        for (vector, odd) in sum.iter_mut().zip(self.odd) {
            *vector = *vector ^ below.lanes_from(odd, V::LANES - 1);
            below = odd;
        }
        sum
    }
}
