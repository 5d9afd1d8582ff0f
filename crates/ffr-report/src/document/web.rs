//! `paper/report.html` and the pages that it links to. None needs a script or another file.
//!
//! The markup is all in `assets/report.html`, which escapes every value that it is given here.

use anyhow::Result;
use ffr_records::claims::{Answer, Judgement, Verdict, Verdicts};
use minijinja::{Environment, UndefinedBehavior, Value, context};

use super::page::{EXHIBITS, FILES, File};
use super::symbols::{Piece, pieces};
use super::table::split_caption;
use super::{Block, Document, Drawing, Page, Study, Table};
use crate::format::printable;
use crate::sentences::each;

/// The most rows of a table; its data file has them all.
const ROWS: usize = 200;
/// In characters. A column with a longer cell is wrapped.
const LONGEST_LINE: usize = 60;

/// For the template's `text`.
fn typeset(text: &str) -> Value {
    each(pieces(&printable(text)), |piece| match piece {
        Piece::Plain(plain) => context! { plain },
        Piece::Symbol(letter, subscript) => context! { letter, subscript },
    })
}

/// For the template's `number`: the halves of a pair such as `33 / 65`, and the detail that ends a
/// value such as `1.2 [1.1, 1.3]` or `50% (1/2)`.
fn parted(text: &str) -> Value {
    let start = text.find(['[', '(']).filter(|_| text.ends_with([']', ')']));
    let (value, detail) = text.split_at(start.unwrap_or(text.len()));
    context! { halves => each(value.trim_end().split_inclusive(" / "), str::trim_end), detail }
}

/// An image that needs no other file. Inside `img`, an SVG can neither run nor clash with another.
/// Nothing is left that could end an attribute in single quotes; escaping more would double its size.
fn address(svg: &str) -> Value {
    let mut address = String::from("data:image/svg+xml;charset=utf-8,");
    for letter in svg.chars() {
        match letter {
            '%' | '#' | '\'' | '&' | '\n' => address += &format!("%{:02X}", letter as u32),
            _ => address.push(letter),
        }
    }
    Value::from_safe_string(address)
}

fn panel(caption: &str, data: &[String], is_open: bool) -> Value {
    let (title, caption) = split_caption(caption);
    context! { title, caption, data => each(data, Value::from), is_open }
}

fn table(table: Table, is_open: bool) -> Value {
    let kinds =
        each(table.numeric_columns().into_iter().enumerate(), |(index, is_number)| match index {
            _ if table.status.contains(&index) => "status",
            _ if Some(index) == table.verbatim => "verbatim",
            _ if is_number => "number",
            _ if table.rows.iter().any(|row| row[index].chars().count() > LONGEST_LINE) => "prose",
            _ => "text",
        });
    let cells = |row: &Vec<String>| each(row, |cell| printable(cell));
    let (header, rows) = (cells(&table.header), each(&table.rows, cells));
    context! { panel => panel(&table.caption, &table.data, is_open), kinds, header, rows }
}

fn block(block: &Block) -> Value {
    match block {
        Block::Finding { label, text } => context! { label => *label, finding => text },
        Block::Table { table: all, is_open, .. } => table(all.clone().truncated(ROWS), *is_open),
        Block::Figure { drawing: Drawing { caption, data, image, .. }, .. } => {
            context! { panel => panel(caption, data, true), image => address(&image.svg), caption }
        }
        Block::Weaknesses(all) => context! { weaknesses => each(all, |it| printable(it)) },
        Block::Answers(all) => {
            let answer = |it: &Answer| context! { question => &it.question, short => &it.short, evidence => &it.evidence };
            context! { answers => each(all, answer) }
        }
        Block::Claims(all) => context! { claims => each(all, claim) },
    }
}

fn claim(claim: &Judgement) -> Value {
    let parts = each(&claim.parts, |it| {
        context! { label => &it.label, paper => &it.paper, ours => &it.ours, word => it.verdict.of_part() }
    });
    let beside = claim.beside.as_ref().map(|it| {
        context! { statistic => &it.statistic, verdict => it.verdict.to_string(), ours => each(&it.ours, Value::from) }
    });
    let Judgement { id, title, quantity, criterion, verdict, notes, data, source, .. } = claim;
    let miss = claim.miss.as_ref().map(|it| {
        context! { lean => it.direction.in_brief(), sentence => it.sentence(), elsewhere => &it.elsewhere }
    });
    let [notes, data] = [notes, data].map(|texts| each(texts, Value::from));
    context! { id, title, quantity, criterion, verdict => verdict.to_string(), parts, beside, notes, data, source, miss }
}

