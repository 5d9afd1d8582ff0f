//! `derived/claims.json`: what a run says about each claim.

use std::fmt;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::{Error, json};

const VERSION: u64 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    Reproduced,
    NotReproduced,
    /// The interval straddles the criterion.
    Inconclusive,
    NotMeasured,
}

impl Verdict {
    pub const ALL: [Self; 4] =
        [Self::Reproduced, Self::NotReproduced, Self::Inconclusive, Self::NotMeasured];

    /// The word for one part of a claim, which is not a verdict on the whole.
    pub const fn of_part(self) -> &'static str {
        match self {
            Self::Reproduced => "meets",
            Self::NotReproduced => "misses",
            Self::Inconclusive => "open",
            Self::NotMeasured => "no data",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Reproduced => "reproduced",
            Self::NotReproduced => "not reproduced",
            Self::Inconclusive => "inconclusive",
            Self::NotMeasured => "not measured",
        })
    }
}

/// One number of a claim, such as its value at one degree.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Part {
    pub label: String,
    pub paper: String,
    /// With its 95% interval in brackets, where it has one.
    pub ours: String,
    pub verdict: Verdict,
}

/// A claim by the statistic that does not judge its run. It informs, and changes no verdict.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Beside {
    /// Its name, as `the paired rule`.
    pub statistic: String,
    pub verdict: Verdict,
    /// One value for each of the claim's parts.
    pub ours: Vec<String>,
}

/// The verdict on one claim, with its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Judgement {
    pub id: String,
    pub title: String,
    /// What the values of its parts are. The first release's files lack it.
    #[serde(default)]
    pub quantity: String,
    pub criterion: String,
    pub verdict: Verdict,
    pub parts: Vec<Part>,
    pub beside: Option<Beside>,
    /// Why the claim was not measured, and whatever qualifies the verdict.
    pub notes: Vec<String>,
    /// The files behind the verdict, relative to the run.
    pub data: Vec<String>,
}

/// The verdicts on all claims.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdicts {
    version: u64,
    /// Which statistic judged the claims, and why.
    pub basis: String,
    pub claims: Vec<Judgement>,
}

impl Verdicts {
    /// The file, relative to the run.
    pub const FILE: &str = "derived/claims.json";

    pub fn new(basis: String, claims: Vec<Judgement>) -> Self {
        Self { version: VERSION, basis, claims }
    }

    pub fn from_json(text: &str) -> Result<Self, Error> {
        json::parse(Path::new(Self::FILE), text, "claims format", VERSION)
    }

    pub fn to_json(&self) -> serde_json::Result<String> {
        Ok(serde_json::to_string_pretty(self)? + "\n")
    }

    pub fn all_reproduced(&self) -> bool {
        !self.claims.is_empty() && self.count(Verdict::Reproduced) == self.claims.len()
    }

    pub fn count(&self, verdict: Verdict) -> usize {
        self.claims.iter().filter(|claim| claim.verdict == verdict).count()
    }

    /// As `14 of 16 reproduced, 2 inconclusive`.
    pub fn tally(&self) -> String {
        let mut text =
            format!("{} of {} reproduced", self.count(Verdict::Reproduced), self.claims.len());
        for verdict in Verdict::ALL.into_iter().skip(1).filter(|&other| self.count(other) > 0) {
            text += &format!(", {} {verdict}", self.count(verdict));
        }
        text
    }
}

impl fmt::Display for Judgement {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "{}: {}", self.verdict.to_string().to_uppercase(), self.title)?;
        writeln!(formatter, "  criterion: {}", self.criterion)?;
        if !self.quantity.is_empty() {
            writeln!(formatter, "  values: {}", self.quantity)?;
        }
        let width = |text: fn(&Part) -> &str| {
            self.parts.iter().map(|part| text(part).chars().count()).max().unwrap_or(0)
        };
        let labels = width(|part| &part.label);
        let (papers, values) = (width(|part| &part.paper), width(|part| &part.ours));
        for (index, Part { label, paper, ours, verdict }) in self.parts.iter().enumerate() {
            let word = verdict.of_part();
            write!(
                formatter,
                "  {label:labels$}  paper {paper:papers$}  ours {ours:values$}  {word}"
            )?;
            match self.beside.as_ref().and_then(|it| Some((&it.statistic, it.ours.get(index)?))) {
                Some((statistic, value)) => writeln!(formatter, "  ({statistic}: {value})")?,
                None => writeln!(formatter)?,
            }
        }
        if let Some(beside) = &self.beside {
            writeln!(formatter, "  by {}: {}", beside.statistic, beside.verdict)?;
        }
        self.notes.iter().try_for_each(|note| writeln!(formatter, "  {note}"))
    }
}

impl fmt::Display for Verdicts {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.claims.iter().try_for_each(|claim| writeln!(formatter, "{claim}"))?;
        write!(formatter, "{}\nClaims: {}.", self.basis, self.tally())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdicts(verdicts: &[Verdict]) -> Verdicts {
        let judgement = |&verdict| Judgement {
            id: "id".into(),
            title: "Title".into(),
            quantity: "cases".into(),
            criterion: "equal".into(),
            verdict,
            parts: vec![Part { label: "m".into(), paper: "1".into(), ours: "2".into(), verdict }],
            beside: None,
            notes: Vec::new(),
            data: Vec::new(),
        };
        Verdicts::new("Basis.".into(), verdicts.iter().map(judgement).collect())
    }

    #[test]
    fn only_reproduced_claims_pass() {
        assert!(verdicts(&[Verdict::Reproduced; 2]).all_reproduced());
        assert!(!verdicts(&[]).all_reproduced());
        for other in &Verdict::ALL[1..] {
            assert!(!verdicts(&[Verdict::Reproduced, *other]).all_reproduced());
        }
    }

    #[test]
    fn the_tally_names_only_the_verdicts_that_occur() {
        let mixed = verdicts(&[Verdict::Reproduced, Verdict::NotMeasured, Verdict::NotMeasured]);
        assert!(mixed.to_string().ends_with("Claims: 1 of 3 reproduced, 2 not measured."));
    }

    #[test]
    fn json_round_trips_and_a_newer_version_is_refused_by_name() {
        let written = verdicts(&Verdict::ALL);
        assert_eq!(Verdicts::from_json(&written.to_json().unwrap()).unwrap(), written);
        let refusal = Verdicts::from_json(r#"{"version": 2}"#).unwrap_err().to_string();
        assert!(refusal.contains("claims format version 2 is newer"), "{refusal}");
    }
}
