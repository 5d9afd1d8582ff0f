use super::euclid::WHOLE_HALVING_BITS;
use super::*;
use crate::arith::div_rem;
use crate::arith::testing::{Inputs, divide, euclid, modulus, multiply, normal};

/// Checks `gcd` and `inverse` on every back end.
fn check(a: &[u64], b: &[u64], expected: &[u64]) {
    let mut inverses = Vec::new();
    for backend in Backend::tested() {
        assert!(gcd(backend, a, b) == expected, "{backend}: {} and {} words", a.len(), b.len());
        match inverse(backend, a, b) {
            Ok(inverse) => inverses.push(inverse),
            Err(common) => assert!(common == expected && common != [1], "{backend}"),
        }
    }
    inverses.dedup();
    assert_eq!(inverses.len(), usize::from(expected == [1]));
    if let ([inverse], false) = (&inverses[..], matches!(normal(b)[..], [] | [1])) {
        assert!(divide(inverse, b).1 == *inverse, "the inverse is reduced");
        assert!(divide(&multiply(inverse, a), b).1 == [1]);
    }
}

#[test]
fn tiny_operands_match_euclid() {
    for (a, b) in (0..40).flat_map(|a| (0..40).map(move |b| ([a, 0], [b]))) {
        check(&a, &b, &euclid(&a, &b));
    }
    check(&[], &[], &[]);
}

#[test]
fn operands_around_two_words_match_euclid() {
    let mut inputs = Inputs::new(9);
    for case in 0..3000 {
        let common_degree = [0, 0, inputs.below(128)][case % 3];
        let degrees = [127 + case % 4 - common_degree, inputs.below(130 - common_degree)];
        let [common, a, b] = [common_degree, degrees[0], degrees[1]]
            .map(|degree| if case % 5 < 2 { inputs.sparse(degree) } else { inputs.dense(degree) });
        let (a, b) = (multiply(&a, &common), multiply(&b, &common));
        check(&a, &b, &euclid(&a, &b));
    }
    // Their sum has a whole word of zeros.
    check(&[1, 5], &[1, 6], &euclid(&[1, 5], &[1, 6]));
}

#[test]
fn dense_and_sparse_operands_match_euclid() {
    let mut inputs = Inputs::new(5);
    for case in 0..1500 {
        let mut draw = |bound, is_dense| {
            let degree = inputs.below(bound);
            if is_dense { inputs.dense(degree) } else { inputs.sparse(degree) }
        };
        let common = draw([1, 1, 200][case % 3], true);
        let a = multiply(&draw(600, case & 1 == 0), &common);
        let b = multiply(&draw(600, case & 2 == 0), &common);
        check(&a, &b, &euclid(&a, &b));
    }
}

/// Runs Euclid's algorithm backwards, so that the GCD and the quotients' degrees are known.
#[test]
fn long_operands_with_chosen_quotients_give_their_gcd() {
    let mut inputs = Inputs::new(6);
    for (bits, largest_quotient, common_degree) in [
        (9000, 3, 0),
        (20_000, 70, 0),
        (20_000, 4000, 0),
        (20_000, 8, 9000),
        (WHOLE_HALVING_BITS + 5000, 34, 100),
    ] {
        let common = inputs.dense(common_degree);
        let (mut a, mut b) = (common.clone(), Vec::new());
        while 64 * a.len() < bits {
            let degree = 1 + inputs.below(largest_quotient);
            let mut next = multiply(&inputs.dense(degree), &a);
            next.iter_mut().zip(&b).for_each(|(next, b)| *next ^= b);
            (a, b) = (normal(&next), a);
        }
        check(&b, &a, &common);
    }
}

/// Too long for the oracles. But a common divisor is the greatest if its cofactors have an inverse.
#[test]
fn operands_long_enough_for_transformed_matrices_give_their_gcd() {
    let (mut inputs, backend) = (Inputs::new(13), Backend::detect());
    let third = &inputs.words(2000)[..];
    let matrix = mul::Matrix::new(backend, [[third; 2]; 2], &[third.len()]);
    assert_eq!(matrix.is_some(), backend.is_carryless(), "the operands must be longer");

    let planted = inputs.dense(100);
    let [a, b] = [(); 2].map(|()| multiply(&planted, &inputs.words(3 * third.len())));
    let common = gcd(backend, &a, &b);
    let [a, b] = [a, b].map(|operand| {
        let (cofactor, remainder) = div_rem(backend, &operand, &common).unwrap();
        assert!(remainder.is_empty());
        cofactor
    });
    let inverse = inverse(backend, &a, &b).expect("the cofactors are coprime");
    assert!(div_rem(backend, &mul::product(backend, &inverse, &a), &b).unwrap().1 == [1]);
}

#[test]
fn short_inverses_match_those_of_the_general_method() {
    let mut inputs = Inputs::new(10);
    for degree in (1..700).chain([63, 64, 65, 127, 128, 129].repeat(20)) {
        let divisor = if degree % 5 == 0 { inputs.sparse(degree) } else { inputs.dense(degree) };
        let value_degree = degree - 1 - inputs.below(degree.min(40));
        let value = inputs.dense(value_degree);
        for backend in Backend::tested() {
            let found = inverse_of_residue(backend, &value, &modulus(&divisor));
            assert_eq!(found, inverse(backend, &value, &divisor), "{backend}");
            assert!(
                found.is_err() || divide(&multiply(&found.unwrap(), &value), &divisor).1 == [1]
            );
        }
    }
}
