//! `check` and `check-sanitize`.

use std::path::Path;

use anyhow::{Context, Result};
use ffr_records::Track;
use ffr_records::protocol::Request;
use ffr_records::rows::Check;

use crate::mismatch::Mismatch;
use crate::outputs;
use crate::tools::cargo::cargo;
use crate::tools::timed::Timed;

pub fn suites() -> Result<()> {
    let checks: Vec<Check> = Timed::build(Track::Portable)?.ask(&Request::Validate)?;
    say!("{:<22} {:>9} {:>9}", "suite", "cases", "failures");
    for Check { suite, cases, failures } in &checks {
        say!("{suite:<22} {cases:>9} {failures:>9}");
    }
    outputs::require_passed(&checks)
}

pub fn sanitize(prefer_valgrind: bool) -> Result<()> {
    let rustc = |fact| duct::cmd("rustc", ["--print", fact]).read().context("cannot run rustc");
    // Naming the target keeps the flags off build scripts, and this build apart from the others.
    let target = rustc("host-tuple")?;
    let tests = cargo(&[
        "test",
        "--locked",
        "--package",
        "ffr",
        "--tests",
        "--target",
        &target,
        "--",
        "--nocapture",
    ]);
    let (tool, tests) = if prefer_valgrind
        || !has_address_sanitizer(Path::new(&rustc("target-libdir")?))
    {
        duct::cmd("valgrind", ["--version"])
            .read()
            .context("cannot run valgrind: sudo apt-get install valgrind")?;
        let runner = format!("CARGO_TARGET_{}_RUNNER", target.to_uppercase().replace('-', "_"));
        ("valgrind", tests.env(runner, "valgrind --quiet --error-exitcode=1"))
    } else {
        // The stable toolchain ships the sanitizer's runtime, but guards the flag.
        let tests =
            tests.env("RUSTC_BOOTSTRAP", "1").env("CARGO_ENCODED_RUSTFLAGS", "-Zsanitizer=address");
        ("AddressSanitizer", tests)
    };
    note!("Running the library's tests under {tool}");
    if !tests.unchecked().run().context("cannot run cargo")?.status.success() {
        return Err(Mismatch(format!("the library's tests failed under {tool}")).into());
    }
    say!("The library's tests are clean under {tool}.");
    Ok(())
}

fn has_address_sanitizer(libraries: &Path) -> bool {
    let mut entries = std::fs::read_dir(libraries).into_iter().flatten().flatten();
    entries.any(|entry| entry.file_name().to_string_lossy().contains("_rt.asan"))
}
