//! Which methods each stage sets against each other.

use ffr_peers::Gf2x;
use ffr_records::{Method, SerialRule, Stage, Task, Track, Unit};

/// The methods to try on `task`, in the order that the trials rotate. Those that do not apply to
/// the modulus, and absent peers, drop out in the pilot.
pub fn candidates(unit: Unit, task: &Task) -> Vec<Method> {
    use Method::*;
    let barrett = if Gf2x::LINKED.is_some() { BarrettGf2x } else { BarrettPortable };
    let mut methods = match (unit.stage, unit.track) {
        (Stage::CostModel, _) => vec![],
        (Stage::Microbenchmark, Track::Portable) => vec![Ffr, Serial, LopezDahab, barrett, Dense],
        (Stage::Microbenchmark, Track::Tuned) => {
            // Those that may use wide vectors stand together, so that only one method has to recover.
            vec![Ffr, Ntl, BarrettGf2x, BarrettClmul, Register, Auto, FfrVector, Sweep]
        }
        (Stage::Online, _) => vec![Ffr, FfrOnline],
        (Stage::Rabin, Track::Portable) => vec![Ffr, Serial, barrett, Ntl, NtlSqrmod],
        (Stage::Rabin, Track::Tuned) => vec![Ffr, Ntl, NtlSqrmod, Auto],
        (Stage::Workloads, _) => vec![Auto, Ntl],
    };
    methods.retain(|method| match method {
        Serial => task.serial != SerialRule::Never,
        Dense => task.dense,
        _ => true,
    });
    methods
}

/// Whether `before` may leave the CPU slowed by wide vectors that `method` would not use itself.
pub fn must_recover(before: Method, method: Method) -> bool {
    let always_wide = |method| matches!(method, Method::FfrVector | Method::Sweep);
    (always_wide(before) || before == Method::Auto) && !always_wide(method)
}
