//! The stored results that are no run, with scripts in the place of the rivals.

use crate::harness::Sandbox;

#[test]
fn a_hunt_race_is_stored_only_if_both_programs_give_the_same_lines() {
    let sandbox = Sandbox::new().into_project();
    // Their arguments are `-m M -q Q -s0 FIRST -s1 END DEGREE`.
    let hunt = r#""$FFR_BUILT/ffr" hunt --jobs 1 --from $6 --to $(($8 - 1)) --degree $9"#;
    sandbox.write_script("right", &format!("echo 'Using 1 thread(s)'; {hunt}"));
    sandbox.write_script("wrong", &format!("{hunt} | sed 1d"));
    let race = |theirs| {
        sandbox
            .xtask(&format!("hunt-race --theirs {theirs} --cases 127,521:9 --jobs 2 --estimate 0"))
    };
    race("wrong").exits(1).says("differ from theirs");
    assert!(!sandbox.path("artifacts/hunt-race").exists());
    race("right").exits(0).says("| 127 | 1 to 63 |").says("| 521 | 130 to 138 |");
    let times = sandbox.read("artifacts/hunt-race/times.csv");
    let purposes = Vec::from_iter(times.lines().map(|line| line.split(',').next().unwrap()));
    assert_eq!((purposes.len(), &purposes[6..9]), (17, &["pilot", "ours", "theirs"][..]));
}

#[test]
fn a_python_race_is_locked_with_its_times() {
    let sandbox = Sandbox::new().into_project();
    sandbox.write_script("python", r#"echo job,seconds > "$3"; echo '| job |'"#);
    sandbox.xtask("python-race --python ./missing").exits(2).says("./missing");
    sandbox.xtask("python-race --python ./python").exits(0).says("| job | Taken at");
    let digest = ffr_records::sha256_hex(b"job,seconds\n");
    assert!(
        sandbox.read("artifacts/python-race/SHA256SUMS").contains(&format!("{digest}  times.csv"))
    );
}
