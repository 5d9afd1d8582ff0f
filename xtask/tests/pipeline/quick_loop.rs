//! From an edit of a contender to its next times: fewer methods, one track, and a fresh run.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use ffr_records::Method;
use ffr_records::rows::{Timing, read_csv};

use crate::contenders::{EXAMPLE, RUN, with_contender};
use crate::harness::{Outcome, Sandbox, mocks};

fn rows(sandbox: &Sandbox, name: &str) -> Vec<Timing> {
    read_csv(&sandbox.path(format!("run/raw/microbenchmark-{name}.csv"))).unwrap()
}

fn methods(sandbox: &Sandbox, track: &str) -> Vec<Method> {
    Vec::from_iter(BTreeSet::from_iter(rows(sandbox, track).iter().map(|row| row.method)))
}

#[test]
fn a_run_keeps_to_its_methods_and_a_stage_to_its_track() {
    let sandbox = with_contender("").without_reports();
    let stage = "artifact-microbenchmark --profile smoke --manifest m.yaml --run run";
    for (options, cause) in [
        ("--methods ffr,fft", "`fft` is no contender, and none of the methods"),
        ("--methods ffr-online", "this manifest times: ffr, serial"),
        ("--methods sweep --track portable", "nothing to measure"),
    ] {
        let refused = sandbox.xtask(&format!("{stage} {options}")).exits(2).says(cause);
        assert!(!refused.text.contains("Building") && !sandbox.path("run").exists());
    }
    sandbox.xtask("artifact-online --track tuned --run run").exits(2).says("only the other track");

    let mine = "--contender mine=mine.c";
    let options = "--methods mine,lopez-dahab,sweep --track portable";
    sandbox.xtask(&format!("{stage} {mine} {options}")).exits(0);
    assert_eq!(methods(&sandbox, "portable"), [Method::LopezDahab]);
    assert!(!rows(&sandbox, "portable.contender-1").is_empty());
    assert!(!sandbox.path("run/raw/microbenchmark-tuned.csv").exists());

    let resume = format!("reproduce --run run {mine}");
    sandbox.xtask(&format!("{resume} --methods ffr")).exits(2).says("now only [ffr]");
    sandbox.xtask(&resume).exits(0);
    assert_eq!(methods(&sandbox, "tuned"), [Method::Sweep]);
    assert!(!sandbox.xtask("status --run run").exits(0).text.contains("not started"));
    sandbox.xtask("adopt --run run").exits(2).says("`--methods`");
}

#[test]
fn shards_keep_to_the_methods_of_the_first_and_contenders_can_race_alone() {
    let sandbox = with_contender("");
    let run = format!("{RUN} --contender a=mine.c --contender b=mine.c");
    sandbox.xtask(&format!("{run} --methods a,b --shard 1/2")).exits(0);
    sandbox.xtask(&format!("{run} --shard 2/2")).exits(0);
    sandbox.xtask("merge --run run").exits(0);
    assert!(methods(&sandbox, "portable").is_empty());
    assert!(!rows(&sandbox, "portable.contender-2").is_empty());
}

#[test]
fn two_contenders_that_are_close_get_every_trial_even_far_behind_the_fastest() {
    let sandbox = Sandbox::new().into_project().without_reports();
    // Without a close race, no trial beyond the fewest fits in the time.
    sandbox.edit(
        "manifests/profiles.yaml",
        "task_ms: 25, ratio_task_ms: 3000",
        "task_ms: 0, ratio_task_ms: 0",
    );
    let moduli = "[{name: close, polynomial: x^128+x+1}, {name: apart, polynomial: x^192+x+1}]";
    sandbox.write("m.yaml", format!("schema: 1\nmoduli: {moduli}"));
    // They wait by the clock, so that their speeds are the same on any machine.
    for (name, microseconds) in [("a.c", "20"), ("b.c", "n == 2 ? 21 : 200")] {
        let wait = format!(
            "for (double end = now() + ({microseconds}); now() < end;) {{}}\n    output[n - 1] &="
        );
        let now = "#include <time.h>\nstatic double now(void) { struct timespec t;
            clock_gettime(CLOCK_THREAD_CPUTIME_ID, &t); return t.tv_sec * 1e6 + t.tv_nsec / 1e3; }\n";
        sandbox.write(name, now.to_owned() + &EXAMPLE.replace("output[n - 1] &=", &wait));
    }
    let flags = "--methods lopez-dahab --contender a=a.c --contender b=b.c";
    sandbox.xtask(&format!("reproduce --manifest m.yaml --run run {flags}")).exits(0);
    let mut trials = BTreeMap::new();
    for row in rows(&sandbox, "portable.contender-2") {
        *trials.entry((row.support, row.operation.name())).or_insert(0) += 1;
    }
    assert_eq!([0, 1].map(|support| trials[&(support, "reduce".into())]), [31, 7]);
}

#[test]
fn status_sees_an_edit_and_gives_the_command_for_a_fresh_run() {
    let sandbox = with_contender("").without_reports();
    sandbox
        .xtask(&format!("{RUN} --methods ffr --track portable --contender mine=mine.c"))
        .exits(0);
    let before = sandbox.xtask("status --run run").exits(0).text;
    assert!(!before.contains("stale") && !before.contains("`mine`"), "{before}");

    // The study is moved as a whole, edited, and looked at from elsewhere.
    fs::create_dir(sandbox.path("my study")).unwrap();
    for name in ["run", "m.yaml", "mine.c", "example.h"] {
        fs::rename(sandbox.path(name), sandbox.path("my study").join(name)).unwrap();
    }
    let status = || Outcome::of(sandbox.command("status --run").arg("my study/run")).exits(0);
    assert!(!status().text.contains("`mine`"));
    sandbox.edit("my study/mine.c", "#include", "/* faster */\n#include");
    let path = format!("{}:{}", mocks(), std::env::var("PATH").unwrap());
    for fresh in ["run-2", "run-3"] {
        let said = status().says("stale: it timed an earlier source of `mine`");
        let said = said.says("`mine` has changed: my study/mine.c").stdout;
        let mut shell = sandbox.program("sh");
        Outcome::of(shell.args(["-c", said.lines().last().unwrap()]).env("PATH", &path)).exits(0);
        assert!(sandbox.read(&format!("my study/{fresh}/contenders/1.c")).contains("faster"));
        assert!(sandbox.read(&format!("my study/{fresh}/run.yaml")).contains("methods:\n- ffr\n"));
    }
    fs::remove_file(sandbox.path("my study/mine.c")).unwrap();
    status().says("`mine` is no longer at my study/mine.c");
}
