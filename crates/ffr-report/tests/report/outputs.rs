//! The files that a run gives, and the comparison of two runs.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use ffr_records::rows::{self, Timing};
use ffr_records::{
    Cpu, Layout, Method, Operation, ProfileName, RunRecord, Stage, Track, Unit, yaml,
};
use ffr_report::Outputs;

use crate::GRID;
use crate::made_up::{Call, MadeUp};

pub fn render(run: MadeUp) -> Outputs {
    ffr_report::render(&Layout::of_run(run.write().path())).unwrap()
}

pub fn smoke() -> MadeUp {
    MadeUp { profile: ProfileName::Smoke, ..MadeUp::default() }
}

pub fn text<'a>(outputs: &'a Outputs, name: &str) -> &'a str {
    std::str::from_utf8(&outputs[name]).unwrap()
}

/// The values of `column` in the rows that have all of the given values.
pub fn select(outputs: &Outputs, name: &str, column: &str, having: &[(&str, &str)]) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(&outputs[name][..]);
    let rows = reader.deserialize::<BTreeMap<String, String>>().map(Result::unwrap);
    let wanted = rows.filter(|row| having.iter().all(|&(key, value)| row[key] == value));
    wanted.map(|row| row[column].clone()).collect()
}

#[test]
fn the_fit_recovers_a_known_crossover() {
    let outputs = render(MadeUp::only(&[GRID]));
    let fitted =
        |column| select(&outputs, "derived/crossover.csv", column, &[("basis", "recorded")]);
    assert_eq!(fitted("ffr_alpha"), ["10.0000"; 6]);
    assert_eq!(fitted("ffr_beta"), ["2.0000"; 6]);
    assert_eq!(fitted("ld_beta"), ["2.0000"; 6]);
    assert_eq!(fitted("ffr_error"), ["0.0000"; 6]);
    assert_eq!(fitted("threshold"), ["123", "945", "3631", "26356", "192509", "1804748"]);
    assert_eq!(fitted("predicted_onset"), ["33", "97", "97", "193", "257", "641"]);
    assert_eq!(fitted("held_out_right"), fitted("held_out_decided"));
}

#[test]
fn the_fit_that_judges_is_the_ordinary_one() {
    // FFR's time bends away from any line.
    let skew = |call: &Call| match call.method {
        Method::Ffr => 1.0 + call.task.support.modulus.weight() as f64 / 10.0,
        _ => 1.0,
    };
    let corpus = Some(
        "schema: 1\nserial: []\ngrids: [{degrees: [128], weights: [2, 3, 5, 9, 17, 33, 65], gaps: [1]}]",
    );
    let outputs = render(MadeUp { corpus, skew, trials: 1, ..MadeUp::only(&[GRID]) });
    let numbers = |file, column, having| {
        Vec::from_iter(
            select(&outputs, file, column, having).iter().map(|it| it.parse::<f64>().unwrap()),
        )
    };
    let work = numbers("derived/geometry.csv", "c_ffr", &[]);
    let times = numbers(
        "derived/medians-microbenchmark-portable.csv",
        "ns",
        &[("method", "ffr"), ("operation", "reduce")],
    );
    let [alpha, beta] =
        ["ffr_alpha", "ffr_beta"].map(|it| numbers("derived/crossover.csv", it, &[])[0]);
    // The normal equations: residuals sum to zero, and so do their products with the work.
    let residuals = || work.iter().zip(&times).step_by(2).map(|(x, y)| (x, y - alpha - beta * x));
    assert!(residuals().map(|it| it.1).sum::<f64>().abs() < 0.1);
    assert!(residuals().map(|it| it.0 * it.1).sum::<f64>().abs() < 10.0);
    assert!(residuals().any(|it| it.1.abs() > 100.0));
}

