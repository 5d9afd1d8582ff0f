//! The values of `--output`, `--notation` and `--layout`.

use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// 0x13
    Hex,
    /// x^4 + x + 1
    Algebraic,
    /// 4,1,0
    Exponents,
    /// 0b10011
    Binary,
    /// 0o23
    Octal,
    /// 19
    Decimal,
    /// 31: hex with the least digit first
    HexAscending,
    /// [1 1 0 0 1]: the coefficients from the constant term up
    Ascending,
    /// [1 0 0 1 1]: the coefficients from the leading term down
    Descending,
    /// 0x9: hex without the +1
    Koopman,
    /// 0x3: hex without the leading term
    Normal,
    /// 0xc: bit-reversed hex without the leading term
    Reversed,
    /// 4,1: the exponents without the 0
    Taps,
}

impl Format {
    pub fn implies_terms(self) -> bool {
        matches!(self, Self::Koopman | Self::Normal | Self::Reversed | Self::Taps)
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum NotationName {
    /// Bare digits are binary: 10011
    Binary,
    /// Bare digits are octal: 23
    Octal,
    /// Bare digits are decimal: 19
    Decimal,
    /// Bare digits are hex: 13
    Hex,
    /// Hex has its least digit first, even after 0x: 31
    HexAscending,
    /// A list or a single number holds exponents: [1,0] is x + 1
    Exponents,
    /// A list holds coefficients from the constant term up, as NTL prints them
    Ascending,
    /// A list holds coefficients from the leading term down
    Descending,
    /// A repeated exponent cancels in pairs
    Sum,
    /// A repeated exponent counts once
    Set,
    /// Moduli are hex with the +1 implied: 0x9 is x^4 + x + 1
    Koopman,
    /// Moduli are hex without the leading term; needs --width
    Normal,
    /// Moduli are bit-reversed hex without the leading term; needs --width
    Reversed,
    /// Moduli are lists of taps with the +1 implied: 4,1
    Taps,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Layout {
    /// The lowest bit of the number is x^0, as without this option
    #[value(alias = "big-endian")]
    Plain,
    /// The highest of m bits is x^0, as in GHASH and the registers of reflected CRCs
    Reflected,
    /// The lowest bit of the first byte is x^0, as in XTS and POLYVAL
    LittleEndian,
}
