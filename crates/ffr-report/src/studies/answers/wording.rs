//! The answers in words. Every one follows from the verdicts.

use ffr_records::claims::criteria::Claims;
use ffr_records::claims::{Answer, Direction, Judgement, Verdict};
use ffr_records::panel::{Column, Marks, Panel};

use crate::claims::expectation::with_gf2x;
use crate::claims::is_timed;
use crate::format::{factor, range};
use crate::studies::panel::barrett;

/// The verdicts on some of the claims, with the direction of each miss.
struct Count(Vec<(Verdict, Option<Direction>)>);

impl Count {
    fn of<'a>(claims: impl Iterator<Item = &'a Judgement>, column: &Column) -> Self {
        let marks = claims.filter_map(|claim| column.claims.get(&claim.id));
        Self(marks.map(|&Marks { verdict, direction, .. }| (verdict, direction)).collect())
    }

    fn with(&self, verdict: Verdict) -> usize {
        self.0.iter().filter(|it| it.0 == verdict).count()
    }

    fn measured(&self) -> usize {
        self.0.len() - self.with(Verdict::NotMeasured)
    }

    fn in_ffrs_favour(&self) -> usize {
        self.0.iter().filter(|it| it.1 == Some(Direction::FavoursFfr)).count()
    }

    fn short(&self) -> String {
        let [met, missed, ..] = Verdict::ALL.map(|verdict| self.with(verdict));
        let all = self.measured();
        match () {
            () if all == 0 => "Not measured".into(),
            () if 2 * all < self.0.len() => "Too little was measured to say".into(),
            () if met == all => "Yes".into(),
            () if 4 * met > 3 * all => format!("Yes, in {met} of {all} claims"),
            () if missed == 0 => "The data leave it open".into(),
            () if missed == self.in_ffrs_favour() => {
                "In part: in this run, every miss is in FFR's favour".into()
            }
            () if met > 0 => "In part".into(),
            () => "No".into(),
        }
    }

    /// As `7 of the 12 timed claims that were measured hold. 5 miss, …`.
    /// `only_miss` describes the miss, should there be just one.
    fn sentences(&self, only_miss: Option<String>) -> String {
        let [met, missed, open, absent] = Verdict::ALL.map(|verdict| self.with(verdict));
        let all = self.0.len();
        let mut text = match self.measured() {
            0 => return "no timed claim could be judged; each says why.".into(),
            some if absent > 0 => {
                format!("of the {all} timed claims, {some} were measured, and {met} of those hold.")
            }
            _ if all == met => format!("all {all} timed claims hold."),
            _ => format!("{met} of the {all} timed claims hold."),
        };
        let verb = |count, one, many| if count == 1 { one } else { many };
        let (better, misses) = (self.in_ffrs_favour(), verb(missed, "misses", "miss"));
        let reason = "because FFR does better against Barrett's method or NTL than the paper says";
        text += &match (missed, only_miss) {
            (0, _) => String::new(),
            (1, Some(claim)) if better == 0 => format!(" The miss is {claim}."),
            _ if better == missed => format!(" {missed} {misses} {reason}."),
            _ if better == 0 => format!(" {missed} {misses}."),
            _ => format!(" {missed} {misses}, {better} of them {reason}."),
        };
        if open > 0 {
            text += &format!(" For {open}, the data allow either verdict.");
        }
        text
    }
}

fn timed(claims: &[Judgement]) -> impl Iterator<Item = &Judgement> {
    claims.iter().filter(|claim| is_timed(claim))
}

fn answer(question: &str, short: &str, evidence: String) -> Answer {
    Answer { question: question.into(), short: short.into(), evidence }
}

/// The first timed claim that the column misses, by name.
fn first_miss(claims: &[Judgement], column: &Column) -> Option<String> {
    let Judgement { id, title, .. } = timed(claims).find(|claim| {
        column.claims.get(&claim.id).is_some_and(|marks| marks.verdict == Verdict::NotReproduced)
    })?;
    Some(match id.as_str() {
        "crossover-model" => "a prediction: from a line fitted to FFR's times, the paper says at how many terms Barrett's method takes over. It does not say how it fits that line, so the miss rests on our way of fitting".into(),
        _ => format!("\"{title}\""),
    })
}

