//! The exclusive right to write a run.

use std::fs::{self, File, TryLockError};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use same_file::Handle;

use super::{Run, files};

const DRIVER_FILE: &str = "driver";
const CREATING_FILE: &str = "creating";

/// Holds the operating system's lock on a run, which ends with the process however it ends.
pub struct Guard {
    run: Run,
    _file: File,
}

impl Guard {
    /// Refuses at once if another driver has the run.
    pub fn acquire(run: &Run) -> Result<Self> {
        let path = run.work_folder().join(DRIVER_FILE);
        loop {
            files::create_folder(&run.work_folder())?;
            // Windows cannot lock a file that is open for appending only.
            let file = File::options().create(true).write(true).truncate(false).open(&path);
            let file = file.with_context(|| format!("cannot write in {run}"))?;
            match file.try_lock() {
                Err(TryLockError::WouldBlock) => bail!("another driver is working on {run}"),
                Err(TryLockError::Error(cause)) => {
                    // Dropping it takes back the folders that were made.
                    drop(Self { run: run.clone(), _file: file });
                    bail!(
                        "cannot lock {}: {cause}. Its file system may have no locks, as some network and shared folders do not. Give `--run` a folder on a local disk, and copy the run here once it is finished; `artifact-paper --out DIR`, `verify-hashes` and `claims` need no lock.",
                        path.display()
                    )
                }
                Ok(()) => {}
            }
            // The last driver removes the file as it leaves, and a lock on a removed file guards nothing.
            if is_at(&file, &path) {
                return Ok(Self { run: run.clone(), _file: file });
            }
        }
    }

    pub fn is_held(run: &Run) -> bool {
        File::open(run.work_folder().join(DRIVER_FILE))
            .is_ok_and(|file| matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock)))
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    /// Gives `path` these bytes in one step.
    pub fn write(&self, path: &Path, bytes: &[u8]) -> Result<()> {
        files::replace(path, bytes, &self.run.work_folder().join("draft"))
    }

    /// Refuses a folder that holds anything but what an interrupted creation left.
    pub fn require_vacant(&self) -> Result<()> {
        if let Some(name) = self.run.names_on_disk()?.first()
            && !self.creating_path().exists()
        {
            bail!(
                "{} holds {name} but no SHA256SUMS, so it is not a run; choose a new or empty folder",
                self.run
            );
        }
        Ok(())
    }

    /// Runs `create`, which ends by writing the first lock. Until then the folder is marked as
    /// ours, so that the next driver may start it afresh.
    pub fn create<T>(&self, create: impl FnOnce() -> Result<T>) -> Result<T> {
        self.require_vacant()?;
        self.write(&self.creating_path(), b"")?;
        let created = create()?;
        files::remove(&self.creating_path())?;
        Ok(created)
    }

    fn creating_path(&self) -> PathBuf {
        self.run.work_folder().join(CREATING_FILE)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        // Only empty folders go, and failing to tidy harms nothing.
        let _ = fs::remove_file(self.run.work_folder().join(DRIVER_FILE));
        let _ = fs::remove_dir(self.run.work_folder());
        let _ = fs::remove_dir(self.run.directory());
    }
}

fn is_at(file: &File, path: &Path) -> bool {
    let open = file.try_clone().and_then(Handle::from_file);
    matches!((open, Handle::from_path(path)), (Ok(open), Ok(named)) if open == named)
}
