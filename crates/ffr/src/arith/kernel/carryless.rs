//! The table of kernels for any instruction set that multiplies carry-lessly.

use super::quarters::{self, Quartered};
use super::{
    Binary, Fold, Halved, Kernels, Powers, Quarters, Weaving, WordMatrix, additive, basecase, fold,
    lanewise, lehmer, long_division, passes, thirds,
};
use crate::arch::{Clmul, Isa, Vector, compiled};
use crate::arith::short_division::series_inverse;

/// An entry of a list of base cases for each of these numbers of limbs.
macro_rules! by_limbs {
    ($entry:ident, $($limbs:literal)*) => {
        [$($entry::<I, $limbs>()),*]
    };
}

/// Past eight limbs, unrolled products pay only on four limbs at a time.
const fn base_limbs<I: Isa>() -> usize {
    if I::Wide::LIMBS < 4 { lanewise::MAX_LIMBS } else { basecase::MAX_LIMBS }
}

/// The narrowest vector that holds the operands multiplies them.
const fn full<I: Isa, const N: usize>() -> Binary {
    const fn on<W: Clmul, const N: usize>() -> Binary {
        if W::LIMBS == 1 {
            return compiled!(W::Isa, |isa, a: &[u64], b: &[u64], product: &mut [u64]| {
                basecase::by_limbs::<_, N>(isa, a, b, product)
            });
        }
        compiled!(W::Isa, |isa, a: &[u64], b: &[u64], product: &mut [u64]| {
            basecase::full::<W, N>(isa, a, b, product)
        })
    }
    match N {
        1 => on::<I::Limb, N>(),
        2 => on::<I::Medium, N>(),
        _ if N <= base_limbs::<I>() => on::<I::Wide, N>(),
        _ => |_, _, _| unreachable!("longer than `base_words`"),
    }
}

const fn fold<W: Clmul>() -> Fold {
    compiled!(W::Isa, |isa, powers: &Powers, input: &[u64], output: &mut [u64]| {
        fold::reduce::<W>(isa, powers, input, output)
    })
}

const fn woven<I: Isa, const N: usize>() -> Binary {
    compiled!(I, |isa, a: &[u64], b: &[u64], product: &mut [u64]| {
        lanewise::full::<I::Wide, N>(isa, a, b, product)
    })
}

const fn halved<I: Isa, const N: usize>() -> Halved {
    compiled!(I, |isa, weaving: &Weaving, ab: &[&[u64]; 2], c: &mut [u64], scratch: &mut [u64]| {
        lanewise::halved::<I, N>(isa, weaving, ab, c, scratch)
    })
}

const fn quartered<I: Isa, const N: usize>() -> Quarters {
    compiled!(I, |isa, job: &Quartered, product: &mut [u64], scratch: &mut [u64]| {
        quarters::mul::<I::Wide, N>(isa, job, product, scratch)
    })
}

const fn weaving<I: Isa>() -> Weaving {
    Weaving {
        limbs: I::Wide::LIMBS,
        woven: by_limbs!(woven, 1 2 3 4 5 6 7 8),
        halved: by_limbs!(halved, 9 10 11 12 13 14 15 16),
        quartered: by_limbs!(quartered, 0 4 5 6 7 8),
        evaluate: compiled!(I, |isa, operand: &[u64], third: usize, values: &mut [u64]| {
            thirds::evaluate::<I::Wide>(isa, operand, third, values)
        }),
        interpolate: compiled!(I, |isa, values: &mut [u64], third: usize, product: &mut [u64]| {
            thirds::interpolate::<I::Wide>(isa, values, third, product)
        }),
    }
}

