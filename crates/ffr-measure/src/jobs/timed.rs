//! The ways in which jobs make their subjects.

use std::hint::black_box;

use ffr::Poly;
use ffr_peers::{Ntl, NtlPoly};
use ffr_records::INPUTS_PER_SUPPORT;

use crate::answers::fingerprint;
use crate::inputs::{Operands, partner};
use crate::subject::{Calls, Sample, Subject};

/// Times `call` on each input and its partner in turn. It leaves its result in `output`, and
/// `answer` reads that untimed.
#[inline(always)]
pub fn on_pairs<Input, Output>(
    calls: Calls,
    inputs: &[Input; INPUTS_PER_SUPPORT],
    output: &mut Output,
    mut call: impl FnMut(&Input, &Input, &mut Output),
    answer: impl FnOnce(&Output) -> &[u64],
) -> Sample {
    let nanoseconds = calls.time(|index| {
        let inputs = black_box(inputs);
        call(&inputs[index], &inputs[partner(index)], output);
        black_box(&mut *output);
    });
    Sample { nanoseconds, answer: fingerprint(answer(output)), ..Sample::default() }
}

/// A call that takes two polynomials and returns a new one.
pub fn on_polys<'a>(operands: Operands, call: impl Fn(&Poly, &Poly) -> Poly + 'a) -> Subject<'a> {
    let (operands, mut result) = (operands.map(Poly::from_words), Poly::default());
    Box::new(move |calls| {
        on_pairs(calls, &operands, &mut result, |a, b, result| *result = call(a, b), Poly::words)
    })
}

/// A routine of NTL that takes two polynomials and overwrites a third.
pub fn on_ntl_polys<'a>(
    ntl: Ntl,
    operands: Operands,
    mut call: impl FnMut(&NtlPoly, &NtlPoly, &mut NtlPoly) + 'a,
) -> Subject<'a> {
    let (operands, mut output) = (operands.map(|words| ntl.poly(&words)), ntl.poly(&[]));
    Box::new(move |calls| on_pairs(calls, &operands, &mut output, &mut call, NtlPoly::words))
}

/// A subject with one input. `call` leaves its result in `state`, and `answer` reads it untimed.
pub fn on_one_input<'a, State: 'a>(
    mut state: State,
    mut call: impl FnMut(&mut State) + 'a,
    answer: impl Fn(&State) -> u64 + 'a,
) -> Subject<'a> {
    Box::new(move |calls| {
        let nanoseconds = calls.time(|_| call(black_box(&mut state)));
        Sample { nanoseconds, answer: answer(&state), ..Sample::default() }
    })
}

/// A call of ours, with one input, that returns a polynomial.
pub fn returning<'a>(call: impl Fn() -> Poly + 'a) -> Subject<'a> {
    on_one_input(Poly::default(), move |result| *result = call(), |it| fingerprint(it.words()))
}

/// A routine of NTL, with one input, that overwrites a polynomial.
pub fn writing<'a>(ntl: Ntl, call: impl Fn(&mut NtlPoly) + 'a) -> Subject<'a> {
    on_one_input(ntl.poly(&[]), call, |output| fingerprint(output.words()))
}

/// A call, with one input, that returns its answer's fingerprint.
pub fn answering<'a>(mut call: impl FnMut() -> u64 + 'a) -> Subject<'a> {
    Box::new(move |calls| calls.time_answer(&mut call))
}
