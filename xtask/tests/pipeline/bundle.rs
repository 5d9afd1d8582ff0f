//! The archive, and the reference run inside it.

use std::fs;
use std::os::unix::fs::symlink;

use ffr_records::RunRecord;

use crate::contenders::EXAMPLE;
use crate::harness::{Outcome, SMALLEST, Sandbox, skipped};

#[test]
fn a_bundle_is_deterministic_and_stands_alone() {
    let sandbox = Sandbox::with_smoke_run();
    sandbox.xtask("bundle --run run --out first.tar.gz").exits(0);
    fs::create_dir(sandbox.path("un packed")).unwrap();
    Outcome::of(sandbox.program("tar").args(["-xzf", "first.tar.gz", "-C", "un packed"])).exits(0);
    let tops: Vec<_> = fs::read_dir(sandbox.path("un packed"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    let [top] = &tops[..] else { panic!("one top folder, not {tops:?}") };
    assert!(top.join("Cargo.lock").exists() && !top.join(".git").exists());
    assert!(top.join("xtask/tests/pipeline/released/6c00b13.tar.gz").exists());
    assert_eq!(
        fs::read(top.join("artifacts/reference/run.yaml")).unwrap(),
        sandbox.read("run/run.yaml").as_bytes()
    );
    Outcome::of(sandbox.program("sha256sum").current_dir(top).args([
        "--strict",
        "-c",
        "artifacts/SHA256SUMS",
    ]))
    .exits(0);

    // As `cargo xtask` would tell the driver in the unpacked tree.
    let inside = |arguments| {
        Outcome::of(sandbox.command(arguments).env("CARGO_MANIFEST_DIR", top.join("xtask")))
    };
    inside("verify-hashes").exits(0);
    inside("docs --check").exits(0);
    inside("bundle --out second.tar.gz").exits(0);
    assert!(
        fs::read(sandbox.path("first.tar.gz")).unwrap()
            == fs::read(sandbox.path("second.tar.gz")).unwrap()
    );

    let readme = fs::read_to_string(top.join("README.md")).unwrap();
    fs::write(
        top.join("README.md"),
        readme.replace("<!-- end jobs-brief", "stale\n<!-- end jobs-brief"),
    )
    .unwrap();
    inside("docs --check").exits(1).says("README.md");
    fs::write(top.join("manifests/claims.yaml"), "").unwrap();
    inside("verify-hashes").exits(0);
    fs::write(top.join("artifacts/reference/manifests/claims.yaml"), "").unwrap();
    inside("verify-hashes").exits(1).says("changed: artifacts/reference/manifests/claims.yaml");
}

#[test]
fn a_bundle_names_its_commit_and_marks_its_code() {
    let sandbox = Sandbox::with_smoke_run().into_project();
    sandbox.xtask("adopt --run run").exits(0);
    sandbox.write("xtask/main.rs", "first");
    if !sandbox.commit() {
        return skipped("git does not work here");
    }
    let commit = Outcome::of(sandbox.program("git").args(["rev-parse", "HEAD"])).stdout;
    let unpacked = |name: &str| {
        let said = sandbox.xtask(&format!("bundle --out {name}.tgz")).exits(0).stdout;
        Outcome::of(sandbox.program("tar").args(["-xzf", &format!("{name}.tgz")])).exits(0);
        let folder = said.split_once(" under ").unwrap().1.split_once('/').unwrap().0.to_owned();
        (sandbox.read(&format!("{folder}/.cargo/config.toml")), folder)
    };
    let (first_mark, first) = unpacked("first");
    sandbox.write("xtask/main.rs", "second");
    let (second_mark, second) = unpacked("second");
    assert_eq!(first, format!("ffr-{commit:.12}"));
    assert!(second.starts_with(&format!("{first}-changed-")) && first_mark != second_mark);

    sandbox.write("m.yaml", SMALLEST);
    let source_of = |run: &str| {
        let mut driver = sandbox.command(&format!(
            "reproduce --profile smoke --manifest m.yaml --shard 2/2 --run {run}"
        ));
        Outcome::of(driver.env("CARGO_MANIFEST_DIR", sandbox.path(&first).join("xtask"))).exits(0);
        let source =
            RunRecord::read(&sandbox.path(run).join("shards/2-of-2/run.yaml")).unwrap().source;
        (source.commit.unwrap(), source.dirty.unwrap())
    };
    assert_eq!(source_of("as-bundled"), (commit.trim().into(), false));
    sandbox.write(format!("{first}/xtask/main.rs"), "edited");
    assert_eq!(source_of("edited"), (commit.trim().into(), true));
}

/// The name and the bytes of each file, on one line.
fn packed(sandbox: &Sandbox, archive: &str) -> String {
    let file = fs::File::open(sandbox.path(archive)).unwrap();
    let mut archive = tar::Archive::new(flate2::read::GzDecoder::new(file));
    let line = |entry: std::io::Result<tar::Entry<_>>| {
        let (mut entry, mut bytes) = (entry.unwrap(), Vec::new());
        std::io::Read::read_to_end(&mut entry, &mut bytes).unwrap();
        format!("{}: {}\n", entry.path().unwrap().display(), String::from_utf8_lossy(&bytes))
    };
    archive.entries().unwrap().map(line).collect()
}

#[test]
fn a_bundle_holds_what_is_tracked_and_names_the_rest() {
    let sandbox = Sandbox::with_smoke_run().into_project();
    sandbox.xtask("adopt --run run").exits(0);
    fs::remove_dir_all(sandbox.path("run")).unwrap();
    sandbox.write("crates/a/lib.rs", "ours");
    sandbox.write("examples/new.c", "ours too");
    symlink("lib.rs", sandbox.path("crates/a/inner")).unwrap();
    symlink("../../private/key", sandbox.path("crates/a/outer")).unwrap();
    if !sandbox.commit() {
        return skipped("git does not work here");
    }
    let litter = |top: &str| {
        for name in ["private/key", "contender/adapter.c", "crates/a/.venv/lib/x.py"] {
            sandbox.write(format!("{top}/{name}"), "NOT OURS");
        }
        symlink("lib", sandbox.path(format!("{top}/crates/a/.venv/lib64"))).unwrap();
    };
    litter(".");
    let first = sandbox.xtask("bundle --out first.tgz").exits(0);
    let first = first.says("contender/adapter.c\n").says("crates/a/.venv/\n").says("a/outer\n");
    assert!(!first.text.contains("-changed-") && !first.text.contains("figures"), "{}", first.text);
    let held = packed(&sandbox, "first.tgz");
    assert!(held.contains("/crates/a/inner: ours\n") && held.contains("/examples/new.c: "));
    assert!(!held.contains("NOT OURS"));

    // Without git, the archive's own list stands for it.
    fs::create_dir(sandbox.path("top")).unwrap();
    let unpack = "-xzf first.tgz -C top --strip-components 1".split(' ');
    Outcome::of(sandbox.program("tar").args(unpack)).exits(0);
    litter("top");
    let inside = |arguments| {
        Outcome::of(sandbox.command(arguments).env("CARGO_MANIFEST_DIR", sandbox.path("top/xtask")))
    };
    inside("bundle --out second.tgz").exits(0).says("contender/adapter.c\n");
    assert!(packed(&sandbox, "second.tgz") == held);
    fs::remove_file(sandbox.path("top/bundle.json")).unwrap();
    inside("bundle --out third.tgz").exits(0).says("Look through the archive");
}

#[test]
fn a_bundle_takes_only_a_finished_run_and_never_a_compiled_contender() {
    let sandbox = Sandbox::new().into_project();
    sandbox.write("mine.c", EXAMPLE);
    sandbox.cc("mine.c -o lib.so");
    let flags = "--profile smoke --contender mine=mine.c --stand-in ffr=lib.so --run run";
    sandbox.xtask(&format!("artifact-online {flags}")).exits(0);
    let bundle = "bundle --run run --out out.tgz";
    sandbox.xtask(bundle).exits(2).says("is unfinished");
    assert!(!sandbox.path("out.tgz").exists());
    sandbox.xtask(&format!("reproduce --track portable {flags}")).exits(0);
    sandbox.xtask(bundle).exits(0).says("`mine` is packed").says("`stand-in-ffr`, is withheld");
    let held = packed(&sandbox, "out.tgz");
    assert!(held.contains("/contenders/1.c: ") && !held.contains("/contenders/2.so: "));

    sandbox.xtask(&format!("{bundle} --withhold-contenders")).exits(0).says("`mine`, is withheld");
    fs::create_dir(sandbox.path("top")).unwrap();
    let unpack = "-xzf out.tgz -C top --strip-components 1".split(' ');
    Outcome::of(sandbox.program("tar").args(unpack)).exits(0);
    assert!(!sandbox.path("top/artifacts/reference/contenders").exists());
    let mut inside = sandbox.command("artifact-paper");
    Outcome::of(inside.env("CARGO_MANIFEST_DIR", sandbox.path("top/xtask"))).exits(0);
}
