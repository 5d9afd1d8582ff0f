//! Runs cargo on the project.

use std::env;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use super::{peers, profile, project};

static HIDES_C_SETTINGS: AtomicBool = AtomicBool::new(false);

/// Keeps `CC` and `CFLAGS` from every later build, since they are meant for a contender. Polars has
/// a C dependency, and would be compiled again for each change of them.
pub fn hide_c_settings() {
    HIDES_C_SETTINGS.store(true, Ordering::Relaxed);
}

pub fn cargo(arguments: &[&str]) -> duct::Expression {
    let program = env::var_os("CARGO").unwrap_or_else(|| "cargo".into());
    // These describe the driver's own package. Build scripts that watch them would rerun, and
    // polars would be compiled again.
    let describes_driver =
        |name: &str| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_");
    let is_hidden = |name: &str| {
        describes_driver(name)
            || (matches!(name, "CC" | "CFLAGS") && HIDES_C_SETTINGS.load(Ordering::Relaxed))
    };
    let inherited = env::vars_os().filter(|(name, _)| !is_hidden(&name.to_string_lossy()));
    let prefixes = peers::prefixes().map(|(name, prefix)| (name.into(), prefix.into()));
    // The timed binaries' build script puts this in their record. Unset, it rebuilds nothing.
    let changes = Some(profile::changes()).filter(|changes| !changes.is_empty());
    let changes = changes.map(|changes| ("FFR_PROFILE_CHANGES".into(), changes.into()));
    duct::cmd(program, arguments)
        .dir(project::root())
        .full_env(inherited.chain(prefixes).chain(changes))
}

/// Builds the binary called `name`, and returns its path.
pub fn build_binary(name: &str, options: &[&str]) -> Result<PathBuf> {
    #[derive(Deserialize)]
    struct Artifact {
        executable: PathBuf,
    }
    let mut arguments =
        vec!["build", "--locked", "--message-format=json-render-diagnostics", "--bin", name];
    // A terminal gets cargo's own progress bar; a log needs no line for each crate.
    if !std::io::IsTerminal::is_terminal(&std::io::stderr()) {
        arguments.push("--quiet");
    }
    arguments.extend(options);
    let output =
        cargo(&arguments).stdout_capture().unchecked().run().context("cannot run cargo")?;
    ensure!(output.status.success(), "cannot build {name}; the cause is above");
    let mut artifacts = output
        .stdout
        .split(|&byte| byte == b'\n')
        .filter_map(|line| serde_json::from_slice::<Artifact>(line).ok());
    Ok(artifacts.next_back().with_context(|| format!("cargo built no {name}"))?.executable)
}
