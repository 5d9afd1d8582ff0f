//! Numbers whose bits are coefficients, and single exponents.

use super::error::{ParseError, unexpected};
use crate::{MAX_DEGREE, Poly};

/// The digits and base of text that starts with `0x` or `0b`.
pub(super) fn prefixed(text: &str) -> Option<(&str, u32)> {
    match text.split_at_checked(2)? {
        // `0x^2 + 1` has a zero coefficient, not a prefix.
        (_, rest) if rest.contains(['+', '^']) => None,
        ("0x" | "0X", digits) => Some((digits, 16)),
        ("0b" | "0B", digits) => Some((digits, 2)),
        _ => None,
    }
}

/// The set bits of a number in base 2 or 16. Underscores may group its digits.
pub(super) fn in_base(text: &str, base: u32) -> Result<Vec<usize>, ParseError> {
    let expected = if base == 2 { "binary digits" } else { "hexadecimal digits" };
    let stray = text.find(|c: char| !c.is_digit(base) && c != '_');
    if let Some(at) = stray.or(text.trim_matches('_').is_empty().then_some(0)) {
        return Err(unexpected(expected, &text[at..]));
    }
    let digits = || text.trim_start_matches(['0', '_']).chars().filter_map(|c| c.to_digit(base));
    let width = base.ilog2() as usize;
    if digits().count() > MAX_DEGREE / width + 1 {
        return Err(ParseError::DegreeTooLarge);
    }
    let bits = |(place, digit): (usize, u32)| {
        (0..width).filter(move |bit| digit >> bit & 1 == 1).map(move |bit| place * width + bit)
    };
    Ok(digits().rev().enumerate().flat_map(bits).collect())
}

/// The set bits of a string of decimal digits.
pub(super) fn decimal(digits: &str) -> Result<Vec<usize>, ParseError> {
    /// The most decimal digits that always fit in a word.
    const GROUP: usize = 19;
    let digits = digits.trim_start_matches('0');
    if (digits.len() as f64 - 1.0) * std::f64::consts::LOG2_10 > MAX_DEGREE as f64 {
        return Err(ParseError::DegreeTooLarge);
    }
    let mut words: Vec<u64> = Vec::new();
    for group in digits.as_bytes().chunks(GROUP) {
        let scale = 10u128.pow(group.len() as u32);
        let mut carry = group.iter().fold(0, |value, digit| 10 * value + u128::from(digit - b'0'));
        for word in &mut words {
            let sum = u128::from(*word) * scale + carry;
            (*word, carry) = (sum as u64, sum >> 64);
        }
        words.extend((carry > 0).then_some(carry as u64));
    }
    Ok(Poly::from_words(words).exponents().collect())
}

/// A non-empty string of decimal digits as an exponent.
pub(super) fn exponent(digits: &str) -> Result<usize, ParseError> {
    digits.parse().ok().filter(|&exponent| exponent <= MAX_DEGREE).ok_or(ParseError::DegreeTooLarge)
}
