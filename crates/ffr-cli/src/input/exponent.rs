//! Exponents and counts: whole-number arithmetic such as `10^20`, `3*2^64`, `(1<<67)-1` or `-8`.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};
use ffr::Poly;

use super::quote::quoted;

/// The most K in 2^K, which is never written out: a minute of squarings at the least degrees.
const MOST_SQUARINGS: u64 = 1 << 32;
/// The most bits in any other number.
const MOST_BITS: usize = super::MOST_NUMBER_BITS;
/// The most bits in all the numbers on the way to it.
const MOST_BITS_IN_ALL: usize = 8 * MOST_BITS;
const MOST_NESTING: usize = 64;
const TOO_LARGE: &str = "the number is above the limit: 2^K with K up to 2^32, or else 2^24 bits";
const MIXED_SHIFT: &str =
    "languages differ on whether << comes before + - * /; add brackets, as in (1<<67)-1";

pub struct Exponent {
    pub is_negative: bool,
    pub magnitude: Magnitude,
}

pub enum Magnitude {
    /// Little-endian.
    Words(Vec<u64>),
    PowerOfTwo(u64),
}

impl Exponent {
    pub fn parse(text: &str) -> Result<Self, String> {
        let compact =
            text.split_whitespace().collect::<String>().replace("**", "^").replace('−', "-");
        let unsigned = compact.strip_prefix('-');
        let magnitude = unsigned.unwrap_or(&compact);
        if let Some(count) = ["2^", "1<<"].iter().find_map(|start| magnitude.strip_prefix(start)) {
            let mut reader = Reader::new(count);
            let count = natural(reader.signed(0)?)?;
            if reader.rest.is_empty() {
                let count = u64::try_from(count).ok().filter(|&count| count <= MOST_SQUARINGS);
                let magnitude = Magnitude::PowerOfTwo(count.ok_or(TOO_LARGE)?);
                return Ok(Self { is_negative: unsigned.is_some(), magnitude });
            }
        }
        let mut reader = Reader::new(&compact);
        let value = reader.expression(0)?;
        if !reader.rest.is_empty() {
            return Err(reader.unexpected("one of + - * / ^ <<"));
        }
        let is_negative = value < IBig::ZERO;
        let bits = Poly::from_le_bytes(&value.unsigned_abs().to_le_bytes());
        Ok(Self { is_negative, magnitude: Magnitude::Words(bits.words().into()) })
    }

    /// The same text as a count of things.
    pub fn parse_count(text: &str) -> Result<u64, String> {
        let count = match Self::parse(text)? {
            Self { is_negative: true, .. } => None,
            Self { magnitude: Magnitude::PowerOfTwo(bits), .. } => (bits < 64).then(|| 1 << bits),
            Self { magnitude: Magnitude::Words(words), .. } => {
                (words.len() <= 1).then(|| words.first().copied().unwrap_or(0))
            }
        };
        count.ok_or_else(|| "a count lies between 0 and 2^64 − 1".into())
    }
}

fn natural(value: IBig) -> Result<UBig, String> {
    UBig::try_from(value).map_err(|_| "a negative power makes the number a fraction".into())
}

