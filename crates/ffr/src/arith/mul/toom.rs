//! Toom's three-way product, at the points 0, 1, y, 1/y and ∞, where y = x^64.
//!
//! With these points every shift is by whole words.

use super::balanced;
use crate::arith::kernel::Kernels;

pub(super) fn mul(
    kernels: &Kernels,
    a: &[u64],
    b: &[u64],
    product: &mut [u64],
    scratch: &mut [u64],
) {
    let third = 2 * a.len().div_ceil(6);
    let (at_one, scratch) = scratch.split_at_mut(2 * third);
    let (at_y, scratch) = scratch.split_at_mut(2 * third + 4);
    let (at_inverse, scratch) = scratch.split_at_mut(2 * third + 4);
    for (value, shifts) in
        [(&mut *at_one, [0, 0, 0]), (&mut *at_y, [0, 1, 2]), (&mut *at_inverse, [2, 1, 0])]
    {
        let (a_value, b_value) = product[..value.len()].split_at_mut(value.len() / 2);
        for (sum, operand) in [(&mut *a_value, a), (&mut *b_value, b)] {
            sum.fill(0);
            for (piece, shift) in operand.chunks(third).zip(shifts) {
                kernels.add(&mut sum[shift..], piece);
            }
        }
        balanced(kernels, a_value, b_value, value, scratch);
    }

    // The product is c0 + c1 t + … + c4 t^4, where t is y^third.
    let (c0, rest) = product.split_at_mut(2 * third);
    let (c2, c4) = rest.split_at_mut(2 * third);
    balanced(kernels, &a[..third], &b[..third], c0, scratch);
    balanced(kernels, &a[2 * third..], &b[2 * third..], c4, scratch);
    for (value, [c0_shift, c4_shift]) in
        [(&mut *at_one, [0, 0]), (&mut *at_y, [0, 4]), (&mut *at_inverse, [4, 0])]
    {
        kernels.add(&mut value[c0_shift..], c0);
        kernels.add(&mut value[c4_shift..], c4);
    }
    // These are c1 + c2 y + c3 y² and c1 y² + c2 y + c3, and `at_one` is c1 + c2 + c3.
    let (c3, c1) = (&mut at_y[1..=2 * third], &mut at_inverse[1..=2 * third]);
    kernels.add(c1, c3);
    divide_by_y_squared_plus_one(c1);
    // `c1` holds c1 + c3 until the last step.
    kernels.sum(at_one, c1, c2);
    kernels.add(&mut c3[1..], c2);
    kernels.add(c3, c1);
    divide_by_y_squared_plus_one(c3);
    kernels.add(c1, c3);
    kernels.add(&mut product[third..], c1);
    kernels.add(&mut product[3 * third..], c3);
}

/// An exact division, from the low end.
fn divide_by_y_squared_plus_one(words: &mut [u64]) {
    let mut below = [0; 2];
    for pair in words.as_chunks_mut::<2>().0 {
        below = [below[0] ^ pair[0], below[1] ^ pair[1]];
        *pair = below;
    }
}
