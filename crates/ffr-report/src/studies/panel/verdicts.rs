//! The claims against the runs, and what each claim's verdict follows.

use std::collections::{BTreeMap, BTreeSet};

use ffr_records::claims::{Judgement, Verdict};
use ffr_records::panel::{Column, Marks, Panel};

use crate::document::Table;
use crate::format::{list, or_absent, percent};

/// What tells the runs in which a claim has one verdict from those in which it has another. Runs
/// that did not measure it do not count, nor do stand-ins and columns with a caution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Dependence {
    /// Every run gives it this verdict.
    None(Verdict),
    /// Runs with the same builds of the peers agree.
    Build,
    /// They do not, but no run contradicts the claim.
    NeverFails,
    /// Runs on the same CPU agree.
    Cpu,
    /// Nothing that the panel knows explains it alone.
    Other,
}

impl Dependence {
    fn of(verdicts: &[(&Column, Verdict)]) -> Self {
        let follows = |trait_of: fn(&Column) -> [&str; 2]| {
            let mut seen = BTreeMap::new();
            verdicts
                .iter()
                .all(|(run, verdict)| *seen.entry(trait_of(run)).or_insert(verdict) == verdict)
        };
        match verdicts.first() {
            None => Self::None(Verdict::NotMeasured),
            Some(&(_, verdict)) if follows(|_| ["", ""]) => Self::None(verdict),
            _ if follows(|run| [&run.gf2x, &run.ntl]) => Self::Build,
            _ if verdicts.iter().all(|it| it.1 != Verdict::NotReproduced) => Self::NeverFails,
            _ if follows(|run| [&run.cpu, ""]) => Self::Cpu,
            _ => Self::Other,
        }
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::None(Verdict::Reproduced) => "holds in all",
            Self::None(Verdict::NotReproduced) => "fails in all",
            Self::None(Verdict::Inconclusive) => "open in all",
            Self::None(Verdict::NotMeasured) => "not measured",
            Self::Build => "follows the build",
            Self::NeverFails => "holds or is open",
            Self::Cpu => "follows the CPU",
            Self::Other => "varies by run",
        }
    }
}

pub struct Line<'a> {
    pub title: String,
    /// For each column, unless its release did not know the claim.
    pub marks: Vec<Option<&'a Marks>>,
    pub dependence: Dependence,
}

pub struct Grid<'a> {
    pub columns: &'a [Column],
    /// Those that no run contradicts come first.
    pub lines: Vec<Line<'a>>,
}

impl<'a> Grid<'a> {
    pub fn new(claims: &[Judgement], columns: &'a [Column]) -> Self {
        let line = |claim: &Judgement| {
            let marks: Vec<_> = columns.iter().map(|column| column.claims.get(&claim.id)).collect();
            let verdicts =
                columns.iter().zip(&marks).filter_map(|(run, it)| Some((run, (*it)?.verdict)));
            let counts = |(run, verdict): &(&Column, Verdict)| {
                *verdict != Verdict::NotMeasured
                    && run.stand_ins.is_empty()
                    && run.cautions.is_empty()
            };
            let measured: Vec<_> = verdicts.filter(counts).collect();
            Line { title: claim.title.clone(), marks, dependence: Dependence::of(&measured) }
        };
        let mut lines: Vec<_> = claims.iter().filter(|_| !columns.is_empty()).map(line).collect();
        lines.sort_by_key(|line| match line.dependence {
            Dependence::None(Verdict::Reproduced) => 0,
            Dependence::NeverFails => 1,
            _ => 2,
        });
        Self { columns, lines }
    }

    /// How many claims depend on what, if two runs or more of our code have no caution.
    pub fn sentence(&self) -> Option<String> {
        let kinds = BTreeSet::from_iter(self.lines.iter().map(|line| line.dependence));
        let counts = kinds.into_iter().map(|kind| {
            let count = self.lines.iter().filter(|line| line.dependence == kind).count();
            format!("{count} \"{}\"", kind.words())
        });
        let runs = self
            .columns
            .iter()
            .filter(|it| it.stand_ins.is_empty() && it.cautions.is_empty())
            .count();
        (runs > 1).then(|| {
            format!(
                "the claims, counted by their verdicts in {runs} runs of our code: {}",
                list(counts)
            )
        })
    }

    pub fn table(&self) -> Table {
        let caption = "The claims in each run. The last column is about our code: a verdict follows the build if runs with the same kinds of gf2x and NTL agree on it. A run marked (!) has a caution in the table of runs, and does not count there.";
        let names = self.columns.iter().map(heading);
        let mut table = Table::new(
            caption,
            ["Claim".into()].into_iter().chain(names).chain(["Our code".into()]),
        )
        .data([Panel::FILE]);
        table.status = 1..1 + self.columns.len();
        for line in &self.lines {
            let verdicts =
                line.marks.iter().map(|it| it.map_or(Verdict::NotMeasured, |it| it.verdict));
            let cells = verdicts.map(|verdict| verdict.of_part().to_owned());
            table.row(
                [line.title.clone()]
                    .into_iter()
                    .chain(cells)
                    .chain([line.dependence.words().into()]),
            );
        }
        table
    }
}

/// The column's name, marked if it has a caution.
pub fn heading(column: &Column) -> String {
    format!("{}{}", column.name, if column.cautions.is_empty() { "" } else { " (!)" })
}

/// What each column was measured on, and what it comes to.
pub fn runs(columns: &[Column]) -> Table {
    let caption = "The runs. Without gf2x, Barrett multiplies by our own portable code. The last count is of the claims that the run measured.";
    let has_cautions = columns.iter().any(|column| !column.cautions.is_empty());
    let header = ["Run", "CPU", "code", "profile", "gf2x", "NTL", "Barrett's share", "reproduced"];
    let header = header.into_iter().chain(has_cautions.then_some("caution"));
    let mut table = Table { verbatim: Some(1), ..Table::new(caption, header).data([Panel::FILE]) };
    for Column {
        name, cpu, profile, gf2x, ntl, claims, barrett_share, stand_ins, cautions, ..
    } in columns
    {
        let with = |verdict| claims.values().filter(|it| it.verdict == verdict).count();
        let measured = claims.len() - with(Verdict::NotMeasured);
        let code = if stand_ins.is_empty() { "ours" } else { "stand-ins" };
        let results = [
            or_absent(barrett_share.map(percent)),
            format!("{} of {measured}", with(Verdict::Reproduced)),
        ];
        let facts = [name, cpu, code, profile.name(), gf2x, ntl].map(String::from);
        table.row(facts.into_iter().chain(results).chain(has_cautions.then(|| list(cautions))));
    }
    table
}
