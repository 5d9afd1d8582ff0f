//! Long division, a word of the quotient at a time.

use crate::arith::bits::{bit_length, window};

/// The low word of ⌊x^128 / (x^64 + `tail`)⌋.
pub(crate) fn word_reciprocal(tail: u64) -> u64 {
    let (mut remainder, mut quotient) = (tail, 0);
    for _ in 0..64 {
        let bit = remainder >> 63;
        quotient = quotient << 1 | bit;
        remainder = remainder << 1 ^ tail & bit.wrapping_neg();
    }
    quotient
}

/// Leaves the remainder in `rest`, and writes the words of the quotient up to its leading one, if
/// `quotient` has room. `divisor` is not zero, and has no leading zero word.
///
/// `reciprocal` is [`word_reciprocal`], right for a quotient of so many bits, and `mul` is the
/// carry-less product.
#[inline(always)]
pub(super) fn divide(
    rest: &mut [u64],
    divisor: &[u64],
    quotient: &mut [u64],
    reciprocal: impl Fn(u64, usize) -> u64,
    mul: impl Fn(u64, u64) -> u128,
    add_multiple: impl Fn(&mut [u64], &[u64], u64),
) {
    let (&top, body) = divisor.split_last().expect("the divisor is not zero");
    let (degree, below) =
        (64 * body.len() + top.ilog2() as usize, body.last().map_or(0, |&word| word));
    let bits = bit_length(rest).saturating_sub(degree);
    let reciprocal = reciprocal(window(&[below, top], degree % 64), bits.min(64));
    for place in (0..bits.div_ceil(64)).rev() {
        let high = window(rest, degree + 64 * place);
        let digit = high ^ (mul(high, reciprocal) >> 64) as u64;
        if let Some(target) = quotient.get_mut(place) {
            *target = digit;
        }
        // The top word goes apart, since `rest` may end before its product does.
        add_multiple(&mut rest[place..], body, digit);
        rest[place + body.len()] ^= mul(digit, top) as u64;
        if let Some(cancelled) = rest.get_mut(place + divisor.len()) {
            *cancelled = 0;
        }
    }
}
