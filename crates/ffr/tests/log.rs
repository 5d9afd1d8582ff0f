//! Discrete logarithms.

use ffr::order::{UBig, order};
use ffr::{Field, LogError};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

fn field(modulus: &str) -> Field {
    Field::new(&modulus.parse().unwrap()).unwrap()
}

#[test]
fn small_fields_agree_with_counting_the_steps() {
    // The group of the last has the order 3²·7.
    for modulus in ["x", "x+1", "0x7", "0x1f", "0x25", "0x49"] {
        let field = field(modulus);
        let size = 1u64 << field.degree();
        for base in (0..size).map(|bits| field.element(bits)) {
            let powers = std::iter::successors(Some(field.one()), |power| Some(power * &base));
            let powers = Vec::from_iter(powers.take(size as usize));
            for element in (0..size).map(|bits| field.element(bits)) {
                let steps = powers.iter().position(|power| *power == element);
                let expected = steps.map(UBig::from).ok_or(LogError::NotAPower);
                assert_eq!(element.log(&base), expected, "{element:?} to the base {base:?}");
            }
        }
    }
}

#[test]
fn a_power_gives_its_exponent_back() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    // The last is a polynomial in x^27, whose subfields have few of its terms.
    for modulus in ["31,3,0", "64,4,3,1,0", "96,10,9,6,0", "210,7,0", "162,81,0"] {
        let field = field(modulus);
        for _ in 0..3 {
            let [base, exponent] = [(); 2].map(|()| [(); 4].map(|()| random.next_u64()));
            let base = field.element_from_words(&base);
            let order = order(&base.to_poly(), field.modulus()).unwrap();
            let log = base.pow_words(&exponent).log(&base).unwrap();
            let bytes = Vec::from_iter(exponent.iter().flat_map(|word| word.to_le_bytes()));
            assert_eq!(log, UBig::from_le_bytes(&bytes) % order, "{modulus}");
        }
    }
}

#[test]
fn only_a_large_prime_in_the_order_of_the_base_is_refused() {
    let mersenne = field("61,5,2,1,0");
    let error = mersenne.element(3).log(&mersenne.x()).unwrap_err();
    assert!(matches!(&error, LogError::PrimeTooLarge { prime, .. } if *prime == UBig::ones(61)));
    assert!(error.to_string().contains("2305843009213693951 = 2^61 − 1"));

    // 2^122 − 1 is 3 times two primes of 60 and 61 bits.
    let wide = field("122,6,2,1,0");
    let third = ((1u128 << 122) - 1) / 3;
    let third = [third as u64, (third >> 64) as u64];
    let mut roots = (2..).map(|bits| wide.element(bits).pow_words(&third));
    let root = roots.find(|root| !root.is_one()).unwrap();
    assert_eq!(root.square().log(&root), Ok(2u8.into()));
    assert_eq!(wide.x().log(&root), Err(LogError::NotAPower));
    assert_eq!(wide.x().log(&mersenne.x()), Err(LogError::DifferentFields));

    let lacking = field("673,28,0");
    let outcome = lacking.element(3).log(&lacking.x());
    assert!(matches!(outcome, Err(LogError::Undecided { degree: 673, .. })));
}
