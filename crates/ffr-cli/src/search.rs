//! `search`.

use std::num::NonZeroUsize;

use ffr::Poly;
use ffr::search::Search;
use serde_json::json;

use crate::cli;
use crate::failure::{Failure, warn};
use crate::output::Printer;

pub fn search(options: &cli::Search, jobs: NonZeroUsize, printer: &Printer) -> Result<(), Failure> {
    let request = Search::new(options.degree).threads(jobs);
    let request = options.weight.into_iter().fold(request, Search::weight);
    let request = options.gap.into_iter().fold(request, Search::gap);
    let request = options.seed.into_iter().fold(request, Search::seed);
    let mut matches = request.start().map_err(Failure::input)?;

    let mut printed = 0;
    while (options.all || printed < options.count.get())
        && let Some(found) = matches.next_with_progress(|attempts| {
            printer.progress(|| format!("{attempts} candidates tried, {printed} found"))
        })
    {
        let polynomial = printer.spell(&Poly::from(&found.modulus));
        match options.seed {
            // As a comment, so that the output can be read back by `irreducible --file`.
            Some(_) => printer.result(
                &format!("{polynomial}\t# attempt {}", found.attempt),
                &json!({ "polynomial": polynomial, "attempt": found.attempt }),
            ),
            None => printer.result(&polynomial, &json!({ "polynomial": polynomial })),
        }
        printed += 1;
    }
    if printed == 0 {
        return Err(Failure::NoSuchPolynomial(format!(
            "no irreducible polynomial of degree {} meets these conditions",
            options.degree
        )));
    }
    if printed < options.count.get() {
        warn(&format!("note: there are only {printed}"));
    }
    Ok(())
}
