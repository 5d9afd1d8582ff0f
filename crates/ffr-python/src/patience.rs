//! Runs a call so that other Python threads go on, and Ctrl-C ends it.
//!
//! The library's calls cannot be cancelled, but the long ones report their progress. Unwinding from
//! such a report ends the call. Where the reports may be far apart, the call gets a thread of its
//! own, and the caller merely stops waiting for it.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

/// How often a waiting caller lets Python handle its signals.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

/// A rough bound on a call's time, in products of two words.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Work(u64);

impl Work {
    pub const UNBOUNDED: Self = Self(u64::MAX);
    /// Microseconds. Winning the interpreter's lock back could take far longer.
    const BRIEF: Self = Self(1 << 16);
    /// A fraction of a second even without carry-less multiplication.
    const BEARABLE: Self = Self(1 << 26);

    /// One pass over so many words.
    pub fn pass(words: usize) -> Self {
        Self(words as u64)
    }

    /// A product, a division or a GCD at this degree.
    pub fn product(degree: usize) -> Self {
        Self::pass(degree / 64 + 1).times(degree / 64 + 1)
    }

    /// A product for each degree, as in a test of irreducibility.
    pub fn chain(degree: usize) -> Self {
        Self::product(degree).times(degree)
    }

    pub fn times(self, count: usize) -> Self {
        Self(self.0.saturating_mul(count as u64))
    }

    /// For a call that is usually this quick, but may be unlucky.
    pub fn on_average(self) -> Self {
        self.times(16).max(Self::BRIEF.times(2))
    }

    pub fn is_brief(self) -> bool {
        self <= Self::BRIEF
    }
}

/// What a call invokes as it goes. It does not return if the call is to end.
pub type Checkpoint<'a> = &'a mut dyn FnMut();

pub fn run<T: Send + 'static>(
    py: Python<'_>,
    work: Work,
    call: impl FnOnce(Checkpoint<'_>) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    if work.is_brief() {
        caught(|| call(&mut || {}))
    } else if work <= Work::BEARABLE {
        py.detach(|| on_this_thread(call))
    } else {
        py.detach(|| on_another_thread(call))
    }
}

fn on_this_thread<T>(call: impl FnOnce(Checkpoint<'_>) -> PyResult<T>) -> PyResult<T> {
    let mut last_look = Instant::now();
    caught(|| {
        call(&mut || {
            if last_look.elapsed() >= SIGNAL_INTERVAL {
                handle_signals().unwrap_or_else(|error| abandon(error));
                last_look = Instant::now();
            }
        })
    })
}

fn on_another_thread<T: Send + 'static>(
    call: impl FnOnce(Checkpoint<'_>) -> PyResult<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, receiver) = mpsc::channel();
    let is_abandoned = Arc::new(AtomicBool::new(false));
    let seen_by_worker = Arc::clone(&is_abandoned);
    thread::Builder::new().name("ffr".into()).spawn(move || {
        let checkpoint = &mut || {
            if seen_by_worker.load(Ordering::Relaxed) {
                abandon(PyRuntimeError::new_err("nobody waits for this call"));
            }
        };
        // That fails only if the caller has left.
        sender.send(caught(|| call(checkpoint))).ok();
    })?;
    loop {
        match receiver.recv_timeout(SIGNAL_INTERVAL) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Disconnected) => return Err(fault("its thread ended early")),
            Err(RecvTimeoutError::Timeout) => {
                handle_signals().inspect_err(|_| is_abandoned.store(true, Ordering::Relaxed))?;
            }
        }
    }
}

/// A daemon thread may outlive the interpreter, and then has no signals to handle.
fn handle_signals() -> PyResult<()> {
    Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()))
}

/// Unwinds to [`caught`]. Unlike a panic, that prints nothing.
fn abandon(error: PyErr) -> ! {
    resume_unwind(Box::new(error))
}

fn caught<T>(call: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    // The call owns all that it changes, so nothing half-changed is seen again.
    catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|payload| Err(exception(payload)))
}

fn exception(payload: Box<dyn Any + Send>) -> PyErr {
    payload.downcast::<PyErr>().map_or_else(
        |panic| {
            let formatted = panic.downcast_ref::<String>().map(String::as_str);
            fault(formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or("a panic"))
        },
        |error| *error,
    )
}

fn fault(cause: &str) -> PyErr {
    PyRuntimeError::new_err(format!("a fault in ffr, which is worth reporting: {cause}"))
}
