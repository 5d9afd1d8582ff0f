//! A unit's rows on their way into `raw/`.

use anyhow::Result;
use ffr_records::journal::Contents;
use ffr_records::rows::{Check, Session, Timing, read_csv, to_csv};
use ffr_records::{RunRecord, Stage, Unit};

use crate::run::{Guard, Run, Seal};

#[derive(Default)]
pub struct UnitRows {
    sessions: Vec<Session>,
    timings: Vec<Timing>,
    contender_timings: Vec<(usize, Timing)>,
    checks: Vec<Check>,
}

impl From<Contents> for UnitRows {
    fn from(Contents { sessions, timings, contender_timings, checks, .. }: Contents) -> Self {
        Self { sessions, timings, contender_timings, checks }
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
            let renumbered = |row: Timing| Timing { session: first + row.session, ..row };
            self.timings.extend(read_csv(&rows)?.into_iter().map(renumbered));
            for index in contenders(unit, &shard.record()?) {
                let rows = read_csv(&shard.path(&unit.contender_file(index)))?;
                self.contender_timings.extend(rows.into_iter().map(|row| (index, renumbered(row))));
            }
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

    /// Writes the unit's files, with rows in the order they were measured, and lists them in `seal`.
    pub fn store(
        &self,
        unit: Unit,
        record: &RunRecord,
        guard: &Guard,
        seal: &mut Seal,
    ) -> Result<()> {
        let rows = if unit.stage == Stage::CostModel {
            to_csv(&self.checks)?
        } else {
            to_csv(&self.timings)?
        };
        for index in contenders(unit, record) {
            let own =
                self.contender_timings.iter().filter(|(of, _)| *of == index).map(|(_, row)| row);
            seal.store(guard, &unit.contender_file(index), &to_csv(own)?)?;
        }
        seal.store(guard, &unit.sessions_file(), &to_csv(&self.sessions)?)?;
        seal.store(guard, &unit.rows_file(), &rows)
    }
}

/// The indices of the contenders that `unit` times.
fn contenders(unit: Unit, record: &RunRecord) -> impl Iterator<Item = usize> {
    let all = record.contenders.iter().enumerate();
    all.filter(move |(_, it)| unit.times_contender(it.stands_in_for)).map(|(index, _)| index)
}
