//! The closed vocabularies of the stored formats.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// An enum whose variants have one spelling in files, flags and messages.
macro_rules! named_enum {
    ($(#[$doc:meta])* $name:ident { $($(#[$note:meta])* $variant:ident = $text:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub enum $name {
            $($(#[$note])* #[serde(rename = $text)] $variant,)+
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(self.name())
            }
        }

        impl FromStr for $name {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                let found = Self::ALL.iter().copied().find(|value| value.name() == text);
                found.ok_or_else(|| format!("`{text}` is not one of {}", [$($text),+].join(", ")))
            }
        }
    };
}

named_enum! {
    /// How much to measure.
    ProfileName {
        Smoke = "smoke",
        Quick = "quick",
        Full = "full",
        Paper = "paper",
    }
}

named_enum! {
    /// Which question a measurement answers.
    Track {
        /// The paper's scalar methods and the system's peers.
        Portable = "portable",
        /// Every method may use the CPU, and the peers are host-built where given.
        Tuned = "tuned",
    }
}

named_enum! {
    /// One study of the evaluation.
    Stage {
        CostModel = "cost-model",
        Microbenchmark = "microbenchmark",
        Online = "online",
        Rabin = "rabin",
        /// The library against NTL on work that the paper does not measure.
        Workloads = "workloads",
    }
}

named_enum! {
    /// What one timed call does.
    Operation {
        Reduce = "reduce",
        /// Makes a plan and its workspace.
        Setup = "setup",
        /// A complete irreducibility test without early rejection, setup included.
        Rabin = "rabin",
        Square = "square",
        Multiply = "multiply",
        /// A fixed number of modular squarings, each of the last one's result.
        SquareChain = "square-chain",
        /// The irreducibility test that a user would call.
        Irreducible = "irreducible",
        /// Finds the sparsest irreducible polynomial of the support's degree.
        Search = "search",
        /// Tests a fixed set of random dense polynomials of the support's degree.
        RejectDense = "reject-dense",
        /// Tests a fixed set of random pentanomials of the support's degree.
        RejectSparse = "reject-sparse",
    }
}

named_enum! {
    /// What is timed: one of our reducers, or a peer.
    Method {
        Ffr = "ffr",
        FfrOnline = "ffr-online",
        Serial = "serial",
        LopezDahab = "lopez-dahab",
        BarrettGf2x = "barrett-gf2x",
        /// Stands in for `barrett-gf2x` on the portable track where gf2x is absent.
        BarrettPortable = "barrett-portable",
        Dense = "dense",
        FfrVector = "ffr-vector",
        Sweep = "sweep",
        Register = "register",
        BarrettClmul = "barrett-clmul",
        /// Whatever `ffr::Reducer::new` picks.
        Auto = "auto",
        /// NTL's own routine for the operation; for `rabin`, `IterIrredTest`.
        Ntl = "ntl",
        /// Rabin's test on NTL's `SqrMod`.
        NtlSqrmod = "ntl-sqrmod",
    }
}

/// One stage on one track: what is measured, stored and sealed as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Unit {
    pub stage: Stage,
    pub track: Track,
}

impl Unit {
    /// Every unit, in the order of a run.
    pub const ALL: [Self; 7] = [
        Self::new(Stage::CostModel, Track::Portable),
        Self::new(Stage::Microbenchmark, Track::Portable),
        Self::new(Stage::Microbenchmark, Track::Tuned),
        Self::new(Stage::Online, Track::Portable),
        Self::new(Stage::Rabin, Track::Portable),
        Self::new(Stage::Rabin, Track::Tuned),
        Self::new(Stage::Workloads, Track::Tuned),
    ];

    pub const fn new(stage: Stage, track: Track) -> Self {
        Self { stage, track }
    }

    /// The unit's rows, relative to the run.
    pub fn rows_file(self) -> String {
        format!("raw/{self}.csv")
    }

    /// The processes that produced the rows, relative to the run.
    pub fn sessions_file(self) -> String {
        format!("raw/{self}.sessions.csv")
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&format!("{}-{}", self.stage, self.track))
    }
}