#[test]
fn ns_is_as_recorded_in_every_file_and_an_interrupted_probe_stretches_no_interval() {
    let folder = MadeUp {
        corpus: Some(HOSTILE),
        slowdown: |trial| [1.0, 1.0, 2.0, 2.0, 2.0][trial as usize],
        ..MadeUp::only(&[GRID])
    }
    .write();
    let layout = Layout::of_run(folder.path());
    let path = layout.path(&GRID.rows_file());
    let mut rows: Vec<Timing> = rows::read_csv(&path).unwrap();
    // The first modulus is timed in a slow spell throughout, and its first probe is interrupted.
    for row in rows.iter_mut().filter(|row| row.support == 0) {
        (row.nanoseconds, row.probe_ns) =
            (3 * row.nanoseconds / 2, row.probe_ns * if row.trial == 0 { 500 } else { 3 } / 2);
    }
    fs::write(path, rows::to_csv(rows).unwrap()).unwrap();
    let outputs = ffr_report::render(&layout).unwrap();
    let series = [("support", "0"), ("method", "ffr"), ("operation", "reduce")];
    let of =
        |column| select(&outputs, "derived/medians-microbenchmark-portable.csv", column, &series);
    for column in ["ns", "normalised_ns"] {
        assert_eq!(select(&outputs, "derived/moduli.csv", column, &series[..1]), of(column));
    }
    assert!(of("ns") != of("normalised_ns") && of("normalised_ns_low") == of("normalised_ns"));
}

#[test]
fn each_test_of_the_winner_rules_applies_in_its_order() {
    // On these cells Barrett's time is a multiple of FFR's, trial by trial.
    let corpus = Some(
        "schema: 1\nserial: []\ngrids: [{degrees: [64], weights: [2], gaps: [32, 33, 34, 35]}]",
    );
    let skew = |call: &Call| {
        let multiples = match call.task.support.modulus.nearest_tap_distance() {
            Some(32) => [1.5; 5],
            Some(33) => [1.4, 1.5, 1.5, 1.5, 1.6],
            Some(34) => [1.005; 5],
            _ => [0.999, 1.015, 1.015, 1.015, 1.015],
        };
        // The model gives FFR 14 ns and Barrett 209.
        if call.method == Method::BarrettGf2x {
            multiples[call.trial as usize] * 14.0 / 209.0
        } else {
            1.0
        }
    };
    let outputs = render(MadeUp { corpus, skew, ..MadeUp::only(&[GRID]) });
    let outcomes = |column| select(&outputs, "derived/winners-portable.csv", column, &[]);
    assert_eq!(
        outcomes("paper_outcome"),
        ["unique winner", "timing-unstable", "operational tie", "statistical tie"]
    );
    assert_eq!(
        outcomes("paired_outcome"),
        ["unique winner", "unique winner", "operational tie", "statistical tie"]
    );
}

#[test]
fn targets_are_judged_only_against_carry_less_peers() {
    let statuses = |run| {
        let rabin = [("work", "complete Rabin test")];
        select(&render(run), "derived/targets.csv", "status", &rabin)
    };
    // The model makes NTL nine times slower; the targets are 8, 5, 12 and 36.
    let tuned_rabin = || MadeUp::only(&[Unit::new(Stage::Rabin, Track::Tuned)]);
    assert_eq!(statuses(tuned_rabin()), ["met", "met", "not met", "not met"]);
    assert_eq!(
        statuses(MadeUp { tuned_peers_carryless: false, ..tuned_rabin() }),
        ["not counted"; 4]
    );
    assert_eq!(statuses(MadeUp::only(&[])), ["not measured"; 4]);
}

