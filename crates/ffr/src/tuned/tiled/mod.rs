//! Vector FFR and the sweep: two ways to solve (I + U)Y = H a tile of registers at a time, and one
//! way to assemble L + V(Y).
#![allow(unsafe_code, reason = "vector kernels")]

mod cost;
mod gather;
mod kernel;
mod memory;
mod near;
mod shape;

pub(super) use cost::{LEAST_COST, stages_cost, sweep_cost};
use gather::Gather;
use near::Near;
pub(super) use shape::Shape;

use crate::Modulus;

#[derive(Clone, Debug)]
enum Feedback {
    /// The paper's stages, each a pass over the state.
    Stages(Box<[Gather<true>]>),
    /// One pass from the top. Far taps reach only finished tiles, so each is applied once.
    Sweep { far: Gather<true>, near: Near },
}

#[derive(Clone, Debug)]
pub(super) struct Tiled {
    shape: Shape,
    degree: usize,
    feedback: Feedback,
    /// The constant term needs no shift, so it is kept out of the assembly.
    has_constant_term: bool,
    assembly: Gather<false>,
}

/// The distances of the taps that feed back, nearest first.
fn distances(modulus: &Modulus) -> impl Iterator<Item = usize> + Clone {
    modulus.taps().iter().rev().filter(|&&tap| tap > 0).map(|tap| modulus.degree() - tap)
}

impl Tiled {
    pub(super) fn stages(modulus: &Modulus, shape: Shape) -> Self {
        let stages = near::stages(distances(modulus), modulus.degree())
            .map(|shifts| Gather::new(shape, shifts));
        Self::new(modulus, shape, Feedback::Stages(stages.collect()))
    }

    pub(super) fn sweep(modulus: &Modulus, shape: Shape) -> Self {
        let span = shape.tile_bits().min(modulus.degree());
        let far = Gather::new(shape, distances(modulus).filter(move |&distance| distance >= span));
        Self::new(
            modulus,
            shape,
            Feedback::Sweep { far, near: Near::new(shape, distances(modulus), span) },
        )
    }

    fn new(modulus: &Modulus, shape: Shape, feedback: Feedback) -> Self {
        let others = modulus.taps().strip_prefix(&[0]);
        let assembly = Gather::new(shape, others.unwrap_or(modulus.taps()).iter().copied());
        Self {
            shape,
            degree: modulus.degree(),
            feedback,
            has_constant_term: others.is_some(),
            assembly,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        let feedback = match &self.feedback {
            Feedback::Stages(stages) => {
                size_of_val(&**stages) + stages.iter().map(Gather::bytes).sum::<usize>()
            }
            Feedback::Sweep { far, near } => far.bytes() + near.bytes(),
        };
        feedback + self.assembly.bytes()
    }
}
