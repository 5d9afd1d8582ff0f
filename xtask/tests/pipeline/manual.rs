//! Every command that the README and docs/ show works as written.
//!
//! Each page's commands run in order, in a project whose corpus and profiles are tiny. Those that
//! build with cargo must be steps of `.ci/run` instead, and `ffr-cli` tests its own. One that cannot
//! run anywhere but on its reader's machine ends in `# illustration`.

use std::fs;

use crate::harness::{CHECKOUT, Outcome, SMALLEST, STAND_INS, Sandbox};

/// The programs by which a line or a span of code is known for a command.
const PROGRAMS: [&str; 6] = ["cargo", "cd", "export", "git", "sha256sum", "sudo"];
/// These compile the library with options of their own.
const BUILDING: [&str; 2] = ["cargo xtask check-sanitize", "cargo xtask prices"];

fn commands(page: &str) -> Vec<&str> {
    let of_line = |line| match str::strip_prefix(line, "    ") {
        Some(code) => vec![code],
        None => line.split('`').skip(1).step_by(2).collect(),
    };
    let is_command = |code: &&str| {
        let words: Vec<_> = code.split(' ').skip_while(|word| word.contains('=')).collect();
        // A program's bare name is no command.
        !matches!(words[..], [] | [_] | ["cargo", "xtask"])
            && (PROGRAMS.contains(&words[0]) || words[0].starts_with(".ci/"))
    };
    let all = page.lines().flat_map(of_line).filter(is_command);
    let real = all.filter(|code| !code.ends_with("# illustration"));
    real.map(|code| code.split(" #").next().unwrap().trim_end()).collect()
}

fn tiny_project() -> Sandbox {
    let sandbox = Sandbox::new().into_project();
    let profile = "{ trials: 1, batch_us: 1, slow_call_ms: 1, slow_serial: false, rabin_serial_max_degree: 0 }";
    let profiles = ["smoke", "quick", "full", "paper"].map(|name| format!("{name}: {profile}\n"));
    sandbox.write("manifests/profiles.yaml", format!("schema: 2\n{}", profiles.concat()));
    sandbox.write("manifests/corpus.yaml", SMALLEST);
    sandbox.xtask("reproduce --run first").exits(0);
    sandbox.xtask("adopt --run first").exits(0);
    sandbox
}

#[test]
fn every_command_is_run_here_or_by_ci() {
    let sandbox = tiny_project();
    let ci = fs::read_to_string(format!("{CHECKOUT}/.ci/run")).unwrap();
    let path = format!("{STAND_INS}:{}", std::env::var("PATH").unwrap());
    let docs = sandbox.files("docs").into_keys().map(|name| format!("docs/{}", name.display()));
    let pages: Vec<_> =
        ["README.md".into()].into_iter().chain(docs).map(|it| sandbox.read(&it)).collect();
    let mut count = 0;
    for command in pages.iter().flat_map(|page| commands(page)) {
        let runs_here = (command.starts_with("cargo xtask ") && !BUILDING.contains(&command))
            || command.starts_with("sha256sum ");
        if runs_here {
            let mut shell = sandbox.program("sh");
            Outcome::of(shell.args(["-xc", command]).env("PATH", &path)).exits(0);
            count += 1;
        } else {
            assert!(ci.contains(command), "nothing runs `{command}`");
        }
    }
    assert!(count > 0, "the pages show no command");
}

#[test]
fn commands_are_found_in_blocks_and_in_prose() {
    let page = "Use `cargo doc` on `ffr`.\n\n    A=b cargo test  # all\n    sudo make  # illustration\n    a ─► b\n";
    assert_eq!(commands(page), ["cargo doc", "A=b cargo test"]);
}
