//! `bundle`: one archive of source, data and lock, whose bytes depend only on its contents.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use ffr_records::sha256_hex;
use flate2::{Compression, write::GzEncoder};

use super::reference::{as_reference, intact};
use crate::run::{Run, Seal, files};
use crate::snippets;
use crate::tools::project;

const TOP_FOLDER: &str = concat!("ffr-", env!("CARGO_PKG_VERSION"));
/// Listed here and not asked of git, so that an unpacked archive bundles to the same bytes.
const SOURCE: [&str; 17] = [
    ".cargo",
    ".ci",
    ".gitattributes",
    ".gitignore",
    "CITATION.cff",
    "Cargo.lock",
    "Cargo.toml",
    "LICENSE-APACHE",
    "LICENSE-MIT",
    "README.md",
    Run::PANEL,
    "contender",
    "crates",
    "docs",
    "manifests",
    "rustfmt.toml",
    "xtask",
];
/// A fixed date, and late enough that no tool takes it for a missing one.
const MODIFIED: u64 = 1_000_000_000;

pub fn bundle(run: &Run, out: &Path) -> Result<()> {
    let name = out.to_string_lossy();
    ensure!(
        name.ends_with(".tar.gz") || name.ends_with(".tgz"),
        "the archive is a gzipped tar file: end {name} in .tar.gz"
    );
    let (root, reference) = (project::root(), Run::reference());
    let (run_files, seal) = if run.is_reference() { as_locked(run)? } else { as_reference(run)? };
    let pages = snippets::stale_pages(|name| {
        let bytes = run_files.get(name).with_context(|| format!("{run} has no {name}"))?;
        Ok(String::from_utf8_lossy(bytes).into_owned())
    })?;
    let mut contents: BTreeMap<_, _> =
        run_files.into_iter().map(|(name, bytes)| (reference.listed_as(&name), bytes)).collect();
    contents.insert("artifacts/SHA256SUMS".into(), seal.text(&reference).into_bytes());
    for start in SOURCE {
        for name in files::names_below(&root, start)?.into_iter().filter(|name| !is_litter(name)) {
            contents.insert(name.clone(), files::read(&root.join(name))?);
        }
    }
    contents.extend(pages.into_iter().map(|(page, text)| (page, text.into_bytes())));

    let archive = archive(&contents)?;
    files::create_folder(out.parent().unwrap_or(out))?;
    files::replace_in_place(out, &archive)?;
    say!(
        "Wrote {name}: {} files under {TOP_FOLDER}/, SHA-256 {}",
        contents.len(),
        sha256_hex(&archive)
    );
    Ok(())
}

/// The reference run needs no new outputs, which spares a fresh clone the build of polars.
fn as_locked(reference: &Run) -> Result<(BTreeMap<String, Vec<u8>>, Seal)> {
    let seal = intact(reference)?;
    let read = |(name, _): (&str, _)| Ok((name.to_owned(), files::read(&reference.path(name))?));
    Ok((seal.entries().map(read).collect::<Result<_>>()?, seal))
}

/// What builds, editors and file managers leave among the source, and earlier archives.
fn is_litter(name: &str) -> bool {
    let ends = |ends: &[&str]| ends.iter().any(|end| name.ends_with(end));
    name.split('/').any(|part| part == "target")
        || ends(&["~", ".swp", ".orig", ".DS_Store"])
        || (ends(&[".tar.gz", ".tgz"]) && !name.starts_with("xtask/tests/"))
}

fn archive(contents: &BTreeMap<String, Vec<u8>>) -> Result<Vec<u8>> {
    let mut builder = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::default()));
    for (name, bytes) in contents {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        header.set_mode(if bytes.starts_with(b"#!/") { 0o755 } else { 0o644 });
        header.set_mtime(MODIFIED);
        header.set_uid(0);
        header.set_gid(0);
        builder.append_data(&mut header, format!("{TOP_FOLDER}/{name}"), bytes.as_slice())?;
    }
    Ok(builder.into_inner()?.finish()?)
}
