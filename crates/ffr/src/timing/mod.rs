//! Times jobs and fits prices to them, for each subject's `calibration` module. It knows no kernel.

mod clock;
mod fit;

pub(crate) use clock::{Job, cycles};
pub(crate) use fit::{Sample, crossover, fit};

/// Words to work on. No kernel's time depends on their values.
pub(crate) fn operand(bits: usize, words: usize) -> Vec<u64> {
    let mut operand = vec![0; words];
    operand[..bits / 64].fill(0x9e37_79b9_7f4a_7c15);
    operand
}
