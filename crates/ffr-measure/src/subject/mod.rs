//! A method made ready for one operation on one support, so that only its calls are left to time.

mod padded;
pub mod rabin;
pub mod reducers;

use ffr_records::INPUTS_PER_SUPPORT;

use crate::clock;

/// What one batch gave.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sample {
    pub nanoseconds: u64,
    /// The fingerprint of the last call's result.
    pub answer: u64,
    pub chain_ns: Option<u64>,
    pub plan_bytes: Option<u64>,
}

/// A run of calls that cycles through the support's inputs.
#[derive(Clone, Copy, Debug)]
pub struct Calls {
    pub first_input: usize,
    pub count: u32,
}

impl Calls {
    pub fn last_input(self) -> usize {
        (self.first_input + self.count as usize - 1) % INPUTS_PER_SUPPORT
    }

    /// Times `call` on each input index in turn. This loop is all that any batch times.
    #[inline(always)]
    pub fn time(self, mut call: impl FnMut(usize)) -> u64 {
        let inputs = self.first_input..self.first_input + self.count as usize;
        clock::time(|| inputs.for_each(|index| call(index % INPUTS_PER_SUPPORT)))
    }

    /// Times a call that takes no input and returns its answer's fingerprint.
    pub fn time_answer(self, mut call: impl FnMut() -> u64) -> Sample {
        let mut answer = 0;
        let nanoseconds = self.time(|_| answer = std::hint::black_box(call()));
        Sample { nanoseconds, answer, ..Sample::default() }
    }
}

pub type Subject<'a> = Box<dyn FnMut(Calls) -> Sample + 'a>;
