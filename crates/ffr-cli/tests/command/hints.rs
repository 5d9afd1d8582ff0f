//! Hints on moduli name the likely reading, and leave ordinary ones alone.

use crate::running::{prints, run, warnings};

#[test]
fn the_likeliest_reading_comes_first_on_one_line() {
    for (modulus, first) in [
        ("0xd175", "koopman (which gives x + 1 times a primitive polynomial) or --notation"),
        ("0x80000057", "koopman"),
        ("0x2015", "koopman"),
        ("0x829", "koopman"),
        ("64'h9", "koopman"),
        ("0x8016", "koopman"),
        ("--notation decimal 117645", "koopman with 0x1cb8d"),
        ("0xA001", "reversed --width 16 (which gives a well-known CRC polynomial)"),
        ("0xEDB88320", "reversed --width 32"),
        ("0x1021", "normal --width 16"),
        ("0x04C11DB7", "normal --width 32 (which gives a well-known CRC polynomial)."),
        ("0x32583499", "normal --width 32"),
        ("16,15,13,4", "taps"),
    ] {
        let hint = warnings(&format!("order --element 1 {modulus}"));
        let is_first = hint.contains(&format!("use --notation {first}"));
        assert!(is_first && hint.lines().count() == 1, "{hint}");
    }
}

#[test]
fn ordinary_moduli_get_none() {
    // CRCs written whole; and two whose Koopman readings happen to be primitive.
    for modulus in ["0x18005", "0x11021", "0xc599", "0x8003", "0x104C11DB7", "0x1011b", "0x15b93"] {
        assert_eq!(warnings(&format!("primitive {modulus}")), "", "{modulus}");
    }
    for degree in [9, 14, 17] {
        let found = prints(&format!("search --primitive --degree {degree} --weight 5 --count 4"));
        for primitive in found.lines().map(|line| line.replace(' ', "")) {
            for (factor, notation) in [("1", "hex"), ("x+1", "hex"), ("x+1", "decimal")] {
                let g = prints(&format!("product --output {notation} {primitive} {factor}"));
                assert_eq!(warnings(&format!("primitive --notation {notation} {g}")), "", "{g}");
            }
        }
    }
}

#[test]
fn a_coincidence_in_a_list_gets_none_but_a_missing_constant_term_does() {
    let hint = |last: &str| {
        run("order --element 1 --file -", format!("{}{last}", "0x11021\n".repeat(200)).as_bytes()).2
    };
    assert_eq!(hint("0xd175"), "");
    assert!(hint("0x8016").contains("line 201 has no constant term"));
}

#[test]
fn koopmans_notation_is_offered_wherever_the_top_bit_allows_it() {
    for modulus in ["0xd015", "0x808d"] {
        let hint = warnings(&format!("order --element 1 {modulus}"));
        assert!(hint.contains("--notation koopman") && hint.lines().count() == 1, "{hint}");
    }
}

#[test]
fn a_crc_names_the_width_at_which_the_catalogue_has_its_digits() {
    for (modulus, width) in [("0xd5", 8), ("0x80f", 12), ("0x1cf5", 13), ("0x4599", 15)] {
        let hint = warnings(&format!("crc --modulus {modulus} --text 1"));
        let is_named = hint.contains(&format!("use --notation normal --width {width} (as in CRC-"));
        assert!(is_named && hint.lines().count() == 1, "{hint}");
    }
    assert_eq!(warnings("crc --modulus 0x1d5 --text 1"), "");
    assert_eq!(warnings("crc --notation normal --width 8 --modulus 0xd5 --text 1"), "");
    let reversed = "crc --notation reversed --width 32 --modulus 0xEDB88320 --text 1";
    assert!(warnings(reversed).contains("--refin --refout"));
    assert_eq!(warnings(&format!("{reversed} --refin --refout")), "");
}

#[test]
fn binary_that_fills_a_register_as_hex_gets_one() {
    for arguments in ["irreducible 0B01", "reduce --modulus 0x13 0B01", "product 0x3 0B01"] {
        assert!(warnings(arguments).contains("For hex, write 0x0B01."), "{arguments}");
    }
    for plain in ["0b01", "0B10011", "--notation hex 0B01", "--notation binary 0B01"] {
        assert_eq!(warnings(&format!("reduce --modulus x^4+x+1 {plain}")), "", "{plain}");
    }
}

#[test]
fn a_seed_that_hex_has_padded_gets_one() {
    let hint = |start| warnings(&format!("sequence --modulus 7,6,0 --start {start}"));
    assert!(hint("0x7f").contains("give them in binary: `1111111`"));
    assert_eq!([hint("1111111"), hint("01111111"), hint("0xfe")], ["", "", ""]);
}
