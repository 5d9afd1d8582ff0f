//! The convenience API against schoolbook multiplication and long division.

use ffr::oracle::long_division;
use ffr::{Error, Modulus, Poly, Reducer};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

fn random_poly(random: &mut ChaCha8Rng, terms: usize, sparsity: u32) -> Poly {
    Poly::from_exponents(&Vec::from_iter(
        (0..terms).filter(|_| random.next_u32().is_multiple_of(sparsity)),
    ))
    .unwrap()
}

fn schoolbook(a: &Poly, b: &Poly) -> Poly {
    let others: Vec<_> = b.exponents().collect();
    Poly::from_exponents(&Vec::from_iter(
        a.exponents().flat_map(|i| others.iter().map(move |j| i + j)),
    ))
    .unwrap()
}

#[test]
fn arithmetic_on_operands_of_any_length() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let (mut inverses, mut refusals) = (0, 0);
    for degree in (1..70).chain([127, 128, 129, 300, 705]) {
        for sparsity in [2, 40] {
            let g = &random_poly(&mut random, degree, sparsity)
                + &Poly::from_exponents(&[degree]).unwrap();
            let modulus = Modulus::try_from(&g).unwrap();
            let reducer = Reducer::new(&modulus);
            let remainder = |a: &Poly| Poly::from_words(long_division(&modulus, a.words()));
            let [a, b] = [5 * degree + 70, degree].map(|terms| random_poly(&mut random, terms, 2));

            assert_eq!(&a * &b, schoolbook(&a, &b));
            assert_eq!(reducer.reduce(&a), remainder(&a));
            assert_eq!(reducer.mul(&a, &b), remainder(&schoolbook(&a, &b)));
            assert_eq!(reducer.square(&b), remainder(&schoolbook(&b, &b)));
            let power = (0..22).fold(Poly::from(1), |power, _| remainder(&schoolbook(&power, &b)));
            assert_eq!(reducer.pow(&b, &[22, 0]), power);
            assert_eq!(reducer.pow(&b, &[1, 4]), reducer.mul(&b, &reducer.frobenius(&b, 66)));
            let (quotient, rest) = a.div_rem(&g).unwrap();
            assert_eq!((&schoolbook(&quotient, &g) + &rest, rest), (a.clone(), remainder(&a)));

            match reducer.inverse(&a) {
                Ok(inverse) => {
                    assert_eq!(remainder(&schoolbook(&a, &inverse)), Poly::from(1));
                    inverses += 1;
                }
                Err(Error::NotInvertible { common_factor }) => {
                    let factor = Modulus::try_from(&common_factor).unwrap();
                    assert!([&a, &g].iter().all(|multiple| {
                        long_division(&factor, multiple.words()).iter().all(|&word| word == 0)
                    }));
                    assert_eq!(common_factor, a.gcd(&g));
                    refusals += 1;
                }
                Err(other) => panic!("{other}"),
            }
        }
    }
    assert!(inverses > 20 && refusals > 20);
}

#[test]
fn zero_is_handled_everywhere() {
    let (zero, x) = (Poly::default(), Poly::from(2));
    let reducer = Reducer::new(&"x^4 + x + 1".parse().unwrap());
    assert_eq!(
        [
            &zero * &x,
            &zero * &zero,
            zero.gcd(&zero),
            reducer.reduce(&zero),
            reducer.pow(&zero, &[3])
        ],
        [0; 5].map(Poly::from)
    );
    assert_eq!((x.div_rem(&zero), reducer.pow(&zero, &[])), (None, Poly::from(1)));
    assert_eq!(
        reducer.inverse(&zero),
        Err(Error::NotInvertible { common_factor: Poly::from(0x13) })
    );
    assert_eq!(Modulus::try_from(&zero), Err(Error::ConstantModulus));
}

#[test]
fn threads_share_one_plan() {
    let reducer = Reducer::new(&"x^233 + x^74 + 1".parse().unwrap());
    std::thread::scope(|scope| {
        for value in [3, 5, 0xffff].map(Poly::from) {
            let reducer = &reducer;
            scope.spawn(move || assert_eq!(reducer.frobenius(&value, 233), value));
        }
    });
}
