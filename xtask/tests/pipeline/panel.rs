//! The runs that the project keeps beside its reference run.

use std::fs;
use std::path::Path;

use ffr_records::panel::Panel;
use ffr_records::stored;

use crate::harness::{SMALLEST, Sandbox};

/// A project whose reference is a smoke run. Its `run/` is the same but for a later record.
pub fn project() -> Sandbox {
    let sandbox = Sandbox::with_smoke_run().into_project();
    sandbox.xtask("adopt --run run").exits(0);
    sandbox.forge("run.yaml", "cpu_model: ", "cpu_model: Later ");
    sandbox
}

pub fn names(sandbox: &Sandbox, run: &str) -> Vec<String> {
    let panel = Panel::read(&sandbox.path(run).join(Panel::FILE)).unwrap();
    panel.columns.into_iter().map(|column| column.name).collect()
}

#[test]
fn an_adopted_run_is_locked_and_shown_in_every_later_report() {
    let sandbox = project();
    let source = sandbox.files("run");
    sandbox
        .xtask("adopt --run run --panel second --portable-only")
        .exits(0)
        .says("no sound evidence on the paper (a smoke test");
    let kept = sandbox.files("artifacts/panel/second");
    for name in kept.keys().map(|name| name.to_str().unwrap()).filter(|&name| name != "SHA256SUMS")
    {
        assert_eq!(name.starts_with("raw/"), name.ends_with(".csv.xz"));
        let name = name.trim_end_matches(".xz");
        let recorded = stored::read(&sandbox.path("artifacts/panel/second").join(name)).unwrap();
        assert!(source[Path::new(name)] == recorded && !name.contains("tuned"));
    }
    assert!(sandbox.files("run") == source);
    assert_eq!(names(&sandbox, "artifacts/reference"), ["reference", "second"]);
    assert!(sandbox.read("docs/replication.md").contains("| second | Later "));
    assert!(sandbox.read("docs/replication.md").contains("| (!) In doubt: a smoke test"));
    assert!(sandbox.path("artifacts/reference/raw/rabin-portable.csv").exists());
    sandbox.xtask("verify-hashes").exits(0).says("panel/second/SHA256SUMS");
    sandbox.xtask("artifact-paper").exits(0).says("byte for byte");

    let mine = sandbox.xtask("reproduce --profile smoke --track portable --run mine").exits(0);
    // Smoke runs are no evidence, so none is counted across runs.
    assert!(!mine.text.contains("Across runs") && !mine.text.contains("tuned track"));
    assert!(!sandbox.path("mine/raw/rabin-tuned.csv").exists());
    assert_eq!(names(&sandbox, "mine"), ["this run", "reference", "second"]);
    assert!(sandbox.read("mine/paper/panel.html").contains("<td>second</td>"));

    // The reference follows from the panel's raw data, and a reviewer's run from its own copy.
    let changed = sandbox.read("run/raw/rabin-portable.csv").replacen(",ffr,", ",ntl,", 1);
    let packed = stored::pack(changed.as_bytes()).unwrap();
    for bytes in [&packed[..], &packed[..packed.len() / 2]] {
        sandbox.write("artifacts/panel/second/raw/rabin-portable.csv.xz", bytes);
        for command in ["verify-hashes", "artifact-paper"] {
            sandbox.xtask(command).exits(1).says("changed: raw/rabin-portable.csv");
        }
    }
    fs::remove_dir_all(sandbox.path("artifacts/panel")).unwrap();
    sandbox
        .xtask("artifact-paper")
        .exits(1)
        .says("differs: artifacts/reference/derived/panel.json");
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
    sandbox.forge("manifests/claims.yaml", "at_least: 0.15", "at_least: 0.05");
    refused("--run run --panel lenient", "other criteria");
}
