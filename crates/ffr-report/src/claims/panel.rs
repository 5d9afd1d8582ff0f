//! The one comparison with the panel: how a claim fares in a set of runs, and what follows for this one.

use std::collections::BTreeMap;

use anyhow::Result;
use ffr_records::claims::{Expectation, Judgement, Verdict};
use ffr_records::panel::{Baseline, Column};
use minijinja::{Value, context};

use super::is_timed;
use crate::run::winners::is_barrett;
use crate::sentences::{self, each};

/// A ratio that lies by more than this factor from that of every like run is a surprise.
const FAR: f64 = 2.0;

/// How many runs give a claim each verdict. Those that did not measure it do not count.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spread {
    pub met: usize,
    pub missed: usize,
    pub open: usize,
}

impl Spread {
    pub fn of(verdicts: impl IntoIterator<Item = Verdict>) -> Self {
        let verdicts = Vec::from_iter(verdicts);
        let [met, missed, open, _] =
            Verdict::ALL.map(|wanted| verdicts.iter().filter(|&&it| it == wanted).count());
        Self { met, missed, open }
    }

    pub fn of_claim(runs: &[&Column], id: &str) -> Self {
        Self::of(runs.iter().map(|run| run.verdict(id)))
    }

    pub fn measured(self) -> usize {
        self.met + self.missed + self.open
    }

    /// The verdict of all, unless they differ.
    pub fn agreed(self) -> Option<Verdict> {
        match self.measured() {
            0 => Some(Verdict::NotMeasured),
            all if all == self.met => Some(Verdict::Reproduced),
            all if all == self.missed => Some(Verdict::NotReproduced),
            all if all == self.open => Some(Verdict::Inconclusive),
            _ => None,
        }
    }

    /// As the templates name it.
    pub fn key(self) -> &'static str {
        match self.agreed() {
            Some(Verdict::Reproduced) => "met",
            Some(Verdict::NotReproduced) => "missed",
            Some(Verdict::Inconclusive) => "open",
            Some(Verdict::NotMeasured) => "absent",
            None => "mixed",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Author {
    Paper,
    Project,
    Other,
}

impl Author {
    pub fn of(column: &Column) -> Self {
        match column.stand_ins.is_empty() {
            true => Self::Project,
            false if column.is_authors() => Self::Paper,
            false => Self::Other,
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Paper => "the authors' code",
            Self::Project => "our code",
            Self::Other => "other stand-ins",
        }
    }
}

/// The runs of one author's code with one kind of gf2x, which tables and figures show as one.
pub struct Kind<'a> {
    pub author: Author,
    pub gf2x: &'a str,
    /// As `our code, 5 runs`.
    pub label: String,
    pub runs: Vec<&'a Column>,
}

impl<'a> Kind<'a> {
    /// A run with a caution is in none.
    pub fn all(columns: &'a [Column]) -> Vec<Self> {
        let mut kinds: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for column in columns.iter().filter(|it| it.cautions.is_empty()) {
            let speed =
                ["absent", "generic", "SSE2"].iter().rev().position(|it| *it == column.gf2x);
            let order = speed.unwrap_or(usize::MAX);
            kinds
                .entry((Author::of(column), order, column.gf2x.as_str()))
                .or_default()
                .push(column);
        }
        let kind = |((author, _, gf2x), runs): ((Author, _, _), Vec<_>)| {
            let plural = if runs.len() == 1 { "" } else { "s" };
            let label = format!("{}, {} run{plural}", author.label(), runs.len());
            Self { author, gf2x, label, runs }
        };
        kinds.into_iter().map(kind).collect()
    }

    /// As `SSE2 gf2x`.
    pub fn build(&self) -> String {
        format!("{} gf2x", if self.gf2x == "absent" { "no" } else { self.gf2x })
    }

