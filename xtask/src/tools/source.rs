//! Which commit the source is, by git or by the stamp of the bundle that it came in.

use std::io::ErrorKind;
use std::path::Path;

use ffr_records::{Layout, Source};

use super::project::root;
use super::tree::{self, Stamp};

/// The commit and the dirty flag, or why they are unknown.
pub fn describe() -> Source {
    let known = |commit, dirty| Source { commit: Some(commit), dirty, unknown_because: None };
    let unknown = |reason| Source { unknown_because: Some(reason), ..Source::default() };
    match (git(&["rev-parse", "HEAD"]), Stamp::read()) {
        (Ok(commit), _) => known(commit, is_dirty()),
        (Err(_), Some(Stamp { commit: Some(commit), dirty, code_sha256 })) => {
            let is_changed =
                tree::read().ok().map(|files| tree::code_digest(&files) != code_sha256);
            known(commit, is_changed.map(|is_changed| is_changed || dirty))
        }
        (Err(reason), _) => unknown(reason),
    }
}

/// Whether a tracked file has changed, or the build may read one that git does not track. A user's
/// runs, manifests and logs in the checkout are neither.
fn is_dirty() -> Option<bool> {
    let changed = git(&["status", "--porcelain", "--untracked-files=no"]).ok()?;
    let built_from = [".cargo", "crates", "xtask", "rust-toolchain", "rust-toolchain.toml"];
    let untracked =
        git(&[&["ls-files", "-z", "--others", "--exclude-standard", "--"][..], &built_from]
            .concat())
        .ok()?;
    let is_run = |folder: &Path| {
        [Layout::RUN_RECORD, ".work"].iter().any(|sign| root().join(folder).join(sign).exists())
    };
    let is_source = |name: &str| !tree::is_litter(name) && !Path::new(name).ancestors().any(is_run);
    Some(!changed.is_empty() || untracked.split_terminator('\0').any(is_source))
}

/// Whether git knows the source of the timed binaries to differ from that at `commit`.
pub fn timed_code_changed_since(commit: &str) -> bool {
    let timed = ["crates/ffr/src", "crates/ffr-measure", "crates/ffr-peers"];
    // A record may come from anyone, and git would take other text for an option.
    commit.bytes().all(|byte| byte.is_ascii_hexdigit())
        && git(&[&["diff", "--name-only", commit, "--"][..], &timed].concat())
            .is_ok_and(|names| !names.is_empty())
}

/// Git's answer, where the root is itself a checkout: an archive unpacked inside someone else's
/// repository must not take that repository's commit. A refusal is told in our own words, since
/// git's name paths, and records are published.
fn git(arguments: &[&str]) -> Result<String, String> {
    let root = root();
    if !root.join(".git").exists() {
        return Err("the source is not a git checkout".into());
    }
    let git =
        duct::cmd("git", arguments).dir(root).env("GIT_OPTIONAL_LOCKS", "0").env("LC_ALL", "C");
    let output = git.stdout_capture().stderr_capture().unchecked().run().map_err(|error| {
        match error.kind() {
            ErrorKind::NotFound => "git is not installed".to_owned(),
            kind => format!("git cannot be run ({kind})"),
        }
    })?;
    if output.status.success() {
        Ok(String::from_utf8_lossy(&output.stdout).trim_end().into())
    } else if String::from_utf8_lossy(&output.stderr).contains("safe.directory") {
        Err("git refuses a checkout that another user owns, unless its safe.directory setting lists it".into())
    } else {
        Err(format!("git {} failed ({})", arguments[0], output.status))
    }
}
