//! GitHub's Markdown.

use super::Table;
use crate::format::{list, printable};

pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for letter in printable(text).chars() {
        // A bracket is left alone, since only a parenthesis after it makes a link.
        if "\\`*_&|~$".contains(letter) || (letter == '(' && escaped.ends_with(']')) {
            escaped.push('\\');
        }
        escaped.push(letter);
    }
    escaped.replace('<', "&lt;")
}

/// The rows, without the caption.
pub fn grid(table: &Table) -> String {
    if table.rows.is_empty() {
        return "This run has no such rows.\n".into();
    }
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let escaped = |row: &Vec<String>| line(row.iter().map(|cell| escape(cell)).collect());
    let rules = table.numeric_columns().into_iter().map(|right| if right { "---:" } else { "---" });
    escaped(&table.header)
        + &line(rules.map(String::from).collect())
        + &table.rows.iter().map(escaped).collect::<String>()
}

pub fn table(table: &Table) -> String {
    let files = list(table.data.iter().map(|file| format!("`{file}`")));
    let data =
        if files.is_empty() { files } else { format!(" Data, in the run's folder: {files}.") };
    format!("{}{data}\n\n{}", escape(&table.caption), grid(table))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_can_make_no_link_tag_or_cell() {
        assert_eq!(escape("[a](b) <i>|\n1 [2, 3]"), "[a]\\(b) &lt;i>\\| 1 [2, 3]");
    }
}
