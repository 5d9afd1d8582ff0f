//! Finds the prices whose estimates are closest to measured times.

use super::{Job, cycles};

/// A job, and its estimated cycles under any prices.
pub(crate) struct Sample<'a, P> {
    pub job: Job<'a>,
    pub estimate: Box<dyn Fn(&P) -> u64 + 'a>,
}

/// A price so large that an estimate's rounding does not matter.
const UNIT: u64 = 1 << 16;
const SWEEPS: usize = 5000;

/// Times the samples, and fits the `fields` of a table to them.
pub(crate) fn fit<'a, P: Default + 'a, const N: usize>(
    fields: fn(&mut P) -> [&mut u64; N],
    samples: impl IntoIterator<Item = Sample<'a, P>>,
) -> P {
    let (jobs, estimates): (Vec<_>, Vec<_>) =
        samples.into_iter().map(|sample| (sample.job, sample.estimate)).unzip();
    let rows = estimates.iter().zip(cycles(jobs)).map(|(estimate, cycles)| {
        let fixed = estimate(&P::default());
        let shares = std::array::from_fn(|index| {
            let mut unit = P::default();
            *fields(&mut unit)[index] = UNIT;
            (estimate(&unit) - fixed) as f64 / UNIT as f64 / cycles
        });
        (shares, 1.0 - fixed as f64 / cycles)
    });
    let (mut prices, solution) = (P::default(), least_squares::<N>(rows.collect()));
    for (field, price) in fields(&mut prices).into_iter().zip(solution) {
        *field = price.round() as u64;
    }
    prices
}

/// The one of the increasing `sizes` from which a second method should take over, so that the least
/// time is lost over them all. `job(size, true)` is that method.
pub(crate) fn crossover<'a>(
    sizes: impl IntoIterator<Item = usize>,
    job: impl Fn(usize, bool) -> Job<'a>,
) -> usize {
    let sizes = Vec::from_iter(sizes);
    let times = cycles(sizes.iter().flat_map(|&size| [job(size, false), job(size, true)]));
    let losses = Vec::from_iter(times.chunks(2).map(|pair| (pair[1] / pair[0]).ln()));
    let loss = |first: usize| losses[first..].iter().sum::<f64>();
    sizes[(0..sizes.len()).min_by(|&a, &b| loss(a).total_cmp(&loss(b))).expect("there are sizes")]
}

/// The x ≥ 0 that brings each row's a·x closest to its b, improved one coordinate at a time.
fn least_squares<const N: usize>(mut rows: Vec<([f64; N], f64)>) -> [f64; N] {
    let mut solution = [0.0; N];
    for index in (0..N).cycle().take(SWEEPS * N) {
        let slope: f64 = rows.iter().map(|(a, rest)| a[index] * rest).sum();
        let weight: f64 = rows.iter().map(|(a, _)| a[index] * a[index]).sum();
        if weight > 0.0 {
            let step = (slope / weight).max(-solution[index]);
            solution[index] += step;
            rows.iter_mut().for_each(|(a, rest)| *rest -= step * a[index]);
        }
    }
    solution
}

#[test]
fn exact_prices_are_found_and_none_is_negative() {
    let rounded = |rows| least_squares::<3>(rows).map(|price| (100.0 * price).round());
    let exact = (1..9).map(f64::from).map(|n| ([1.0, n, 0.0], 7.0 + 3.0 * n));
    assert_eq!(rounded(exact.collect()), [700.0, 300.0, 0.0]);
    // Unconstrained, the line through these has the intercept −1.
    assert_eq!(rounded(vec![([1.0, 1.0, 0.0], 1.0), ([1.0, 2.0, 0.0], 3.0)]), [0.0, 140.0, 0.0]);
}
