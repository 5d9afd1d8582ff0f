//! The pipeline, end to end, through the real binaries.
#![cfg(target_os = "linux")]

mod bundle;
mod contenders;
mod cpus;
mod extras;
mod harness;
mod lock;
mod manual;
mod own_moduli;
mod panel;
mod provenance;
mod quick_loop;
mod released;
mod resume;
mod shards;
mod situations;
mod smoke;
mod spoiled;
mod stand_ins;
mod study;
