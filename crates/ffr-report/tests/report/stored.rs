//! The runs that the project stores keep the verdicts and the values that they were released with.

use std::collections::BTreeMap;
use std::path::Path;

use ffr_records::Layout;
use ffr_records::claims::{Criteria, Targets};
use rayon::prelude::*;

/// What commit fa47947 said of each run: its folder now, whose code, claim, verdict, and each part's value and
/// verdict. The claim on the crossover is left out, since that release judged it by another fit.
const RELEASED: &str = include_str!("stored.tsv");

fn project() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

#[test]
fn every_stored_run_keeps_its_verdicts_and_values() {
    let mut by_run = BTreeMap::<_, Vec<_>>::new();
    for (run, rest) in RELEASED.lines().map(|line| line.split_once('\t').unwrap()) {
        by_run.entry(run).or_default().push(rest);
    }
    by_run.into_par_iter().for_each(|(run, released)| {
        let verdicts =
            ffr_report::judge(&Layout::of_run(&project().join("artifacts").join(run)), None)
                .unwrap();
        let theirs =
            verdicts.stand_ins.iter().flat_map(|it| &it.claims).map(|it| ("stand-ins", it));
        let claims = verdicts.claims.iter().map(|it| ("ours", it)).chain(theirs);
        let now = claims.filter(|it| it.1.id != "crossover-model").map(|(whose, claim)| {
            let parts = claim
                .parts
                .iter()
                .map(|it| format!("\t{}: {}, {}, {}", it.label, it.paper, it.ours, it.verdict));
            format!("{whose}\t{}\t{}{}", claim.id, claim.verdict, String::from_iter(parts))
        });
        assert_eq!(Vec::from_iter(now), released, "{run}");
    });
}

#[test]
fn the_manifests_of_earlier_releases_give_todays_claims_and_their_own_targets() {
    let today = Criteria::read(&project().join(Layout::CLAIMS)).unwrap();
    // Versions 1 and 2.
    for run in ["zen3", "zen5"] {
        let layout = Layout::of_run(&project().join("artifacts/panel").join(run));
        let earlier = Criteria::read(&layout.path(Layout::CLAIMS)).unwrap();
        assert!(earlier.claims.len() == 16 && earlier.are_kept_by(&today), "{run}");
        assert!(!Targets::read(&layout).unwrap().over_peers.is_empty(), "{run}");
    }
}
