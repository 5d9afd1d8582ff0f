//! Shapes as a one-page PDF with real text, in subsets of the embedded fonts.

use super::text::{CAP_HEIGHT, EM, Font};
use super::{Label, Page, Position, Shape, UNITS_PER_POINT, WIDTH};
use crate::{Colour, Error};
use pdf_writer::types::{
    CidFontType, FontFlags, LineCapStyle, LineJoinStyle, SystemInfo, UnicodeCmap,
};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};
use std::collections::BTreeMap;
use subsetter::GlyphRemapper;

const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// The glyphs of one font that a figure uses, renumbered in order of first use.
#[derive(Default)]
struct Subset {
    numbers: GlyphRemapper,
    characters: BTreeMap<u16, char>,
}

pub fn write(page: &Page, shapes: &[Shape]) -> Result<Vec<u8>, Error> {
    let scale = 1.0 / UNITS_PER_POINT as f32;
    let in_points = |length: i32| length as f32 / UNITS_PER_POINT as f32;
    let mut subsets = BTreeMap::new();
    let mut content = Content::new();
    content.transform([scale, 0.0, 0.0, -scale, 0.0, in_points(page.height)]);
    content.set_line_cap(LineCapStyle::RoundCap).set_line_join(LineJoinStyle::RoundJoin);
    for shape in shapes {
        paint(&mut content, shape, &mut subsets);
    }

    let mut pdf = Pdf::new();
    // The version that every pdflatex includes without a warning.
    pdf.set_version(1, 4);
    let mut next = Ref::new(1);
    let [catalog, tree, leaf, stream, info] = std::array::from_fn(|_| next.bump());
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).kids([leaf]).count(1);
    pdf.document_info(info).title(TextStr(page.title));
    pdf.stream(stream, &deflate(&content.finish())).filter(Filter::FlateDecode);
    let mut fonts = Vec::new();
    for (&font, subset) in &subsets {
        fonts.push((resource_name(font), embed(&mut pdf, &mut next, font, subset)?));
    }
    let mut leaf = pdf.page(leaf);
    leaf.parent(tree).contents(stream);
    leaf.media_box(Rect::new(0.0, 0.0, in_points(WIDTH), in_points(page.height)));
    leaf.resources().fonts().pairs(fonts);
    leaf.finish();
    Ok(pdf.finish())
}

fn paint(content: &mut Content, shape: &Shape, subsets: &mut BTreeMap<Font, Subset>) {
    match shape {
        Shape::Rectangle { corner, size, colour } => {
            fill_with(content, *colour);
            content.rect(corner.0 as f32, corner.1 as f32, size.0 as f32, size.1 as f32);
            content.fill_nonzero();
        }
        // A round-capped stroke of no length is an exact disc.
        Shape::Disc { centre, radius, colour } => {
            stroke(content, &[*centre; 2], 2 * radius.unsigned_abs(), *colour);
        }
        Shape::Polygon { points, colour } => {
            fill_with(content, *colour);
            trace(content, points);
            content.fill_nonzero();
        }
        Shape::Stroke { points, width, colour } => stroke(content, points, *width, *colour),
        Shape::Text(label) => show(content, label, subsets),
    }
}

fn channels(Colour(red, green, blue): Colour) -> [f32; 3] {
    [red, green, blue].map(|channel| (f32::from(channel) / 0.255).round() / 1000.0)
}

fn fill_with(content: &mut Content, colour: Colour) {
    let [red, green, blue] = channels(colour);
    content.set_fill_rgb(red, green, blue);
}

fn stroke(content: &mut Content, points: &[Position], width: u32, colour: Colour) {
    let [red, green, blue] = channels(colour);
    content.set_stroke_rgb(red, green, blue).set_line_width(width as f32);
    trace(content, points);
    content.stroke();
}

fn trace(content: &mut Content, points: &[Position]) {
    for (index, &(x, y)) in points.iter().enumerate() {
        let draw = if index == 0 { Content::move_to } else { Content::line_to };
        draw(content, x as f32, y as f32);
    }
}

fn show(content: &mut Content, label: &Label, subsets: &mut BTreeMap<Font, Subset>) {
    let (x, y) = label.origin;
    fill_with(content, label.colour);
    content.begin_text();
    for run in &label.line.runs {
        let matrix = if label.reads_upwards {
            [0, -1, -1, 0, x - run.rise, y - run.start]
        } else {
            [1, 0, 0, -1, x + run.start, y - run.rise]
        };
        let subset = subsets.entry(run.font).or_default();
        let mut codes = Vec::new();
        for glyph in &run.glyphs {
            let number = subset.numbers.remap(glyph.id);
            subset.characters.insert(number, glyph.character);
            codes.extend(number.to_be_bytes());
        }
        content.set_font(resource_name(run.font), run.size as f32);
        content.set_text_matrix(matrix.map(|entry| entry as f32)).show(Str(&codes));
    }
    content.end_text();
}

fn resource_name(font: Font) -> Name<'static> {
    Name(if font == Font::Upright { b"U" } else { b"S" })
}

fn embed(pdf: &mut Pdf, next: &mut Ref, font: Font, subset: &Subset) -> Result<Ref, Error> {
    let program = subsetter::subset(font.bytes(), 0, &subset.numbers)
        .map_err(|error| Error::Drawing(format!("the font cannot be embedded: {error}")))?;
    // Different subsets in one document need different tags.
    let digest = miniz_oxide::mz_adler32_oxide(1, &program);
    let tag = (0..6).map(|place| char::from(b'A' + (digest / 26u32.pow(place) % 26) as u8));
    let slant = if font == Font::Slanted { "-Oblique" } else { "" };
    let name = format!("{}+DejaVuSansCondensed{slant}", String::from_iter(tag));
    let name = Name(name.as_bytes());
    let thousandths = |units: i32| units as f32 * 1000.0 / EM as f32;
    let [composite, glyphs, descriptor, file, unicode] = std::array::from_fn(|_| next.bump());

    (pdf.type0_font(composite).base_font(name).encoding_predefined(Name(b"Identity-H")))
        .descendant_font(glyphs)
        .to_unicode(unicode);
    let widths = subset.numbers.remapped_gids().map(|glyph| thousandths(font.advance(glyph)));
    (pdf.cid_font(glyphs).subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY))
        .font_descriptor(descriptor)
        .cid_to_gid_map_predefined(Name(b"Identity"))
        .widths()
        .consecutive(0, widths);
    let (face, bounds) = (font.face(), font.face().global_bounding_box());
    let [left, bottom, right, top, ascent, descent] =
        [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max, face.ascender(), face.descender()]
            .map(|units| thousandths(units.into()));
    (pdf.font_descriptor(descriptor).name(name).flags(FontFlags::SYMBOLIC))
        .bbox(Rect::new(left, bottom, right, top))
        .italic_angle(face.italic_angle())
        .ascent(ascent)
        .descent(descent)
        .cap_height(CAP_HEIGHT as f32 * 1000.0)
        .stem_v(80.0)
        .font_file2(file);
    (pdf.stream(file, &deflate(&program)).filter(Filter::FlateDecode))
        .pair(Name(b"Length1"), program.len() as i32);
    let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
    for (&number, &character) in &subset.characters {
        map.pair(number, character);
    }
    pdf.cmap(unicode, &map.finish());
    Ok(composite)
}

fn deflate(bytes: &[u8]) -> Vec<u8> {
    miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6)
}
