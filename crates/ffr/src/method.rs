//! The names of the reduction methods.

use std::fmt;

/// A way to reduce modulo a binary polynomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Scalar Frobenius-factorized reduction with a stored schedule.
    Ffr,
    /// Scalar FFR that derives its shifts on every call.
    FfrOnline,
    /// Top-down folding, repeated until no high part is left.
    Serial,
    /// López and Dahab's word-by-word scatter.
    LopezDahab,
    /// Barrett reduction over the portable multiplier.
    BarrettPortable,
    /// A stored matrix of x^(m+i) mod g.
    Dense,
    /// FFR's stages on vector registers.
    FfrVector,
    /// A blockwise top-down sweep that inverts only the near taps.
    Sweep,
    /// Barrett reduction over carry-less multiplication.
    BarrettClmul,
    /// Fixed-size kernels that keep a small modulus's operands in registers.
    Register,
}

impl Method {
    /// The name used in records and on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Ffr => "ffr",
            Self::FfrOnline => "ffr-online",
            Self::Serial => "serial",
            Self::LopezDahab => "lopez-dahab",
            Self::BarrettPortable => "barrett-portable",
            Self::Dense => "dense",
            Self::FfrVector => "ffr-vector",
            Self::Sweep => "sweep",
            Self::BarrettClmul => "barrett-clmul",
            Self::Register => "register",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
