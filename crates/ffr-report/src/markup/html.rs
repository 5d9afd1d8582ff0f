//! HTML.

use super::{Table, symbols};
use crate::format::printable;

/// Safe in an element and in a quoted attribute.
pub fn escape(text: &str) -> String {
    [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;")]
        .into_iter()
        .fold(printable(text), |text, (special, entity)| text.replace(special, entity))
}

pub fn text(text: &str) -> String {
    symbols::typeset(text, escape, |letter, subscript| match subscript {
        "" => format!("<var>{letter}</var>"),
        _ => format!("<var>{letter}</var><sub>{subscript}</sub>"),
    })
}

/// Sets off the interval in a value such as `1.2 [1.1, 1.3]`, which is already HTML.
pub fn value(html: String) -> String {
    match html.split_once(" [").filter(|_| html.ends_with(']')) {
        Some((value, interval)) => format!("{value} <span class=\"interval\">[{interval}</span>"),
        None => html,
    }
}

/// A verdict or a status, with a class made from its words.
pub fn badge(words: &str) -> String {
    let words = escape(words);
    format!("<span class=\"badge {}\">{words}</span>", words.replace(' ', "-"))
}

/// The line that names the files behind a result.
pub fn data(files: &[String]) -> String {
    if files.is_empty() {
        return String::new();
    }
    let files: Vec<_> = files.iter().map(|file| format!("<code>{}</code>", escape(file))).collect();
    format!("<span class=\"data\">Data: {}</span>", files.join(" "))
}

/// An image that needs no other file. Inside `img`, an SVG can neither run nor clash with another.
pub fn image(svg: &str, description: &str) -> String {
    let mut address = String::with_capacity(svg.len() * 5 / 4);
    for letter in svg.chars() {
        match letter {
            '%' | '#' | '\'' | '&' | '\n' => address += &format!("%{:02X}", letter as u32),
            _ => address.push(letter),
        }
    }
    format!(
        "<img alt=\"{}\" src='data:image/svg+xml;charset=utf-8,{address}'>",
        escape(description)
    )
}

pub fn table(table: &Table) -> String {
    let numeric = table.numeric_columns();
    let row = |tag: &str, cells: Vec<String>| {
        let cell = |(index, cell): (usize, String)| match numeric.get(index) {
            Some(true) => format!("<{tag} class=\"number\">{}</{tag}>", value(cell)),
            _ if tag == "td" && Some(index) == table.verbatim => {
                format!("<td class=\"verbatim\">{cell}</td>")
            }
            _ => format!("<{tag}>{cell}</{tag}>"),
        };
        format!("<tr>{}</tr>\n", cells.into_iter().enumerate().map(cell).collect::<String>())
    };
    let header = row("th", table.header.iter().map(|title| text(title)).collect());
    let body = table.rows.iter().map(|plain| {
        let mut cells = table.write_row(plain, text, escape);
        if let Some(index) = table.status {
            cells[index] = badge(&plain[index]);
        }
        row("td", cells)
    });
    format!(
        "<figure class=\"table\"><figcaption>{} {}</figcaption>\n<div class=\"scroll\" tabindex=\"0\"><table>\n<thead>{header}</thead>\n<tbody>{}</tbody></table></div></figure>\n",
        text(&table.caption),
        data(&table.data),
        body.collect::<String>(),
    )
}
