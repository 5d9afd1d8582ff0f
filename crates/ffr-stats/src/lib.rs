//! Statistics on plain slices. Sums run in slice order, so the results are the same bits everywhere.
//!
//! This is a crate of its own so that it is optimised where the rest of the analysis is not.

mod bootstrap;
mod fit;
mod rank;

pub use bootstrap::{Bootstrap, Estimate, RESAMPLES};
pub use fit::{Line, leave_one_out_residuals};
pub use rank::spearman;

pub fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    sort(values.into_iter().collect())
}

/// Not generic, since a generic function is compiled with its caller's settings.
fn sort(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// The `share` quantile of `count` increasing values, of which `at` gives any, by linear
/// interpolation between the nearest two.
fn quantile_by(count: usize, share: f64, at: impl Fn(usize) -> f64) -> Option<f64> {
    let position = count.checked_sub(1)? as f64 * share;
    let (below, above) = (at(position.floor() as usize), at(position.ceil() as usize));
    Some(below + (above - below) * position.fract())
}

/// The `share` quantile of increasing values.
pub fn quantile(sorted: &[f64], share: f64) -> Option<f64> {
    quantile_by(sorted.len(), share, |rank| sorted[rank])
}

pub fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    quantile(&sorted(values), 0.5)
}

pub fn mean(values: &[f64]) -> Option<f64> {
    (!values.is_empty()).then(|| values.iter().sum::<f64>() / values.len() as f64)
}

/// The standard error of the mean.
pub fn standard_error(values: &[f64]) -> Option<f64> {
    let (centre, count) = (mean(values)?, values.len() as f64);
    let squares: f64 = values.iter().map(|value| (value - centre) * (value - centre)).sum();
    (values.len() > 1).then(|| (squares / (count - 1.0) / count).sqrt())
}

#[cfg(test)]
mod tests {
    use super::*;

    // Expected values here and in the submodules come from SciPy 1.10.1 and NumPy.
    pub const X: [f64; 11] = [3., 1., 4., 1., 5., 9., 2., 6., 5., 3., 5.];
    pub const Y: [f64; 11] = [2., 7., 1., 8., 2., 8., 1., 8., 2., 8., 4.];

    #[track_caller]
    pub fn assert_close(found: f64, expected: f64) {
        assert!((found - expected).abs() < 1e-12, "{found} is not {expected}");
    }

    #[test]
    fn quantiles_match_numpy() {
        for (share, expected) in [(0.025, 1.0), (0.37, 3.0), (0.975, 8.25)] {
            assert_close(quantile(&sorted(X), share).unwrap(), expected);
        }
        assert_eq!(median([4.0, 1.0, 2.0, 9.0]), Some(3.0));
        assert_eq!(median([]), None);
    }

    #[test]
    fn the_standard_error_matches_scipy() {
        assert_close(standard_error(&X).unwrap(), 0.7135060680126758);
        assert_eq!(standard_error(&[1.0]), None);
    }
}
