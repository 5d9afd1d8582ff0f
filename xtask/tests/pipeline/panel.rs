//! The runs that the project keeps beside its reference run.

use std::fs;

use ffr_records::panel::Panel;

use crate::harness::{SMALLEST, Sandbox};

/// A project whose reference is a smoke run. Its `run/` is the same but for a later record.
fn project() -> Sandbox {
    let sandbox = Sandbox::with_smoke_run().into_project();
    sandbox.xtask("adopt --run run").exits(0);
    sandbox.forge("run.yaml", "cpu_model: ", "cpu_model: Later ");
    sandbox
}

fn names(sandbox: &Sandbox, run: &str) -> Vec<String> {
    let panel = Panel::read(&sandbox.path(run).join(Panel::FILE)).unwrap();
    panel.columns.into_iter().map(|column| column.name).collect()
}

#[test]
fn an_adopted_run_is_locked_and_shown_in_every_later_report() {
    let sandbox = project();
    let source = sandbox.files("run");
    sandbox.xtask("adopt --run run --panel second --portable-only").exits(0);
    let kept = sandbox.files("artifacts/panel/second");
    for (name, bytes) in kept.iter().filter(|(name, _)| !name.ends_with("SHA256SUMS")) {
        assert!(source[name] == *bytes && !name.to_str().unwrap().contains("tuned"));
    }
    assert!(sandbox.files("run") == source);
    assert_eq!(names(&sandbox, "artifacts/reference"), ["reference", "second"]);
    assert!(sandbox.read("docs/replication.md").contains("| second | Later "));
    sandbox.xtask("verify-hashes").exits(0).says("panel/second/SHA256SUMS");
    sandbox.xtask("artifact-paper").exits(0).says("byte for byte");

    let mine = sandbox.xtask("reproduce --profile smoke --track portable --run mine").exits(0);
    assert!(!mine.says("3 runs").text.contains("tuned track"));
    assert!(!sandbox.path("mine/raw/rabin-tuned.csv").exists());
    assert_eq!(names(&sandbox, "mine"), ["this run", "reference", "second"]);
    assert!(sandbox.read("mine/paper/report.html").contains("<td>second</td>"));

    // The reference follows from the panel's raw data, and a reviewer's run from its own copy.
    sandbox.edit("artifacts/panel/second/raw/rabin-portable.csv", ",ffr,", ",ntl,");
    for command in ["verify-hashes", "artifact-paper"] {
        sandbox.xtask(command).exits(1).says("changed: raw/rabin-portable.csv");
    }
    fs::remove_dir_all(sandbox.path("artifacts/panel")).unwrap();
    sandbox.xtask("artifact-paper").exits(1).says("differs: figures/panel.svg");
    sandbox.xtask("artifact-paper --run mine").exits(0).says("byte for byte");
    sandbox.edit("mine/panel.json", "second", "third");
    sandbox.xtask("lock --run mine").exits(1).says("changed: panel.json");
}

#[test]
fn what_would_mislead_is_refused_and_changes_nothing() {
    let sandbox = project();
    sandbox.xtask("adopt --run run --panel taken").exits(0);
    sandbox.write("m.yaml", SMALLEST);
    sandbox.xtask("artifact-microbenchmark --profile smoke --manifest m.yaml --run own").exits(0);
    sandbox.xtask("artifact-online --profile smoke --run partial").exits(0);
    let before = sandbox.files("artifacts");
    let refused = |options: &str, cause| {
        sandbox.xtask(&format!("adopt {options}")).exits(2).says(cause);
        assert!(sandbox.files("artifacts") == before, "{options}");
    };
    refused("--run run --panel ../up", "small letters, digits and hyphens");
    refused("--run run --panel taken", "has a column `taken`");
    refused("--run run --panel reference", "has a column `reference`");
    refused("--run run --panel again", "in the panel already");
    refused("--run own --panel own", "its own manifest");
    refused("--run partial --panel partial", "unfinished");
    refused("--run run --portable-only", "--panel");

    sandbox.forge("run.yaml", "cpu_model: ", "cpu_model: Third ");
    sandbox.forge("raw/online-portable.csv", "nanoseconds", "furlongs");
    refused("--run run --panel unreadable", "the panel is unchanged");
    sandbox.forge("manifests/claims.yaml", "least_share: 0.15", "least_share: 0.05");
    refused("--run run --panel lenient", "other criteria");
}
