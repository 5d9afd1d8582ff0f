//! Runs the driver, and keeps one finished smoke run for the tests to copy.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Once, OnceLock};
use std::time::{Duration, Instant};

use ffr_records::rows::{Session, Timing, read_csv};
use ffr_records::{Layout, Plan, RunRecord, Shard, Stage};

use crate::cpus::Seat;

pub const DRIVER: &str = env!("CARGO_BIN_EXE_xtask");
pub const SMALLEST: &str =
    "schema: 1\nmoduli:\n  - name: B-163\n    polynomial: x^163 + x^7 + x^6 + x^3 + 1\n";

pub const CHECKOUT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

/// A folder with the mocks of cargo and of the analysis. They are installed there, since a checkout that
/// came as a zip file has lost its run bits.
pub fn mocks() -> &'static str {
    const FOLDER: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/mocks");
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        for name in ["cargo", "verdicts-only"] {
            let script = format!("{}/tests/pipeline/bin/{name}", env!("CARGO_MANIFEST_DIR"));
            // A file that this process had open for writing may be busy when another test forks.
            let draft = format!("{FOLDER}/{}", std::process::id());
            Outcome::of(Command::new("install").args(["-D", &script, &draft])).exits(0);
            fs::rename(draft, format!("{FOLDER}/{name}")).unwrap();
        }
    });
    FOLDER
}

/// The folder of the workspace's programs, as the tests' own profile builds them. The driver is given
/// these, since its own builds would compile the kernels and the analysis a second time.
pub fn built() -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let mut cargo = Command::new(env!("CARGO"));
        // Build scripts that watch these would rerun.
        for (name, _) in std::env::vars_os() {
            let is_ours = |start| name.to_string_lossy().starts_with(start);
            if is_ours("CARGO_PKG_") || is_ours("CARGO_MANIFEST_") {
                cargo.env_remove(name);
            }
        }
        // Asking for a test gives every crate the features that `cargo test --workspace` gives it.
        let arguments = "build --locked --profile test --workspace --bins --test pipeline";
        let arguments = arguments.split(' ').chain(["--message-format=json"]);
        let said = Outcome::of(cargo.args(arguments).current_dir(CHECKOUT)).exits(0).stdout;
        let program = |line| {
            let message: serde_json::Value = serde_json::from_str(line).ok()?;
            Some(PathBuf::from(message["executable"].as_str()?))
        };
        let driver = said.lines().filter_map(program).find(|path| path.ends_with("xtask"));
        driver.unwrap().parent().unwrap().to_owned()
    })
}

/// A folder to work in, with a space in its path. Its run is `run/`.
pub struct Sandbox {
    folder: tempfile::TempDir,
    /// Whether the driver takes it for the checkout.
    is_project: bool,
    has_reports: bool,
    seat: Seat,
}

impl Sandbox {
    pub fn new() -> Self {
        let folder = tempfile::Builder::new().prefix("ffr test ").tempdir().unwrap();
        Self { folder, is_project: false, has_reports: true, seat: Seat::take() }
    }

    /// Its runs are judged, but get no figures or pages, which take most of the analysis's time.
    pub fn without_reports(self) -> Self {
        Self { has_reports: false, ..self }
    }

    /// Makes it a project with the checkout's pages and manifests, but none of its runs.
    pub fn into_project(self) -> Self {
        self.write("README.md", fs::read(Path::new(CHECKOUT).join("README.md")).unwrap());
        for folder in ["contender", "docs", "manifests"] {
            let files = self.files(&format!("{CHECKOUT}/{folder}"));
            files.iter().for_each(|(name, bytes)| self.write(Path::new(folder).join(name), bytes));
        }
        Self { is_project: true, ..self }
    }

