//! Loads a unit's raw rows with polars, groups them by series and orders the series.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Cursor;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, bail, ensure};
use ffr_records::rows::{self, Session, Timing};
use ffr_records::{Method, Operation, Racer, stored};
use polars_core::prelude::{DataFrame, DataType, Field, PolarsResult, Schema, SortMultipleOptions};
use polars_io::prelude::{CsvReadOptions, SerReader};

use super::Support;

/// The file's columns. Only the last three may be empty, and before version 3 the last is absent.
const COLUMNS: [&str; 12] = [
    "session",
    "support",
    "operation",
    "method",
    "trial",
    "calls",
    "nanoseconds",
    "probe_ns",
    "elapsed_ms",
    "chain_ns",
    "plan_bytes",
    "off_cpu_us",
];
const REQUIRED_COLUMNS: usize = 9;

/// One timed batch.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub number: u64,
    pub session: u64,
    pub elapsed_ms: u64,
    /// The time of one call.
    pub nanoseconds: f64,
    pub probe_ns: f64,
    /// The squaring chain's share of a Rabin test.
    pub chain_share: Option<f64>,
    /// For how long the whole trial was kept off its CPU.
    pub off_cpu_us: Option<u64>,
}

/// The trials of one method, at one operation on one support, by their number.
pub struct Group {
    pub support: Rc<Support>,
    pub operation: Operation,
    pub racer: Racer,
    pub trials: Vec<Trial>,
    pub plan_bytes: Option<u64>,
}

impl Group {
    /// Where its contest stands in the order of the reports.
    pub fn place(&self) -> impl Ord + use<> {
        let (modulus, id) = (&self.support.modulus, self.support.id);
        (
            modulus.degree(),
            modulus.weight(),
            modulus.nearest_tap_distance(),
            id,
            self.operation.to_string(),
        )
    }

    pub fn same_contest(&self, other: &Self) -> bool {
        (self.support.id, self.operation) == (other.support.id, other.operation)
    }
}

/// The series in the file at `path`, by support, operation and method.
pub fn read(
    path: &Path,
    supports: &BTreeMap<u32, Rc<Support>>,
    sessions: &[Session],
) -> Result<Vec<Group>> {
    let bytes = stored::read(path)?;
    if bytes.is_empty() {
        return Ok(Vec::new());
    }
    let sessions = sessions.iter().map(|session| u64::from(session.session)).collect();
    parse(bytes).and_then(|table| groups(&table, supports, &sessions)).map_err(|cause| {
        // The row-by-row reader is too slow for the usual case, but it knows the faulty line.
        match rows::read_csv::<Timing>(path) {
            Err(located) => anyhow!(located),
            Ok(_) => anyhow!("{}: {cause:#}", path.display()),
        }
    })
}

fn parse(bytes: Vec<u8>) -> Result<DataFrame> {
    let versions = [&COLUMNS[..], &COLUMNS[..COLUMNS.len() - 1]];
    let columns =
        versions.into_iter().find(|it| bytes.starts_with((it.join(",") + "\n").as_bytes()));
    let columns =
        columns.with_context(|| format!("the first line must be {}", COLUMNS.join(",")))?;
    ensure!(bytes.ends_with(b"\n"), "the last line is cut short");
    let field = |name: &str| match name {
        "operation" | "method" => Field::new(name.into(), DataType::String),
        _ => Field::new(name.into(), DataType::UInt64),
    };
    let table = CsvReadOptions::default()
        .with_schema(Some(Arc::new(Schema::from_iter(columns.iter().copied().map(field)))))
        .map_parse_options(|options| options.with_quote_char(None))
        .with_rechunk(true)
        .into_reader_with_file_handle(Cursor::new(bytes))
        .finish()?;
    for name in &COLUMNS[..REQUIRED_COLUMNS] {
        ensure!(table.column(name)?.null_count() == 0, "a row has no `{name}`");
    }
    Ok(table)
}

/// One row for each series, with the numbers of its rows in `table`.
fn index(table: &DataFrame) -> PolarsResult<DataFrame> {
    let keys = ["support", "operation", "method"];
    table.group_by(keys)?.groups()?.sort(keys, SortMultipleOptions::default())
}

