//! The studies. Each is a folder with its analysis, data, tables, figures and prose.

pub mod answers;
mod circuits;
pub mod contenders;
mod geometry;
pub mod host;
pub mod moduli;
mod online;
mod own;
pub mod panel;
mod rabin;
mod scaled;
mod selection;
mod setup;
mod speed;
mod stand_ins;
mod winners;
mod work;

use anyhow::Result;
use ffr_records::claims::Judgement;

use crate::document::About::{AnyRun, ThePaper};
use crate::document::{About, Study};
use crate::run::Run;

/// The verdicts on the claims that need a model of their own, in any order.
pub fn modelled_claims(view: &Run) -> Result<Vec<Judgement>> {
    Ok([geometry::judge(view)?, winners::judge(view), work::judge(view), online::judge(view)]
        .concat())
}

/// In the order of the reports.
pub const STUDIES: &[(Study, About)] = &[
    (own::STUDY, AnyRun),
    (answers::STUDY, ThePaper),
    (answers::SIDES, ThePaper),
    (moduli::STUDY, AnyRun),
    (contenders::STUDY, AnyRun),
    (geometry::STUDY, ThePaper),
    (winners::STUDY, AnyRun),
    (work::STUDY, ThePaper),
    (setup::STUDY, AnyRun),
    (online::STUDY, AnyRun),
    (rabin::STUDY, AnyRun),
    (stand_ins::STUDY, ThePaper),
    (panel::STUDY, ThePaper),
    (scaled::STUDY, ThePaper),
    (selection::STUDY, ThePaper),
    (circuits::STUDY, AnyRun),
    (speed::STUDY, AnyRun),
    (host::STUDY, AnyRun),
];
