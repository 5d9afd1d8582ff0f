//! The derived data as CSV: the numbers behind every table and figure.

mod grid;
mod studies;

use anyhow::Result;
use ffr_records::rows::spreadsheet_text;
use ffr_records::{Track, Unit};

use crate::analysis::Analysis;
use crate::files;
use crate::format::printable;
use crate::run::{Basis, Contest, Support};
use crate::stats::Estimate;

/// The columns that [`Row::support`] fills.
const SUPPORT: &str = "support name degree weight gap";

pub struct Sheet {
    pub name: String,
    /// With spaces between. `x[]` stands for the three columns of an estimate.
    columns: String,
    rows: Vec<Row>,
}

impl Sheet {
    fn new(name: &str, columns: &str, rows: impl IntoIterator<Item = Row>) -> Self {
        Self { name: name.into(), columns: columns.into(), rows: rows.into_iter().collect() }
    }

    /// A sheet whose rows start with a support.
    fn by_support(name: &str, columns: &str, rows: impl IntoIterator<Item = Row>) -> Self {
        Self::new(name, &format!("{SUPPORT} {columns}"), rows)
    }

    pub fn to_csv(&self) -> Result<Vec<u8>> {
        let header =
            self.columns.split_whitespace().flat_map(|column| match column.strip_suffix("[]") {
                Some(name) => vec![name.into(), format!("{name}_low"), format!("{name}_high")],
                None => vec![column.to_owned()],
            });
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(header)?;
        for row in &self.rows {
            writer.write_record(&row.0)?;
        }
        Ok(writer.into_inner()?)
    }
}

/// The fields of one line. An absent value is an empty field.
#[derive(Default)]
struct Row(Vec<String>);

impl Row {
    fn of(first: impl ToString) -> Self {
        Self::default().and(first)
    }

    fn support(support: &Support) -> Self {
        Self::of(support.id)
            .text(support.name.as_deref().unwrap_or_default())
            .and(support.degree())
            .and(support.modulus.weight())
            .maybe(support.modulus.nearest_tap_distance())
    }

    /// A whole number or a word of our own.
    fn and(self, field: impl ToString) -> Self {
        self.maybe(Some(field))
    }

    fn maybe(mut self, field: Option<impl ToString>) -> Self {
        self.0.push(field.map(|field| field.to_string()).unwrap_or_default());
        self
    }

    /// Text from a manifest, which a spreadsheet must not run.
    fn text(self, text: &str) -> Self {
        self.and(spreadsheet_text(&printable(text)))
    }

    /// Four decimals, or two for a large number.
    fn number(self, value: impl Into<Option<f64>>) -> Self {
        let decimals = |value: f64| if value.abs() < 1000.0 { 4 } else { 2 };
        self.maybe(value.into().map(|value| format!("{value:.*}", decimals(value))))
    }

    fn estimate(self, estimate: impl Into<Option<Estimate>>) -> Self {
        let estimate = estimate.into();
        (self.number(estimate.map(|it| it.value)))
            .number(estimate.map(|it| it.low))
            .number(estimate.map(|it| it.high))
    }
}

fn medians(unit: Unit, contests: &[Contest]) -> Sheet {
    let rows = contests.iter().flat_map(|contest| {
        contest.series.iter().map(|(method, series)| {
            Row::support(&contest.support)
                .and(contest.operation)
                .and(method)
                .and(series.trials.len())
                .estimate(series.median(Basis::Recorded))
                .estimate(series.median(Basis::Normalised))
                .maybe(series.plan_bytes)
        })
    });
    let columns = "operation method trials ns[] normalised_ns[] plan_bytes";
    Sheet::by_support(&files::medians(unit), columns, rows)
}

pub fn sheets(analysis: &Analysis) -> Vec<Sheet> {
    let (run, judged) = (analysis.run, analysis.judged());
    let mut sheets = vec![
        grid::geometry(run),
        grid::random_supports(analysis),
        grid::winners(analysis, Track::Portable),
        grid::winners(analysis, Track::Tuned),
        grid::onsets(analysis),
        grid::crossover(analysis),
        grid::work_correlation(analysis),
        grid::residuals(judged),
        grid::dense(judged),
        studies::setup(judged),
        studies::amortisation(judged),
        studies::online(analysis),
        studies::rabin(judged),
        studies::speed_ups(analysis),
        studies::targets(analysis),
        studies::moduli(analysis),
        studies::drift(run),
    ];
    sheets.extend(run.timings.iter().map(|(&unit, contests)| medians(unit, contests)));
    sheets
}
