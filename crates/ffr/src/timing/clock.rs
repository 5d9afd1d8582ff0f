//! Times jobs in cycles of the core.

use std::hint::black_box;
use std::time::{Duration, Instant};

pub(crate) type Job<'a> = Box<dyn FnMut() + 'a>;

/// Each job is timed at least this often, and over this long: a shared core has slow spells.
const ROUNDS: usize = 25;
const SPAN: Duration = Duration::from_secs(1);
/// About how long one timing takes.
const BATCH_SECONDS: f64 = 40e-6;

/// The steps of [`chain`]. Each is two instructions of one cycle, on every CPU that we know.
const CHAIN_STEPS: u32 = 10_000;

fn chain() {
    let step = black_box(3u64);
    black_box((0..CHAIN_STEPS).fold(step, |value, _| value.wrapping_add(step).rotate_left(5)));
}

fn seconds(job: &mut Job<'_>, calls: u32) -> f64 {
    job();
    let start = Instant::now();
    (0..calls).for_each(|_| job());
    start.elapsed().as_secs_f64() / f64::from(calls)
}

/// The cycles of each job. They take turns, and each keeps its least time, since whatever else the
/// machine does only ever adds to that.
pub(crate) fn cycles<'a>(jobs: impl IntoIterator<Item = Job<'a>>) -> Vec<f64> {
    let mut jobs = Vec::from_iter(jobs.into_iter().chain([Box::new(chain) as Job<'a>]));
    let mut least = Vec::from_iter(jobs.iter_mut().map(|job| seconds(job, 1).max(1e-9)));
    let start = Instant::now();
    for _ in (0..).take_while(|&round| round < ROUNDS || start.elapsed() < SPAN) {
        for (job, least) in jobs.iter_mut().zip(&mut least) {
            *least = least.min(seconds(job, (BATCH_SECONDS / *least).ceil() as u32));
        }
    }
    let cycle = least.pop().expect("the chain is among the jobs") / f64::from(2 * CHAIN_STEPS);
    least.iter().map(|seconds| seconds / cycle).collect()
}
