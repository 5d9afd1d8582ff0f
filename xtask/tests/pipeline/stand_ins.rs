//! Contenders with a role: where they are timed, and how a run with them joins the panel.

use std::collections::BTreeSet;
use std::fs;

use ffr_records::claims::Verdicts;
use ffr_records::rows::{Timing, read_csv};
use ffr_records::{Method, StandIn};

use crate::contenders::EXAMPLE;
use crate::harness::{SMALLEST, Sandbox};
use crate::panel::{names, project};

const ANY_MODULUS: &str = include_str!("../../../contender/ffr.c");
const ONLINE: &str = include_str!("../../../contender/ffr_online.c");

fn rows(sandbox: &Sandbox, name: &str) -> Vec<Timing> {
    read_csv(&sandbox.path(format!("run/raw/{name}.csv"))).unwrap()
}

#[test]
fn a_stand_in_is_timed_wherever_its_method_is_and_judged_apart() {
    let sandbox = Sandbox::new();
    sandbox.write("mine.c", ANY_MODULUS);
    let run = "reproduce --profile smoke --track portable --run run";
    for (flags, cause) in [
        ("--stand-in serial=mine.c", "not one of ffr, barrett, lopez-dahab"),
        ("--stand-in mine.c", "METHOD=FILE"),
        ("--stand-in ffr=mine.c --stand-in ffr=mine.c", "two contenders stand in for ffr"),
    ] {
        sandbox.xtask(&format!("{run} {flags}")).exits(2).says(cause);
    }
    let flags = "--stand-in ffr=mine.c --stand-in lopez-dahab=mine.c";
    sandbox
        .xtask(&format!("{run} {flags}"))
        .exits(0)
        .says("with stand-ins for FFR and López–Dahab");
    for unit in ["microbenchmark-portable", "online-portable", "rabin-portable"] {
        let key = |row: &Timing| (row.support, row.operation, row.trial, row.chain_ns.is_some());
        let ours = rows(&sandbox, unit).into_iter().filter(|row| row.method == Method::Ffr);
        let theirs = rows(&sandbox, &format!("{unit}.contender-1"));
        assert!(ours.map(|row| key(&row)).eq(theirs.iter().map(key)), "{unit}");
    }
    assert!(!sandbox.path("run/raw/rabin-portable.contender-2.csv").exists());

    let verdicts =
        Verdicts::from_json(&sandbox.xtask("claims --json --run run").exits(0).stdout).unwrap();
    let second = verdicts.stand_ins.unwrap();
    assert!(second.roles.keys().eq(&[StandIn::Ffr, StandIn::LopezDahab]));
    let rabin =
        |claims: &[ffr_records::claims::Judgement]| claims.last().unwrap().parts[0].ours.clone();
    assert!(
        rabin(&second.claims).contains('%') && rabin(&second.claims) != rabin(&verdicts.claims)
    );
    sandbox.xtask("claims --run run").exits(0).says("With the stand-ins: ");
    sandbox.xtask("reproduce --run run").exits(2).says("pass `--stand-in` again");
}

