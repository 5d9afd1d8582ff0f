//! `doctor`: whether this host is fit to measure. It prints remedies and applies none.

use anyhow::Result;
use ffr_records::protocol::{Description, Fitness, Request};
use ffr_records::{DRIFT_LIMIT, OFF_CPU_LIMIT, Track, Tracks, UNAVAILABLE};

use crate::cli::Place;
use crate::tools::seat::Seat;
use crate::tools::timed::Binaries;
use crate::tools::{host, peers};

/// Above this, the clock is read through the kernel or the hypervisor.
const CLOCK_LIMIT_NS: u64 = 200;
const LOAD_LIMIT: f64 = 0.5;

enum State {
    Fit,
    /// The host does not tell.
    Unknown,
    /// With its remedies.
    Unfit(Vec<String>),
}

struct Point {
    topic: &'static str,
    finding: String,
    state: State,
}

impl Point {
    fn new(topic: &'static str, finding: String, is_fit: bool, remedy: String) -> Self {
        let state = match is_fit {
            _ if finding == UNAVAILABLE => State::Unknown,
            true => State::Fit,
            false => State::Unfit(vec![remedy]),
        };
        Self { topic, finding, state }
    }
}

pub fn doctor(place: &Place) -> Result<()> {
    // Read first, since the build raises it.
    let load = host::load();
    let binaries = Binaries::obtain(None)?;
    let (seat, tracks, timed) = Seat::take(&binaries, place.placement())?;
    let fitness = binaries.get(Track::Portable).ask(&Request::Examine(seat.placement.clone()))?;
    say!("{}, back end {}", host::describe(&timed).cpu_name(), tracks.tuned.backend);

    let points = examine(&timed, &fitness, &tracks, load);
    for Point { topic, finding, state } in &points {
        let (mark, remedies) = match state {
            State::Fit => ("ok", &[][..]),
            State::Unknown => ("unknown", &[][..]),
            State::Unfit(remedies) => ("warning", &remedies[..]),
        };
        say!("{mark:<8} {topic:<16} {finding}");
        remedies.iter().for_each(|remedy| say!("{:<25} mend: {remedy}", ""));
    }
    match points.iter().filter(|point| matches!(point.state, State::Unfit(_))).count() {
        0 => say!("This host is fit to measure, as far as it tells."),
        count => say!(
            "This host is not wholly fit to measure: it got a warning on {count} of {} points. A run still works, and compares methods by paired ratios.",
            points.len()
        ),
    }
    Ok(())
}

fn examine(
    timed: &Description,
    fitness: &Fitness,
    tracks: &Tracks,
    load: Option<f64>,
) -> Vec<Point> {
    let Description { allowed_cpus, affinity: cpu, policy, hardware, .. } = timed;
    let siblings = &hardware.siblings;
    let turbo_remedy = fitness
        .turbo_switch
        .as_ref()
        .map(|(file, off)| format!("echo {off} | sudo tee {}", file.display()));
    let advice = peers::advice(tracks, Track::ALL);
    let cpus = timed.cpu.map(|_| format!("{allowed_cpus}; measuring on {cpu}"));
    let unusual = tracks.portable.unusual_flags().or(tracks.tuned.unusual_flags());
    let second_cpu =
        "leave the driver and the system a second CPU: taskset -c 0,1 cargo xtask reproduce";
    let own_host = "use a host of your own, or a whole node: cargo xtask reproduce --executor slurm --shards 1";
    vec![
        Point::new(
            "allowed CPUs",
            cpus.unwrap_or(UNAVAILABLE.into()),
            allowed_cpus != cpu,
            second_cpu.into(),
        ),
        Point::new(
            "core type",
            hardware.core_type.clone(),
            hardware.core_type != "efficiency",
            "allow a performance core, or name one with --cpu".into(),
        ),
        Point::new(
            "governor",
            policy.governor.clone(),
            policy.governor == "performance",
            format!(
                "echo performance | sudo tee {}/cpu{cpu}/cpufreq/scaling_governor",
                Place::SYSFS
            ),
        ),
        Point::new(
            "turbo",
            policy.turbo.clone(),
            policy.turbo == "disabled",
            turbo_remedy.unwrap_or_default(),
        ),
        Point::new(
            "sibling threads",
            siblings.clone(),
            siblings == cpu,
            format!("echo off | sudo tee {}/smt/control", Place::SYSFS),
        ),
        Point::new(
            "load",
            load.map_or(UNAVAILABLE.into(), |load| format!("{load:.2}")),
            load <= Some(LOAD_LIMIT),
            "stop what else is running; ps -eo pcpu,pid,comm --sort=-pcpu | head".into(),
        ),
        Point::new(
            "CPU time",
            fitness.off_cpu.map_or(UNAVAILABLE.into(), |share| {
                let state = if share > OFF_CPU_LIMIT { " is shared or throttled: it" } else { "" };
                format!("CPU {cpu}{state} ran the timed thread for {:.0}% of the time", 100.0 * (1.0 - share))
            }),
            fitness.off_cpu <= Some(OFF_CPU_LIMIT),
            "stop what else runs on it, choose another with --cpu, or lift the container's CPU quota".into(),
        ),
        Point::new(
            "build",
            unusual.clone().unwrap_or("the project's own".into()),
            unusual.is_none(),
            "unset RUSTFLAGS and CARGO_PROFILE_RELEASE_*, and undo such settings in cargo's config and Cargo.toml".into(),
        ),
        Point::new(
            "clock cost",
            format!("{} ns", fitness.clock_ns),
            fitness.clock_ns <= CLOCK_LIMIT_NS,
            clock_remedy(std::env::consts::OS, std::env::consts::ARCH),
        ),
        Point::new(
            "drift",
            format!("probe p90/p10 = {:.2}", fitness.drift),
            fitness.drift <= DRIFT_LIMIT,
            own_host.into(),
        ),
        Point {
            topic: "peers",
            finding: if advice.is_empty() {
                "gf2x and NTL on both tracks"
            } else {
                "missing or weak"
            }
            .into(),
            state: if advice.is_empty() { State::Fit } else { State::Unfit(advice) },
        },
    ]
}

/// How to have the clock read without a system call.
fn clock_remedy(system: &str, architecture: &str) -> String {
    let source = match (system, architecture) {
        ("linux", "x86_64") => "tsc",
        ("linux", "aarch64") => "arch_sys_counter",
        _ => return "none is needed: batches grow until the clock costs under 1% of them".into(),
    };
    format!(
        "echo {source} | sudo tee /sys/devices/system/clocksource/clocksource0/current_clocksource"
    )
}

#[test]
fn advice_names_only_what_the_platform_has() {
    assert!(clock_remedy("linux", "x86_64").starts_with("echo tsc "));
    assert!(clock_remedy("linux", "aarch64").starts_with("echo arch_sys_counter "));
    assert!(!clock_remedy("macos", "aarch64").contains("/sys"));
}
