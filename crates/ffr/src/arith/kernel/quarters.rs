//! Two Karatsuba steps whose products run side by side.
//!
//! The two steps turn a product into nine of a quarter of the length. Eight are *woven* into
//! groups, where limb i of each member stands in vector i; the ninth stays an ordinary product.

use super::passes::read;
use super::transpose::transpose;
use super::unrolled::unrolled;
use super::{Kernels, Weaving};
use crate::arch::{Clmul, Isa};
use crate::arith::bits::words_to_line;

/// The products that are woven.
const WOVEN: usize = 8;

/// Multiplies two operands of one length into a product, with scratch.
type Part = fn(&Kernels, &Weaving, [&[u64]; 2], &mut [u64], &mut [u64]);

/// Two operands of one length, which is no base case, and how to multiply their parts.
pub(in crate::arith) struct Quartered<'a> {
    pub kernels: &'a Kernels,
    pub weaving: &'a Weaving,
    pub operands: [&'a [u64]; 2],
    pub woven: Part,
    pub plain: Part,
}

/// Where the parts of the nine products lie.
#[derive(Clone, Copy)]
struct Weave {
    /// The words in a quarter of an operand: an even number.
    quarter: usize,
    /// The words from one group to the next.
    stride: usize,
}

/// Writes the product of the operands, on vectors of at least two limbs.
///
/// Unless `N` is 0, a quarter has `N` limbs and is a base case. Every place is then a constant,
/// which halves the instructions around the parts.
#[inline(always)]
pub(super) fn mul<W: Clmul, const N: usize>(
    isa: W::Isa,
    &Quartered { kernels, weaving, operands: [a, b], woven, plain }: &Quartered,
    product: &mut [u64],
    scratch: &mut [u64],
) {
    let (b, product) = (&b[..a.len()], &mut product[..2 * a.len()]);
    assert!(N == 0 || (8 * N - 7..=8 * N).contains(&a.len()));
    let quarter = 2 * if N == 0 { a.len().div_ceil(8) } else { N };
    let padded = quarter.next_multiple_of(W::LANES);
    // A slot holds a group's two operands, and then the product of the group after it.
    let (length, half) = (quarter * W::LIMBS, padded * W::LIMBS);
    let weave = Weave { quarter, stride: 2 * half };
    let misalignment = words_to_line(scratch.as_ptr());
    let (own, scratch) = scratch[misalignment..].split_at_mut(2 * (WOVEN + 2) * padded + 2 * half);
    let (slots, rests) = own.split_at_mut(2 * WOVEN * padded + 2 * half);
    let (rests, rest) = rests.split_at_mut(2 * padded);
    split::<W>(isa, weave, a, &mut slots[2 * half..], rests);
    split::<W>(isa, weave, b, &mut slots[3 * half..], &mut rests[padded..]);
    let (a, b) = (&rests[..quarter], &rests[padded..padded + quarter]);
    match N {
        0 => plain(kernels, weaving, [a, b], &mut rest[..2 * quarter], scratch),
        _ => kernels.full(a, b, &mut rest[..2 * quarter]),
    }
    for group in 0..WOVEN / W::LIMBS {
        let (target, group) = slots[2 * half * group..].split_at_mut(2 * half);
        let (a, b, target) =
            (&group[..length], &group[half..half + length], &mut target[..2 * length]);
        match N {
            0 => woven(kernels, weaving, [a, b], target, scratch),
            _ => weaving.woven(N, a, b, target),
        }
    }
    join::<W>(isa, weave, slots, rest, product);
}

