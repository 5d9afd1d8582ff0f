//! How an interval meets a criterion, and how parts make a verdict.

use ffr_records::claims::Verdict;
use ffr_stats::Estimate;

fn decide(surely: bool, surely_not: bool) -> Verdict {
    match (surely, surely_not) {
        (true, _) => Verdict::Reproduced,
        (_, true) => Verdict::NotReproduced,
        _ => Verdict::Inconclusive,
    }
}

pub fn holds(condition: bool) -> Verdict {
    decide(condition, !condition)
}

/// Whether all from `low` to `high` lies from `least` to `most`.
pub fn inside((low, high): (f64, f64), least: f64, most: f64) -> Verdict {
    decide(low >= least && high <= most, high < least || low > most)
}

pub fn between(estimate: Estimate, least: f64, most: f64) -> Verdict {
    inside((estimate.low, estimate.high), least, most)
}

/// Whether `first` is strictly the greater.
pub fn exceeds(first: Estimate, second: Estimate) -> Verdict {
    decide(first.low > second.high, first.high <= second.low)
}

/// Whether `needed` of the parts hold. Any missing part leaves the whole unmeasured.
pub fn at_least(needed: usize, parts: &[Verdict]) -> Verdict {
    let count = |verdict| parts.iter().filter(|&&part| part == verdict).count();
    if parts.is_empty() || count(Verdict::NotMeasured) > 0 {
        return Verdict::NotMeasured;
    }
    let held = count(Verdict::Reproduced);
    decide(held >= needed, held + count(Verdict::Inconclusive) < needed)
}

pub fn all(parts: impl IntoIterator<Item = Verdict>) -> Verdict {
    let parts: Vec<_> = parts.into_iter().collect();
    at_least(parts.len(), &parts)
}

#[cfg(test)]
mod tests {
    use Verdict::{Inconclusive, NotMeasured, NotReproduced, Reproduced};

    use super::*;

    #[test]
    fn an_interval_that_straddles_the_criterion_is_inconclusive() {
        let span = |low, high| Estimate { value: low, low, high };
        assert_eq!(between(span(2.0, 8.0), 2.0, 8.0), Reproduced);
        assert_eq!(between(span(7.9, 8.1), 2.0, 8.0), Inconclusive);
        assert_eq!(between(span(1.0, 9.0), 2.0, 8.0), Inconclusive);
        assert_eq!(between(span(1.0, 1.9), 2.0, 8.0), NotReproduced);
        assert_eq!(exceeds(span(1.0, 1.2), Estimate::exact(1.0)), Inconclusive);
        assert_eq!(exceeds(span(0.8, 1.0), Estimate::exact(1.0)), NotReproduced);
    }

    #[test]
    fn open_parts_matter_only_when_they_could_decide() {
        let parts = [Reproduced, Reproduced, Inconclusive, NotReproduced];
        assert_eq!(
            [2, 3, 4].map(|n| at_least(n, &parts)),
            [Reproduced, Inconclusive, NotReproduced]
        );
        assert_eq!(at_least(1, &[Reproduced, NotMeasured]), NotMeasured);
        assert_eq!(all([]), NotMeasured);
    }
}
