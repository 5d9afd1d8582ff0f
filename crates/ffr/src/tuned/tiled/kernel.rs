//! Runs a tiled plan: A mod g = L + V((I + U)⁻¹H).
//!
//! The state Y lies in the scratch words, on a cache line and between two runs of zeros. Shifted
//! loads may thus overhang either end, and need no masks.

use super::memory::{Tiles, Words, load_tile, store_tile};
use super::shape::{Tile, VECTORS};
use super::{Feedback, Tiled};
#[cfg(target_arch = "x86_64")]
use crate::backend::Level;
use crate::tuned::vector::Vector;
#[cfg(target_arch = "x86_64")]
use crate::tuned::vector::{avx2::Avx2, avx512::Avx512, sse2::Sse2};

const LINE_WORDS: usize = 8;
const CHAIN_WORTH_A_COPY: u64 = 4;

#[inline(always)]
fn words_to_line(start: *const u64) -> usize {
    (start.addr() / 8).wrapping_neg() % LINE_WORDS
}

/// One call's memory.
#[derive(Clone, Copy)]
struct Call {
    input: Words,
    /// n words, which in a chain are the input's.
    output: *mut u64,
    scratch: *mut u64,
    repeats: u64,
}

impl Tiled {
    /// Room to align, the zeros below, the state in whole tiles, and the zeros above.
    #[inline]
    pub(crate) fn scratch_words(&self) -> usize {
        LINE_WORDS + self.degree.div_ceil(64) + 4 * VECTORS * self.shape.lanes()
    }

    /// Reduces 2n words of degree below 2m to n words.
    #[inline]
    pub(crate) fn reduce(&self, input: &[u64], output: &mut [u64], scratch: &mut [u64]) {
        self.dispatch::<false>(Some(input), output, 1, scratch);
    }

    /// Writes `input`² mod g to `output`.
    #[inline]
    pub(crate) fn square(&self, input: &[u64], output: &mut [u64], scratch: &mut [u64]) {
        self.dispatch::<true>(Some(input), output, 1, scratch);
    }

    /// Works on a copy in `spare`, of 2n words, where that can start on a cache line.
    pub(crate) fn square_repeatedly(
        &self,
        value: &mut [u64],
        count: u64,
        spare: &mut [u64],
        scratch: &mut [u64],
    ) {
        let start = words_to_line(spare.as_ptr());
        match spare.get_mut(start..start + value.len()).filter(|_| count >= CHAIN_WORTH_A_COPY) {
            Some(aligned) => {
                aligned.copy_from_slice(value);
                self.dispatch::<true>(None, aligned, count, scratch);
                value.copy_from_slice(aligned);
            }
            None => self.dispatch::<true>(None, value, count, scratch),
        }
    }

    /// Without an `input`, works on `output` in place.
    #[inline]
    fn dispatch<const SQUARE: bool>(
        &self,
        input: Option<&[u64]>,
        output: &mut [u64],
        repeats: u64,
        scratch: &mut [u64],
    ) {
        assert!(output.len() == self.degree.div_ceil(64) && scratch.len() >= self.scratch_words());
        let (length, output) = (output.len(), output.as_mut_ptr());
        let input = input.map_or(Words { start: output, length }, |input| Words {
            start: input.as_ptr(),
            length: input.len(),
        });
        let call = Call { input, output, scratch: scratch.as_mut_ptr(), repeats };
        // SAFETY: the slices are live and of the asserted lengths, and each arm runs on the vectors
        // of the plan's shape, whose level the CPU has.
        unsafe {
            match self.shape.level() {
                #[cfg(target_arch = "x86_64")]
                Level::Avx512 => self.on_avx512::<SQUARE>(call),
                #[cfg(target_arch = "x86_64")]
                Level::Vpclmul => self.on_vpclmul::<SQUARE>(call),
                #[cfg(target_arch = "x86_64")]
                Level::Avx2 => self.on_avx2::<SQUARE>(call),
                #[cfg(target_arch = "x86_64")]
                Level::Pclmul => self.on_sse2::<SQUARE>(call),
                _ => self.on_words::<SQUARE>(call),
            }
        }
    }
}

