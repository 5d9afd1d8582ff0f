//! A share of a run's supports.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// Share `index` of `count`, counted from 1 and written `I/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// An unsharded run.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// Slurm's default limit on the size of a job array.
    pub const MAX_COUNT: u32 = 1000;

    /// Every shard of a run split in `count`.
    pub fn all(count: u32) -> impl Iterator<Item = Self> {
        (1..=count).map(move |index| Self { index, count })
    }

    pub fn index(self) -> u32 {
        self.index
    }

    pub fn count(self) -> u32 {
        self.count
    }

    /// Whether the support at `position` in the plan belongs here. Dealing supports in turn gives
    /// every shard some of each degree.
    pub(crate) fn holds(self, position: usize) -> bool {
        position % self.count as usize == self.index as usize - 1
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.split_once('/')
            .and_then(|(index, count)| {
                Some(Self { index: index.parse().ok()?, count: count.parse().ok()? })
            })
            .filter(|shard| {
                (1..=shard.count).contains(&shard.index) && shard.count <= Self::MAX_COUNT
            })
            .ok_or_else(|| format!("`{text}` is not I/N with 1 ≤ I ≤ N ≤ {}", Self::MAX_COUNT))
    }
}

impl TryFrom<String> for Shard {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}
