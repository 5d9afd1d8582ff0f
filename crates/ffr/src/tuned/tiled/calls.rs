//! The safe calls on a tiled plan, which check their slices and pick the back end's code.

use super::Tiled;
use super::kernel::Call;
use super::memory::Words;
use crate::arith::bits::words_to_line;
#[cfg(target_arch = "x86_64")]
use crate::backend::Level;
#[cfg(target_arch = "x86_64")]
use crate::tuned::vector::{avx2::Avx2, avx512::Avx512, sse2::Sse2};

const CHAIN_WORTH_A_COPY: u64 = 4;

impl Tiled {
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
