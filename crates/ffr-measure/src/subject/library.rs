//! Subjects for what a user of the library calls, with the automatic choice of method.

use std::hint::black_box;

use ffr::{Error, Reduce, Reducer, Workspace};
use ffr_records::{Operation, Support};

use super::{Sample, Subject, verdict_bits};
use crate::inputs::{self, CHAIN_LENGTH, Operands, fingerprint, partner};

pub fn prepare(support: &Support, operation: Operation) -> Option<Subject<'_>> {
    let modulus = &support.modulus;
    Some(match operation {
        Operation::Square => on_residues(support, |reducer, residues, index, output, workspace| {
            reducer.square_into(&residues[index], output, workspace)
        }),
        Operation::Multiply => {
            on_residues(support, |reducer, residues, index, output, workspace| {
                reducer.mul_into(&residues[index], &residues[partner(index)], output, workspace)
            })
        }
        Operation::SquareChain => {
            on_residues(support, |reducer, residues, index, output, workspace| {
                output.copy_from_slice(&residues[index]);
                reducer.square_repeatedly(output, CHAIN_LENGTH, workspace)
            })
        }
        Operation::Rabin => Box::new(|calls| {
            calls.time_answer(|| ffr::rabin_test(&Reducer::new(black_box(modulus))).into())
        }),
        Operation::Irreducible => {
            Box::new(|calls| calls.time_answer(|| ffr::is_irreducible(black_box(modulus)).into()))
        }
        Operation::Search => Box::new(|calls| {
            calls.time_answer(|| {
                ffr::search::sparsest(modulus.degree())
                    .map_or(0, |found| fingerprint(&found.to_words()))
            })
        }),
        Operation::RejectDense | Operation::RejectSparse => {
            let candidates = inputs::candidates(support, operation);
            Box::new(move |calls| {
                calls.time_answer(|| verdict_bits(candidates.iter().map(ffr::is_irreducible)))
            })
        }
        Operation::Reduce | Operation::Setup => return None,
    })
}

fn on_residues<'a>(
    support: &Support,
    call: impl Fn(&Reducer, &Operands, usize, &mut [u64], &mut Workspace) -> Result<(), Error> + 'a,
) -> Subject<'a> {
    let reducer = Reducer::new(&support.modulus);
    let mut workspace = reducer.workspace();
    let residues = inputs::residues(support);
    let mut output = vec![0; support.modulus.words()];
    Box::new(move |calls| {
        let nanoseconds = calls.time(|index| {
            // A refused call would leave the wrong answer, which the caller checks.
            let _ = call(&reducer, black_box(&residues), index, &mut output, &mut workspace);
        });
        Sample { nanoseconds, answer: fingerprint(&output), ..Sample::default() }
    })
}
