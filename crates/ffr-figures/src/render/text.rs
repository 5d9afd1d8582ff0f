//! Sets one line of text in the embedded font, so that installed fonts never affect layout.
//!
//! Labels use a little markup: letters between `$` signs slant, `_{…}` is a subscript, `^{…}` a
//! superscript, and a backslash makes the next character literal.

use std::sync::LazyLock;
use ttf_parser::{Face, GlyphId};

/// The height of a capital letter, as a share of the font size.
pub const CAP_HEIGHT: f64 = 0.73;
/// Font units to the font size.
pub(super) const EM: i32 = 2048;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Font {
    Upright,
    Slanted,
}

impl Font {
    pub fn bytes(self) -> &'static [u8] {
        match self {
            Self::Upright => dejavu::sans_condensed::regular(),
            Self::Slanted => dejavu::sans_condensed::oblique(),
        }
    }

    pub fn face(self) -> &'static Face<'static> {
        static FACES: LazyLock<[Face; 2]> = LazyLock::new(|| {
            [Font::Upright, Font::Slanted]
                .map(|font| Face::parse(font.bytes(), 0).expect("the embedded font is valid"))
        });
        &FACES[self as usize]
    }

    /// The glyph for a character, unless it is missing or its script needs shaping or reordering.
    fn glyph(self, character: char) -> Option<GlyphId> {
        let is_complex = matches!(
            character,
            '\u{590}'..='\u{109f}' | '\u{fb1d}'..='\u{fdff}' | '\u{fe70}'..='\u{feff}'
        );
        self.face().glyph_index(character).filter(|_| !is_complex)
    }

    pub fn advance(self, glyph: u16) -> i32 {
        self.face().glyph_hor_advance(GlyphId(glyph)).map_or(0, i32::from)
    }
}

pub(super) struct Glyph {
    pub id: u16,
    pub character: char,
    /// From the start of its run, in font units.
    pub offset: i32,
}

/// Neighbouring glyphs of one font, size and baseline.
pub(super) struct Run {
    pub font: Font,
    pub size: i32,
    pub start: i32,
    pub rise: i32,
    pub glyphs: Vec<Glyph>,
}

pub(super) struct Line {
    /// The text without its markup.
    pub plain: String,
    pub size: i32,
    pub width: i32,
    pub runs: Vec<Run>,
}

impl Line {
    pub fn set(markup: &str, size: i32) -> Self {
        let mut line = Self { plain: String::new(), size, width: 0, runs: Vec::new() };
        let (mut is_maths, mut rise, mut pen) = (false, 0, 0);
        let mut characters = markup.chars().peekable();
        while let Some(mut character) = characters.next() {
            match character {
                '$' => is_maths = !is_maths,
                '_' if characters.next_if_eq(&'{').is_some() => rise = -size / 5,
                '^' if characters.next_if_eq(&'{').is_some() => {
                    rise = size * 2 / 5;
                    line.plain.push('^');
                }
                '}' => rise = 0,
                _ => {
                    if character == '\\' {
                        character = characters.next().unwrap_or(character);
                    }
                    let slants = is_maths && character.is_alphabetic();
                    let font = if slants { Font::Slanted } else { Font::Upright };
                    let character = printable(character);
                    line.plain.push(character);
                    // As in the LaTeX report, its code point stands for a letter that the font lacks.
                    let shown = match font.glyph(character) {
                        Some(_) => character.into(),
                        None => format!("(U+{:04X})", u32::from(character)),
                    };
                    shown.chars().for_each(|letter| line.push(letter, font, rise, &mut pen));
                }
            }
        }
        line
    }

    fn push(&mut self, character: char, font: Font, rise: i32, pen: &mut i32) {
        let size = if rise == 0 { self.size } else { self.size * 3 / 4 };
        if self.runs.last().is_none_or(|run| (run.font, run.rise) != (font, rise)) {
            self.runs.push(Run { font, size, start: self.width, rise, glyphs: Vec::new() });
            *pen = 0;
        }
        let Some(run) = self.runs.last_mut() else { return };
        let id = font.glyph(character).unwrap_or_default().0;
        run.glyphs.push(Glyph { id, character, offset: *pen });
        *pen += font.advance(id);
        self.width = run.start + (i64::from(*pen) * i64::from(size) / i64::from(EM)) as i32;
    }
}

/// A space in place of what XML forbids or what would reorder the text around it.
pub(super) fn printable(character: char) -> char {
    let is_unprintable = character.is_control()
        || matches!(
            character,
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}'
        );
    if is_unprintable { ' ' } else { character }
}

pub fn width(markup: &str, size: i32) -> i32 {
    Line::set(markup, size).width
}

/// Markup that shows `text` as it is, with an ellipsis for its middle if it is wider than `room`.
pub fn literal(text: &str, size: i32, room: i32) -> String {
    /// More than any line holds; it bounds a name made of characters with no width.
    const MOST_CHARACTERS: usize = 200;
    let characters = Vec::from_iter(text.chars());
    let escaped = |part: &[char]| String::from_iter(part.iter().flat_map(|&c| ['\\', c]));
    if characters.len() <= MOST_CHARACTERS && width(&escaped(&characters), size) <= room {
        return escaped(&characters);
    }
    // Names in a family often differ only at the end, so some of the end stays.
    let shortened = |&count: &usize| {
        let (head, tail) = (count - count / 3, characters.len() - count / 3);
        escaped(&characters[..head]) + "…" + &escaped(&characters[tail..])
    };
    let counts = Vec::from_iter(1..characters.len().min(MOST_CHARACTERS));
    shortened(&counts.partition_point(|count| width(&shortened(count), size) <= room))
}
