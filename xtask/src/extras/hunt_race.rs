//! `hunt-race`: `ffr hunt` against Brent and Zimmermann's program, as whole processes on one core.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::Mutex;

use anyhow::{Context, Result, ensure};
use clap::Args;
use ffr_records::sha256_hex;

use super::{SUMMARY, build_command, circumstances, example, store};
use crate::mismatch::Mismatch;
use crate::run::files;
use crate::tools::host;

pub const NAME: &str = "hunt-race";

/// A sample starts at a quarter of its degree, where the tap is neither small nor large.
const CASES: &str = "19937,23209,44497,110503,132049,859433:400,6972593:40";

/// Their options are compared on this many of a case's first s.
const PILOT: usize = 500;

#[derive(Args)]
pub struct HuntRace {
    /// Their program, `factor` in the apps folder of gf2x
    #[arg(long, env = "GF2X_FACTOR", value_name = "PROGRAM")]
    theirs: PathBuf,
    /// Each is a degree R for its whole range, or R:N for N values of s from R/4 on
    #[arg(long, value_name = "CASE", value_delimiter = ',', default_value = CASES)]
    cases: Vec<Case>,
    /// How often each program runs each case
    #[arg(long, value_name = "N", default_value = "1", value_parser = clap::value_parser!(u8).range(1..))]
    rounds: u8,
    /// How many cases to race at once, each on one core
    #[arg(long, value_name = "N", default_value = "1", value_parser = clap::value_parser!(u8).range(1..))]
    jobs: u8,
    /// The degree at which to estimate a whole hunt, or 0 for none
    #[arg(long, value_name = "R", default_value = "74207281")]
    estimate: usize,
    /// Where to store the times [default: artifacts/hunt-race]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy)]
struct Case {
    degree: usize,
    first: usize,
    last: usize,
}

impl FromStr for Case {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let case = match *Vec::from_iter(
            text.split(':').map(|it| it.parse::<u32>().map(|it| it as usize)),
        ) {
            [Ok(degree)] => Self { degree, first: 1, last: degree / 2 },
            [Ok(degree), Ok(count @ 1..)] => {
                Self { degree, first: degree / 4, last: degree / 4 + count - 1 }
            }
            _ => return Err("expected a degree, or a degree and a count as in 859433:400".into()),
        };
        let fits = case.degree >= 4 && case.last <= case.degree / 2;
        fits.then_some(case).ok_or("the degree is too small".into())
    }
}

impl Case {
    fn ours(self) -> String {
        format!("hunt --jobs 1 --degree {} --from {} --to {}", self.degree, self.first, self.last)
    }

    fn theirs(self, options: &str) -> String {
        format!("{options} -s0 {} -s1 {} {}", self.first, self.last + 1, self.degree)
    }

    /// Their block length and their first number of blocks, around the best that we have seen. The
    /// options that save more time leave some s without a certificate.
    fn their_options(self) -> Vec<String> {
        let length = self.degree.isqrt().isqrt();
        let lengths = [length / 2, 3 * length / 4, length].map(|length| length.max(2));
        Vec::from_iter(lengths.iter().flat_map(|m| [6, 18].map(|q| format!("-m {m} -q {q}"))))
    }
}

/// Runs the programs, and keeps a row for each run.
#[derive(Default)]
struct Times(String);

