//! The user's own claims, and what an archive of their study says of itself.

mod archive;

use anyhow::Result;
use ffr_records::claims::{OwnJudgement, Stated, Verdicts};

use crate::claims::reading;
use crate::claims::rows::label;
use crate::document::{Csv, Page, Place, Row, Section, Study, Table};
use crate::format::{list, or_absent, ratio_interval};
use crate::run::{JUDGED, Run};

pub const STUDY: Study = Study {
    id: "own-claims",
    title: "The claims",
    page: Page::Front,
    lead: "A claim holds if the whole interval of its value lies within its bounds, and fails if none of it does. One that is stated before was sealed with the run ahead of its first trial.",
    fill,
};

const VALUES: &str = "derived/own-claims.csv";

fn fill(run: &Run, section: &mut Section) -> Result<()> {
    let conclusions = section.conclusions.clone();
    let claims = &conclusions.verdicts.own;
    let verdicts = table(claims);
    if conclusions.is_study() {
        archive::describe(run, &verdicts, section)?;
    }
    let Some(stated) = &conclusions.own_claims else { return Ok(()) };
    section.place = Place::Opening;
    let mut each = Table::new(
        "The claims on each modulus. For a claim on wins, the value is the fastest other method's paired time over the claimant's.",
        ["Claim", "Modulus", "Value"],
    )
    .data([VALUES]);
    each.verbatim = Some(1);
    let mut rows = Vec::new();
    for (row, claim) in stated.claims.iter().zip(claims) {
        for (test, reading) in row.tests.iter().zip(reading::of_row(run, row, JUDGED)) {
            for (contest, value) in reading.iter().flat_map(|it| &it.points) {
                let start = Row::support(&contest.support).text(&row.id).text(&label(test));
                rows.push(start.and(claim.stated).estimate(*value));
                let late = (claim.stated == Stated::After).then(|| "stated after".into());
                let name =
                    [Some(row.id.clone()), Some(label(test)).filter(|it| !it.is_empty()), late];
                each.row([
                    list(name.into_iter().flatten()),
                    contest.support.label(),
                    ratio_interval(*value),
                ]);
            }
        }
    }
    section.data(Csv::by_support(VALUES, "claim part stated value[]", rows))?;
    section.remark("In all", Some(OwnJudgement::tally(claims)));
    section.table("claims", &verdicts);
    section.latex_table("own-claims", &verdicts);
    section.table("criteria", &criteria(claims));
    section.folded("claim-values", &each);

    let mut by_gravity = Vec::from_iter(claims);
    by_gravity.sort_by_key(|it| it.verdict == ffr_records::claims::OwnVerdict::Holds);
    for OwnJudgement { id, verdict, text, worst, notes, .. } in by_gravity {
        let evidence = match worst {
            Some(worst) => format!("{text}, worst on {worst}"),
            None => notes.last().map_or("", |it| it.trim_end_matches('.')).into(),
        };
        section.last_word(format!("Claim {id}: {} ({evidence})", verdict.words()));
    }
    Ok(())
}

fn table(claims: &[OwnJudgement]) -> Table {
    let caption = "The verdicts. The value is that of the worst modulus, unless the claim is about a median or a share. A claim is stated before measuring, or after.";
    let header = ["Claim", "Verdict", "Stated", "Value", "Worst modulus"];
    let mut table = Table {
        status: 1..2,
        verbatim: Some(0),
        ..Table::new(caption, header).data([Verdicts::FILE])
    };
    for it in claims {
        let verdict = it.verdict.words().into();
        table.row([
            it.title.clone(),
            verdict,
            it.stated.to_string(),
            it.text.clone(),
            or_absent(it.worst.as_ref()),
        ]);
    }
    table
}

fn criteria(claims: &[OwnJudgement]) -> Table {
    let header = ["Claim", "Value", "Holds when", "Moduli", "Notes"];
    let mut table = Table::new("What each claim says.", header).data([Verdicts::FILE]);
    for it in claims {
        let notes = or_absent(Some(it.notes.join(" ")).filter(|it| !it.is_empty()));
        table.row([
            it.id.clone(),
            it.quantity.clone(),
            it.criterion.clone(),
            it.moduli.to_string(),
            notes,
        ]);
    }
    table
}