/// How the paper's headline ratio compares, as a sentence after a space.
fn margin(paper: &Claims, column: &Column) -> String {
    let ratios = barrett(column).into_iter().flat_map(|it| &it.reduce);
    let over =
        ratios.filter_map(|(degree, ratio)| Some(ratio / paper.barrett_ratio.paper.get(degree)?));
    range(over, factor).map_or(String::new(), |it| {
        format!(" FFR's speed-up over Barrett's method comes to {it} what the paper reports, depending on the degree; 1× would be exact agreement.")
    })
}

pub fn mathematics(claims: &[Judgement]) -> Answer {
    let count =
        Count(claims.iter().filter(|it| !is_timed(it)).map(|it| (it.verdict, None)).collect());
    let (met, all) = (count.with(Verdict::Reproduced), count.0.len());
    let question = "Is the mathematics right?";
    if count.measured() == 0 {
        return answer(question, "Not measured", "This run lacks the cost-model stage.".into());
    }
    let short = match count.with(Verdict::NotReproduced) {
        0 if met == all => "Yes",
        0 => "Yes, as far as this run checked",
        _ => "A check fails",
    };
    let some = if met == all { format!("All {all}") } else { format!("{met} of the {all}") };
    let absent = match all - count.measured() {
        0 => String::new(),
        absent => format!(" ({absent} not measured)"),
    };
    let evidence = format!(
        "{some} claims that need no clock hold{absent}: they test FFR against long division, and check the paper's formulas and counts. We did not check its proofs."
    );
    answer(question, short, evidence)
}

pub fn authors_code(
    paper: &Claims,
    claims: &[Judgement],
    authors: Option<&Column>,
    own: &Column,
) -> Answer {
    let question = "Does the authors' code give the paper's numbers on another machine?";
    let Some(column) = authors else {
        return answer(
            question,
            "Not known here",
            "This run was stored without the project's run of their code beside it. The project's own report has the answer.".into(),
        );
    };
    let count = Count::of(timed(claims), column);
    let (cpu, gf2x) = (&column.cpu, with_gf2x(&column.gf2x));
    let evidence = format!(
        "We timed their reducers on {cpu}, {gf2x} (the library that multiplies for Barrett's method): {} Our criteria mostly allow a factor of {}.{}",
        count.sentences(first_miss(claims, column)),
        paper.barrett_ratio.factor,
        margin(paper, column)
    );
    // A reviewer reads this between two answers from their own run.
    let source = match own.name == Panel::REFERENCE {
        true => "from our one run of their code",
        false => "a stored result, not from this run",
    };
    answer(question, &format!("{} ({source})", count.short()), evidence)
}

pub fn independent_code(paper: &Claims, claims: &[Judgement], own: &Column) -> Answer {
    let count = Count::of(timed(claims), own);
    let (cpu, gf2x) = (&own.cpu, with_gf2x(&own.gf2x));
    let evidence = format!(
        "We wrote every method anew. On {cpu}, {gf2x}, {}{}",
        count.sentences(first_miss(claims, own)),
        if count.measured() > 0 { margin(paper, own) } else { String::new() }
    );
    answer("Does independent code give them?", &count.short(), evidence)
}

/// What the authors' run does not cover and what was said of it, without the last full stop.
pub fn limits(claims: &[Judgement], authors: &Column) -> String {
    let is_absent = |claim: &&Judgement| {
        authors.claims.get(&claim.id).is_none_or(|marks| marks.verdict == Verdict::NotMeasured)
    };
    let titles: Vec<_> = timed(claims).filter(is_absent).map(|it| it.title.as_str()).collect();
    let absent = (!titles.is_empty()).then(|| {
        format!("It does not cover {} of the claims: {}.", titles.len(), titles.join("; "))
    });
    let sentences: Vec<_> = authors.note.iter().cloned().chain(absent).collect();
    sentences.join(" ").trim_end_matches('.').into()
}
