//! The archive, and the reference run inside it.

use std::fs;

use crate::harness::{Outcome, Sandbox};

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
        readme.replace("<!-- end headline", "stale\n<!-- end headline"),
    )
    .unwrap();
    inside("docs --check").exits(1).says("README.md");
    fs::write(top.join("manifests/claims.yaml"), "").unwrap();
    inside("verify-hashes").exits(0);
    fs::write(top.join("artifacts/reference/manifests/claims.yaml"), "").unwrap();
    inside("verify-hashes").exits(1).says("changed: artifacts/reference/manifests/claims.yaml");
}
