//! `sequence`, and `minpoly` on bits in another order or inverted.

use crate::running::{fails, json, prints, run, warnings};

/// The register's output, a step at a time.
fn stepped(taps: &[usize], start: &str, count: usize) -> String {
    let mut bits = Vec::from(start);
    for at in 0..count - start.len() {
        bits.push(taps.iter().fold(b'0', |sum, tap| sum ^ (bits[at + tap] & 1)));
    }
    String::from_utf8(bits).unwrap()
}

#[test]
fn a_jump_agrees_with_stepping() {
    let long = "1101".repeat(33);
    for (taps, start) in [
        (&[0, 1, 3, 12][..], "0001000111101011"),
        (&[0], "1"),
        (&[2, 3], "10110"),
        (&[], "101"),
        (&[0, 64, 131], &long),
    ] {
        let terms = taps.iter().map(|tap| format!("+x^{tap}")).collect::<String>();
        let command = format!("sequence --modulus x^{}{terms} --start {start}", start.len());
        let bits = stepped(taps, start, 70_100);
        for (skip, count) in [(0, 1), (33, 16), (70_000, 100), (1, 70_000)] {
            let printed = prints(&format!("{command} --skip {skip} --count {count}"));
            assert!(printed == bits[skip..][..count], "{command} {skip} {count}");
        }
    }
}

#[test]
fn it_goes_any_distance_either_way() {
    let bits = |flags: &str| prints(&format!("sequence --modulus 127,1,0 --count 200 {flags}"));
    assert_eq!(bits("--skip 2^127-1"), bits(""));
    assert_eq!(bits(&format!("--start {} --skip=-10^30", bits("--skip 10^30"))), bits(""));
    assert_eq!(json("sequence --modulus 0x13")["result"], "0001001101011110");
    assert_eq!(prints("sequence --modulus 0x13 --start 0x1 --output hex"), "0x135e");
    fails("sequence --modulus x^4+x --skip -1", 1, "backwards");
    fails("sequence --modulus 0x13 --start 001", 2, "4 bits");
    fails("sequence --modulus 0x13 --start 00010010", 2, "bit 8 does not follow");
    fails("sequence --modulus 0x13 --count 0", 2, "--count");
    fails("sequence --modulus 0x13 --count 7 --output hex", 2, "multiple of 4");
    fails("sequence --modulus 0x13 --count 12 --layout reflected", 2, "multiple of 8");
}

#[test]
fn minpoly_undoes_it_in_either_bit_order() {
    // Nine ones start the whitening sequence PN9, whose bytes have their lowest bit first.
    let whitening = "0xffe11d9aed853324";
    let flags = "--layout little-endian";
    assert_eq!(
        prints(&format!("sequence --modulus 9,5,0 {flags} --start 0xffe1 --count 64")),
        whitening
    );
    assert_eq!(prints(&format!("minpoly {flags} --sequence {whitening}")), "x^9 + x^5 + 1");
    assert!(warnings(&format!("minpoly --sequence {whitening}")).contains(flags));
    fails(&format!("minpoly {flags} --sequence 0110"), 2, "whole bytes");

    let plain = prints("sequence --modulus 31,3,0 --skip 999 --count 2^17");
    assert_eq!(
        run("minpoly --file -", plain.as_bytes()),
        (0, "x^31 + x^3 + 1\n".into(), String::new())
    );
    assert!(
        run(&format!("minpoly --file - {flags}"), plain.as_bytes())
            .2
            .contains("leave out --layout")
    );
}

#[test]
fn inverted_bits_get_a_hint() {
    let hint = warnings("minpoly --sequence 11000111011011001001010010000100");
    assert!(hint.contains("complement has a recurrence of degree 7"), "{hint}");
    let both = warnings("minpoly --sequence 0x001ee265127accdb");
    assert!(both.contains("--layout") && both.contains("complement"), "{both}");
    for ordinary in ["1", "01", "0011", "0", "0010111"] {
        assert_eq!(
            warnings(&format!("minpoly --sequence {}", ordinary.repeat(32))),
            "",
            "{ordinary}"
        );
    }
}
