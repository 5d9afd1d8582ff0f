//! Tables about the grid of controlled supports.

use std::collections::BTreeSet;

use ffr_records::{Method, Racer, StandIn, Track};

use super::analysis::Findings;
use super::onset::{WIDE_GAP, describe_rows};
use super::{CROSSOVER, DENSE, ONSETS, WINNERS_PORTABLE, WINNERS_TUNED};
use crate::document::{Table, rule_name, times_note};
use crate::format::{count, duration, or_absent, percent, ratio, ratio_interval};
use crate::run::Basis;
use crate::run::winners::{Outcome, WinnerMap, competes_in_map};

/// The winner counts of both tracks under both rules.
pub fn winners([recorded, paired]: &[Findings; 2]) -> Table {
    let rule = rule_name(Basis::Normalised);
    let (mut header, mut maps) = (vec!["Cells".to_owned()], Vec::new());
    for &track in Track::ALL {
        for (name, findings) in [("paired", paired), ("paper's", recorded)] {
            let map = &findings.regions(track).map;
            if !map.cells.is_empty() {
                header.push(format!("{track}, {name} rule"));
                maps.push(map);
            }
        }
    }
    let caption = format!("Winners on both tracks. Claims are judged by {rule}.");
    let mut table = Table::new(caption, header).data([WINNERS_PORTABLE, WINNERS_TUNED]);
    if maps.is_empty() {
        return table;
    }
    let mut row = |label: String, cell: &dyn Fn(&WinnerMap) -> Option<usize>| {
        table
            .row([label].into_iter().chain(maps.iter().map(|map| or_absent(cell(map).map(count)))));
    };
    for method in Racer::all(&paired.run.contenders).filter(|&it| competes_in_map(it)) {
        let wins = |map: &WinnerMap| {
            (map.timed(method) > 0).then(|| map.wins().get(&method).copied().unwrap_or(0))
        };
        if maps.iter().any(|map| wins(map).is_some()) {
            row(format!("won by {}", method.label()), &wins);
        }
    }
    for outcome in [Outcome::TimingUnstable, Outcome::OperationalTie, Outcome::StatisticalTie] {
        row(outcome.to_string(), &|map| Some(map.count(outcome)));
    }
    row("all".into(), &|map| Some(map.cells.len()));
    table
}

pub fn onsets(findings: &Findings) -> Table {
    let kinds = ["Δmin = 1".into(), format!("Δmin < {WIDE_GAP}"), format!("Δmin ≥ {WIDE_GAP}")];
    let columns = (Track::ALL.iter())
        .flat_map(|track| kinds.iter().map(move |kind| format!("{track}, {kind}")));
    let caption = format!(
        "Onsets on both tracks. The weight h from which a Barrett keeps winning in a row, by {}. A row is the moduli of one degree and one gap. A range covers all such rows, however their undecided cells might go. After >, another method still wins at the greatest weight that was tried.",
        rule_name(findings.basis)
    );
    let mut table = Table::new(caption, ["m".to_owned()].into_iter().chain(columns)).data([ONSETS]);
    let onsets = [&findings.portable.onsets, &findings.tuned.onsets];
    let degrees: BTreeSet<_> = onsets.iter().flat_map(|it| it.0.keys().map(|row| row.0)).collect();
    for degree in degrees {
        let cells = onsets.iter().flat_map(|onsets| {
            let rows = |wide| or_absent(describe_rows(&onsets.rows(degree, wide)));
            [or_absent(onsets.at_unit_gap(degree)), rows(false), rows(true)]
        });
        table.row([degree.to_string()].into_iter().chain(cells));
    }
    table
}

/// The paper's crossover table.
pub fn crossover(findings: &Findings) -> Table {
    let caption = format!(
        "The crossover at Δmin = 1, by {}. The first two values are for h = 9: FFR's time, and Barrett's time divided by it. A line is fitted to FFR's time against the number of words that it shifts, and C* is the number at which that line reaches Barrett's time. The predicted onset ĥ is the first number of terms at which FFR shifts that many. The measured onset is h_obs; where close races leave it open, brackets hold the earliest and the latest. After >, Barrett has not won by the last number of terms that was tried; after ≥, that last race was too close to call. {}",
        rule_name(findings.basis),
        times_note(findings.basis)
    );
    let mut table =
        Table::new(caption, ["m", "FFR (ns)", "Barrett/FFR", "C*", "ĥ", "h_obs"]).data([CROSSOVER]);
    for (degree, _) in findings.portable.map.panels() {
        let (cell, model) = (findings.tabulated(degree), findings.models.get(&degree));
        let time = cell.and_then(|cell| cell.median(Method::Ffr, findings.basis));
        let over = cell.and_then(|cell| cell.barrett_over_ffr(&findings.run.bootstrap));
        table.row([
            degree.to_string(),
            or_absent(time.map(|time| format!("{:.1}", time.value))),
            or_absent(over.map(ratio_interval)),
            or_absent(model.and_then(|model| model.threshold).map(count)),
            or_absent(model.and_then(|model| model.onset())),
            or_absent(findings.portable.onsets.at_unit_gap(degree)),
        ]);
    }
    table
}

