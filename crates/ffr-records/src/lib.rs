//! The pipeline's stored formats: manifests, the run record, raw rows and the journal.
//!
//! The driver, the timed process and the analysis share nothing but these types.

pub mod claims;
pub mod contender;
mod cpu;
mod digest;
mod error;
pub mod journal;
mod json;
mod layout;
mod manifest;
mod names;
pub mod panel;
mod plan;
pub mod protocol;
mod record;
pub mod rows;
mod shard;
pub mod yaml;

pub use cpu::Cpu;
pub use digest::sha256_hex;
pub use error::Error;
pub use layout::Layout;
pub use manifest::{Cell, ClearLead, Corpus, Profile, Profiles};
pub use names::{Marker, Method, Operation, ProfileName, Role, Stage, Track, Unit, Vectors};
pub use plan::{
    DRIFT_LIMIT, INPUTS_PER_SUPPORT, Plan, SELF_WARMING_NS, SerialRule, Support, Task, WARM_UP_NS,
};
pub use record::{
    Build, Host, Peer, Peers, Policy, RunRecord, ShardHost, Source, Tracks, UNAVAILABLE,
};
pub use shard::Shard;
