//! The clock, its cost, and the fixed probe that shows when the host changes speed.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The nanoseconds that `work` takes, and at least one.
#[inline(always)]
pub fn time(work: impl FnOnce()) -> u64 {
    let start = Instant::now();
    work();
    (start.elapsed().as_nanos() as u64).max(1)
}

/// The nanoseconds that timing one batch adds to it.
pub fn cost() -> u64 {
    const READINGS: u64 = 256;
    let mut costs = [(); 9].map(|()| {
        time(|| {
            for _ in 0..READINGS {
                black_box(time(|| ()));
            }
        })
    });
    costs.sort_unstable();
    costs[costs.len() / 2].div_ceil(READINGS)
}

/// Sets this thread's CPU time against the clock. A rival on its core, or a quota, opens a gap.
///
/// Asking for the CPU time is just when Linux hands the core to a waiting rival, so both such calls
/// lie between the readings of the clock.
pub struct Presence {
    clock: Instant,
    cpu: Option<Duration>,
}

impl Presence {
    pub fn start() -> Self {
        Self { clock: Instant::now(), cpu: thread_cpu_time() }
    }

    /// For how long since the start the thread has not run, where the system tells.
    pub fn time_off_cpu(&self) -> Option<Duration> {
        let ran = thread_cpu_time()?.checked_sub(self.cpu?)?;
        Some(self.clock.elapsed().saturating_sub(ran))
    }
}

#[cfg(unix)]
fn thread_cpu_time() -> Option<Duration> {
    rustix::time::clock_gettime(rustix::time::ClockId::ThreadCPUTime).try_into().ok()
}

/// Windows counts it in ticks that are longer than a trial.
#[cfg(not(unix))]
fn thread_cpu_time() -> Option<Duration> {
    None
}

/// Times a fixed piece of work.
///
/// It shares no code with any method, and follows the speed of shifts and XORs. It misses what slows
/// only a method's use of memory.
pub fn probe() -> u64 {
    let mut words = [0x9e37_79b9_7f4a_7c15_u64; 256];
    let mut stir = |passes| {
        for _ in 0..passes {
            for word in &mut words {
                // The barrier keeps the loop scalar.
                let value = black_box(*word);
                *word = value ^ (value << 13) ^ (value >> 7) ^ value.rotate_left(29);
            }
        }
    };
    stir(8);
    time(|| stir(64))
}