#[test]
fn speed_ups_are_against_the_fastest_peer() {
    // In the model we are 8 times as fast as NTL, and 16 times as fast as Barrett over gf2x.
    let skew = |call: &Call| match (call.method, call.degree(), call.task.support.modulus.weight())
    {
        (Method::BarrettGf2x, 512, 9) => 0.25,
        (Method::BarrettGf2x, 512, 17) => 0.125,
        (Method::NtlSqrmod, 512, _) => 0.5,
        _ => 1.0,
    };
    let units = [Stage::Microbenchmark, Stage::Rabin].map(|stage| Unit::new(stage, Track::Tuned));
    let outputs = render(MadeUp { skew, ..MadeUp::only(&units) });
    let target = |column, work| {
        select(&outputs, "derived/targets.csv", column, &[("work", work)])[..2].join(", ")
    };
    assert_eq!(target("against", "reduce at (9, 1)"), "NTL rem, Barrett (gf2x)");
    assert_eq!(target("reached", "reduce at (9, 1)"), "8.0000, 4.0000");
    assert_eq!(target("against", "complete Rabin test"), "NTL IterIrredTest, Rabin on NTL SqrMod");
    let headline = text(&outputs, "derived/snippets/headline.md");
    for expected in [
        "| 4.00× | 2.00× | 6.00× (Rabin on",
        "worst case 2.00×, against Barrett (gf2x) at m = 512, h = 17",
    ] {
        assert!(headline.contains(expected), "{headline}");
    }
}

#[test]
fn a_target_follows_the_cpus_class_and_its_workloads_name() {
    let corpus = Some(
        "schema: 1\nworkloads:\n- {name: a, polynomial: '9,1,0', operations: [square]}\n- {name: b, polynomial: '9,4,0', operations: [square]}",
    );
    let skew = |call: &Call| match (call.method, call.task.support.name.as_deref()) {
        (Method::Ntl, Some("b")) => 2.0,
        _ => 1.0,
    };
    let folder = MadeUp { corpus, skew, ..MadeUp::default() }.write();
    let layout = Layout::of_run(folder.path());
    let target = "over_peers:\n  - { work: b, stage: workloads, operation: square, name: b, factors: { 9: { at_least: 15, with_wide_clmul: 20 } } }";
    let targets = fs::read_to_string(layout.path(Layout::TARGETS)).unwrap();
    fs::write(layout.path(Layout::TARGETS), targets.replace("over_peers:", target)).unwrap();
    let judged_with = |features: &[&str]| {
        let mut record = RunRecord::read(&layout.path(Layout::RUN_RECORD)).unwrap();
        let [vendor, family, model, stepping, microcode, siblings, core_type] = Default::default();
        let (caches_kib, features) =
            (BTreeMap::new(), features.iter().map(|&it| it.into()).collect());
        record.host.cpu = Some(Cpu {
            vendor,
            family,
            model,
            stepping,
            microcode,
            caches_kib,
            features,
            siblings,
            core_type,
        });
        fs::write(layout.path(Layout::RUN_RECORD), yaml::to_string(&record).unwrap()).unwrap();
        let outputs = ffr_report::render(&layout).unwrap();
        ["target", "reached", "status"]
            .map(|it| select(&outputs, "derived/targets.csv", it, &[("work", "b")]).concat())
    };
    assert_eq!(judged_with(&["vpclmulqdq"]), ["15", "18.0000", "met"]);
    assert_eq!(judged_with(&["avx512f", "vpclmulqdq"]), ["20", "18.0000", "not met"]);
}

#[test]
fn a_selection_is_set_beside_its_expectation_and_has_no_section_without_rows() {
    let folder = MadeUp::only(&[crate::COST_MODEL]).write();
    let layout = Layout::of_run(folder.path());
    let has_section = |outputs: &Outputs| {
        ["paper/studies.html", "paper/main.tex"]
            .map(|it| text(outputs, it).contains("Choosing moduli"))
    };
    assert_eq!(has_section(&ffr_report::render(&layout).unwrap()), [false; 2]);

    let path = layout.path(&crate::COST_MODEL.rows_file());
    fs::write(&path, fs::read_to_string(&path).unwrap() + "selection-128,32,1\nselection-8,3,0\n")
        .unwrap();
    let outputs = ffr_report::render(&layout).unwrap();
    assert_eq!(has_section(&outputs), [true; 2]);
    // 1 − (1/2)^3 and 1 − (31/32)^32.
    let rows = "8,3,2.0000,0.8750,true\n128,32,32.0000,0.6379,false\n";
    assert!(text(&outputs, "derived/selection.csv").ends_with(rows));
}

