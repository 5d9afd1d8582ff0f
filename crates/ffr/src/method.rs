//! The table of reduction methods.

use std::fmt;

/// Hands the table to the macro `$consumer`. A row is a variant of [`Method`], its name and, if a
/// `Reducer` can use it, its kernel's type in `tuned::kernel`.
///
/// The enum, the dispatch, the automatic choice and the tests all follow from the rows. A kernel
/// implements `tuned::kernel::Reduction` and `tuned::choice::Candidate`, or nothing compiles. A new
/// row goes last, since the variants' numbers are released.
macro_rules! methods {
    ($consumer:ident) => {
        $consumer! {
            /// Scalar Frobenius-factorized reduction with a stored schedule.
            Ffr = "ffr";
            /// Scalar FFR that derives its shifts on every call.
            FfrOnline = "ffr-online";
            /// Top-down folding, repeated until no high part is left.
            Serial = "serial";
            /// López and Dahab's word-by-word scatter.
            LopezDahab = "lopez-dahab";
            /// Barrett reduction over the portable multiplier.
            BarrettPortable = "barrett-portable" => Barrett<false>;
            /// A stored matrix of x^(m+i) mod g.
            Dense = "dense";
            /// FFR's stages on vector registers.
            FfrVector = "ffr-vector" => Tiled;
            /// A blockwise top-down sweep that inverts only the near taps.
            Sweep = "sweep" => Sweep;
            /// Barrett reduction over carry-less multiplication.
            BarrettClmul = "barrett-clmul" => Barrett<true>;
            /// Fixed-size kernels that keep a small modulus's operands in registers.
            Register = "register" => Register;
        }
    };
}
#[cfg(feature = "arithmetic")]
pub(crate) use methods;

macro_rules! define_method {
    ($($(#[$doc:meta])* $method:ident = $name:literal $(=> $kernel:ty)?;)+) => {
        /// A way to reduce modulo a binary polynomial.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Method {
            $($(#[$doc])* $method,)+
        }

        impl Method {
            /// Every method. Later releases may add more.
            pub const ALL: &[Self] = &[$(Self::$method),+];

            /// The name used in records and on the command line.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$method => $name,)+
                }
            }
        }
    };
}

methods!(define_method);

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
