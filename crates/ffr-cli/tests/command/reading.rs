//! Hints, tables, exponents and limits.

use crate::running::{fails, prints, run};

#[test]
fn hex_that_fills_a_register_gets_one_hint() {
    let hints = |arguments: &str, file: &[u8]| {
        let (code, _, stderr) = run(arguments, file);
        assert_eq!(code, 0);
        assert!(stderr.lines().all(|line| line.contains("--notation normal")));
        stderr.lines().count()
    };
    for g in ["0x1021", "0x04C11DB7", "0x864CFB", "0x42F0E1EBA9EA3693", "0x07", "0x1D", "32'h1021"]
    {
        assert_eq!(hints(&format!("irreducible {g}"), b""), 1, "{g}");
    }
    for g in ["0x13", "0x11021", "0x7", "12,5,0", "--notation normal --width 16 0x1021"] {
        assert_eq!(hints(&format!("irreducible {g}"), b""), 0, "{g}");
    }
    assert_eq!(hints("order --file -", b"0x1021\n0x8005\n0x04C11DB7\n"), 1);
    assert_eq!(hints("mul --modulus 0x8005 0x1021 0x1021", b""), 1);
    assert!(run("irreducible []", b"").2.contains("empty list"));
    fails("reduce --modulus [] x", 2, "empty list");
}

#[test]
fn a_column_is_found_by_name_or_by_number() {
    let tables = [
        "name,poly\na,\"4,1,0\"\nb,0x1f3\n",
        "Fields, as of 2024\n\nname;Poly;note\na;4,1,0;\n;;\nb;0x1f3;\"two\nlines\"\n",
        "# from \"a table\n#\t poly \n1\t4,1,0\n2\t0x1f3\t\n",
        "```csv\nname,poly\na,0x13\nb,0x1f3\n```\n",
        "sep=;\npoly\nname;poly\na;4,1,0\nb;0x1f3",
    ];
    for table in tables {
        for column in ["poly", "2"] {
            let (code, stdout, _) = run(
                &format!("irreducible --output hex --file - --column {column}"),
                table.as_bytes(),
            );
            assert_eq!(
                (code, stdout.as_str()),
                (0, "irreducible\t0x13\nirreducible\t0x1f3\n"),
                "{table}"
            );
        }
    }
    assert_eq!(run("product --file - --column 1", b"g,n\n0x3,1\n0x3,2\n").1, "0x5\n");
    assert_eq!(run("product --file - --column 2", b"a,0x3\nb,0x3\n").1, "0x5\n");
    assert_eq!(run("product --file - --column g", b"g\n1,0\n\"1,0\"\n").1, "0x5\n");
    assert_eq!(run("product --file - --column g", b"g,disk\n0x3,8\n0x3,5\"\n\n").1, "0x5\n");
    for (flags, table, cause) in [
        ("--column poly", "name,poly\na,4,1,0\n", "line 2 has 4 cells"),
        ("--column 2", "name,poly\na,1,0\n", "line 2 has 3 cells"),
        ("--column poly", "name,poly\n\n\na,\nb,0x13\n", "line 4 has nothing in column 2"),
        ("--column 2", "a,x^4+\nb,0x13\n", "line 1"),
        ("--column g", "g,note\n0x7,a\n0xb,\"b\n0x13,c\n", "line 3 opens a quote"),
        ("--column g", "name,poly\na,0x13\n", "`name`, `poly`"),
        ("--column g", "g,G\n0x7,0x13\n", "several columns"),
        ("--column 3", "name,poly\na,0x13\n", "no row has a column 3"),
        ("", "name,poly\na,0x13\n", "--column"),
    ] {
        let (code, stdout, stderr) =
            run(&format!("irreducible --file - {flags}"), table.as_bytes());
        assert!(code == 2 && stdout.is_empty() && stderr.contains(cause), "{table}: {stderr}");
    }
}

#[test]
fn exponents_are_whole_number_arithmetic() {
    // Modulo x^1009 + 1, the power of x shows the exponent modulo 1009.
    let cases: [(&str, i128); 18] = [
        ("10^20", 10i128.pow(20)),
        ("3*2^64", 3 << 64),
        ("2**100~-~1", (1 << 100) - 1),
        ("-8", -8),
        ("-2^{70}", -(1 << 70)),
        ("-2^2+1", -3),
        ("2^2^3", 256),
        ("2^(3+4)", 128),
        ("(2^32-1)/3", 0x5555_5555),
        ("1<<67", 1 << 67),
        ("(1ULL~<<~67)-1", (1 << 67) - 1),
        ("-3<<2^2", -48),
        ("5*1<<4", 80),
        ("1e9", 1_000_000_000),
        ("1,000,000", 1_000_000),
        ("0xDEAD_BEEF", 0xdead_beef),
        ("007", 7),
        ("-0", 0),
    ];
    for (text, value) in cases {
        let power = prints(&format!("pow --modulus 1009,0 --output exponents x {text}"));
        assert_eq!(power, value.rem_euclid(1009).to_string(), "{text}");
    }
    fails("pow --modulus x^4+1 x+1 -1", 1, "no inverse");
    for (text, cause) in [
        ("2^99999999999999", "limit"),
        ("2^4294967297", "limit"),
        ("9^9^9^9", "limit"),
        ("1e99999999", "limit"),
        (&"(".repeat(9000), "limit"),
        ("3<<99999999", "limit"),
        ("1<<67-1", "brackets"),
        ("1+1<<67", "brackets"),
        ("2^-1", "fraction"),
        ("7/2", "not exact"),
        ("1/0", "not exact"),
        ("1,5", "whole number"),
        ("2^", "whole number"),
    ] {
        fails(&format!("pow --modulus 0x13 x {text}"), 2, cause);
    }
}

/// The slowest inputs that a fuzzer found.
#[test]
fn towers_of_powers_end_soon() {
    // x has order 15, and the tower leaves 13.
    assert_eq!(prints("pow --modulus 0x13 x 28^129^3"), "0xd");
    assert_eq!(prints("pow --modulus 0x13 x 0*10^2^22"), "0x1");
    fails("pow --modulus 0x13 x 2^(222^2^21)/1", 2, "limit");
}

#[cfg(unix)]
#[test]
fn an_endless_file_is_refused() {
    fails("irreducible --file /dev/zero", 2, "256 MiB");
}
