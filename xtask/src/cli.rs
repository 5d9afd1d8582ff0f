//! The command line.

use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use ffr_records::protocol::Placement;
use ffr_records::{ProfileName, Shard, StandIn, Track};

use crate::contender;
use crate::extras;

/// Reproduces the evaluation of Zhou and Zhang, "Reduction Modulo Binary Polynomials with
/// Logarithmic Feedback Depth".
#[derive(Parser)]
#[command(
    bin_name = "cargo xtask",
    after_help = "Exit codes: 0 fine, 1 a mismatch or a failed check, 2 bad usage or input."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build, measure every stage on both tracks, analyse, draw and lock
    Reproduce(Reproduce),
    /// The reducers on the controlled corpus
    ArtifactMicrobenchmark(Measuring),
    /// Online against planned FFR
    ArtifactOnline(Measuring),
    /// Complete Rabin irreducibility tests
    ArtifactRabin(Measuring),
    /// The validation suites, and work counts against time
    ArtifactCostModel(Measuring),
    /// The library against NTL, beyond the paper
    ArtifactWorkloads(Measuring),
    /// Regenerate every table and figure from the raw data, and compare with the lock
    ArtifactPaper(Regenerating),
    /// Name each changed, missing and unlisted file; only reads
    VerifyHashes(Reading),
    /// Accept changed outputs of a sealed run, but never changed raw data
    Lock(Reading),
    /// Print the verdict on each claim, the paper's and your own
    Claims(Claims),
    /// Write a run's values, tables and figures for your own paper
    Export(Export),
    /// Say what is done, what is stale, and why
    Status(Reading),
    /// Set two runs side by side
    Compare {
        run_a: PathBuf,
        /// Where absent, RUN_A is compared with the reference run
        run_b: Option<PathBuf>,
    },
    /// Give a contender one case of a run again, and check its answer
    Replay(Replay),
    /// Say whether this host is fit to measure, and how to mend it
    Doctor(Place),
    /// Join finished shards into one run, then analyse and lock it
    Merge(Merge),
    /// Write a deterministic archive of source, data and lock
    Bundle(Bundle),
    /// Run the paper's validation suites at their full counts
    Check,
    /// Run the kernels' tests under AddressSanitizer
    CheckSanitize {
        /// Use valgrind, which hides AVX-512 from the tests
        #[arg(long)]
        valgrind: bool,
    },
    /// Measure this CPU's prices for the library's choices; FFR_BACKEND picks the back end
    Prices,
    /// Time `ffr hunt` against Brent and Zimmermann's program, and lock the times
    HuntRace(extras::HuntRace),
    /// Time the Python module against galois and python-flint, and lock the times
    PythonRace(extras::PythonRace),
    /// Find the sparsest irreducible polynomial of each degree, have NTL confirm them, and lock the table
    Sparsest(extras::Sparsest),
    /// Make a finished run the reference run, or add it to the panel
    Adopt(Adopt),
    /// Splice the reference run's figures into the README and docs/
    Docs {
        /// Change nothing, and exit 1 if a page is stale
        #[arg(long)]
        check: bool,
    },
}

#[derive(Args)]
pub struct Reading {
    /// The run directory [default: the committed reference run]
    #[arg(long, value_name = "DIR")]
    pub run: Option<PathBuf>,
}

#[derive(Args)]
pub struct Regenerating {
    #[command(flatten)]
    pub reading: Reading,
    /// Write the tables and figures here, and nothing in the run, which may be read-only
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
}

#[derive(Args, Clone)]
pub struct Place {
    /// The CPU to measure on [default: the fastest idle core that no other run has, an isolated one first]
    #[arg(long, env = "ARTIFACT_CPU", value_name = "N")]
    pub cpu: Option<usize>,
    /// Where the host's CPU settings are mounted
    #[arg(long, value_name = "DIR", default_value = Place::SYSFS, hide = true)]
    pub sysfs: PathBuf,
    /// Where the host counts each CPU's work
    #[arg(long, value_name = "FILE", default_value = "/proc/stat", hide = true)]
    pub proc_stat: PathBuf,
}

