//! A user's own reducer, right and wrong. These need a C compiler, as linking Rust on Linux does.

use std::collections::BTreeSet;

use ffr_records::journal::Contents;
use ffr_records::rows::{Timing, read_csv};
use ffr_records::{Operation, sha256_hex};

use crate::harness::{Outcome, Sandbox};

pub const EXAMPLE: &str = include_str!("../../../contender/example.c");
pub const RUN: &str = "reproduce --profile smoke --manifest m.yaml --run run";
const GRID: &str =
    "schema: 1\ngrids:\n  - {degrees: [128, 512], weights: [2, 3, 9], gaps: [1, 64, 256]}\n";

/// A sandbox whose `mine.c` is the example, and does `also` after each reduction.
pub fn with_contender(also: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("m.yaml", GRID);
    sandbox.write("example.h", EXAMPLE);
    sandbox.write(
        "mine.c",
        format!(
            "#include <stdio.h>\n#define ffr_contender_reduce right\n#include \"example.h\"\n#undef ffr_contender_reduce\n\
             void ffr_contender_reduce(void *plan, const uint64_t *input, uint64_t *output) {{\n\
             size_t n = ((struct plan *)plan)->words; right(plan, input, output); {also}\n}}\n"
        ),
    );
    sandbox
}

#[test]
fn source_and_library_race_in_our_trials_and_change_no_verdict_of_ours() {
    let name = r"@<script>\input{x}../多";
    let sandbox = with_contender(r#"if (n == 2) puts("not JSON");"#);
    sandbox.write("example.c", EXAMPLE);
    sandbox.cc("example.c -o lib.so");
    let mut driver =
        sandbox.command(&format!("{RUN} --contender mine=mine.c --contender {name}=lib.so"));
    Outcome::of(driver.env("CFLAGS", "-O3 '-DWORDS=a b'"))
        .exits(0)
        .says("Fastest on the portable track")
        .says(name);
    sandbox.assert_whole();

    let [library, source] = &sandbox.record().contenders[..] else { panic!("two contenders") };
    assert_eq!((library.name.as_str(), &library.build), (name, &None));
    assert_eq!(source.sha256, sha256_hex(sandbox.read("run/contenders/2.c").as_bytes()));
    assert!(source.build.as_ref().unwrap().flags.ends_with("-O3 -DWORDS=a b"));
    for track in ["portable", "tuned"] {
        let trials = |file: &str| -> BTreeSet<_> {
            let rows = read_csv::<Timing>(
                &sandbox.path(format!("run/raw/microbenchmark-{track}{file}.csv")),
            );
            rows.unwrap()
                .iter()
                .map(|row| (row.support, row.operation, row.trial, row.probe_ns))
                .collect()
        };
        let (ours, theirs) = (trials(""), trials(".contender-2"));
        assert!(theirs.is_subset(&ours) && theirs.len() < ours.len());
        assert!(theirs.iter().any(|trial| trial.1 == Operation::Setup));
    }
    let page = sandbox.read("run/paper/report.html");
    assert!(
        page.contains("&lt;script&gt;")
            && page.contains("indirect call")
            && !page.contains("<script>\\")
    );
    assert!(sandbox.read("run/derived/contenders.csv").contains(",'@<script>"));
    sandbox.xtask("compare run run").exits(0).says("Contenders").says("mine");

    // The same rows of ours, without any contender, give the same verdicts and targets.
    let record = sandbox.read("run/run.yaml");
    sandbox.forge("run.yaml", &record[record.find("contenders:").unwrap()..], "");
    sandbox
        .xtask("artifact-paper --run run")
        .exits(1)
        .says("not generated: derived/contenders.csv");
    for file in ["claims.json", "targets.csv"] {
        assert_eq!(
            sandbox.read(&format!("run/derived/{file}")),
            sandbox.read(&format!("run/regenerated/derived/{file}"))
        );
    }
    sandbox.edit("run/contenders/2.c", "right", "wrong");
    sandbox.xtask("lock --run run").exits(1).says("changed: contenders/2.c");
}

#[test]
fn a_wrong_answer_or_a_stray_write_is_shown_and_can_be_replayed() {
    for (also, fault) in [
        ("if (n == 8 && input[0] & 1) output[7] ^= 1;", "gave a wrong answer"),
        ("output[n] = 0;", "wrote past the output"),
        ("output[-1] = 0;", "wrote before the output"),
        ("((uint64_t *)input)[0] ^= 1;", "wrote to its input"),
    ] {
        let sandbox = with_contender(also);
        let text =
            sandbox.xtask(&format!("{RUN} --contender mine=mine.c")).exits(1).says(fault).text;
        let after = |label| text.split(label).nth(1).unwrap().lines().next().unwrap().trim();
        let reducer = ffr::Reducer::new(&after("modulus:").parse().unwrap());
        let [input, right, found] = ["input:", "long division:", "contender:"]
            .map(|label| after(label).parse::<ffr::Poly>().unwrap());
        assert_eq!(reducer.reduce(&input), right);
        assert_eq!(found != right, fault == "gave a wrong answer");

        let replay = format!("replay {}", after("cargo xtask replay"));
        sandbox.xtask(&replay).exits(1).says(fault).says(after("input:"));
        sandbox.write("mine.c", EXAMPLE);
        sandbox.xtask(&replay).exits(0).says("agrees with long division");
    }
}

#[test]
fn a_crash_or_a_hang_is_named_and_resuming_needs_the_same_bytes() {
    // Each call of `free` ends one pilot or one trial, so the fault comes among the trials.
    let sandbox = with_contender(
        r#"const char *fault = getenv("FAULT");
           if (fault && frees > 9 && n == 8) {
               if (*fault == 'c') *(volatile int *)0 = 0;
               if (*fault == 'e') exit(0);
               for (;;) sleep(1);
           }"#,
    )
    .without_reports();
    sandbox.edit("example.h", "{ free(plan); }", "{ free(plan); frees++; }");
    sandbox.edit("mine.c", "#define", "#include <unistd.h>\nstatic long frees;\n#define");
    sandbox.edit("m.yaml", "grids:", "setup: []\ngrids:");
    let run = format!("{RUN} --contender mine=mine.c --contender-timeout 1");
    let journal =
        || Contents::read(&sandbox.path("run/.work/microbenchmark-portable.journal")).unwrap();
    let mut kept = Vec::new();
    for (fault, words) in [
        ("crash", "crashed (signal: 11"),
        ("exit", "crashed (exit status: 0"),
        ("hang", "hung for 1 s"),
    ] {
        let outcome = Outcome::of(sandbox.command(&run).env("FAULT", fault)).exits(1);
        outcome.says(&format!("contender `mine` {words}")).says("on support ").says("x^512 + ");
        if kept.is_empty() {
            kept = journal().contender_timings;
        }
    }
    assert!(!kept.is_empty());

    sandbox.xtask("reproduce --run run").exits(2).says("pass `--contender` again");
    sandbox.write("other.c", sandbox.read("mine.c") + "#error never built\n");
    let other = sandbox.xtask(&run.replace("mine.c", "other.c")).exits(2).says("other bytes");
    assert!(!other.text.contains("never built"));
    Outcome::of(sandbox.command(&run).env("CFLAGS", "-O0")).exits(2).says("contenders' builds");

    sandbox.write("moved.c", sandbox.read("mine.c"));
    sandbox.xtask(&format!("{RUN} --contender mine=moved.c")).exits(0);
    let rows: Vec<Timing> =
        read_csv(&sandbox.path("run/raw/microbenchmark-portable.contender-1.csv")).unwrap();
    assert!(rows.iter().zip(&kept).all(|(row, (_, kept))| row == kept) && rows.len() > kept.len());
    sandbox.assert_whole();
}

#[test]
fn a_hang_in_a_destructor_is_named() {
    let sandbox = with_contender("used = 1;");
    let destructor = "#include <unistd.h>\nstatic int used;
        __attribute__((destructor)) static void end(void) { while (used || ALWAYS) sleep(1); }\n#define";
    sandbox.edit("mine.c", "#define", destructor);
    for always in [1, 0] {
        let mut driver =
            sandbox.command(&format!("{RUN} --contender mine=mine.c --contender-timeout 1"));
        let outcome = Outcome::of(driver.env("CFLAGS", format!("-DALWAYS={always}"))).exits(1);
        outcome.says("contender `mine` hung for 1 s").says("in a destructor");
    }
    let journal = Contents::read(&sandbox.path("run/.work/microbenchmark-portable.journal"));
    assert!(journal.unwrap().complete);
}

#[test]
fn a_fault_only_within_rabins_chain_is_shown_and_can_be_replayed() {
    // No seeded input is x^16, which the fourth squaring gives. The second modulus is reducible, so
    // the test's answer stays right.
    for (modulus, also, fault) in [
        ("x^127+x+1", "if (input[0] == 1 << 16) output[0] ^= 1;", "gave a wrong answer"),
        ("x^128+x+1", "if (input[0] == 1 << 16) output[0] ^= 1;", "gave a wrong answer"),
        ("x^127+x+1", "if (input[0] == 1 << 16) output[n] = 0;", "wrote past the output"),
    ] {
        let sandbox = with_contender(also);
        sandbox.write("m.yaml", format!("schema: 1\nrabin: [{{name: g, polynomial: {modulus}}}]"));
        let outcome = sandbox.xtask(&format!("{RUN} --stand-in ffr=mine.c")).exits(1).says(fault);
        let text =
            outcome.says("at squaring 4 of Rabin's test").says("long division: 0x10000\n").text;
        let replay = text.lines().find_map(|line| line.strip_prefix("  cargo xtask ")).unwrap();
        sandbox.xtask(replay).exits(1).says(fault).says("input:         0x10000\n");
        sandbox.write("mine.c", EXAMPLE);
        sandbox.xtask(replay).exits(0).says("right in every squaring");
    }
}

#[test]
fn what_cannot_be_built_or_loaded_stops_the_run_before_it_exists() {
    let sandbox = with_contender("");
    sandbox.write("syntax.c", "int x = ;\n");
    sandbox.write("partial.c", EXAMPLE.replace("ffr_contender_free", "release"));
    sandbox
        .write("unbound.c", EXAMPLE.replace("{ free(plan); }", "{ void absent(void); absent(); }"));
    sandbox.write("mine.py", "");
    for (flag, words) in [
        ("a=syntax.c", "syntax.c:1:"),
        ("a=partial.c", "`a` does not define ffr_contender_free"),
        ("a=unbound.c", "absent"),
        ("a=mine.py", "neither C source"),
        ("a=absent.c", "cannot read absent.c"),
        ("mine.c", "NAME=FILE"),
        ("a=mine.c --contender a=mine.c", "two contenders are named `a`"),
    ] {
        sandbox.xtask(&format!("{RUN} --contender {flag}")).exits(2).says(words);
        assert!(!sandbox.path("run").exists());
    }
}

#[test]
fn shards_merge_only_with_the_same_contenders() {
    let sandbox = with_contender("").without_reports();
    sandbox.xtask(&format!("{RUN} --contender mine=mine.c --shard 1/2")).exits(0);
    sandbox.xtask(&format!("{RUN} --shard 2/2")).exits(2).says("`mine` is not given");
    sandbox.xtask(&format!("{RUN}-without --shard 2/2")).exits(0);
    sandbox.xtask("merge --run run run-without --allow-unlike-hosts").exits(2).says("contenders");
    sandbox.xtask(&format!("{RUN} --contender mine=mine.c --shard 2/2")).exits(0);
    sandbox.xtask("merge --run run").exits(0).says("Merged 2 shards");
    let rows: Vec<Timing> =
        read_csv(&sandbox.path("run/raw/microbenchmark-tuned.contender-1.csv")).unwrap();
    assert_eq!(BTreeSet::from_iter(rows.iter().map(|row| row.session)), [0, 1].into());
    sandbox.assert_whole();
}

#[test]
fn a_piped_replay_has_all_that_the_contender_printed_and_then_the_verdict() {
    let sandbox = with_contender(
        r#"for (int line = 0; line < 300; line++) printf("line %d\n", line);
           if (getenv("CRASH")) *(volatile int *)0 = 0;
           output[0] ^= 1;"#,
    );
    let text = sandbox.xtask(&format!("{RUN} --contender mine=mine.c")).exits(1).text;
    let replay = text.split("cargo xtask ").find(|it| it.starts_with("replay")).unwrap();
    for (variable, verdict) in [("WRONG", "gave a wrong answer"), ("CRASH", "crashed")] {
        let piped = Outcome::of(sandbox.command(replay).env(variable, "1")).exits(1).stdout;
        assert!(piped.starts_with("line 0\n"), "{piped}");
        assert!(piped.split_once("line 299\n").unwrap().1.contains(verdict), "{piped}");
    }
}

#[test]
fn each_contender_calls_the_gf2x_that_it_was_linked_against() {
    // Both mocks have the system's name for the library, and each answers with its own number.
    let sandbox = with_contender("int gf2x_mul(void); if (gf2x_mul() != NUMBER) output[0] ^= 1;");
    for number in [1, 2] {
        sandbox.write(
            format!("{number}/gf2x.c"),
            format!("int gf2x_mul(void) {{ return {number}; }}"),
        );
        sandbox.cc(&format!("{number}/gf2x.c -Wl,-soname,libgf2x.so.3 -o {number}/libgf2x.so.3"));
        let mut link = sandbox.program("cc");
        link.arg(format!("-Wl,-rpath,{}", sandbox.path(number.to_string()).display()));
        let rest = format!(
            "-shared -fPIC -Wl,-Bsymbolic -I. -DNUMBER={number} mine.c {number}/libgf2x.so.3 -o {number}.so"
        );
        sandbox.write("ffr_contender.h", include_str!("../../../contender/ffr_contender.h"));
        Outcome::of(link.args(rest.split(' '))).exits(0);
    }
    sandbox.xtask(&format!("{RUN} --contender a=1.so --contender b=2.so")).exits(0);
    for (contender, number) in sandbox.record().contenders.into_iter().zip(1..) {
        let (called, file) =
            (contender.gf2x.unwrap(), sandbox.path(format!("{number}/libgf2x.so.3")));
        assert_eq!(
            (called.borrowed, called.file.sha256),
            (false, sha256_hex(&std::fs::read(file).unwrap()))
        );
    }
    assert!(sandbox.read("run/paper/report.html").contains("its own, generic"));
}

#[test]
fn a_hidden_gf2x_is_not_taken_for_ours() {
    let sandbox = with_contender(
        r#"extern int gf2x_mul __attribute__((visibility("hidden"))); output[0] ^= gf2x_mul;"#,
    )
    .without_reports();
    sandbox.write("gf2x.c", "int gf2x_mul;");
    sandbox.write("ffr_contender.h", include_str!("../../../contender/ffr_contender.h"));
    sandbox.cc("-I. mine.c gf2x.c -o mine.so");
    sandbox.xtask(&format!("{RUN} --contender mine=mine.so")).exits(0);
    let called = sandbox.record().contenders.remove(0).gf2x.unwrap();
    assert_eq!((called.borrowed, called.file.path.as_str()), (false, "within the contender"));
}
