//! Made-up inputs with the size and shape of a full run.

use ffr_figures::*;

const DEGREES: [usize; 6] = [128, 512, 2048, 8192, 32768, 131072];
const WEIGHTS: [usize; 18] =
    [2, 3, 5, 9, 17, 33, 65, 97, 129, 161, 193, 225, 257, 385, 513, 769, 897, 1025];

/// Builds every figure's input, with each number passed through `number` and each list cut to
/// `length`, so that one set of inputs serves as the ordinary case and as each degenerate one.
pub struct Samples {
    pub number: fn(f64) -> f64,
    pub length: usize,
}

pub const FULL: Samples = Samples { number: |value| value, length: usize::MAX };

/// A repeatable wobble within a tenth of 1.
fn noise(seed: usize) -> f64 {
    0.9 + (seed.wrapping_mul(2_654_435_761) % 1009) as f64 / 5045.0
}

fn powers(range: std::ops::Range<usize>) -> impl Iterator<Item = usize> + Clone {
    range.map(|power| 1 << power)
}

impl Samples {
    fn list<T>(&self, items: impl IntoIterator<Item = T>) -> Vec<T> {
        items.into_iter().take(self.length).collect()
    }

    fn interval(&self, value: f64) -> Interval {
        let [value, low, high] = [value, value * 0.95, value * 1.08].map(self.number);
        Interval { value, low, high }
    }

    fn points(&self, xs: impl IntoIterator<Item = usize>, y: impl Fn(f64) -> f64) -> Vec<Point> {
        self.list(xs.into_iter().enumerate().map(|(index, x)| Point {
            x: (self.number)(x as f64),
            y: self.interval(y(x as f64) * noise(index + x)),
        }))
    }

    fn series(
        &self,
        methods: &[&str],
        xs: impl IntoIterator<Item = usize> + Clone,
        y: impl Fn(f64, f64) -> f64,
    ) -> Vec<Series> {
        self.list(methods.iter().enumerate().map(|(rank, method)| Series {
            method: method.to_string(),
            points: self.points(xs.clone(), |x| y(rank as f64 + 1.0, x)),
        }))
    }

    fn panels<T>(&self, data: impl Fn(usize) -> Vec<T>) -> Vec<Panel<T>> {
        self.list(DEGREES.map(|degree| Panel { degree, data: data(degree) }))
    }

    fn cells<T>(&self, degree: usize, value: impl Fn(usize, usize) -> T) -> Vec<Cell<T>> {
        let gaps = powers(0..degree.ilog2() as usize);
        let grid = gaps.flat_map(|gap| WEIGHTS.map(|weight| (weight, gap)));
        let supports = grid.filter(|(weight, gap)| weight - 1 <= degree - gap);
        self.list(supports.map(|(weight, gap)| Cell { weight, gap, value: value(weight, gap) }))
    }

    fn winners(&self, degree: usize) -> Vec<Cell<Winner>> {
        self.cells(degree, |weight, gap| {
            let name = match (weight * weight > degree * if gap < 64 { 2 } else { 8 }, gap) {
                (true, _) => "barrett-gf2x",
                (false, 64..) => "lopez-dahab",
                (false, _) => "ffr",
            };
            let measured = (noise(weight * 31 + gap) > 0.92).then(|| name.to_owned());
            Winner { measured, predicted: Some(name.to_owned()) }
        })
    }

    fn work(&self, degree: usize) -> WorkPanel {
        let cells = self.cells(degree, |weight, gap| {
            let work = (weight * (degree - gap)) as f64;
            ((self.number)(work), (self.number)(20.0 + work / 30.0 * noise(weight + gap)))
        });
        let points = cells.into_iter().map(|cell| cell.value).collect();
        WorkPanel { degree, correlation: Some((self.number)(0.9876)), points }
    }

    fn random(&self, degree: usize, weight: usize) -> RandomSample {
        let taps = weight as f64 - 1.0;
        let bounded = |bound: f64, share: f64| Bounded {
            mean: (self.number)(bound * share * noise(degree + weight)),
            bound: (self.number)(bound),
        };
        RandomSample {
            degree,
            weight,
            stages: bounded(f64::from((weight - 1).ilog2()) + 2.0, 0.85),
            shifts: bounded(2.0 * taps, 0.9),
            feedback_work: bounded(2.0 * taps * degree as f64, 0.5),
        }
    }

    pub fn named(&self, names: &[&str]) -> NamedModuli {
        let methods = ["ffr", "barrett-gf2x", "sweep", "barrett-clmul", "auto", "ntl"];
        let modulus = |(index, name): (usize, &&str)| {
            let time = |(rank, method): (usize, &&str)| {
                (method.to_string(), self.interval(9e3 / ((rank + index) % 6 * 9 + 1) as f64))
            };
            let times = self.list(methods.iter().enumerate().map(time));
            NamedModulus { name: name.to_string(), degree: 163 + index, weight: 5, times }
        };
        NamedModuli { moduli: self.list(names.iter().enumerate().map(modulus)) }
    }

