//! The claims about Barrett's onset.

use ffr_records::claims::Verdict;
use ffr_records::claims::criteria::WeightRange;
use ffr_records::{Track, Unit};

use super::analysis::Findings;
use super::onset::{Onset, RowOnset, WIDE_GAP, describe_rows};
use super::{CROSSOVER, ONSETS};
use crate::claims::logic::{all, inside};
use crate::claims::{Claim, Gap, More, degree_label, is_papers_grid, on_grid};
use crate::format::or_absent;
use crate::run::microbenchmark;

const GRID: Unit = microbenchmark(Track::Portable);

/// Whether the degree has the paper's grid, and no stand-in lacks one of its cells.
fn is_whole(findings: &Findings, degree: usize) -> bool {
    is_papers_grid(findings.run, degree)
        && !findings.run.cast.lacks(|cell, _| cell.degree == degree)
}

fn unit_gap_onset(findings: &Findings, degree: usize) -> Option<RowOnset> {
    let is_whole = is_papers_grid(findings.run, degree)
        && !findings.run.cast.lacks(|cell, _| (cell.degree, cell.gap) == (degree, 1));
    findings.portable.onsets.at_unit_gap(degree).filter(|_| is_whole)
}

/// The later that Barrett takes over, the more FFR keeps.
fn onset_gap(onset: RowOnset, range: &WeightRange) -> Gap {
    let paper = (range.from as f64, range.to.map_or(f64::INFINITY, |to| to as f64));
    Gap::between(onset.bounds(), paper, More::FavoursFfr)
}

fn near(onset: (f64, f64), range: &WeightRange, factor: f64) -> Verdict {
    let most = range.to.map_or(f64::INFINITY, |to| to as f64 * factor);
    inside(onset, range.from as f64 / factor, most)
}

pub fn onset(findings: &Findings) -> Claim {
    let wanted = &findings.run.criteria.models.onset;
    let (factor, needed) = (wanted.factor, wanted.least_degrees);
    let criterion = format!(
        "the onset is within a factor of {factor} of the paper's, for at least {needed} of the degrees"
    );
    let mut claim = Claim::new("onset", "Barrett's onset at Δmin = 1", criterion)
        .of("weight h")
        .stated_in("Table 4")
        .evidence(GRID, &[ONSETS]);
    claim.needed = Some(needed);
    claim
        .notes
        .push("The onset is the weight h from which Barrett wins every decided cell. Brackets hold the earliest and the latest that undecided cells allow.".into());
    for (&degree, &weight) in &wanted.paper {
        let range = WeightRange { from: weight, to: Some(weight) };
        let onset = unit_gap_onset(findings, degree);
        let ours = onset.map(|onset| (onset.to_string(), near(onset.bounds(), &range, factor)));
        claim.part(degree_label(degree), weight, ours);
        claim.gap("the onset", onset.map(|onset| onset_gap(onset, &range)));
    }
    claim
}

pub fn onset_ranges(findings: &Findings) -> Claim {
    let wanted = &findings.run.criteria.models.onset_ranges;
    let (factor, needed) = (wanted.factor, wanted.least_degrees);
    let criterion = format!(
        "for at least {needed} of the degrees, the onset at every gap is within a factor of {factor} of the paper's range of onsets"
    );
    let claim = Claim::new("onset-ranges", "Barrett's onset in all rows", criterion)
        .of("weights at narrow / wide gaps")
        .stated_in("Figure 1, Section 7.4");
    let mut claim = on_grid(&findings.portable.map, claim, &[ONSETS]);
    claim.needed = Some(needed);
    claim.notes.push(format!("Before the slash are the onsets for gaps below {WIDE_GAP}, and after it those for the wider gaps. Each covers every onset that the undecided cells allow; after >, Barrett has not won by that weight."));
    let stated = |range: &WeightRange| match range.to {
        Some(to) if to == range.from => to.to_string(),
        Some(to) => format!("{}–{to}", range.from),
        None => Onset::Beyond(range.from.saturating_sub(1)).to_string(),
    };
    for (&degree, narrow) in &wanted.narrow_gaps {
        let wide = wanted.wide_gaps.get(&degree);
        let rows = |wide| findings.portable.onsets.rows(degree, wide);
        let (narrow_rows, wide_rows) = (rows(false), rows(true));
        // The row Δmin = 1 alone would only repeat the previous claim.
        let measured = is_whole(findings, degree) && narrow_rows.len() > 1;
        let ours =
            wide.filter(|_| measured).and_then(|wide| {
                let text =
                    format!("{} / {}", describe_rows(&narrow_rows)?, describe_rows(&wide_rows)?);
                let narrow = narrow_rows.iter().map(|&onset| near(onset.bounds(), narrow, factor));
                Some((
                    text,
                    all(narrow
                        .chain(wide_rows.iter().map(|&onset| near(onset.bounds(), wide, factor)))),
                ))
            });
        let paper = format!("{} / {}", stated(narrow), or_absent(wide.map(stated)));
        claim.part(degree_label(degree), paper, ours);
        let wide_gaps = wide_rows.iter().filter_map(|&onset| Some(onset_gap(onset, wide?)));
        let gaps = narrow_rows.iter().map(|&onset| onset_gap(onset, narrow)).chain(wide_gaps);
        claim.gap("the farthest onset", Gap::widest(gaps));
    }
    claim
}

