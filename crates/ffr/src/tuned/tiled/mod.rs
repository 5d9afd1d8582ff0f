//! Vector FFR and the sweep: two ways to solve (I + U)Y = H a tile of registers at a time, and one
//! way to assemble L + V(Y).
#![allow(unsafe_code, reason = "vector kernels")]

mod batch;
mod calls;
mod gather;
mod kernel;
mod memory;
mod near;
mod resident;
mod shape;
mod sweep;

use gather::Gather;
pub(super) use near::stages;
pub(super) use resident::Resident;
pub(super) use shape::{Shape, VECTORS};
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
pub(crate) struct Tiled {
    shape: Shape,
    degree: usize,
    feedback: Feedback,
    /// The constant term needs no shift, so it is kept out of the assembly.
    has_constant_term: bool,
    assembly: Gather<false>,
    /// Compiled for the shape's vectors: to reduce, and to square.
    kernels: [calls::Kernel; 2],
}

/// The distances of the taps that feed back, nearest first.
pub(super) fn distances(modulus: &Modulus) -> impl Iterator<Item = usize> + Clone {
    modulus.taps().iter().rev().filter(|&&tap| tap > 0).map(|tap| modulus.degree() - tap)
}

/// Whether there is a constant term, and the other taps.
pub(super) fn split_constant_term(modulus: &Modulus) -> (bool, &[usize]) {
    modulus.taps().strip_prefix(&[0]).map_or((false, modulus.taps()), |others| (true, others))
}

impl Tiled {
    pub(super) fn stages(modulus: &Modulus, shape: Shape) -> Self {
        let stages = near::stages(distances(modulus), modulus.degree())
            .map(|shifts| Gather::new(shape, shifts));
        Self::new(modulus, shape, Feedback::Stages(stages.collect()))
    }

    /// If `sweeps_roots`, a square is solved through its root: see [`kernel`].
    pub(super) fn sweep(modulus: &Modulus, shape: Shape, sweeps_roots: bool) -> Self {
        let after_root = sweeps_roots.then(|| Gather::new(shape, distances(modulus)));
        Self::new(modulus, shape, Feedback::Sweep { sweep: Sweep::new(modulus, shape), after_root })
    }

    fn new(modulus: &Modulus, shape: Shape, feedback: Feedback) -> Self {
        let (has_constant_term, others) = split_constant_term(modulus);
        let (assembly, kernels) =
            (Gather::new(shape, others.iter().copied()), calls::kernels(shape));
        Self { shape, degree: modulus.degree(), feedback, has_constant_term, assembly, kernels }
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