    pub fn figures(&self) -> Vec<(&'static str, Figure)> {
        let paper = ["ffr", "barrett-gf2x", "lopez-dahab", "serial"];
        let tests = ["ffr", "ntl-sqrmod", "barrett-gf2x", "ntl", "serial"];
        let tuned = ["auto", "sweep", "ffr-vector", "barrett-clmul", "ntl"];
        let small = || DEGREES.into_iter().take(4);
        let speedups = |m| self.cells(m, |h, _| (self.number)(0.5 + m as f64 / (h * 20) as f64));
        let online = self.points(DEGREES.repeat(9), |m| 1.0 + 80.0 / m);
        let medians = self.points(DEGREES, |m| 1.0 + 80.0 / m);
        let slices = |slice, panels| RatioSlices { slice, baseline: "ffr".into(), panels };
        let by_weight = self.panels(|m| {
            self.series(&paper[1..], WEIGHTS, |rank, h| rank * rank * rank * (m as f64).sqrt() / h)
        });
        let by_gap = self.panels(|m| {
            self.series(&paper[1..], powers(0..m.ilog2() as usize), |k, gap| k + k * k * 9.0 / gap)
        });
        let amortised = self.panels(|m| {
            self.series(&paper, powers(0..11), |k, uses| {
                m as f64 * (k + 900.0 / (k * k * k) / uses)
            })
        });
        let probes = (0..40_000).map(|index| {
            let time = if index / 1500 % 5 == 0 { 4100.0 } else { 2300.0 } * noise(index);
            ((self.number)(index as f64 / 10.0), (self.number)(time))
        });
        let randoms = DEGREES.iter().flat_map(|&m| WEIGHTS[..7].iter().map(move |&h| (m, h)));
        let huge = || powers(10..21).step_by(2).chain([10 << 20]);
        let names =
            ["NIST B-163", "a & b <c> $x_{1}$ \\", "既約多項式 كثير Ωμέγα", &"long ".repeat(99)];
        let figures = [
            ("winners", winner_map(&WinnerMap { panels: self.panels(|m| self.winners(m)) })),
            ("speedup", speedup_map(&SpeedupMap { panels: self.panels(speedups) })),
            (
                "work",
                work_against_time(&WorkAgainstTime {
                    panels: self.list(DEGREES.map(|m| self.work(m))),
                }),
            ),
            (
                "rabin",
                rabin(&Rabin {
                    baseline: "ffr".into(),
                    times: self.series(&tests, small(), |rank, m| rank * rank * m * m),
                    ratios: self.series(&tests[1..], small(), |k, m| 1.0 + k * m.sqrt() / 20.0),
                }),
            ),
            ("by-weight", ratio_slices(&slices(Slice::ByWeight { gap: 1 }, by_weight))),
            ("by-gap", ratio_slices(&slices(Slice::ByGap { weight: 9 }, by_gap))),
            (
                "depth",
                feedback_depth(&FeedbackDepth {
                    degree: 8192,
                    weight: 9,
                    steps: self.series(&["ffr", "serial"], powers(1..14), |k, x| {
                        if k > 1.0 { x * x } else { x }
                    }),
                    times: self.series(&paper, powers(1..14), |k, x| 900.0 * k + x * (k - 1.0)),
                }),
            ),
            ("amortisation", amortisation(&Amortisation { weight: 9, gap: 1, panels: amortised })),
            (
                "online",
                online_against_planned(&OnlineAgainstPlanned {
                    steady: online.clone(),
                    steady_medians: medians.clone(),
                    one_use: online,
                    one_use_medians: medians,
                }),
            ),
            (
                "random",
                random_supports(&RandomSupports {
                    samples: self.list(randoms.map(|(m, h)| self.random(m, h))),
                }),
            ),
            (
                "probe",
                probe(&Probe {
                    samples: self.list(probes),
                    percentiles: Some([2100.0, 2350.0, 4100.0].map(self.number)),
                }),
            ),
            (
                "scaling",
                scaling(&Scaling {
                    times: self.series(&tuned, huge(), |rank, m| m * rank * rank * rank / 50.0),
                    memory: self.series(&tuned, huge(), |rank, m| m * rank / 8.0),
                }),
            ),
            ("named", named_moduli(&self.named(&names))),
        ];
        figures.into_iter().map(|(name, figure)| (name, figure.expect(name))).collect()
    }
}

pub fn worked_example() -> StageDiagram {
    let stages = vec![vec![1, 5, 13], vec![2, 10], vec![4], vec![8]];
    StageDiagram { degree: 16, taps: vec![0, 3, 11, 15], stages }
}