#[test]
fn every_run_has_the_same_figures() {
    let figures =
        |run| Vec::from_iter(render(run).into_keys().filter(|it| it.starts_with("figures/")));
    let drifting = MadeUp { slowdown: |trial| 1.0 + f64::from(trial), ..smoke() };
    let own_moduli = MadeUp { corpus: Some(HOSTILE), ..MadeUp::default() };
    let of_nothing = figures(MadeUp::only(&[]));
    assert!(of_nothing.contains(&"figures/paper-rule-winner-map.svg".into()));
    assert_eq!([drifting, own_moduli].map(figures), [of_nothing.clone(), of_nothing]);
}

pub const HOSTILE: &str = r#"schema: 1
moduli:
  - { name: '=1+1,"<script>alert(1)</script>', polynomial: "8,4,3,1,0" }
  - { name: '[x] \input{/x} $&#^_~% 语', polynomial: x^2000 + x^1999 + 1 }
  - { name: no taps, polynomial: x^70 }
"#;

#[test]
fn a_users_moduli_come_first_and_their_names_stay_text() {
    let outputs = render(MadeUp { corpus: Some(HOSTILE), ..MadeUp::default() });
    let page = text(&outputs, "paper/report.html");
    assert!(page.split("<section ").nth(1).unwrap().starts_with("id=\"moduli\""));
    assert!(!page.contains("id=\"claims\"") && !page.contains("Three answers"));
    assert!(page.contains("=1+1,&quot;&lt;script&gt;alert(1)&lt;&#x2f;script&gt;"));
    for (name, bytes) in &outputs {
        let content = String::from_utf8_lossy(bytes);
        let is = |extensions: &[&str]| extensions.iter().any(|extension| name.ends_with(extension));
        assert!(!(is(&[".html", ".svg", ".md"]) && content.contains("<script")), "{name}");
        assert!(!is(&[".tex"]) || (content.is_ascii() && !content.contains("\\input{/")), "{name}");
    }
    let portable =
        |column| select(&outputs, "derived/moduli.csv", column, &[("track", "portable")]);
    assert_eq!(portable("name")[0], "'=1+1,\"<script>alert(1)</script>");
    // Barrett's plan takes 7000 ns more than FFR's, and each call saves 714 − 209.
    assert_eq!(portable("fastest")[1], "barrett-gf2x");
    assert_eq!(portable("pays_from")[1], "14");
    assert!(text(&outputs, "derived/summary.txt").contains("its setup pays from K = 14"));
}

#[test]
fn no_output_shows_a_number_that_is_none() {
    for run in [smoke(), MadeUp { trials: 1, ..smoke() }, MadeUp::only(&[])] {
        for (name, bytes) in render(run).iter().filter(|(name, _)| !name.ends_with(".pdf")) {
            let content = std::str::from_utf8(bytes).unwrap();
            let mut words = content.split(|letter: char| !letter.is_ascii_alphabetic());
            assert!(!words.any(|word| word == "NaN" || word == "inf"), "{name}");
        }
    }
}

pub fn render_command(run: &Path, out: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ffr-report"));
    command.arg("render").arg(run).arg(out);
    command
}

#[test]
fn the_bytes_depend_on_neither_the_environment_nor_the_order_of_rows() {
    let run = || MadeUp { slowdown: |trial| 1.0 + f64::from(trial) / 7.0, ..smoke() };
    let (folder, out) = (run().write(), tempfile::tempdir().unwrap());
    let rows = folder.path().join(GRID.rows_file());
    let content = fs::read_to_string(&rows).unwrap();
    let mut lines: Vec<_> = content.split_inclusive('\n').collect();
    lines[1..].reverse();
    fs::write(&rows, lines.concat()).unwrap();
    let environment = [
        ("TZ", "Asia/Tokyo"),
        ("LC_ALL", "de_DE.UTF-8"),
        ("POLARS_MAX_THREADS", "5"),
        ("FFR_BACKEND", "portable"),
    ];
    assert!(
        render_command(folder.path(), out.path()).envs(environment).status().unwrap().success()
    );
    for (name, bytes) in render(run()) {
        assert!(fs::read(out.path().join(&name)).unwrap() == bytes, "{name} differs");
    }
}