pub fn crossover_beside_the_paper(findings: &Findings) -> Table {
    let (run, models) = (findings.run, &findings.run.criteria.models);
    crossover(findings).beside_the_paper(|degree| {
        let threshold = models.thresholds.get(&degree)?;
        Some(vec![
            format!("{:.1}", run.papers_ffr_time(degree)?),
            run.papers_ratios().get(&degree)?.to_string(),
            count(threshold.work),
            threshold.weight.to_string(),
            models.onset.paper.get(&degree)?.to_string(),
        ])
    })
}

/// The counts behind the paper's map.
pub fn regions(findings: &Findings) -> Table {
    let caption = "The cells that each method wins. The paper counts by its own rule, which needs very steady times and leaves more cells undecided.";
    let labels = StandIn::IN_MAP.map(StandIn::label);
    let header = ["Whose"].into_iter().chain(labels).chain(["undecided"]);
    let mut table = Table::new(caption, header).data([WINNERS_PORTABLE]);
    let map = &findings.portable.map;
    let wins = map.wins();
    let won = |role: StandIn| role.methods().iter().filter_map(|&it| wins.get(&it.into())).sum();
    let ours = (StandIn::IN_MAP.map(won), map.cells.len() - map.count(Outcome::Unique));
    for (whose, (won, undecided)) in
        [("the paper", findings.run.papers_cells()), ("this run", ours)]
    {
        let row = [whose.into()].into_iter().chain(won.into_iter().chain([undecided]).map(count));
        table.rows.extend((!map.cells.is_empty()).then(|| row.collect()));
    }
    table
}

pub fn models(findings: &Findings) -> Table {
    let mut table = Table::new(
        "The fitted models. C_FFR and C_LD count the words that FFR and López–Dahab (LD) shift. In nanoseconds, each of the two takes α + β times its count, and Barrett a constant b. These are fitted to half of the cells by ordinary least squares, and tested on the other half. An error is the median relative error there. The last column counts the decided cells there whose winner the models name.",
        ["m", "FFR α", "FFR β", "error", "LD α", "LD β", "error", "Barrett b", "error", "held-out winners"],
    )
    .data([CROSSOVER]);
    let signed = |value: f64| ratio(value).replace('-', "−");
    for (degree, model) in &findings.models {
        let [ffr, barrett, lopez_dahab] = model.held_out_error.map(|it| or_absent(it.map(percent)));
        let (fit, (right, all)) = (&model.fit, model.held_out_winners);
        table.row([
            degree.to_string(),
            signed(fit.ffr.intercept),
            signed(fit.ffr.slope),
            ffr,
            or_absent(fit.lopez_dahab.map(|line| signed(line.intercept))),
            or_absent(fit.lopez_dahab.map(|line| signed(line.slope))),
            lopez_dahab,
            ratio(fit.barrett.1),
            barrett,
            format!("{right} of {all}"),
        ]);
    }
    table
}

pub fn dense(findings: &Findings) -> Table {
    let caption = format!(
        "The dense map on a few moduli. This method multiplies by a stored matrix, and takes no part in the map of winners. A ratio below 1 means that it is the fastest. {}",
        times_note(findings.basis)
    );
    let header = ["Support", "Dense map", "Fastest other", "Dense/other"];
    let mut table = Table { verbatim: Some(0), ..Table::new(caption, header).data([DENSE]) };
    for (contest, best, over) in findings.dense_screen() {
        let time = contest.median(Method::Dense, findings.basis);
        table.row([
            contest.support.label(),
            or_absent(time.map(|time| duration(time.value))),
            best.label().into(),
            ratio_interval(over),
        ]);
    }
    table
}
