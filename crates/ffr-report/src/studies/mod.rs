//! The studies. Each is a folder with its analysis, data, claims, tables, figures and prose.

mod answers;
mod circuits;
pub mod contenders;
mod geometry;
pub mod host;
pub mod moduli;
mod online;
pub mod panel;
mod rabin;
mod scaled;
mod selection;
mod setup;
mod speed;
mod stand_ins;
mod winners;
mod work;

use crate::document::Study;

/// Those that judge a claim, and then the one that has them judge the stand-ins.
pub const JUDGING: &[Study] = &[
    geometry::STUDY,
    winners::STUDY,
    work::STUDY,
    setup::STUDY,
    online::STUDY,
    rabin::STUDY,
    stand_ins::STUDY,
];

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
    stand_ins::STUDY,
    panel::STUDY,
    answers::STUDY,
    scaled::STUDY,
    selection::STUDY,
    circuits::STUDY,
    speed::STUDY,
    host::STUDY,
];
