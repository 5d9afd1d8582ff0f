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
            Progress::Pilot { done, total } => {
                self.show(&format!("checked {done} of {total}"), None, is_due)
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
        self.ahead.pop_front();
        note!("{} done in {}", self.label, roughly(self.begun.elapsed().as_secs_f64()));
    }

    /// Without the timed process's own word on `unit_left`, the estimate stands in.
    fn show(&mut self, state: &str, unit_left: Option<f64>, log: bool) {
        let estimated = self
            .ahead
            .front()
            .map_or(0.0, |seconds| (seconds - self.begun.elapsed().as_secs_f64()).max(0.0));
        let left = unit_left.unwrap_or(estimated) + self.ahead.iter().skip(1).sum::<f64>();
        let message = format!("{state}, about {} left in all", roughly(left));
        if self.bar.is_hidden() && log {
            self.logged = Instant::now();
            note!("{} {message}", self.label);
        }
        self.bar.set_message(message);
    }
}
