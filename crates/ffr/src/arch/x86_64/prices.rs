//! The prices of each x86-64 back end. Those of `vpclmul` are from a Zen 3 core and the others from a
//! Zen 4, so no CPU that defaults to `pclmul`, `avx2` or `avx512` has been measured.
//!
//! They are what `cargo xtask prices` printed, but for these, which were set by hand from paired
//! timings: `sieve`; `product`; `table_words`, since the command does not count building and storing
//! a table; Barrett's `products` and `word` on both wide multipliers; `vpclmul`'s `register`;
//! and `resident` and its discount on 256-bit vectors. The other fits leave out Barrett's `word`,
//! and those from the Zen 4 the `pass` that a sweep pays for its far taps.

use crate::arch::prices::*;

#[rustfmt::skip]
pub(super) const PCLMUL: Prices = Prices {
    tiled: Tiled { call: 514, resident: 0, resident_discount: 0, tile: 191, load: 36, class: 46, near: 96, lone: 89, batch: 0, pass_tile: 60, pass: 43 },
    register: Register { call: 117, multiplication: 23 },
    fold: Fold { block: 24, tap: 24, multiple: 149 },
    sieve: Sieve { term: 3, plan: 600 },
    product: Product { karatsuba: 280, fft_level: 170, weave_words: 0, toom_words: 200, fft_words: 512 },
    barrett: Barrett { call: 405, step: 52, products: 16, word: 0, table_words: 28 },
};

pub(super) const AVX2: Prices = CARRYLESS;

#[rustfmt::skip]
pub(super) const VPCLMUL: Prices = Prices {
    tiled: Tiled { call: 668, resident: 540, resident_discount: 23, tile: 213, load: 41, class: 44, near: 127, lone: 101, batch: 0, pass_tile: 69, pass: 73 },
    register: Register { call: 130, multiplication: 16 },
    fold: Fold { block: 20, tap: 13, multiple: 70 },
    sieve: Sieve { term: 3, plan: 600 },
    product: Product { karatsuba: 175, fft_level: 110, weave_words: 25, toom_words: 4000, fft_words: 512 },
    barrett: Barrett { call: 355, step: 51, products: 16, word: 101, table_words: 56 },
};

#[rustfmt::skip]
pub(super) const AVX512: Prices = Prices {
    tiled: Tiled { call: 748, resident: 302, resident_discount: 0, tile: 263, load: 76, class: 76, near: 125, lone: 160, batch: 108, pass_tile: 60, pass: 141 },
    register: Register { call: 116, multiplication: 23 },
    fold: Fold { block: 16, tap: 14, multiple: 146 },
    sieve: Sieve { term: 3, plan: 600 },
    product: Product { karatsuba: 250, fft_level: 150, weave_words: 0, toom_words: 200, fft_words: 512 },
    barrett: Barrett { call: 388, step: 52, products: 17, word: 0, table_words: 28 },
};

#[rustfmt::skip]
pub(super) const AVX512_VPCLMUL: Prices = Prices {
    tiled: Tiled { call: 776, resident: 318, resident_discount: 0, tile: 265, load: 81, class: 66, near: 102, lone: 110, batch: 136, pass_tile: 56, pass: 135 },
    register: Register { call: 113, multiplication: 23 },
    fold: Fold { block: 16, tap: 14, multiple: 35 },
    sieve: Sieve { term: 3, plan: 600 },
    product: Product { karatsuba: 108, fft_level: 63, weave_words: 25, toom_words: 4000, fft_words: 512 },
    barrett: Barrett { call: 321, step: 55, products: 15, word: 80, table_words: 96 },
};