#[test]
fn the_examples_are_right_on_every_modulus_that_they_claim() {
    let sandbox = Sandbox::new();
    for (name, source) in [("example.c", EXAMPLE), ("ffr.c", ANY_MODULUS), ("online.c", ONLINE)] {
        sandbox.write(name, source);
    }
    let folded = ["x^233+x^74+1", "x^409+x^87+1", "x+1", "x^64+x^32+1", "x^65+x^32", "x^127+x+1"];
    let others = ["x^65", "x^63+x^62+1", "x^163+x^7+x^6+x^3+1"];
    let entry = |it: &&str| format!("  - {{name: {it}, polynomial: {it}}}\n");
    let moduli: String = folded.iter().chain(&others).map(entry).collect();
    let grid = "  - {degrees: [63, 128, 191], weights: [2, 9], gaps: [1, 40]}";
    sandbox.write("m.yaml", format!("schema: 1\nmoduli:\n{moduli}online:\n{grid}\n"));
    let run = "reproduce --profile smoke --track portable --manifest m.yaml --run";
    let flags = "--contender a=example.c --stand-in ffr=ffr.c --stand-in ffr-online=online.c";
    sandbox.xtask(&format!("{run} run {flags}")).exits(0);
    let supports = |name| BTreeSet::from_iter(rows(&sandbox, name).iter().map(|row| row.support));
    assert_eq!(supports("microbenchmark-portable.contender-1"), (0..folded.len() as u32).collect());
    assert_eq!(
        supports("microbenchmark-portable.contender-2"),
        supports("microbenchmark-portable")
    );
    assert_eq!(supports("online-portable.contender-3"), supports("online-portable"));
    assert!(!sandbox.path("run/raw/microbenchmark-portable.contender-3.csv").exists());

    let alone = format!("{run} alone --stand-in ffr-online=online.c");
    sandbox.xtask(&alone).exits(0).says("only beside `--stand-in ffr=FILE`");
    sandbox.write("m.yaml", SMALLEST);
    sandbox.xtask(&alone).exits(2).says("races on a manifest's `online`");
}

#[test]
fn adopting_declares_roles_and_withholds_files_but_keeps_their_digests() {
    let sandbox = project();
    sandbox.write("mine.c", EXAMPLE);
    sandbox.cc("mine.c -o lib.so");
    let contenders = "--contender a=lib.so --contender b=mine.c";
    sandbox
        .xtask(&format!("reproduce --profile smoke --track portable --run theirs {contenders}"))
        .exits(0);
    sandbox.xtask("adopt --run theirs --panel plain").exits(0).says("contenders/1.so is withheld");
    assert!(sandbox.files("artifacts/panel/plain/contenders").keys().eq(["2.c"]));
    fs::remove_dir_all(sandbox.path("artifacts/panel/plain")).unwrap();

    fs::remove_dir_all(sandbox.path("theirs/contenders")).unwrap();
    let adopt = |options| sandbox.xtask(&format!("adopt --run theirs --panel authors {options}"));
    adopt("--stand-in ffr=a")
        .exits(1)
        .says("missing: contenders/1.so")
        .says("--withhold-contenders");
    adopt("--withhold-contenders").exits(2).says("has no stand-in");
    adopt("--withhold-contenders --stand-in ffr=c").exits(2).says("no contender `c`");
    adopt("--withhold-contenders --stand-in ffr=a --stand-in barrett=a").exits(2).says("one role");
    adopt("--withhold-contenders --stand-in ffr=a --note Unblind.").exits(0);
    assert_eq!(names(&sandbox, "artifacts/reference"), ["reference", "authors", "authors-ours"]);
    assert!(sandbox.read("paper/panel.html").contains("Unblind."));
    sandbox.xtask("adopt --run run --panel authors-ours").exits(2).says("has a column");
    let [theirs, kept] =
        ["theirs", "artifacts/panel/authors"].map(|run| sandbox.read(&format!("{run}/SHA256SUMS")));
    assert!(kept.contains("contenders/1.so"));
    assert!(kept.lines().all(|line| theirs.contains(line) || line.ends_with("adoption.yaml")));
    sandbox.xtask("verify-hashes").exits(0).says("withheld, with its digest kept: contenders/2.c");

    // No other file may be absent, even if it is declared so.
    fs::rename(sandbox.path("run"), sandbox.path("earlier")).unwrap();
    fs::rename(sandbox.path("artifacts/panel/authors"), sandbox.path("run")).unwrap();
    fs::remove_file(sandbox.path("run/raw/supports.csv.xz")).unwrap();
    sandbox.xtask("verify-hashes --run run").exits(1).says("missing: raw/supports.csv");
    sandbox.forge("adoption.yaml", "withheld:\n", "withheld:\n- raw/supports.csv\n");
    sandbox.xtask("verify-hashes --run run").exits(1).says("missing: raw/supports.csv");
}
