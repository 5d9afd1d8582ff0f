//! The project's own files, as a bundle holds them, and the stamp that a bundle adds.

use std::collections::BTreeMap;

use anyhow::Result;
use ffr_records::sha256_hex;
use serde::{Deserialize, Serialize};

use super::project::root;
use crate::run::{Run, files};

/// Listed here and not asked of git, so that an unpacked archive bundles to the same bytes.
const CODE: [&str; 6] = [".cargo", "Cargo.lock", "Cargo.toml", "contender", "crates", "xtask"];
const OTHERS: &[&str] = &[
    ".ci",
    ".gitattributes",
    ".gitignore",
    "CITATION.cff",
    "LICENSE-APACHE",
    "LICENSE-MIT",
    "README.md",
    Run::PANEL,
    "docs",
    "fuzz",
    "manifests",
    "rustfmt.toml",
];

pub const CARGO_CONFIG: &str = ".cargo/config.toml";
/// In that file, what follows this line is a bundle's, and no part of the source.
pub const ADDED_BY_BUNDLE: &str = "\n# The rest of this file was added by `cargo xtask bundle`.\n";

pub type Files = BTreeMap<String, Vec<u8>>;

/// What a bundle says of its source.
#[derive(Serialize, Deserialize)]
pub struct Stamp {
    pub commit: Option<String>,
    /// Whether the source differed from that commit.
    pub dirty: bool,
    pub code_sha256: String,
}

impl Stamp {
    pub const FILE: &str = "bundle.json";

    /// That of the bundle that this tree was unpacked from.
    pub fn read() -> Option<Self> {
        serde_json::from_slice(&files::read(&root().join(Self::FILE)).ok()?).ok()
    }
}

/// Everything but the reference run, by name.
pub fn read() -> Result<Files> {
    let (root, mut contents) = (root(), Files::new());
    for start in CODE.iter().chain(OTHERS) {
        for name in files::names_below(&root, start)?.into_iter().filter(|name| !is_litter(name)) {
            contents.insert(name.clone(), files::read(&root.join(name))?);
        }
    }
    let config = contents.entry(CARGO_CONFIG.into()).or_default();
    let added =
        config.windows(ADDED_BY_BUNDLE.len()).position(|it| it == ADDED_BY_BUNDLE.as_bytes());
    config.truncate(added.unwrap_or(config.len()));
    Ok(contents)
}

/// One digest of all that the build reads.
pub fn code_digest(contents: &Files) -> String {
    let is_code = |name: &str| name.split('/').next().is_some_and(|top| CODE.contains(&top));
    let code = contents.iter().filter(|(name, _)| is_code(name));
    let lines: String =
        code.map(|(name, bytes)| format!("{}  {name}\n", sha256_hex(bytes))).collect();
    sha256_hex(lines.as_bytes())
}

/// What builds, fuzzers, editors and file managers leave among the source, and earlier archives.
pub fn is_litter(name: &str) -> bool {
    let ends = |ends: &[&str]| ends.iter().any(|end| name.ends_with(end));
    files::is_file_managers(name)
        || name.split('/').any(|part| {
            matches!(part, "target" | "__pycache__")
                || (part.starts_with('.') && part.ends_with("_cache"))
        })
        || ["fuzz/corpus/", "fuzz/artifacts/"].iter().any(|folder| name.starts_with(folder))
        || ends(&["~", ".swp", ".orig", ".so", ".pyd"])
        || (ends(&[".tar.gz", ".tgz"]) && !name.starts_with("xtask/tests/"))
}
