//! The record names the source, the CPU and the peers that really ran.

use std::fs;

use ffr_records::rows::{Session, read_csv};
use ffr_records::sha256_hex;

use crate::harness::{Outcome, SMALLEST, Sandbox, skipped};

#[test]
fn the_cpu_is_described_beyond_its_name() {
    let host = Sandbox::with_smoke_run().record().host;
    let (cpu, cpuinfo) = (host.cpu.unwrap(), fs::read_to_string("/proc/cpuinfo").unwrap());
    for fact in [&cpu.vendor, &cpu.family, &cpu.model, &cpu.stepping] {
        assert!(cpuinfo.contains(&format!(": {fact}\n")), "{cpu}");
    }
    assert_eq!(cpu.features.contains(&"avx2".into()), cpuinfo.contains(" avx2 "));
}

#[test]
fn a_hybrid_machine_is_measured_on_a_performance_core() {
    let first = &crate::cpus::allowed()[0].to_string();
    let sandbox = Sandbox::new().without_reports();
    sandbox.write("sys/cpu_core/cpus", first);
    sandbox.write("sys/system/cpu/present", "");
    sandbox.write("m.yaml", SMALLEST);
    let mut driver = sandbox
        .command("reproduce --profile smoke --manifest m.yaml --sysfs sys/system/cpu --run run");
    Outcome::of(driver.env_remove("ARTIFACT_CPU")).exits(0);
    let host = sandbox.record().host;
    assert_eq!(
        (host.affinity.as_str(), host.cpu.unwrap().core_type.as_str()),
        (first.as_str(), "performance")
    );
}

#[test]
fn a_peer_that_the_loader_swaps_is_recorded_as_loaded() {
    let linked = Sandbox::with_smoke_run().record().tracks.portable.peers.gf2x;
    // Only a shared library of the system can be swapped.
    let Some(linked) =
        linked.filter(|peer| peer.path.starts_with('/') && peer.path.ends_with(".so"))
    else {
        return skipped("the system has no shared gf2x");
    };
    let real = fs::canonicalize(&linked.path).unwrap();
    let loaded_name: Vec<_> =
        real.file_name().unwrap().to_str().unwrap().split('.').take(3).collect();
    let other = [fs::read(&real).unwrap(), b"another build".to_vec()].concat();
    let sandbox = Sandbox::new().without_reports();
    sandbox.write(format!("lib/{}", loaded_name.join(".")), &other);
    let mut swapped = sandbox.command("artifact-online --profile smoke --run run");
    Outcome::of(swapped.env("LD_LIBRARY_PATH", sandbox.path("lib"))).exits(0);

    let loaded = sandbox.record().tracks.portable.peers.gf2x.unwrap();
    assert_eq!(loaded.path, format!("$LD_LIBRARY_PATH/{}", loaded_name.join(".")));
    assert_eq!((&loaded.sha256, loaded.kind()), (&sha256_hex(&other), linked.kind()));
    let sessions: Vec<Session> =
        read_csv(&sandbox.path("run/raw/online-portable.sessions.csv")).unwrap();
    assert_eq!(sessions[0].gf2x_sha256, loaded.sha256);
    sandbox.xtask("reproduce --run run").exits(2).says("portable gf2x: $LD_LIBRARY_PATH/");
}

#[test]
fn only_source_makes_a_checkout_dirty() {
    let sandbox = Sandbox::new().into_project();
    sandbox.write("xtask/main.rs", "");
    if !sandbox.commit() {
        return skipped("git does not work here");
    }
    sandbox.write("m.yaml", SMALLEST);
    let is_dirty = |run: &str| {
        let command =
            format!("reproduce --profile smoke --manifest m.yaml --run {run} --shard 2/2");
        sandbox.xtask(&command).exits(0);
        sandbox.read(&format!("{run}/shards/2-of-2/run.yaml")).contains("dirty: true")
    };
    assert!(!is_dirty("my-run") && !is_dirty("xtask/another") && !is_dirty("third"));
    sandbox.write("xtask/build.rs", "");
    assert!(is_dirty("untracked"));
    fs::remove_file(sandbox.path("xtask/build.rs")).unwrap();
    sandbox.write("xtask/main.rs", "changed");
    assert!(is_dirty("changed"));
}

#[test]
fn the_record_says_why_it_has_no_commit() {
    let sandbox = Sandbox::new().into_project().without_reports();
    sandbox.write("m.yaml", SMALLEST);
    let run = |name| {
        sandbox.command(&format!(
            "artifact-microbenchmark --profile smoke --manifest m.yaml --run {name}"
        ))
    };
    Outcome::of(&mut run("plain"))
        .exits(0)
        .says("No commit is recorded: the source is not a git checkout.");
    if !sandbox.commit() {
        return skipped("git does not work here");
    }
    // Git's own switch for its tests, with no setting of the user's that allows every owner.
    let foreign = [
        ("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1"),
        ("GIT_CONFIG_GLOBAL", "/dev/null"),
        ("GIT_CONFIG_NOSYSTEM", "1"),
        ("GIT_CONFIG_COUNT", "0"),
    ];
    Outcome::of(run("run").envs(foreign)).exits(0).says("No commit is recorded: git refuses");
    assert!(sandbox.record().source.unknown_because.unwrap().contains("another user owns"));
    assert!(!sandbox.read("run/run.yaml").contains("ffr test "));
}