/// Weaves the eight sums of the quarters of `operand` into `groups`, and writes the ninth to
/// `rest`. Each is padded with anything to whole vectors.
#[inline(always)]
fn split<W: Clmul>(
    isa: W::Isa,
    Weave { quarter, stride }: Weave,
    operand: &[u64],
    groups: &mut [u64],
    rest: &mut [u64],
) {
    let padded = quarter.next_multiple_of(W::LANES);
    assert!(quarter <= operand.len() && quarter + padded <= operand.len());
    assert!(stride <= groups.len() && padded <= rest.len());
    assert!((WOVEN / W::LIMBS - 1) * stride + padded * W::LIMBS <= groups.len());
    let mut index = 0;
    while index < quarter {
        // SAFETY: the set is proved, and `index` is a vector or more below `padded`, to which the
        // lengths were checked.
        unsafe {
            let (a, b) = (
                W::load(operand.as_ptr().add(index)),
                W::load(operand.as_ptr().add(quarter + index)),
            );
            let c = read_from(isa, operand, 2 * quarter + index);
            let d = read_from(isa, operand, 3 * quarter + index);
            let mut sums = [a, b, a ^ b, c, d, c ^ d, a ^ c, b ^ d];
            (a ^ b ^ c ^ d).store(rest.as_mut_ptr().add(index));
            unrolled!(group < WOVEN / W::LIMBS, at most 4 => {
                let members = &mut sums[group * W::LIMBS..];
                transpose::<W, 2>(members);
                let target = groups.as_mut_ptr().add(group * stride + index * W::LIMBS);
                for limb in 0..W::LIMBS {
                    members[limb].store(target.add(limb * W::LANES));
                }
            });
        }
        index += W::LANES;
    }
}

/// The vector at `start`, with zeros past the end of `words`.
#[inline(always)]
fn read_from<W: Clmul>(isa: W::Isa, words: &[u64], start: usize) -> W {
    if start < words.len() { read(isa, &words[start..]) } else { isa.zero() }
}

/// Puts `product` together from the woven products in `groups`, and the ninth in `rest`. Each must
/// be followed by enough words, of any value, to read its high half in whole vectors.
#[inline(always)]
fn join<W: Clmul>(
    isa: W::Isa,
    Weave { quarter, stride }: Weave,
    groups: &[u64],
    rest: &[u64],
    product: &mut [u64],
) {
    let padded = quarter.next_multiple_of(W::LANES);
    assert!(quarter <= product.len() && stride <= groups.len() && quarter + padded <= rest.len());
    assert!((WOVEN / W::LIMBS - 1) * stride + (quarter + padded) * W::LIMBS <= groups.len());
    assert!(4 * quarter + padded <= product.len());
    // From the top down and in order, so that what a vector spills past its eighth is overwritten.
    for index in (0..padded / W::LANES).rev().map(|vector| vector * W::LANES) {
        let mut halves = [[isa.zero::<W>(); WOVEN + 1]; 2];
        // SAFETY: the set is proved, and `index` is a vector or more below `padded`, to which the
        // lengths were checked.
        unsafe {
            unrolled!(half < 2, at most 4 => {
                let start = half * quarter + index;
                halves[half][WOVEN] = W::load(rest.as_ptr().add(start));
                unrolled!(group < WOVEN / W::LIMBS, at most 4 => {
                    let members = &mut halves[half][group * W::LIMBS..];
                    let source = groups.as_ptr().add(group * stride + start * W::LIMBS);
                    for limb in 0..W::LIMBS {
                        members[limb] = W::load(source.add(limb * W::LANES));
                    }
                    transpose::<W, 2>(members);
                });
            });
        }
        let (low, high, middle) = (inner(&halves, 0), inner(&halves, 3), inner(&halves, 6));
        let [first, second] = [low[2] ^ high[0], low[3] ^ high[1]];
        let eighths = [
            low[0],
            low[1],
            first ^ low[0] ^ middle[0],
            second ^ low[1] ^ middle[1],
            first ^ high[2] ^ middle[2],
            second ^ high[3] ^ middle[3],
            high[2],
            high[3],
        ];
        let (mut start, length) = (index, product.len());
        for eighth in 0..8 {
            // SAFETY: the first five eighths were checked above, and the others are here.
            unsafe {
                if eighth < 5 || start + W::LANES <= length {
                    eighths[eighth].store(product.as_mut_ptr().add(start));
                } else if start < length {
                    eighths[eighth].store_partial(product.as_mut_ptr().add(start), length - start);
                }
            }
            start += quarter;
        }
    }
}

/// Ends the inner Karatsuba step whose three products start at `first`.
#[inline(always)]
fn inner<W: Clmul>([low, high]: &[[W; WOVEN + 1]; 2], first: usize) -> [W; 4] {
    let shared = high[first] ^ low[first + 1];
    [
        low[first],
        shared ^ low[first] ^ low[first + 2],
        shared ^ high[first + 1] ^ high[first + 2],
        high[first + 1],
    ]
}
