use super::*;
use crate::arith::div_rem;
use crate::arith::testing::{Inputs, divide, euclid, modulus, multiply, normal};

/// Checks `gcd` and `inverse_by_halves` on every back end.
fn check(a: &[u64], b: &[u64], expected: &[u64]) {
    let mut inverses = Vec::new();
    for backend in Backend::tested() {
        assert!(gcd(backend, a, b) == expected, "{backend}: {} and {} words", a.len(), b.len());
        let found = inverse_by_halves(backend, a, b);
        assert_eq!(found.is_some(), expected == [1], "{backend}");
        inverses.extend(found);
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
        assert!(trimmed(&remainder).is_empty());
        cofactor
    });
    let inverse = inverse_by_halves(backend, &a, &b).expect("the cofactors are coprime");
    assert!(normal(&div_rem(backend, &mul::product(backend, &inverse, &a), &b).unwrap().1) == [1]);
}

#[test]
fn exactly_the_residues_that_are_coprime_to_the_modulus_have_inverses() {
    let mut inputs = Inputs::new(10);
    let edges = [63, 64, 65, 127, 128, 129].repeat(20);
    for degree in (1..720).chain(edges).chain([1600, 3000, HALVING_BITS - 1, HALVING_BITS]) {
        let divisor = if degree % 5 == 0 { inputs.sparse(degree) } else { inputs.dense(degree) };
        let modulus = modulus(&divisor);
        // Short and sparse values have long quotients.
        let degrees = [degree - 1 - inputs.below(degree.min(40)), inputs.below(degree)];
        let [long, short] = degrees.map(|degree| inputs.dense(degree));
        for value in [long, short, inputs.sparse(degrees[0]), vec![1], vec![]] {
            let is_unit = euclid(&divisor, &value) == [1];
            let mut found = Vec::from_iter(Backend::tested().map(|backend| {
                let mut inverse = inputs.words(modulus.words());
                invert_into(backend, &value, &modulus, &mut inverse).then(|| normal(&inverse))
            }));
            found.dedup();
            assert!(found.len() == 1 && found[0].is_some() == is_unit, "degree {degree}");
            if let Some(inverse) = &found[0] {
                assert!(divide(inverse, &divisor).1 == *inverse, "the inverse is reduced");
                assert!(divide(&multiply(inverse, &value), &divisor).1 == [1], "degree {degree}");
            }
        }
    }
}