/// Compiles [`Tiled::run`] for one kind of vector, with the instructions that it needs.
macro_rules! compile_for {
    ($(#[$attribute:meta])* $name:ident, $vector:ty) => {
        impl Tiled {
            /// # Safety
            /// As [`Tiled::run`].
            $(#[$attribute])*
            #[inline(never)]
            unsafe fn $name<const SQUARE: bool>(&self, call: Call) {
                // SAFETY: this is the caller's promise.
                unsafe { self.run::<$vector, SQUARE>(call) }
            }
        }
    };
}

compile_for!(on_words, u64);
#[cfg(target_arch = "x86_64")]
compile_for!(
    #[target_feature(enable = "pclmulqdq")]
    on_sse2,
    Sse2
);
#[cfg(target_arch = "x86_64")]
compile_for!(
    #[target_feature(enable = "avx2")]
    on_avx2,
    Avx2<false>
);
#[cfg(target_arch = "x86_64")]
compile_for!(
    #[target_feature(enable = "avx2,vpclmulqdq")]
    on_vpclmul,
    Avx2<true>
);
#[cfg(target_arch = "x86_64")]
compile_for!(
    #[target_feature(enable = "avx512f,avx512bw,avx512vl")]
    on_avx512,
    Avx512
);

impl Tiled {
    /// # Safety
    /// `V` must be the vector of the plan's shape, and the CPU must have it. The call's input must
    /// be live, its output n words, and its scratch [`Tiled::scratch_words`] long.
    #[inline(always)]
    unsafe fn run<V: Vector, const SQUARE: bool>(&self, call: Call) {
        let (words, tile_words) = (self.degree.div_ceil(64), VECTORS * V::LANES);
        let tiles = words.div_ceil(tile_words);
        let misalignment = words_to_line(call.scratch);
        // SAFETY: the scratch holds the misalignment, a tile below the state, the state in whole
        // tiles, and a tile and a vector above it. The steps' needs are the caller's promise.
        unsafe {
            let state = call.scratch.add(misalignment + tile_words);
            let zeros = [V::zero(); VECTORS];
            store_tile(&zeros, state.sub(tile_words), tile_words);
            store_tile(&zeros, state.add(tiles * tile_words), tile_words);
            V::zero().store(state.add((tiles + 1) * tile_words));
            for _ in 0..if SQUARE { call.repeats } else { 1 } {
                self.solve::<V, SQUARE>(call.input, state, tiles);
                self.assemble::<V, SQUARE>(call, state, tiles);
            }
        }
    }

    /// Y ← (I + U)⁻¹H.
    ///
    /// # Safety
    /// As [`Tiled::run`], with the state laid out as it does.
    #[inline(always)]
    unsafe fn solve<V: Vector, const SQUARE: bool>(
        &self,
        input: Words,
        state: *mut u64,
        tiles: usize,
    ) {
        let (state_bytes, tile_words) = (self.degree.div_ceil(8), VECTORS * V::LANES);
        let high = Tiles::<SQUARE>::new(input, self.degree);
        // SAFETY: every place is a tile of the state. Each gather is limited to loads that start
        // within the state, and so end within the zeros above it.
        unsafe {
            match &self.feedback {
                Feedback::Sweep { far, near } => {
                    for index in (0..tiles).rev() {
                        let first = index * tile_words;
                        let mut tile: Tile<V> = high.get(index);
                        far.add_to(&mut tile, state.add(first), state_bytes - 8 * first);
                        near.solve(
                            &mut tile,
                            (index + 1 < tiles).then_some(state.add(first + tile_words)),
                        );
                        store_tile(&tile, state.add(first), tile_words);
                    }
                }
                Feedback::Stages(stages) => {
                    for index in 0..tiles {
                        store_tile(
                            &high.get::<V>(index),
                            state.add(index * tile_words),
                            tile_words,
                        );
                    }
                    // Going upwards, a tile is overwritten only after the last read of its old value.
                    for stage in stages {
                        let mut first = 0;
                        while 8 * first < state_bytes.saturating_sub(stage.nearest()) {
                            let mut tile: Tile<V> = load_tile(state.add(first));
                            stage.add_to(&mut tile, state.add(first), state_bytes - 8 * first);
                            store_tile(&tile, state.add(first), tile_words);
                            first += tile_words;
                        }
                    }
                }
            }
        }
    }

    /// output ← L + V(Y). It goes downwards, so that a square may overwrite its own operand.
    ///
    /// # Safety
    /// As [`Tiled::solve`].
    #[inline(always)]
    unsafe fn assemble<V: Vector, const SQUARE: bool>(
        &self,
        call: Call,
        state: *const u64,
        tiles: usize,
    ) {
        let (words, tile_words) = (self.degree.div_ceil(64), VECTORS * V::LANES);
        let low = Tiles::<SQUARE>::new(call.input, 0);
        // SAFETY: each gather is limited to loads that start in the zeros below the state or later,
        // and none starts above its own tile. Only the output's n words are written.
        unsafe {
            for index in (0..tiles).rev() {
                let first = index * tile_words;
                let mut tile: Tile<V> = low.get(index);
                if self.has_constant_term {
                    let term: Tile<V> = load_tile(state.add(first));
                    for index in 0..VECTORS {
                        tile[index] = tile[index].xor(term[index]);
                    }
                }
                self.assembly.add_to(&mut tile, state.add(first), 8 * (first + tile_words) + 1);
                store_tile(&tile, call.output.add(first), words - first);
                // Done early, so that the next square's loads need not wait for it.
                if index + 1 == tiles && !self.degree.is_multiple_of(64) {
                    *call.output.add(words - 1) &= (1 << (self.degree % 64)) - 1;
                }
            }
        }
    }
}