impl Place {
    pub const SYSFS: &str = "/sys/devices/system/cpu";

    pub fn placement(&self) -> Placement {
        let Self { cpu, sysfs, proc_stat } = self.clone();
        Placement { cpu, taken: Vec::new(), sysfs, proc_stat }
    }
}

#[derive(Args)]
pub struct Measuring {
    /// The run to create or resume. Without it, `reproduce` makes one under artifacts/runs/, and
    /// a single stage replays the reference run
    #[arg(long, value_name = "DIR")]
    pub run: Option<PathBuf>,
    /// How much to measure [default: the run's own, or quick]
    #[arg(long, value_parser = one_of(ProfileName::ALL, ProfileName::name))]
    pub profile: Option<ProfileName>,
    /// Measure your own moduli
    #[arg(long, value_name = "FILE")]
    pub manifest: Option<PathBuf>,
    /// Judge your own claims, which are sealed with the run before its first trial (docs/claims.md)
    #[arg(long, value_name = "FILE")]
    pub claims: Option<PathBuf>,
    /// Measure only this track. The paper's claims need only the portable one
    #[arg(long, value_parser = one_of(Track::ALL, Track::name))]
    pub track: Option<Track>,
    /// Time only these methods beside the contenders, as in ffr,lopez-dahab [default: the run's own, or all]
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    pub methods: Option<Vec<String>>,
    /// Time your own reducer too: C source or a shared library (docs/contenders.md). May repeat
    #[arg(long, value_name = "NAME=FILE")]
    pub contender: Vec<contender::Flag>,
    /// The same, and judge the claims again with it in the place of ffr, ffr-online, barrett or lopez-dahab. May repeat
    #[arg(long, value_name = "METHOD=FILE", value_parser = contender::Flag::stand_in)]
    pub stand_in: Vec<contender::Flag>,
    #[command(flatten)]
    pub patience: Patience,
    #[command(flatten)]
    pub place: Place,
    /// Print the plan and its estimated time; build and write nothing
    #[arg(long)]
    pub dry_run: bool,
    /// Use the timed binaries in this folder, as a cluster's nodes do
    #[arg(long, value_name = "DIR", hide = true)]
    pub binaries: Option<PathBuf>,
}

impl Measuring {
    /// Every contender, with or without a role.
    pub fn contenders(&self) -> Vec<contender::Flag> {
        [&self.contender[..], &self.stand_in].concat()
    }
}

#[derive(Args)]
pub struct Patience {
    /// After this many seconds in one batch of calls, a contender counts as hung
    #[arg(long, value_name = "SECONDS", default_value_t = 30, value_parser = clap::value_parser!(u32).range(1..))]
    pub contender_timeout: u32,
}

#[derive(Args)]
pub struct Replay {
    /// The run that the case is from
    #[arg(long, value_name = "DIR")]
    pub run: PathBuf,
    /// The reducer, which may have changed since the run
    #[arg(long, value_name = "NAME=FILE")]
    pub contender: contender::Flag,
    /// A row of the run's raw/supports.csv
    #[arg(long, value_name = "N")]
    pub support: u32,
    /// One of its inputs, from 0 [default: each in turn, and then the chain of its Rabin test if it has one]
    #[arg(long, value_name = "N")]
    pub input: Option<usize>,
    #[command(flatten)]
    pub patience: Patience,
}

