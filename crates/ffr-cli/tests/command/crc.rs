//! `crc`. The check values, of the text 123456789, are those of Greg Cook's catalogue.

use crate::running::{fails, json, prints, run};

#[test]
fn models_by_name_and_by_parameters() {
    for (model, check) in [
        ("--model CRC-32", "0xcbf43926"),
        ("--model crc_32c", "0xe3069283"),
        ("--model X-25", "0x906e"),
        ("--model xmodem", "0x31c3"),
        ("--model Modbus", "0x4b37"),
        ("--model KERMIT", "0x2189"),
        ("--model CRC-16/DECT-R", "0x007e"),
        ("--model CRC-82/DARC", "0x09ea83f625023801fd612"),
        ("--modulus 0x18005 --init 0xffff --refin --refout", "0x4b37"),
        ("--notation normal --width 12 --modulus 0x80f --refout", "0xdaf"),
        ("--modulus x^3+x+1 --xorout 0x7", "0x4"),
        ("--model CRC-32 --output decimal", "3421780262"),
    ] {
        assert_eq!(prints(&format!("crc {model} --text 123456789")), check, "{model}");
    }
    let list = prints("crc --list");
    assert_eq!(list.lines().count(), 113);
    assert!(list.contains("CRC-16/XMODEM\twidth=16 poly=0x1021 init=0x0000 refin=false"));
    fails("crc --model CRC-33 --text a", 2, "--list");
    fails("crc --model CRC-32 --init 0x0 --text a", 2, "cannot be used");
    fails("crc --modulus 0x107 --init 0xffff --text a", 2, "--init does not fit in 8 bits");
    fails("crc --text a", 2, "--model");
}

#[test]
fn input_comes_from_files_and_standard_input() {
    // From RFC 3720.
    for source in ["-", ""] {
        assert_eq!(run(&format!("crc --model CRC-32C {source}"), &[0; 32]).1, "0x8a9136aa\n");
    }
    let (_, piped, _) = run("crc --model CRC-32", &std::fs::read("Cargo.toml").unwrap());
    assert_eq!(json("crc --model CRC-32 Cargo.toml")["result"], piped.trim_end());
    let (code, stdout, stderr) = run("crc --model CRC-32 /nonexistent Cargo.toml", b"");
    assert_eq!((code, stdout), (2, format!("{}\tCargo.toml\n", piped.trim_end())));
    assert!(stderr.contains("/nonexistent"));
}

#[test]
fn two_values_combine_into_that_of_both_messages() {
    for model in ["CRC-32", "CRC-12/UMTS", "CRC-82/DARC"] {
        let [a, b, both] = ["foo", "bar!", "foobar!"]
            .map(|text| prints(&format!("crc --model {model} --text {text}")));
        assert_eq!(prints(&format!("crc --model {model} --combine {a} {b} 2^2")), both);
    }
    fails("crc --model XMODEM --combine 0x10000 0x1 1", 2, "16 bits");
    fails("crc --model XMODEM --combine 0x1 0x1 2^64", 2, "length");
}
