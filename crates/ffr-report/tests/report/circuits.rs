//! The study of circuits.

use crate::COST_MODEL;
use crate::made_up::MadeUp;
use crate::outputs::{render, text};

const CORPUS: Option<&str> = Some(
    "schema: 1\nmoduli:\n- {name: POLYVAL, polynomial: '128,127,126,121,0'}\n- {name: huge, polynomial: '9000000,1,0'}",
);

#[test]
fn what_is_small_enough_is_built_and_set_against_the_bound() {
    let outputs = render(MadeUp { corpus: CORPUS, ..MadeUp::only(&[COST_MODEL]) });
    // The stages have 3, 3, 3, 3, 3, 2 and 1 shifts, and the assembly 4: the bound is 6·2 + 1 + 3.
    let depths = Vec::from_iter(text(&outputs, "derived/gate-depth.csv").lines().skip(1));
    assert!(depths.len() == 1 && depths[0].contains(",POLYVAL,128,5,1,1972,15,16,"), "{depths:?}");
    assert!(text(&outputs, "derived/circuits.csv").contains(",serial,true,512,128,4\n"));
    let page = text(&outputs, "paper/report.html");
    assert!(page.contains("that is 1 of the 2 with a tap") && page.contains("at most 1 too high"));
}

#[test]
fn a_run_without_the_cost_model_has_no_such_section() {
    let outputs = render(MadeUp { corpus: CORPUS, ..MadeUp::only(&[]) });
    assert!(!text(&outputs, "paper/report.html").contains("id=\"circuits\""));
    assert!(!text(&outputs, "paper/main.tex").contains("{Circuits}"));
}
