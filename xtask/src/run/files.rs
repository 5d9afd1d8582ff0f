//! File operations that name their path in errors, and never leave half a file.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
use walkdir::WalkDir;

pub fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

pub fn read_text(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

pub fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).with_context(|| format!("cannot create {}", path.display()))
}

/// Removes a file or a folder with all in it, if it exists.
pub fn remove(path: &Path) -> Result<()> {
    match if path.is_dir() { fs::remove_dir_all(path) } else { fs::remove_file(path) } {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
        removed => removed.with_context(|| format!("cannot remove {}", path.display())),
    }
}

/// Gives `path` these bytes in one step, by way of `draft` on the same file system.
pub fn replace(path: &Path, bytes: &[u8], draft: &Path) -> Result<()> {
    let written = File::create(draft)
        .and_then(|mut file| file.write_all(bytes).and_then(|()| file.sync_all()));
    if written.is_err() {
        // On a full disk the draft's space is better given back.
        let _ = fs::remove_file(draft);
    }
    written.with_context(|| format!("cannot write {}", path.display()))?;
    rename(draft, path)
}

/// [`replace`], with the draft beside the file.
pub fn replace_in_place(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes, &path.with_added_extension(format!("{}.draft", std::process::id())))
}

pub fn rename(from: &Path, to: &Path) -> Result<()> {
    if let Some(folder) = to.parent() {
        create_folder(folder)?;
    }
    fs::rename(from, to).with_context(|| format!("cannot write {}", to.display()))
}

/// Whether macOS, Windows or a Linux desktop leaves a file of this name in folders that it shows.
pub fn is_file_managers(name: &str) -> bool {
    const NAMES: [&str; 9] = [
        ".ds_store",
        ".localized",
        "icon\r",
        "__macosx",
        ".appledouble",
        "thumbs.db",
        "ehthumbs.db",
        "desktop.ini",
        ".directory",
    ];
    name.split('/').any(|part| {
        NAMES.contains(&part.to_lowercase().as_str())
            || part.starts_with("._")
            || part.ends_with(":Zone.Identifier")
    })
}

/// Every file at or below `base/start`, sorted and named from `base` with forward slashes.
/// Links are listed, never followed. What file managers leave is not listed.
pub fn names_below(base: &Path, start: &str) -> Result<Vec<String>> {
    let top = base.join(start);
    if !top.exists() {
        return Ok(Vec::new());
    }
    let mut names = Vec::new();
    for entry in WalkDir::new(top).sort_by_file_name() {
        let entry = entry?;
        // The top folder alone may be reached through a link.
        let is_folder =
            if entry.depth() == 0 { entry.path().is_dir() } else { entry.file_type().is_dir() };
        if !is_folder {
            names.push(name_below(base, entry.path())?);
        }
    }
    names.retain(|name| !is_file_managers(name));
    Ok(names)
}

/// `path` from `base`, with forward slashes.
pub fn name_below(base: &Path, path: &Path) -> Result<String> {
    Ok(Vec::from_iter(path.strip_prefix(base)?.iter().map(|part| part.to_string_lossy())).join("/"))
}
