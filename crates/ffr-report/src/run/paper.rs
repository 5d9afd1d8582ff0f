//! The paper's own values, for the tables that stand beside them. Those that a claim judges come from
//! the run's manifest.

use ffr_records::Method;
use ffr_records::claims::criteria::ByDegree;
use ffr_records::claims::row::Published;

use super::Run;

/// Nanoseconds and bytes.
type Setup = (f64, u64);

/// Table 3, by degree: the trials, and then the setup of FFR, Serial and Barrett.
const SETUP: [(usize, u32, [Setup; 3]); 6] = [
    (128, 127, [(596.5, 744), (119.5, 416), (782.0, 184)]),
    (512, 127, [(719.5, 888), (123.5, 512), (4770.5, 376)]),
    (2048, 127, [(887.5, 1176), (137.0, 896), (50799.0, 1144)]),
    (8192, 127, [(1152.0, 2040), (149.0, 2432), (558369.5, 4216)]),
    (32768, 127, [(1312.0, 5208), (235.0, 8576), (7760258.5, 16504)]),
    (131072, 31, [(2832.5, 17592), (856.5, 33152), (119030566.0, 65656)]),
];

/// Table 4's column of FFR's nanoseconds, by degree.
const FFR: [(usize, f64); 6] = [
    (128, 64.1),
    (512, 272.9),
    (2048, 1079.2),
    (8192, 4390.2),
    (32768, 17008.4),
    (131072, 68167.1),
];

impl Run {
    pub fn papers_setup_trials(&self, degree: usize) -> Option<u32> {
        SETUP.iter().find(|row| row.0 == degree).map(|row| row.1)
    }

    pub fn papers_setup(&self, degree: usize, method: Method) -> Option<Setup> {
        let [ffr, serial, barrett] = SETUP.iter().find(|row| row.0 == degree)?.2;
        match method {
            Method::Ffr => Some(ffr),
            Method::Serial => Some(serial),
            Method::BarrettGf2x | Method::BarrettPortable => Some(barrett),
            _ => None,
        }
    }

    /// The nanoseconds of one reduction at (h, Δmin) = (9, 1).
    pub fn papers_ffr_time(&self, degree: usize) -> Option<f64> {
        FFR.iter().find(|row| row.0 == degree).map(|row| row.1)
    }

    /// Barrett's time over FFR's at (h, Δmin) = (9, 1).
    pub fn papers_ratios(&self) -> ByDegree<f64> {
        self.criteria.published_by_degree("barrett-ratio", "")
    }

    /// The time of `NTL` or of `Barrett` over FFR's in Rabin's test.
    pub fn papers_rabin_ratios(&self, baseline: &str) -> ByDegree<f64> {
        self.criteria.published_by_degree("rabin-size", baseline)
    }

    /// The cells that FFR, Barrett and López–Dahab win, and those left undecided.
    pub fn papers_cells(&self) -> ([usize; 3], usize) {
        let mut shares = self.criteria.published("three-regions");
        let won = [(); 3].map(|()| match shares.next() {
            Some((.., &Published::Quotient(won, _))) => won as usize,
            _ => 0,
        });
        (won, self.criteria.models.corpus.supports.saturating_sub(won.iter().sum()))
    }
}