    /// One run that stands apart.
    pub fn of_one(column: &'a Column) -> Self {
        let label =
            format!("{}{}", column.name, if column.cautions.is_empty() { "" } else { " (!)" });
        Self { author: Author::of(column), gf2x: &column.gf2x, label, runs: vec![column] }
    }
}

/// The sound runs of the authors' code.
pub fn authors(columns: &[Column]) -> Vec<&Column> {
    columns.iter().filter(|it| it.is_authors() && it.cautions.is_empty()).collect()
}

/// The run's Barrett: over gf2x, or over our own multiplier.
pub fn barrett(column: &Column) -> Option<&Baseline> {
    column.baselines.iter().find_map(|(&it, baseline)| is_barrett(it.into()).then_some(baseline))
}

/// What the sound runs of our code, among `columns`, say of a claim.
pub fn across_runs(columns: &[Column], id: &str) -> &'static str {
    let ours = Kind::all(columns).into_iter().filter(|kind| kind.author == Author::Project);
    let by_kind = Vec::from_iter(ours.map(|kind| Spread::of_claim(&kind.runs, id)));
    let any = |count: fn(&Spread) -> usize| by_kind.iter().any(|it| count(it) > 0);
    match (any(|it| it.met), any(|it| it.missed), any(|it| it.open)) {
        (false, false, false) => "not measured",
        (false, false, true) => "open in all",
        (false, true, _) => "holds in no run",
        (true, false, false) => "holds in all",
        (true, false, true) => "holds or is open",
        _ if any(|it| it.met.min(it.missed)) => "varies by run",
        _ => "depends on gf2x",
    }
}

/// One column beside the panel's sound runs with its kind of gf2x, and stand-ins in the same roles.
pub struct Comparison<'a> {
    own: &'a Column,
    panel: &'a [Column],
    like: Vec<&'a Column>,
}

impl<'a> Comparison<'a> {
    pub fn new(own: &'a Column, panel: &'a [Column]) -> Self {
        let is_like = |it: &&Column| {
            it.gf2x == own.gf2x
                && it.cautions.is_empty()
                && it.stand_ins.keys().eq(own.stand_ins.keys())
        };
        Self { own, panel, like: panel.iter().filter(is_like).collect() }
    }

    fn describe(&self, runs: &[&Column]) -> Value {
        let names = each(runs, |it| &it.name);
        context! { names, gf2x => &self.own.gf2x, has_stand_ins => !self.own.stand_ins.is_empty() }
    }

    /// Says of a missed claim whether that was to be expected.
    pub fn annotate(&self, claim: &mut Judgement) -> Result<()> {
        let (id, Some(miss)) = (&claim.id, &mut claim.miss) else { return Ok(()) };
        let mut like = self.like.clone();
        like.retain(|run| run.verdict(id) != Verdict::NotMeasured);
        // Columns that earlier releases stored have no direction.
        let same_way = (like.iter().filter_map(|run| run.claims.get(id)))
            .filter(|marks| marks.direction.is_none_or(|it| it == miss.direction));
        let Spread { missed, open, .. } = Spread::of(same_way.map(|marks| marks.verdict));
        miss.expectation = match missed + open {
            _ if like.is_empty() => Expectation::Unknown,
            0 => Expectation::Surprise,
            _ => Expectation::Expected,
        };
        let theirs = authors(self.panel);
        let authors = if theirs.is_empty() { "" } else { Spread::of_claim(&theirs, id).key() };
        let (has_panel, like) = (!self.panel.is_empty(), self.describe(&like));
        miss.elsewhere =
            sentences::write("elsewhere", context! { has_panel, like, missed, open, authors })?;
        Ok(())
    }

    /// Whether the run is as expected, as a clause. Its `claims` are annotated already.
    pub fn standing(&self, claims: &[Judgement]) -> Result<String> {
        let is_surprise = |claim: &&Judgement| match &claim.miss {
            Some(miss) => miss.expectation == Expectation::Surprise,
            None => {
                claim.verdict == Verdict::Reproduced
                    && Spread::of_claim(&self.like, &claim.id).agreed()
                        == Some(Verdict::NotReproduced)
            }
        };
        let surprise =
            |it: &Judgement| context! { word => it.verdict.of_part(), title => &it.title };
        let values = context! {
            is_timed => claims.iter().any(|it| is_timed(it) && it.verdict != Verdict::NotMeasured),
            has_panel => !self.panel.is_empty(),
            like => self.describe(&self.like),
            surprises => each(claims.iter().filter(is_surprise), surprise),
            far => each(self.far_degrees(), Value::from),
            factor => FAR.to_string(),
            cautions => each(&self.own.cautions, Value::from),
        };
        sentences::write("standing", values)
    }

    /// A verdict that misses in every like run cannot show that this one misses by far more.
    fn far_degrees(&self) -> Vec<usize> {
        let is_far = |&(degree, &ratio): &(&usize, &f64)| {
            let others =
                Vec::from_iter(self.like.iter().filter_map(|it| barrett(it)?.reduce.get(degree)));
            let is_near = |&&other: &&f64| (other / FAR..=other * FAR).contains(&ratio);
            !others.is_empty() && !others.iter().any(is_near)
        };
        barrett(self.own).iter().flat_map(|it| &it.reduce).filter(is_far).map(|it| *it.0).collect()
    }
}
