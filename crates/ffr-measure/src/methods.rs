//! Which methods each stage sets against each other, by the table of methods.

use ffr_peers::Gf2x;
use ffr_records::{Method, Role, SerialRule, Task, Track, Unit, Vectors};

/// The methods to try on `task`, in the order that the trials rotate. Those that do not apply to
/// the modulus, and absent peers, drop out in the pilot.
pub fn candidates(unit: Unit, task: &Task) -> Vec<Method> {
    let mut methods = Method::ALL.to_vec();
    methods.retain(|method| method.units().contains(&unit));
    methods.retain(|method| match method {
        Method::Serial => task.serial != SerialRule::Never,
        Method::Dense => task.dense,
        Method::BarrettPortable => Gf2x::new().is_none(),
        _ => method.role() != Role::Variant || task.variants,
    });
    // Those that may use wide vectors stand together, so that only one method has to recover.
    // The peers come before our tuned methods, any of which may on some CPU.
    methods.sort_by_key(|&method| {
        let is_tuned =
            unit.track == Track::Tuned && method != Method::Ffr && method.role() != Role::Peer;
        (method.vectors(), is_tuned)
    });
    methods
}

/// Whether `before` may leave the CPU slowed by wide vectors that `method` would not use itself.
pub fn must_recover(before: Method, method: Method) -> bool {
    before.vectors() != Vectors::Narrow && method.vectors() != Vectors::Wide
}
