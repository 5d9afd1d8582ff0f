//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{ArgGroup, Args, Parser, Subcommand, ValueEnum};

const AFTER_HELP: &str = "\
Write a polynomial as x^4+x+1, as 0x13 or 0b10011, or as the exponents 4,1,0.
Exit codes: 0 fine, 1 no answer (no inverse, order or search result; undecided), 2 bad usage or input.";

/// Arithmetic, factors, periods and search for binary polynomials.
#[derive(Parser)]
#[command(name = "ffr", version, after_help = AFTER_HELP)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// How to print polynomials [default: hex for arithmetic, otherwise algebraic]
    ///
    /// As exponents, zero is []. A format that leaves terms out is refused for remainders, and a
    /// polynomial that it cannot write is printed as a sum, with a note.
    #[arg(long, global = true, value_enum, verbatim_doc_comment)]
    pub output: Option<Format>,
    /// Print each result as a JSON object on one line
    #[arg(long, global = true)]
    pub json: bool,
    /// How to read polynomials that are ambiguous or leave terms out
    ///
    /// Where it names a base, digits in even groups are one number, as in 1101 0110 11 or the
    /// decimal 1,033, and a plain list such as 8,4,3,1,0 is still exponents. What could be either,
    /// such as the decimal 128,127,126,121, is refused.
    /// A modulus gets a hint about the notations that leave terms out, once a command, if it is a
    /// number or a list without a constant term, or hex whose digits fill 8, 16, 24, 32 or 64 bits.
    /// Two digits get that hint only if they start with 0 or are reducible.
    #[arg(long, global = true, value_enum, verbatim_doc_comment)]
    pub notation: Option<NotationName>,
    /// The degree, for the normal and reversed notations
    #[arg(long, global = true, value_name = "BITS")]
    pub width: Option<NonZeroUsize>,
    /// Threads for lists of polynomials and for `search` [default: one for each CPU]
    #[arg(long, global = true, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print A mod G
    Reduce {
        #[command(flatten)]
        modulus: ModulusOption,
        /// A polynomial of any degree
        #[arg(required_unless_present = "bytes")]
        a: Option<String>,
        /// Take A from a file of any size, in constant memory; - is standard input
        ///
        /// The top bit of the first byte is the highest coefficient, as in an unreflected CRC.
        /// No zeros are appended.
        #[arg(long, value_name = "FILE", conflicts_with = "a", verbatim_doc_comment)]
        bytes: Option<PathBuf>,
    },
    /// Print A·B mod G
    Mul {
        #[command(flatten)]
        modulus: ModulusOption,
        /// A polynomial of any degree
        a: String,
        /// Another
        b: String,
    },
    /// Print A^E mod G
    Pow {
        #[command(flatten)]
        modulus: ModulusOption,
        /// A polynomial of any degree
        a: String,
        /// A whole number, such as 1000, 10^20, 3*2^64, (2^128-1)/3 or -8
        #[arg(allow_hyphen_values = true)]
        e: String,
    },
    /// Print the inverse of A mod G, or name the factor that they share
    Inverse {
        #[command(flatten)]
        modulus: ModulusOption,
        /// A polynomial of any degree
        a: String,
    },
    /// Print the greatest common divisor of two or more polynomials
    Gcd(Polynomials),
    /// Print the quotient of A by B, a tab, and the remainder
    Divide {
        /// The dividend
        a: String,
        /// The divisor
        b: String,
    },
    /// Print the plain product of the polynomials
    Product(Polynomials),
    /// Say of each polynomial whether it is irreducible, reducible or constant
    Irreducible(Polynomials),
    /// Say of each polynomial whether it is primitive, imprimitive, reducible, constant or undecided
    Primitive {
        #[command(flatten)]
        list: Polynomials,
        #[command(flatten)]
        factors: FactorsOption,
    },
    /// Print the period of x modulo each polynomial
    Order {
        #[command(flatten)]
        list: Polynomials,
        /// Print the order of this element instead
        #[arg(long, value_name = "A")]
        element: Option<String>,
        #[command(flatten)]
        factors: FactorsOption,
    },
    /// Print each irreducible factor, least first, with a tab and its multiplicity
    Factor(Polynomials),
    /// Print the shortest recurrence of a sequence of bits, or the minimal polynomial of A mod G
    ///
    /// A recurrence of degree L takes 2L bits to fix. With fewer than 2L + 7, a note says that the
    /// bits are too few to be sure. Many standards print the reciprocal of this polynomial.
    #[command(verbatim_doc_comment)]
    Minpoly(Minpoly),
    /// Find irreducible or primitive polynomials: by least weight, then least as a binary number
    Search(Search),
    /// Print a polynomial in every notation, and its reciprocal
    Convert(Polynomials),
    /// Show a modulus's period and tap geometry, FFR's stages, and which method is chosen and why
    Explain {
        /// The modulus
        g: String,
        #[command(flatten)]
        factors: FactorsOption,
    },
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, as in `ffr man | man -l -`
    Man,
}

