//! The Verilog, read back and simulated by a reader that knows nothing of netlists.

use std::collections::HashMap;

use ffr::Poly;
use ffr::circuit::{Construction, Designer, Operation, Sharing};
use ffr::oracle::long_division;

use crate::{moduli, modulus, random_words};

#[derive(Clone, Copy, Default)]
struct Wire {
    value: bool,
    depth: u32,
    loads: usize,
}

/// The value of `r`, and the comment lines that would describe the module.
fn simulate(text: &str, a: &Poly, b: &Poly) -> (Poly, [String; 3]) {
    let mut wires: HashMap<String, Wire> = HashMap::new();
    for (name, input) in [("a", a), ("b", b)] {
        let wire = |bit| Wire { value: input.coefficient(bit), ..Wire::default() };
        wires.extend((0..64).map(|bit| (format!("{name}[{bit}]"), wire(bit))));
    }
    let (mut ones, mut gates, mut depth) = (Vec::new(), 0, 0);
    for line in text.lines().filter_map(|line| line.strip_prefix("  ")?.strip_suffix(';')) {
        let mut read = |name: &str| {
            let wire = wires.get_mut(name).expect(name);
            wire.loads += 1;
            *wire
        };
        match Vec::from_iter(line.split(' '))[..] {
            ["wire", name, "=", left, operator @ ("^" | "&"), right] => {
                let (x, y) = (read(left), read(right));
                let value = if operator == "^" { x.value ^ y.value } else { x.value & y.value };
                let wire = Wire { value, depth: x.depth.max(y.depth) + 1, loads: 0 };
                assert!(wires.insert(name.into(), wire).is_none(), "{name} is declared twice");
                gates += 1;
            }
            ["assign", bit, "=", source] => {
                let wire = read(source);
                depth = depth.max(wire.depth);
                ones.extend(wire.value.then(|| bit[2..bit.len() - 1].parse::<usize>().unwrap()));
            }
            _ => panic!("{line}"),
        }
    }
    assert!(wires.values().all(|it| it.loads > 0 || it.depth == 0), "a gate drives nothing");
    let fan_out = wires.values().map(|wire| wire.loads).max().unwrap();
    let counts =
        [format!("gates: {gates} ("), format!("depth: {depth}\n"), format!("fan-out: {fan_out}\n")];
    (Poly::from_exponents(&ones).unwrap(), counts)
}

#[test]
fn modules_compute_remainders_and_their_headers_count_them() {
    let mut random = random_words(25);
    for modulus in moduli(4, &[13, 32]) {
        let degree = modulus.degree();
        for operation in [Operation::Reduce, Operation::Multiply] {
            let designer = Designer::new(&modulus).operation(operation);
            for construction in designer.constructions() {
                let circuit = designer.build(construction, Sharing::ExtraDepth(0)).unwrap();
                let text = circuit.verilog("m").unwrap();
                let (a, b) = match operation {
                    Operation::Reduce => (random() >> (64 - 2 * degree), 1),
                    _ => (random() >> (64 - degree), random() >> (64 - degree)),
                };
                let product = Poly::from(b).exponents().fold(0, |sum, shift| sum ^ a << shift);
                let (found, counts) = simulate(&text, &a.into(), &b.into());
                assert_eq!(found, Poly::from_words(long_division(&modulus, &[product])), "{text}");
                assert!(counts.iter().all(|count| text.contains(count)), "{counts:?}\n{text}");
            }
        }
    }
}

#[test]
fn a_name_must_be_a_free_identifier() {
    let circuit = Designer::new(&modulus("4,1,0")).build(Construction::Ffr, Sharing::None).unwrap();
    assert!(
        circuit.verilog("_gf16").unwrap().contains("module _gf16(input [7:0] a, output [3:0] r);")
    );
    for name in ["", "2x", "a b", "a;b", "é", "xor", "module", "wreal"] {
        assert!(circuit.verilog(name).is_err(), "{name}");
    }
}
