//! The checks of the cost-model stage.

use ffr_records::rows::Check;
use ffr_records::{Plan, Shard};

/// The paper's validation suites, at their full counts.
pub fn suites() -> Vec<Check> {
    let results = ffr_algebra::run_suites().into_iter();
    results
        .map(|suite| Check {
            suite: suite.name.into(),
            cases: suite.cases,
            failures: suite.failures,
        })
        .collect()
}

/// The geometry of the shard's supports; the first shard runs the suites too.
pub fn cost_model(plan: &Plan, shard: Shard) -> Vec<Check> {
    let mut geometry = Check { suite: "corpus-geometry".into(), cases: 0, failures: 0 };
    for support in plan.supports_of(shard) {
        geometry.cases += 1;
        if let Err(fault) = ffr_algebra::check_geometry(&support.modulus) {
            eprintln!("support {}: {fault}", support.id);
            geometry.failures += 1;
        }
    }
    let mut checks = if shard.index() == 1 { suites() } else { Vec::new() };
    checks.push(geometry);
    checks
}
