//! Counts a suite's cases.

/// How a suite went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SuiteResult {
    pub name: &'static str,
    pub cases: u64,
    pub failures: u64,
}

impl SuiteResult {
    /// Counts `outcomes`, in which `true` is a pass.
    pub(crate) fn of(name: &'static str, outcomes: impl Iterator<Item = bool>) -> Self {
        let (cases, failures) = outcomes
            .fold((0, 0), |(cases, failures), passed| (cases + 1, failures + u64::from(!passed)));
        Self { name, cases, failures }
    }
}
