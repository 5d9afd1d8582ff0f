//! Where the user has put gf2x and NTL, and what to tell one whose peers fall short.

use std::env::consts::{ARCH, OS};
use std::path::PathBuf;

use ffr_records::{Track, Tracks};

const PREFIX_VARIABLES: [&str; 4] =
    ["GF2X_PREFIX", "NTL_PREFIX", "PORTABLE_GF2X_PREFIX", "PORTABLE_NTL_PREFIX"];

/// The prefix variables that are set, with absolute paths, since the build runs in another folder.
pub fn prefixes() -> impl Iterator<Item = (&'static str, PathBuf)> {
    let prefix = |name| Some((name, std::path::absolute(std::env::var_os(name)?).ok()?));
    PREFIX_VARIABLES.into_iter().filter_map(prefix)
}

/// What is wrong with the peers of the tracks that are `measured`, each with its remedy.
pub fn advice(tracks: &Tracks, measured: &[Track]) -> Vec<String> {
    let (portable, tuned) = (&tracks.portable.peers, &tracks.tuned.peers);
    let peers = [
        (
            "gf2x",
            &portable.gf2x,
            &tuned.gf2x,
            "portable Barrett uses our own multiplier",
            "libgf2x-dev",
        ),
        (
            "NTL",
            &portable.ntl,
            &tuned.ntl,
            "the portable track does not measure it",
            "g++ libntl-dev",
        ),
    ];
    let mut advice = Vec::new();
    for (name, portable, tuned, effect, packages) in peers {
        let variable = format!("{}_PREFIX", name.to_uppercase());
        if portable.is_none() && measured.contains(&Track::Portable) {
            let remedy = match OS {
                "linux" => format!("sudo apt-get install {packages}"),
                "macos" => format!("brew install {}", name.to_lowercase()),
                _ => format!("build it, then set PORTABLE_{variable}"),
            };
            advice.push(format!("{name} is missing, so {effect}: {remedy}"));
        }
        let state = match tuned {
            _ if !measured.contains(&Track::Tuned) => continue,
            None => "no",
            // We know of carry-less builds for x86 alone.
            Some(peer) if !peer.carryless && ARCH == "x86_64" => "only a generic",
            Some(_) => continue,
        };
        advice.push(format!("the tuned track has {state} {name}: build it for this host, then export {variable}=/its/prefix"));
    }
    advice
}
