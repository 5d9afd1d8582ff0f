//! Whose code a verdict is about: stand-ins, the three answers, misses and the scaled map.

use std::fs;

use ffr_records::claims::Verdict::{NotMeasured, NotReproduced, Reproduced};
use ffr_records::claims::{Direction, Expectation, Verdict, Verdicts};
use ffr_records::panel::Panel;
use ffr_records::{Layout, Method, Operation, StandIn, Task};
use ffr_report::Outputs;

use crate::made_up::{Call, Guest, MadeUp};
use crate::outputs::{render, text};
use crate::panel::{row, slow_gf2x};
use crate::reading::assert_sound;
use crate::verdicts::{claim, judge};
use crate::{COST_MODEL, GRID, ONLINE, RABIN};

fn made_up(skew: fn(&Call) -> f64, contenders: Vec<Guest>) -> MadeUp {
    MadeUp { skew, contenders, trials: 1, ..MadeUp::only(&[COST_MODEL, GRID, ONLINE, RABIN]) }
}

fn second(verdicts: &Verdicts, id: &str) -> Verdict {
    verdicts.stand_ins.as_ref().unwrap().claims.iter().find(|it| it.id == id).unwrap().verdict
}

#[test]
fn stand_ins_are_judged_apart_and_a_plain_contender_not_at_all() {
    let barrett = Guest::stand_in(StandIn::Barrett, |_| Some(1.0));
    let alone = judge(made_up(slow_gf2x, Vec::new()));
    let plain = judge(made_up(slow_gf2x, vec![Guest { role: None, ..barrett.clone() }]));
    let both = judge(made_up(slow_gf2x, vec![barrett]));
    assert!(plain == alone && both.claims == alone.claims);
    for id in ["barrett-ratio", "onset", "rabin-size"] {
        assert_eq!(
            (claim(&both, id).verdict, second(&both, id)),
            (NotReproduced, Reproduced),
            "{id}"
        );
    }
    for id in ["online", "one-use"] {
        assert_eq!((claim(&both, id).verdict, second(&both, id)), (Reproduced, NotMeasured));
    }
    assert!(both.to_string().contains("With the stand-ins: 14 of 16 reproduced, 2 not measured."));
}

#[test]
fn the_online_claims_need_stand_ins_for_both_kinds_of_ffr() {
    let online = |factor| Guest::stand_in(StandIn::FfrOnline, factor);
    let planned = Guest::stand_in(StandIn::Ffr, |_| Some(3.0));
    let at_small_degrees = |task: &Task| (task.support.modulus.degree() < 8192).then_some(3.0);
    for (guests, expected) in [
        (vec![planned.clone(), online(|_| Some(3.0))], Reproduced),
        (vec![planned.clone(), online(|_| Some(9.0))], NotReproduced),
        (vec![planned, online(at_small_degrees)], NotMeasured),
        (vec![online(|_| Some(1.0))], NotMeasured),
    ] {
        let made_up = MadeUp { contenders: guests, trials: 1, ..MadeUp::only(&[ONLINE]) };
        let verdicts = judge(made_up);
        for id in ["online", "one-use"] {
            assert_eq!(
                (claim(&verdicts, id).verdict, second(&verdicts, id)),
                (Reproduced, expected)
            );
        }
    }
}

#[test]
fn our_time_never_fills_in_for_one_that_a_stand_in_lacks() {
    // It declines one row of wide gaps, and Rabin's test.
    let factor = |task: &Task| {
        let modulus = &task.support.modulus;
        let is_declined = (modulus.degree(), modulus.nearest_tap_distance()) == (512, Some(128));
        (!is_declined && task.operation != Operation::Rabin).then_some(1.0)
    };
    let verdicts = judge(made_up(|_| 1.0, vec![Guest::stand_in(StandIn::Barrett, factor)]));
    for id in ["three-regions", "onset-ranges", "crossover-model", "rabin-direction", "rabin-size"]
    {
        assert_eq!(second(&verdicts, id), NotMeasured, "{id}");
    }
    for id in ["onset", "barrett-ratio", "work-predicts-time", "setup", "chain-share"] {
        assert_eq!(second(&verdicts, id), Reproduced, "{id}");
    }
}

