//! Least squares with one predictor.

/// y = intercept + slope · x.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    pub intercept: f64,
    pub slope: f64,
}

/// The sums of products about the means.
pub(super) struct Moments {
    mean_x: f64,
    mean_y: f64,
    pub xx: f64,
    pub xy: f64,
    pub yy: f64,
}

impl Moments {
    pub fn of(points: &[(f64, f64)]) -> Option<Self> {
        Self::weighted(points, |_| 1.0)
    }

    /// `weight` gives each point's weight from its y.
    fn weighted(points: &[(f64, f64)], weight: fn(f64) -> f64) -> Option<Self> {
        let (origin, _) = *points.first()?;
        let sum = |of: &dyn Fn(f64, f64) -> f64| -> f64 {
            points.iter().map(|&(x, y)| weight(y) * of(x, y)).sum()
        };
        let total = sum(&|_, _| 1.0);
        // Taken about one of the points, the mean of a constant x is exact, and so `xx` is zero.
        let (mean_x, mean_y) = (origin + sum(&|x, _| x - origin) / total, sum(&|_, y| y) / total);
        Some(Self {
            mean_x,
            mean_y,
            xx: sum(&|x, _| (x - mean_x) * (x - mean_x)),
            xy: sum(&|x, y| (x - mean_x) * (y - mean_y)),
            yy: sum(&|_, y| (y - mean_y) * (y - mean_y)),
        })
    }
}

impl Line {
    /// The best line through `points`, if they have two distinct x.
    pub fn fit(points: &[(f64, f64)]) -> Option<Self> {
        Self::of(Moments::of(points)?)
    }

    /// The line with the least squared relative error, so that small y count as much as large ones.
    pub fn fit_relative(points: &[(f64, f64)]) -> Option<Self> {
        Self::of(Moments::weighted(points, |y| 1.0 / (y * y))?)
    }

    fn of(sums: Moments) -> Option<Self> {
        let slope = (sums.xx > 0.0).then(|| sums.xy / sums.xx)?;
        Some(Self { intercept: sums.mean_y - slope * sums.mean_x, slope })
    }

    pub fn at(self, x: f64) -> f64 {
        self.intercept + self.slope * x
    }
}

/// Each point's y less what the line through all the others predicts; `None` if some point alone
/// fixes the slope.
pub fn leave_one_out_residuals(points: &[(f64, f64)]) -> Option<Vec<f64>> {
    let (line, sums) = (Line::fit(points)?, Moments::of(points)?);
    // Dividing by one minus the leverage gives the same as refitting, in linear time.
    let residual = |&(x, y): &(f64, f64)| {
        let offset = x - sums.mean_x;
        let slack = 1.0 - 1.0 / points.len() as f64 - offset * offset / sums.xx;
        (slack > 1e-9).then(|| (y - line.at(x)) / slack)
    };
    points.iter().map(residual).collect()
}

#[cfg(test)]
mod tests {
    use super::super::tests::{X, Y, assert_close};
    use super::*;

    #[test]
    fn the_line_and_its_held_out_residuals_match_scipy() {
        let points: Vec<_> = X.into_iter().zip(Y).collect();
        let line = Line::fit(&points).unwrap();
        assert_close(line.slope, 0.125);
        assert_close(line.intercept, 4.136363636363637);
        let refitted = [-2.817850637522768, 3.65943600867679, -4.0, 4.995661605206075];
        for (found, expected) in leave_one_out_residuals(&points).unwrap().iter().zip(refitted) {
            assert_close(*found, expected);
        }
    }

    #[test]
    fn the_relative_fit_matches_numpy() {
        let line = Line::fit_relative(&X.into_iter().zip(Y).collect::<Vec<_>>()).unwrap();
        assert_close(line.slope, 0.27760566385384655);
        assert_close(line.intercept, 0.5699277221163294);
        assert_eq!(Line::fit_relative(&[(0.1, 3.0), (0.1, 7.0), (0.1, 11.0)]), None);
    }

    #[test]
    fn degenerate_points_have_no_fit() {
        assert_eq!(Line::fit(&[]), None);
        assert_eq!(Line::fit(&[(1.0, 2.0), (1.0, 3.0)]), None);
        assert_eq!(leave_one_out_residuals(&[(1.0, 2.0), (2.0, 3.0)]), None);
    }
}
