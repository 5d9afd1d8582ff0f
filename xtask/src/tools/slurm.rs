//! Submits a job array to Slurm and waits for it.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

use crate::run::files;

const FIRST_POLL: Duration = Duration::from_secs(1);
/// Polling slows to this, since one controller serves a whole cluster.
const LONGEST_POLL: Duration = Duration::from_secs(60);
/// A controller that is being restarted must not end a wait of days.
const FAILED_POLLS: u32 = 20;

/// The jobs of one name. Finding them by name lets a new driver take over from a dead one.
pub struct Jobs {
    pub name: String,
    /// Holds their logs, and the names of the clusters that they went to.
    pub folder: PathBuf,
}

impl Jobs {
    /// How many array tasks are waiting or running.
    pub fn active(&self) -> Result<usize> {
        let queue = self.queue("%i")?;
        // Each cluster's jobs stand under a heading.
        Ok(queue
            .lines()
            .filter(|line| line.trim_start().starts_with(|c: char| c.is_ascii_digit()))
            .count())
    }

    /// Whether Slurm says that other jobs may run on their nodes. A partition's `OverSubscribe`
    /// overrides a job's `--exclusive`, so only asking tells.
    pub fn may_share_nodes(&self) -> bool {
        let shares = |line: &str| ["YES", "OK", "USER", "MCS"].contains(&line.trim());
        self.queue("%h").is_ok_and(|queue| queue.lines().any(shares))
    }

    /// A line in this format for each array task.
    fn queue(&self, format: &str) -> Result<String> {
        let format = format!("--format={format}");
        // Without `--all`, a job in a hidden partition is not shown.
        let arguments = ["--me", "--all", "--noheader", "--array", &format, "--name", &self.name];
        let arguments = arguments.map(String::from).into_iter().chain(self.clusters_option()?);
        call("squeue", arguments.map(OsString::from))
    }

    /// The command that ends them all.
    pub fn cancel_command(&self) -> Result<String> {
        let clusters = self.clusters_option()?.map_or(String::new(), |option| format!(" {option}"));
        Ok(format!("scancel --name {}{clusters}", self.name))
    }

    fn clusters_file(&self) -> PathBuf {
        self.folder.join("clusters")
    }

    /// The clusters that `sbatch` has named. It names none for the local one.
    fn clusters(&self) -> Result<BTreeSet<String>> {
        let path = self.clusters_file();
        let text = if path.exists() { files::read_text(&path)? } else { String::new() };
        Ok(text.lines().map(String::from).collect())
    }

    fn clusters_option(&self) -> Result<Option<String>> {
        let clusters = Vec::from_iter(self.clusters()?);
        Ok((!clusters.is_empty()).then(|| format!("--clusters={}", clusters.join(","))))
    }

    /// Submits `script` once for each index, each on a node of its own, and returns the job's id.
    pub fn submit(
        &self,
        script: &Path,
        indices: &[u32],
        user_options: &[String],
    ) -> Result<String> {
        let indices: Vec<_> = indices.iter().map(u32::to_string).collect();
        // `%` starts a pattern in the name of a log.
        let logs = self.folder.display().to_string().replace('%', "%%");
        let defaults = [
            "--nodes=1".into(),
            "--requeue".into(),
            format!("--output={logs}/%a.log"),
            "--open-mode=append".into(),
        ];
        // Later options win: the user's override the defaults, but not what the driver relies on.
        let fixed = [
            "--parsable".into(),
            format!("--job-name={}", self.name),
            format!("--array={}", indices.join(",")),
        ];
        // `--exclusive` and `--oversubscribe` contradict each other, so sbatch never gets both.
        let exclusive =
            (!user_options.iter().any(|it| chooses_sharing(it))).then(|| "--exclusive".into());
        let options = (exclusive.into_iter().chain(defaults))
            .chain(user_options.iter().cloned())
            .chain(fixed)
            .map(OsString::from);
        let answer = call("sbatch", options.chain([script.into()]))?;
        // A site's wrapper may print notices first.
        let answer = answer.lines().next_back().unwrap_or_default();
        let Some((id, cluster)) = answer.split_once(';') else { return Ok(answer.into()) };
        let mut clusters = self.clusters()?;
        clusters.insert(cluster.into());
        files::replace_in_place(
            &self.clusters_file(),
            Vec::from_iter(clusters).join("\n").as_bytes(),
        )?;
        Ok(id.into())
    }

    /// Waits until none is left, reporting each new count.
    pub fn wait(&self, mut on_change: impl FnMut(usize)) -> Result<()> {
        let (mut pause, mut failures, mut last) = (FIRST_POLL, 0, 0);
        loop {
            match self.active() {
                Ok(0) => return Ok(()),
                Ok(count) => {
                    failures = 0;
                    if std::mem::replace(&mut last, count) != count {
                        on_change(count);
                    }
                }
                Err(error) if failures == FAILED_POLLS => {
                    bail!("Slurm stopped answering: {error:#}")
                }
                Err(_) => failures += 1,
            }
            std::thread::sleep(pause);
            pause = pause.mul_f64(1.1).min(LONGEST_POLL);
        }
    }
}

/// Whether this option of sbatch, which may be abbreviated, says how nodes are shared.
fn chooses_sharing(option: &str) -> bool {
    option == "-s" || option.starts_with("--overs") || option.starts_with("--exclus")
}

fn call(program: &str, arguments: impl IntoIterator<Item = OsString>) -> Result<String> {
    // A user's defaults for `squeue` would hide live jobs, which would then be submitted again.
    let inherited =
        std::env::vars_os().filter(|(name, _)| !name.to_string_lossy().starts_with("SQUEUE_"));
    let output = duct::cmd(program, arguments)
        .full_env(inherited)
        .stdin_null()
        .stdout_capture()
        .stderr_capture()
        .unchecked()
        .run();
    let output = output.with_context(|| {
        format!("cannot run {program}; `--executor slurm` needs Slurm's commands on the PATH")
    })?;
    ensure!(
        output.status.success(),
        "{program} failed: {}",
        String::from_utf8_lossy(&output.stderr).trim()
    );
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}
