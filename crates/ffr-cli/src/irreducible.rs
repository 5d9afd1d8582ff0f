//! `irreducible`: tests on several threads, and prints in the order of the input.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use ffr::Reading;
use serde_json::json;

use crate::output::Printer;

/// Verdicts that wait for those before them.
#[derive(Default)]
struct Queue {
    printed: usize,
    waiting: BTreeMap<usize, &'static str>,
}

pub fn test_all(readings: &[Reading], jobs: NonZeroUsize, printer: &Printer) {
    let (taken, queue) = (AtomicUsize::new(0), Mutex::new(Queue::default()));
    let work = || loop {
        let index = taken.fetch_add(1, Ordering::Relaxed);
        let Some(reading) = readings.get(index) else { return };
        let verdict = verdict(reading, |done, total| {
            printer.progress(|| {
                format!(
                    "polynomial {} of {}: {done} of {total} squarings",
                    index + 1,
                    readings.len()
                )
            });
        });
        let Ok(mut queue) = queue.lock() else { return };
        let Queue { printed, waiting } = &mut *queue;
        waiting.insert(index, verdict);
        while let Some(verdict) = waiting.remove(printed) {
            let polynomial = printer.spell(&readings[*printed].to_poly());
            printer.result(
                &format!("{verdict}\t{polynomial}"),
                &json!({ "verdict": verdict, "polynomial": polynomial }),
            );
            *printed += 1;
        }
    };
    std::thread::scope(|scope| {
        for _ in 1..jobs.get().min(readings.len()) {
            // If the system refuses a thread, the others do its share.
            let _ = std::thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
}

fn verdict(reading: &Reading, progress: impl FnMut(u64, u64)) -> &'static str {
    match reading.to_modulus().map(|modulus| ffr::is_irreducible_with_progress(&modulus, progress))
    {
        Ok(true) => "irreducible",
        Ok(false) => "reducible",
        Err(_) => "constant",
    }
}