#[test]
fn compare_matches_supports_by_polynomial_and_finds_what_moved() {
    let first =
        "schema: 1\nmoduli: [{name: a, polynomial: '9,1,0'}, {name: b, polynomial: '7,1,0'}]";
    let second =
        "schema: 1\nmoduli: [{name: c, polynomial: '7,1,0'}, {name: d, polynomial: '9,1,0'}]";
    let skew = |call: &Call| match (call.method, call.task.operation, call.degree()) {
        (Method::BarrettGf2x, Operation::Reduce, 7) => 0.01,
        _ => 1.0,
    };
    let first = MadeUp { corpus: Some(first), ..MadeUp::only(&[GRID]) }.write();
    let second = MadeUp { corpus: Some(second), skew, ..MadeUp::only(&[GRID]) }.write();
    let [first, second] = [&first, &second].map(|folder| Layout::of_run(folder.path()));
    let report = ffr_report::compare(&first, &second).unwrap();
    for expected in
        ["the same winner on 1 of the 2", "b  A ffr  B barrett-gf2x", "1 of 8 shared ratios moved"]
    {
        assert!(report.contains(expected), "{report}");
    }
    assert!(ffr_report::compare(&first, &first).unwrap().contains("0 of 8 shared ratios moved"));
}

#[test]
fn compare_says_first_that_two_runs_share_no_modulus() {
    let run = |corpus| MadeUp { corpus: Some(corpus), ..MadeUp::only(&[GRID]) }.write();
    let runs = [
        "schema: 1\nmoduli: [{name: a, polynomial: '9,1,0'}]",
        "schema: 1\nmoduli: [{name: a, polynomial: '7,1,0'}]",
    ]
    .map(run);
    let [first, second] = runs.each_ref().map(|folder| Layout::of_run(folder.path()));
    let report = ffr_report::compare(&first, &second).unwrap();
    assert!(
        report.starts_with("The two runs share no modulus") && !report.contains("0 of 0"),
        "{report}"
    );
}

#[test]
fn the_headline_counts_the_measurements_that_lead_and_names_the_others() {
    let skew = |call: &Call| match (call.method, call.degree()) {
        (Method::Ntl, 128) => 0.05,
        (Method::Ntl, 512) => [0.1, 0.1, 1.0, 1.0, 1.0][call.trial as usize],
        _ => 1.0,
    };
    let outputs = render(MadeUp { skew, ..MadeUp::only(&[Unit::new(Stage::Rabin, Track::Tuned)]) });
    let headline = text(&outputs, "derived/snippets/headline.md");
    assert!(
        headline.contains(
            "we lead in 2 of 4 measurements of the library's operations (level in 1, behind in 1)"
        ),
        "{headline}"
    );
    let others = text(&outputs, "derived/snippets/not-ahead.md");
    assert!(
        others.contains("| rabin-128 | NTL IterIrredTest | 0.45× [0.45, 0.45] | behind |")
            && !others.contains("rabin-2048"),
        "{others}"
    );
}

#[test]
fn compare_keeps_apart_the_workloads_that_share_a_modulus() {
    let skew = |call: &Call| match call.method {
        Method::CrcFast => 1.0 + call.task.support.id as f64 % 2.0,
        _ => 1.0,
    };
    let workloads = Unit::new(Stage::Workloads, Track::Tuned);
    let run = MadeUp { profile: ProfileName::Full, skew, ..MadeUp::only(&[workloads]) }.write();
    let run = Layout::of_run(run.path());
    let report = ffr_report::compare(&run, &run).unwrap();
    assert!(report.starts_with("What moved\n  0 of ") && !report.contains("0 of 0"), "{report}");
}

#[test]
fn compare_takes_barrett_without_gf2x_for_the_same_winner() {
    let [with, without] =
        [(); 2].map(|()| MadeUp { profile: ProfileName::Quick, ..MadeUp::only(&[GRID]) }.write());
    let [with, without] = [&with, &without].map(|folder| Layout::of_run(folder.path()));
    let path = without.path(&GRID.rows_file());
    let rows = fs::read_to_string(&path).unwrap();
    fs::write(path, rows.replace("barrett-gf2x", "barrett-portable")).unwrap();
    let report = ffr_report::compare(&with, &without).unwrap();
    assert!(report.contains("decided in both (100.0%)"), "{report}");
}

