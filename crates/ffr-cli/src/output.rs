//! Prints results, and progress on a terminal.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use ffr::Poly;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use serde_json::Value;

use crate::cli::Format;
use crate::failure::Failure;

/// Work that ends sooner shows no progress at all.
const PATIENCE: Duration = Duration::from_millis(500);

pub struct Printer {
    format: Format,
    json: bool,
    started: Instant,
    progress: ProgressBar,
}

impl Printer {
    pub fn new(format: Format, json: bool) -> Self {
        let style = ProgressStyle::with_template("{elapsed} {wide_msg}")
            .expect("the template is well formed");
        let progress =
            ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr()).with_style(style);
        Self { format, json, started: Instant::now(), progress }
    }

    pub fn spell(&self, poly: &Poly) -> String {
        match self.format {
            Format::Hex => format!("{poly:#x}"),
            Format::Algebraic => poly.to_string(),
            // An empty line would be skipped when it is read back.
            Format::Exponents if poly.degree().is_none() => "[]".into(),
            Format::Exponents => poly
                .exponents()
                .rev()
                .map(|exponent| exponent.to_string())
                .collect::<Vec<_>>()
                .join(","),
        }
    }

    /// Prints one result, as `text` or as `json`.
    pub fn result(&self, text: &str, json: &Value) {
        let line = if self.json { format!("{json}\n") } else { format!("{text}\n") };
        self.progress.suspend(|| write(line.as_bytes()));
    }

    pub fn progress(&self, message: impl FnOnce() -> String) {
        if !self.progress.is_hidden() && self.started.elapsed() > PATIENCE {
            self.progress.set_message(message());
        }
    }
}

impl Drop for Printer {
    fn drop(&mut self) {
        self.progress.finish_and_clear();
    }
}

/// Writes to standard output. A reader that has left has all that it wanted, so that ends the
/// command quietly.
pub fn write(bytes: &[u8]) {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Ok(()) => {}
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        Err(error) => Failure::Input(format!("cannot write the output: {error}")).exit(),
    }
}
