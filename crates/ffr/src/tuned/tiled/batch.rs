//! Adds several shifts of one tile to another, moving lanes by a variable count.
//!
//! Moving lanes is the costly part. Each word is therefore set beside its neighbour once for the
//! whole batch, and a shift then takes one funnel and one move for each vector, not two moves.

use super::shape::{Shape, Tile, VECTORS};
use crate::arch::{BitShift, Vector};

#[derive(Clone, Copy, Debug)]
struct Move {
    /// The words beyond its whole vectors.
    lanes: usize,
    bits: BitShift,
}

/// Shifts down by less than a tile. If `CARRY`, their input is the tile above.
#[derive(Clone, Debug, Default)]
pub(super) struct Batch<const CARRY: bool> {
    moves: Box<[Move]>,
    /// How many of them skip each number of whole vectors.
    counts: [u16; VECTORS],
}

impl<const CARRY: bool> Batch<CARRY> {
    /// For `distances` in bits, which increase.
    pub(super) fn new(shape: Shape, distances: impl Iterator<Item = usize>) -> Self {
        let mut counts = [0; VECTORS];
        let moves = distances.map(|places| {
            let (vectors, lanes) = shape.vectors_and_lanes(places);
            counts[vectors] += 1;
            Move { lanes, bits: BitShift::of(places) }
        });
        Self { moves: moves.collect(), counts }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.moves)
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.moves.is_empty()
    }

    /// The tiles must be those of the batch's shape.
    #[inline(always)]
    pub(super) fn add_to<V: Vector, const N: usize>(
        &self,
        tile: &mut Tile<V, N>,
        input: Tile<V, N>,
    ) {
        let zero = input[0].splat(0);
        // Each word and the one above it. A carry starts one word lower, where its zeros end.
        let (mut low, mut high) = (input, input);
        for index in 0..N {
            if CARRY {
                let below = if index > 0 { input[index - 1] } else { zero };
                low[index] = below.lanes_from(input[index], V::LANES - 1);
            } else {
                let above = if index + 1 < N { input[index + 1] } else { zero };
                high[index] = input[index].lanes_from(above, 1);
            }
        }
        let mut moves = self.moves.iter();
        macro_rules! skipping {
            ($($skip:literal)+) => {$(
                for _ in 0..if $skip < N { self.counts[$skip] } else { 0 } {
                    // SAFETY: the counts add up to the number of moves.
                    let step = unsafe { moves.next().unwrap_unchecked() };
                    step.add::<V, N, CARRY, $skip>(tile, &low, &high);
                }
            )+};
        }
        skipping!(0 1 2 3);
    }
}

impl Move {
    #[inline(always)]
    fn add<V: Vector, const N: usize, const CARRY: bool, const SKIP: usize>(
        &self,
        tile: &mut Tile<V, N>,
        low: &Tile<V, N>,
        high: &Tile<V, N>,
    ) {
        // This tile and the one above it, of which only one is not zero.
        let mut source = [[low[0].splat(0); N]; 2];
        for index in 0..N {
            source[usize::from(CARRY)][index] = low[index].funnel(high[index], &self.bits);
        }
        let (source, lanes) = (source.as_flattened(), self.lanes + usize::from(CARRY));
        for index in if CARRY { N - 1 - SKIP..N } else { 0..N - SKIP } {
            tile[index] =
                tile[index] ^ source[index + SKIP].lanes_from(source[index + SKIP + 1], lanes);
        }
    }
}
