//! The claims in one table, for the manual. The reports give every part of each.

use ffr_records::claims::{Part, Verdict, Verdicts};

use super::Table;

pub fn of(verdicts: &Verdicts) -> Table {
    let caption = format!(
        "{}. A claim checks several values, and its row shows one. For a reproduced claim that is the first value. For any other, it is the last value that kept the claim from being reproduced. Square brackets hold intervals, and round ones the verdict by the paper's rule, where that differs.",
        verdicts.tally()
    );
    let header = [
        "Claim",
        "Stated in",
        "Reproduced when",
        "Value shown",
        "The paper",
        "This run",
        "Verdict",
    ];
    let mut table = Table::new(caption, header).data([Verdicts::FILE]);
    for claim in &verdicts.claims {
        let is_against =
            |part: &&Part| part.verdict == claim.verdict && part.verdict != Verdict::Reproduced;
        let Some(part) = claim.parts.iter().rfind(is_against).or(claim.parts.first()) else {
            continue;
        };
        let beside = claim.beside.as_ref().filter(|beside| beside.verdict != claim.verdict);
        let beside = beside.map(|beside| format!(" ({})", beside.verdict));
        let lean =
            claim.miss.as_ref().and_then(|miss| Some(format!("; {}", miss.direction.in_brief()?)));
        table.row([
            claim.title.clone(),
            claim.source.clone(),
            claim.criterion.clone(),
            format!("{}, {}", claim.quantity, part.label),
            part.paper.clone(),
            part.ours.clone(),
            format!("{}{}{}", claim.verdict, beside.unwrap_or_default(), lean.unwrap_or_default()),
        ]);
    }
    table
}
