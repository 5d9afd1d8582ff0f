//! Adds many shifted copies of the state to one tile.
//!
//! A shift by whole bytes is only an unaligned load. So the shifts are grouped into classes by what
//! is left over, each class is summed with plain loads, and only the sum is shifted by bits.

use super::shape::{Shape, Tile, VECTORS};
use crate::tuned::vector::{BitShift, Vector};

#[derive(Clone, Debug)]
struct Class {
    /// Where its offsets are in the list of all.
    start: u32,
    end: u32,
    shift: Option<BitShift>,
}

/// Shifts that read above the tile (feedback) if `ABOVE`, and otherwise below it (assembly).
#[derive(Clone, Debug)]
pub(super) struct Gather<const ABOVE: bool> {
    /// None is empty, and their first offsets increase.
    classes: Box<[Class]>,
    /// How many bytes from the tile each load starts, increasing within a class.
    offsets: Box<[u32]>,
}

impl<const ABOVE: bool> Gather<ABOVE> {
    /// For `distances` in bits, which increase.
    pub(super) fn new(shape: Shape, distances: impl Iterator<Item = usize> + Clone) -> Self {
        let (mask, mut sizes) = (shape.granule() - 1, [0u32; 64]);
        // Reading below the tile, a load starts too low and the bits are shifted down as ever.
        let bits = |distance: usize| mask & if ABOVE { distance } else { distance.wrapping_neg() };
        distances.clone().for_each(|distance| sizes[bits(distance)] += 1);
        let mut offsets = vec![0; sizes[..=mask].iter().sum::<u32>() as usize];
        let mut classes =
            Vec::with_capacity(sizes[..=mask].iter().filter(|&&size| size > 0).count());
        let (mut next, mut placed) = ([0; 64], 0);
        for distance in distances {
            let bits = bits(distance);
            if sizes[bits] > 0 {
                next[bits] = placed;
                placed += std::mem::take(&mut sizes[bits]);
                classes.push(Class { start: next[bits], end: placed, shift: BitShift::new(bits) });
            }
            offsets[next[bits] as usize] =
                (if ABOVE { distance - bits } else { distance + bits } / 8) as u32;
            next[bits] += 1;
        }
        Self { classes: classes.into(), offsets: offsets.into() }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.classes) + size_of_val(&*self.offsets)
    }

    /// The offset of the nearest load.
    #[inline(always)]
    pub(super) fn nearest(&self) -> usize {
        self.offsets.first().map_or(usize::MAX, |&offset| offset as usize)
    }

    /// Adds to `tile`, which lies at `place` in the state, every shift with an offset below `limit`.
    ///
    /// # Safety
    /// A tile and one word must be readable at each such offset from `place`.
    #[inline(always)]
    pub(super) unsafe fn add_to<V: Vector>(
        &self,
        tile: &mut Tile<V>,
        place: *const u64,
        limit: usize,
    ) {
        for class in &self.classes {
            // SAFETY: `new` gives each class a non-empty range of the offsets.
            let (&first, others) = unsafe {
                self.offsets
                    .get_unchecked(class.start as usize..class.end as usize)
                    .split_first()
                    .unwrap_unchecked()
            };
            if first as usize >= limit {
                break;
            }
            // SAFETY: the offset is below `limit`, and `tile` proves the instructions.
            let (mut sum, mut beyond) = unsafe { Self::load::<V>(place, first) };
            for &offset in others {
                if offset as usize >= limit {
                    break;
                }
                // SAFETY: as above.
                let (term, next) = unsafe { Self::load::<V>(place, offset) };
                for index in 0..VECTORS {
                    sum[index] = sum[index].xor(term[index]);
                }
                beyond ^= next;
            }
            if let Some(shift) = &class.shift {
                for index in 0..VECTORS {
                    let above = if index + 1 < VECTORS {
                        sum[index + 1]
                    } else {
                        sum[0].with_first(beyond)
                    };
                    sum[index] = sum[index].funnel(sum[index].next_lanes(above), shift);
                }
            }
            for index in 0..VECTORS {
                tile[index] = tile[index].xor(sum[index]);
            }
        }
    }

    /// The tile at `offset` from `place`, and the word after it.
    ///
    /// # Safety
    /// They must be readable, and the CPU must have `V`.
    #[inline(always)]
    unsafe fn load<V: Vector>(place: *const u64, offset: u32) -> (Tile<V>, u64) {
        // SAFETY: this is the caller's promise.
        unsafe {
            let start = if ABOVE {
                place.byte_add(offset as usize)
            } else {
                place.byte_sub(offset as usize)
            };
            (super::memory::load_tile(start), start.add(VECTORS * V::LANES).read_unaligned())
        }
    }
}