struct Reader<'a> {
    rest: &'a str,
    bits_used: usize,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str) -> Self {
        Self { rest: text, bits_used: 0 }
    }

    /// A sum, or one shift.
    fn expression(&mut self, depth: usize) -> Result<IBig, String> {
        let first = self.product(depth)?;
        let value = match self.rest.strip_prefix("<<") {
            None => self.sum(first, depth)?,
            Some(rest) => {
                self.rest = rest;
                let count = self.signed(depth)?;
                let power = self.raise(&2.into(), count)?;
                self.allow(first.bit_len() + power.bit_len())?;
                first * power
            }
        };
        // A sum takes all its signs, so one that is left stands beside a shift.
        let is_mixed = self.rest.starts_with("<<") || self.rest.starts_with(['+', '-', '*', '/']);
        if is_mixed { Err(MIXED_SHIFT.into()) } else { Ok(value) }
    }

    fn sum(&mut self, mut sum: IBig, depth: usize) -> Result<IBig, String> {
        while let Some(sign) = self.take(&['+', '-']) {
            let term = self.product(depth)?;
            self.allow(sum.bit_len().max(term.bit_len()))?;
            sum += if sign == '+' { term } else { -term };
        }
        Ok(sum)
    }

    fn product(&mut self, depth: usize) -> Result<IBig, String> {
        let mut product = self.signed(depth)?;
        while let Some(sign) = self.take(&['*', '·', '×', '/']) {
            let factor = self.signed(depth)?;
            if sign == '/' {
                self.allow(product.bit_len())?;
                let division = (!factor.is_zero()).then(|| product.div_rem(factor));
                let exact = division.filter(|(_, remainder)| remainder.is_zero());
                product = exact.ok_or("a division is not exact")?.0;
            } else {
                self.allow(product.bit_len() + factor.bit_len())?;
                product *= factor;
            }
        }
        Ok(product)
    }

    /// A power, perhaps with a sign. As in mathematics, −2^2 is −4 and 2^2^3 is 256.
    fn signed(&mut self, depth: usize) -> Result<IBig, String> {
        if depth > MOST_NESTING {
            return Err(format!("the number nests deeper than the limit of {MOST_NESTING}"));
        }
        let is_negative = self.take(&['-', '+']) == Some('-');
        let mut value = match self.take(&['(', '{']) {
            Some(open) => {
                let inside = self.expression(depth + 1)?;
                let close = if open == '(' { ')' } else { '}' };
                self.take(&[close]).ok_or_else(|| self.unexpected(&format!("`{close}`")))?;
                inside
            }
            None => self.number()?,
        };
        if self.take(&['^']).is_some() {
            let count = self.signed(depth + 1)?;
            value = self.raise(&value, count)?;
        }
        Ok(if is_negative { -value } else { value })
    }

    /// Decimal, perhaps in groups or as in `1e9`; or hex, octal or binary with a prefix.
    /// It may end as in C's `1ULL`.
    fn number(&mut self) -> Result<IBig, String> {
        let is_part = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == ',';
        let (word, rest) =
            self.rest.split_at(self.rest.find(|c| !is_part(c)).unwrap_or(self.rest.len()));
        let mut groups = word.split(',');
        let is_thousands = groups.next().is_some_and(|first| (1..=3).contains(&first.len()))
            && groups.all(|group| group.len() == 3);
        let word =
            if is_thousands { word.replace(',', "") } else { word.into() }.to_ascii_lowercase();
        let word = word.trim_end_matches(['u', 'l']);
        let (digits, zeros) =
            word.split_once('e').filter(|_| !word.starts_with("0x")).unwrap_or((word, "0"));
        let (Ok((digits, _)), Ok(zeros)) =
            (IBig::from_str_with_radix_prefix(digits), zeros.parse())
        else {
            return Err(self.unexpected("a whole number"));
        };
        self.rest = rest;
        Ok(digits * self.raise(&10.into(), zeros)?)
    }

    fn raise(&mut self, base: &IBig, count: IBig) -> Result<IBig, String> {
        let count = usize::try_from(natural(count)?).ok().filter(|&count| count <= MOST_BITS);
        let count = count.ok_or(TOO_LARGE)?;
        let bits_each = (base.unsigned_abs().max(UBig::ONE) - UBig::ONE).bit_len();
        self.allow(count.saturating_mul(bits_each))?;
        Ok(base.pow(count))
    }

    /// Accounts for a result of up to this many bits, before it is computed.
    fn allow(&mut self, bits: usize) -> Result<(), String> {
        self.bits_used = self.bits_used.saturating_add(bits);
        if bits > MOST_BITS || self.bits_used > MOST_BITS_IN_ALL {
            Err(TOO_LARGE.into())
        } else {
            Ok(())
        }
    }

    fn take(&mut self, signs: &[char]) -> Option<char> {
        let sign = self.rest.chars().next().filter(|first| signs.contains(first))?;
        self.rest = &self.rest[sign.len_utf8()..];
        Some(sign)
    }

    fn unexpected(&self, expected: &str) -> String {
        let found = if self.rest.is_empty() { "the end".into() } else { quoted(self.rest) };
        format!("expected {expected}, but found {found}")
    }
}
