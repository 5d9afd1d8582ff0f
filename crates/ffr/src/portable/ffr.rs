//! Frobenius-factorized reduction with a stored schedule.

use super::kernels::{self, ExecutedCounts, Observer, Shift, shift_by};
use crate::geometry::lifetime;
use crate::plan::check_reduction;
use crate::{Error, Modulus, Reduce, Workspace};

/// Planned FFR: it applies the factors I + U^(2^k) to the high part, then assembles L + V(Y).
///
/// The plan holds r stage records, S_fb feedback shifts and s assembly shifts, and is built in
/// time proportional to their number. The workspace is n + 1 words.
#[derive(Clone, Debug)]
pub struct Ffr {
    modulus: Modulus,
    /// Where each stage's shifts end in `feedback`.
    stage_ends: Box<[usize]>,
    feedback: Box<[Shift]>,
    assembly: Box<[Shift]>,
}

impl Ffr {
    /// Plans the reduction.
    pub fn new(modulus: &Modulus) -> Self {
        let degree = modulus.degree();
        let distances = || modulus.taps().iter().rev().map(|tap| degree - tap);
        let stages = distances().next().map_or(0, |nearest| lifetime(degree, nearest));
        let mut feedback = Vec::with_capacity(
            distances().map(|distance| lifetime(degree, distance) as usize).sum(),
        );
        let stage_end = |stage| {
            feedback.extend(stage_shifts(modulus, stage));
            feedback.len()
        };
        let stage_ends = (0..stages).map(stage_end).collect();
        let assembly = modulus.taps().iter().map(|&tap| shift_by(tap)).collect();
        Self { modulus: modulus.clone(), stage_ends, feedback: feedback.into(), assembly }
    }

    /// Runs one reduction, and counts what its loops do. The counts do not depend on the input.
    pub fn executed_counts(&self) -> ExecutedCounts {
        let words = self.modulus.words();
        let mut counts = ExecutedCounts::default();
        self.run(&vec![0; 2 * words], &mut vec![0; words], &mut vec![0; words + 1], &mut counts);
        counts
    }

    #[inline]
    fn run(
        &self,
        input: &[u64],
        output: &mut [u64],
        state: &mut [u64],
        observer: &mut impl Observer,
    ) {
        let degree = self.modulus.degree();
        kernels::extract_high(degree, input, state);
        let mut start = 0;
        for &end in &self.stage_ends {
            kernels::feed_back::<true>(state, degree, &self.feedback[start..end], observer);
            start = end;
        }
        kernels::assemble(degree, input, state, &self.assembly, output, observer);
    }
}

/// The shifts 2^k·Δ of stage k that are below the degree, nearest first.
#[inline]
pub(super) fn stage_shifts(modulus: &Modulus, stage: u32) -> impl Iterator<Item = Shift> {
    let degree = modulus.degree();
    let largest = (degree - 1) >> stage;
    let distances = modulus.taps().iter().rev().map(move |tap| degree - tap);
    distances
        .take_while(move |&distance| distance <= largest)
        .map(move |distance| shift_by(distance << stage))
}

impl Reduce for Ffr {
    fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    fn workspace(&self) -> Workspace {
        Workspace::new(self.modulus.words() + 1)
    }

    fn plan_bytes(&self) -> usize {
        size_of_val(&*self.stage_ends) + size_of_val(&*self.feedback) + size_of_val(&*self.assembly)
    }

    fn reduce_into(
        &self,
        input: &[u64],
        output: &mut [u64],
        workspace: &mut Workspace,
    ) -> Result<(), Error> {
        check_reduction(&self.modulus, input, output)?;
        self.run(input, output, workspace.words(output.len() + 1)?, &mut ());
        Ok(())
    }
}
