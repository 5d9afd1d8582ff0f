//! Separates factors by their multiplicity.

use super::degree_of;
use crate::Poly;
use crate::arith::bits::alternate_bits_into;
use crate::storage::Words;

/// Squarefree and coprime polynomials, each with its multiplicity in `poly`, which is not zero.
///
/// Write f = a² + x·b². Its derivative is b², so with s = gcd(a, b), f/s² is the product of the
/// factors of odd multiplicity. The same step on s gives the next bit of each multiplicity.
pub(super) fn parts(poly: &Poly) -> Vec<(Poly, usize)> {
    let mut parts: Vec<(Poly, usize)> = Vec::new();
    let (mut rest, mut bit) = (poly.clone(), 1);
    while degree_of(&rest) > 0 {
        let root = alternate_terms(&rest, 0).gcd(&alternate_terms(&rest, 1));
        let mut odd = rest / (&root * &root);
        for index in 0..parts.len() {
            let (part, multiplicity) = &mut parts[index];
            let common = part.gcd(&odd);
            *part /= &common;
            odd /= &common;
            let raised = *multiplicity + bit;
            parts.push((common, raised));
        }
        parts.push((odd, bit));
        parts.retain(|(part, _)| degree_of(part) > 0);
        (rest, bit) = (root, 2 * bit);
    }
    parts
}

/// The polynomial whose coefficient i is coefficient 2i + `parity` of `poly`.
fn alternate_terms(poly: &Poly, parity: u32) -> Poly {
    let mut words = Words::stale(poly.words().len().div_ceil(2));
    alternate_bits_into(poly.words(), parity, &mut words);
    Poly::trimmed(words)
}
