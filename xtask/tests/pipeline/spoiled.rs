//! A measurement that is spoiled, or that is not new, says so.

use std::os::unix::process::CommandExt;
use std::process::{Child, Stdio};

use crate::cpus;
use crate::harness::{Outcome, SMALLEST, Sandbox, long_manifest, wait_until};

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[test]
fn a_rival_on_the_core_is_named_by_the_doctor_the_last_lines_and_the_report() {
    let sandbox = Sandbox::new();
    let mut spin = sandbox.program("sh");
    let spin = spin.args(["-c", "exec taskset -c $ARTIFACT_CPU sh -c 'while :; do :; done'"]);
    let _rival = Running(spin.spawn().unwrap());
    sandbox.xtask("doctor").exits(0).says("is shared or throttled");
    sandbox
        .xtask("artifact-online --profile smoke --run run")
        .exits(0)
        .says("was shared or throttled");
    assert!(sandbox.read("run/paper/report.html").contains("was shared or throttled"));
}

/// A quota stops a container's processes for the rest of each period, with no rival in sight.
#[test]
fn a_run_that_is_throttled_says_so() {
    let sandbox = Sandbox::new();
    let mut driver = sandbox.command("artifact-online --profile smoke --run run");
    let driver = driver.process_group(0).stdout(Stdio::null()).stderr(Stdio::null());
    let mut driver = Running(driver.spawn().unwrap());
    let pause = format!("kill -STOP -{0}; sleep 0.01; kill -CONT -{0}", driver.0.id());
    // Once the rows are there, only the report is left to write.
    while !sandbox.path("run/raw/online-portable.csv").exists() {
        assert!(driver.0.try_wait().unwrap().is_none(), "the driver ended without rows");
        Outcome::of(sandbox.program("sh").args(["-c", &pause])).exits(0);
    }
    assert!(driver.0.wait().unwrap().success());
    assert!(sandbox.read("run/derived/summary.txt").contains("was shared or throttled"));
}

#[test]
fn a_second_run_takes_another_core_or_warns() {
    // The made-up sysfs makes this a machine of its own, on which no other test runs.
    let sandbox = Sandbox::new();
    sandbox.write("sys/present", "");
    sandbox.write("long.yaml", long_manifest());
    sandbox.write("m.yaml", SMALLEST);
    let driver = |options: &str| {
        let mut driver = sandbox.command(&format!("artifact-microbenchmark --sysfs sys {options}"));
        driver.env_remove("ARTIFACT_CPU");
        driver
    };
    let mut first = driver("--profile paper --manifest long.yaml --run run");
    let first = Running(first.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap());
    wait_until(|| sandbox.path("run/SHA256SUMS").exists());
    // Stopped, it keeps its seat for as long as this test takes.
    Outcome::of(sandbox.program("sh").args(["-c", &format!("kill -STOP {}", first.0.id())]))
        .exits(0);
    let (taken, small) =
        (sandbox.record().host.affinity, "--profile smoke --manifest m.yaml --run");
    let warning = "another run is measuring on this core";
    Outcome::of(&mut driver(&format!("{small} same --cpu {taken}"))).exits(0).says(warning);
    if cpus::allowed().len() > 1 {
        let second = Outcome::of(&mut driver(&format!("{small} other"))).exits(0);
        assert!(
            !second.text.contains(warning) && !second.text.contains(&format!(", CPU {taken},"))
        );
    }
}

#[test]
fn the_tests_own_build_is_named_as_not_the_projects() {
    let sandbox = Sandbox::with_smoke_run();
    let flags = sandbox.record().tracks.portable.unusual_flags().unwrap();
    assert!(flags.contains("profile=debug"), "{flags}");
    assert!(sandbox.read("run/derived/summary.txt").contains("not built as the project builds it"));
}

#[test]
fn a_finished_run_says_that_nothing_was_measured_and_what_differs() {
    let sandbox = Sandbox::with_smoke_run();
    let again = || sandbox.xtask("reproduce --run run").says("Nothing was measured now");
    again().exits(0).says("are those that it recorded");
    let digest = sandbox.record().tracks.portable.binary_sha256;
    sandbox.forge("run.yaml", &digest, "another");
    again().says(&format!("portable binary: another, now {digest}"));
}

#[test]
fn the_last_screen_gives_the_command_that_measures_the_rest() {
    let last = Sandbox::with_smoke_run().xtask("artifact-paper --run run").exits(0);
    let last = last
        .says("Is the mathematics right? Yes.")
        .says("12 of the paper's claims, since a smoke run only tests the pipeline");
    assert!(
        last.stdout
            .lines()
            .any(|line| line.starts_with("  ") && line.ends_with("cargo xtask reproduce"))
    );
}
