//! `pow`: exponents of any size, in pieces small enough to show progress.

use ffr::{Notation, Poly, Reduce, Reducer};

use crate::failure::Failure;
use crate::input::quoted;
use crate::output::Printer;

/// About how many words are squared between two reports of progress.
const WORDS_PER_REPORT: u64 = 1 << 22;

pub enum Exponent {
    /// Little-endian words.
    Whole(Vec<u64>),
    PowerOfTwo(u64),
}

impl Exponent {
    pub fn parse(text: &str) -> Result<Self, Failure> {
        let compact: String = text.split_whitespace().collect();
        let is_decimal =
            |digits: &str| !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        let exponent = match ["2^", "2**"].iter().find_map(|base| compact.strip_prefix(base)) {
            Some(count) => count.parse().ok().filter(|_| is_decimal(count)).map(Self::PowerOfTwo),
            // A number's binary digits are the coefficients of the polynomial that it stands for.
            None => Notation::Decimal
                .read(&compact)
                .ok()
                .filter(|_| is_decimal(&compact))
                .map(|bits| Self::Whole(bits.to_poly().words().into())),
        };
        exponent.ok_or_else(|| {
            Failure::Input(format!(
                "{}: an exponent is a decimal without a sign, or 2^K with K below 2^64",
                quoted(text)
            ))
        })
    }

    pub fn apply(&self, reducer: &Reducer, base: &Poly, printer: &Printer) -> Poly {
        let piece = (WORDS_PER_REPORT / reducer.modulus().words() as u64).max(1);
        match self {
            Self::PowerOfTwo(count) => {
                (0..*count).step_by(piece as usize).fold(reducer.reduce(base), |power, done| {
                    printer.progress(|| format!("{done} of {count} squarings"));
                    reducer.frobenius(&power, piece.min(count - done))
                })
            }
            // Each piece costs its squarings twice, so pieces are long, and a short exponent is one.
            Self::Whole(words) => {
                let pieces = words.chunks(piece.div_ceil(64) as usize).rev();
                let count = pieces.len();
                pieces.enumerate().fold(Poly::from(1), |power, (done, digits)| {
                    printer.progress(|| format!("{}% of the exponent", 100 * done / count));
                    let shifted = if done == 0 {
                        power
                    } else {
                        reducer.frobenius(&power, 64 * digits.len() as u64)
                    };
                    reducer.mul(&shifted, &reducer.pow(base, digits))
                })
            }
        }
    }
}
