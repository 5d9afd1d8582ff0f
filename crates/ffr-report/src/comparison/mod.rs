//! Two runs side by side. Supports are matched by their polynomial, since ids belong to one run.

mod moves;

use std::collections::HashMap;

use anyhow::Result;
use ffr_records::Track;
use ffr_records::claims::Verdict;

use crate::document::Document;
use crate::format::{self, count, percent, printable};
use crate::run::winners::{WinnerMap, is_barrett};
use crate::run::{JUDGED, Run};
use crate::studies::{
    JUDGING, contenders,
    host::{self, facts},
    moduli::advice,
};

/// The most cells or ratios that are listed one by one.
const LISTED: usize = 10;

type Runs<'a> = [&'a Run; 2];

pub fn describe(runs: Runs) -> Result<String> {
    let sections = [
        ("What spoils the comparison", spoiling(runs)),
        ("What moved", moves::lines(runs)),
        ("Claims", verdicts(runs)?),
        ("Winners", Track::ALL.iter().flat_map(|&track| winners(runs, track)).collect()),
        ("Contenders", contenders(runs)),
        ("Hosts and builds", hosts(runs)),
    ];
    let write = |(title, lines): (&str, Vec<String>)| {
        let lines =
            lines.iter().map(|line| printable(&format!("  {line}")).trim_end().to_owned() + "\n");
        format!("{title}\n{}", lines.collect::<String>())
    };
    let filled = sections.into_iter().filter(|(_, lines)| !lines.is_empty());
    Ok(Vec::from_iter(filled.map(write)).join("\n"))
}

/// The rows as lines, with their columns lined up.
fn aligned<const N: usize>(rows: impl IntoIterator<Item = [String; N]>) -> Vec<String> {
    let rows: Vec<_> = rows.into_iter().collect();
    let widths: [_; N] =
        std::array::from_fn(|at| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0));
    let pad = |(cell, width): (&String, usize)| {
        format!("{cell}{}", " ".repeat(width + 2 - cell.chars().count()))
    };
    rows.iter().map(|row| row.iter().zip(widths).map(pad).collect()).collect()
}

fn spoiling(runs: Runs) -> Vec<String> {
    let of_run =
        |(run, letter)| host::spoiling(run).into_iter().map(move |it| format!("{letter}: {it}"));
    runs.into_iter().zip(["A", "B"]).flat_map(of_run).collect()
}

fn hosts(runs: Runs) -> Vec<String> {
    let [first, second] = runs.map(|run| {
        let probe = run.probe_spread.map(|spread| format::ratio(spread.ratio()));
        let mut facts = facts(&run.record);
        facts.push(("Probe p90/p10".into(), format::or_absent(probe)));
        facts
    });
    aligned(first.into_iter().zip(second).flat_map(|((label, a), (_, b))| match a == b {
        true => vec![[label, "both".into(), a]],
        false => vec![[label, "A".into(), a], [String::new(), "B".into(), b]],
    }))
}

fn verdicts(runs: Runs) -> Result<Vec<String>> {
    let [first, second] = runs.map(|run| Document::verdicts(run, JUDGING));
    let (first, second) = (first?, second?);
    let rows = first.claims.iter().zip(&second.claims).map(|(a, b)| {
        let measured = ![a.verdict, b.verdict].contains(&Verdict::NotMeasured);
        let mark = if measured && a.verdict != b.verdict { "differs" } else { "" };
        [a.title.clone(), a.verdict.to_string(), b.verdict.to_string(), mark.into()]
    });
    Ok(aligned([["", "A", "B", ""].map(String::from)].into_iter().chain(rows)))
}

fn winners(runs: Runs, track: Track) -> Vec<String> {
    let [first, second] = runs.map(|run| {
        let cells = WinnerMap::new(run, track, JUDGED).cells.into_iter();
        let named = (advice(run).into_iter())
            .filter(|advice| advice.track == track && advice.support.name.is_some());
        (cells.map(|entry| (&*entry.contest.support, entry.decision.winner())))
            .chain(named.map(|advice| (advice.support, advice.decision.winner())))
            .collect::<Vec<_>>()
    });
    let second: HashMap<_, _> =
        second.iter().map(|(support, won)| (&support.modulus, *won)).collect();
    let shared: Vec<_> = (first.iter())
        .filter_map(|&(support, won)| Some((support, won.zip(*second.get(&support.modulus)?))))
        .collect();
    let decided: Vec<_> =
        shared.iter().filter_map(|&(support, won)| Some((support, won?))).collect();
    if decided.is_empty() {
        return vec![format!(
            "{track}: none of the {} shared supports is decided in both runs",
            shared.len()
        )];
    }
    // A portable run has one Barrett, whose name only says whether it found gf2x.
    let agree = |a, b| a == b || (track == Track::Portable && is_barrett(a) && is_barrett(b));
    let changed: Vec<_> = decided.iter().filter(|&&(_, (a, b))| !agree(a, b)).collect();
    let same = decided.len() - changed.len();

    let summary = format!(
        "{track}: the same winner on {} of the {} supports decided in both ({}), of {} shared",
        count(same),
        count(decided.len()),
        percent(same as f64 / decided.len() as f64),
        count(shared.len()),
    );
    let rows = changed.iter().take(LISTED).map(|(support, (a, b))| {
        [format!("  {}", support.label()), format!("A {a}"), format!("B {b}")]
    });
    let rest = changed.len().checked_sub(LISTED).filter(|&rest| rest > 0);
    [summary]
        .into_iter()
        .chain(aligned(rows))
        .chain(rest.map(|rest| format!("  and {rest} more")))
        .collect()
}

fn contenders(runs: Runs) -> Vec<String> {
    let of_run = |(run, letter): (&Run, &'static str)| {
        let findings = contenders::findings(run).into_iter();
        findings.map(move |[name, digest, sentence]| [name, letter.into(), digest, sentence])
    };
    let mut rows: Vec<_> = runs.into_iter().zip(["A", "B"]).flat_map(of_run).collect();
    rows.sort_by(|a, b| a[0].cmp(&b[0]));
    aligned(rows)
}
