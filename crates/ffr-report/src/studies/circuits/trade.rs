//! Every construction for the run's named moduli.

use std::cmp::Reverse;
use std::rc::Rc;

use anyhow::Result;
use ffr::circuit::{Circuit, Construction, Designer, Sharing};

use super::bound::scheduled_gates;
use crate::document::{Csv, Row, Table};
use crate::format::{count, or_absent};
use crate::run::Support;

pub const CIRCUITS: &str = "derived/circuits.csv";

const MOST_MODULI: usize = 12;
/// A denser modulus has too many large mixtures to build them all.
const MOST_FFR_GATES: u64 = 10_000;

/// One modulus's circuits, with pairs shared as far as that adds no depth.
pub struct Trade<'a> {
    pub support: &'a Support,
    pub circuits: Vec<Circuit>,
}

impl<'a> Trade<'a> {
    /// Those with the most stages, where there is most to trade, come first.
    pub fn all(
        supports: &'a [Rc<Support>],
        most_degree: usize,
        most_pairs: u64,
    ) -> Result<Vec<Self>> {
        let mut chosen: Vec<&Support> = Vec::new();
        let mut named = Vec::from_iter(supports.iter().filter(|support| {
            support.name.is_some()
                && support.degree() <= most_degree
                && (1..=MOST_FFR_GATES).contains(&scheduled_gates(support))
        }));
        named.sort_by_key(|support| Reverse(support.geometry.feedback_stages));
        for support in named {
            if chosen.len() < MOST_MODULI && chosen.iter().all(|it| it.modulus != support.modulus) {
                chosen.push(support);
            }
        }
        chosen.into_iter().map(|support| Self::of(support, most_pairs)).collect()
    }

    fn of(support: &'a Support, most_pairs: u64) -> Result<Self> {
        let designer = Designer::new(&support.modulus).most_pairs(most_pairs);
        let build = |construction| designer.build(construction, Sharing::ExtraDepth(0));
        let circuits = designer.constructions().into_iter().map(build);
        Ok(Self { support, circuits: circuits.collect::<Result<_, _>>()? })
    }

    pub fn circuit(&self, construction: Construction) -> Option<&Circuit> {
        self.circuits.iter().find(|circuit| circuit.construction() == construction)
    }

    /// Whether the matrix is no worse than FFR in gates, and better in depth.
    fn matrix_wins(&self) -> bool {
        let both = self.circuit(Construction::Matrix).zip(self.circuit(Construction::Ffr));
        both.is_some_and(|(matrix, ffr)| {
            matrix.gates() <= ffr.gates() && matrix.depth() < ffr.depth()
        })
    }

    /// Its gates, depth and fan-out.
    fn cell(&self, construction: Construction) -> Option<String> {
        let circuit = self.circuit(construction)?;
        let mark = if circuit.is_shared() { "" } else { " *" };
        Some(format!(
            "{} / {} / {}{mark}",
            count(circuit.gates()),
            circuit.depth(),
            circuit.fan_out()
        ))
    }
}

pub fn data(trades: &[Trade]) -> Csv {
    let rows = trades.iter().flat_map(|trade| {
        trade.circuits.iter().map(|circuit| {
            Row::support(trade.support)
                .and(circuit.construction())
                .and(circuit.is_shared())
                .and(circuit.gates())
                .and(circuit.depth())
                .and(circuit.fan_out())
        })
    });
    Csv::by_support(CIRCUITS, "circuit shared gates depth fan_out", rows)
}

pub fn table(trades: &[Trade]) -> Table {
    let caption = format!(
        "Three circuits for the smaller named moduli. Gates / depth / greatest fan-out. For {} of these {}, the matrix is shallower than FFR with no more gates. A repeated pair of terms has one gate where that adds no depth, except in a circuit marked *: that is too large for this report to search, though the command ffr generate verilog may.",
        trades.iter().filter(|trade| trade.matrix_wins()).count(),
        trades.len()
    );
    let header = ["Modulus", "m", "FFR", "Serial", "Matrix"];
    let mut table = Table::new(caption, header).data([CIRCUITS]);
    table.verbatim = Some(0);
    for trade in trades {
        let cells = [Construction::Ffr, Construction::Serial, Construction::Matrix];
        let names = [trade.support.label(), trade.support.degree().to_string()];
        table.row(names.into_iter().chain(cells.map(|it| or_absent(trade.cell(it)))));
    }
    table
}
