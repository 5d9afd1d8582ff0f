//! Subjects for NTL's own routines. Operands are converted to NTL's types before the clock starts.

use ffr_peers::{Ntl, NtlModulus, NtlPoly};
use ffr_records::{INPUTS_PER_SUPPORT, Operation, Support};

use super::{Sample, Subject, verdict_bits};
use crate::inputs::{self, CHAIN_LENGTH, Operands, fingerprint, partner};

pub fn prepare(support: &Support, operation: Operation) -> Option<Subject<'_>> {
    let ntl = Ntl::new()?;
    let modulus = ntl.poly(&support.modulus.to_words());
    Some(match operation {
        Operation::Reduce => {
            on_operands(ntl, &modulus, inputs::products(support), |plan, all, index, output| {
                plan.reduce(&all[index], output);
            })
        }
        Operation::Square => {
            on_operands(ntl, &modulus, inputs::residues(support), |plan, all, index, output| {
                plan.square(&all[index], output);
            })
        }
        Operation::Multiply => {
            on_operands(ntl, &modulus, inputs::residues(support), |plan, all, index, output| {
                plan.multiply(&all[index], &all[partner(index)], output);
            })
        }
        Operation::SquareChain => {
            on_operands(ntl, &modulus, inputs::residues(support), |plan, all, index, output| {
                plan.square(&all[index], output);
                plan.square_repeatedly(output, CHAIN_LENGTH - 1);
            })
        }
        Operation::Setup => {
            let plan_bytes = Some(NtlModulus::new(&modulus).bytes() as u64);
            Box::new(move |calls| {
                let nanoseconds = calls.time(|_| drop(NtlModulus::new(&modulus)));
                Sample { nanoseconds, plan_bytes, ..Sample::default() }
            })
        }
        Operation::Rabin | Operation::Irreducible => {
            Box::new(move |calls| calls.time_answer(|| modulus.is_irreducible().into()))
        }
        Operation::Search => Box::new(move |calls| {
            calls.time_answer(|| {
                fingerprint(ntl.sparse_irreducible(support.modulus.degree()).words())
            })
        }),
        Operation::RejectDense | Operation::RejectSparse => {
            let candidates = inputs::candidates(support, operation);
            let candidates: Vec<_> =
                candidates.iter().map(|candidate| ntl.poly(&candidate.to_words())).collect();
            Box::new(move |calls| {
                calls.time_answer(|| verdict_bits(candidates.iter().map(NtlPoly::is_irreducible)))
            })
        }
    })
}

fn on_operands<'a>(
    ntl: Ntl,
    modulus: &NtlPoly,
    operands: Operands,
    call: impl Fn(&NtlModulus, &[NtlPoly; INPUTS_PER_SUPPORT], usize, &mut NtlPoly) + 'a,
) -> Subject<'a> {
    let plan = NtlModulus::new(modulus);
    let operands = operands.map(|words| ntl.poly(&words));
    let mut output = ntl.poly(&[]);
    Box::new(move |calls| {
        let nanoseconds = calls.time(|index| call(&plan, &operands, index, &mut output));
        Sample { nanoseconds, answer: fingerprint(output.words()), ..Sample::default() }
    })
}
