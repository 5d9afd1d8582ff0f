//! Solves (I + U)Y = H in one pass from the top.
//!
//! A *far* tap, at least a tile below the degree, reads only finished tiles, and is applied once as
//! in López–Dahab reduction. The *near* taps are inverted within each tile: see [`super::near`].

use super::distances;
use super::gather::Gather;
use super::memory::{Tiles, load_tile, store_tile};
use super::near::Near;
use super::shape::{Shape, Tile, VECTORS};
use crate::Modulus;
use crate::arch::Vector;

#[derive(Clone, Debug)]
pub(super) struct Sweep {
    /// These taps reach only finished tiles, so each is applied once.
    far: Gather<true>,
    near: Near,
}

impl Sweep {
    pub(super) fn new(modulus: &Modulus, shape: Shape) -> Self {
        let span = shape.near_span(modulus);
        Self {
            far: Gather::new(shape, distances(modulus).filter(move |&distance| distance >= span)),
            near: Near::new(shape, distances(modulus), span, modulus.degree() > span),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        self.far.bytes() + self.near.bytes()
    }

    /// Solves for the first `bits` coefficients of `high`, which has no others.
    ///
    /// # Safety
    /// `V` must be the vector of the plan's shape, the CPU must have it, and `high` must be live.
    /// `state` must hold `bits` in whole tiles, and above them a tile and a vector of zeros.
    #[inline(always)]
    pub(super) unsafe fn solve<V: Vector, const SQUARE: bool>(
        &self,
        high: &Tiles<SQUARE>,
        state: *mut u64,
        bits: usize,
    ) {
        let (state_bytes, tile_words) = (bits.div_ceil(8), VECTORS * V::LANES);
        let tiles = bits.div_ceil(64 * tile_words);
        // SAFETY: every place is a tile of the state. The gather is limited to loads that start
        // within the state, and so end within the zeros above it.
        unsafe {
            // No tap reaches the tiles at the top, and a loop of their own copies them faster.
            let reach = state_bytes.saturating_sub(self.far.nearest()).div_ceil(8 * tile_words);
            let reached = if self.near.has_taps() { tiles } else { reach };
            for index in reached..tiles {
                store_tile(&high.get::<V>(index), state.add(index * tile_words), tile_words);
            }
            let mut finished = [V::zero(); VECTORS];
            for index in (0..reached).rev() {
                let (first, mut tile): (_, Tile<V>) = (index * tile_words, high.get(index));
                self.far.add_to(&mut tile, state.add(first), state_bytes - 8 * first);
                // Wide vectors have the registers to keep the finished tile, which the next waits for.
                let above = (index + 1 < tiles).then_some(
                    #[inline(always)]
                    || {
                        if Shape::batches(V::LANES) {
                            finished
                        } else {
                            load_tile(state.add(first + tile_words))
                        }
                    },
                );
                self.near.solve(&mut tile, above);
                finished = tile;
                store_tile(&tile, state.add(first), tile_words);
            }
        }
    }
}
