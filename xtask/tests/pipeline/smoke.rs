//! A smoke run has every part, and its record tells all and only what it should.

use std::collections::BTreeSet;

use ffr_records::rows::{Check, Session, SupportRow, Timing, read_csv};
use ffr_records::{Method, Track};

use crate::harness::{Outcome, Sandbox};

fn timings(sandbox: &Sandbox, unit: &str) -> Vec<Timing> {
    read_csv(&sandbox.path(format!("run/raw/{unit}.csv"))).unwrap()
}

#[test]
fn it_measures_draws_and_locks() {
    let sandbox = Sandbox::with_smoke_run();
    sandbox.assert_whole();
    Outcome::of(sandbox.program("sha256sum").current_dir(sandbox.path("run")).args([
        "--strict",
        "-c",
        "SHA256SUMS",
    ]))
    .exits(0);
    for figure in ["winner-map", "work-time", "rabin"] {
        assert!(sandbox.read(&format!("run/figures/{figure}.svg")).contains("</svg>"));
        assert!(
            std::fs::read(sandbox.path(format!("run/figures/{figure}.pdf")))
                .unwrap()
                .starts_with(b"%PDF")
        );
    }
    let checks: Vec<Check> = read_csv(&sandbox.path("run/raw/cost-model-portable.csv")).unwrap();
    assert!(
        checks
            .iter()
            .any(|check| (check.suite.as_str(), check.cases) == ("f2-exhaustive", 299_592))
    );
    sandbox.xtask("status --run run").exits(0).says("smoke profile");
    sandbox.xtask("compare run run").exits(0);
}

#[test]
fn the_methods_follow_the_peers_that_are_there() {
    let sandbox = Sandbox::with_smoke_run();
    let methods =
        |unit| timings(&sandbox, unit).iter().map(|row| row.method).collect::<BTreeSet<_>>();
    let tracks = sandbox.record().tracks;
    let barretts: &[_] = match tracks.portable.peers.gf2x {
        Some(_) => &[Method::BarrettGf2x, Method::Gf2xUnpooled, Method::Gf2xPadded],
        None => &[Method::BarrettPortable],
    };
    let others = [Method::Ffr, Method::Serial, Method::LopezDahab, Method::Dense];
    assert_eq!(
        methods("microbenchmark-portable"),
        others.iter().chain(barretts).copied().collect()
    );
    assert_eq!(
        methods("rabin-portable").contains(&Method::Ntl),
        tracks.portable.peers.ntl.is_some()
    );
    assert_eq!(
        methods("microbenchmark-tuned").contains(&Method::Ntl),
        tracks.tuned.peers.ntl.is_some()
    );
    assert!(
        methods("microbenchmark-tuned")
            .is_superset(&[Method::Ffr, Method::Sweep, Method::Auto].into())
    );
}

#[test]
fn the_order_of_methods_rotates() {
    let rows = timings(&Sandbox::with_smoke_run(), "online-portable");
    let order = |trial| {
        let same = |row: &&Timing| {
            (row.support, row.operation, row.trial) == (rows[0].support, rows[0].operation, trial)
        };
        rows.iter().filter(same).map(|row| row.method).collect::<Vec<_>>()
    };
    assert_eq!(
        [order(0), order(1)],
        [[Method::Ffr, Method::FfrOnline], [Method::FfrOnline, Method::Ffr]]
    );
}

#[test]
fn rows_lead_to_their_provenance_and_not_to_the_user() {
    let sandbox = Sandbox::with_smoke_run();
    let record = sandbox.record();
    assert_eq!(
        record.tracks.tuned.backend,
        ffr::tuning::Backend::available().last().unwrap().name()
    );
    for &track in Track::ALL {
        let sessions: Vec<Session> =
            read_csv(&sandbox.path(format!("run/raw/rabin-{track}.sessions.csv"))).unwrap();
        assert_eq!(sessions[0].binary_sha256, record.tracks.get(track).binary_sha256);
        assert_eq!(sessions[0].command, "cargo xtask reproduce --profile smoke --run DIR");
        assert!(sessions[0].affinity.parse::<usize>().is_ok(), "pinned to one CPU");
    }
    let supports: Vec<SupportRow> = read_csv(&sandbox.path("run/raw/supports.csv")).unwrap();
    let rabin = &supports[timings(&sandbox, "rabin-portable")[0].support as usize];
    assert_eq!(rabin.taps, "0 5 61 65 111 115 119 127");

    let checkout = env!("CARGO_MANIFEST_DIR").strip_suffix("/xtask").unwrap();
    for (name, bytes) in sandbox.files("run") {
        let text = String::from_utf8_lossy(&bytes);
        assert!(!text.contains(checkout) && !text.contains("ffr test "), "{}", name.display());
    }
}

