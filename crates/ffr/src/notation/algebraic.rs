//! Sums of powers of one variable.

use super::error::{ParseError, unexpected};
use super::number;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// In characteristic two, subtracting is adding.
const SIGNS: [&str; 4] = ["+", "-", "−", "⊕"];
const TIMES: [&str; 3] = ["*", "·", "×"];

/// The exponent of each term whose coefficient is one, as written.
pub(super) fn exponents(text: &str) -> Result<Vec<usize>, ParseError> {
    let mut reader = Reader { rest: without_name(text), variable: None };
    let mut exponents = Vec::from_iter(reader.term()?);
    while !reader.rest.trim().is_empty() {
        if !reader.take_any(&SIGNS) {
            return Err(unexpected("`+`", reader.rest));
        }
        exponents.extend(reader.term()?);
    }
    Ok(exponents)
}

/// Drops a leading `g =` or `g(x) =`.
fn without_name(text: &str) -> &str {
    match text.split_once('=') {
        Some((name, sum))
            if name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || "()_: ".contains(c)) =>
        {
            sum
        }
        _ => text,
    }
}

struct Reader<'a> {
    rest: &'a str,
    /// In lower case, once it has been met.
    variable: Option<char>,
}

impl<'a> Reader<'a> {
    /// The exponent of the next term, unless its coefficient is zero.
    fn term(&mut self) -> Result<Option<usize>, ParseError> {
        let coefficient = self.coefficient()?;
        let needs_variable = coefficient.is_none() || self.take_any(&TIMES);
        let exponent = match self.take_variable()? {
            true => self.power()?,
            false if needs_variable => {
                return Err(unexpected("a term such as x^4 or 1", self.rest));
            }
            false => 0,
        };
        Ok(coefficient.unwrap_or(true).then_some(exponent))
    }

    /// `0`, `1`, or PARI's `Mod(1, 2)`.
    fn coefficient(&mut self) -> Result<Option<bool>, ParseError> {
        let is_pari = self.take_any(&["Mod", "mod", "MOD"]);
        if is_pari {
            self.require("(")?;
        }
        let coefficient = match self.take_while(|c| c.is_ascii_digit()) {
            "" if !is_pari => return Ok(None),
            "0" => false,
            "1" => true,
            "" => return Err(unexpected("a coefficient", self.rest)),
            other => return Err(unexpected("a coefficient of 0 or 1", other)),
        };
        if is_pari {
            [",", "2", ")"].iter().try_for_each(|token| self.require(token))?;
        }
        Ok(Some(coefficient))
    }

    fn take_variable(&mut self) -> Result<bool, ParseError> {
        self.rest = self.rest.trim_start();
        let Some(letter) = self.rest.chars().next().filter(|c| c.is_alphabetic()) else {
            return Ok(false);
        };
        let lower = letter.to_lowercase().next().unwrap_or(letter);
        let variable = *self.variable.get_or_insert(lower);
        if variable != lower {
            return Err(unexpected(&format!("the variable `{variable}`"), self.rest));
        }
        self.rest = &self.rest[letter.len_utf8()..];
        Ok(true)
    }

    /// What follows the variable: `^4`, `**4`, `^{4}`, `^(4)`, `⁴` or nothing.
    fn power(&mut self) -> Result<usize, ParseError> {
        let raised = self.take_while(|c| SUPERSCRIPTS.contains(&c));
        if !raised.is_empty() {
            let digit = |c| {
                SUPERSCRIPTS
                    .iter()
                    .position(|&raised| raised == c)
                    .map(|digit| char::from(b'0' + digit as u8))
            };
            return number::exponent(&raised.chars().filter_map(digit).collect::<String>());
        }
        if !self.take_any(&["^", "**"]) {
            return match self.rest.starts_with(|c: char| c.is_ascii_digit()) {
                true => Err(unexpected("`^` before the exponent", self.rest)),
                false => Ok(1),
            };
        }
        let close = [("{", "}"), ("(", ")")]
            .into_iter()
            .find(|(open, _)| self.take_any(&[open]))
            .map(|(_, close)| close);
        let digits = self.take_while(|c| c.is_ascii_digit());
        if digits.is_empty() {
            return Err(unexpected("an exponent", self.rest));
        }
        close.map_or(Ok(()), |close| self.require(close))?;
        number::exponent(digits)
    }

    fn require(&mut self, token: &str) -> Result<(), ParseError> {
        if self.take_any(&[token]) {
            Ok(())
        } else {
            Err(unexpected(&format!("`{token}`"), self.rest))
        }
    }

    fn take_any(&mut self, tokens: &[&str]) -> bool {
        self.rest = self.rest.trim_start();
        let after = tokens.iter().find_map(|token| self.rest.strip_prefix(token));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        let taken;
        (taken, self.rest) = text.split_at(text.find(|c| !accept(c)).unwrap_or(text.len()));
        taken
    }
}
