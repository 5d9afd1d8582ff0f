//! The timed process's CPU and lifetime.

/// Where the process runs, with CPU sets written as lists such as `0-3,8`.
pub struct Pinned {
    pub cpu: Option<usize>,
    pub allowed: String,
    pub affinity: String,
}

pub use system::{die_with, pin};

#[cfg(target_os = "linux")]
mod system {
    use anyhow::{Context, Result, ensure};
    use rustix::process::{Pid, Signal, getppid, set_parent_process_death_signal};
    use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

    use super::Pinned;

    /// Pins the process to `wanted`, or else to the last allowed CPU, and reads the mask back.
    pub fn pin(wanted: Option<usize>) -> Result<Pinned> {
        let allowed = affinity()?;
        let cpu = wanted.or(allowed.last().copied()).context("no CPU is allowed")?;
        ensure!(
            allowed.contains(&cpu),
            "CPU {cpu} is not among those this process may use: {}",
            cpu_list(&allowed)
        );
        let mut only = CpuSet::new();
        only.set(cpu);
        sched_setaffinity(None, &only).with_context(|| format!("cannot pin to CPU {cpu}"))?;
        Ok(Pinned { cpu: Some(cpu), allowed: cpu_list(&allowed), affinity: cpu_list(&affinity()?) })
    }

    /// Has the kernel kill this process when the driver ends, however it ends.
    pub fn die_with(driver_pid: u32) -> Result<()> {
        set_parent_process_death_signal(Some(Signal::KILL))?;
        // The driver may have died before the request took effect.
        ensure!(Pid::as_raw(getppid()).cast_unsigned() == driver_pid, "the driver is gone");
        Ok(())
    }

    fn affinity() -> Result<Vec<usize>> {
        let mask = sched_getaffinity(None).context("cannot read the CPU affinity")?;
        Ok((0..CpuSet::MAX_CPU).filter(|&cpu| mask.is_set(cpu)).collect())
    }

    fn cpu_list(cpus: &[usize]) -> String {
        let ranges = cpus.chunk_by(|a, b| a + 1 == *b).map(|range| match range {
            [first, .., last] => format!("{first}-{last}"),
            single => single[0].to_string(),
        });
        ranges.collect::<Vec<_>>().join(",")
    }

    #[test]
    fn cpu_lists_join_neighbours() {
        assert_eq!(cpu_list(&[0, 1, 2, 5, 8, 9]), "0-2,5,8-9");
    }
}

#[cfg(not(target_os = "linux"))]
mod system {
    use anyhow::{Result, ensure};
    use ffr_records::UNAVAILABLE;

    use super::Pinned;

    pub fn pin(wanted: Option<usize>) -> Result<Pinned> {
        ensure!(wanted.is_none(), "choosing a CPU needs Linux");
        Ok(Pinned { cpu: None, allowed: UNAVAILABLE.into(), affinity: UNAVAILABLE.into() })
    }

    /// Here the process ends at its next progress report, when it finds the pipe closed.
    pub fn die_with(_driver_pid: u32) -> Result<()> {
        Ok(())
    }
}
