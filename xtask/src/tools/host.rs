//! The host record, from what the operating system and the timed process tell.

use ffr_records::protocol::Description;
use ffr_records::{Host, UNAVAILABLE};
use sysinfo::{CpuRefreshKind, MemoryRefreshKind, RefreshKind, System};

pub fn describe(timed: &Description) -> Host {
    let wanted = RefreshKind::nothing()
        .with_cpu(CpuRefreshKind::nothing())
        .with_memory(MemoryRefreshKind::nothing().with_ram());
    let system = System::new_with_specifics(wanted);
    let known = |value: Option<String>| {
        value.filter(|text| !text.is_empty()).unwrap_or_else(|| UNAVAILABLE.into())
    };
    // Cores of one machine may differ, so the model is that of the measuring CPU.
    let cpu = timed.cpu.and_then(|index| system.cpus().get(index)).or(system.cpus().first());
    Host {
        cpu_model: known(cpu.map(|cpu| cpu.brand().trim().to_owned())),
        architecture: System::cpu_arch(),
        logical_cpus: system.cpus().len(),
        memory_mib: system.total_memory() >> 20,
        system: known(System::long_os_version()),
        kernel: known(System::kernel_version()),
        affinity: timed.affinity.clone(),
        policy: timed.policy.clone(),
    }
}

/// The mean number of runnable processes over the last minute.
pub fn load() -> f64 {
    System::load_average().one
}
