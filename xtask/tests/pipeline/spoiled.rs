//! A measurement that is spoiled, or that is not new, says so.

use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use ffr_records::rows::{Timing, read_csv};

use crate::cpus;
use crate::harness::{Outcome, SMALLEST, Sandbox, built, long_manifest, skipped, wait_until};

/// A process that ends with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[test]
fn a_rival_on_the_core_is_named_by_the_doctor_the_last_lines_and_the_report() {
    let sandbox = Sandbox::new();
    let mut spin = sandbox.program("sh");
    let spin = spin.args(["-c", "exec taskset -c $ARTIFACT_CPU sh -c 'while :; do :; done'"]);
    let _rival = Running(spin.spawn().unwrap());
    sandbox.xtask("doctor").exits(0).says("is shared or throttled");
    sandbox
        .xtask("artifact-rabin --track portable --profile smoke --run run")
        .exits(0)
        .says("was shared or throttled");
    assert!(sandbox.read("run/paper/report.html").contains("was shared or throttled"));
}

/// A quota stops a container's processes for the rest of each period, with no rival in sight.
#[test]
fn a_run_that_is_throttled_says_so() {
    let sandbox = Sandbox::new();
    let mut driver = sandbox.command("artifact-rabin --track portable --profile smoke --run run");
    let driver = driver.process_group(0).stdout(Stdio::null()).stderr(Stdio::null());
    let mut driver = Running(driver.spawn().unwrap());
    let pause = format!("kill -STOP -{0}; sleep 0.01; kill -CONT -{0}", driver.0.id());
    // Once the rows are there, only the report is left to write.
    while !sandbox.path("run/raw/rabin-portable.csv").exists() {
        assert!(driver.0.try_wait().unwrap().is_none(), "the driver ended without rows");
        Outcome::of(sandbox.program("sh").args(["-c", &pause])).exits(0);
    }
    assert!(driver.0.wait().unwrap().success());
    assert!(sandbox.read("run/derived/summary.txt").contains("was shared or throttled"));
}

/// Runs `driver` on a made-up machine of its own, on which only the CPU `busy` works.
fn beside_busy_cpu(sandbox: &Sandbox, busy: usize, driver: &mut Command) -> Outcome {
    let count = |ticks: u64| {
        let line = |cpu| {
            let (user, idle) = if cpu == busy { (ticks, 0) } else { (0, ticks) };
            format!("cpu{cpu} {user} 0 0 {idle} 0 0 0 0 0 0\n")
        };
        sandbox
            .write("draft", String::from_iter(cpus::allowed().into_iter().chain([busy]).map(line)));
        std::fs::rename(sandbox.path("draft"), sandbox.path("stat")).unwrap();
    };
    count(0);
    sandbox.write("sys/present", "");
    std::thread::scope(|scope| {
        let driver = driver.args(["--sysfs", "sys", "--proc-stat", "stat"]);
        let driver = scope.spawn(|| Outcome::of(driver));
        for ticks in (1..).take_while(|_| !driver.is_finished()) {
            count(10 * ticks);
            std::thread::sleep(Duration::from_millis(10));
        }
        driver.join().unwrap()
    })
}

#[test]
fn a_busy_sibling_thread_is_named_and_an_idle_one_is_not() {
    let (sandbox, cpu) = (Sandbox::new(), cpus::allowed()[0]);
    sandbox.write(format!("sys/cpu{cpu}/topology/thread_siblings_list"), format!("{cpu},9000"));
    for (command, busy) in [
        ("doctor", 9000),
        ("artifact-rabin --profile smoke --run beside", 9000),
        ("artifact-rabin --profile smoke --run apart", 9001),
    ] {
        let mut driver = sandbox.command(&format!("{command} --cpu {cpu}"));
        let text = beside_busy_cpu(&sandbox, busy, &mut driver).exits(0).text;
        assert_eq!(text.contains("a busy sibling"), busy == 9000, "{text}");
    }
}

/// A run in another container holds no claim that this one could see.
#[test]
fn a_run_keeps_off_a_cpu_that_is_at_work() {
    let &[.., next, last] = &cpus::allowed()[..] else {
        return skipped("there is only one CPU");
    };
    for (busy, chosen) in [(last, next), (next, last)] {
        let sandbox = Sandbox::new().without_reports();
        sandbox.write("m.yaml", SMALLEST);
        let mut driver =
            sandbox.command("artifact-microbenchmark --profile smoke --manifest m.yaml --run run");
        beside_busy_cpu(&sandbox, busy, driver.env_remove("ARTIFACT_CPU")).exits(0);
        assert_eq!(sandbox.record().host.affinity, chosen.to_string());
    }
}

