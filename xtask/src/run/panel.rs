//! Gives a new run its copy of the project's panel.

use anyhow::Result;
use ffr_records::panel::Panel;
use ffr_records::{Layout, sha256_hex};

use super::{Guard, Run, Seal, files};

/// Stores what the reference run's lock vouches for. A run can do without, and its report then
/// shows its own column alone.
pub fn store_copy(guard: &Guard, seal: &mut Seal) -> Result<()> {
    let reference = Run::reference();
    let locked = Seal::read(&reference).ok().zip(files::read(&reference.path(Panel::FILE)).ok());
    match locked.filter(|(lock, bytes)| lock.digest(Panel::FILE) == Some(&sha256_hex(bytes))) {
        Some((_, bytes)) => seal.store(guard, Layout::PANEL, &bytes),
        None => {
            note!(
                "Note: {} is missing or changed, so this run's report will not show the project's runs beside it. `cargo xtask artifact-paper` restores it for later runs.",
                reference.listed_as(Panel::FILE)
            );
            Ok(())
        }
    }
}
