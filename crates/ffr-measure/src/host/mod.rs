//! What the timed process learns about, and asks of, the operating system. It changes no setting
//! but its own affinity.

pub mod process;
pub mod sysfs;
