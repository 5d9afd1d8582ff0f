//! What the panel's runs of the same kind lead one to expect of a verdict.

use ffr_records::claims::{Direction, Expectation, Verdict};
use ffr_records::panel::{Column, Marks, Panel};

use crate::run::Run;

/// The panel's sound columns with this run's kind of gf2x, and stand-ins in the same roles.
pub fn like_columns(run: &Run) -> impl Iterator<Item = &Column> {
    run.panel.iter().filter(|column| {
        column.gf2x == run.kind_of_gf2x()
            && column.cautions.is_empty()
            && column.stand_ins.keys().eq(run.cast.roles.keys())
    })
}

/// As `with a generic gf2x`.
pub fn with_gf2x(kind: &str) -> String {
    match kind {
        "absent" => "without gf2x".into(),
        "SSE2" => "with an SSE2 gf2x".into(),
        _ => format!("with a {kind} gf2x"),
    }
}

/// As `3 runs with a generic gf2x`.
pub fn like_runs(run: &Run, count: usize) -> String {
    let whose = if run.cast.roles.is_empty() { "" } else { " of such stand-ins" };
    let runs = if count == 1 { "one run".into() } else { format!("{count} runs") };
    format!("{runs}{whose} {}", with_gf2x(run.kind_of_gf2x()))
}

pub fn authors(columns: &[Column]) -> Option<&Column> {
    columns.iter().find(|column| column.name == Panel::AUTHORS && !column.stand_ins.is_empty())
}

fn measured<'a>(run: &'a Run, id: &str) -> Vec<&'a Marks> {
    let marks = like_columns(run).filter_map(|column| column.claims.get(id));
    marks.filter(|marks| marks.verdict != Verdict::NotMeasured).collect()
}

/// Whether every like run misses the claim, so that meeting it is a surprise.
pub fn is_always_missed(run: &Run, id: &str) -> bool {
    let like = measured(run, id);
    !like.is_empty() && like.iter().all(|marks| marks.verdict == Verdict::NotReproduced)
}

/// Whether a miss of the claim `id` in this direction is expected, and the sentences that say why.
pub fn of_miss(run: &Run, id: &str, direction: Direction) -> (Expectation, String) {
    let like = measured(run, id);
    let count = |verdict| {
        // Columns that earlier releases stored have no direction.
        let agrees =
            |it: &&&Marks| it.verdict == verdict && it.direction.is_none_or(|it| it == direction);
        like.iter().filter(agrees).count()
    };
    let runs = like_runs(run, like.len());
    let among = |some| {
        if some == like.len() {
            format!("the panel's {runs}")
        } else {
            format!("{some} of the panel's {runs}")
        }
    };
    let (expectation, mut text) =
        match (count(Verdict::NotReproduced), count(Verdict::Inconclusive)) {
            _ if run.panel.is_empty() => (
                Expectation::Unknown,
                "This run holds no copy of the panel to compare with.".into(),
            ),
            _ if like.is_empty() => {
                (Expectation::Unknown, "The panel has no run of this kind to compare with.".into())
            }
            (0, 0) => (
                Expectation::Surprise,
                format!("A surprise: it is not missed this way in the panel's {runs}."),
            ),
            (0, open) => {
                (Expectation::Expected, format!("No surprise: it is left open in {}.", among(open)))
            }
            (missed, _) => (
                Expectation::Expected,
                format!("As expected: it is missed in {} too.", among(missed)),
            ),
        };
    let theirs = authors(&run.panel).and_then(|column| column.claims.get(id));
    text += match theirs.map(|marks| marks.verdict) {
        Some(Verdict::Reproduced) => " The authors' code meets it.",
        Some(Verdict::NotReproduced) => " The authors' code misses it as well.",
        Some(Verdict::Inconclusive) => " The authors' code leaves it open.",
        Some(Verdict::NotMeasured) => " The authors' code was not timed for it.",
        None => "",
    };
    (expectation, text)
}
