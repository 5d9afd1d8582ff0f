//! `--layout`.

use crate::running::{fails, prints, warnings};

const GHASH: &str = "--modulus x^128+x^7+x^2+x+1";
const POLYVAL: &str = "--modulus x^128+x^127+x^126+x^121+1";
const CRC32: &str = "--notation reversed --width 32 --modulus 0xEDB88320";
/// The block and the key of the second test case of GCM's specification.
const BLOCKS: &str = "0x0388dace60b6a392f328c2b971b2fe78 0x66e94bd4ef8a2c3b884cfa59ca342b2e";

#[test]
fn published_values_can_be_pasted() {
    let product = prints(&format!("mul {GHASH} --layout reflected {BLOCKS}"));
    assert_eq!(product, "0x5e2ec746917062882c85b0685353deb7");
    // From RFC 8452.
    let block = "0x9c98c04df9387ded828175a92ba652d8";
    let product = prints(&format!("mul {POLYVAL} --layout little-endian {block} x"));
    assert_eq!(product, "0x3931819bf271fada0503eb52574ca572");
    assert_eq!(prints(&format!("pow {CRC32} --layout reflected x 32")), "0xedb88320");
}

#[test]
fn a_layout_takes_exactly_the_bits_or_bytes_of_the_degree() {
    // Modulo x^13 + …, the element x^9 + x^2 in each layout, and its product with x.
    for (layout, a, product) in [
        ("reflected", "0x0408", "0x0204"),
        ("reflected --notation decimal", "1032", "0x0204"),
        ("little-endian", "0x0402", "0x0804"),
        ("little-endian --notation hex", "04~02", "0x0804"),
        ("plain", "0x204", "0x408"),
    ] {
        let flags = format!("--modulus x^13+x^4+x^3+x+1 --layout {layout}");
        assert_eq!(prints(&format!("mul {flags} {a} x")), product);
        assert_eq!(prints(&format!("reduce {flags} x^10+x^3")), product);
        assert_eq!(prints(&format!("reduce {flags} --output exponents {a}")), "9,2");
    }
    assert_eq!(prints("reduce --modulus 0x25 --layout reflected 1"), "0x10");
    assert_eq!(prints("reduce --modulus 0x25 --layout reflected 0x0"), "0x00");
    assert_eq!(prints("reduce --modulus 0x11B --layout little-endian 0x0001"), "0x1b");
    assert!(warnings("reduce --modulus 0x1002d --layout little-endian 0x02").contains("2 bytes"));
    fails("reduce --modulus 0x25 --layout reflected 0x20", 2, "6 bits");
    fails("reduce --modulus 0x25 --layout little-endian 0x123", 2, "whole bytes");
}

#[test]
fn every_command_heeds_a_layout_or_refuses_it() {
    // Reflected, 0x4 is x and 0x2 is its square.
    for (command, answer) in [
        ("inverse --modulus 0x13 0x4", "0x9"),
        ("sqrt --modulus 0x13 0x2", "0x4"),
        ("trace --modulus 0x13 0x1", "1"),
        ("solve --modulus 0x13 0x6", "0x4\n0xc"),
        ("log --modulus 0x13 --base 0x4 0x1", "3"),
        ("minpoly --modulus 0x13 0x8", "x + 1"),
        ("order --element 0x1 0x13", "5\tx^4 + x + 1"),
    ] {
        assert_eq!(prints(&format!("{command} --layout reflected")), answer, "{command}");
    }
    for command in [
        "order --element 0x10 0x25 0x13",
        "product 0x3",
        "primitive 0x13",
        "crc --model CRC-32 --text a",
        "reduce --modulus 0x13 --bytes -",
        "reduce --modulus 0x13 --output decimal x",
        "reduce --modulus x^4+x+1 --notation hex-ascending 0x1",
    ] {
        fails(&format!("{command} --layout reflected"), 2, "--layout");
    }
}

#[test]
fn a_likely_layout_is_named_once() {
    for (command, layout) in [
        (format!("mul {GHASH} {BLOCKS}"), "--layout reflected"),
        (format!("mul {POLYVAL} {BLOCKS}"), "--layout little-endian"),
        (format!("mul {CRC32} 0x8c736521 x^24"), "--layout reflected"),
    ] {
        let hint = warnings(&command);
        assert!(hint.contains(layout) && hint.lines().count() == 1, "{hint}");
        assert_eq!(warnings(&format!("{command} --layout plain")), "");
    }
    assert_eq!(warnings(&format!("mul {GHASH} x^100 0x87")), "");
    assert_eq!(warnings(&format!("mul --modulus 163,7,6,3,0 {BLOCKS}")), "");
    assert_eq!(warnings(&format!("pow {CRC32} --output exponents x 8")), "");
}
