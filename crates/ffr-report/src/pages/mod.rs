//! The texts that people read: the two reports, the summary and the snippets for the manual.

mod macros;
mod paper;
mod snippets;
mod summary;
mod web;

use ffr_records::claims::Verdicts;

use crate::analysis::Analysis;
use crate::figures::Figure;
use crate::files;

/// Each text with its path relative to the run.
pub fn all(analysis: &Analysis, verdicts: &Verdicts, figures: &[Figure]) -> Vec<(String, String)> {
    let mut pages = vec![
        (files::SUMMARY.into(), summary::text(analysis, verdicts)),
        ("paper/report.html".into(), web::page(analysis, verdicts, figures)),
        ("paper/macros.tex".into(), macros::file(analysis, verdicts)),
    ];
    pages.extend(paper::files(analysis, verdicts, figures));
    pages.extend(snippets::files(analysis, verdicts));
    pages
}
