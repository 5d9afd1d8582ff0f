//! A recorded run, read and checked. Nothing else in this crate reads a file.
//!
//! What several studies ask of its timings is here too: winners, peers and costs.

mod contest;
mod cost;
pub mod jobs;
mod paper;
pub mod peers;
mod probe;
pub mod scaled;
mod stand_ins;
mod support;
mod timings;
pub mod winners;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use anyhow::Result;
use ffr_records::claims::{Criteria, OwnClaims, Targets};
use ffr_records::panel::{Column, Panel};
use ffr_records::rows::{self, Check, Session};
use ffr_records::{
    Adoption, Corpus, Error, Layout, Method, Operation, Plan, Profiles, Racer, Role, RunRecord,
    Stage, StandIn, Track, Unit, stored,
};
use ffr_stats::Bootstrap;

pub use contest::{Basis, Contest, JUDGED, Series, racers_of};
pub use cost::{Cost, REUSE_COUNTS};
pub use probe::{ProbeSample, ProbeSpread};
pub use support::{Support, first_weight_reaching, scatter_words, useful_words};

use timings::Group;

pub const COST_MODEL: Unit = Unit::new(Stage::CostModel, Track::Portable);
pub const ONLINE: Unit = Unit::new(Stage::Online, Track::Portable);
pub const WORKLOADS: Unit = Unit::new(Stage::Workloads, Track::Tuned);

pub const fn microbenchmark(track: Track) -> Unit {
    Unit::new(Stage::Microbenchmark, track)
}

pub const fn rabin(track: Track) -> Unit {
    Unit::new(Stage::Rabin, track)
}

/// What heads a run's columns in the panel.
#[derive(Clone)]
pub struct Names {
    pub ours: String,
    pub stand_ins: String,
}

#[derive(Clone)]
pub struct Run {
    pub record: RunRecord,
    /// What was said of it when it was adopted.
    pub note: Option<String>,
    pub corpus: Corpus,
    pub criteria: Criteria,
    pub targets: Targets,
    /// The user's claims that were sealed before the first trial.
    pub own_claims: Option<OwnClaims>,
    /// Whether the manifest has the parts of the paper's corpus, and is not a user's own.
    pub replicates_the_paper: bool,
    pub plan: Plan,
    pub supports: Vec<Rc<Support>>,
    /// `None` until the cost-model stage has run.
    pub checks: Option<Vec<Check>>,
    pub sessions: BTreeMap<Unit, Vec<Session>>,
    /// Each measured unit's contests, by degree, weight and gap, with the contenders in them.
    pub timings: BTreeMap<Unit, Vec<Contest>>,
    /// In the order of the record.
    pub contenders: Vec<Racer>,
    without_contenders: Option<Box<Run>>,
    /// The run as the claims see it the second time, if it has stand-ins.
    pub with_stand_ins: Option<Box<Run>>,
    pub cast: stand_ins::Cast,
    /// The contests in which variants of Barrett took part, with those in them. They are kept out of
    /// `timings`, so that no claim can read them.
    pub variants: BTreeMap<Unit, Vec<Contest>>,
    /// The other runs that its reports show, and the names of its own columns beside them.
    pub panel: Vec<Column>,
    pub names: Names,
    /// Only a reference run has these, of the panel's runs whose peers were at their best.
    pub panel_speeds: Vec<jobs::SpeedUpsByJob>,
    /// Each measured unit's probes, in the order of time.
    pub probes: BTreeMap<Unit, Vec<ProbeSample>>,
    /// The probe over the whole run.
    pub probe_spread: Option<ProbeSpread>,
    pub bootstrap: Rc<Bootstrap>,
}

impl Run {
    /// A run beside its own copy of the panel.
    pub fn read(layout: &Layout) -> Result<Self> {
        let panel = layout.path(Layout::PANEL);
        let panel = if panel.exists() { Panel::read(&panel)?.columns } else { Vec::new() };
        Self::read_as(layout, panel, |_| Names {
            ours: "this run".into(),
            stand_ins: "stand-ins".into(),
        })
    }

