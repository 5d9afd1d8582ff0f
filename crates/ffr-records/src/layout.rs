//! Where a run's files are.

use std::path::{Path, PathBuf};

/// The two folders that hold a run's inputs. They are `DIR` and `DIR/manifests`, except for the
/// reference run, whose manifests are the project's own.
#[derive(Clone, Debug)]
pub struct Layout {
    record: PathBuf,
    manifests: PathBuf,
}

impl Layout {
    // Names relative to a run directory.
    pub const RUN_RECORD: &str = "run.yaml";
    pub const SUPPORTS: &str = "raw/supports.csv";
    pub const CORPUS: &str = "manifests/corpus.yaml";
    pub const PROFILES: &str = "manifests/profiles.yaml";
    pub const CLAIMS: &str = "manifests/claims.yaml";

    pub fn new(record: impl Into<PathBuf>, manifests: impl Into<PathBuf>) -> Self {
        Self { record: record.into(), manifests: manifests.into() }
    }

    /// The layout of an ordinary run directory.
    pub fn of_run(directory: &Path) -> Self {
        Self::new(directory, directory.join("manifests"))
    }

    /// The folder that holds `run.yaml` and `raw/`.
    pub fn record_folder(&self) -> &Path {
        &self.record
    }

    pub fn manifests_folder(&self) -> &Path {
        &self.manifests
    }

    /// Where the input called `name` is: one of the constants above, or a `Unit`'s file.
    pub fn path(&self, name: &str) -> PathBuf {
        match name.strip_prefix("manifests/") {
            Some(manifest) => self.manifests.join(manifest),
            None => self.record.join(name),
        }
    }
}
