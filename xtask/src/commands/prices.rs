//! `prices`.

use anyhow::{Context, Result, ensure};

use crate::tools::cargo::cargo;

/// The driver is not optimised, so the timing runs in an example of the library.
pub fn measure() -> Result<()> {
    note!("Building and timing the kernels; keep the machine idle");
    let arguments =
        "run --quiet --locked --release --package ffr --features calibration --example prices";
    let run = cargo(&Vec::from_iter(arguments.split(' ')))
        .stdout_capture()
        .unchecked()
        .run()
        .context("cannot run cargo")?;
    ensure!(run.status.success(), "cannot measure the prices; the cause is above");
    say!("{}", String::from_utf8_lossy(&run.stdout).trim_end());
    note!("To use this table, replace the one of its name under crates/ffr/src/arch/");
    Ok(())
}
