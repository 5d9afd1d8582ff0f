//! The memory that an operation on messages or slices works through.

use std::fmt;

use serde::{Deserialize, Deserializer, de};

const KIBIBYTE: usize = 1 << 10;
pub const MEBIBYTE: usize = 1 << 20;
/// The right answers are found one bit at a time, which bounds the length.
const MAX_BYTES: usize = 1 << 26;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Buffer {
    pub length: Length,
    pub alignment: Alignment,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Length {
    Bytes(usize),
    /// Eight short lengths in turn, each at a misaligned address of its own.
    Mixed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Alignment {
    /// At the start of a cache line.
    Aligned,
    /// One item past it.
    Unaligned,
    /// Where glibc's `malloc` puts a large block. Only the operation `checksum` has it.
    #[serde(skip)]
    Allocated,
}

impl Buffer {
    pub const MIXED: Self = Self { length: Length::Mixed, alignment: Alignment::Aligned };

    /// Mixed lengths come with their own addresses, whatever `alignment` is.
    pub fn new(length: Length, alignment: Alignment) -> Self {
        if length == Length::Mixed { Self::MIXED } else { Self { length, alignment } }
    }

    /// Reads what [`fmt::Display`] writes.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (length, alignment) = match text.strip_suffix("-unaligned") {
            Some(length) => (length, Alignment::Unaligned),
            None => (text, Alignment::Aligned),
        };
        Some(Self::new(Length::parse(length)?, alignment))
    }

    /// Puts its length in place of `{}`, and a plural's ending in place of `{s}`.
    pub(super) fn fill(self, template: &str) -> String {
        let plural = if self.length == Length::Mixed { "s" } else { "" };
        let ending = if self.alignment == Alignment::Unaligned { ", unaligned" } else { "" };
        template.replace("{s}", plural).replace("{}", &self.length.label()) + ending
    }
}

fn with_commas(number: usize) -> String {
    match number / 1000 {
        0 => number.to_string(),
        thousands => format!("{},{:03}", with_commas(thousands), number % 1000),
    }
}

/// The end of an operation's name.
impl fmt::Display for Buffer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.length {
            Length::Mixed => formatter.write_str("mixed")?,
            Length::Bytes(MEBIBYTE) => formatter.write_str("long")?,
            Length::Bytes(bytes) => write!(formatter, "{bytes}")?,
        }
        formatter.write_str(if self.alignment == Alignment::Unaligned { "-unaligned" } else { "" })
    }
}

impl Length {
    /// What the reports call it.
    pub fn label(self) -> String {
        match self {
            Self::Mixed => "mixed packets".into(),
            Self::Bytes(bytes) if bytes % MEBIBYTE == 0 => format!("{} MiB", bytes / MEBIBYTE),
            Self::Bytes(bytes) if bytes % KIBIBYTE == 0 => format!("{} KiB", bytes / KIBIBYTE),
            Self::Bytes(1) => "1 byte".into(),
            Self::Bytes(bytes) => format!("{} bytes", with_commas(bytes)),
        }
    }

    fn parse(text: &str) -> Option<Self> {
        match text {
            "mixed" => Some(Self::Mixed),
            "long" => Some(Self::Bytes(MEBIBYTE)),
            _ => text.parse().ok().filter(|it| (1..=MAX_BYTES).contains(it)).map(Self::Bytes),
        }
    }
}

impl<'de> Deserialize<'de> for Length {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Text;

        impl de::Visitor<'_> for Text {
            type Value = Length;

            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(formatter, "a number of bytes from 1 to {MAX_BYTES}, or `mixed`")
            }

            fn visit_str<E: de::Error>(self, text: &str) -> Result<Length, E> {
                Length::parse(text)
                    .ok_or_else(|| E::invalid_value(de::Unexpected::Str(text), &self))
            }
        }
        deserializer.deserialize_str(Text)
    }
}
