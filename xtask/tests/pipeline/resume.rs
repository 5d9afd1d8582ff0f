//! Runs that are killed, starved of disk, or resumed in other conditions.

use std::fs;
use std::process::Child;

use ffr_records::journal::Contents;
use ffr_records::rows::{Session, Timing, read_csv};

use crate::harness::{DRIVER, Outcome, Sandbox, built, long_manifest, wait_until};

const RUN: &str = "reproduce --profile smoke --manifest m.yaml --sysfs sys --run run";
const JOURNAL: &str = "run/.work/microbenchmark-tuned.journal";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("m.yaml", long_manifest());
    sandbox.set_governor("sys", "performance");
    sandbox
}

/// Starts the run, and returns once it has journalled trials beyond those there were.
fn start_measuring(sandbox: &Sandbox) -> Child {
    let trials = || {
        fs::read(sandbox.path(JOURNAL))
            .map_or(0, |bytes| String::from_utf8_lossy(&bytes).matches("{\"trial\"").count())
    };
    let before = trials();
    let mut driver = sandbox.start(RUN);
    wait_until(|| {
        assert!(driver.try_wait().unwrap().is_none(), "the driver ended early");
        trials() > before + 1
    });
    driver
}

fn signal(sandbox: &Sandbox, name: &str, process: u32) {
    Outcome::of(sandbox.program("sh").args(["-c", &format!("kill -{name} {process}")])).exits(0);
}

fn kill(mut driver: Child) {
    driver.kill().unwrap();
    driver.wait().unwrap();
}

fn timed_process(driver: &Child) -> u32 {
    let parent = format!("\nPPid:\t{}\n", driver.id());
    let mut processes = fs::read_dir("/proc").unwrap().flatten();
    let child = processes.find(|entry| {
        fs::read_to_string(entry.path().join("status")).is_ok_and(|status| status.contains(&parent))
    });
    child.unwrap().file_name().to_str().unwrap().parse().unwrap()
}

fn is_running(process: u32) -> bool {
    fs::read_to_string(format!("/proc/{process}/status"))
        .is_ok_and(|status| !status.contains("zombie"))
}

#[test]
fn killed_again_and_again_it_ends_with_every_trial_once() {
    let sandbox = sandbox().without_reports();
    // While creating the run, in a pilot, and just as a unit's rows are written.
    for sign in [
        "run/manifests",
        "run/.work/microbenchmark-portable.journal",
        "run/raw/microbenchmark-portable.sessions.csv",
    ] {
        let driver = sandbox.start(RUN);
        wait_until(|| sandbox.path(sign).exists());
        kill(driver);
    }
    for name in ["KILL", "INT", "TERM"] {
        let mut driver = start_measuring(&sandbox);
        let timed = timed_process(&driver);
        // A stopped process cannot end by itself, so only its driver's death can end it.
        signal(&sandbox, "STOP", timed);
        signal(&sandbox, name, driver.id());
        // A shell may have started the tests with Ctrl-C ignored.
        std::thread::sleep(std::time::Duration::from_millis(50));
        let _ = driver.kill();
        driver.wait().unwrap();
        wait_until(|| !is_running(timed));
    }
    sandbox.xtask("status --run run").exits(0).says("partial: ");
    let kept = Contents::read(&sandbox.path(JOURNAL)).unwrap().timings;
    sandbox.write(JOURNAL, sandbox.read(JOURNAL) + "0123456789ab {\"trial\":[{\"sess");

    sandbox.xtask(RUN).exits(0).says("Resuming");
    sandbox.assert_whole();
    let rows: Vec<Timing> = read_csv(&sandbox.path("run/raw/microbenchmark-tuned.csv")).unwrap();
    assert!(!kept.is_empty() && rows.starts_with(&kept));
    assert!(!sandbox.path("run/.work").exists());
}

#[test]
fn a_second_driver_is_refused_and_a_dead_one_leaves_no_lock() {
    let sandbox = sandbox().without_reports();
    let driver = start_measuring(&sandbox);
    signal(&sandbox, "STOP", driver.id());
    for command in [RUN, "artifact-paper --run run", "lock --run run"] {
        sandbox.xtask(command).exits(2).says("another driver");
    }
    sandbox.xtask("status --run run").exits(0).says("a driver is working");
    kill(driver);
    sandbox.xtask(RUN).exits(0);
}

#[test]
fn other_conditions_are_refused_by_name() {
    let sandbox = sandbox();
    kill(start_measuring(&sandbox));
    sandbox.xtask(&RUN.replace("smoke", "quick")).exits(2).says("profile: smoke, now quick");

    sandbox.write("other.yaml", long_manifest().replace("256", "257"));
    sandbox
        .xtask(&RUN.replace("m.yaml", "other.yaml"))
        .exits(2)
        .says("manifests/corpus.yaml differs");

    sandbox.set_governor("sys", "powersave");
    sandbox.xtask(RUN).exits(2).says("governor: performance, now powersave");
    sandbox.set_governor("sys", "performance");

    let record = sandbox.record();
    if record.tracks.tuned.backend != "portable" {
        Outcome::of(sandbox.command(RUN).env("FFR_BACKEND", "portable"))
            .exits(2)
            .says("tuned back end");
    }
    sandbox.forge("run.yaml", &record.tracks.tuned.binary_sha256, "another");
    sandbox.forge("run.yaml", "cpu_model: ", "cpu_model: Other ");
    sandbox.xtask(RUN).exits(2).says("tuned binary: another, now").says("CPU model: Other");
}

#[test]
fn a_policy_that_changes_during_the_run_is_flagged() {
    let sandbox = sandbox();
    let mut driver = start_measuring(&sandbox);
    sandbox.set_governor("sys", "powersave");
    assert!(driver.wait().unwrap().success());
    let sessions: Vec<Session> =
        read_csv(&sandbox.path("run/raw/microbenchmark-tuned.sessions.csv")).unwrap();
    assert_eq!(sessions[0].governor, "performance");
    assert!(sessions[0].policy_changed.contains("governor powersave"));
    sandbox.xtask("status --run run").exits(0).says("the frequency policy changed");
    assert!(sandbox.read("run/paper/report.html").contains("policy changed"));
}

#[test]
fn writes_that_run_out_of_room_lose_nothing() {
    let sandbox = sandbox().without_reports();
    let limited = |blocks: &str| {
        let script = format!(
            "trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" {RUN} --shard 1/1 --binaries \"$1\""
        );
        Outcome::of(sandbox.program("sh").args(["-c", &script, DRIVER]).arg(built()))
    };
    for blocks in ["1", "100", "500"] {
        limited(blocks).exits(2).says("File too large");
    }
    limited("unlimited").exits(0);
    sandbox.xtask("merge --run run").exits(0);
    sandbox.assert_whole();
}
