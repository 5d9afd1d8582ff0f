//! Slow and plain answers, for checking the factorized ones.

use crate::Ring;

/// The remainder of `input`, by cancelling one leading coefficient at a time.
pub fn long_division<R: Ring>(modulus: &[R], input: &[R]) -> Vec<R> {
    let mut rest = input.to_vec();
    while rest.len() > modulus.len()
        && let Some(leading) = rest.pop()
    {
        let offset = rest.len() - modulus.len();
        for (tap, &coefficient) in modulus.iter().enumerate() {
            rest[offset + tap] = rest[offset + tap].minus(leading.times(coefficient));
        }
    }
    rest
}

/// (I + U)⁻¹ `high` as the series Σ (−U)^j `high`, which ends since U^m = 0.
pub fn geometric_series<R: Ring>(modulus: &[R], high: &[R]) -> Vec<R> {
    let degree = modulus.len();
    let (mut sum, mut term) = (high.to_vec(), high.to_vec());
    for _ in 1..degree {
        let minus_u = |i: usize| {
            (i + 1..degree)
                .fold(R::zero(), |value, j| value.minus(modulus[degree - (j - i)].times(term[j])))
        };
        term = (0..degree).map(minus_u).collect();
        sum = sum.iter().zip(&term).map(|(&a, &b)| a.plus(b)).collect();
    }
    sum
}
