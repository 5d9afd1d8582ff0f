//! Rank correlation.

use super::fit::Moments;
use super::sorted;

/// Spearman's ρ with average ranks for ties; `None` if either side is constant.
pub fn spearman(points: &[(f64, f64)]) -> Option<f64> {
    let (xs, ys): (Vec<_>, Vec<_>) = points.iter().copied().unzip();
    let ranks: Vec<_> = average_ranks(&xs).into_iter().zip(average_ranks(&ys)).collect();
    let sums = Moments::of(&ranks).filter(|sums| sums.xx > 0.0 && sums.yy > 0.0)?;
    Some(sums.xy / (sums.xx * sums.yy).sqrt())
}

fn average_ranks(values: &[f64]) -> Vec<f64> {
    let ordered = sorted(values.iter().copied());
    let rank = |value: &f64| {
        let below = ordered.partition_point(|other| other < value);
        let through = ordered.partition_point(|other| other <= value);
        (below + 1 + through) as f64 / 2.0
    };
    values.iter().map(rank).collect()
}

#[cfg(test)]
mod tests {
    use super::super::tests::{X, Y, assert_close};
    use super::*;

    #[test]
    fn ranks_and_correlation_match_scipy_with_ties() {
        assert_eq!(average_ranks(&X), [4.5, 1.5, 6., 1.5, 8., 11., 3., 10., 8., 4.5, 8.]);
        let points: Vec<_> = X.into_iter().zip(Y).collect();
        assert_close(spearman(&points).unwrap(), 0.1384567651467695);
        assert_eq!(spearman(&[(1.0, 5.0), (2.0, 5.0)]), None);
    }
}
