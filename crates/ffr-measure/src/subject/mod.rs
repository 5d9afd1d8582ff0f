//! A method made ready for one operation on one support, so that only its calls are left to time.

mod crc;
mod library;
mod ntl;
mod padded;
mod rabin;
mod reducers;

use ffr_records::{INPUTS_PER_SUPPORT, Method, Operation, Support};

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
    fn time_answer(self, mut call: impl FnMut() -> u64) -> Sample {
        let mut answer = 0;
        let nanoseconds = self.time(|_| answer = std::hint::black_box(call()));
        Sample { nanoseconds, answer, ..Sample::default() }
    }
}

pub type Subject<'a> = Box<dyn FnMut(Calls) -> Sample + 'a>;

/// Makes `method` ready, unless it does not apply or its library is absent.
pub fn prepare(support: &Support, operation: Operation, method: Method) -> Option<Subject<'_>> {
    match (method, operation) {
        (Method::NtlSqrmod, Operation::Rabin | Operation::Irreducible) => {
            rabin::on_ntl(&support.modulus)
        }
        (Method::NtlSqrmod, _) => None,
        (Method::CrcFast, Operation::Checksum) => crc::prepare(support),
        (Method::Ntl, _) => ntl::prepare(support, operation),
        (_, Operation::Reduce | Operation::Setup) => reducers::prepare(support, operation, method),
        (Method::Auto, _) => library::prepare(support, operation),
        _ => reducers::prepare(support, operation, method),
    }
}

/// A subject with one input. `call` leaves its result in `state`, and `answer` reads it untimed.
fn on_one_input<'a, State: 'a>(
    mut state: State,
    mut call: impl FnMut(&mut State) + 'a,
    answer: impl Fn(&State) -> u64 + 'a,
) -> Subject<'a> {
    Box::new(move |calls| {
        let nanoseconds = calls.time(|_| call(std::hint::black_box(&mut state)));
        Sample { nanoseconds, answer: answer(&state), ..Sample::default() }
    })
}

/// One bit for each verdict.
fn verdict_bits(verdicts: impl Iterator<Item = bool>) -> u64 {
    verdicts.fold(0, |bits, verdict| bits << 1 | u64::from(verdict))
}
