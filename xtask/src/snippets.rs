//! Splices a run's Markdown snippets, and the summaries of the other stored results, into the README and docs/.
//!
//! A page marks the place with `<!-- begin NAME -->` and `<!-- end NAME -->`.

use anyhow::{Context, Result};

use crate::extras;
use crate::run::files;
use crate::tools::project;

const BEGIN: &str = "<!-- begin ";

/// Each page, with its text.
fn pages() -> Result<Vec<(String, String)>> {
    let root = project::root();
    let docs = files::names_below(&root, "docs")?.into_iter().filter(|name| name.ends_with(".md"));
    let read = |page: String| files::read_text(&root.join(&page)).map(|text| (page, text));
    docs.chain(["README.md".into()]).map(read).collect()
}

/// The pages that quote the reference run, for an archive whose run is another's study. They keep their
/// figures and say whose those are, but lose the marks, and the pictures of a run that is not there.
pub fn detached_pages() -> Result<Vec<(String, String)>> {
    const REMARK: &str = "> The figures on this page are from the ffr project's own runs, and not from this archive's study.\n\n";
    let is_kept = |line: &&str| {
        !(line.starts_with(BEGIN)
            || line.starts_with("<!-- end ")
            || line.starts_with("![") && line.contains("figures/"))
    };
    let detached = |(page, text): (String, String)| {
        let lines = [REMARK].into_iter().chain(text.split_inclusive('\n').filter(is_kept));
        text.contains(BEGIN).then(|| (page, lines.collect()))
    };
    Ok(pages()?.into_iter().filter_map(detached).collect())
}

/// The pages whose spliced parts differ from the snippets of a run, each with its new text. `read`
/// gives a file of that run by its name.
pub fn stale_pages(read: impl Fn(&str) -> Result<String>) -> Result<Vec<(String, String)>> {
    let mut stale = Vec::new();
    for (page, text) in pages()? {
        let snippet = |name: &str| match extras::quoted(name) {
            Some(path) => path.exists().then(|| files::read_text(&path)).transpose(),
            None => read(&format!("derived/snippets/{name}.md")).map(Some),
        };
        let spliced = splice(&text, snippet).with_context(|| page.clone())?;
        if spliced != text {
            stale.push((page, spliced));
        }
    }
    Ok(stale)
}

/// A part for which there is no snippet stays as it is.
fn splice(page: &str, snippet: impl Fn(&str) -> Result<Option<String>>) -> Result<String> {
    let mut spliced = String::new();
    let mut lines = page.split_inclusive('\n');
    while let Some(line) = lines.next() {
        spliced.push_str(line);
        if let Some(name) =
            line.trim_end().strip_prefix(BEGIN).and_then(|rest| rest.strip_suffix(" -->"))
            && let Some(snippet) = snippet(name)?
        {
            let marker = format!("<!-- end {name} -->");
            let end = lines
                .find(|line| line.trim_end() == marker)
                .with_context(|| format!("`{marker}` is missing"))?;
            spliced.extend([snippet.trim_end(), "\n", end]);
        }
    }
    Ok(spliced)
}

#[cfg(test)]
mod tests {
    use super::splice;

    #[test]
    fn only_the_marked_part_changes() {
        let page = "a\n<!-- begin x -->\nold\nolder\n<!-- end x -->\nb\n";
        let spliced = splice(page, |name| Ok(Some(format!("new {name}\n")))).unwrap();
        assert_eq!(spliced, "a\n<!-- begin x -->\nnew x\n<!-- end x -->\nb\n");
        assert_eq!(splice(page, |_| Ok(None)).unwrap(), page);
    }

    #[test]
    fn an_open_marker_does_not_swallow_the_page() {
        let error = splice("<!-- begin x -->\ntext\n", |_| Ok(Some(String::new()))).unwrap_err();
        assert!(error.to_string().contains("<!-- end x -->"));
    }
}
