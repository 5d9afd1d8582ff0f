//! The paper's values, those of the authors' code and ours, side by side.

use ffr_records::StandIn;
use ffr_records::claims::{Judgement, Verdict};
use ffr_records::panel::{Column, Panel};

use crate::claims::panel::{Author, Kind, Spread};
use crate::claims::{Conclusions, is_timed};
use crate::document::Table;
use crate::format::{count, or_absent};
use crate::run::Run;
use crate::studies::panel::ranges::{self, ByKind, Quantity, THE_PAPER};

/// The README's table: Barrett's time over FFR's in the paper, on the authors' code and in this run.
pub fn brief(run: &Run, conclusions: &Conclusions) -> Table {
    let (own, panel) = conclusions.own_and_panel();
    let theirs = Kind::all(panel).into_iter().filter(|it| it.author == Author::Paper);
    let ours =
        own.first().map(|it| Kind { label: Author::Project.label().into(), ..Kind::of_one(it) });
    let kinds = Vec::from_iter(theirs.chain(ours));
    let mut table = ByKind::new(run, "");
    table.add(&Quantity::all(run)[0], kinds.iter().map(|kind| (kind.label.clone(), kind, None)));
    let Table { header, rows, .. } = &mut table.0;
    rows.iter_mut().chain([header]).for_each(|row| drop(row.remove(0)));
    table.0
}

/// What was said of each run of the authors' code when it was stored.
pub fn limits(authors: &[&Column]) -> Table {
    let mut table = Table::new("The limits of our runs of the authors' code.", ["Run", "Limits"]);
    table
        .rows
        .extend(authors.iter().filter_map(|it| Some(vec![it.name.clone(), it.note.clone()?])));
    table
}

pub fn sides(run: &Run, kinds: &[Kind]) -> Table {
    let caption = "The paper's values, the authors' code's and ours, side by side. Each column is a degree m, and a range spans the runs of its row. Times are compared on a modulus of 9 terms whose second term has degree m − 1. Barrett's onset is the number of terms from which it is the fastest, with that same second term. Only certain numbers of terms are tried: > 1025 means that Barrett wins at none, and ≥ 1025 that the last race was too close to call. The gf2x was built as plain code (generic), with 128-bit vectors (SSE2), or with the CPU's own polynomial multiplication (carry-less). Where it is absent, Barrett multiplies by our own code.";
    let mut table = ByKind::new(run, caption);
    for quantity in &Quantity::all(run) {
        table.add(quantity, kinds.iter().map(|kind| (kind.label.clone(), kind, None)));
    }
    for kind in kinds.iter().filter(|it| it.author != Author::Project) {
        for role in StandIn::IN_MAP {
            let ratios = kind.runs.iter().filter_map(|it| it.stand_ins.get(&role));
            table.row(
                &format!("Their {}'s time over ours", role.label()),
                [&kind.label, kind.gf2x],
                &ranges::of_ratios(ratios),
            );
        }
    }
    table.0
}

pub fn cells(run: &Run, kinds: &[Kind]) -> Table {
    let caption = "The cells that each method wins. A cell is one modulus of the paper's grid. Ours are counted by the paired rule, and the paper's by its own, which leaves more undecided.";
    let labels = StandIn::IN_MAP.iter().map(|role| role.label());
    let header = ["Whose", "gf2x"].into_iter().chain(labels).chain(["undecided"]);
    let mut table = Table::new(caption, header).data([Panel::FILE]).regenerates("Section 7.4");
    for kind in kinds.iter().filter(|kind| kind.runs.iter().any(|it| it.regions.is_some())) {
        let regions = || kind.runs.iter().filter_map(|it| it.regions.as_ref());
        let won = StandIn::IN_MAP
            .map(|role| ranges::of_counts(regions().filter_map(|it| it.won.get(&role).copied())));
        let undecided = ranges::of_counts(regions().map(|it| it.undecided));
        table.row([kind.label.clone(), kind.gf2x.into()].into_iter().chain(won).chain([undecided]));
    }
    if !table.rows.is_empty() {
        let (won, undecided) = run.papers_cells();
        let counts = won.into_iter().chain([undecided]).map(count);
        table.rows.insert(0, THE_PAPER.map(String::from).into_iter().chain(counts).collect());
    }
    table
}

/// Every value of the timed claims that the authors' code was measured for.
pub fn claims(claims: &[Judgement], authors: &[&Column]) -> Table {
    let caption = "The claims on the authors' code. Each value that a timed claim checks, in each run that measured it, judged by the same criteria as ours. Square brackets hold intervals.";
    let header =
        ["Claim", "Value", "The paper", "The authors' code", "Verdict", "Our code, this run"];
    let mut table = Table { status: 4..5, ..Table::new(caption, header).data([Panel::FILE]) };
    for claim in claims.iter().filter(|claim| is_timed(claim)) {
        let marks = authors.iter().filter_map(|column| column.claims.get(&claim.id));
        let marks = Vec::from_iter(marks.filter(|it| it.verdict != Verdict::NotMeasured));
        for (index, part) in claim.parts.iter().enumerate().filter(|_| !marks.is_empty()) {
            let values =
                Vec::from_iter(marks.iter().map(|it| or_absent(it.values.get(index)))).join("; ");
            let verdict =
                Spread::of(marks.iter().filter_map(|it| it.parts.get(index).copied())).agreed();
            let (title, verdict) = (
                if index == 0 { &claim.title } else { "" },
                verdict.map_or("differs", Verdict::of_part),
            );
            table.row(
                [title, &part.label, &part.paper, &values, verdict, &part.ours].map(String::from),
            );
        }
    }
    table
}
