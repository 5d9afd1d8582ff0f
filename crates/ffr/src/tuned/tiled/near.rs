//! Inverts the taps that feed back within one tile, without leaving the registers.
//!
//! On a tile, with zeros above it, (I + U)⁻¹ = Π (I + U^(2^k)) over the shifts that fit in it.
//! Registers cannot be indexed at run time, so each count of whole vectors in a shift has its own
//! loop. Shifts increase, so they come in the order of those loops.

use super::shape::{Shape, Tile, VECTORS};
use crate::geometry::lifetime;
use crate::tuned::vector::{BitShift, Vector};

/// What is left of a shift after its whole vectors.
#[derive(Clone, Copy, Debug)]
struct Shift {
    /// Below the lanes of a vector.
    lanes: usize,
    bits: BitShift,
}

/// How many shifts there are of each count of whole vectors.
type Groups = [u16; VECTORS];

#[derive(Clone, Debug, Default)]
pub(super) struct Near {
    /// The shifts of all stages, in order.
    shifts: Box<[Shift]>,
    /// The first stage, which is U itself.
    carried: Groups,
    /// The stages that have several shifts.
    shared: Box<[Groups]>,
    /// The later stages, in which the nearest tap is alone.
    lone: Lone,
}

/// How many stages of one shift there are of each kind, in the order that doubling meets them.
#[derive(Clone, Copy, Debug, Default)]
struct Lone {
    /// Shifts by less than a word.
    bits: u16,
    /// Shifts by words and bits.
    mixed: Groups,
    /// Shifts by whole words.
    words: Groups,
}

/// The shifts of each stage: the `distances`, doubled for as long as they stay below `span`.
pub(super) fn stages(
    distances: impl Iterator<Item = usize> + Clone,
    span: usize,
) -> impl Iterator<Item = impl Iterator<Item = usize> + Clone> {
    let count = distances.clone().next().map_or(0, |nearest| lifetime(span, nearest));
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
        let vectors = |places: usize| (places / 64) >> shape.lanes().ilog2();
        let (mut near, mut shifts, mut shared) = (Self::default(), Vec::new(), Vec::new());
        for stage in stages(distances, span) {
            let (first, mut groups) = (shifts.len(), Groups::default());
            for places in stage.clone() {
                groups[vectors(places)] += 1;
                shifts.push(Shift {
                    lanes: (places / 64) & (shape.lanes() - 1),
                    bits: BitShift::of(places),
                });
            }
            if first == 0 {
                near.carried = groups;
            }
            match stage.last().filter(|_| shifts.len() == first + 1) {
                None => shared.push(groups),
                Some(..64) => near.lone.bits += 1,
                Some(places) if places.is_multiple_of(64) => near.lone.words[vectors(places)] += 1,
                Some(places) => near.lone.mixed[vectors(places)] += 1,
            }
        }
        Self { shifts: shifts.into(), shared: shared.into(), ..near }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.shifts) + size_of_val(&*self.shared)
    }

    /// `tile` ← (I + U)⁻¹(`tile` + what the near taps carry down from the finished tile `above`).
    ///
    /// # Safety
    /// `V` must be the vector of the plan's shape.
    #[inline(always)]
    pub(super) unsafe fn solve<V: Vector>(&self, tile: &mut Tile<V>, above: Option<&Tile<V>>) {
        if self.shifts.is_empty() {
            return;
        }
        // SAFETY: `tile` proves the instructions. The counts of all stages sum to the number of
        // shifts, and the first stage's to no more.
        unsafe {
            if let Some(above) = above {
                Cursor(self.shifts.as_ptr()).groups::<V, CARRY>(&self.carried, tile, above);
            }
            let mut cursor = Cursor(self.shifts.as_ptr());
            for groups in &self.shared {
                let input = *tile;
                cursor.groups::<V, SHARED>(groups, tile, &input);
            }
            let unused = *tile;
            cursor.group::<V, LONE_BITS, 0>(self.lone.bits, tile, &unused);
            cursor.groups::<V, LONE_MIXED>(&self.lone.mixed, tile, &unused);
            cursor.groups::<V, LONE_WORDS>(&self.lone.words, tile, &unused);
        }
    }
}

// The kinds of step. A lone shift is a whole stage, so its input is the tile itself.
const CARRY: u8 = 0;
const SHARED: u8 = 1;
const LONE_BITS: u8 = 2;
const LONE_MIXED: u8 = 3;
const LONE_WORDS: u8 = 4;

/// The next shift to apply.
struct Cursor(*const Shift);

impl Cursor {
    /// # Safety
    /// As [`Cursor::group`], for all the groups.
    #[inline(always)]
    unsafe fn groups<V: Vector, const KIND: u8>(
        &mut self,
        groups: &Groups,
        tile: &mut Tile<V>,
        input: &Tile<V>,
    ) {
        if *groups == Groups::default() {
            return;
        }
        // SAFETY: this is the caller's promise.
        unsafe {
            self.group::<V, KIND, 0>(groups[0], tile, input);
            self.group::<V, KIND, 1>(groups[1], tile, input);
            self.group::<V, KIND, 2>(groups[2], tile, input);
            self.group::<V, KIND, 3>(groups[3], tile, input);
        }
    }

    /// Adds the next `count` shifts of the input to `tile`, each by `SKIP` whole vectors.
    ///
    /// # Safety
    /// That many shifts must follow, made for `V`.
    #[inline(always)]
    unsafe fn group<V: Vector, const KIND: u8, const SKIP: usize>(
        &mut self,
        count: u16,
        tile: &mut Tile<V>,
        input: &Tile<V>,
    ) {
        // SAFETY: this is the caller's promise, by which `lanes + 1` is at most `V::LANES`.
        unsafe {
            let (end, zero) = (self.0.add(count.into()), V::zero());
            while self.0 != end {
                let Shift { lanes, bits } = &*self.0;
                self.0 = self.0.add(1);
                // This tile and the one above it, of which only one is not zero.
                let (source, reached) = match KIND {
                    CARRY => ([[zero; VECTORS], *input], VECTORS - 1 - SKIP..VECTORS),
                    SHARED => ([*input, [zero; VECTORS]], 0..VECTORS - SKIP),
                    _ => ([*tile, [zero; VECTORS]], 0..VECTORS - SKIP),
                };
                let source = source.as_flattened();
                for index in reached {
                    let (low, high) = (source[index + SKIP], source[index + SKIP + 1]);
                    let sum = tile[index];
                    tile[index] = match KIND {
                        LONE_BITS => sum.add_shifted(low, low.next_lanes(high), bits),
                        LONE_WORDS => sum.xor(low.lanes_from(high, *lanes)),
                        _ => sum.add_shifted(
                            low.lanes_from(high, *lanes),
                            low.lanes_from(high, lanes + 1),
                            bits,
                        ),
                    };
                }
            }
        }
    }
}
