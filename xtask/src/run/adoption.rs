//! What the project keeps of a run that it takes in.

use std::collections::BTreeMap;

use anyhow::Result;
use ffr_records::{Adoption, Layout, yaml};

use super::{Run, Seal, is_input};

/// The run's own declarations, with its contenders' libraries withheld, and their source too if
/// `withholds_all`. No one's binary enters the repository.
pub fn withholding(run: &Run, withholds_all: bool) -> Result<Adoption> {
    let mut adoption = Adoption::read(&run.layout())?;
    for (index, contender) in run.record()?.contenders.iter().enumerate() {
        adoption
            .withheld
            .extend((withholds_all || contender.build.is_none()).then(|| contender.file(index)));
    }
    Ok(adoption)
}

/// Those inputs of `run` that are `wanted`, by name, and their lock. It has the digests of the
/// withheld ones too. The run's copy of the panel would only grow stale, and is left out.
pub fn inputs(
    run: &Run,
    seal: &Seal,
    adoption: &Adoption,
    wanted: impl Fn(&str) -> bool,
) -> Result<(BTreeMap<String, Vec<u8>>, Seal)> {
    let (mut contents, mut kept) = (BTreeMap::new(), Seal::default());
    for (name, digest) in seal.entries() {
        if is_input(name) && wanted(name) && ![Layout::PANEL, Layout::ADOPTION].contains(&name) {
            kept.list_digest(name, digest);
            if !adoption.withheld.contains(name) {
                contents.insert(name.to_owned(), run.read(name)?);
            }
        }
    }
    if *adoption != Adoption::default() {
        let text = yaml::to_string(adoption)?.into_bytes();
        kept.list(Layout::ADOPTION, &text);
        contents.insert(Layout::ADOPTION.into(), text);
    }
    Ok((contents, kept))
}
