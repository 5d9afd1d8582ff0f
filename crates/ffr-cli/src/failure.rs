//! How the command ends when it has no result to print.

use std::io::{self, Write};

pub enum Failure {
    /// The question was sound, and the answer is that there is none.
    NoSuchPolynomial(String),
    Input(String),
}

impl Failure {
    pub fn input(cause: impl ToString) -> Self {
        Self::Input(cause.to_string())
    }

    /// Ends the process at once, whatever its other threads are computing.
    pub fn exit(self) -> ! {
        let (code, message) = match self {
            Self::NoSuchPolynomial(message) => (1, message),
            Self::Input(message) => (2, message),
        };
        warn(&format!("error: {message}"));
        std::process::exit(code)
    }
}

/// A line on standard error. If that is closed, there is nobody to tell.
pub fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
