//! gf2x and NTL behind safe wrappers.
//!
//! Either may be absent. [`Gf2x::new`] and [`Ntl::new`] say which were linked, and nothing can be
//! called without the value that they return. `FFR_PEERS=none` at build time links neither.
#![allow(unsafe_code, reason = "these are the bindings")]

/// Declares foreign functions or, where their library is absent, stand-ins that nothing can reach.
macro_rules! foreign {
    ($linked:meta; $(fn $name:ident($($argument:ident: $type:ty),*) $(-> $result:ty)?;)+) => {
        #[cfg($linked)]
        unsafe extern "C" {
            $(fn $name($($argument: $type),*) $(-> $result)?;)+
        }
        $(
            #[cfg(not($linked))]
            unsafe fn $name($(_: $type),*) $(-> $result)? {
                unreachable!("only a linked library hands out the values that lead here")
            }
        )+
    };
}

mod gf2x;
mod ntl;

pub use gf2x::Gf2x;
pub use ntl::{Ntl, NtlModulus, NtlPoly};

/// The library file that was linked.
#[derive(Clone, Copy, Debug)]
pub struct Linked {
    pub path: &'static str,
    pub version: &'static str,
    pub sha256: &'static str,
    /// Whether it was built to multiply carry-lessly.
    pub carryless: bool,
}
