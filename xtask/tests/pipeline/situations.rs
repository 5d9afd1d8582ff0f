//! Ordinary situations that must not stop the work, or must say what to do.

use std::fs::{self, File};
use std::process::Stdio;

use crate::harness::{Outcome, Sandbox};

#[test]
fn what_file_managers_leave_is_ignored_and_a_stray_data_file_is_not() {
    let sandbox = Sandbox::with_smoke_run();
    let lock = sandbox.read("run/SHA256SUMS");
    for name in [
        ".DS_Store",
        "raw/Thumbs.db",
        "raw/._supports.csv",
        "figures/desktop.ini",
        "__MACOSX/raw/a",
    ] {
        sandbox.write(format!("run/{name}"), "");
    }
    for command in ["verify-hashes", "artifact-paper", "lock"] {
        sandbox.xtask(&format!("{command} --run run")).exits(0);
    }
    assert_eq!(sandbox.read("run/SHA256SUMS"), lock);
    sandbox.write("new/.DS_Store", "");
    sandbox.xtask("artifact-online --profile smoke --run new").exits(0);
    for stray in ["raw/mine.csv", "raw/mine.csv.xz", "raw/supports.csv.xz"] {
        sandbox.write(format!("run/{stray}"), "");
        sandbox.xtask("verify-hashes --run run").exits(1).says(&format!("unlisted: {stray}\n"));
    }
}

#[test]
fn regenerating_elsewhere_writes_only_there() {
    let sandbox = Sandbox::with_smoke_run();
    // Nothing can be made below a file, even by root, so the run is as good as read-only.
    sandbox.write("run/.work", "");
    let before = sandbox.files("run");
    for _ in 0..2 {
        sandbox
            .xtask("artifact-paper --run run --out out")
            .exits(0)
            .says("byte for byte")
            .says("Open out/paper/report.html");
    }
    let out = sandbox.files("out");
    assert!(out.len() > 50 && out.iter().all(|(name, bytes)| before[name] == *bytes));
    sandbox.xtask("artifact-paper --run run --out run").exits(2).says("new or empty folder");
    sandbox.write("mine/paper/main.tex", "mine");
    sandbox.xtask("artifact-paper --run run --out mine").exits(2).says("holds paper/main.tex");
    assert!(sandbox.files("run") == before && sandbox.read("mine/paper/main.tex") == "mine");

    sandbox.forge("figures/rabin.svg", "</svg>", " </svg>");
    sandbox.xtask("artifact-paper --run run --out out").exits(1).says("differs: figures/rabin.svg");
}

#[test]
fn a_file_system_without_locks_is_named_with_the_way_round_it() {
    let sandbox = Sandbox::with_smoke_run();
    sandbox.write(
        "mock.c",
        "#include <errno.h>\nint flock(int file, int how) { errno = ENOLCK; return -1; }",
    );
    sandbox.cc("mock.c -o mock.so");
    let without_locks =
        |arguments| Outcome::of(sandbox.command(arguments).env("LD_PRELOAD", "./mock.so"));
    without_locks("reproduce --profile smoke --run new").exits(2).says("a folder on a local disk");
    without_locks("artifact-paper --run run --out out").exits(0);
    assert!(!fs::exists(sandbox.path("new")).unwrap());
}

#[test]
fn a_failed_write_is_an_error_and_a_closed_pipe_is_not() {
    let sandbox = Sandbox::with_smoke_run();
    for command in [
        "claims --json --run run",
        "status --run run",
        "verify-hashes --run run",
        "compare run run",
        "reproduce --dry-run",
        "--help",
    ] {
        let full = File::create("/dev/full").unwrap();
        Outcome::of(sandbox.command(command).stdout(full))
            .exits(2)
            .says("cannot write to standard output");
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let quiet = Outcome::of(sandbox.command(command).stdout(Stdio::from(writer))).exits(0);
        assert!(!quiet.text.contains("error"), "{}", quiet.text);
    }
}