fn groups(
    table: &DataFrame,
    supports: &BTreeMap<u32, Rc<Support>>,
    sessions: &BTreeSet<u64>,
) -> Result<Vec<Group>> {
    let columns = Columns::of(table)?;
    let index = index(table)?;
    let (ids, rows) = (index.column("support")?.u64()?, index.column("groups")?.list()?);
    let (operations, methods) = (index.column("operation")?.str()?, index.column("method")?.str()?);
    let mut groups = Vec::with_capacity(index.height());
    for (((id, operation), method), rows) in
        ids.iter().zip(operations.iter()).zip(methods.iter()).zip(rows.amortized_iter())
    {
        let (Some(id), Some(operation), Some(method), Some(rows)) = (id, operation, method, rows)
        else {
            bail!("a row has no support, operation or method");
        };
        let support = (u32::try_from(id).ok().and_then(|id| supports.get(&id)))
            .with_context(|| format!("support {id} is not in raw/supports.csv"))?;
        let rows = rows.as_ref().idx()?.rechunk();
        let rows = rows.cont_slice()?;
        let mut trials = (rows.iter())
            .map(|&row| columns.trial(row as usize, sessions))
            .collect::<Result<Vec<_>>>()?;
        trials.sort_unstable_by_key(|trial| trial.number);
        if let Some(twice) = trials.windows(2).find(|pair| pair[0].number == pair[1].number) {
            bail!("trial {} of {method} {operation} on support {id} occurs twice", twice[0].number);
        }
        groups.push(Group {
            support: Rc::clone(support),
            operation: operation.parse().map_err(anyhow::Error::msg)?,
            racer: method.parse::<Method>().map_err(anyhow::Error::msg)?.into(),
            trials,
            plan_bytes: rows.iter().filter_map(|&row| columns.plan_bytes[row as usize]).max(),
        });
    }
    Ok(groups)
}

/// The numeric columns of a table.
struct Columns<'a> {
    session: &'a [u64],
    trial: &'a [u64],
    calls: &'a [u64],
    nanoseconds: &'a [u64],
    probe_ns: &'a [u64],
    elapsed_ms: &'a [u64],
    chain_ns: Vec<Option<u64>>,
    plan_bytes: Vec<Option<u64>>,
    /// Empty if the column is absent.
    off_cpu_us: Vec<Option<u64>>,
}

impl<'a> Columns<'a> {
    fn of(table: &'a DataFrame) -> PolarsResult<Self> {
        let required = |name| table.column(name)?.u64()?.cont_slice();
        let optional = |name| PolarsResult::Ok(table.column(name)?.u64()?.iter().collect());
        Ok(Self {
            session: required("session")?,
            trial: required("trial")?,
            calls: required("calls")?,
            nanoseconds: required("nanoseconds")?,
            probe_ns: required("probe_ns")?,
            elapsed_ms: required("elapsed_ms")?,
            chain_ns: optional("chain_ns")?,
            plan_bytes: optional("plan_bytes")?,
            off_cpu_us: optional("off_cpu_us").unwrap_or_default(),
        })
    }

    fn trial(&self, row: usize, sessions: &BTreeSet<u64>) -> Result<Trial> {
        let (line, session) = (row + 2, self.session[row]);
        let (calls, batch, probe) = (self.calls[row], self.nanoseconds[row], self.probe_ns[row]);
        ensure!(
            calls > 0 && batch > 0 && probe > 0,
            "line {line}: `calls`, `nanoseconds` and `probe_ns` must be above zero"
        );
        ensure!(
            sessions.contains(&session),
            "line {line}: session {session} is not in the sessions file"
        );
        Ok(Trial {
            number: self.trial[row],
            session,
            elapsed_ms: self.elapsed_ms[row],
            nanoseconds: batch as f64 / calls as f64,
            probe_ns: probe as f64,
            chain_share: self.chain_ns[row].map(|chain| chain as f64 / batch as f64),
            off_cpu_us: self.off_cpu_us.get(row).copied().flatten(),
        })
    }
}
