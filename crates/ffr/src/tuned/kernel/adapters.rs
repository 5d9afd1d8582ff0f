//! Each kernel's own calls, as a [`Reduction`].

use super::{Reduction, SquareSpace};
use crate::arith::barrett::BarrettClmul;
use crate::arith::bits::LINE_WORDS;
use crate::tuned::register::Register;
use crate::tuned::tiled::{Resident, Tiled};

impl Reduction for Register {
    fn bytes(&self) -> usize {
        self.bytes()
    }

    fn scratch_words(&self) -> usize {
        0
    }

    #[inline(always)]
    fn reduce(&self, input: &[u64], output: &mut [u64], _: &mut [u64]) {
        self.reduce(input, output);
    }

    fn spare_words(&self, _: usize) -> usize {
        0
    }

    #[inline(always)]
    fn square(&self, a: &[u64], output: &mut [u64], _: SquareSpace<'_>) {
        self.square(a, output);
    }

    #[inline]
    fn square_repeatedly(&self, value: &mut [u64], count: u64, _: SquareSpace<'_>) {
        self.square_repeatedly(value, count);
    }
}

impl Reduction for Tiled {
    fn bytes(&self) -> usize {
        self.bytes()
    }

    fn scratch_words(&self) -> usize {
        self.scratch_words()
    }

    #[inline(always)]
    fn reduce(&self, input: &[u64], output: &mut [u64], scratch: &mut [u64]) {
        self.reduce(input, output, scratch);
    }

    fn spare_words(&self, words: usize) -> usize {
        LINE_WORDS + words
    }

    #[inline(always)]
    fn square(&self, a: &[u64], output: &mut [u64], space: SquareSpace<'_>) {
        self.square(a, output, space.scratch);
    }

    #[inline]
    fn square_repeatedly(&self, value: &mut [u64], count: u64, space: SquareSpace<'_>) {
        self.square_repeatedly(value, count, space.spare, space.scratch);
    }
}

/// The sweep stays in registers if the modulus fits in one tile.
#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a `Kernel` has the room, and a box would add a load")]
pub(in crate::tuned) enum Sweep {
    Resident(Box<Resident>),
    Tiled(Tiled),
}

impl Reduction for Sweep {
    fn bytes(&self) -> usize {
        match self {
            Self::Resident(resident) => resident.bytes(),
            Self::Tiled(tiled) => tiled.bytes(),
        }
    }

    fn scratch_words(&self) -> usize {
        match self {
            Self::Resident(_) => 0,
            Self::Tiled(tiled) => tiled.scratch_words(),
        }
    }

    #[inline(always)]
    fn reduce(&self, input: &[u64], output: &mut [u64], scratch: &mut [u64]) {
        match self {
            Self::Resident(resident) => resident.reduce(input, output),
            Self::Tiled(tiled) => tiled.reduce(input, output, scratch),
        }
    }

    fn spare_words(&self, words: usize) -> usize {
        match self {
            Self::Resident(_) => 0,
            Self::Tiled(tiled) => tiled.spare_words(words),
        }
    }

    #[inline(always)]
    fn square(&self, a: &[u64], output: &mut [u64], space: SquareSpace<'_>) {
        match self {
            Self::Resident(resident) => resident.square(Some(a), output, 1),
            Self::Tiled(tiled) => Reduction::square(tiled, a, output, space),
        }
    }

    #[inline]
    fn square_repeatedly(&self, value: &mut [u64], count: u64, space: SquareSpace<'_>) {
        match self {
            Self::Resident(resident) => resident.square(None, value, count),
            Self::Tiled(tiled) => Reduction::square_repeatedly(tiled, value, count, space),
        }
    }
}

/// Barrett reduction is two methods, by whether the back end multiplies carry-lessly.
#[derive(Clone, Debug)]
pub(in crate::tuned) struct Barrett<const CARRYLESS: bool>(pub BarrettClmul);

impl<const CARRYLESS: bool> Reduction for Barrett<CARRYLESS> {
    fn bytes(&self) -> usize {
        self.0.plan_bytes()
    }

    fn scratch_words(&self) -> usize {
        self.0.scratch_words()
    }

    #[inline(always)]
    fn reduce(&self, input: &[u64], output: &mut [u64], scratch: &mut [u64]) {
        self.0.reduce(input, output, scratch);
    }
}
