//! Primitivity, periods, factors, recurrences, plain arithmetic and conversions.

use serde_json::json;

use crate::running::{fails, json, prints, run};

#[test]
fn primitivity_and_periods() {
    assert_eq!(
        prints("primitive --output hex 0x11B 0x11D 0x11F 0x1 x x+1"),
        "imprimitive\t0x11b\nprimitive\t0x11d\nreducible\t0x11f\nconstant\t0x1\nimprimitive\t0x2\nprimitive\t0x3"
    );
    assert_eq!(
        prints("order --output hex 0x11B 0x18005 (x+1)^5"),
        "51\t0x11b\n32767\t0x18005\n8\t0x33"
    );
    assert_eq!(json("order --element x+1 0x11B")["order"], "255");
    assert_eq!(json("order 127,1,0")["order"], i128::MAX.to_string());
    let (code, stdout, stderr) = run("order x^3+x x^2+1 1", b"");
    assert_eq!((code, stdout.as_str()), (1, "none\tx^3 + x\n2\tx^2 + 1\nconstant\t1\n"));
    assert!(stderr.contains("shares the factor x"));

    let explained = json("explain 0x11B");
    let facts = ["irreducible", "primitive", "period"].map(|name| &explained[name]);
    assert_eq!(facts, [&json!(true), &json!(false), &json!("51")]);
    assert!(prints("explain 521,32,0").contains("2^521 − 1"));
    assert!(json("explain 1000003,5,0")["irreducible"].is_null());
}

#[test]
fn what_is_undecided_says_so() {
    for command in ["primitive", "order"] {
        let (code, stdout, stderr) = run(&format!("{command} --output taps 673,28,0 4,1,0"), b"");
        assert!(
            code == 1 && stdout.starts_with("undecided\t673,28\n") && stdout.ends_with("\t4,1\n")
        );
        assert!(stderr.contains("2^673") && stderr.contains("--factors"));
        assert!(
            stderr.contains("ffr lacks") && stderr.contains("all published, in the Cunningham")
        );
    }
    fails("search --primitive --degree 673", 1, "undecided");
    assert_eq!(run("primitive --factors - 0x13", b"m\tfactors\n4\t3 5\n").0, 0);
    assert_eq!(run("search --degree 4 --primitive --factors -", b"4 3 5\n").0, 0);
    assert!(run("search --degree 4 --factors -", b"").2.contains("--primitive"));
    let (code, _, stderr) = run("primitive --factors - 0x13", b"4\t15\n");
    assert!(code == 2 && stderr.contains("line 1: factor 1 is not prime"));
}

#[test]
fn searches_for_primitive_and_dense_polynomials() {
    assert_eq!(prints("search --primitive --degree 8 --output hex"), "0x11d");
    fails("search --primitive --degree 4 --weight 5", 1, "no primitive polynomial");
    fails("search --dense --degree 8", 2, "--seed");
    let sample = |jobs| {
        prints(&format!("search --dense --primitive --seed 3 --degree 96 --count 4 --jobs {jobs}"))
    };
    assert_eq!(sample(1), sample(3));
    assert!(sample(1).lines().all(|line| line.matches('+').count() > 30));
    let (_, verdicts, _) = run("primitive --file -", sample(1).as_bytes());
    assert_eq!(verdicts.lines().filter(|line| line.starts_with("primitive\t")).count(), 4);
}

#[test]
fn factors_and_plain_arithmetic() {
    assert_eq!(prints("factor x^6+1"), "x + 1\t2\nx^2 + x + 1\t2");
    assert_eq!(prints("factor --output hex x^2 1 0x7"), "# 0x4\n0x2\t2\n# 0x1\n# 0x7\n0x7\t1");
    assert_eq!(json("factor x^2")["factors"], json!([{ "factor": "x", "multiplicity": 2 }]));
    assert_eq!(run("factor 1", b""), (0, String::new(), String::new()));
    fails("factor 0", 2, "zero");
    let (code, stdout, stderr) = run("factor --file -", b"0x13\n\n0x0\n");
    assert!(code == 2 && stdout.is_empty() && stderr.contains("line 3"), "{stderr}");

    assert_eq!(prints("gcd x^12+1 x^18+1 x^9+1"), "0x9");
    assert_eq!(prints("gcd --notation normal --width 16 0x8005 0x1021"), "0x3");
    assert_eq!(prints("divide x^5+1 x^2+1"), "0xa\t0x3");
    assert_eq!(prints("product x+1 15,1,0 --output normal"), "0x8005");
    fails("divide x 0", 2, "zero");
    fails("gcd x", 2, "two");
    fails("product x^268435456 x", 2, "2^28");
}

