//! What every reducer offers.

use crate::{Error, Modulus};

/// A plan for reducing modulo one polynomial.
///
/// Coefficient i is bit i % 64 of word i / 64. A plan never changes, so threads can share it; what
/// a call overwrites lives in a [`Workspace`].
pub trait Reduce {
    /// The modulus that the plan was made for.
    fn modulus(&self) -> &Modulus;

    /// Allocates the scratch space for calls on this plan.
    fn workspace(&self) -> Workspace;

    /// The heap bytes that the plan owns, without the shared modulus and the workspace.
    fn plan_bytes(&self) -> usize;

    /// Writes `input` mod g to `output`, without allocating.
    ///
    /// # Errors
    ///
    /// With n = [`Modulus::words`], `input` must have 2n words and degree below 2m, `output` must
    /// have n words, and `workspace` must come from this plan.
    fn reduce_into(
        &self,
        input: &[u64],
        output: &mut [u64],
        workspace: &mut Workspace,
    ) -> Result<(), Error>;
}

/// Scratch space for one thread's calls on one plan. It carries nothing from call to call.
#[derive(Clone, Debug, Default)]
pub struct Workspace {
    words: Box<[u64]>,
}

impl Workspace {
    pub(crate) fn new(words: usize) -> Self {
        Self { words: vec![0; words].into() }
    }

    /// The heap bytes that the workspace owns.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.words)
    }

    /// Makes room for `count` words.
    #[cold]
    pub(crate) fn grow(&mut self, count: usize) {
        self.words = Box::default();
        *self = Self::new(count);
    }

    /// The first `count` words. Another plan may have left anything in them.
    #[inline]
    pub(crate) fn words(&mut self, count: usize) -> Result<&mut [u64], Error> {
        match self.words.get_mut(..count) {
            Some(words) => Ok(words),
            None => Err(Error::ForeignWorkspace),
        }
    }
}

/// Checks the arguments of [`Reduce::reduce_into`].
#[inline]
pub(crate) fn check_reduction(
    modulus: &Modulus,
    input: &[u64],
    output: &[u64],
) -> Result<(), Error> {
    check_length("input", input, 2 * modulus.words())?;
    check_length("output", output, modulus.words())?;
    check_degree("input", input, 2 * modulus.degree())
}

#[inline]
pub(crate) fn check_length(
    role: &'static str,
    words: &[u64],
    expected: usize,
) -> Result<(), Error> {
    if words.len() == expected {
        Ok(())
    } else {
        Err(Error::WrongLength { role, expected, found: words.len() })
    }
}

/// Checks that no coefficient from `bound` up is set.
#[inline]
pub(crate) fn check_degree(role: &'static str, words: &[u64], bound: usize) -> Result<(), Error> {
    match words.get(bound / 64..) {
        Some([edge, above @ ..]) if edge >> (bound % 64) != 0 || above.iter().any(|&w| w != 0) => {
            Err(Error::OperandTooLarge { role, bound })
        }
        _ => Ok(()),
    }
}
