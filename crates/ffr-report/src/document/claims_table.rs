//! The claims in one table, for the manual. The reports give every part of each.

use ffr_records::claims::{Verdict, Verdicts};

use super::Table;

pub fn of(verdicts: &Verdicts) -> Table {
    let caption = format!(
        "{}. Each row shows one of the claim's values: the last that does not meet the criterion, or else the first. The paired rule judges; a bracket gives the verdict by the paper's rule, where that differs.",
        verdicts.tally()
    );
    let header = ["Claim", "Value shown", "The paper", "This run", "Verdict"];
    let mut table = Table::new(caption, header).data([Verdicts::FILE]);
    for claim in &verdicts.claims {
        let missed = claim.parts.iter().rfind(|part| part.verdict != Verdict::Reproduced);
        let Some(part) = missed.or(claim.parts.first()) else { continue };
        let beside = claim.beside.as_ref().filter(|beside| beside.verdict != claim.verdict);
        let beside = beside.map(|beside| format!(" ({})", beside.verdict));
        table.row([
            claim.title.clone(),
            format!("{}: {}", claim.quantity, part.label),
            part.paper.clone(),
            part.ours.clone(),
            format!("{}{}", claim.verdict, beside.unwrap_or_default()),
        ]);
    }
    table
}
