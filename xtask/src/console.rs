//! Printing. A run must not die because its reader left, and lost results must not pass for success.

use std::io;
use std::sync::OnceLock;

static FAILED_WRITE: OnceLock<io::Error> = OnceLock::new();

/// Remembers a failure to write results, unless their reader only closed its pipe.
pub fn note_outcome(written: io::Result<()>) {
    if let Some(error) = written.err().filter(|error| error.kind() != io::ErrorKind::BrokenPipe) {
        let _ = FAILED_WRITE.set(error);
    }
}

pub fn require_all_written() -> anyhow::Result<()> {
    note_outcome(io::Write::flush(&mut io::stdout()));
    match FAILED_WRITE.get() {
        Some(error) => anyhow::bail!("cannot write to standard output: {error}"),
        None => Ok(()),
    }
}

/// A line of results, on standard output.
macro_rules! say {
    ($($format:tt)*) => {{
        use std::io::Write as _;
        $crate::console::note_outcome(writeln!(std::io::stdout(), $($format)*));
    }};
}

/// A line about progress or a fault, on standard error.
macro_rules! note {
    ($($format:tt)*) => {{
        use std::io::Write as _;
        let _ = writeln!(std::io::stderr(), $($format)*);
    }};
}

/// A duration to the precision that an estimate deserves.
pub fn roughly(seconds: f64) -> String {
    match seconds {
        ..100.0 => format!("{:.0} s", seconds.max(1.0)),
        ..6000.0 => format!("{:.0} min", seconds / 60.0),
        ..172_800.0 => format!("{:.1} h", seconds / 3600.0),
        _ => format!("{:.1} days", seconds / 86_400.0),
    }
}

/// `text` as one word of a POSIX shell.
pub fn shell_word(text: &str) -> String {
    if !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || "/._-+=:,".contains(c))
    {
        text.to_owned()
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}
