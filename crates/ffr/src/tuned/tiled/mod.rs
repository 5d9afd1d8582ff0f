//! Vector FFR and the sweep: two ways to solve (I + U)Y = H a tile of registers at a time, and one
//! way to assemble L + V(Y).
#![allow(unsafe_code, reason = "vector kernels")]

mod calls;
mod cost;
mod gather;
mod kernel;
mod memory;
mod near;
mod shape;
mod sweep;

pub(super) use cost::{LEAST_COST, stages_cost, sweep_cost};
use gather::Gather;
pub(super) use shape::Shape;
use sweep::Sweep;

use crate::Modulus;

#[derive(Clone, Debug)]
enum Feedback {
    /// The paper's stages, each a pass over the state.
    Stages(Box<[Gather<true>]>),
    Sweep {
        sweep: Sweep,
        /// The stage I + U, if a square is better solved through its root.
        after_root: Option<Gather<true>>,
    },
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
        let after_root =
            cost::root_pays(modulus, shape).then(|| Gather::new(shape, distances(modulus)));
        Self::new(modulus, shape, Feedback::Sweep { sweep: Sweep::new(modulus, shape), after_root })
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
            Feedback::Sweep { sweep, after_root } => {
                sweep.bytes() + after_root.as_ref().map_or(0, Gather::bytes)
            }
        };
        feedback + self.assembly.bytes()
    }
}
