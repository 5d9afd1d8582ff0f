//! A map of one ratio over the grid, in bands of colour.

use ffr_figures::{Colour, Error, Image, Key, Panel, Pattern, Sample, Sheet, Tile, cells};

pub struct Band {
    least: f64,
    label: &'static str,
    tile: Tile,
}

impl Band {
    /// The ratios from `least` up to the next band's.
    pub const fn new(least: f64, label: &'static str, colour: Colour, pattern: Pattern) -> Self {
        Self { least, label, tile: Tile { colour, pattern } }
    }
}

const NO_RATIO: Tile = Tile { colour: Colour(0xf0, 0xf0, 0xf0), pattern: Pattern::Plain };

/// Adds the keys of the increasing `bands` to the sheet's. A cell without a ratio is pale grey.
pub fn banded_tiles(
    mut sheet: Sheet,
    bands: &[Band],
    panels: &[Panel<cells::Cell<Option<f64>>>],
) -> Result<Image, Error> {
    sheet.keys.extend(bands.iter().map(|band| Key::new(Sample::Tile(band.tile), band.label)));
    if panels.iter().flat_map(|panel| &panel.data).any(|cell| cell.value.is_none()) {
        sheet.keys.push(Key::new(Sample::Tile(NO_RATIO), "does not apply"));
    }
    cells::map(sheet, panels, |ratio| {
        let band = ratio.and_then(|ratio| bands.iter().rfind(|band| ratio >= band.least));
        Some(cells::Look { tile: band.map_or(NO_RATIO, |band| band.tile), region: None })
    })
}
