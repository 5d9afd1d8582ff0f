//! The claims against the kinds of run, the runs themselves, Barrett's variants and the two fits.

use ffr_records::claims::criteria::{ByDegree, Model};
use ffr_records::claims::{Judgement, Verdict};
use ffr_records::panel::{Column, Panel, Prediction};
use ffr_records::{Method, Role};

use super::ranges::{ByKind, Quantity};
use crate::claims::Conclusions;
use crate::claims::panel::{Author, Kind, Spread, across_runs, authors, barrett};
use crate::document::Table;
use crate::format::{ABSENT, list, or_absent};
use crate::run::Run;

/// Each claim, with what the runs of our code say of it.
pub fn lines(conclusions: &Conclusions) -> Vec<(&Judgement, &'static str)> {
    let claims = conclusions.verdicts.claims.iter().filter(|_| !conclusions.columns.is_empty());
    claims.map(|claim| (claim, across_runs(&conclusions.columns, &claim.id))).collect()
}

pub fn claims(conclusions: &Conclusions) -> Table {
    let caption = "The claims in each kind of run. A column is one author's code with one kind of gf2x. Where its runs differ, it counts them. The last column is about our code: a claim depends on gf2x if it holds with one kind of gf2x and misses with another. A run marked (!) has a caution in the table of runs, and does not count there.";
    let kinds = conclusions.kinds();
    let headings = kinds.iter().map(|it| format!("{} ({})", it.label, it.build()));
    let header = ["Claim".into()].into_iter().chain(headings).chain(["Our code".into()]);
    let mut table =
        Table { status: 1..1 + kinds.len(), ..Table::new(caption, header).data([Panel::FILE]) };
    for (claim, overall) in lines(conclusions) {
        let cell = |kind: &Kind| {
            let spread = Spread::of_claim(&kind.runs, &claim.id);
            let counts = Verdict::ALL
                .into_iter()
                .zip([spread.met, spread.missed, spread.open])
                .filter(|it| it.1 > 0);
            let mixed =
                || list(counts.map(|(verdict, runs)| format!("{} in {runs}", verdict.of_part())));
            spread.agreed().map_or_else(mixed, |it| it.of_part().into())
        };
        table.row(
            [claim.title.clone()].into_iter().chain(kinds.iter().map(cell)).chain([overall.into()]),
        );
    }
    table
}

/// What each run was measured on, what it comes to, and what was said of it. The notes come last.
pub fn runs(columns: &[Column]) -> Table {
    let caption = "The runs. An entry such as 11 of 14 means that the run measured 14 claims and reproduced 11. A run that timed another's code has a second row, for our code in that same run.";
    let header = ["Run", "CPU", "code", "profile", "gf2x", "NTL", "reproduced", "note"];
    let mut table = Table { verbatim: Some(1), ..Table::new(caption, header).data([Panel::FILE]) };
    for (index, column) in columns.iter().enumerate() {
        let Column { name, cpu, profile, gf2x, ntl, claims, cautions, note, .. } = column;
        let spread = Spread::of(claims.values().map(|it| it.verdict));
        let is_twin = index > 0 && *name == Panel::name_of_ours(&columns[index - 1].name);
        let caution = (!cautions.is_empty()).then(|| format!("(!) In doubt: {}.", list(cautions)));
        let notes = Vec::from_iter(caution.into_iter().chain(note.clone().filter(|_| !is_twin)));
        let facts =
            [name, cpu, Author::of(column).label(), profile.name(), gf2x, ntl].map(String::from);
        let results = [format!("{} of {}", spread.met, spread.measured()), notes.join(" ")];
        table.row(facts.into_iter().chain(results));
    }
    table
}

/// The table of runs in two, since its notes would crowd the rest off a printed page.
pub fn printed(mut runs: Table) -> [Table; 2] {
    let mut notes = Table::new("What was said of the runs.", ["Run", "note"]);
    runs.header.pop();
    for row in &mut runs.rows {
        notes
            .rows
            .extend(row.pop().filter(|it| !it.is_empty()).map(|note| vec![row[0].clone(), note]));
    }
    [runs, notes]
}

pub fn variants() -> impl Iterator<Item = Method> {
    Method::ALL.iter().copied().filter(|it| it.role() == Role::Variant)
}

/// The kind of run with variants whose Barrett lies nearest the paper's at the greatest degree. There
/// the products are all of its time, so the ratio tells of the multiplier alone.
pub fn nearest<'a>(run: &Run, kinds: &'a [Kind<'a>]) -> Option<&'a Kind<'a>> {
    let (degree, published) = run.papers_ratios().pop_last()?;
    let distance = |kind: &'a Kind| {
        let run =
            kind.runs.iter().find(|run| variants().any(|it| run.baselines.contains_key(&it)))?;
        let over = barrett(run)?.reduce.get(&degree)? / published;
        Some((kind, over.max(1.0 / over)))
    };
    Some(kinds.iter().filter_map(distance).min_by(|a, b| a.1.total_cmp(&b.1))?.0)
}

pub fn with_variants(run: &Run, kinds: &[Kind]) -> Table {
    let caption = "Our Barrett, written worse on purpose. Each column is a degree m. One variant keeps no pool of scratch memory between products. The other multiplies n words by n + 1, where ours multiplies n by n. For these two, the onset is where they overtake FFR, whatever López–Dahab does. No verdict uses them.";
    let mut table = ByKind::new(run, caption);
    for (quantity, kind) in
        Quantity::all(run).iter().take(3).zip(nearest(run, kinds).iter().cycle())
    {
        let varied = variants().map(|it| (it.label().into(), *kind, Some(it)));
        table.add(quantity, [(kind.label.clone(), *kind, None)].into_iter().chain(varied));
    }
    table.0
}

/// The one place where the fit that judges stands beside the other.
pub fn fits(run: &Run, conclusions: &Conclusions) -> Table {
    let caption = "Two ways to fit the crossover. Each column is a degree m, with Barrett's onset as observed and as each fit predicts it. The ordinary fit is the authors' own, and judges the claim. The other minimises the relative error, and judges nothing. Both are fitted on half of the cells; the count is of the decided cells in the other half whose winner the fit names.";
    let degrees = || run.criteria.weights.keys();
    let header =
        ["Run", "Onset"].map(String::from).into_iter().chain(degrees().map(usize::to_string));
    let mut table = Table::new(caption, header.chain(["winners named".into(), "claim".into()]))
        .data([Panel::FILE]);
    let (own, panel) = conclusions.own_and_panel();
    for column in authors(panel).into_iter().chain(own) {
        let Some((fits, regions)) = column.fits.as_ref().zip(column.regions.as_ref()) else {
            continue;
        };
        if column.verdict(Model::Crossover.name()) == Verdict::NotMeasured {
            continue;
        }
        let mut row = |start: [&str; 2], onset: &ByDegree<String>, end: [String; 2]| {
            let onsets = degrees().map(|degree| or_absent(onset.get(degree)));
            table.row(start.map(String::from).into_iter().chain(onsets).chain(end));
        };
        row([&column.name, "observed"], &regions.onset, [ABSENT; 2].map(String::from));
        for (label, Prediction { onset, held_out, verdict }) in
            [("ordinary fit", &fits.ordinary), ("relative fit", &fits.relative)]
        {
            row(
                ["", label],
                onset,
                [format!("{} of {}", held_out.0, held_out.1), verdict.of_part().into()],
            );
        }
    }
    table
}
