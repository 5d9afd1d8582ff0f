//! Submits a job array to Slurm and waits for it.

use std::ffi::OsString;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};

const FIRST_POLL: Duration = Duration::from_secs(1);
/// Polling slows to this, since one controller serves a whole cluster.
const LONGEST_POLL: Duration = Duration::from_secs(60);
/// A controller that is being restarted must not end a wait of days.
const FAILED_POLLS: u32 = 20;

/// The jobs of one name. Finding them by name lets a new driver take over from a dead one.
pub struct Jobs {
    pub name: String,
}

impl Jobs {
    /// How many array tasks are waiting or running.
    pub fn active(&self) -> Result<usize> {
        let arguments = ["--me", "--noheader", "--array", "--format=%i", "--name", &self.name];
        Ok(call("squeue", arguments.map(OsString::from))?.lines().count())
    }

    /// Submits `script` once for each index, each on a node of its own, and returns the job's id.
    pub fn submit(
        &self,
        script: &Path,
        indices: &[u32],
        logs: &Path,
        user_options: &[String],
    ) -> Result<String> {
        let indices: Vec<_> = indices.iter().map(u32::to_string).collect();
        // `%` starts a pattern in the name of a log.
        let logs = logs.display().to_string().replace('%', "%%");
        let defaults = [
            "--exclusive".into(),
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
        let options = defaults
            .into_iter()
            .chain(user_options.iter().cloned())
            .chain(fixed)
            .map(OsString::from);
        call("sbatch", options.chain([script.into()]))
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

fn call(program: &str, arguments: impl IntoIterator<Item = OsString>) -> Result<String> {
    let output = duct::cmd(program, arguments)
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
