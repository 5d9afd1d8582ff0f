//! The studies. Each is a folder with its analysis, data, claims, tables, figures and prose.

pub mod contenders;
mod geometry;
pub mod host;
pub mod moduli;
mod online;
pub mod panel;
mod rabin;
mod selection;
mod setup;
mod speed;
mod winners;
mod work;

use crate::document::Study;

/// In the order of the reports. The panel needs every verdict, so no claim may come after it.
pub const STUDIES: &[Study] = &[
    contenders::STUDY,
    moduli::STUDY,
    geometry::STUDY,
    winners::STUDY,
    work::STUDY,
    setup::STUDY,
    online::STUDY,
    rabin::STUDY,
    panel::STUDY,
    selection::STUDY,
    speed::STUDY,
    host::STUDY,
];
