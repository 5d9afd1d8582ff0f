//! The pages of the web report, and the paper's tables and figures, which make up its front page.

/// Where a block is shown. The report of a user's own study has only the front page, with all on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Page {
    #[default]
    Front,
    /// On the front page, under that heading.
    Exhibit(Exhibit),
    Claims,
    Panel,
    Studies,
    Speed,
    Host,
}

/// A file in `paper/`.
pub(super) struct File {
    pub page: Page,
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
}

pub(super) const FILES: [File; 6] = [
    File { page: Page::Front, name: "report.html", title: "Results", summary: "" },
    File {
        page: Page::Claims,
        name: "claims.html",
        title: "Claims",
        summary: "Each claim with its criterion, its values and its verdict.",
    },
    File {
        page: Page::Panel,
        name: "panel.html",
        title: "Other runs",
        summary: "This run beside the authors' code and our other runs, and why their numbers differ.",
    },
    File {
        page: Page::Studies,
        name: "studies.html",
        title: "Further studies",
        summary: "The detail behind the paper's results, and our own studies, such as real circuits.",
    },
    File {
        page: Page::Speed,
        name: "speed.html",
        title: "The library's speed",
        summary: "The ffr library against other libraries, when all may use the whole CPU.",
    },
    File {
        page: Page::Host,
        name: "host.html",
        title: "The machine",
        summary: "What this run was measured on, how steady that was, and what weakens the run.",
    },
];

/// A table or figure of the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exhibit {
    Table1,
    Table2,
    Table3,
    Figure1,
    Table4,
    Figure2,
    Figure3,
}

/// In the paper's order: each with its name there, and what a newcomer needs in order to read it.
pub(super) const EXHIBITS: [(Exhibit, &str, &str); 7] = [
    (
        Exhibit::Table1,
        "Table 1",
        "The polynomial that we divide by is the modulus. It has degree m and h terms, and its second term lies Δmin below the first. These are the paper's formulas for the cost of each method; no run changes them.",
    ),
    (
        Exhibit::Table2,
        "Table 2",
        "The paper times the methods on a grid of moduli, which vary in m, h and Δmin. As there, all methods are plain code, without vector instructions. Barrett's method multiplies by the library gf2x, whose speed depends much on how it was compiled.",
    ),
    (
        Exhibit::Table3,
        "Table 3",
        "Before its first reduction, a method prepares a plan for the modulus. That is its setup. The paper's times are from another machine and other code, so compare how they grow with m, and not their sizes.",
    ),
    (
        Exhibit::Figure1,
        "Figure 1",
        "Each cell of this map is one modulus, in the colour of the fastest method. Moduli have more terms towards the right, and their two highest terms lie closer together towards the top.",
    ),
    (
        Exhibit::Table4,
        "Table 4",
        "FFR's time grows with the number of terms, and Barrett's does not. So from some number on, which we call the onset, Barrett's method is the faster. The paper predicts that onset from a line through FFR's times.",
    ),
    (
        Exhibit::Figure2,
        "Figure 2",
        "The paper counts the coefficients that FFR shifts, W_fb, and finds that its time follows that count. Spearman's ρ is 1 if a greater count always means a longer time.",
    ),
    (
        Exhibit::Figure3,
        "Figure 3",
        "Rabin's test decides whether a polynomial is irreducible, by m squarings with a reduction after each. It shows what a faster reduction is worth in a whole computation. NTL is a widely used library with a test of its own.",
    ),
];
