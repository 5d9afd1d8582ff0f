//! Barrett reduction, whose cost does not depend on the taps.

use super::bits::{add, clear_padding, modulus_words, shift_down_into, shifted_up};
use super::division::reciprocal;
use super::mul;
use crate::plan::check_reduction;
use crate::{Backend, Error, Modulus, Reduce, Workspace};

/// A plan for Barrett reduction over the back end's multiplier.
#[derive(Clone, Debug)]
pub(crate) struct BarrettClmul {
    modulus: Modulus,
    backend: Backend,
    /// The n low words of g.
    tail: Box<[u64]>,
    /// The n low words of ⌊x^(m + 64n) / g⌋.
    reciprocal: Box<[u64]>,
}

/// The estimated cycles of one reduction modulo a polynomial of this many words.
pub(crate) fn cost(backend: Backend, words: usize) -> u64 {
    let per_product = if backend == Backend::PORTABLE { 50.0 } else { 3.0 };
    40 + (per_product * (words as f64).powf(1.585)) as u64
}

impl BarrettClmul {
    pub(crate) fn new(modulus: &Modulus, backend: Backend) -> Self {
        let n = modulus.words();
        let mut tail = modulus_words(modulus);
        let scaled = shifted_up(&tail, 64 * n - modulus.degree());
        let reciprocal = reciprocal(backend, &scaled[..n], n).into();
        tail.truncate(n);
        Self { modulus: modulus.clone(), backend, tail: tail.into(), reciprocal }
    }

    /// The scratch words that [`Self::reduce`] needs.
    pub(crate) fn scratch_words(&self) -> usize {
        let n = self.tail.len();
        3 * n + mul::scratch_words(self.backend, n, n)
    }

    /// Reduces 2n words of degree below 2m to n words.
    pub(crate) fn reduce(&self, input: &[u64], output: &mut [u64], scratch: &mut [u64]) {
        let n = self.tail.len();
        let (quotient, scratch) = scratch.split_at_mut(n);
        let (product, scratch) = scratch.split_at_mut(2 * n);
        shift_down_into(input, self.modulus.degree(), quotient);
        mul::mul_into(self.backend, quotient, &self.reciprocal, product, scratch);
        add(quotient, &product[n..]);
        mul::mul_into(self.backend, quotient, &self.tail, product, scratch);
        output.copy_from_slice(&input[..n]);
        add(output, product);
        clear_padding(output, self.modulus.degree());
    }
}

impl Reduce for BarrettClmul {
    fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    fn workspace(&self) -> Workspace {
        Workspace::new(self.scratch_words())
    }

    fn plan_bytes(&self) -> usize {
        size_of_val(&*self.tail) + size_of_val(&*self.reciprocal)
    }

    fn reduce_into(
        &self,
        input: &[u64],
        output: &mut [u64],
        workspace: &mut Workspace,
    ) -> Result<(), Error> {
        check_reduction(&self.modulus, input, output)?;
        self.reduce(input, output, workspace.words(self.scratch_words())?);
        Ok(())
    }
}
