//! What is said of a claim that is not reproduced. None of it changes a verdict.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Miss {
    pub direction: Direction,
    /// How far the values that miss lie from the paper's, and which they are.
    pub size: String,
    pub expectation: Expectation,
    /// What the panel's runs say of the claim.
    pub elsewhere: String,
}

impl Miss {
    /// Its direction and size, as a sentence.
    pub fn sentence(&self) -> String {
        format!("{}: {}.", self.direction.words(), self.size)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Direction {
    FavoursFfr,
    AgainstFfr,
    /// Some values go one way, and some the other.
    Both,
    /// The claim does not set FFR against a rival.
    Neither,
}

impl Direction {
    /// What stands beside the verdict in a list.
    pub const fn in_brief(self) -> Option<&'static str> {
        match self {
            Self::FavoursFfr => Some("in FFR's favour"),
            Self::AgainstFfr => Some("against FFR"),
            Self::Both => Some("both ways"),
            Self::Neither => None,
        }
    }

    pub const fn words(self) -> &'static str {
        match self {
            Self::FavoursFfr => "FFR does better than the paper says",
            Self::AgainstFfr => "FFR does worse than the paper says",
            Self::Both => "FFR does better than the paper says in some values, and worse in others",
            Self::Neither => "It misses the criterion",
        }
    }
}

/// How a verdict compares with those of the panel's runs that have the same kind of gf2x.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Expectation {
    /// One of them has this verdict too, or leaves the claim open.
    Expected,
    Surprise,
    /// None of them measured the claim.
    Unknown,
}