#[test]
fn the_latex_report_finds_every_macro_and_file_that_it_uses() {
    for run in [smoke(), MadeUp::only(&[])] {
        let outputs = render(run);
        let main = text(&outputs, "paper/main.tex");
        let code: String =
            main.split_inclusive('\n').filter(|line| !line.starts_with('%')).collect();
        let definitions =
            [text(&outputs, "paper/macros.tex"), text(&outputs, "paper/floats.tex")].concat();
        let after = |command| code.split(command).skip(1);
        for rest in after("\\ffr") {
            let name: String = rest.chars().take_while(char::is_ascii_alphabetic).collect();
            assert!(definitions.contains(&format!("{{\\ffr{name}}}")), "{name}");
        }
        for (command, folder, extension) in
            [("\\input{", "paper", "tex"), ("\\ffrFigure{", "figures", "pdf")]
        {
            for name in after(command).map(|rest| rest.split('}').next().unwrap()) {
                assert!(outputs.contains_key(&format!("{folder}/{name}.{extension}")), "{name}");
            }
        }
    }
}

#[test]
fn each_weakness_in_the_records_is_reported() {
    let folder = MadeUp {
        trials: 31,
        ..MadeUp::only(&[crate::RABIN, Unit::new(Stage::Rabin, Track::Tuned)])
    }
    .write();
    let layout = Layout::of_run(folder.path());
    let summary = || text(&ffr_report::render(&layout).unwrap(), "paper/host.html").to_owned();
    let edit = |name: &str, from: &str, to: &str| {
        let content = fs::read_to_string(layout.path(name)).unwrap();
        fs::write(layout.path(name), content.replace(from, to)).unwrap();
    };
    let edits = [
        (Layout::RUN_RECORD, "turbo: disabled", "turbo: enabled", "Turbo was enabled"),
        (Layout::RUN_RECORD, "governor: performance", "governor: powersave", "was powersave"),
        (Layout::RUN_RECORD, "dirty: false", "dirty: true", "uncommitted changes"),
        (Layout::RUN_RECORD, "carryless: true", "carryless: false", "lacks carry-less"),
        (Layout::RUN_RECORD, "raw: 4", "raw: 1", "had degree 2m − 1"),
        (Layout::RUN_RECORD, "tracks:", "unlike_shards: [two CPUs]\ntracks:", "merged: two CPUs"),
        ("raw/rabin-portable.sessions.csv", ",20,", ",20,turbo on", "policy changed during"),
    ];
    let before = summary();
    edits.iter().for_each(|(name, from, to, _)| edit(name, from, to));
    let after = summary();
    for (.., weakness) in edits {
        assert!(!before.contains(weakness) && after.contains(weakness), "{weakness}: {after}");
    }
}

#[test]
fn a_steady_run_says_where_it_was_not() {
    let folder = MadeUp::only(&[GRID, crate::RABIN]).write();
    let layout = Layout::of_run(folder.path());
    // The short stage's probe takes a thousand times as long in its last trial.
    let path = layout.path("raw/rabin-portable.csv");
    let mut rows: Vec<Timing> = rows::read_csv(&path).unwrap();
    rows.iter_mut().filter(|row| row.trial == 4).for_each(|row| row.probe_ns *= 1000);
    let mut writer = csv::Writer::from_path(path).unwrap();
    rows.iter().for_each(|row| writer.serialize(row).unwrap());
    drop(writer);

    let outputs = ffr_report::render(&layout).unwrap();
    let listed = text(&outputs, "paper/weaknesses.tex");
    assert!(listed.contains("drifted during rabin-portable"), "{listed}");
    assert!(!listed.contains("drifted during microbenchmark"), "{listed}");
    // It can change no verdict.
    assert!(!text(&outputs, "derived/summary.txt").contains("drifted"));
}
