use super::*;
use crate::arith::square::square_into;
use crate::arith::testing::{Inputs, multiply, normal};

/// The product from unaligned operands, into dirty buffers of the least size.
fn dirty_product(backend: Backend, inputs: &mut Inputs, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (a, b) = ([&[0], a].concat(), [&[0], b].concat());
    let (a, b) = (&a[1..], &b[1..]);
    let mut product = inputs.words(a.len() + b.len());
    let skipped = inputs.below(8);
    let mut scratch = inputs.words(skipped + scratch_words(backend, a.len(), b.len()));
    mul_into(backend, a, b, &mut product, &mut scratch[skipped..]);
    product
}

/// Checks a long product modulo a random polynomial of degree 63.
fn check_residue(inputs: &mut Inputs, a: &[u64], b: &[u64], product: &[u64]) -> bool {
    let check = inputs.dense(63)[0];
    let residue = |words: &[u64]| {
        let bits =
            words.iter().rev().flat_map(|word| (0..64).rev().map(move |bit| word >> bit & 1));
        [bits.fold(0, |rest: u64, bit| rest << 1 ^ bit ^ (check * (rest >> 62)))]
    };
    residue(product) == residue(&multiply(&residue(a), &residue(b)))
}

#[test]
fn products_match_shifting_and_adding() {
    let mut inputs = Inputs::new(1);
    let small = (0..36).flat_map(|a| (0..36).map(move |b| (a, b)));
    let balanced = (36..140).chain((140..520).step_by(13));
    let lopsided = [(1, 500), (500, 4), (233, 144), (201, 600)];
    for (a_words, b_words) in small.chain(balanced.map(|n| (n, n))).chain(lopsided) {
        let (a, b) = (inputs.words(a_words), inputs.words(b_words));
        let expected = multiply(&a, &b);
        for backend in Backend::tested() {
            let product = dirty_product(backend, &mut inputs, &a, &b);
            assert!(product == expected, "{backend}: {a_words} by {b_words} words");
        }
    }
}

#[test]
fn long_products_agree_modulo_a_random_polynomial() {
    let mut inputs = Inputs::new(2);
    for backend in Backend::tested() {
        let prices = Kernels::of(backend).prices;
        let (toom, fft) = (prices.toom_words, prices.fft_words);
        let balanced = (toom - 1..toom + 6).chain([
            3 * toom + 5,
            515,
            700,
            1100,
            1900,
            fft - 1,
            fft,
            122 * 81,
            122 * 81 + 1,
        ]);
        for (a_words, b_words) in
            balanced.map(|n| (n, n)).chain([(fft + 1111, 3 * fft), (9001, fft)])
        {
            let (a, b) = (inputs.words(a_words), inputs.words(b_words));
            let product = dirty_product(backend, &mut inputs, &a, &b);
            assert!(
                check_residue(&mut inputs, &a, &b, &product),
                "{backend}: {a_words} by {b_words}"
            );
        }
    }
}

/// Whether or not the prices would choose it: whole and in pieces, and with every shape of the
/// change of basis up to nine bits above the lowest sixteen.
#[test]
fn the_additive_fft_agrees_modulo_a_random_polynomial() {
    let mut inputs = Inputs::new(5);
    let shapes = [(512, 512), (1024, 1024), (1535, 513), (1025, 1025), (9000, 700), (5000, 2900)];
    let powers = (11..=14).map(|log| (1 << log, (1 << log) - 3));
    let longest = (1 << 18, 1 << 18);
    for (long, short) in shapes.into_iter().chain(powers).chain([longest]) {
        let (a, b) = (inputs.words(long), inputs.words(short));
        let mut products = Vec::new();
        for backend in Backend::tested().filter(|&on| long < longest.0 || on == Backend::detect()) {
            let Some(plan) = additive::AdditiveFft::new(Kernels::of(backend), long, short) else {
                assert!(!backend.is_carryless());
                continue;
            };
            let mut product = inputs.words(long + short);
            plan.mul(&a, &b, &mut product, &mut inputs.words(additive::scratch_words(short)));
            products.push(product);
        }
        products.dedup();
        assert!(
            products.iter().all(|product| check_residue(&mut inputs, &a, &b, product)),
            "{long} by {short}"
        );
    }
}

#[test]
fn half_products_are_halves_of_the_product() {
    let mut inputs = Inputs::new(3);
    for backend in Backend::tested() {
        let kernels = Kernels::of(backend);
        let long = [2 * kernels.prices.toom_words, kernels.prices.fft_words.next_multiple_of(2)];
        for n in (2..100).step_by(2).chain(long) {
            let (a, b, addend) = (inputs.words(n), inputs.words(n), inputs.words(n));
            let product = product(backend, &a, &b);
            let (mut half, mut scratch) =
                (inputs.words(n), inputs.words(short::scratch_words(kernels, n)));
            let operands = [&a[..], &b, &addend];
            let plus_addend =
                |half: &[u64]| half.iter().zip(&addend).map(|(a, b)| a ^ b).collect::<Vec<_>>();
            short::low(kernels, operands, &mut half, &mut scratch);
            assert!(half == plus_addend(&product[..n]), "{backend}: low {n} words");
            short::high(kernels, operands, &mut half, &mut scratch);
            assert!(half == plus_addend(&product[n..]), "{backend}: high {n} words");
        }
    }
}

#[test]
fn squares_match_products() {
    let mut inputs = Inputs::new(4);
    for (backend, words) in Backend::tested().flat_map(|b| (0..40).map(move |n| (b, n))) {
        let (a, mut square) = (inputs.words(words), inputs.words(2 * words));
        square_into(backend, &a, &mut square);
        assert_eq!(normal(&square), normal(&multiply(&a, &a)), "{backend}");
    }
}

#[test]
fn estimates_do_not_overflow_on_operands_of_gigabytes() {
    for levels in 0..=30 {
        assert_eq!(base_products(1 << levels), 3u64.pow(levels));
        assert_eq!(base_products(3 << levels), 6 * 3u64.pow(levels));
    }
}

#[test]
fn scratch_never_shrinks_and_stays_within_the_multipliers_promise() {
    for backend in Backend::tested() {
        let per_word = if backend.is_carryless() { 14 } else { 17 };
        let mut last = 0;
        for words in 0..10_000 {
            let needed = scratch_words(backend, words, 10_000);
            assert!((last..=per_word * words + 1000).contains(&needed), "{backend}: {words} words");
            last = needed;
        }
    }
}