/// The studies that have blocks on `page`. Those that are at home there come first.
fn sections(document: &Document, page: Page) -> Vec<Value> {
    let is_study = document.conclusions.is_study();
    let is_here = |it: Page| if is_study { page == Page::Front } else { it == page };
    let mut all = Vec::from_iter(&document.sections);
    all.sort_by_key(|(study, _)| !is_here(study.page));
    let section = |(Study { id, title, lead, .. }, section): &(&Study, super::Section)| {
        let here = section.blocks.iter().filter(|it| is_here(it.0));
        let blocks = Vec::from_iter(here.map(|it| block(&it.1)));
        (!blocks.is_empty())
            .then(|| context! { id => *id, title => *title, lead => *lead, blocks => each(blocks, |it| it) })
    };
    all.into_iter().filter_map(section).collect()
}

/// Each table and figure of the paper, with the claims that rest on it.
fn exhibits(document: &Document) -> Value {
    let shown = EXHIBITS.iter().filter(|_| !document.conclusions.is_study());
    each(shown, |&(exhibit, title, lead)| {
        let all = document.sections.iter().flat_map(|(_, section)| &section.blocks);
        let blocks = each(all.filter(|it| it.0 == Page::Exhibit(exhibit)), |it| block(&it.1));
        let claims = document.conclusions.verdicts.claims.iter();
        let claims = each(claims.filter(|it| it.source.contains(title)), claim);
        context! { id => title.to_lowercase().replace(' ', "-"), title, lead, blocks, claims }
    })
}

/// Each with the name of its file.
pub fn pages(document: &Document) -> Result<Vec<(&'static str, String)>> {
    let Document { run, conclusions, .. } = document;
    let (verdicts, is_study) = (&conclusions.verdicts, conclusions.is_study());
    let mut files = Vec::from_iter(FILES.iter().map(|it| (it, sections(document, it.page))));
    files.retain(|(it, sections)| {
        it.page == Page::Front || (it.page == Page::Claims && !is_study) || !sections.is_empty()
    });
    let link = |File { name, title, summary, .. }: &File| {
        context! { name => *name, title => *title, summary => *summary }
    };
    let record = &run.record;
    let commit = record.source.commit.as_ref().map(|id| format!("commit {id:.12}"));
    let facts =
        [format!("{} profile", record.profile), record.host.cpu_name(), record.created.clone()];
    let caveats = document.blocks().map(|block| match block {
        Block::Weaknesses(sentences) => sentences.len(),
        _ => 0,
    });
    let report = context! {
        study_title => if is_study { printable(conclusions.study_title()) } else { String::new() },
        pages => each(&files, |(it, _)| link(it)),
        style => Value::from_safe_string(include_str!("../../assets/report.css").into()),
        facts => each(facts.iter().chain(&commit), |fact| printable(fact)),
        alarms => each(document.sections.iter().flat_map(|(_, it)| &it.alarms), |it| printable(it)),
        caveats => caveats.sum::<usize>(),
        standing => conclusions.standings.first().map_or(String::new(), |it| printable(it)),
        exhibits => exhibits(document),
        tally => each(Verdict::ALL, |it| context! { verdict => it.to_string(), count => verdicts.count(it) }),
        basis => &verdicts.basis,
        claims_file => Verdicts::FILE,
        claims => each(&verdicts.claims, claim),
    };
    let mut environment = Environment::new();
    environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    environment.add_filter("typeset", typeset);
    environment.add_filter("parted", parted);
    // The name's extension is what turns escaping on.
    let template = include_str!("../../assets/report.html");
    let template = environment.template_from_named_str("report.html", template)?;
    let page = |(file, sections): (&File, Vec<Value>)| {
        let (page, sections, report) = (link(file), each(sections, |it| it), report.clone());
        Ok((file.name, template.render(context! { page, sections, report })? + "\n"))
    };
    files.into_iter().map(page).collect()
}
