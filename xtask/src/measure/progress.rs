//! Shows how far a run is: a bar on a terminal, and a line now and then in a log.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use ffr_records::protocol::Progress;
use ffr_records::{Plan, Shard, Unit};
use indicatif::{ProgressBar, ProgressStyle};

use super::estimate;
use crate::console::roughly;

const LOG_INTERVAL: Duration = Duration::from_secs(30);
const BAR_STEPS: u64 = 1000;

pub struct Meter {
    /// The estimated seconds of the current unit, and of each after it.
    ahead: VecDeque<f64>,
    count: usize,
    /// The seconds that the finished units took, and those that they were estimated to take.
    behind: (f64, f64),
    label: String,
    bar: ProgressBar,
    begun: Instant,
    logged: Instant,
}

impl Meter {
    pub fn new(plan: &Plan, shard: Shard, units: &[Unit]) -> Self {
        let ahead = units.iter().map(|&unit| estimate::seconds(plan, unit, shard)).collect();
        let now = Instant::now();
        Self {
            ahead,
            count: units.len(),
            behind: (0.0, 0.0),
            label: String::new(),
            bar: ProgressBar::hidden(),
            begun: now,
            logged: now,
        }
    }

    pub fn begin(&mut self, unit: Unit) {
        self.label = format!("[{}/{}] {unit}", self.count + 1 - self.ahead.len(), self.count);
        (self.begun, self.logged) = (Instant::now(), Instant::now());
        let style = ProgressStyle::with_template("{prefix} [{bar:24}] {msg}")
            .expect("the template is well formed");
        self.bar = ProgressBar::new(BAR_STEPS)
            .with_style(style.progress_chars("=> "))
            .with_prefix(self.label.clone());
        self.show("started", None, true);
    }

    pub fn update(&mut self, progress: Progress) {
        let is_due = self.logged.elapsed() >= LOG_INTERVAL;
        match progress {
            Progress::Loaded(_) => {}
            Progress::Pilot { done, total } => self.show(
                &format!("has checked the answers in {done} of {total} races"),
                None,
                is_due,
            ),
            Progress::Planned { in_full, total, seconds_left } => {
                let state = format!(
                    "will time {total} races, {in_full} of them with the full number of trials"
                );
                self.show(&state, Some(seconds_left), true);
            }
            Progress::Trials { share, seconds_left } => {
                self.bar.set_position((share * BAR_STEPS as f64) as u64);
                self.show(&format!("{:.0}%", share * 100.0), Some(seconds_left), is_due);
            }
            Progress::PolicyChange(change) => {
                self.bar.suspend(|| {
                    note!("Warning: the frequency policy changed {change}; the report will say so")
                });
            }
        }
    }

    pub fn finish(&mut self) {
        self.bar.finish_and_clear();
        let took = self.begun.elapsed().as_secs_f64();
        self.behind.0 += took;
        self.behind.1 += self.ahead.pop_front().unwrap_or(0.0);
        note!("{} done in {}", self.label, roughly(took));
    }

    fn show(&mut self, state: &str, unit_left: Option<f64>, log: bool) {
        let elapsed = self.begun.elapsed().as_secs_f64();
        let left = seconds_left(self.behind, self.ahead.make_contiguous(), elapsed, unit_left);
        let message = format!("{state}, about {} left in all", roughly(left));
        if self.bar.is_hidden() && log {
            self.logged = Instant::now();
            note!("{} {message}", self.label);
        }
        self.bar.set_message(message);
    }
}

/// The time left in all. The estimates `ahead` are scaled by how those of the finished units fared,
/// and that of the current unit, once its pilot has told the timed process what is left of it.
fn seconds_left(behind: (f64, f64), ahead: &[f64], elapsed: f64, unit_left: Option<f64>) -> f64 {
    /// The estimate counts as this many seconds that went as estimated.
    const PRIOR: f64 = 10.0;
    let Some((current, later)) = ahead.split_first() else { return 0.0 };
    let pace =
        |took: f64, estimated: f64| (behind.0 + took + PRIOR) / (behind.1 + estimated + PRIOR);
    let (left, pace) = match unit_left {
        Some(left) => (left, pace(elapsed + left, *current)),
        None => ((pace(0.0, 0.0) * current - elapsed).max(0.0), pace(0.0, 0.0)),
    };
    left + pace * later.iter().sum::<f64>()
}

#[test]
fn the_pilot_corrects_the_estimate_of_every_later_unit() {
    let ahead = [90.0, 200.0];
    assert_eq!(seconds_left((0.0, 0.0), &ahead, 10.0, None), 280.0);
    assert_eq!(seconds_left((0.0, 0.0), &ahead, 10.0, Some(30.0)), 30.0 + 100.0);
    assert_eq!(seconds_left((190.0, 90.0), &ahead[1..], 0.0, None), 400.0);
}
