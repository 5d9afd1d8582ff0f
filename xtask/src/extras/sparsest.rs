//! `sparsest`: the table of the sparsest irreducible polynomial of each degree.

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;

use super::{SUMMARY, build_command, example, store};
use crate::mismatch::Mismatch;

pub const NAME: &str = "sparsest";

#[derive(Args)]
pub struct Sparsest {
    /// The search's log, from which a stopped search goes on
    #[arg(long, value_name = "FILE")]
    log: PathBuf,
    /// The last degree
    #[arg(long, value_name = "M", default_value = "20000")]
    to: usize,
    /// Where to store the table [default: artifacts/sparsest]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub fn sparsest(Sparsest { log, to, out }: &Sparsest) -> Result<()> {
    let confirm = example(
        "--package ffr-peers --features host-built,ffr/order --example confirm_sparsest",
        &[],
    );
    // An empty table shows that NTL is there, before the search is waited for.
    confirm.stdin_null().stdout_null().run().context("cannot run NTL's confirmation")?;

    let search = format!("search --to {to} --output exponents");
    let arguments = search.split(' ').map(Into::into).chain(["--log".into(), log.clone()]);
    let table = duct::cmd(build_command()?, arguments).read().context("the search failed")? + "\n";

    note!("NTL is confirming the table");
    let confirmation = (confirm.stdin_bytes(table.as_bytes()).read())
        .map_err(|_| Mismatch("NTL does not confirm the table; the cause is above".into()))?;
    let contents = [
        (SUMMARY, summary(&table)),
        ("table.txt", format!("# ffr {search}\n{table}")),
        ("confirmation.txt", confirmation + "\n"),
    ];
    store(out.as_deref(), NAME, &contents)
}

/// For each number of terms: how many degrees need it, and the last entry that has it.
fn summary(table: &str) -> String {
    let mut by_terms = BTreeMap::new();
    for entry in table.lines() {
        let (count, last) = by_terms.entry(entry.split(',').count()).or_insert((0, entry));
        (*count, *last) = (*count + 1, entry);
    }
    let rows =
        by_terms.iter().map(|(terms, (count, last))| format!("| {terms} | {count} | `{last}` |\n"));
    "| fewest terms | degrees | the last of them |\n| ---: | ---: | --- |\n".to_owned()
        + &String::from_iter(rows)
}
