//! The lock: the SHA-256 of every file of a run, in the format of `sha256sum`.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};
use ffr_records::{Error, Unit, sha256_hex};

use super::{Guard, Run, files, is_input};

/// Digests by name. A unit is finished exactly when its rows are listed here.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Seal {
    digests: BTreeMap<String, String>,
}

impl Seal {
    pub fn read(run: &Run) -> Result<Self> {
        run.require()?;
        // Any other fault of the record is for the audit to name, as a changed or missing file.
        if let Err(error) = run.record()
            && matches!(error.downcast_ref(), Some(Error::Newer { .. }))
        {
            return Err(error);
        }
        let path = run.lock_path();
        let mut seal = Self::default();
        for (line, number) in files::read_text(&path)?.lines().zip(1..) {
            seal.add_line(run, line).with_context(|| format!("{}:{number}", path.display()))?;
        }
        Ok(seal)
    }

    fn add_line(&mut self, run: &Run, line: &str) -> Result<()> {
        let entry = line
            .split_once(' ')
            .and_then(|(digest, rest)| Some((digest, rest.strip_prefix([' ', '*'])?)));
        let Some((digest, listed)) = entry.filter(|(digest, _)| {
            digest.len() == 64 && digest.bytes().all(|b| b.is_ascii_hexdigit())
        }) else {
            bail!("expected a SHA-256, two spaces and a path");
        };
        let name = run.name_of(listed).filter(|name| !links_outside(run, name));
        let name = name.with_context(|| format!("`{listed}` leads outside the run"))?;
        ensure!(
            self.digests.insert(name.to_owned(), digest.to_ascii_lowercase()).is_none(),
            "`{listed}` is listed twice"
        );
        Ok(())
    }

    /// The text of the lock for a run that is laid out like `run`.
    pub fn text(&self, run: &Run) -> String {
        let by_path: BTreeMap<_, _> =
            self.entries().map(|(name, digest)| (run.listed_as(name), digest)).collect();
        by_path.iter().map(|(listed, digest)| format!("{digest}  {listed}\n")).collect()
    }

    pub fn save(&self, guard: &Guard) -> Result<()> {
        guard.write(&guard.run().lock_path(), self.text(guard.run()).as_bytes())
    }

    /// Writes a file of the run and lists it. It counts only once the lock is saved.
    pub fn store(&mut self, guard: &Guard, name: &str, bytes: &[u8]) -> Result<()> {
        guard.write(&guard.run().path(name), bytes)?;
        self.list(name, bytes);
        Ok(())
    }

    pub fn list(&mut self, name: &str, bytes: &[u8]) {
        self.list_digest(name, &sha256_hex(bytes));
    }

    pub fn list_digest(&mut self, name: &str, digest: &str) {
        self.digests.insert(name.to_owned(), digest.to_owned());
    }

    pub fn extend(&mut self, other: Self) {
        self.digests.extend(other.digests);
    }

    /// Forgets the outputs, which new raw data or a new analysis outdates.
    pub fn drop_outputs(&mut self) {
        self.digests.retain(|name, _| is_input(name));
    }

    pub fn entries(&self) -> impl Iterator<Item = (&str, &str)> {
        self.digests.iter().map(|(name, digest)| (name.as_str(), digest.as_str()))
    }

    pub fn digest(&self, name: &str) -> Option<&str> {
        self.digests.get(name).map(String::as_str)
    }

    pub fn len(&self) -> usize {
        self.digests.len()
    }

    pub fn has_unit(&self, unit: Unit) -> bool {
        self.digests.contains_key(&unit.rows_file())
    }

    pub fn has_outputs(&self) -> bool {
        self.digests.keys().any(|name| !is_input(name))
    }
}

/// Whether a symbolic link takes `name`, or the nearest folder above it that exists, out of the run.
fn links_outside(run: &Run, name: &str) -> bool {
    let real = run.path(name).ancestors().find_map(|path| path.canonicalize().ok());
    matches!((real, run.base().canonicalize()), (Some(real), Ok(base)) if !real.starts_with(&base))
}