pub(super) const fn table<I: Isa>() -> Kernels {
    Kernels {
        base_words: 2 * base_limbs::<I>(),
        prices: &I::PRICES.product,
        weaving: if I::Wide::LIMBS > 1 { Some(weaving::<I>()) } else { None },
        // Wider registers add little to a narrow multiplier's FFT, so it is not compiled again.
        additive: Some(if I::Wide::LIMBS > 1 {
            additive::table::<I>()
        } else {
            additive::table::<I::Narrow>()
        }),
        full: by_limbs!(full, 1 2 3 4 5 6 7 8 9 10 11 12),
        fold: [fold::<I::Limb>(), fold::<I::Medium>(), fold::<I::Wide>()],
        fold_lanes: [I::Limb::LANES, I::Medium::LANES, I::Wide::LANES],
        square: compiled!(I, |isa, a: &[u64], square: &mut [u64]| {
            passes::square(isa, a, square)
        }),
        sum: compiled!(I, |isa, a: &[u64], b: &[u64], sum: &mut [u64]| {
            passes::sum(isa, a, b, sum)
        }),
        add: compiled!(I, |isa, sum: &mut [u64], term: &[u64]| { passes::add(isa, sum, term) }),
        shift_down: compiled!(I, |isa, words: &[u64], position: usize, output: &mut [u64]| {
            passes::shift_down(isa, words, position, output)
        }),
        recombine: compiled!(I, |isa, product: &mut [u64], middle: &[u64]| {
            passes::recombine(isa, product, middle)
        }),
        add_multiple: compiled!(I, |isa, sum: &mut [u64], term: &[u64], word: u64| {
            passes::add_multiple(isa, sum, term, word)
        }),
        divide: compiled!(I, |isa, rest: &mut [u64], divisor: &[u64], quotient: &mut [u64]| {
            long_division::divide(
                rest,
                divisor,
                quotient,
                #[inline(always)]
                |tail, bits| series_inverse(isa.splat::<I::Limb>(tail), bits).words()[1],
                #[inline(always)]
                |a, b| word_product(isa, a, b),
                #[inline(always)]
                |sum, term, word| passes::add_multiple(isa, sum, term, word),
            )
        }),
        euclid: compiled!(I, |isa, a: &mut [u64], b: &mut [u64], floor: usize| {
            lehmer::run(
                [a, b],
                floor,
                #[inline(always)]
                |a, b| word_product(isa, a, b),
                #[inline(always)]
                |matrix, a, b| passes::transform(isa, matrix, a, b),
            )
        }),
        lehmer: compiled!(I, |isa, a: u128, b: u128, floor: u32| -> WordMatrix {
            lehmer::steps(
                a,
                b,
                floor,
                #[inline(always)]
                |a, b| word_product(isa, a, b),
            )
        }),
        invert: compiled!(I, |_, value: u64, tail: u64, degree: u32| -> Option<u64> {
            lehmer::invert(value, tail, degree)
        }),
        invert_pair: compiled!(I, |isa, value: u128, tail: u128, degree: u32| -> Option<u128> {
            lehmer::invert_pair(
                value,
                tail,
                degree,
                #[inline(always)]
                |matrix, column| transform_pair(isa, matrix, column),
            )
        }),
        transform: compiled!(I, |isa, m: &WordMatrix, a: &mut [u64], b: &mut [u64]| -> [u64; 2] {
            passes::transform(isa, m, a, b)
        }),
    }
}

#[inline(always)]
fn word_product<I: Isa>(isa: I, a: u64, b: u64) -> u128 {
    let [low, high] = isa.splat::<I::Limb>(a).mul::<0x00>(isa.splat(b)).words();
    u128::from(high) << 64 | u128::from(low)
}

/// `matrix` times a column of two limbs, modulo x^128.
#[inline(always)]
fn transform_pair<I: Isa>(isa: I, matrix: &WordMatrix, [a, b]: [u128; 2]) -> [u128; 2] {
    let (lows, highs) =
        (isa.limb(a as u64, b as u64), isa.limb((a >> 64) as u64, (b >> 64) as u64));
    let mut column = [0; 2];
    for row in 0..2 {
        let entries = isa.limb(matrix[row][0], matrix[row][1]);
        let [low, middle] = (entries.mul::<0x00>(lows) ^ entries.mul::<0x11>(lows)).words();
        let [high, _] = (entries.mul::<0x00>(highs) ^ entries.mul::<0x11>(highs)).words();
        column[row] = u128::from(middle ^ high) << 64 | u128::from(low);
    }
    column
}
