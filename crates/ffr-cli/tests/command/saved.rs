//! Files as compilers, spreadsheets and older systems have them.

use crate::running::run;

/// The exit code, the polynomials that were read, and standard error.
fn read(flags: &str, file: &[u8]) -> (i32, String, String) {
    let (code, stdout, stderr) = run(&format!("irreducible --output hex --file - {flags}"), file);
    let polynomials = stdout.lines().filter_map(|line| Some(line.split_once('\t')?.1));
    (code, Vec::from_iter(polynomials).join(" "), stderr)
}

#[test]
fn no_row_is_lost_and_no_comment_is_read() {
    let files: [(&str, &[u8]); 17] = [
        ("", b"int g[] = {0x13, 0x25};\n"),
        ("", b"int g[] = {\n  0x13, 0x25,\n};\n"),
        ("", b"g = [0x13,\n  0x25]\n"),
        ("", b"#TODO!\n0x13\n#WHY?\n0x25\n"),
        ("", b"[\n  \"0x13\",\n  [5, 2, 0]\n]\n"),
        ("--column poly", b"id,poly\n#1,0x13\n# a comment, with a comma\n#2,0x25\n"),
        ("--column poly", b"#made by hand, \"quickly\nid,poly\n#N/A,0x13\n#2,0x25\n#end\n"),
        ("--column 2", b"#1;0x13\n#2;0x25\n"),
        ("--column poly", b"# poly,id\n0x13,1\n0x25,2\n"),
        ("--column poly", b"#id\tpoly\n1\t0x13\n2\t0x25\n"),
        ("--column poly", b"note,poly\n\"see\n#4\",0x13\nb,\"0x25\"\n"),
        ("--column poly", b"name,poly\ncaf\xe9,0x13\n\x83\x5c,0x25\n"),
        ("", b"# caf\xe9\n#0x7\n#####\n0x13 # \xe9\n0x25\n"),
        ("", b"/* Two\n fields */\nconst int g[2] = {\n  0x13, // four\n  0x25 /* five */\n};\n"),
        ("", b"const G: [u8; 2] = [\n  0x13,\n  0x25,\n];\n"),
        ("--notation decimal", b"19,\n37,\n"),
        ("--notation koopman", b"0x9, // four\n12,\n"),
    ];
    for (flags, file) in files {
        let text = String::from_utf8_lossy(file);
        assert_eq!(read(flags, file), (0, "0x13 0x25".into(), String::new()), "{text}");
    }
    for file in [
        "id,poly\n1,0x13\n# 2,0x25\n",
        "id,poly\n1,0x13\n#2\n",
        "id,poly\n1,0x13\n#old,none\n",
        "poly,id\n0x13,1\n########,2\n",
        "poly,id\n0x13,1\n#HIÁNYZIK!,2\n",
    ] {
        let (_, found, note) = read("--column poly", file.as_bytes());
        assert!(found == "0x13" && note.contains("line 3 may be a row"), "{file}: {note}");
    }
    let (_, found, note) = read("--column poly", b"id,poly\n1,0x13\n#old,0x25\n");
    assert!(found == "0x13 0x25" && note.contains("line 3 starts with #"), "{note}");
}

#[test]
fn a_row_that_is_not_data_is_named() {
    let files: [(&str, &[u8], &str); 17] = [
        ("--notation decimal", b"19, 25, 37,\n41, 47\n", "line 1 has several numbers"),
        ("", b"0x13, 0x25,\n", "keep the lines that open and close it"),
        ("", b"0x13\n#n/a\n", "line 2 holds the spreadsheet error"),
        ("--column 1", b"g\n0x13\n#SAKNAS!\n", "line 3 holds"),
        ("", b"taps = [\n 8, 4, 3,\n 1, 0\n]\n", "line 2 has several numbers"),
        ("", b"int g[] = {\n 19, 37, 67\n};\n", "line 2 has several numbers"),
        ("", b"0x13\n#N/A\n0x25\n", "line 2 holds the spreadsheet error `#N/A`"),
        ("", b"0x13\n\"#DIV/0!\"\n", "line 2 holds"),
        ("--column 1", b"g,n\n#NAME?,1\n0x13,2\n", "line 2 holds"),
        ("--column 2", b"n,g\n1,#WERT!\n2,0x13\n", "line 2 holds"),
        ("--column g", b"n,g\n#1,0x1g\n", "line 2"),
        ("--column g", b"n,g\n#1,\n", "line 2 has nothing"),
        ("--column 2", b"name,g\na,NaN\nb,0x13\n", "line 2: `NaN`"),
        ("--column 2", b"name,g,m\na,,4\nb,0x25,5\n", "line 2 has nothing"),
        ("--column g", b"n,g\n1,x\xb2+x+1\n", "line 2 is not valid UTF-8"),
        ("--column polyn\u{f4}me", b"n,polyn\xf4me\n1,0x13\n", "UTF-8"),
        ("", b"0x13\n/* open\n0x25\n", "line 2"),
    ];
    for (flags, file, cause) in files {
        let (code, found, stderr) = read(flags, file);
        assert!(code == 2 && found.is_empty() && stderr.contains(cause), "{cause}: {stderr}");
    }
}
