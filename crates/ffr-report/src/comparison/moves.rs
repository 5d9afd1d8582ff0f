//! The paired ratios that differ between two runs by more than runs of the same code do.

use std::collections::{BTreeMap, HashMap};

use ffr_records::{Operation, Racer, Unit};
use ffr_stats::{Estimate, median};

use super::{LISTED, Runs, aligned};
use crate::format::{count, factor, ratio_interval};
use crate::run::{Contest, Run, yardstick};

/// An interval covers only what changes within a run. Between runs of the same code on one kind of
/// host, the intervals of some tenth of the ratios do not meet, but hardly any lie this far apart.
const SINGLE_NOISE: f64 = 1.25;
/// Between such runs the median over many supports stays well within this.
const MEDIAN_NOISE: f64 = 1.1;
const MANY_SUPPORTS: usize = 10;

/// What was timed: a unit, an operation, and a method or a contender.
type Kind = (Unit, Operation, String);

/// Its time over its track's yardstick, on one support, in both runs.
struct Pair {
    support: String,
    ratios: [Estimate; 2],
}

impl Pair {
    fn moved(&self) -> bool {
        let [a, b] = self.ratios;
        a.high * SINGLE_NOISE < b.low || b.high * SINGLE_NOISE < a.low
    }

    /// B over A.
    fn change(&self) -> f64 {
        self.ratios[1].value / self.ratios[0].value
    }
}

fn size(change: f64) -> f64 {
    change.max(1.0 / change)
}

fn in_words(change: f64) -> String {
    format!("{} {}", factor(size(change)), if change > 1.0 { "slower" } else { "faster" })
}

/// What each of the first run's racers is in the second. Contenders are matched by name; where one is
/// left over in each run, as with `old` and `new`, those two are matched.
fn counterparts([first, second]: Runs) -> Vec<[Racer; 2]> {
    let in_second = |racer: Racer| {
        Some([racer, Racer::all(&second.contenders).find(|it| it.name() == racer.name())?])
    };
    let mut matched = Vec::from_iter(Racer::all(&first.contenders).filter_map(in_second));
    let left = |side: usize, run: &Run| {
        Vec::from_iter(
            run.contenders.iter().copied().filter(|&one| matched.iter().all(|it| it[side] != one)),
        )
    };
    if let ([a], [b]) = (&left(0, first)[..], &left(1, second)[..]) {
        matched.push([*a, *b]);
    }
    matched
}

fn label([a, b]: [Racer; 2]) -> String {
    let kind = if a.method().is_none() { "contender " } else { "" };
    if a.name() == b.name() { format!("{kind}{a}") } else { format!("{kind}{a} (in B, {b})") }
}

/// Among contests of the same modulus and operation. Two CRC models differ only by their names.
fn counterpart<'a>(contest: &Contest, alike: &[&'a Contest]) -> Option<&'a Contest> {
    let named = alike.iter().find(|other| other.support.name == contest.support.name);
    named.or(alike.first().filter(|_| alike.len() == 1)).copied()
}

fn pairs(runs @ [first, second]: Runs) -> BTreeMap<Kind, Vec<Pair>> {
    let (mut pairs, racers) = (BTreeMap::<_, Vec<_>>::new(), counterparts(runs));
    for (&unit, contests) in &first.timings {
        let mut others: HashMap<_, Vec<_>> = HashMap::new();
        for contest in second.timings.get(&unit).into_iter().flatten() {
            others.entry((&contest.support.modulus, contest.operation)).or_default().push(contest);
        }
        let below = yardstick(unit.track);
        for contest in contests {
            let alike = others.get(&(&contest.support.modulus, contest.operation));
            let Some(other) = alike.and_then(|alike| counterpart(contest, alike)) else { continue };
            for &[a, b] in racers.iter().filter(|it| it[0] != below) {
                let ratios = [(contest, a), (other, b)]
                    .map(|(it, racer)| it.ratio(racer, below, &first.bootstrap));
                if let [Some(in_a), Some(in_b)] = ratios {
                    let pair = Pair { support: contest.support.label(), ratios: [in_a, in_b] };
                    pairs.entry((unit, contest.operation, label([a, b]))).or_default().push(pair);
                }
            }
        }
    }
    pairs
}

pub fn lines(runs: Runs) -> Vec<String> {
    let pairs = pairs(runs);
    if pairs.is_empty() {
        return vec!["The two runs share no ratio: they timed other stages or methods on the moduli that both have.".into()];
    }
    let name = |(unit, operation, label): &Kind| {
        format!("{unit} {operation} {label}/{}", yardstick(unit.track))
    };
    let mut kinds = Vec::from_iter(pairs.iter().filter_map(|(kind, pairs)| {
        let change = median(pairs.iter().map(Pair::change))?;
        let moved = pairs.iter().filter(|pair| pair.moved()).count();
        let as_a_whole = pairs.len() >= MANY_SUPPORTS && size(change) > MEDIAN_NOISE;
        (as_a_whole || moved > 0).then(|| {
            (change, [name(kind), in_words(change), format!("{moved} of {}", pairs.len())])
        })
    }));
    let mut moved: Vec<_> = (pairs.iter())
        .flat_map(|(kind, pairs)| pairs.iter().map(move |pair| (kind, pair)))
        .filter(|(_, pair)| pair.moved())
        .collect();
    kinds.sort_by(|a, b| size(b.0).total_cmp(&size(a.0)));
    moved.sort_by(|a, b| size(b.1.change()).total_cmp(&size(a.1.change())));

    let (some, all) = (count(moved.len()), count(pairs.values().map(Vec::len).sum::<usize>()));
    let mut lines = vec![format!(
        "{some} of {all} shared ratios moved by more than runs of the same code differ."
    )];
    if !kinds.is_empty() {
        let header = ["", "in B, by the median", "ratios that moved"].map(String::from);
        lines.extend(aligned([header].into_iter().chain(kinds.into_iter().map(|it| it.1))));
    }
    if !moved.is_empty() {
        let largest = moved.iter().take(LISTED).map(|&(kind, pair)| {
            let [a, b] = pair.ratios.map(ratio_interval);
            [name(kind), pair.support.clone(), in_words(pair.change()), a, b]
        });
        let header = ["the largest moves", "", "in B", "A", "B"].map(String::from);
        lines.push(String::new());
        lines.extend(aligned([header].into_iter().chain(largest)));
    }
    lines.extend([
        String::new(),
        "A ratio x/y is x's time over y's in the same trials, so a change in y moves all of them the other way.".into(),
        format!("One has moved if its two intervals lie a factor of {SINGLE_NOISE} apart, and a median over {MANY_SUPPORTS} supports or more if it changed by a factor of {MEDIAN_NOISE}."),
    ]);
    lines
}
