//! Adds many shifted copies of the state to one tile.
//!
//! A shift by whole bytes is only an unaligned load. So the shifts are grouped into classes by what
//! is left over, each class is summed with plain loads, and only the sum is shifted by bits.
//! The sweep's far taps, vector FFR's stages and the assembly all run this one loop.

use super::shape::{Shape, Tile, VECTORS};
use crate::arch::{BitShift, Vector};

#[derive(Clone, Debug)]
struct Class {
    /// Its least offset.
    first: usize,
    /// Where the others are in the list of all.
    others: std::ops::Range<usize>,
    shift: Option<BitShift>,
}

/// Shifts that read above the tile (feedback) if `ABOVE`, and otherwise below it (assembly).
#[derive(Clone, Debug)]
pub(super) struct Gather<const ABOVE: bool> {
    /// Their first offsets increase.
    classes: Box<[Class]>,
    /// An offset is how many bytes from the tile a load starts. They increase within a class.
    offsets: Box<[u32]>,
}

impl<const ABOVE: bool> Gather<ABOVE> {
    /// For `distances` in bits, which increase.
    pub(super) fn new(shape: Shape, distances: impl Iterator<Item = usize> + Clone) -> Self {
        if distances.clone().next().is_none() {
            return Self { classes: Box::default(), offsets: Box::default() };
        }
        let (mask, mut sizes) = (shape.granule() - 1, [0u32; 64]);
        // Reading below the tile, a load starts too low and the bits are shifted down as ever.
        let bits = |distance: usize| mask & if ABOVE { distance } else { distance.wrapping_neg() };
        distances.clone().for_each(|distance| sizes[bits(distance)] += 1);
        let mut offsets =
            vec![0; sizes[..=mask].iter().map(|size| size.saturating_sub(1) as usize).sum()];
        let mut classes =
            Vec::with_capacity(sizes[..=mask].iter().filter(|&&size| size > 0).count());
        let (mut next, mut placed) = ([0u32; 64], 0);
        for distance in distances {
            let bits = bits(distance);
            let offset = if ABOVE { distance - bits } else { distance + bits } / 8;
            if let Some(others) = std::mem::take(&mut sizes[bits]).checked_sub(1) {
                next[bits] = placed;
                placed += others;
                let others = next[bits] as usize..placed as usize;
                classes.push(Class { first: offset, others, shift: BitShift::if_any(bits) });
            } else {
                offsets[next[bits] as usize] = offset as u32;
                next[bits] += 1;
            }
        }
        Self { classes: classes.into(), offsets: offsets.into() }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.classes) + size_of_val(&*self.offsets)
    }

    /// The offset of the nearest load.
    #[inline(always)]
    pub(super) fn nearest(&self) -> usize {
        self.classes.first().map_or(usize::MAX, |class| class.first)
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
        if self.nearest() >= limit {
            return;
        }
        // SAFETY: `tile` proves the instructions.
        let zero = unsafe { V::zero() };
        // The bits that leave a word move to the word below once, for all classes together.
        let (mut spilt, mut spilt_beyond) = ([zero; VECTORS], 0);
        for class in &self.classes {
            if class.first >= limit {
                break;
            }
            // SAFETY: the offset is below `limit`, and `tile` proves the instructions.
            let (mut sum, mut beyond) = unsafe { Self::load::<V>(place, class.first) };
            for index in class.others.clone() {
                // SAFETY: `new` gives each class a range of the offsets.
                let offset = unsafe { *self.offsets.get_unchecked(index) } as usize;
                if offset >= limit {
                    break;
                }
                // SAFETY: as for the first offset.
                let (term, next) = unsafe { Self::load::<V>(place, offset) };
                for index in 0..VECTORS {
                    sum[index] = sum[index] ^ term[index];
                }
                beyond ^= next;
            }
            if let Some(shift) = &class.shift {
                for index in 0..VECTORS {
                    let [kept, lost] = sum[index].split(shift);
                    (spilt[index], sum[index]) = (spilt[index] ^ lost, kept);
                }
                spilt_beyond ^= shift.spill(beyond);
            }
            for index in 0..VECTORS {
                tile[index] = tile[index] ^ sum[index];
            }
        }
        for index in 0..VECTORS {
            let above =
                if index + 1 < VECTORS { spilt[index + 1] } else { zero.splat(spilt_beyond) };
            tile[index] = tile[index] ^ spilt[index].lanes_from(above, 1);
        }
    }

    /// The tile at `offset` from `place`, and the word after it.
    ///
    /// # Safety
    /// They must be readable, and the CPU must have `V`.
    #[inline(always)]
    unsafe fn load<V: Vector>(place: *const u64, offset: usize) -> (Tile<V>, u64) {
        // SAFETY: this is the caller's promise.
        unsafe {
            let start = if ABOVE { place.byte_add(offset) } else { place.byte_sub(offset) };
            (super::memory::load_tile(start), start.add(VECTORS * V::LANES).read_unaligned())
        }
    }
}
