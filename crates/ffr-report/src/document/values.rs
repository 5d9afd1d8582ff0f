//! Every single value that a paper may quote, by its key. docs/study.md lists the keys.

use std::collections::{BTreeMap, BTreeSet};

use ffr_records::{Cell, Racer, Stage, Unit};
use ffr_stats::Estimate;

use crate::claims::Conclusions;
use crate::format;
use crate::run::winners::{Decision, competes_in_advice};
use crate::run::{Basis, Contest, JUDGED, Run, Support, racers_of, yardstick};

/// Of a larger grid, only the cells at (h, Δmin) = (9, 1) have keys, since TeX's memory is small.
const MOST_CELLS: usize = 200;

pub enum Value {
    /// As it is printed.
    Number(String),
    Text(String),
}

#[derive(Default)]
pub struct Values(pub BTreeMap<String, Value>);

/// A word for each name that is safe in a control sequence, and like no other's.
#[derive(Default)]
struct Words(BTreeSet<String>);

impl Words {
    fn take(&mut self, name: &str) -> String {
        let is_safe = |letter: char| letter.is_ascii_alphanumeric() || "-_.".contains(letter);
        let parts = Vec::from_iter(name.split(|it| !is_safe(it)).filter(|it| !it.is_empty()));
        let stem = if parts.is_empty() { "unnamed".into() } else { parts.join("-") };
        let mut words = [stem.clone()].into_iter().chain((2..).map(|it| format!("{stem}-{it}")));
        words.find(|word| self.0.insert(word.clone())).unwrap_or_default()
    }
}

impl Values {
    fn text(&mut self, key: String, text: impl ToString) {
        self.0.insert(key, Value::Text(format::printable(&text.to_string())));
    }

    fn count(&mut self, key: String, count: usize) {
        self.0.insert(key, Value::Number(count.to_string()));
    }

    fn estimate(&mut self, key: &str, Estimate { value, low, high }: Estimate) {
        for (end, number) in [("", value), ("/low", low), ("/high", high)] {
            self.0.insert(format!("{key}{end}"), Value::Number(format::significant(number)));
        }
    }

    pub fn of(run: &Run, conclusions: &Conclusions) -> Self {
        let (mut values, record) = (Self::default(), &run.record);
        values.text("run/cpu".into(), record.host.cpu_name());
        values.text("run/profile".into(), record.profile);
        values.text("run/date".into(), record.created.split('T').next().unwrap_or_default());
        values.text(
            "run/commit".into(),
            format::or_absent(record.source.commit.as_ref().map(|it| format!("{it:.12}"))),
        );
        values.count("run/moduli".into(), run.supports.len());
        values.count("run/trials".into(), run.plan.profile().trials.get() as usize);
        values.add_claims(conclusions);

        let mut words = Words::default();
        let racers =
            BTreeMap::from_iter(Racer::all(&run.contenders).map(|it| (it, words.take(it.name()))));
        for (&unit, contests) in &run.timings {
            for operation in BTreeSet::from_iter(contests.iter().map(|it| it.operation)) {
                // The other stages repeat the microbenchmark's operations on other moduli.
                let stage = if matches!(unit.stage, Stage::Online | Stage::Workloads) {
                    format!("-{}", unit.stage)
                } else {
                    String::new()
                };
                let contests = Vec::from_iter(run.contests(unit, operation));
                values.add_times(
                    run,
                    unit,
                    &format!("{}{stage}/{operation}", unit.track),
                    &contests,
                    &racers,
                );
            }
        }
        values
    }

    fn add_claims(&mut self, conclusions: &Conclusions) {
        for claim in &conclusions.verdicts.own {
            let key = |part| format!("claim/{}/{part}", claim.id);
            self.text(key("title"), &claim.title);
            self.text(key("verdict"), claim.verdict.words());
            self.text(key("stated"), claim.stated);
            if let (Some(value), Some(low), Some(high)) = (claim.value, claim.low, claim.high) {
                for (part, number) in [("value", value), ("low", low), ("high", high)] {
                    self.0.insert(key(part), Value::Number(format::significant(number)));
                }
                self.text(key("text"), &claim.text);
                self.count(key("moduli"), claim.moduli);
            }
            claim.worst.iter().for_each(|worst| self.text(key("worst"), worst));
        }
        for claim in conclusions.verdicts.claims.iter().filter(|_| !conclusions.verdicts.own_corpus)
        {
            self.text(format!("paper/{}/verdict", claim.id), claim.verdict);
        }
    }

    /// `job` is the part of the keys that says which contests these are.
    fn add_times(
        &mut self,
        run: &Run,
        unit: Unit,
        job: &str,
        contests: &[&Contest],
        racers: &BTreeMap<Racer, String>,
    ) {
        let has_few_cells =
            contests.iter().filter(|it| it.support.name.is_none()).count() <= MOST_CELLS;
        let mut words = Words::default();
        words.take("median");
        let mut word = |support: &Support| match support.cell() {
            Some(Cell { degree, weight, gap }) => (has_few_cells || support.is_tabulated())
                .then(|| words.take(&format!("m{degree}-h{weight}-gap{gap}"))),
            None => Some(words.take(&support.label())),
        };
        let moduli = Vec::from_iter(contests.iter().map(|it| word(&it.support)));
        let keyed = || {
            contests
                .iter()
                .zip(&moduli)
                .filter_map(|(contest, word)| Some((contest, word.as_ref()?)))
        };
        let decisions = Vec::from_iter(
            contests.iter().map(|it| Decision::of(it, competes_in_advice, JUDGED, &run.bootstrap)),
        );
        let winners = || decisions.iter().map(|it| it.as_ref().and_then(Decision::winner));
        for (modulus, winner) in
            moduli.iter().zip(winners()).filter_map(|(word, winner)| Some((word.as_ref()?, winner)))
        {
            self.text(format!("fastest/{job}/{modulus}"), winner.map_or("undecided", Racer::label));
        }
        let timed = racers_of(contests.iter().copied());
        let is_central = |racer: Racer| racer.method().is_none() || racer == yardstick(unit.track);
        for &above in &timed {
            let name = &racers[&above];
            self.count(
                format!("wins/{job}/{name}"),
                winners().filter(|&it| it == Some(above)).count(),
            );
            for (contest, modulus) in keyed() {
                let time = contest.median(above, Basis::Recorded);
                time.into_iter()
                    .for_each(|it| self.estimate(&format!("ns/{job}/{name}/{modulus}"), it));
            }
            for &below in
                timed.iter().filter(|&&it| it != above && (is_central(it) || is_central(above)))
            {
                let key = format!("ratio/{job}/{name}/{}", racers[&below]);
                let ratios = Vec::from_iter(
                    contests.iter().map(|it| it.ratio(above, below, &run.bootstrap)),
                );
                let median = Estimate::median_of(ratios.iter().flatten().copied());
                let each = moduli
                    .iter()
                    .zip(&ratios)
                    .filter_map(|(word, &ratio)| word.as_deref().zip(ratio));
                for (modulus, ratio) in each.chain(median.map(|it| ("median", it))) {
                    self.estimate(&format!("{key}/{modulus}"), ratio);
                }
            }
        }
    }
}

#[test]
fn no_two_names_share_a_word() {
    let mut words = Words::default();
    let taken = ["B-163", "a b", "a/b", "\\x{%}", "语"].map(|name| words.take(name));
    assert_eq!(taken, ["B-163", "a-b", "a-b-2", "x", "unnamed"]);
}
