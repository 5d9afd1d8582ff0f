//! Estimates the cycles of one tiled reduction, without building its plan.

use super::shape::Shape;
use super::{distances, near};
use crate::Modulus;
use crate::backend::Level;

/// What any tiled reduction costs before its first tile, in cycles.
pub(crate) const LEAST_COST: u64 = 70;

/// What each step costs for one tile, in tenths of a cycle.
struct Prices {
    /// Loading and storing a tile, in a pass.
    tile: u64,
    /// One more load in a class.
    load: u64,
    /// Shifting the sum of a class by bits.
    class: u64,
    /// A shift in registers.
    near: u64,
    /// The wait of a pass for the stores of the last.
    pass: u64,
}

fn prices(shape: Shape) -> Prices {
    match shape.level() {
        Level::Avx512 => Prices { tile: 90, load: 44, class: 55, near: 84, pass: 160 },
        Level::Avx2 => Prices { tile: 70, load: 30, class: 50, near: 115, pass: 160 },
        Level::Pclmul => Prices { tile: 60, load: 32, class: 70, near: 130, pass: 140 },
        Level::Portable => Prices { tile: 50, load: 26, class: 100, near: 110, pass: 100 },
    }
}

pub(crate) fn sweep_cost(modulus: &Modulus, shape: Shape) -> u64 {
    let (degree, prices) = (modulus.degree(), prices(shape));
    let (span, tiles) = (shape.tile_bits().min(degree), degree.div_ceil(shape.tile_bits()) as u64);
    let far = gather_cost(degree, shape, distances(modulus).filter(|&distance| distance >= span));
    // A longer shift leaves more of the tile alone.
    let near_cost = |places: usize| {
        prices.near - prices.near * (places >> (shape.tile_bits().ilog2() - 2)) as u64 / 8
    };
    let inversion: u64 = near::stages(distances(modulus), span).flatten().map(near_cost).sum();
    let carry =
        distances(modulus).take_while(|&distance| distance < span).count() as u64 * prices.near * 3
            / 4;
    // The assembly waits for the last tile's stages.
    let wait = if inversion > 0 { prices.pass } else { 0 };
    (far + wait + tiles * inversion + (tiles - 1) * carry + frame_cost(modulus, shape)) / 10
}

pub(crate) fn stages_cost(modulus: &Modulus, shape: Shape) -> u64 {
    let (degree, prices) = (modulus.degree(), prices(shape));
    let tiles = degree.div_ceil(shape.tile_bits()) as u64;
    let stage_cost = |shifts| {
        gather_cost(degree, shape, shifts) + (tiles * prices.tile * 3 / 4).max(prices.pass)
    };
    (near::stages(distances(modulus), degree).map(stage_cost).sum::<u64>()
        + frame_cost(modulus, shape))
        / 10
}

/// What both methods share: reading H, and the assembly.
fn frame_cost(modulus: &Modulus, shape: Shape) -> u64 {
    let (degree, prices) = (modulus.degree(), prices(shape));
    let tiles = degree.div_ceil(shape.tile_bits()) as u64;
    10 * LEAST_COST
        + 2 * (tiles * prices.tile + prices.pass)
        + gather_cost(degree, shape, modulus.taps().iter().copied())
}

/// A shift is loaded for each tile that it reaches, and a class is shifted wherever its first is.
fn gather_cost(degree: usize, shape: Shape, distances: impl Iterator<Item = usize>) -> u64 {
    let (prices, log_tile) = (prices(shape), shape.tile_bits().ilog2());
    // Whole granules need no shift by bits.
    let mut classes_seen = 1u64;
    let cost = |distance: usize| {
        let class = 1 << (distance & (shape.granule() - 1));
        let price = prices.load + if classes_seen & class == 0 { prices.class } else { 0 };
        classes_seen |= class;
        price * (((degree - distance - 1) >> log_tile) as u64 + 1)
    };
    distances.map(cost).sum()
}
