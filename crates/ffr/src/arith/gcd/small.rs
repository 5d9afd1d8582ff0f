//! The inverse modulo a polynomial of a few words, on the stack: only the answer is allocated.

use super::euclid::DIVISION_GAP;
use super::pair::leading;
use crate::Modulus;
use crate::arith::bits::{bit_length, trimmed};
use crate::arith::kernel::Kernels;

/// The longest modulus, with its leading term.
const MAX_WORDS: usize = 10;

/// The inverse of `value`, whose degree is below m. Nothing if the modulus is too long, if there is
/// no inverse, or if a quotient is too long for word steps.
pub(super) fn inverse(kernels: &Kernels, value: &[u64], modulus: &Modulus) -> Option<Vec<u64>> {
    let words = modulus.degree() / 64 + 1;
    if words > MAX_WORDS {
        return None;
    } else if let &[value] = value
        && modulus.words() == 1
    {
        let tail = modulus.taps().iter().fold(0, |tail, tap| tail | 1 << tap);
        return kernels.invert(value, tail, modulus.degree() as u32).map(|inverse| vec![inverse]);
    }
    // A row is a cofactor and then its remainder. The first never carries into the second, so one
    // pass serves both.
    let [mut a, mut b] = [[0; 2 * MAX_WORDS]; 2];
    a[0] = 1;
    a[words..words + value.len()].copy_from_slice(value);
    modulus.write_words(&mut b[words..]);
    let mut end = 2 * words;
    loop {
        let rows = [&a[words..end], &b[words..end]];
        let [a_bits, b_bits] = [bit_length(rows[0]), bit_length(rows[1])];
        let (long, short) = (a_bits.max(b_bits), a_bits.min(b_bits));
        if short == 1 {
            return Some(trimmed(&if b_bits == 1 { b } else { a }[..words]).to_vec());
        } else if short == 0 || long - short >= DIVISION_GAP {
            return None;
        }
        let [a_top, b_top] = [leading(rows[0], long), leading(rows[1], long)];
        let matrix = kernels.lehmer(a_top, b_top, 128 - (long - 1).min(64) as u32);
        end = words + long.div_ceil(64);
        kernels.transform(&matrix, &mut a[..end], &mut b[..end]);
    }
}
