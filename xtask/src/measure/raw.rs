//! A unit's rows on their way into `raw/`.

use anyhow::Result;
use ffr_records::journal::Contents;
use ffr_records::rows::{Check, Session, Timing, read_csv, to_csv};
use ffr_records::{Stage, Unit};

use crate::run::{Guard, Run, Seal};

#[derive(Default)]
pub struct UnitRows {
    sessions: Vec<Session>,
    timings: Vec<Timing>,
    checks: Vec<Check>,
}

impl From<Contents> for UnitRows {
    fn from(Contents { sessions, timings, checks, .. }: Contents) -> Self {
        Self { sessions, timings, checks }
    }
}

impl UnitRows {
    /// Adds a shard's rows, numbering its sessions after those already here.
    pub fn add_shard(&mut self, shard: &Run, unit: Unit) -> Result<()> {
        let first = self.sessions.len() as u32;
        let sessions: Vec<Session> = read_csv(&shard.path(&unit.sessions_file()))?;
        self.sessions.extend(
            sessions.into_iter().map(|row| Session { session: first + row.session, ..row }),
        );
        let rows = shard.path(&unit.rows_file());
        if unit.stage != Stage::CostModel {
            let timings: Vec<Timing> = read_csv(&rows)?;
            self.timings.extend(
                timings.into_iter().map(|row| Timing { session: first + row.session, ..row }),
            );
            return Ok(());
        }
        for check in read_csv::<Check>(&rows)? {
            match self.checks.iter_mut().find(|known| known.suite == check.suite) {
                Some(known) => {
                    (known.cases, known.failures) =
                        (known.cases + check.cases, known.failures + check.failures)
                }
                None => self.checks.push(check),
            }
        }
        Ok(())
    }

    /// Writes the unit's two files, with rows in the order they were measured, and lists them in `seal`.
    pub fn store(&self, unit: Unit, guard: &Guard, seal: &mut Seal) -> Result<()> {
        let rows = if unit.stage == Stage::CostModel {
            to_csv(&self.checks)?
        } else {
            to_csv(&self.timings)?
        };
        seal.store(guard, &unit.sessions_file(), &to_csv(&self.sessions)?)?;
        seal.store(guard, &unit.rows_file(), &rows)
    }
}
