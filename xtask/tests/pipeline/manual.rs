//! Every command that the README and docs/ show works as written.
//!
//! Each page's commands run in order, in a project whose corpus and profiles are tiny. Those that
//! build with cargo must be steps of `.ci/run` instead, and `ffr-cli` tests its own. One that cannot
//! run anywhere but on its reader's machine ends in `# illustration`.

use std::fs;
use std::path::Path;

use crate::harness::{CHECKOUT, Outcome, SMALLEST, Sandbox, mocks};

/// The programs by which a line or a span of code is known for a command.
const PROGRAMS: [&str; 8] = ["cargo", "cd", "export", "git", "pip", "python", "sha256sum", "sudo"];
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

/// A script of the checkout, and what it always runs: each unindented `step`, and the steps of
/// the scripts among those. A comment, a branch or a longer command is none.
fn steps_of(script: &str) -> Vec<String> {
    let text = fs::read_to_string(format!("{CHECKOUT}/{script}")).unwrap();
    let steps = text.lines().filter_map(|line| line.strip_prefix("step "));
    let within = |step: &str| match step.strip_prefix("bash ").unwrap_or(step) {
        script if script.starts_with(".ci/") && !script.contains(' ') => steps_of(script),
        _ => {
            // With its variables, and without.
            let words = step.split(' ').skip_while(|&word| word == "env");
            let bare = words.clone().skip_while(|word| word.contains('='));
            vec![Vec::from_iter(words).join(" "), Vec::from_iter(bare).join(" ")]
        }
    };
    steps.flat_map(within).chain([script.to_owned()]).collect()
}

fn tiny_project() -> Sandbox {
    let sandbox = Sandbox::new().into_project();
    let profile = "{ trials: 1, batch_us: 1, slow_call_ms: 1, slow_serial: false, rabin_serial_max_degree: 0 }";
    let profiles = ["smoke", "quick", "full", "paper"].map(|name| format!("{name}: {profile}\n"));
    sandbox.write("manifests/profiles.yaml", format!("schema: 2\n{}", profiles.concat()));
    let online = "online: [{degrees: [128], weights: [3], gaps: [1]}]\n";
    sandbox.write("manifests/corpus.yaml", format!("{SMALLEST}{online}"));
    sandbox.xtask("reproduce --run first").exits(0);
    sandbox.xtask("adopt --run first").exits(0);
    // The manual names this run of the panel.
    sandbox.xtask("reproduce --run second").exits(0);
    sandbox.xtask("adopt --run second --panel zen5").exits(0);
    sandbox
}

#[test]
fn every_command_is_run_here_or_by_ci() {
    let sandbox = tiny_project();
    let steps = steps_of(".ci/run");
    let path = format!("{}:{}", mocks(), std::env::var("PATH").unwrap());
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
            assert!(steps.iter().any(|step| step == command), "nothing runs `{command}`");
        }
    }
    assert!(count > 0, "the pages show no command");
}

#[test]
fn commands_are_found_in_blocks_and_in_prose() {
    let page = "Use `cargo doc` on `ffr`.\n\n    A=b cargo test  # all\n    sudo make  # illustration\n    a ─► b\n";
    assert_eq!(commands(page), ["cargo doc", "A=b cargo test"]);
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let sandbox = Sandbox::new();
    let docs = sandbox
        .files(&format!("{CHECKOUT}/docs"))
        .into_keys()
        .map(|name| Path::new("docs").join(name));
    let anchor = |heading: &str| {
        let kept = heading.trim_start_matches('#').trim().chars();
        kept.filter(|&it| it.is_alphanumeric() || " -_".contains(it))
            .collect::<String>()
            .to_lowercase()
            .replace(' ', "-")
    };
    let mut broken = Vec::new();
    for page in docs
        .filter(|page| page.extension().is_some_and(|it| it == "md"))
        .chain(["README.md".into()])
    {
        let page = Path::new(CHECKOUT).join(page);
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.contains("://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = |text: String| {
                text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            if !(target.exists()
                && (heading.is_empty() || fs::read_to_string(target).is_ok_and(has_heading)))
            {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert_eq!(broken, [""; 0]);
}

#[test]
fn the_readmes_rust_is_part_of_a_doctest() {
    let [readme, doctested] = ["README.md", "crates/ffr/README.md"]
        .map(|it| fs::read_to_string(format!("{CHECKOUT}/{it}")).unwrap());
    let example = readme.split_once("```rust\n").unwrap().1.split_once("```").unwrap().0;
    assert!(doctested.contains(example), "{example}");
}

#[test]
fn the_readme_starts_with_its_commands_and_no_table_is_too_wide_to_read() {
    let pages = Sandbox::new().files(&format!("{CHECKOUT}/docs"));
    let readme = fs::read_to_string(format!("{CHECKOUT}/README.md")).unwrap();
    let (opening, _) = readme.split_once("\n## ").unwrap();
    assert!(opening.split_whitespace().count() <= 200 && opening.contains("cargo test"));
    for (name, bytes) in pages.into_iter().chain([("README.md".into(), readme.into_bytes())]) {
        let text = String::from_utf8(bytes).unwrap();
        let mut rules = text.lines().filter(|line| line.starts_with("| ---"));
        assert!(rules.all(|rule| rule.matches("---").count() <= 10), "{}", name.display());
    }
}
