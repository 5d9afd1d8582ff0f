//! The peer libraries that are loaded, as records name them.

use anyhow::{Context, Result};
use ffr_peers::{Gf2x, Instructions, Loaded, Ntl};
use ffr_records::{Peer, Peers, UNAVAILABLE};

pub fn of_this_process() -> Result<Peers> {
    let gf2x = Gf2x::loaded().transpose().context("cannot read the loaded gf2x")?;
    let ntl = Ntl::loaded().transpose().context("cannot read the loaded NTL")?;
    Ok(Peers {
        gf2x: gf2x.map(record),
        ntl: ntl.map(|ntl| Peer { calls_gf2x: Some(ntl.names_gf2x), ..record(ntl) }),
    })
}

pub fn record(Loaded { path, version, sha256, instructions, .. }: Loaded) -> Peer {
    Peer {
        path,
        version: version.unwrap_or(UNAVAILABLE).into(),
        sha256,
        carryless: instructions == Instructions::Carryless,
        sse2: Some(instructions == Instructions::Sse2),
        calls_gf2x: None,
    }
}
