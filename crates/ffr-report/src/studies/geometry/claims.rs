//! The claims that need no timing.

use ffr::Modulus;
use ffr::paper::Geometry;
use ffr_records::Layout;
use ffr_records::claims::Verdict;
use ffr_records::rows::Check;

use super::random::RandomSample;
use super::{GEOMETRY, RANDOM_SUPPORTS};
use crate::claims::logic::holds;
use crate::claims::{Claim, degree_label};
use crate::format::{count, or_absent};
use crate::run::{COST_MODEL, Run, first_weight_reaching, useful_words};

pub fn corpus(run: &Run) -> Claim {
    let (paper, corpus) = (&run.criteria.models.corpus, &run.corpus);
    let criterion =
        "our whole list of moduli has as many as the paper's, even if a short run times only some";
    let mut claim = Claim::new("corpus", "The corpus has the stated size", criterion)
        .of("count")
        .stated_in("Section 7.2");
    claim.derived = &[Layout::CORPUS];
    let (cells, serial) = (corpus.cells(), corpus.serial_cells().unwrap_or_default());
    for (label, stated, found) in [
        ("supports", paper.supports, cells.len()),
        ("with Serial", paper.with_serial, cells.intersection(&serial).count()),
        ("online", paper.online, corpus.online_cells().len()),
    ] {
        let ours = run.replicates_the_paper.then(|| (count(found), holds(found == stated)));
        claim.part(label, count(stated), ours);
    }
    claim
}

fn suite<'a>(run: &'a Run, name: &str) -> Option<&'a Check> {
    run.checks.iter().flatten().find(|check| check.suite == name)
}

fn describe(check: &Check) -> String {
    format!("{}, {} failed", count(check.cases), count(check.failures))
}

pub fn suites(run: &Run) -> Claim {
    let criterion = "as many cases as in the paper, and no failure in any suite";
    let mut claim = Claim::new("suites", "The validation suites pass", criterion)
        .of("cases")
        .stated_in("Appendix B")
        .evidence(COST_MODEL, &[]);
    let stated = &run.criteria.models.suites;
    for (name, &cases) in stated {
        let passed = |check: &Check| holds(check.cases == cases && check.failures == 0);
        claim.part(name, count(cases), suite(run, name).map(|it| (describe(it), passed(it))));
    }
    // The paper gives no size for this suite.
    let name = "native-differential";
    claim.part(name, "passes", suite(run, name).map(|check| (describe(check), clean(check))));
    claim
}

fn clean(check: &Check) -> Verdict {
    holds(check.cases > 0 && check.failures == 0)
}

pub fn depth_and_work(run: &Run, random: &[RandomSample]) -> Claim {
    let limit = run.criteria.models.depth_and_work.standard_errors;
    let criterion = "the formulas and bounds hold on every support";
    let mut claim = Claim::new("depth-and-work", "Depth and work follow the formulas", criterion)
        .of("checks")
        .stated_in("Theorems 5.1 and 5.5, Corollary 5.2, Proposition 5.3")
        .evidence(COST_MODEL, &[GEOMETRY, RANDOM_SUPPORTS]);
    let executed = suite(run, "corpus-geometry").map(|check| (describe(check), clean(check)));
    claim.part("executed counts", "exact", executed);
    let quantities = || random.iter().flat_map(|sample| sample.quantities());
    let (all, failed) = (quantities().count(), quantities().filter(|it| !it.holds(limit)).count());
    let ours = (all > 0).then(|| (format!("{all}, {failed} failed"), holds(failed == 0)));
    claim.part("random supports", "bounded", ours);
    claim.notes.push(format!(
        "The random-support theorem bounds expectations. A mean passes when the exact expectation obeys the bound and the mean lies within {limit} standard errors of it."
    ));
    claim
}

pub fn threshold_arithmetic(run: &Run) -> Claim {
    let title = "The published C* give the published ĥ";
    let criterion = "at every degree, our count of shifted words turns the paper's C* into the paper's predicted onset ĥ";
    let mut claim =
        Claim::new("threshold-arithmetic", title, criterion).of("weight ĥ").stated_in("Table 4");
    claim.derived = &[Layout::CLAIMS];
    for (&degree, paper) in &run.criteria.models.thresholds {
        let ours = run.criteria.weights.get(&degree).map(|weights| {
            let row = weights.iter().filter_map(|&weight| {
                let modulus = Modulus::spread(degree, weight, 1).ok()?;
                Some((weight, useful_words(&Geometry::of(&modulus))))
            });
            let weight = first_weight_reaching(row, paper.work);
            (or_absent(weight), holds(weight == Some(paper.weight)))
        });
        claim.part(degree_label(degree), paper.weight, ours);
    }
    claim
}