#[test]
fn minimal_polynomials() {
    for bits in
        ["000100110101111", "0001~0011~0101~1110", "0x135e", "[0,0,0,1,0,0,1,1,0,1,0,1,1,1,1]"]
    {
        assert_eq!(prints(&format!("minpoly --sequence {bits}")), "x^4 + x + 1");
    }
    for (flags, file) in
        [("", "# PRBS4\n00010011\n01011110\n"), ("--notation hex --column b", "a,b\n0,13\n1,5e")]
    {
        let outcome = run(&format!("minpoly --file - {flags}"), file.as_bytes());
        assert_eq!(outcome, (0, "x^4 + x + 1\n".into(), String::new()));
    }
    let (code, _, stderr) = run("minpoly --sequence 000100", b"");
    assert!(code == 0 && stderr.contains("too few"));
    fails("minpoly --sequence 0120", 2, "`2`");
    fails("minpoly --sequence 0x1,0x35", 2, "leading zeros");
    fails("minpoly --sequence []", 2, "no bits");
    fails("minpoly --sequence 01 x", 2, "cannot be used");
    assert_eq!(prints("minpoly --modulus 0x11B 0x3 --output hex"), "0x11d");
}

#[test]
fn every_output_reads_back_under_its_own_name() {
    let crc32 = json("convert 0x104C11DB7 --output hex");
    let known = ["normal", "reversed", "koopman", "decimal", "reciprocal"].map(|name| &crc32[name]);
    assert_eq!(known, ["0x04c11db7", "0xedb88320", "0x82608edb", "4374732215", "0x1db710641"]);
    for poly in ["x^70~+~x^9~+~x^3~+~1", "x^5~+~x^2", "1", "0"] {
        let forms = json(&format!("convert {poly}"));
        for (name, text) in forms.as_object().unwrap() {
            let flags = match (name.as_str(), text.as_str()) {
                ("width" | "reciprocal" | "algebraic", _) | (_, None) => continue,
                ("normal" | "reversed", _) => format!("--width {}", forms["width"]),
                _ => String::new(),
            };
            let command = format!(
                "product --file - --output algebraic --notation {} {flags}",
                name.replace('_', "-")
            );
            let (_, back, _) = run(&command, text.as_str().unwrap().as_bytes());
            assert_eq!(back.trim_end(), poly.replace('~', " "), "{name}");
        }
    }
    let (_, stdout, stderr) = run("factor x^3+x --output koopman", b"");
    assert!(stdout == "x\t1\n0x1\t2\n" && stderr.contains("as a sum"));
    assert!(prints("convert --output hex x+1 x").starts_with("# 0x3\n"));
    fails("mul --modulus 0x13 x x --output normal", 2, "remainder");
}

#[test]
fn a_stream_of_bytes_is_one_polynomial() {
    // CRC-16/XMODEM's check value: the message times x^16, with no initial value or final XOR.
    assert_eq!(run("reduce --modulus 0x11021 --bytes -", b"123456789\0\0").1, "0x31c3\n");
    let long = [&[1][..], &vec![0; 700_000]].concat();
    let expected = prints("pow --modulus 233,74,0 x 8*700000");
    assert_eq!(run("reduce --modulus 233,74,0 --bytes -", &long).1.trim_end(), expected);
    assert_eq!(prints("reduce --modulus 0x13 --bytes -"), "0x0");
    fails("reduce --modulus 0x13 --bytes /nonexistent", 2, "/nonexistent");
}

#[test]
fn the_man_page_has_every_command() {
    let page = prints("man");
    assert!(page.is_ascii());
    let help = prints("--help");
    let commands = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let names = Vec::from_iter(commands.map_while(|line| line.split_whitespace().next()));
    assert!(names.len() > 10 && page.contains(".TH ffr 1") && page.contains("\\-\\-column"));
    for name in names.into_iter().filter(|&name| name != "help") {
        assert!(page.contains(&format!(".SS ffr {name}\n")), "{name}");
    }
}
