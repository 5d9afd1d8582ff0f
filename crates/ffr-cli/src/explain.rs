//! `explain`: a modulus's geometry, FFR's schedule for it, and the method that is chosen.

use ffr::{Geometry, Modulus, Poly, Reducer};
use serde_json::json;

use crate::output::Printer;

/// A stage lists at most this many shifts in the text; JSON has all.
const MOST_SHIFTS_SHOWN: usize = 12;

pub fn explain(modulus: &Modulus, printer: &Printer) {
    let (geometry, reducer) = (Geometry::of(modulus), Reducer::new(modulus));
    let polynomial = printer.spell(&Poly::from(modulus));
    let schedule: Vec<_> = Geometry::schedule(modulus).collect();
    let (method, backend, reason) =
        (reducer.method().name(), reducer.backend().name(), reducer.reason().to_string());
    let counts = [
        ("degree", "m", Some(modulus.degree() as u64)),
        ("weight", "h", Some(modulus.weight() as u64)),
        ("nearest tap distance", "Δmin", modulus.nearest_tap_distance().map(|gap| gap as u64)),
        ("feedback stages", "r", Some(geometry.feedback_stages.into())),
        ("feedback shifts", "S_fb", Some(geometry.feedback_shifts)),
        ("feedback work", "W_fb", Some(geometry.feedback_work)),
        ("assembly work", "W_V", Some(geometry.assembly_work)),
        ("feedback words", "B_fb", Some(geometry.loop_feedback_words)),
        ("assembly words", "B_V", Some(geometry.assembly_words)),
        ("gate depth bound", "D", Some(geometry.gate_depth_bound.into())),
    ];

    let mut json = json!({ "polynomial": polynomial, "schedule": schedule, "method": method, "backend": backend, "reason": reason });
    let mut rows = vec![("modulus".to_owned(), polynomial)];
    for (name, symbol, count) in counts {
        json[name.replace(' ', "_")] = json!(count);
        rows.push((
            format!("{name}, {symbol}"),
            count.map_or("none".into(), |count| count.to_string()),
        ));
    }
    rows.extend(
        schedule
            .iter()
            .enumerate()
            .map(|(stage, shifts)| (format!("stage {stage}"), factor(shifts))),
    );
    rows.extend([
        ("method".into(), format!("{method}, on the {backend} back end")),
        ("why".into(), reason),
    ]);
    let lines: Vec<_> = rows.iter().map(|(label, value)| format!("{label:<28}{value}")).collect();
    printer.result(&lines.join("\n"), &json);
}

/// One stage as a sum of powers of the shift N.
fn factor(shifts: &[usize]) -> String {
    let shown: String =
        shifts.iter().take(MOST_SHIFTS_SHOWN).map(|shift| format!(" + N^{shift}")).collect();
    match shifts.len().saturating_sub(MOST_SHIFTS_SHOWN) {
        0 => format!("I{shown}"),
        more => format!("I{shown} + … ({more} more)"),
    }
}