impl Times {
    /// The CPU seconds, and the digest of the results.
    fn take(&mut self, purpose: &str, program: &Path, arguments: &str) -> Result<(f64, String)> {
        // The shell's `times` ends with a line for its children, such as `0m1.25s 0m0.01s`.
        let shell = ["-c".as_ref(), r#""$0" "$@" && times"#.as_ref(), program.as_os_str()];
        let words = shell.into_iter().chain(arguments.split(' ').map(AsRef::as_ref));
        let output = (duct::cmd("bash", words).env("LC_ALL", "C").stderr_null().read())
            .with_context(|| format!("`{} {arguments}` failed", program.display()))?;
        let lines = Vec::from_iter(output.lines().filter(|line| !line.starts_with("Using ")));
        let (results, [_, children]) =
            lines.split_last_chunk().context("`times` printed nothing")?;
        let seconds = |time: &str| {
            let (minutes, seconds) = time.strip_suffix('s')?.split_once('m')?;
            Some(60.0 * minutes.parse::<f64>().ok()? + seconds.parse::<f64>().ok()?)
        };
        let seconds: f64 =
            children.split(' ').map(seconds).sum::<Option<_>>().context("cannot read `times`")?;
        let digest = sha256_hex((results.join("\n") + "\n").as_bytes());
        let load = host::load().map_or(String::new(), |load| format!("{load:.2}"));
        writeln!(self.0, "{purpose},{arguments},{seconds:.3},{load},{digest}")?;
        Ok((seconds, digest))
    }
}

/// The raw times of one case, and its row of the summary.
fn race(case: Case, [ours, theirs]: [&Path; 2], rounds: u8) -> Result<(Times, String)> {
    let Case { degree, first, last } = case;
    note!("Degree {degree}");
    let (mut times, mut best) = (Times::default(), (f64::INFINITY, String::new()));
    let pilot = Case { last: last.min(first + PILOT - 1), ..case };
    for choice in case.their_options() {
        let (seconds, _) = times.take("pilot", theirs, &pilot.theirs(&choice))?;
        best = if seconds < best.0 { (seconds, choice) } else { best };
    }
    let (choice, mut our_total, mut their_total) = (best.1, 0.0, 0.0);
    for _ in 0..rounds {
        let (our_seconds, our_results) = times.take("ours", ours, &case.ours())?;
        let (their_seconds, their_results) = times.take("theirs", theirs, &case.theirs(&choice))?;
        let differ = || format!("the results of `ffr {}` differ from theirs", case.ours());
        ensure!(our_results == their_results, Mismatch(differ()));
        (our_total, their_total) = (our_total + our_seconds, their_total + their_seconds);
    }
    let [ours, theirs] = [our_total, their_total].map(|it| it / f64::from(rounds));
    let row = format!(
        "| {degree} | {first} to {last} | `{choice}` | {theirs:.2} s | {ours:.2} s | {:.1}× |\n",
        theirs / ours
    );
    Ok((times, row))
}

pub fn hunt_race(options: &HuntRace) -> Result<()> {
    let HuntRace { cases, rounds, jobs, .. } = options;
    let theirs = std::path::absolute(&options.theirs)?;
    let their_digest = sha256_hex(&files::read(&theirs)?);
    let (ours, circumstances) = (build_command()?, circumstances());
    // The last cases are the longest, so they start first.
    let waiting = Mutex::new(cases.iter().copied().enumerate().rev());
    let work = || {
        let taken = std::iter::from_fn(|| waiting.lock().ok()?.next());
        let raced = taken.map(|(place, case)| Ok((place, race(case, [&ours, &theirs], *rounds)?)));
        raced.collect::<Result<Vec<_>>>()
    };
    let mut raced = BTreeMap::new();
    std::thread::scope(|scope| {
        Vec::from_iter((0..*jobs).map(|_| scope.spawn(work))).into_iter().try_for_each(|job| {
            raced.extend(job.join().ok().context("a case ended early")??);
            anyhow::Ok(())
        })
    })?;

    let mut times = String::from("purpose,arguments,cpu_seconds,load,results_sha256\n");
    let mut summary = String::from(
        "| degree | s | their options | their CPU time | ours | speed-up |\n| ---: | --- | --- | ---: | ---: | ---: |\n",
    );
    for (Times(rows), row) in raced.values() {
        times += rows;
        summary += row;
    }
    writeln!(
        summary,
        "\nBoth programs gave the same lines. Each ran each case {rounds} time(s), with {jobs} case(s) under way at once. \
         {circumstances} Their program's SHA-256 is {their_digest}."
    )?;
    if options.estimate > 0 {
        let degree = options.estimate.to_string();
        let estimate =
            example("--package ffr --features order --example hunt_estimate", &[&degree]);
        writeln!(summary, "\n{}", estimate.read().context("cannot estimate")?)?;
    }
    say!("{summary}");
    store(options.out.as_deref(), NAME, &[("times.csv", times), (SUMMARY, summary)])
}