#[test]
fn claims_are_results_unless_strict() {
    let sandbox = Sandbox::with_smoke_run();
    sandbox.xtask("claims --run run").exits(0).says("not measured");
    sandbox.xtask("claims --run run --strict").exits(1);
    let json = sandbox.xtask("claims --run run --json").exits(0).stdout;
    assert_eq!(json.trim_end(), sandbox.read("run/derived/claims.json").trim_end());
}

#[test]
fn a_stage_measures_only_what_the_run_lacks() {
    let sandbox = Sandbox::new().without_reports();
    sandbox.xtask("artifact-online --profile smoke --run run").exits(0);
    let online = sandbox.read("run/raw/online-portable.csv");
    sandbox.xtask("status --run run").exits(0).says("not started");
    sandbox.xtask("artifact-online --run run").exits(0).says("Nothing is left to measure");
    sandbox.xtask("artifact-rabin --run run").exits(0);
    assert_eq!(sandbox.read("run/raw/online-portable.csv"), online);
    assert!(
        sandbox.path("run/raw/rabin-tuned.csv").exists()
            && !sandbox.path("run/raw/microbenchmark-tuned.csv").exists()
    );
    sandbox.xtask("verify-hashes --run run").exits(0);
}

#[test]
fn bad_usage_exits_2_and_leaves_nothing() {
    let sandbox = Sandbox::new();
    sandbox.xtask("reproduce --profile huge --run run").exits(2).says("smoke");
    sandbox.xtask("reproduce --cpu 99999 --run run").exits(2).says("CPU 99999");
    Outcome::of(sandbox.command("reproduce --run run").env("ARTIFACT_CPU", "4096"))
        .exits(2)
        .says("CPU 4096");
    Outcome::of(sandbox.command("reproduce --run run").env("FFR_BACKEND", "avx9"))
        .exits(2)
        .says("avx9");
    sandbox.xtask("reproduce --profile paper --run run --dry-run").exits(0).says("Estimated time");
    sandbox.xtask("verify-hashes --run run").exits(2).says("is not a run");
    assert!(!sandbox.path("run").exists());

    sandbox.write("run/thesis.tex", "mine");
    sandbox.xtask("reproduce --run run").exits(2).says("thesis.tex");
    assert_eq!(sandbox.files("run").len(), 1);
}

#[test]
fn the_doctor_gives_the_command_that_mends_a_point() {
    let sandbox = Sandbox::new();
    sandbox.set_governor("sys", "powersave");
    sandbox.write("sys/intel_pstate/no_turbo", "0");
    sandbox
        .xtask("doctor --sysfs sys")
        .exits(0)
        .says("note     governor")
        .says("echo performance | sudo tee")
        .says("authors measured with the powersave governor and turbo on")
        .says("echo 1 | sudo tee sys/intel_pstate/no_turbo");
    assert_eq!(sandbox.read("sys/intel_pstate/no_turbo"), "0");
}

#[test]
fn a_command_ends_in_a_dozen_lines_with_what_matters_last() {
    let sandbox = Sandbox::new();
    for (command, standing) in [
        ("reproduce --profile smoke --track portable", "Beside the panel: "),
        ("artifact-paper", "all match the lock byte for byte."),
    ] {
        let ending = sandbox.xtask(&format!("{command} --run run")).exits(0).stdout;
        let lines = Vec::from_iter(ending.lines().rev());
        assert!(
            lines.len() <= 12 && lines[0].starts_with("Open ") && lines[1].contains(standing),
            "{ending}"
        );
        assert!(
            ending.contains("Not measured: 12 of the paper's claims") && !ending.contains("p90"),
            "{ending}"
        );
    }
}
