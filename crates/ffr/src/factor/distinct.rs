//! Separates the factors of a squarefree polynomial by their degree.
//!
//! Those whose degree divides k are the ones that divide x^(2^k) + x. A batch of degrees shares
//! one GCD, and what that finds, which is short, is taken apart with smaller batches.

use super::ring::Ring;
use super::{degree_of, interval};
use crate::Poly;

/// Up to this degree, a GCD for each step costs less than a ring and its batches do.
const SHORT_DEGREE: usize = 63;

/// Calls `found(product, degree)` for each degree that the factors of `poly` have.
pub(super) fn split(
    poly: Poly,
    found: &mut dyn FnMut(Poly, usize),
    progress: &mut dyn FnMut(u64, u64),
) {
    split_above(poly, 0, &Poly::X, usize::MAX, found, progress);
}

/// `rest` has no factor of degree `done` or less, and `power` is x^(2^`done`) modulo a multiple of
/// it. No batch has more than `widest` degrees.
fn split_above(
    mut rest: Poly,
    mut done: usize,
    power: &Poly,
    widest: usize,
    found: &mut dyn FnMut(Poly, usize),
    progress: &mut dyn FnMut(u64, u64),
) {
    let (mut ring, mut power) = (None::<Ring>, power.clone());
    while degree_of(&rest) / 2 > done {
        let degree = degree_of(&rest);
        if degree <= SHORT_DEGREE {
            power %= &rest;
            return split_short(rest, done, power, found, progress);
        }
        ring.take_if(|ring| ring.is_wasteful_for(degree));
        let ring = ring.get_or_insert_with(|| Ring::new(&rest));
        let mut next = ring.residue(&power);
        let intervals = batch(degree, done).min(widest) / interval::DEGREES;
        let (step, multiple) = if intervals > 0 {
            (intervals * interval::DEGREES, interval::advance(ring, &mut next, intervals))
        } else {
            ring.square(&mut next, 1);
            (1, Poly::trimmed(next.clone()) + Poly::X)
        };
        let common = rest.gcd(&multiple);
        if degree_of(&common) > 0 {
            rest /= &common;
            match step {
                1 => found(common, done + 1),
                _ => split_above(common, done, &power, step / 4, found, &mut |_, _| {}),
            }
        }
        (done, power) = (done + step, Poly::trimmed(next));
        progress(done as u64, done.max(degree_of(&rest) / 2) as u64);
    }
    finish(rest, found);
}

/// As [`split_above`], a degree at a time.
fn split_short(
    mut rest: Poly,
    mut done: usize,
    mut power: Poly,
    found: &mut dyn FnMut(Poly, usize),
    progress: &mut dyn FnMut(u64, u64),
) {
    while degree_of(&rest) / 2 > done {
        (done, power) = (done + 1, &power * &power % &rest);
        let common = rest.gcd(&(&power + &Poly::X));
        if degree_of(&common) > 0 {
            rest /= &common;
            found(common, done);
        }
        progress(done as u64, done.max(degree_of(&rest) / 2) as u64);
    }
    finish(rest, found);
}

/// What has no factor up to half its degree is irreducible, or is 1.
fn finish(rest: Poly, found: &mut dyn FnMut(Poly, usize)) {
    if let Some(degree) = rest.degree().filter(|&degree| degree > 0) {
        found(rest, degree);
    }
}

/// How many degrees should share the next GCD.
///
/// A longer batch saves GCDs, but works on past a factor whose removal would have shortened the
/// modulus or ended the search. The first ones are short for the sake of inputs such as x^n + 1,
/// whose factors are all small.
fn batch(degree: usize, done: usize) -> usize {
    let balanced = 4 * degree.isqrt();
    let left = degree / 2 - done;
    // A short last batch would not repay its GCD.
    let length = if 2 * left < 3 * balanced { left + interval::DEGREES - 1 } else { balanced };
    length.min(128 + 4 * done)
}
