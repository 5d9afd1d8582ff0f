//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

const AFTER_HELP: &str = "\
Write a polynomial as x^4+x+1, as 0x13 or 0b10011, or as the exponents 4,1,0.
Exit codes: 0 fine, 1 no such polynomial (search, inverse), 2 bad usage or input.";

/// Arithmetic, irreducibility tests and search for binary polynomials.
#[derive(Parser)]
#[command(name = "ffr", version, after_help = AFTER_HELP)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// How to print polynomials [default: hex for arithmetic, otherwise algebraic]
    #[arg(long, global = true, value_enum)]
    pub output: Option<Format>,
    /// Print each result as a JSON object on one line
    #[arg(long, global = true)]
    pub json: bool,
    /// How to read polynomials that are ambiguous or leave terms out
    #[arg(long, global = true, value_enum)]
    pub notation: Option<NotationName>,
    /// The degree, for the normal and reversed notations
    #[arg(long, global = true, value_name = "BITS")]
    pub width: Option<NonZeroUsize>,
    /// Threads for `irreducible` and `search` [default: one for each CPU]
    #[arg(long, global = true, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print A mod G
    Reduce {
        #[command(flatten)]
        modulus: ModulusOption,
        a: String,
    },
    /// Print A·B mod G
    Mul {
        #[command(flatten)]
        modulus: ModulusOption,
        a: String,
        b: String,
    },
    /// Print A^E mod G
    Pow {
        #[command(flatten)]
        modulus: ModulusOption,
        a: String,
        /// A decimal of any size, or 2^K
        #[arg(allow_hyphen_values = true)]
        e: String,
    },
    /// Print the inverse of A mod G, or name the factor that they share
    Inverse {
        #[command(flatten)]
        modulus: ModulusOption,
        a: String,
    },
    /// Say of each polynomial whether it is irreducible, reducible or constant
    Irreducible {
        #[arg(value_name = "G", required_unless_present = "file", conflicts_with = "file")]
        polynomials: Vec<String>,
        /// Read one polynomial a line; - is standard input
        #[arg(long, value_name = "F")]
        file: Option<PathBuf>,
    },
    /// Find irreducible polynomials: by least weight, then least as a binary number
    Search(Search),
    /// Show the tap geometry, FFR's stages, and which method is chosen and why
    Explain { g: String },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct ModulusOption {
    /// The modulus
    #[arg(long = "modulus", value_name = "G")]
    pub text: String,
}

#[derive(Args)]
pub struct Search {
    /// The degree
    #[arg(long, value_name = "M")]
    pub degree: usize,
    /// The number of terms [default: the least that has an irreducible polynomial]
    #[arg(long, value_name = "H")]
    pub weight: Option<usize>,
    /// The distance from the degree to the next exponent
    #[arg(long, value_name = "D")]
    pub gap: Option<usize>,
    /// Sample at random from this seed, and give each result's attempt number
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// How many to print
    #[arg(long, value_name = "N", default_value = "1")]
    pub count: NonZeroUsize,
    /// Print all
    #[arg(long, conflicts_with = "count")]
    pub all: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// 0x13
    Hex,
    /// x^4 + x + 1
    Algebraic,
    /// 4,1,0
    Exponents,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum NotationName {
    /// Bare digits are binary: 10011
    Binary,
    /// Bare digits are decimal: 19
    Decimal,
    /// Bare digits are hex: 13
    Hex,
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
