//! A contender made ready on one support, with its output between guard words.

use std::hint::black_box;

use ffr::Poly;
use ffr::oracle::long_division;
use ffr_records::{Operation, Support};

use super::library::{Library, Planned};
use crate::answers::fingerprint;
use crate::inputs::{self, Operands};
use crate::subject::{self, Calls, Sample};

/// The guard words before the output. After it come as many again, and room for a whole input.
const GUARD_WORDS: usize = 64;
/// What the output and its guards hold before a batch.
const FILLER: u64 = 0xa5c3_96e1_5a3c_691e;

pub struct Subject<'a> {
    library: &'a Library,
    support: &'a Support,
    /// Absent where setup is what is timed.
    plan: Option<Planned>,
    inputs: Operands,
    input_fingerprints: Vec<u64>,
    buffer: Vec<u64>,
}

impl<'a> Subject<'a> {
    pub fn prepare(
        library: &'a Library,
        support: &'a Support,
        operation: Operation,
    ) -> Option<Self> {
        let plan = library.attend(support.id, || {
            library
                .plan(&support.modulus)
                .map(|plan| (operation == Operation::Reduce).then_some(plan))
        })?;
        let inputs = inputs::products(support);
        let input_fingerprints = inputs.iter().map(|input| fingerprint(input)).collect();
        let buffer = vec![FILLER; 2 * GUARD_WORDS + 3 * support.modulus.words()];
        Some(Self { library, support, plan, inputs, input_fingerprints, buffer })
    }

    pub fn run(&mut self, calls: Calls) -> Sample {
        let Self { library, support, plan, inputs, buffer, .. } = self;
        let Some(plan) = plan else {
            let set_up = |_| drop(black_box(library.plan(&support.modulus)));
            return Sample {
                nanoseconds: library.attend(support.id, || calls.time(set_up)),
                ..Sample::default()
            };
        };
        buffer[GUARD_WORDS..][..support.modulus.words()].fill(FILLER);
        let reduce = |index: usize| plan.reduce(black_box(&mut inputs[index]), buffer, GUARD_WORDS);
        let nanoseconds = library.attend(support.id, || calls.time(reduce));
        Sample { nanoseconds, answer: fingerprint(self.output()), ..Sample::default() }
    }

    /// Where the contender has written that it must not, if it has. Of the inputs only one is
    /// looked at, since reading all would push out of the cache what the warm-up put there.
    pub fn stray_write(&self, input: usize) -> Option<String> {
        let (before, rest) = self.buffer.split_at(GUARD_WORDS);
        let words = self.support.modulus.words();
        if let Some(past) = rest[words..].iter().position(|&word| word != FILLER) {
            Some(format!("wrote past the output, to word {} of {words}", words + past))
        } else if before.iter().any(|&word| word != FILLER) {
            Some("wrote before the output".into())
        } else {
            (fingerprint(&self.inputs[input]) != self.input_fingerprints[input])
                .then(|| "wrote to its input".into())
        }
    }

    /// Says that the contender did `fault` on the last call, which took this input.
    pub fn accuse(&self, fault: &str, input: usize) -> String {
        let (Support { id, modulus, .. }, entrant) = (self.support, &self.library.entrant);
        let given = &inputs::products(self.support)[input];
        let [given, right, wrong] =
            [given, &long_division(modulus, given)[..], self.output()].map(Poly::from_words);
        format!(
            "contender `{}` {fault} on support {id}\n  modulus:       {modulus}\n  input:         {given:#x}\n  long division: {right:#x}\n  contender:     {wrong:#x}\nTo replay this case alone:\n  {} --support {id} --input {input}",
            entrant.name, entrant.replay
        )
    }

    fn output(&self) -> &[u64] {
        &self.buffer[GUARD_WORDS..][..self.support.modulus.words()]
    }
}

impl Drop for Subject<'_> {
    fn drop(&mut self) {
        self.library.attend(self.support.id, || self.plan = None);
    }
}

/// The paper's matched Rabin test, with the contender as its reducer. The pilot has checked that
/// between guard words.
pub fn rabin<'a>(library: &'a Library, support: &'a Support) -> Option<subject::Subject<'a>> {
    let Support { id, modulus, .. } = support;
    library.attend(*id, || library.plan(modulus).map(drop))?;
    let mut test = subject::rabin::on_reducer(modulus, move || {
        let mut plan = library.plan(modulus);
        // A plan that is refused this time leaves a wrong answer, which the caller checks.
        move |square: &mut [u64], value: &mut [u64]| match &mut plan {
            Some(plan) => plan.reduce(square, value, 0),
            None => value.fill(0),
        }
    });
    Some(Box::new(move |calls| library.attend(*id, || test(calls))))
}

/// The picoseconds of one call in the timed loop, for a contender that does nothing.
pub fn empty_call_ps() -> u64 {
    const CALLS: u32 = 20_000;
    let mut plan = black_box(Planned::empty());
    let calls = Calls { first_input: 0, count: CALLS };
    let mut times = [(); 15].map(|()| calls.time(|_| plan.reduce(black_box(&mut []), &mut [], 0)));
    times.sort_unstable();
    1000 * times[times.len() / 2] / u64::from(CALLS)
}
