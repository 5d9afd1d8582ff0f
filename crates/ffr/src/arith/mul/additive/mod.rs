//! The Frobenius additive FFT product, after Chen, Cheng, Kuo, Li and Yang, *Multiplying boolean
//! polynomials with Frobenius partitions in additive fast Fourier transform*. It runs over Lin,
//! Chung and Han's transform and Cantor's basis.
//!
//! A polynomial over F₂ that is known at a point of GF(2^64) is known at its 64 conjugates too. So
//! N points that are no conjugates of each other fix a product of N words.
//!
//! N is a power of two. Other lengths are cut into pieces. Each piece is transformed once, and the
//! pieces' products are summed point by point, so no length pays for twice its size.

mod matrix;
mod transform;

pub(crate) use matrix::Matrix;
use transform::Transform;

use crate::arith::bits::{LINE_WORDS, words_to_line};
use crate::arith::kernel::{Additive, Kernels};

/// The fewest points: a leaf for each lane of the widest vector.
const LEAST_POINTS: usize = 2048;

/// The most points: the numbers of the points must fit a word.
const MOST_POINTS: usize = 1 << 31;

/// The most pieces of the shorter operand.
const MAX_PIECES: usize = 12;

/// A bound on the scratch of any plan whose shorter operand has this many words.
pub(super) const fn scratch_words(words: usize) -> usize {
    12 * words + LINE_WORDS
}

/// How a product is cut up.
#[derive(Clone, Copy, Debug)]
pub(super) struct AdditiveFft<'a> {
    kernels: &'a Kernels,
    additive: &'a Additive,
    points: usize,
    /// The words in a piece.
    piece: usize,
    /// The pieces of the shorter operand. If it is only one, it may have any length that fits.
    short_pieces: usize,
    pub(super) cycles: u64,
}

impl<'a> AdditiveFft<'a> {
    /// The cheapest plan, if the back end has the transform and the operands are long enough.
    pub(super) fn new(kernels: &'a Kernels, long: usize, short: usize) -> Option<Self> {
        let additive = kernels.additive.as_ref()?;
        let sizes = (LEAST_POINTS.ilog2()..=MOST_POINTS.min(4 * short).ilog2()).map(|log| 1 << log);
        sizes
            .flat_map(|points: usize| {
                let whole = (points > short).then(|| (points, points - short, 1));
                whole.into_iter().chain([(points, points / 2, short.div_ceil(points / 2))])
            })
            .filter(|&(.., short_pieces)| short_pieces <= MAX_PIECES)
            .map(|(points, piece, short_pieces)| {
                let long_pieces = long.div_ceil(piece);
                let transforms = (2 * (long_pieces + short_pieces) - 1) as u64;
                // The change of basis and the encoding cost about as much as twelve levels.
                let levels = transforms * u64::from(points.ilog2() + 12)
                    + long_pieces as u64 * short_pieces as u64;
                let cycles =
                    (levels * kernels.prices.fft_level).saturating_mul(points as u64) / 100;
                Self { kernels, additive, points, piece, short_pieces, cycles }
            })
            .min_by_key(|plan| plan.cycles)
    }

    pub(super) fn mul(self, long: &[u64], short: &[u64], product: &mut [u64], scratch: &mut [u64]) {
        let Self { kernels, additive, points, piece, short_pieces: count, .. } = self;
        let misalignment = words_to_line(scratch.as_ptr());
        let (spare, scratch) = scratch[misalignment..].split_at_mut(points);
        let (short_values, scratch) = scratch.split_at_mut(count * points);
        // Only the last `count` pieces of the longer operand are kept, in a ring.
        let (ring, slot) = (&mut scratch[..count * points], |index: usize| index % count * points);
        let transform = Transform { additive };
        let short_piece = if count == 1 { short.len() } else { piece };
        for (words, values) in short.chunks(short_piece).zip(short_values.chunks_mut(points)) {
            transform.evaluate(words, values, spare);
        }
        let (long_pieces, mut written) = (long.len().div_ceil(piece), 0);
        for index in 0..long_pieces + count - 1 {
            if let Some(words) = long.chunks(piece).nth(index) {
                transform.evaluate(words, &mut ring[slot(index)..][..points], spare);
            }
            let terms = (index + 1).saturating_sub(long_pieces)..count.min(index + 1);
            let mut pairs = [[&[][..]; 2]; MAX_PIECES];
            for (pair, term) in pairs.iter_mut().zip(terms.clone()) {
                *pair = [&ring[slot(index - term)..], &short_values[term * points..]];
            }
            additive.dot(&pairs[..terms.len()], spare);
            let target = &mut product[index * piece..];
            let length = points.min(target.len());
            // The next piece's slot is no longer needed.
            transform.interpolate(spare, length, &mut ring[slot(index + 1)..][..points]);
            let overlap = written - index * piece;
            kernels.add(&mut target[..overlap], spare);
            target[overlap..length].copy_from_slice(&spare[overlap..length]);
            written = index * piece + length;
        }
    }
}
