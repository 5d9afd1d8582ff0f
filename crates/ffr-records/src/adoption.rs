//! `adoption.yaml`: what was declared of a run when the project took it in. It stands beside the
//! record, so that no recorded byte changes.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use crate::contender::Contender;
use crate::yaml::{self, Schema, Versioned};
use crate::{Error, Layout, RunRecord, StandIn};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Adoption {
    pub schema: Schema<{ Adoption::LATEST }>,
    /// The name of the contender in each role, where the record gave it none.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub stand_ins: BTreeMap<StandIn, String>,
    /// Contenders' files that the lock lists and the run does not hold.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub withheld: BTreeSet<String>,
    /// What a reader of its results should know.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
}

impl Versioned for Adoption {
    const LATEST: u64 = 1;
}

impl Adoption {
    /// An empty one, if the run has none.
    pub fn read(layout: &Layout) -> Result<Self, Error> {
        let path = layout.path(Layout::ADOPTION);
        if !path.exists() {
            return Ok(Self::default());
        }
        let adoption: Self = yaml::read(&path)?;
        match adoption.withheld.iter().find(|name| !name.starts_with(Contender::FOLDER)) {
            Some(name) => Err(Error::invalid(
                &path,
                None,
                format!("{name} is no contender's file, so it cannot be withheld"),
            )),
            None => Ok(adoption),
        }
    }

    /// The index in `record` of the contender in each role, be it recorded or declared here.
    pub fn cast(&self, record: &RunRecord) -> Result<BTreeMap<StandIn, usize>, String> {
        let recorded = record.contenders.iter().enumerate();
        let mut cast: BTreeMap<_, _> =
            recorded.filter_map(|(index, it)| Some((it.stands_in_for?, index))).collect();
        for (&role, name) in &self.stand_ins {
            let index =
                record.contenders.iter().position(|it| it.name == *name).ok_or_else(|| {
                    let names = Vec::from_iter(record.contenders.iter().map(|it| it.name.as_str()));
                    format!("the run has no contender `{name}`; it has {names:?}")
                })?;
            if cast.iter().any(|(&other, &taken)| (other == role) != (taken == index)) {
                return Err(format!(
                    "`{name}` cannot stand in for {role}: a role has one contender, and a contender one role"
                ));
            }
            cast.insert(role, index);
        }
        Ok(cast)
    }
}
