//! Irreducibility tests.

mod rabin;

pub use rabin::rabin_test_with;
