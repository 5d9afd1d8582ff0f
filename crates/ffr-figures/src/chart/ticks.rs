//! Where an axis may put its ticks, and what they say.

use super::axis::Scale;
use super::numbers::{bytes, decimal, duration};
use std::ops::{Range, RangeInclusive};

#[derive(Clone, Debug)]
pub struct Tick {
    pub value: f64,
    pub label: String,
}

const STRIDES: [usize; 10] = [1, 2, 3, 4, 5, 6, 10, 20, 40, 80];

/// Sets of ticks inside `range`, each coarser than the last.
pub fn finest_first(scale: Scale, range: Range<f64>) -> Vec<Vec<Tick>> {
    let sets = match scale {
        Scale::Linear => even_steps(&range, 0.0, 7.0),
        Scale::Whole => even_steps(&range, 1.0, 12.0),
        Scale::Time | Scale::Ratio if range.end < 10.0 * range.start => {
            even_steps(&range, 0.0, 8.0)
        }
        Scale::Time | Scale::Ratio => decades(&range),
        Scale::Power => octaves(&range),
        Scale::Count | Scale::Bytes => octaves(&(range.start.max(1.0)..range.end)),
    };
    let label = |value: f64| match scale {
        Scale::Linear | Scale::Whole | Scale::Ratio => decimal(value),
        Scale::Time => duration(value),
        Scale::Bytes => bytes(value),
        Scale::Count if range.end < 5e5 => format!("{value:.0}"),
        Scale::Count | Scale::Power => format!("2^{{{}}}", decimal(libm::log2(value))),
    };
    let ticks = |values: Vec<f64>| {
        let inside = values.into_iter().filter(|value| range.contains(value));
        inside.map(|value| Tick { value, label: label(value) }).collect()
    };
    sets.into_iter().map(ticks).collect()
}

fn one_two_five(exponents: RangeInclusive<i32>) -> impl Iterator<Item = f64> {
    exponents.flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * libm::exp10(power.into())))
}

fn whole_numbers(low: f64, high: f64) -> RangeInclusive<i32> {
    low.ceil() as i32..=high.floor() as i32
}

fn even_steps(range: &Range<f64>, least_step: f64, most_ticks: f64) -> Vec<Vec<f64>> {
    let finest = ((range.end - range.start) / most_ticks).max(least_step);
    let power = libm::log10(finest).floor() as i32;
    let multiples = |step: f64| {
        whole_numbers(range.start / step, range.end / step).map(|k| f64::from(k) * step).collect()
    };
    one_two_five(power..=power + 2).filter(|&step| step >= finest).map(multiples).collect()
}

fn decades(range: &Range<f64>) -> Vec<Vec<f64>> {
    let powers = whole_numbers(libm::log10(range.start) - 1.0, libm::log10(range.end));
    let every = |stride: usize| {
        let kept = powers.clone().filter(|power| power % stride as i32 == 0);
        kept.map(|power| libm::exp10(power.into())).collect()
    };
    [one_two_five(powers.clone()).collect()].into_iter().chain(STRIDES.map(every)).collect()
}

/// Counted from the lowest power, so that degrees 128, 512, 2048 keep their ticks when thinned.
fn octaves(range: &Range<f64>) -> Vec<Vec<f64>> {
    let powers = whole_numbers(libm::log2(range.start), libm::log2(range.end));
    let every = |stride| powers.clone().step_by(stride).map(|k| libm::exp2(k.into())).collect();
    STRIDES.map(every).into()
}
