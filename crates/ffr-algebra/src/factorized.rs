//! FFR in characteristic p.
//!
//! A modulus is given by its m coefficients below the leading 1, lowest first.

use crate::Ring;

/// Solves (I + U)Y = `high` by the factors Σ (−U^(p^k))^j, for j below p.
///
/// For p = 2 a factor is I + U^(2^k). Coefficients of `high` beyond the modulus's length are ignored.
pub fn invert_feedback<R: Ring>(modulus: &[R], high: &[R]) -> Vec<R> {
    let degree = modulus.len();
    let mut state = high.to_vec();
    state.resize(degree, R::zero());
    // U as its shifts and their coefficients. Raising it to the p-th power acts on each alone.
    let mut shifts: Vec<_> =
        modulus.iter().enumerate().map(|(tap, &coefficient)| (degree - tap, coefficient)).collect();
    loop {
        shifts.retain(|&(distance, coefficient)| distance < degree && coefficient != R::zero());
        if shifts.is_empty() {
            return state;
        }
        // Horner's rule: Y ← Y₀ − UY, p − 1 times.
        let input = state.clone();
        for _ in 1..R::CHARACTERISTIC {
            let mut next = input.clone();
            for &(distance, coefficient) in &shifts {
                for (sum, &source) in next.iter_mut().zip(&state[distance..]) {
                    *sum = sum.minus(coefficient.times(source));
                }
            }
            state = next;
        }
        for (distance, coefficient) in &mut shifts {
            (*distance, *coefficient) = (*distance * R::CHARACTERISTIC, coefficient.frobenius());
        }
    }
}

/// The remainder L − V(Y) of `input`, or nothing unless `input` has exactly 2m coefficients.
pub fn reduce<R: Ring>(modulus: &[R], input: &[R]) -> Option<Vec<R>> {
    let (low, high) =
        input.split_at_checked(modulus.len()).filter(|(low, high)| low.len() == high.len())?;
    let quotient = invert_feedback(modulus, high);
    let mut remainder = low.to_vec();
    for (tap, &coefficient) in modulus.iter().enumerate() {
        for (sum, &source) in remainder[tap..].iter_mut().zip(&quotient) {
            *sum = sum.minus(coefficient.times(source));
        }
    }
    Some(remainder)
}
