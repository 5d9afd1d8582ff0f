//! Made-up inputs with the size and shape of a full run.

use ffr_figures::cells::{Cell, Look};
use ffr_figures::*;
use ffr_records::Method::{self, *};
use ffr_stats::Estimate;

const DEGREES: [usize; 6] = [128, 512, 2048, 8192, 32768, 131072];
const WEIGHTS: [usize; 18] =
    [2, 3, 5, 9, 17, 33, 65, 97, 129, 161, 193, 225, 257, 385, 513, 769, 897, 1025];

/// Builds every chart's input, with each number passed through `number` and each list cut to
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

    fn interval(&self, value: f64) -> Estimate {
        let [value, low, high] = [value, value * 0.95, value * 1.08].map(self.number);
        Estimate { value, low, high }
    }

    fn points(&self, xs: impl IntoIterator<Item = usize>, y: impl Fn(f64) -> f64) -> Vec<Point> {
        self.list(xs.into_iter().enumerate().map(|(index, x)| Point {
            x: (self.number)(x as f64),
            y: self.interval(y(x as f64) * noise(index + x)),
        }))
    }

    fn series(
        &self,
        methods: &[Method],
        xs: impl IntoIterator<Item = usize> + Clone,
        y: impl Fn(f64, f64) -> f64,
    ) -> Vec<Series> {
        self.list(methods.iter().enumerate().map(|(rank, method)| Series {
            method: (*method).into(),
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

    pub fn ranking(&self, names: &[&str]) -> Image {
        let methods = [Ffr, BarrettGf2x, Sweep, BarrettClmul, Auto, Ntl];
        let ranking = |(index, name): (usize, &&str)| {
            let time = |(rank, method): (usize, Method)| {
                (method.into(), self.interval(9e3 / ((rank + index) % 6 * 9 + 1) as f64))
            };
            let times = self.list(methods.into_iter().enumerate().map(time));
            ranking::Ranking { name: name.to_string(), detail: "$m$ = 163".into(), times }
        };
        ranking::draw(sheet(Vec::new()), &self.list(names.iter().enumerate().map(ranking))).unwrap()
    }

    pub fn figures(&self) -> Vec<(&'static str, Image)> {
        let paper = [Ffr, BarrettGf2x, LopezDahab, Serial];
        let tuned = [Auto, Sweep, FfrVector, BarrettClmul, Ntl];
        let winners = self.panels(|m| {
            self.cells(m, |h, gap| {
                let winner = paper[usize::from(h * h > m) + usize::from(gap >= 64)];
                ((self.number)(noise(h + gap)).abs() < 1e300).then_some((winner, winner))
            })
        });
        let ratios = self.panels(|m| {
            self.series(&paper[1..], WEIGHTS, |rank, h| rank * rank * rank * (m as f64).sqrt() / h)
        });
        let keys = curves::keys(ratios.iter().flat_map(|panel| &panel.data));
        let axes = [(Scale::Count, "$h$"), (Scale::Ratio, "ratio")];
        let huge = || powers(10..21).step_by(2).chain([10 << 20]);
        let times = self.series(&tuned, huge(), |rank, m| m * rank * rank * rank / 50.0);
        let memory = self.series(&tuned, huge(), |rank, m| m * rank / 8.0);
        let pair = [
            CurvePanel::new("(a)", curves::DEGREE, curves::TIME, &times),
            CurvePanel::new("(b)", curves::DEGREE, (Scale::Bytes, "memory"), &memory),
        ];
        let names =
            ["NIST B-163", "a & b <c> $x_{1}$ \\", "既約多項式 كثير Ωμέγα", &"long ".repeat(99)];
        vec![
            ("map", map(&winners)),
            ("by degree", curves::by_degree(sheet(keys), axes, Some(1.0), &ratios).unwrap()),
            ("side by side", curves::side_by_side(sheet(curves::keys(&times)), &pair).unwrap()),
            ("ranking", self.ranking(&names)),
        ]
    }
}

pub fn sheet(keys: Vec<Key>) -> Sheet<'static> {
    Sheet { title: "Title", description: "What it shows.", keys }
}

/// The method of a cell's tile and that of its region, unless it is blank.
type Methods = Option<(Method, Method)>;

pub fn map(panels: &[Panel<Cell<Methods>>]) -> Image {
    let look = |value: &Methods| {
        value.map(|(method, region)| Look {
            tile: Tile { colour: Colour::of(method), pattern: Pattern::Marker(method.marker()) },
            region: Some(region.name()),
        })
    };
    cells::map(sheet(Vec::new()), panels, look).unwrap()
}
