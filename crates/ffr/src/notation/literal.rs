//! Numbers as C, Rust and Verilog write them.

use std::borrow::Cow;

use super::error::ParseError;
use super::{groups, number};

const C_SUFFIXES: [&str; 7] = ["ull", "llu", "ul", "lu", "ll", "u", "l"];
const RUST_SIZES: [&str; 6] = ["8", "16", "32", "64", "128", "size"];

/// Digits whose base is known. They have not been checked.
pub(super) struct Literal<'a> {
    pub digits: Cow<'a, str>,
    pub base: u32,
    /// Verilog's size, in bits.
    size: Option<usize>,
}

impl<'a> Literal<'a> {
    pub(super) fn new(digits: impl Into<Cow<'a, str>>, base: u32) -> Self {
        Self { digits: digits.into(), base, size: None }
    }

    /// The number that `text` is, if it names its own base.
    pub(super) fn marked(text: &'a str) -> Option<Self> {
        let text = without_macro(text);
        let mut literal = Self::prefixed(text).or_else(|| Self::verilog(text))?;
        if let Some(joined) = groups::joined(&literal.digits, literal.base) {
            literal.digits = joined.into();
        }
        Some(literal)
    }

    /// `text` as bare hex, if it can be that although it starts as a binary number does.
    pub(super) fn hex_with_binary_prefix(text: &'a str) -> Option<Self> {
        let digits = without_suffix(text);
        let is_hex = digits.chars().all(|c| c.is_ascii_hexdigit() || c == '_');
        (is_hex && digits.get(..2)?.eq_ignore_ascii_case("0b")).then(|| Self::new(digits, 16))
    }

    fn prefixed(text: &'a str) -> Option<Self> {
        let base = match text.split_at_checked(2)? {
            // `0x^2 + 1` has a zero coefficient, not a prefix.
            (_, rest) if rest.contains(['+', '^']) => return None,
            ("0x" | "0X", _) => 16,
            ("0o" | "0O", _) => 8,
            ("0b" | "0B", _) => 2,
            _ => return None,
        };
        Some(Self::new(without_suffix(&text[2..]), base))
    }

    /// `32'h8000_0057`, or `'b10011`.
    fn verilog(text: &'a str) -> Option<Self> {
        let (size, rest) = text.split_once(['\'', '’'])?;
        let size = match size.trim_end() {
            "" => None,
            digits if digits.starts_with('+') => return None,
            digits => Some(digits.parse().ok()?),
        };
        let (letter, digits) = rest.strip_prefix(['s', 'S']).unwrap_or(rest).split_at_checked(1)?;
        let base = match letter {
            "h" | "H" => 16,
            "d" | "D" => 10,
            "o" | "O" => 8,
            "b" | "B" => 2,
            _ => return None,
        };
        Some(Self { size, ..Self::new(digits.trim_start(), base) })
    }

    /// The set bits, in increasing order.
    pub(super) fn bits(&self) -> Result<Vec<usize>, ParseError> {
        let bits = number::in_base(&self.digits, self.base)?;
        match (self.size, bits.last()) {
            (Some(size), Some(&top)) if top >= size => Err(ParseError::Malformed(format!(
                "the number does not fit in its size of {size} bits"
            ))),
            _ => Ok(bits),
        }
    }

    /// How many bits a hex number was written with, its leading zeros included.
    pub(super) fn hex_width(&self) -> Option<usize> {
        let written = || 4 * self.digits.bytes().filter(u8::is_ascii_hexdigit).count();
        (self.base == 16).then(|| self.size.unwrap_or_else(written))
    }
}

/// Drops an integer type, as in `0x11dUL` and `0x11d_u32`. No suffix starts with a hex digit.
pub(super) fn without_suffix(text: &str) -> &str {
    let Some(at) = text.find(['u', 'U', 'l', 'L', 'i']) else { return text };
    let (digits, suffix) = text.split_at(at);
    let is_c = C_SUFFIXES.iter().any(|known| known.eq_ignore_ascii_case(suffix));
    let is_rust = suffix.strip_prefix(['u', 'i']).is_some_and(|size| RUST_SIZES.contains(&size));
    if is_c || is_rust { digits } else { text }
}

/// The argument of `UINT64_C(…)` and its kin.
fn without_macro(text: &str) -> &str {
    let argument = || text.strip_prefix("UINT")?.split_once("_C(")?.1.strip_suffix(')');
    argument().map_or(text, str::trim)
}
