//! `generate`: its options and refusals. The library's tests simulate the texts, and `.ci/circuits`
//! hands them to real tools.

use serde_json::Value;

use crate::running::{fails, prints};

const POLYVAL: &str = "128,127,126,121,0";

fn verilog(arguments: &str) -> Value {
    serde_json::from_str(&prints(&format!("generate verilog --json --modulus {arguments}")))
        .unwrap()
}

#[test]
fn a_module_has_its_name_ports_and_counts() {
    let text = prints("generate verilog --modulus 0x11b");
    assert!(text.contains("\nmodule reduce(input [15:0] a, output [7:0] r);\n"));
    let json = verilog("0x11b");
    assert_eq!(json["source"].as_str().unwrap().trim_end(), text);
    assert_eq!(json["gates"], text.matches(" ^ ").count());
    assert!(json["circuit"] == "ffr" && json["checked"] == true);

    let product = prints("generate verilog --modulus 0x11b --multiply --name gf256");
    assert!(product.contains("\nmodule gf256(input [7:0] a, input [7:0] b, output [7:0] r);\n"));
    assert_eq!(product.matches(" & ").count(), 64);
}

#[test]
fn a_greater_depth_never_costs_gates() {
    let gates_within = |depth: u64| {
        let found = verilog(&format!("{POLYVAL} --max-depth {depth}"));
        assert!(found["depth"].as_u64().unwrap() <= depth);
        found["gates"].as_u64().unwrap()
    };
    let gates = [7, 15, 40, 128].map(gates_within);
    assert!(gates.is_sorted_by(|shallow, deep| shallow > deep), "{gates:?}");
    assert_eq!(verilog(&format!("{POLYVAL} --max-depth 200 --circuit ffr"))["circuit"], "ffr");
}

#[test]
fn c_is_a_function_or_a_contender() {
    let text = prints("generate c --modulus 233,74,0 --name b233");
    assert!(text.contains("\nvoid b233(const uint64_t a[8], uint64_t r[4]) {\n"));
    let contender = prints("generate c --modulus 233,74,0 --contender");
    for function in ["ffr_contender_plan(", "ffr_contender_reduce(", "ffr_contender_free("] {
        assert!(contender.contains(function) && !text.contains(function), "{function}");
    }
}

#[test]
fn refusals_name_their_cause() {
    for (arguments, code, cause) in [
        (&*format!("verilog --modulus {POLYVAL} --max-depth 6"), 1, "least depth reached is 7"),
        ("verilog --modulus 10000000,1,0 --circuit serial", 2, "take 20000000 gates"),
        ("verilog --modulus 10000000,1,0 --max-depth 9", 2, "take 20000000 gates"),
        ("verilog --modulus 4,1,0 --name wire", 2, "reserved"),
        ("verilog --modulus 1", 2, "degree 1 or more"),
        ("verilog --modulus 4,1,0 --contender", 2, "--contender"),
        ("c --modulus 4,1,0 --name a~b", 2, "letters, digits and underscores"),
        ("c --modulus 64000000,1,0", 2, "take 3000000 shifted words"),
    ] {
        fails(&format!("generate {arguments}"), code, cause);
    }
}
