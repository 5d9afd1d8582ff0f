//! The portable base case: a comb with a four-bit window.

use std::array::from_fn;

/// The longest operands that [`mul`] takes.
pub(super) const MAX_WORDS: usize = 8;

/// Multiplies two operands of one length.
pub(super) fn mul(a: &[u64], b: &[u64], product: &mut [u64]) {
    match a.len() {
        0 => {}
        1 => comb::<1, 2>(a, b, product),
        2 => comb::<2, 3>(a, b, product),
        3 => comb::<3, 4>(a, b, product),
        4 => comb::<4, 5>(a, b, product),
        5 => comb::<5, 6>(a, b, product),
        6 => comb::<6, 7>(a, b, product),
        7 => comb::<7, 8>(a, b, product),
        _ => comb::<8, 9>(a, b, product),
    }
}

/// `ROW` is `N + 1`, the length of `b` times a window.
fn comb<const N: usize, const ROW: usize>(a: &[u64], b: &[u64], product: &mut [u64]) {
    let a = &a[..N];
    let mut multiples = [[0; ROW]; 16];
    let mut shifted = [0; ROW];
    shifted[..N].copy_from_slice(b);
    for bit in [1, 2, 4, 8] {
        for window in 0..bit {
            multiples[bit + window] = from_fn(|index| multiples[window][index] ^ shifted[index]);
        }
        let carry = |index: usize| index.checked_sub(1).map_or(0, |below| shifted[below] >> 63);
        shifted = from_fn(|index| shifted[index] << 1 | carry(index));
    }
    let mut sum = [0; 2 * MAX_WORDS];
    for position in (0..16).rev() {
        for index in (1..2 * N).rev() {
            sum[index] = sum[index] << 4 | sum[index - 1] >> 60;
        }
        sum[0] <<= 4;
        for (offset, word) in a.iter().enumerate() {
            let row = &multiples[(word >> (4 * position)) as usize & 15];
            for index in 0..ROW {
                sum[offset + index] ^= row[index];
            }
        }
    }
    product.copy_from_slice(&sum[..2 * N]);
}
