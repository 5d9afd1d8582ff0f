use super::*;
use crate::arith::square::square_into;
use crate::arith::testing::{Inputs, divide, multiply, normal};

/// The product on each back end, from unaligned operands into dirty buffers of the least size.
fn products(inputs: &mut Inputs, a: &[u64], b: &[u64]) -> Vec<(Backend, Vec<u64>)> {
    let (a, b) = ([&[0], a].concat(), [&[0], b].concat());
    let (a, b) = (&a[1..], &b[1..]);
    let on = |backend| {
        let mut product = inputs.words(a.len() + b.len());
        let mut scratch = inputs.words(scratch_words(backend, a.len(), b.len()));
        mul_into(backend, a, b, &mut product, &mut scratch);
        (backend, product)
    };
    Backend::available().map(on).collect()
}

#[test]
fn products_match_shifting_and_adding() {
    let mut inputs = Inputs::new(1);
    let small = (0..36).flat_map(|a| (0..36).map(move |b| (a, b)));
    let balanced = (36..140).chain(TOOM_WORDS - 2..TOOM_WORDS + 7).chain([3 * TOOM_WORDS + 5]);
    let lopsided = [(1, 500), (500, 4), (233, 144), (TOOM_WORDS + 1, 3 * TOOM_WORDS)];
    for (a_words, b_words) in small.chain(balanced.map(|n| (n, n))).chain(lopsided) {
        let (a, b) = (inputs.words(a_words), inputs.words(b_words));
        let expected = multiply(&a, &b);
        for (backend, product) in products(&mut inputs, &a, &b) {
            assert!(product == expected, "{backend}: {a_words} by {b_words} words");
        }
    }
}

#[test]
fn long_products_agree_modulo_a_random_polynomial() {
    let mut inputs = Inputs::new(2);
    let check = inputs.dense(127);
    let residue = |words: &[u64]| divide(words, &check).1;
    for words in [FFT_WORDS - 1, FFT_WORDS, FFT_WORDS + 1111, 122 * 81, 122 * 81 + 1] {
        let (a, b) = (inputs.words(words), inputs.words(words));
        let expected = residue(&multiply(&residue(&a), &residue(&b)));
        for (backend, product) in products(&mut inputs, &a, &b) {
            assert_eq!(residue(&product), expected, "{backend}: {words} words");
        }
    }
}

#[test]
fn half_products_are_halves_of_the_product() {
    let mut inputs = Inputs::new(3);
    for n in (2..100).step_by(2).chain([2 * TOOM_WORDS, FFT_WORDS]) {
        let (a, b, addend) = (inputs.words(n), inputs.words(n), inputs.words(n));
        for (backend, product) in products(&mut inputs, &a, &b) {
            let (mut half, mut scratch) = (inputs.words(n), inputs.words(short::scratch_words(n)));
            let operands = [&a[..], &b, &addend];
            let plus_addend =
                |half: &[u64]| half.iter().zip(&addend).map(|(a, b)| a ^ b).collect::<Vec<_>>();
            short::low(Kernels::of(backend), operands, &mut half, &mut scratch);
            assert!(half == plus_addend(&product[..n]), "{backend}: low {n} words");
            short::high(Kernels::of(backend), operands, &mut half, &mut scratch);
            assert!(half == plus_addend(&product[n..]), "{backend}: high {n} words");
        }
    }
}

#[test]
fn squares_match_products() {
    let mut inputs = Inputs::new(4);
    for (backend, words) in Backend::available().flat_map(|b| (0..40).map(move |n| (b, n))) {
        let (a, mut square) = (inputs.words(words), inputs.words(2 * words));
        square_into(backend, &a, &mut square);
        assert_eq!(normal(&square), normal(&multiply(&a, &a)), "{backend}");
    }
}