pub fn crossover_model(findings: &Findings) -> Claim {
    let claims = &findings.run.criteria.models;
    let (apart, needed) =
        (claims.crossover_model.sampled_weights, claims.crossover_model.least_degrees);
    let criterion = format!(
        "for at least {needed} of the degrees, the predicted and the measured onset are at most {apart} apart in the list of weights that were tried"
    );
    let claim = Claim::new("crossover-model", "The fitted model predicts the onset", criterion)
        .of("predicted / observed weight")
        .stated_in("Table 4");
    let mut claim = on_grid(&findings.portable.map, claim, &[CROSSOVER]);
    claim.needed = Some(needed);
    claim.notes.push(
        "The lines are fitted by ordinary least squares, as in the authors' artifact (junyu33/ExSuwako). We chose that fit after seeing data.".into(),
    );
    claim.notes.extend(findings.held_out_winners().map(|(right, all)| {
        format!("The models name the winner of {right} of the {all} decided cells that the fit did not see.")
    }));
    for (&degree, threshold) in &claims.thresholds {
        let model = findings.models.get(&degree).filter(|_| is_whole(findings, degree));
        let both = model.zip(unit_gap_onset(findings, degree));
        let ours = both.map(|(model, observed)| {
            let text = format!("{} / {observed}", or_absent(model.onset()));
            let verdict = model.onset().map_or(Verdict::NotReproduced, |predicted| {
                adjacent(&model.weights, predicted.bounds(), observed.bounds(), apart)
            });
            (text, verdict)
        });
        let paper =
            format!("{} / {}", threshold.weight, or_absent(claims.onset.paper.get(&degree)));
        claim.part(degree_label(degree), paper, ours);
        let gap = both.and_then(|(model, observed)| {
            let (predicted, observed) = (model.onset()?.bounds(), observed.bounds());
            let paper = threshold.weight as f64 / *claims.onset.paper.get(&degree)? as f64;
            let ours = (predicted.0 / observed.1, predicted.1 / observed.0);
            Some(Gap::between(ours, (paper, paper), More::Neutral))
        });
        claim.gap("the predicted onset over the observed", gap);
    }
    claim
}

/// Whether two onsets, given by their bounds, are at most `apart` positions from each other among `weights`.
fn adjacent(weights: &[usize], first: (f64, f64), second: (f64, f64), apart: usize) -> Verdict {
    let positions = |(least, most): (f64, f64)| {
        let position = |weight| weights.partition_point(|&other| (other as f64) < weight) as f64;
        (position(least), if most.is_finite() { position(most) } else { most })
    };
    let (first, second) = (positions(first), positions(second));
    inside((first.0 - second.1, first.1 - second.0), -(apart as f64), apart as f64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_onset_beyond_the_sample_is_judged_by_what_it_could_be() {
        let apart = |a: Onset, b: Onset| adjacent(&[9, 17, 33, 65], a.bounds(), b.bounds(), 1);
        assert_eq!(apart(Onset::At(17), Onset::At(33)), Verdict::Reproduced);
        assert_eq!(apart(Onset::At(65), Onset::At(17)), Verdict::NotReproduced);
        assert_eq!(apart(Onset::At(65), Onset::Beyond(65)), Verdict::Inconclusive);
        assert_eq!(apart(Onset::At(33), Onset::Beyond(65)), Verdict::NotReproduced);
        assert_eq!(apart(Onset::Beyond(65), Onset::Beyond(65)), Verdict::Inconclusive);

        let open_ended = WeightRange { from: 1026, to: None };
        assert_eq!(near(Onset::Beyond(1025).bounds(), &open_ended, 2.0), Verdict::Reproduced);
        assert_eq!(near(Onset::At(385).bounds(), &open_ended, 2.0), Verdict::NotReproduced);
    }
}
