//! The values that the peers' build moves, in the paper and in each run.

use ffr_records::claims::criteria::{ByDegree, Claims};
use ffr_records::panel::{Baseline, Column, Panel};
use ffr_records::{Method, Role};

use super::column::barrett;
use crate::document::Table;
use crate::format::{factor, or_absent};

/// The run with variants whose Barrett lies nearest the paper's at the greatest degree. There the
/// products are all of its time, so the ratio tells of the multiplier alone.
pub fn nearest<'a>(paper: &Claims, columns: &'a [Column]) -> Option<&'a Column> {
    let (degree, published) = paper.barrett_ratio.paper.last_key_value()?;
    let distance = |column: &'a Column| {
        variants(column).next()?;
        let over = barrett(column)?.reduce.get(degree)? / published;
        Some((column, over.max(1.0 / over)))
    };
    Some(columns.iter().filter_map(distance).min_by(|a, b| a.1.total_cmp(&b.1))?.0)
}

/// Each variant of Barrett that the run timed, with its label.
pub fn variants(column: &Column) -> impl Iterator<Item = (String, &Baseline)> {
    let variants = column.baselines.iter().filter(|(method, _)| method.role() == Role::Variant);
    variants.map(|(method, baseline)| (format!("{}, {}", column.name, method.label()), baseline))
}

type Values = ByDegree<String>;

struct Quantity {
    name: &'static str,
    paper: Values,
    is_ntl: bool,
    of: fn(&Baseline) -> Values,
}

fn shown<T>(values: &ByDegree<T>, show: impl Fn(&T) -> String) -> Values {
    values.iter().map(|(&degree, value)| (degree, show(value))).collect()
}

/// A ratio to the three digits that another run can repeat.
pub fn short(value: &f64) -> String {
    factor(*value).trim_end_matches('×').into()
}

fn quantities(paper: &Claims) -> [Quantity; 4] {
    let quantity = |name, paper, is_ntl, of| Quantity { name, paper, is_ntl, of };
    let rabin: fn(&Baseline) -> Values = |it| shown(&it.rabin, short);
    [
        quantity("Barrett/FFR", shown(&paper.barrett_ratio.paper, short), false, |it| {
            shown(&it.reduce, short)
        }),
        quantity("onset", shown(&paper.onset.paper, usize::to_string), false, |it| {
            it.onset.clone()
        }),
        quantity(
            "Rabin, Barrett/FFR",
            shown(&paper.rabin.paper, |it| short(&it.barrett)),
            false,
            rabin,
        ),
        quantity("Rabin, NTL/FFR", shown(&paper.rabin.paper, |it| short(&it.ntl)), true, rabin),
    ]
}

/// A brief table, which follows the nearest run through every quantity, and one with all values.
pub fn tables(paper: &Claims, columns: &[Column]) -> [Table; 2] {
    let what = "The columns are the degrees m. Ratios are paired times at (h, Δmin) = (9, 1); the onset is the weight from which Barrett beats FFR at Δmin = 1. Two variants of Barrett judge nothing: one keeps no scratch pool for gf2x, and one has products of n by n + 1 words.";
    let degrees = || paper.barrett_ratio.paper.keys();
    let header =
        || ["Quantity".into(), "Run".into()].into_iter().chain(degrees().map(|m| m.to_string()));
    let [mut brief, mut whole] = ["The paper's values and ours.", "Every run's values."]
        .map(|title| Table::new(format!("{title} {what}"), header()).data([Panel::FILE]));
    let nearest = nearest(paper, columns);
    for (position, quantity) in quantities(paper).iter().enumerate().filter(|_| !columns.is_empty())
    {
        let mut add = |is_brief: bool, name: &str, run: String, values: Values| {
            let cells = degrees().map(|degree| or_absent(values.get(degree)));
            let row: Vec<_> = [name.to_owned(), run].into_iter().chain(cells).collect();
            brief.rows.extend(is_brief.then(|| row.clone()));
            whole.rows.push(row);
        };
        add(true, quantity.name, "the paper".into(), quantity.paper.clone());
        for (index, column) in columns.iter().enumerate() {
            let is_nearest = nearest.is_some_and(|nearest| std::ptr::eq(nearest, column));
            let own =
                if quantity.is_ntl { column.baselines.get(&Method::Ntl) } else { barrett(column) };
            let Some(own) = own else { continue };
            add(
                is_nearest || index == 0 || position == 0,
                "",
                column.name.clone(),
                (quantity.of)(own),
            );
            for (label, variant) in variants(column).filter(|_| !quantity.is_ntl) {
                add(is_nearest, "", label, (quantity.of)(variant));
            }
        }
    }
    [brief, whole]
}
