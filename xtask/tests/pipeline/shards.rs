//! Runs that are split, by hand and by Slurm.

use ffr_records::rows::{Check, Session, SupportRow, read_csv};

use crate::harness::{Outcome, Sandbox, long_manifest, wait_until};

#[test]
fn shards_from_two_places_merge_into_a_whole_run() {
    let sandbox = Sandbox::new().without_reports();
    sandbox.xtask("reproduce --profile smoke --run run --shard 1/2").exits(0);
    sandbox.xtask("merge --run run").exits(2).says("missing: 2/2");
    sandbox.xtask("reproduce --run run --shard 2/3").exits(2).says("split in 2");
    sandbox.xtask("reproduce --run run").exits(2).says("holds shards");
    sandbox.xtask("reproduce --profile smoke --run elsewhere --shard 2/2").exits(0);
    sandbox.xtask("merge --run run elsewhere").exits(0);
    sandbox.assert_whole();

    assert_eq!(sandbox.record().shards.len(), 2);
    let sessions: Vec<Session> =
        read_csv(&sandbox.path("run/raw/online-portable.sessions.csv")).unwrap();
    assert_eq!(
        sessions.iter().map(|session| session.shard.to_string()).collect::<Vec<_>>(),
        ["1/2", "2/2"]
    );
    let checks: Vec<Check> = read_csv(&sandbox.path("run/raw/cost-model-portable.csv")).unwrap();
    let cases = |suite| checks.iter().find(|check| check.suite == suite).unwrap().cases;
    let supports: Vec<SupportRow> = read_csv(&sandbox.path("run/raw/supports.csv")).unwrap();
    assert_eq!(
        (cases("f2-exhaustive"), cases("corpus-geometry")),
        (299_592, supports.len() as u64)
    );
}

#[test]
fn unlike_hosts_are_never_merged_silently() {
    let sandbox = Sandbox::new();
    // One modulus, so the second shard is empty.
    sandbox.write("m.yaml", crate::harness::SMALLEST);
    for (shard, governor) in [(1, "performance"), (2, "powersave")] {
        sandbox.set_governor("sys", governor);
        sandbox.xtask(&format!("reproduce --profile smoke --manifest m.yaml --sysfs sys --run run --shard {shard}/2")).exits(0);
    }
    let difference = "governor: performance, but on shard 2/2 powersave";
    sandbox.xtask("merge --run run").exits(2).says(difference);
    sandbox.xtask("merge --run run --allow-unlike-hosts").exits(0);
    assert_eq!(sandbox.record().unlike_shards, [difference]);
    assert!(sandbox.read("run/paper/report.html").replace("&#x2f;", "/").contains(difference));
}

/// The stand-ins put the job in a hidden partition of another cluster, where it runs only once
/// `squeue` has been asked about it rightly. Its node has no compiler for the contender.
#[test]
fn a_job_that_plain_squeue_hides_is_not_submitted_again() {
    let sandbox = crate::contenders::with_contender("").without_reports();
    let sbatch = "for script; do :; done; echo \"$script\" >job; echo Welcome; echo '7;far'";
    let squeue = r#"
        case "$* ${SQUEUE_STATES:-none}" in *--all*--clusters=far*none) ;; *) exit 0 ;; esac
        echo 'CLUSTER: far'
        if [ -f job ]; then CC=absent SLURM_ARRAY_TASK_ID=1 sh "$(cat job)" >log 2>&1; rm job; echo 7_1; fi"#;
    sandbox.write_script("bin/sbatch", sbatch);
    sandbox.write_script("bin/squeue", squeue);
    let path = format!("{}:{}", sandbox.path("bin").display(), std::env::var("PATH").unwrap());
    let mut driver = sandbox.command(
        "reproduce --profile smoke --manifest m.yaml --run run --executor slurm --shards 1 --contender mine=mine.c",
    );
    let outcome = Outcome::of(driver.env("PATH", path).env("SQUEUE_STATES", "PD")).exits(0);
    assert_eq!(outcome.says("--clusters=far` ends it").text.matches("Submitted job 7 ").count(), 1);
    sandbox.assert_whole();
}

#[test]
#[ignore = "needs a Slurm cluster that shares this file system"]
fn slurm_redoes_a_cancelled_shard_and_outlasts_its_driver() {
    let sandbox = Sandbox::new();
    sandbox.write("m.yaml", long_manifest());
    let run = "reproduce --profile smoke --manifest m.yaml --run run --executor slurm --shards 3 -- --comment=mine";
    let mut driver = sandbox.start(run);
    wait_until(|| sandbox.path("run/shards/1-of-3/.work/microbenchmark-portable.journal").exists());
    let queue =
        Outcome::of(sandbox.program("squeue").args(["--me", "--noheader", "--format=%F %k %h"]))
            .exits(0)
            .says("mine NO");
    let job = queue.stdout.split(' ').next().unwrap();
    Outcome::of(sandbox.program("scancel").arg(format!("{job}_1"))).exits(0);
    driver.kill().unwrap();
    driver.wait().unwrap();

    // Each of these alone hides every job from a plain `squeue`.
    let habits = [("SQUEUE_STATES", "COMPLETED"), ("SQUEUE_PARTITION", "elsewhere")];
    let outcome = Outcome::of(sandbox.command(run).envs(habits));
    let outcome = outcome.exits(0).says("for 1 of 3 shards").says("Merged 3 shards");
    assert_eq!(outcome.text.matches("Submitted").count(), 1, "{}", outcome.text);
    sandbox.assert_whole();
}

#[test]
#[ignore = "needs a Slurm cluster that shares this file system"]
fn slurm_takes_oversubscribe_with_a_warning() {
    let sandbox = Sandbox::new();
    sandbox.write("m.yaml", long_manifest());
    let run = "reproduce --profile smoke --manifest m.yaml --executor slurm --shards 1 --run";
    let warning = "may run other jobs on these nodes";
    sandbox.xtask(&format!("{run} shared -- --oversubscribe")).exits(0).says(warning);
    assert!(!sandbox.xtask(&format!("{run} alone")).exits(0).text.contains(warning));
}

#[test]
#[ignore = "needs a Slurm cluster that shares this file system"]
fn slurm_gives_up_on_a_shard_that_cannot_run() {
    let sandbox = Sandbox::new();
    let run = "reproduce --profile smoke --run run --executor slurm --shards 1";
    sandbox.xtask(&format!("{run} -- --partition=nowhere")).exits(2).says("sbatch failed");
    sandbox.xtask(&format!("{run} --cpu 9999")).exits(2).says("got no further").says("CPU 9999");
}