/// A reference run with a slow gf2x. Beside it stand two the like, whose contenders are as the paper's
/// reducers and get their roles only on adoption. In the second, one setup is far too quick.
fn reference() -> Outputs {
    let theirs = |factor| {
        let guest = |&role: &StandIn| match role {
            StandIn::Barrett => Guest { role: None, ..Guest::stand_in(role, factor) },
            _ => Guest { role: None, ..Guest::stand_in(role, |_| Some(1.0)) },
        };
        let run = made_up(slow_gf2x, StandIn::IN_MAP.iter().map(guest).collect()).write();
        let roles = "{ffr: ffr, barrett: barrett, lopez-dahab: lopez-dahab}";
        let adoption = format!("schema: 1\nstand_ins: {roles}\nnote: It is not blind.");
        fs::write(run.path().join(Layout::ADOPTION), adoption).unwrap();
        run
    };
    let quick_setup = |task: &Task| match (task.operation, task.support.modulus.degree()) {
        (Operation::Setup, 131_072) => Some(0.01),
        _ => Some(1.0),
    };
    let runs = [("authors", theirs(|_| Some(1.0))), ("authors-again", theirs(quick_setup))];
    let panel = runs.each_ref().map(|(name, run)| (name.to_string(), Layout::of_run(run.path())));
    let reference = made_up(slow_gf2x, Vec::new()).write();
    ffr_report::render_reference(&Layout::of_run(reference.path()), &panel).unwrap()
}

/// It has each table and figure of the paper once and in order, and each of its links leads somewhere.
fn assert_is_a_short_front_page(outputs: &Outputs) {
    let page = text(outputs, "paper/report.html");
    fn between<'a>(text: &'a str, start: &str, end: char) -> Vec<&'a str> {
        text.split(start).skip(1).map(|rest| rest.split(end).next().unwrap()).collect()
    }
    for (file, anchor) in
        between(page, "<a href=\"", '"').iter().map(|it| it.split_once('#').unwrap_or((it, "top")))
    {
        let target = text(outputs, &format!("paper/{file}"));
        assert!(target.contains(&format!("=\"{anchor}\"")), "{file}#{anchor}");
    }
    // A picture is a tag with tags in it, and so ends at its quote.
    let body = page.split("src='").map(|it| it.split_once("'>").map_or(it, |it| it.1));
    let body = String::from_iter(body).split_once("<body>").unwrap().1.to_owned();
    let words = String::from_iter(
        body.split('<').filter_map(|it| it.split_once('>')).flat_map(|it| [it.1, " "]),
    );
    assert!((1000..4000).contains(&words.split_whitespace().count()), "{words}");
    let regenerated = between(&words, "(the paper&#x27;s ", ')').join(", ");
    assert_eq!(regenerated, "Table 1, Table 2, Table 3, Figure 1, Table 4, Figure 2, Figure 3");
    for papers in ["119 ms", "68167.1", "1,804,748", "8.04×"] {
        assert!(words.contains(papers), "{papers}");
    }
}