    /// `names` is told whether the run has stand-ins.
    pub fn read_as(
        layout: &Layout,
        panel: Vec<Column>,
        names: impl FnOnce(bool) -> Names,
    ) -> Result<Self> {
        let record = RunRecord::read(&layout.path(Layout::RUN_RECORD))?;
        let corpus = Corpus::read(&layout.path(Layout::CORPUS))?;
        let criteria = Criteria::read(&layout.path(Layout::CLAIMS))?;
        let profiles = Profiles::read(&layout.path(Layout::PROFILES))?;
        let plan = Plan::new(&corpus, &profiles, record.profile)
            .only(record.methods.clone(), !record.contenders.is_empty());
        let supports = support::read(&layout.path(Layout::SUPPORTS))?;

        let contenders = Racer::contenders(&record.contenders);
        let (mut checks, mut sessions, mut groups) = (None, BTreeMap::new(), BTreeMap::new());
        for unit in Unit::ALL {
            let path = layout.path(&unit.rows_file());
            if !stored::exists(&path) {
                continue;
            }
            let of_unit: Vec<Session> = rows::read_csv(&layout.path(&unit.sessions_file()))?;
            if unit == COST_MODEL {
                checks = Some(rows::read_csv(&path)?);
            } else {
                let mut all = timings::read(&path, &supports, &of_unit)?;
                for (index, &racer) in contenders.iter().enumerate() {
                    if unit.times_contender(record.contenders[index].stands_in_for) {
                        let path = layout.path(&unit.contender_file(index));
                        let theirs = timings::read(&path, &supports, &of_unit)?;
                        all.extend(theirs.into_iter().map(|group| Group { racer, ..group }));
                    }
                }
                all.sort_by_cached_key(Group::place);
                groups.insert(unit, all);
            }
            sessions.insert(unit, of_unit);
        }

        let probes: BTreeMap<_, _> =
            groups.iter().map(|(&unit, groups)| (unit, probe::samples(groups))).collect();
        let probe_spread = ProbeSpread::of(probes.values().flatten());
        let usual_probe = probe_spread.map_or(1.0, |spread| spread.median);
        let bootstrap = Rc::new(Bootstrap::default());
        let (mut timings, mut variants) = (BTreeMap::new(), BTreeMap::new());
        for (unit, groups) in groups {
            let (varied, usual) =
                groups.into_iter().partition(|it| it.racer.role() == Role::Variant);
            let [varied, usual] =
                [varied, usual].map(|it| contest::gather(it, usual_probe, &bootstrap));
            variants.insert(unit, contest::join(varied, &usual));
            timings.insert(unit, usual);
        }
        let sealed = Some(layout.path(Layout::OWN_CLAIMS)).filter(|path| path.exists());
        let own_claims =
            sealed.map(|path| OwnClaims::read(&path, &plan, &contenders)).transpose()?;
        let supports = supports.into_values().collect();
        let adoption = Adoption::read(layout)?;
        let roles = (adoption.cast(&record))
            .map_err(|cause| Error::invalid(&layout.path(Layout::ADOPTION), None, cause))?;
        let mut run = Self {
            panel,
            panel_speeds: Vec::new(),
            names: names(!roles.is_empty()),
            note: adoption.note,
            with_stand_ins: None,
            cast: stand_ins::Cast::default(),
            variants,
            replicates_the_paper: has_the_papers_parts(&corpus, &criteria),
            record,
            corpus,
            criteria,
            plan,
            supports,
            checks,
            sessions,
            timings,
            contenders,
            own_claims,
            targets: Targets::read(layout)?,
            without_contenders: None,
            probes,
            probe_spread,
            bootstrap,
        };
        run.with_stand_ins = (!roles.is_empty()).then(|| Box::new(stand_ins::recast(&run, &roles)));
        run.without_contenders =
            (!run.contenders.is_empty()).then(|| Box::new(stand_ins::without_contenders(&run)));
        Ok(run)
    }

    /// The run without its contenders, which is all that a verdict on our code may read.
    pub fn ours(&self) -> &Self {
        self.without_contenders.as_deref().unwrap_or(self)
    }

    /// The methods of the track's microbenchmark that `--methods` left out.
    pub fn omitted_methods(&self, track: Track) -> impl Iterator<Item = Method> {
        let all = Method::ALL.iter().copied();
        let usual = all.filter(move |it| {
            it.units().contains(&microbenchmark(track)) && it.role() != Role::Variant
        });
        // A run has one of the two Barretts at most.
        let is_kept = |method: Method| match StandIn::of(method) {
            Some(role) => role.methods().iter().any(|&it| self.plan.keeps(it)),
            None => self.plan.keeps(method),
        };
        usual.filter(move |&it| !is_kept(it))
    }

    /// The kind of the gf2x that Barrett calls on the portable track, or `absent`.
    pub fn kind_of_gf2x(&self) -> &'static str {
        let name = self.cast.roles.get(&StandIn::Barrett);
        let stand_in = self.record.contenders.iter().find(|it| Some(&it.name) == name);
        let own = stand_in.and_then(|it| it.gf2x.as_ref()).map(|called| &called.file);
        own.or(self.record.tracks.portable.peers.gf2x.as_ref()).map_or("absent", |it| it.kind())
    }

    /// The probe's spread in each unit and then in all, with the number of trials.
    pub fn probe_spreads(&self) -> Vec<(String, usize, ProbeSpread)> {
        let units = (self.probes.iter()).filter_map(|(unit, probes)| {
            Some((unit.to_string(), probes.len(), ProbeSpread::of(probes)?))
        });
        let all = self.probes.values().map(Vec::len).sum();
        units.chain(self.probe_spread.map(|spread| ("whole run".into(), all, spread))).collect()
    }

    pub fn contests(&self, unit: Unit, operation: Operation) -> impl Iterator<Item = &Contest> {
        let all = self.timings.get(&unit).into_iter().flatten();
        all.filter(move |contest| contest.operation == operation)
    }

    /// Each support of `unit` on which both were timed, as its `reduce` and its `setup`.
    pub fn with_setup(&self, unit: Unit) -> impl Iterator<Item = (&Contest, &Contest)> {
        let all = self.timings.get(&unit).into_iter();
        all.flat_map(|all| all.chunk_by(|a, b| a.support.id == b.support.id)).filter_map(|same| {
            let of = |operation| same.iter().find(|contest| contest.operation == operation);
            of(Operation::Reduce).zip(of(Operation::Setup))
        })
    }
}

fn has_the_papers_parts(corpus: &Corpus, criteria: &Criteria) -> bool {
    let degrees: BTreeSet<_> = corpus.cells().iter().map(|cell| cell.degree).collect();
    corpus.serial_cells().is_some()
        && !corpus.online_cells().is_empty()
        && criteria.weights.keys().all(|degree| degrees.contains(degree))
}

/// The method with which a track's others are compared.
pub fn yardstick(track: Track) -> Racer {
    match track {
        Track::Portable => Method::Ffr.into(),
        Track::Tuned => Method::Auto.into(),
    }
}
