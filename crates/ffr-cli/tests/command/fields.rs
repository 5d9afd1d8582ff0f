//! `sqrt`, `trace`, `solve` and `log`.

use serde_json::json;

use crate::running::{fails, json, prints};

#[test]
fn roots_and_traces() {
    let root = prints("sqrt --modulus 163,7,6,3,0 x");
    assert_eq!(prints(&format!("mul --modulus 163,7,6,3,0 {root} {root}")), "0x2");
    // The trace of 1 is the degree's parity.
    assert_eq!(["0x25", "0x13"].map(|g| prints(&format!("trace --modulus {g} 1"))), ["1", "0"]);
    assert_eq!(prints("solve --modulus 0x25 x"), "0x8\n0x9");
    assert_eq!(json("solve --modulus 0x11B x^14+x^7")["solutions"], json!(["0x80", "0x81"]));
    fails("solve --modulus 0x25 1", 1, "trace");
    for command in ["sqrt", "trace", "solve", "log"] {
        fails(&format!("{command} --modulus 0x18005 x"), 2, "reducible");
    }
}

#[test]
fn logarithms() {
    assert_eq!(prints("log --modulus 0x1f --base x+1 x^3+x"), "14");
    assert_eq!(json("log --modulus 64,4,3,1,0 0xb4ff845cfc303920")["log"], "12345678901234567890");
    fails("log --modulus 0x1f x+1", 1, "no power");
    fails("log --modulus 0x13 0", 1, "no power");
    fails("log --modulus 127,1,0 x+1", 1, &i128::MAX.to_string());
    fails("log --modulus 673,28,0 x+1", 1, "ffr lacks");
}