    /// A sandbox whose run is a copy of the finished smoke run.
    pub fn with_smoke_run() -> Self {
        static FILES: OnceLock<BTreeMap<PathBuf, Vec<u8>>> = OnceLock::new();
        let files = FILES.get_or_init(|| {
            let first = Self::new();
            let mut driver = first.command("reproduce --profile smoke --run run");
            Outcome::of(driver.env_remove("ARTIFACT_CPU"))
                .exits(0)
                .says("Open run/paper/report.html");
            first.files("run")
        });
        let sandbox = Self::new();
        files.iter().for_each(|(name, bytes)| sandbox.write(Path::new("run").join(name), bytes));
        sandbox
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn write(&self, name: impl AsRef<Path>, bytes: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    /// Makes `name` a shell script that can be run.
    pub fn write_script(&self, name: &str, body: &str) {
        self.write("script", format!("#!/bin/sh\n{body}\n"));
        // A file that this process had open for writing may be busy when another test forks.
        Outcome::of(self.program("install").args(["-D", "script", name])).exits(0);
    }

    pub fn edit(&self, name: &str, from: &str, to: &str) {
        let text = self.read(name);
        assert!(text.contains(from), "{name} lacks {from}");
        self.write(name, text.replacen(from, to, 1));
    }

    /// Edits a file of the run and its digest, as if the run had been made that way.
    pub fn forge(&self, name: &str, from: &str, to: &str) {
        let digest = || ffr_records::sha256_hex(self.read(&format!("run/{name}")).as_bytes());
        let before = digest();
        self.edit(&format!("run/{name}"), from, to);
        self.edit("run/SHA256SUMS", &format!("{before}  {name}"), &format!("{}  {name}", digest()));
    }

    pub fn files(&self, folder: &str) -> BTreeMap<PathBuf, Vec<u8>> {
        let top = self.path(folder);
        let entries = walkdir::WalkDir::new(&top)
            .into_iter()
            .map(Result::unwrap)
            .filter(|entry| entry.file_type().is_file());
        entries
            .map(|entry| {
                (entry.path().strip_prefix(&top).unwrap().into(), fs::read(entry.path()).unwrap())
            })
            .collect()
    }

    pub fn program(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(self.path(""))
            .env("ARTIFACT_CPU", self.seat.0.to_string())
            .env_remove("FFR_BACKEND");
        command.env("CARGO", format!("{}/cargo", mocks())).env("FFR_BUILT", built());
        if !self.has_reports {
            command.env("FFR_ANALYSIS", format!("{}/verdicts-only", mocks()));
        }
        if self.is_project {
            command.env("CARGO_MANIFEST_DIR", self.path("xtask"));
        }
        command
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.program(DRIVER);
        command.args(arguments.split_whitespace());
        command
    }

    #[must_use]
    pub fn xtask(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }

    pub fn start(&self, arguments: &str) -> Child {
        self.command(arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap()
    }

    /// Runs the C compiler, which linking Rust on Linux needs too.
    pub fn cc(&self, arguments: &str) {
        let header = concat!("-I", env!("CARGO_MANIFEST_DIR"), "/../contender");
        let mut cc = self.program("cc");
        Outcome::of(cc.args(["-shared", "-fPIC", header]).args(arguments.split(' '))).exits(0);
    }

    /// Makes it a git checkout with one commit, if git works here.
    pub fn commit(&self) -> bool {
        ["init", "add .", "commit -m first"].into_iter().all(|arguments| {
            let mut git = self.program("git");
            git.args([
                "-c",
                "user.name=test",
                "-c",
                "user.email=test",
                "-c",
                "commit.gpgsign=false",
            ]);
            git.args(arguments.split(' ')).output().is_ok_and(|output| output.status.success())
        })
    }

    /// Makes `folder` a sysfs tree in which every CPU has this governor.
    pub fn set_governor(&self, folder: &str, governor: &str) {
        self.write(format!("{folder}/policy/scaling_governor.new"), governor);
        let policy = self.path(folder).join("policy");
        fs::rename(policy.join("scaling_governor.new"), policy.join("scaling_governor")).unwrap();
        for entry in fs::read_dir("/sys/devices/system/cpu").unwrap() {
            let cpu = self.path(folder).join(entry.unwrap().file_name());
            if fs::create_dir(&cpu).is_ok() {
                std::os::unix::fs::symlink(&policy, cpu.join("cpufreq")).unwrap();
            }
        }
    }

    pub fn record(&self) -> RunRecord {
        RunRecord::read(&self.path("run/run.yaml")).unwrap()
    }

    /// Asserts that the run verifies, and has every trial of every task once, each in a known session.
    pub fn assert_whole(&self) {
        self.xtask("verify-hashes --run run").exits(0);
        let plan = Plan::of_run(&Layout::of_run(&self.path("run")), &self.record()).unwrap();
        for unit in plan.units().filter(|unit| unit.stage != Stage::CostModel) {
            let rows: Vec<Timing> = read_csv(&self.path("run").join(unit.rows_file())).unwrap();
            let sessions: Vec<Session> =
                read_csv(&self.path("run").join(unit.sessions_file())).unwrap();
            let mut trials = BTreeMap::<_, Vec<u32>>::new();
            for row in rows {
                assert_eq!(sessions[row.session as usize].session, row.session);
                trials.entry((row.support, row.operation, row.method)).or_default().push(row.trial);
            }
            let profile = plan.profile();
            let fewest = profile.clear_lead.map_or(profile.trials, |clear| clear.trials);
            for ((support, operation, _), taken) in &trials {
                let count = taken.len() as u32;
                assert!((fewest.get()..=profile.trials.get()).contains(&count), "{unit}: {count}");
                assert_eq!(*taken, Vec::from_iter(0..count), "{unit}: {support} {operation}");
            }
            let measured: BTreeSet<_> =
                trials.keys().map(|&(support, operation, _)| (support, operation)).collect();
            let planned =
                plan.tasks(unit.stage, Shard::WHOLE).map(|task| (task.support.id, task.operation));
            assert_eq!(measured, planned.collect(), "{unit}");
        }
    }
}

pub struct Outcome {
    code: Option<i32>,
    pub stdout: String,
    pub text: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let stdout = String::from_utf8_lossy(&output.stdout).into_owned();
        let text = format!("{stdout}{}", String::from_utf8_lossy(&output.stderr));
        assert!(!text.contains("panicked"), "{text}");
        Self { code: output.status.code(), stdout, text }
    }

    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.text);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(self.text.contains(words), "expected `{words}` in:\n{}", self.text);
        self
    }
}

/// Names a test that cannot run here. The test runner would swallow an `eprintln!`.
#[expect(clippy::explicit_write)]
pub fn skipped(reason: &str) {
    let test = std::thread::current().name().unwrap_or("a test").to_owned();
    writeln!(std::io::stderr(), "skipped: {test}, since {reason}").unwrap();
}

/// Waits for `condition`. The limit is long, since other tests share the machine.
#[track_caller]
pub fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(900), "waited in vain");
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// A manifest whose run lasts long enough to be interrupted at chosen points.
pub fn long_manifest() -> String {
    let weights = Vec::from_iter(2..22);
    format!(
        "schema: 1\ngrids:\n  - {{degrees: [256], weights: {weights:?}}}\ndense: []\nsetup: []\n"
    )
}
