//! Bakes the compiler and its flags into the binary, and lets it find shared peers below a prefix.

use std::env;
use std::process::Command;

fn main() {
    let variable = |name| env::var(name).unwrap_or_default();
    let version = Command::new(variable("RUSTC")).arg("--version").output();
    let compiler = version.map_or("unavailable".into(), |output| {
        String::from_utf8_lossy(&output.stdout).into_owned()
    });
    println!("cargo::rustc-env=FFR_COMPILER={}", compiler.trim());

    let mut flags = format!(
        "target={} profile={} opt-level={} {}",
        variable("TARGET"),
        variable("PROFILE"),
        variable("OPT_LEVEL"),
        variable("CARGO_ENCODED_RUSTFLAGS").replace('\x1f', " ")
    );
    // Records are published, and a flag may hold a user's path.
    let home = variable("HOME");
    if home.len() > 1 {
        flags = flags.replace(&home, "~");
    }
    println!("cargo::rustc-env=FFR_FLAGS={}", flags.trim());

    for folder in variable("DEP_FFR_PEERS_RPATH").split(':').filter(|folder| !folder.is_empty()) {
        println!("cargo::rustc-link-arg=-Wl,-rpath,{folder}");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
