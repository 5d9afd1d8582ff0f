//! What each figure is drawn from. Methods are named as in the records, times are in nanoseconds,
//! and points may come in any order. A value that its axis cannot show (NaN, an infinity, or zero
//! on a logarithmic axis) is left blank.

/// A value with its confidence interval.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Interval {
    /// A value that is drawn without an interval.
    pub fn exact(value: f64) -> Self {
        Self { value, low: value, high: value }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: Interval,
}

/// One method's curve.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub method: String,
    pub points: Vec<Point>,
}

/// The panel of one degree m. With no data it reads "not measured".
#[derive(Clone, Debug, PartialEq)]
pub struct Panel<T> {
    pub degree: usize,
    pub data: Vec<T>,
}

/// One support of a grid, and what was found there.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell<T> {
    /// h.
    pub weight: usize,
    /// Δmin.
    pub gap: usize,
    pub value: T,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Winner {
    /// The unique winner, or `None` for an undecided cell.
    pub measured: Option<String>,
    /// The fitted model's choice. A boundary is drawn between neighbours whose choices differ.
    pub predicted: Option<String>,
}

/// The winners of either track.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct WinnerMap {
    pub panels: Vec<Panel<Cell<Winner>>>,
}

/// The faster peer's time over that of the automatic choice.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct SpeedupMap {
    pub panels: Vec<Panel<Cell<f64>>>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct WorkPanel {
    pub degree: usize,
    /// Spearman's ρ.
    pub correlation: Option<f64>,
    /// W_fb and FFR's time, for each support.
    pub points: Vec<(f64, f64)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct WorkAgainstTime {
    pub panels: Vec<WorkPanel>,
}

/// The complete Rabin test on either track; x is the degree.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Rabin {
    /// The method that `ratios` are relative to.
    pub baseline: String,
    pub times: Vec<Series>,
    /// Each other method's time over the baseline's.
    pub ratios: Vec<Series>,
}

/// A line through the grid of supports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slice {
    /// x is the weight h, at this Δmin.
    ByWeight { gap: usize },
    /// x is Δmin, at this weight h.
    ByGap { weight: usize },
}

/// Each method's time over the baseline's, along one slice.
#[derive(Clone, Debug, PartialEq)]
pub struct RatioSlices {
    pub slice: Slice,
    pub baseline: String,
    pub panels: Vec<Panel<Series>>,
}

/// How the chain of dependent steps, and the time, grow as the nearest tap closes in on x^m.
/// x is m/Δmin.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FeedbackDepth {
    pub degree: usize,
    pub weight: usize,
    /// Dependent steps: r for `ffr`, ⌈m/Δmin⌉ for `serial`.
    pub steps: Vec<Series>,
    pub times: Vec<Series>,
}

/// Time for each use, setup included; x is the reuse count K.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Amortisation {
    pub weight: usize,
    pub gap: usize,
    pub panels: Vec<Panel<Series>>,
}

/// Online FFR's time over planned FFR's; x is the degree.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct OnlineAgainstPlanned {
    /// One point for each support.
    pub steady: Vec<Point>,
    /// One point for each degree; may be empty.
    pub steady_medians: Vec<Point>,
    /// The same two with setup added to one reduction (K = 1).
    pub one_use: Vec<Point>,
    pub one_use_medians: Vec<Point>,
}

/// A sample mean and the theorem's bound on its expectation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounded {
    pub mean: f64,
    pub bound: f64,
}

/// The random supports of one degree and weight, in unscaled counts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RandomSample {
    pub degree: usize,
    pub weight: usize,
    /// r.
    pub stages: Bounded,
    /// S_fb.
    pub shifts: Bounded,
    /// W_fb.
    pub feedback_work: Bounded,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RandomSupports {
    pub samples: Vec<RandomSample>,
}

/// The fixed probe's time through a run.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Probe {
    /// Seconds of measuring so far, and the probe's time. There may be any number of them.
    pub samples: Vec<(f64, f64)>,
    /// The 10th, 50th and 90th percentiles of the probe's time.
    pub percentiles: Option<[f64; 3]>,
}

/// The feedback stages of one small modulus. The paper's example has degree 16 and taps
/// 0, 3, 11 and 15.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct StageDiagram {
    /// At most 32.
    pub degree: usize,
    pub taps: Vec<usize>,
    /// The active shifts of each stage, such as `[[1, 5, 13], [2, 10], [4], [8]]`.
    pub stages: Vec<Vec<usize>>,
}

/// Growth with the degree, which is x.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scaling {
    pub times: Vec<Series>,
    /// y is in bytes.
    pub memory: Vec<Series>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NamedModulus {
    /// Any text at all.
    pub name: String,
    pub degree: usize,
    pub weight: usize,
    /// Each method and its time.
    pub times: Vec<(String, Interval)>,
}

/// A user's own moduli, drawn in this order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NamedModuli {
    pub moduli: Vec<NamedModulus>,
}