#[test]
fn the_report_opens_with_three_answers_and_tells_a_surprise_from_the_expected() {
    let outputs = reference();
    let verdicts = Verdicts::from_json(text(&outputs, Verdicts::FILE)).unwrap();
    let shorts = Vec::from_iter(verdicts.answers.iter().map(|it| it.short.as_str()));
    assert_eq!(
        shorts,
        [
            "Of 4 claims, 4 hold, 0 miss and 0 were not measured",
            "Of 12 claims, 6 hold, 0 miss, 1 differs between runs and 5 were not measured (from 2 runs of their code)",
            "Of 12 claims, 7 hold, 5 miss and 0 were not measured"
        ]
    );
    let difference = "The runs differ on \"Barrett's setup outgrows FFR's\" at m = 131072: meets in \"authors\", misses in \"authors-again\".";
    assert!(verdicts.answers[1].evidence.contains(difference), "{}", verdicts.answers[1]);
    let page = text(&outputs, "paper/report.html");
    assert!(page.split("<section ").nth(1).unwrap().starts_with("id=\"answers\""));
    assert!(page.contains("It is not blind."));
    assert_is_a_short_front_page(&outputs);
    // At m = 128 the model's FFR takes 90 ns and its Barrett 255, which the slow gf2x triples.
    assert!(
        row(&outputs, "sides", "|  | the authors' code, 2 runs | generic | ").starts_with("2.83 ")
    );
    assert!(row(&outputs, "sides", "|  | our code, 3 runs | generic | ").starts_with("8.50 "));
    assert!(row(&outputs, "sides", "| Their Barrett's time over ours").contains("| 0.33 |"));
    assert_sound(
        "map",
        text(&outputs, "figures/authors-map.svg"),
        &outputs["figures/authors-map.pdf"],
    );

    let beside_it = |skew| {
        let mine = made_up(skew, Vec::new()).write();
        fs::write(mine.path().join(Layout::PANEL), &outputs[Panel::FILE]).unwrap();
        let outputs = ffr_report::render(&Layout::of_run(mine.path())).unwrap();
        let verdicts = Verdicts::from_json(text(&outputs, Verdicts::FILE)).unwrap();
        (
            claim(&verdicts, "rabin-size").miss.clone(),
            text(&outputs, "derived/summary.txt").to_owned(),
        )
    };
    let summary_of = |mine: MadeUp| {
        let mine = mine.write();
        fs::write(mine.path().join(Layout::PANEL), &outputs[Panel::FILE]).unwrap();
        let outputs = ffr_report::render(&Layout::of_run(mine.path())).unwrap();
        text(&outputs, "derived/summary.txt").to_owned()
    };
    let slow = |&role: &StandIn| match role {
        StandIn::Ffr => Guest::stand_in(role, |_| Some(30.0)),
        _ => Guest::stand_in(role, |_| Some(1.0)),
    };
    let summary = summary_of(made_up(slow_gf2x, StandIn::IN_MAP.iter().map(slow).collect()));
    assert!(summary.contains("Beside the panel: this run is as expected"), "{summary}");
    assert!(summary.contains("of their code, stored with the project)"), "{summary}");
    assert!(summary.contains("with the stand-ins: this run is a surprise"), "{summary}");
    let flags = "profile.release.lto=true";
    let summary = summary_of(MadeUp { flags, ..made_up(slow_gf2x, Vec::new()) });
    assert!(summary.contains("but this run is in doubt: not our usual build"), "{summary}");
    assert!(summary.contains("in 3 runs of our code"), "{summary}");

    let (miss, summary) = beside_it(slow_gf2x);
    let miss = miss.unwrap();
    assert_eq!((miss.direction, miss.expectation), (Direction::FavoursFfr, Expectation::Expected));
    assert!(
        miss.size
            == "for Barrett at m = 128, 512, 2048, 8192, the time over FFR is 3.0 times the paper's",
        "{miss:?}"
    );
    assert!(
        summary.contains("this run is as expected")
            && summary.contains("The authors' code meets it.")
    );
    let (miss, summary) =
        beside_it(|call| if call.method == Method::BarrettGf2x { 0.2 } else { 1.0 });
    let miss = miss.unwrap();
    assert_eq!((miss.direction, miss.expectation), (Direction::AgainstFfr, Expectation::Surprise));
    assert!(summary.contains("this run is a surprise"), "{summary}");
    let (miss, summary) =
        beside_it(|call| if call.method == Method::BarrettGf2x { 60.0 } else { 1.0 });
    assert_eq!(miss.unwrap().expectation, Expectation::Expected);
    assert!(summary.contains("more than a factor of 2 from theirs at m = 128, 512"), "{summary}");
    let (miss, summary) = beside_it(|_| 1.0);
    assert!(miss.is_none() && summary.contains("it meets \"The size of the gain"), "{summary}");
}

#[test]
fn the_scaled_map_is_the_same_whatever_constant_barrett_is_off_by() {
    let cells = |skew| {
        let outputs = render(MadeUp { skew, trials: 1, ..MadeUp::only(&[GRID]) });
        let line = row(&outputs, "scaled-map", "| this run | generic | ").to_owned();
        let (measured, scaled) = line.split_once(" | ").unwrap();
        (measured.to_owned(), scaled.to_owned(), outputs["figures/scaled-map.svg"].clone())
    };
    let (usual, slow) = (cells(|_| 1.0), cells(slow_gf2x));
    assert!(
        usual.0 != slow.0 && usual.1 == slow.1 && usual.2 == slow.2,
        "{} and {}",
        usual.1,
        slow.1
    );
}
