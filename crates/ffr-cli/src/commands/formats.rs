//! Which `--output` and `--layout` suit each command.

use crate::cli::{Cli, Command, Format, Layout, NotationName};
use crate::failure::Failure;

/// Whether the command prints residues modulo G, to which `--layout` applies.
fn gives_residue(command: &Command) -> bool {
    use Command::{Inverse, Mul, Pow, Reduce, Solve, Sqrt};
    matches!(command, Reduce { .. } | Mul { .. } | Pow { .. } | Inverse { .. } | Sqrt(_) | Solve(_))
}

pub(super) fn output_format(cli: &Cli) -> Result<Format, Failure> {
    use Command::{Crc, Divide, Gcd, Product, Sequence};
    let gives_remainder =
        gives_residue(&cli.command) || matches!(cli.command, Divide { .. } | Crc(_));
    Ok(match (cli.output, &cli.command) {
        (Some(format), _) if gives_remainder && format.implies_terms() => {
            return Err(Failure::input(
                "this --output leaves terms out, so it can write a modulus but not a remainder",
            ));
        }
        (Some(format), _) => format,
        (None, Sequence(_)) if matches!(cli.layout, None | Some(Layout::Plain)) => Format::Binary,
        (None, Gcd(_) | Product(_) | Sequence(_)) => Format::Hex,
        (None, _) if gives_remainder => Format::Hex,
        (None, _) => Format::Algebraic,
    })
}

/// A layout that was ignored would give a wrong answer and no sign of it.
pub(super) fn check_layout(cli: &Cli) -> Result<(), Failure> {
    use Command::{Crc, Log, Minpoly, Order, Reduce, Sequence, Trace};
    use Format::{Binary, Decimal, HexAscending, Octal};
    let is_other_number = matches!(cli.output, Some(Binary | Octal | Decimal | HexAscending));
    Err(Failure::input(match &cli.command {
        _ if matches!(cli.layout, None | Some(Layout::Plain)) => return Ok(()),
        _ if matches!(cli.notation, Some(NotationName::HexAscending)) => {
            "--layout and --notation hex-ascending both say where x^0 stands; give one of them"
        }
        Reduce { bytes: Some(_), .. } => {
            "--bytes takes no --layout; `ffr crc --refin` takes the lowest bit of each byte first"
        }
        Crc(_) => "a CRC takes no --layout; its --model, or --refin and --refout, order its bits",
        command if gives_residue(command) && is_other_number => {
            "with --layout, a number is printed in hex; leave out this --output"
        }
        command if gives_residue(command) => return Ok(()),
        Trace(_) | Log { .. } | Minpoly(_) | Sequence(_) | Order { element: Some(_), .. } => {
            return Ok(());
        }
        _ => {
            "--layout is for sequences and for values modulo G, and this command takes neither; for a polynomial whose bits are reversed, use --notation reversed"
        }
    }))
}
