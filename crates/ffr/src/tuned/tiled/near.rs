//! Inverts the taps that feed back within one tile, without leaving the registers.
//!
//! On a tile, with zeros above it, (I + U)⁻¹ = Π (I + U^(2^k)) over the shifts that fit in it.

use super::shape::{Shape, Tile, VECTORS};
use crate::tuned::vector::{BitShift, Vector};

/// A shift down by whole vectors, then lanes, then bits.
#[derive(Clone, Copy, Debug)]
struct Shift {
    vectors: u8,
    lanes: u8,
    bits: Option<BitShift>,
}

#[derive(Clone, Debug)]
pub(super) struct Near {
    shifts: Box<[Shift]>,
    /// How many shifts each stage has.
    stages: Box<[u16]>,
}

/// The shifts of each stage: the `distances`, doubled for as long as they stay below `span`.
pub(super) fn stages(
    distances: impl Iterator<Item = usize> + Clone,
    span: usize,
) -> impl Iterator<Item = impl Iterator<Item = usize> + Clone> {
    let count =
        distances.clone().next().map_or(0, |nearest| crate::geometry::lifetime(span, nearest));
    (0..count).map(move |stage| {
        distances
            .clone()
            .take_while(move |distance| *distance <= (span - 1) >> stage)
            .map(move |distance| distance << stage)
    })
}

impl Near {
    /// For increasing `distances`, of which it takes those below `span`: at most a tile.
    pub(super) fn new(
        shape: Shape,
        distances: impl Iterator<Item = usize> + Clone,
        span: usize,
    ) -> Self {
        let sizes: Box<[u16]> =
            stages(distances.clone(), span).map(|shifts| shifts.count() as u16).collect();
        let mut shifts = Vec::with_capacity(sizes.iter().map(|&size| usize::from(size)).sum());
        let log_lanes = shape.lanes().ilog2();
        shifts.extend(stages(distances, span).flatten().map(|places| Shift {
            vectors: ((places / 64) >> log_lanes) as u8,
            lanes: ((places / 64) & (shape.lanes() - 1)) as u8,
            bits: BitShift::new(places),
        }));
        Self { shifts: shifts.into(), stages: sizes }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.shifts) + size_of_val(&*self.stages)
    }

    /// Adds what the near taps carry down from the finished tile `above`.
    #[inline(always)]
    pub(super) fn add_carry<V: Vector>(&self, tile: &mut Tile<V>, above: &Tile<V>, zero: V) {
        let source = [zero, zero, zero, zero, above[0], above[1], above[2], above[3]];
        for shift in &self.shifts[..self.stages.first().map_or(0, |&size| size.into())] {
            add_shifted::<V, true>(tile, &source, shift);
        }
    }

    /// `tile` ← (I + U)⁻¹ `tile`.
    #[inline(always)]
    pub(super) fn invert<V: Vector>(&self, tile: &mut Tile<V>, zero: V) {
        let mut shifts = self.shifts.iter();
        for &size in &self.stages {
            let source = [tile[0], tile[1], tile[2], tile[3], zero, zero, zero, zero];
            for shift in shifts.by_ref().take(size.into()) {
                add_shifted::<V, false>(tile, &source, shift);
            }
        }
    }
}

/// Adds two tiles, shifted down, to the lower one. Only the upper is non-zero if `CARRY`, and
/// otherwise only the lower.
#[inline(always)]
fn add_shifted<V: Vector, const CARRY: bool>(
    tile: &mut Tile<V>,
    source: &[V; 2 * VECTORS],
    shift: &Shift,
) {
    // Registers cannot be indexed at run time, so each count of vectors has its own code.
    match shift.vectors {
        0 => add_shifted_by::<V, CARRY, 0>(tile, source, shift),
        1 => add_shifted_by::<V, CARRY, 1>(tile, source, shift),
        2 => add_shifted_by::<V, CARRY, 2>(tile, source, shift),
        _ => add_shifted_by::<V, CARRY, 3>(tile, source, shift),
    }
}

#[inline(always)]
fn add_shifted_by<V: Vector, const CARRY: bool, const SKIP: usize>(
    tile: &mut Tile<V>,
    source: &[V; 2 * VECTORS],
    shift: &Shift,
) {
    let reached = if CARRY { VECTORS - 1 - SKIP..VECTORS } else { 0..VECTORS - SKIP };
    let lanes = usize::from(shift.lanes);
    match &shift.bits {
        Some(bits) if lanes == 0 => {
            for index in reached {
                let (low, high) = (source[index + SKIP], source[index + SKIP + 1]);
                tile[index] = tile[index].xor(low.funnel(low.next_lanes(high), bits));
            }
        }
        Some(bits) => {
            for index in reached {
                let (low, high) = (source[index + SKIP], source[index + SKIP + 1]);
                tile[index] = tile[index]
                    .xor(low.lanes_from(high, lanes).funnel(low.lanes_from(high, lanes + 1), bits));
            }
        }
        None => {
            for index in reached {
                tile[index] = tile[index]
                    .xor(source[index + SKIP].lanes_from(source[index + SKIP + 1], lanes));
            }
        }
    }
}
