//! The lock of a run: whatever is accepted names only files inside the run, and reads back the same.
#![no_main]
// The driver is a program, so its modules are included whole, with parts that only it uses.
#![allow(dead_code, unused_macros)]

#[path = "../../xtask/src/console.rs"]
mod console;
#[path = "../../xtask/src/run"]
mod run {
    pub mod files;
    mod guard;
    mod location;
    pub mod seal;

    pub use guard::Guard;
    pub use location::{Run, is_input};
}
#[path = "../../xtask/src/tools"]
mod tools {
    pub mod project;
}

use std::fs;
use std::path::Component;
use std::sync::LazyLock;

use run::Run;
use run::seal::Seal;
use tempfile::TempDir;

static RUN: LazyLock<(TempDir, Run)> = LazyLock::new(|| {
    let folder = TempDir::new().unwrap();
    let run = Run::at(folder.path());
    (folder, run)
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (_, run) = &*RUN;
    fs::write(run.lock_path(), bytes).unwrap();
    let Ok(seal) = Seal::read(run) else { return };
    for (name, _) in seal.entries() {
        let path = run.path(name);
        let mut below = path.strip_prefix(run.base()).unwrap().components();
        assert!(below.all(|part| matches!(part, Component::Normal(_))), "{name}");
    }
    fs::write(run.lock_path(), seal.text(run)).unwrap();
    assert_eq!(Seal::read(run).unwrap(), seal);
});