fn one_of<T>(all: &[T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + FromStr<Err = String> + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}

#[derive(Args)]
pub struct Reproduce {
    #[command(flatten)]
    pub measuring: Measuring,
    /// Measure only share I of N, counted from 1; `merge` joins the shares
    #[arg(long, value_name = "I/N", requires = "run", conflicts_with_all = ["shards", "track"])]
    pub shard: Option<Shard>,
    /// Where to measure
    #[arg(long, value_enum, default_value_t = Executor::Local)]
    pub executor: Executor,
    /// With Slurm, the size of the job array
    #[arg(long, value_name = "N", required_if_eq("executor", "slurm"), conflicts_with = "track",
        value_parser = clap::value_parser!(u32).range(1..=i64::from(Shard::MAX_COUNT)))]
    pub shards: Option<u32>,
    /// With Slurm, merge shards even if their hosts differ
    #[arg(long, requires = "shards")]
    pub allow_unlike_hosts: bool,
    /// With Slurm, further options for sbatch
    #[arg(last = true, requires = "shards")]
    pub sbatch_options: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Executor {
    /// On this machine
    Local,
    /// As a job array on exclusive nodes
    Slurm,
}

#[derive(Args)]
pub struct Claims {
    #[command(flatten)]
    pub reading: Reading,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Exit 1 unless every claim holds. Beside your own claims on your own moduli, the paper's do not count
    #[arg(long)]
    pub strict: bool,
    /// Judge these claims on the stored data, in the place of the run's own. The run is not changed
    #[arg(long, value_name = "FILE")]
    pub claims: Option<PathBuf>,
}

#[derive(Args)]
pub struct Export {
    #[command(flatten)]
    pub reading: Reading,
    /// The folder for values.tex, values.json, tables/ and figures/
    #[arg(long, value_name = "DIR")]
    pub out: PathBuf,
    /// Letters that name the LaTeX command, \NAMEvalue
    #[arg(long, value_name = "NAME")]
    pub prefix: String,
    /// Judge these claims on the stored data, in the place of the run's own
    #[arg(long, value_name = "FILE")]
    pub claims: Option<PathBuf>,
}

#[derive(Args)]
pub struct Merge {
    /// The run to make, from the shards in DIR/shards/
    #[arg(long, value_name = "DIR")]
    pub run: PathBuf,
    /// Other run directories whose shards belong to it
    #[arg(value_name = "OTHER_DIR")]
    pub others: Vec<PathBuf>,
    /// Merge even if the hosts or binaries differ; the record and the report then say so
    #[arg(long)]
    pub allow_unlike_hosts: bool,
}

#[derive(Args)]
pub struct Adopt {
    /// The run to take in
    #[arg(long, value_name = "DIR")]
    pub run: PathBuf,
    /// Keep the reference run, and set this one beside it, in artifacts/panel/NAME
    #[arg(long, value_name = "NAME")]
    pub panel: Option<String>,
    /// Leave out the tuned track's raw data, which is most of a run and judges no claim
    #[arg(long, requires = "panel")]
    pub portable_only: bool,
    /// Judge the run's contender NAME in the place of ffr, barrett or lopez-dahab. May repeat
    #[arg(long, value_name = "METHOD=NAME", requires = "panel", value_parser = role_and_name)]
    pub stand_in: Vec<(StandIn, String)>,
    /// Keep only the digests of the contenders' files, which may be absent. A library is never kept
    #[arg(long, requires = "panel")]
    pub withhold_contenders: bool,
    /// What a reader of its column should know, in whole sentences
    #[arg(long, value_name = "TEXT", requires = "panel")]
    pub note: Option<String>,
}

fn role_and_name(text: &str) -> Result<(StandIn, String), String> {
    let (role, name) = text.split_once('=').ok_or("expected METHOD=NAME, as in ffr=mine")?;
    Ok((role.parse()?, name.into()))
}

#[derive(Args)]
pub struct Bundle {
    /// The archive to write
    #[arg(long, value_name = "FILE.tar.gz")]
    pub out: PathBuf,
    /// The run that becomes the archive's reference run [default: the committed one]
    #[arg(long, value_name = "DIR")]
    pub run: Option<PathBuf>,
    /// Add the source of every dependency, so that the archive builds without a network
    #[arg(long)]
    pub vendor: bool,
    /// Keep only the digests of the run's contenders. A compiled library is never packed
    #[arg(long, requires = "run")]
    pub withhold_contenders: bool,
}
