//! The derived data as CSV: the numbers behind every table and figure.

use anyhow::Result;
use ffr_records::rows::spreadsheet_text;
use ffr_records::{Racer, Unit};
use ffr_stats::Estimate;

use crate::format::printable;
use crate::run::{Basis, Series, Support};

/// The columns that [`Row::support`] fills.
const SUPPORT: &str = "support name degree weight gap";

pub struct Csv {
    pub name: String,
    /// With spaces between. `x[]` stands for the three columns of an estimate.
    columns: String,
    rows: Vec<Row>,
}

impl Csv {
    pub fn new(name: &str, columns: &str, rows: impl IntoIterator<Item = Row>) -> Self {
        Self { name: name.into(), columns: columns.into(), rows: rows.into_iter().collect() }
    }

    /// A file whose rows start with a support.
    pub fn by_support(name: &str, columns: &str, rows: impl IntoIterator<Item = Row>) -> Self {
        Self::new(name, &format!("{SUPPORT} {columns}"), rows)
    }

    pub fn to_bytes(&self) -> Result<Vec<u8>> {
        let header =
            self.columns.split_whitespace().flat_map(|column| match column.strip_suffix("[]") {
                Some(name) => vec![name.into(), format!("{name}_low"), format!("{name}_high")],
                None => vec![column.to_owned()],
            });
        let mut writer = ::csv::Writer::from_writer(Vec::new());
        writer.write_record(header)?;
        for row in &self.rows {
            writer.write_record(&row.0)?;
        }
        Ok(writer.into_inner()?)
    }
}

/// The fields of one line. An absent value is an empty field.
#[derive(Default)]
pub struct Row(Vec<String>);

impl Row {
    pub fn of(first: impl ToString) -> Self {
        Self::default().and(first)
    }

    pub fn support(support: &Support) -> Self {
        Self::of(support.id)
            .text(support.name.as_deref().unwrap_or_default())
            .and(support.degree())
            .and(support.modulus.weight())
            .maybe(support.modulus.nearest_tap_distance())
    }

    /// A whole number or a word of our own.
    pub fn and(self, field: impl ToString) -> Self {
        self.maybe(Some(field))
    }

    pub fn maybe(mut self, field: Option<impl ToString>) -> Self {
        self.0.push(field.map(|field| field.to_string()).unwrap_or_default());
        self
    }

    /// Text from a manifest, which a spreadsheet must not run.
    pub fn text(self, text: &str) -> Self {
        self.and(spreadsheet_text(&printable(text)))
    }

    /// A contender's name is any text.
    pub fn racer(self, racer: impl Into<Option<Racer>>) -> Self {
        self.text(racer.into().map_or("", Racer::name))
    }

    /// The columns `ns[]` and `normalised_ns[]`. In every file, `ns` is as it was recorded.
    pub fn times(self, series: Option<&Series>) -> Self {
        [Basis::Recorded, Basis::Normalised]
            .into_iter()
            .fold(self, |row, basis| row.estimate(series.map(|it| it.median(basis))))
    }

    /// Four decimals, or two for a large number.
    pub fn number(self, value: impl Into<Option<f64>>) -> Self {
        let decimals = |value: f64| if value.abs() < 1000.0 { 4 } else { 2 };
        self.maybe(value.into().map(|value| format!("{value:.*}", decimals(value))))
    }

    pub fn estimate(self, estimate: impl Into<Option<Estimate>>) -> Self {
        let estimate = estimate.into();
        (self.number(estimate.map(|it| it.value)))
            .number(estimate.map(|it| it.low))
            .number(estimate.map(|it| it.high))
    }
}

/// Each series' median and interval.
pub fn medians_file(unit: Unit) -> String {
    format!("derived/medians-{unit}.csv")
}