#[derive(Args)]
pub struct Polynomials {
    /// The polynomials
    #[arg(value_name = "G", required_unless_present = "file", conflicts_with_all = ["file", "column"])]
    pub texts: Vec<String>,
    #[command(flatten)]
    pub file: FileOption,
}

impl Polynomials {
    /// If so, an answer of several lines needs a heading.
    pub fn may_be_several(&self) -> bool {
        self.texts.len() != 1
    }
}

#[derive(Args)]
pub struct FileOption {
    /// Read a file, with one entry a line; - is standard input
    ///
    /// It may be UTF-8 or UTF-16, and have a byte-order mark, CRLF, blank lines, # comments and
    /// Markdown fences.
    #[arg(id = "file", long, value_name = "F", verbatim_doc_comment)]
    pub path: Option<PathBuf>,
    /// Read this column of a CSV or TSV file: its heading, or its number from 1
    ///
    /// Tabs, semicolons or commas separate the cells. Titles above a heading are skipped. With a
    /// number, leading rows of words are skipped, with a note.
    #[arg(long, value_name = "C", requires = "file", verbatim_doc_comment)]
    pub column: Option<String>,
}

#[derive(Args)]
pub struct FactorsOption {
    /// More primes of 2^m - 1: on each line m, then the primes, with p^e for a repeated one
    ///
    /// A line such as `6 3^2 7` has all the primes of its m. A header and # comments are skipped.
    /// The file is refused unless every line multiplies back and every factor passes a primality test.
    #[arg(id = "factors", long, value_name = "FILE", verbatim_doc_comment)]
    pub path: Option<PathBuf>,
}

#[derive(Args)]
#[command(group(ArgGroup::new("subject").required(true).args(["sequence", "file", "modulus"])))]
pub struct Minpoly {
    /// The bits, the first on the left; or hex, after 0x
    ///
    /// Spaces, commas or line ends may separate them. After 0x, or with --notation hex, a digit is
    /// four bits, the highest first.
    #[arg(long, value_name = "BITS", conflicts_with = "column", verbatim_doc_comment)]
    pub sequence: Option<String>,
    #[command(flatten)]
    pub file: FileOption,
    /// The modulus
    #[arg(long, value_name = "G", requires = "a", conflicts_with = "column")]
    pub modulus: Option<String>,
    /// An element modulo G
    #[arg(requires = "modulus", conflicts_with_all = ["sequence", "file"])]
    pub a: Option<String>,
}

#[derive(Args)]
pub struct ModulusOption {
    /// The modulus
    #[arg(long = "modulus", value_name = "G")]
    pub text: String,
}

#[derive(Args)]
#[command(group = ArgGroup::new("supplied").arg("factors").requires("primitive"))]
pub struct Search {
    /// The degree
    #[arg(long, value_name = "M")]
    pub degree: usize,
    /// The number of terms [default: the least that has a result]
    #[arg(long, value_name = "H")]
    pub weight: Option<usize>,
    /// The distance from the degree to the next exponent
    #[arg(long, value_name = "D")]
    pub gap: Option<usize>,
    /// Sample at random from this seed, and give each result's attempt number
    #[arg(long, value_name = "S")]
    pub seed: Option<u64>,
    /// Draw uniformly from the polynomials of every weight; needs --seed
    #[arg(long, requires = "seed", conflicts_with_all = ["weight", "gap"])]
    pub dense: bool,
    /// Keep to primitive polynomials
    #[arg(long)]
    pub primitive: bool,
    #[command(flatten)]
    pub factors: FactorsOption,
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
