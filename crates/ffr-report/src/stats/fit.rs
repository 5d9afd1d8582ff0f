//! Ordinary least squares with one predictor.

use super::mean;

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
        let (xs, ys): (Vec<_>, Vec<_>) = points.iter().copied().unzip();
        let mut sums = Self { mean_x: mean(&xs)?, mean_y: mean(&ys)?, xx: 0.0, xy: 0.0, yy: 0.0 };
        for (x, y) in points {
            let (dx, dy) = (x - sums.mean_x, y - sums.mean_y);
            sums.xx += dx * dx;
            sums.xy += dx * dy;
            sums.yy += dy * dy;
        }
        Some(sums)
    }
}

impl Line {
    /// The best line through `points`, if they have two distinct x.
    pub fn fit(points: &[(f64, f64)]) -> Option<Self> {
        let sums = Moments::of(points).filter(|sums| sums.xx > 0.0)?;
        let slope = sums.xy / sums.xx;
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
    fn degenerate_points_have_no_fit() {
        assert_eq!(Line::fit(&[]), None);
        assert_eq!(Line::fit(&[(1.0, 2.0), (1.0, 3.0)]), None);
        assert_eq!(leave_one_out_residuals(&[(1.0, 2.0), (2.0, 3.0)]), None);
    }
}