/// The mock's thread never loses its CPU, however busy the real machine is.
#[test]
fn coarse_cpu_time_and_a_slewed_clock_disturb_no_trial() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "mock.c",
        "#include <sys/syscall.h>\n#include <time.h>\n#include <unistd.h>
         int clock_gettime(clockid_t clock, struct timespec *time) {
             int is_cpu = clock == CLOCK_THREAD_CPUTIME_ID, is_slewed = clock == CLOCK_MONOTONIC;
             if (!is_cpu && !is_slewed && clock != CLOCK_MONOTONIC_RAW)
                 return syscall(SYS_clock_gettime, clock, time);
             syscall(SYS_clock_gettime, CLOCK_THREAD_CPUTIME_ID, time);
             long long ns = time->tv_sec * 1000000000LL + time->tv_nsec;
             if (is_cpu) ns -= ns % TICK;
             if (is_slewed) ns *= SLEW;
             *time = (struct timespec){ns / 1000000000, ns % 1000000000};
             return 0;
         }",
    );
    for (run, settings) in
        [("ticks", "-DTICK=10000000 -DSLEW=1"), ("slewed", "-DTICK=1 -DSLEW=1.2")]
    {
        sandbox.cc(&format!("mock.c {settings} -o mock.so"));
        // Only the timed processes get it, since the driver waits by the clock.
        for track in ["portable", "tuned"] {
            let (name, built) = (format!("ffr-measure-{track}"), built().display());
            let script = format!("LD_PRELOAD=./mock.so exec '{built}/{name}' \"$@\"");
            sandbox.write_script(&format!("bin/{name}"), &script);
        }
        let command = format!("artifact-online --profile smoke --binaries bin --run {run}");
        let text = sandbox.xtask(&command).exits(0).text;
        assert!(!text.contains("shared or throttled"), "{text}");
        let rows: Vec<Timing> =
            read_csv(&sandbox.path(run).join("raw/online-portable.csv")).unwrap();
        let quiet = rows.iter().filter(|row| row.off_cpu_us.unwrap() < 20);
        assert!(2 * quiet.count() > rows.len(), "{run}");
    }
}

#[test]
fn a_stand_in_with_richer_instructions_or_a_sanitizer_is_named_and_no_path_is_recorded() {
    let sandbox = Sandbox::new();
    sandbox.write("m.yaml", SMALLEST);
    sandbox.write("ffr.c", include_str!("../../../contender/ffr.c"));
    // This stands for a sanitizer's runtime, which not every compiler has.
    sandbox.write("runtime.c", "void __ubsan_handle_add_overflow(void) {}");
    sandbox.cc("ffr.c runtime.c -o checked.so");
    let run = |name: &str, file: &str| {
        sandbox.command(&format!(
            "artifact-microbenchmark --profile smoke --manifest m.yaml --stand-in ffr={file} --run {name}"
        ))
    };
    Outcome::of(&mut run("checked", "checked.so")).exits(0).says("is built with a sanitizer");
    // The last words have room for few warnings, and a busy machine's come first.
    assert!(sandbox.read("checked/derived/summary.txt").contains("was built with a sanitizer"));
    let richer = if cfg!(target_arch = "x86_64") { "-mpclmul" } else { "-march=armv8-a+crypto" };
    Outcome::of(run("run", "ffr.c").env("CFLAGS", format!("{richer} '-I/srv/top secret'")))
        .exits(0)
        .says(&format!("is built with {richer}"));
    assert!(sandbox.read("run/derived/summary.txt").contains(&format!("was built with {richer}")));
    assert!(sandbox.read("run/run.yaml").contains(" -IPATH"));
    assert!(
        !sandbox.files("run").values().any(|it| String::from_utf8_lossy(it).contains("secret"))
    );
}

#[test]
fn a_second_run_takes_another_core_or_warns() {
    // The made-up sysfs makes this a machine of its own, on which no other test runs.
    let sandbox = Sandbox::new().without_reports();
    sandbox.write("sys/present", "");
    sandbox.write("long.yaml", long_manifest());
    sandbox.write("m.yaml", SMALLEST);
    let driver = |options: &str| {
        let mut driver = sandbox.command(&format!("artifact-microbenchmark --sysfs sys {options}"));
        driver.env_remove("ARTIFACT_CPU");
        driver
    };
    let mut first = driver("--profile paper --manifest long.yaml --run run");
    let first = Running(first.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap());
    wait_until(|| sandbox.path("run/SHA256SUMS").exists());
    // Stopped, it keeps its seat for as long as this test takes.
    Outcome::of(sandbox.program("sh").args(["-c", &format!("kill -STOP {}", first.0.id())]))
        .exits(0);
    let (taken, small) =
        (sandbox.record().host.affinity, "--profile smoke --manifest m.yaml --run");
    let warning = "another run is measuring on this core";
    Outcome::of(&mut driver(&format!("{small} same --cpu {taken}"))).exits(0).says(warning);
    if cpus::allowed().len() > 1 {
        let second = Outcome::of(&mut driver(&format!("{small} other"))).exits(0);
        assert!(
            !second.text.contains(warning) && !second.text.contains(&format!(", CPU {taken},"))
        );
    }
}

#[test]
fn the_tests_own_build_is_named_as_not_the_projects() {
    let sandbox = Sandbox::with_smoke_run();
    let flags = sandbox.record().tracks.portable.unusual_flags().unwrap();
    assert!(flags.contains("profile=debug"), "{flags}");
    assert!(sandbox.read("run/derived/summary.txt").contains("not built as the project builds it"));
}

#[test]
fn a_finished_run_says_that_nothing_was_measured_and_what_differs() {
    let sandbox = Sandbox::with_smoke_run();
    let again = || sandbox.xtask("reproduce --run run").says("Nothing was measured now");
    again().exits(0).says("are those that it recorded");
    let digest = sandbox.record().tracks.portable.binary_sha256;
    sandbox.forge("run.yaml", &digest, "another");
    again().says(&format!("portable binary: another, now {digest}"));
}

#[test]
fn the_last_screen_gives_the_command_that_measures_the_rest() {
    let last = Sandbox::with_smoke_run().xtask("artifact-paper --run run").exits(0);
    let last = last.says("Do the paper's formulas hold in tests? Of 4 claims, 4 hold");
    let rest = "12 of the paper's claims, since a smoke run only tests the pipeline";
    assert!(
        last.stdout
            .lines()
            .any(|line| line.contains(rest) && line.ends_with("cargo xtask reproduce"))
    );
}
