//! Picks a method from the tap geometry and the back end alone, so the choice never varies.
//!
//! Near a crossover it may be wrong on a CPU other than the one that the prices are from. It may
//! also be wrong while a second thread shares the core, which slows products up to twice as much as
//! it does the sweep.

use std::fmt;

use super::register;
use super::tiled::{Shape, least_cost, stages_cost, sweep_cost};
use crate::arith::barrett;
use crate::{Backend, Method, Modulus};

/// Barrett reduction's name says which multiplier it has.
pub(super) fn barrett_method(backend: Backend) -> Method {
    if backend == Backend::PORTABLE { Method::BarrettPortable } else { Method::BarrettClmul }
}

/// The cycles that one reduction should take, if the method applies.
pub(crate) fn cost(modulus: &Modulus, backend: Backend, method: Method) -> Option<u64> {
    let shape = Shape::new(modulus, backend);
    match method {
        Method::Register => register::cost(modulus, backend, &backend.prices().register),
        Method::Sweep => Some(sweep_cost(modulus, shape, shape.prices())),
        Method::FfrVector => Some(stages_cost(modulus, shape, shape.prices())),
        _ => (method == barrett_method(backend)).then(|| barrett::cost(backend, modulus.degree())),
    }
}

/// Ties go to the earlier.
fn methods(backend: Backend) -> [Method; 4] {
    [Method::Register, Method::Sweep, Method::FfrVector, barrett_method(backend)]
}

/// Those of `methods` that apply, with their costs.
fn estimates(
    modulus: &Modulus,
    backend: Backend,
    methods: &[Method],
) -> impl Iterator<Item = (Method, u64)> {
    methods.iter().filter_map(move |&method| Some((method, cost(modulus, backend, method)?)))
}

pub(super) fn choose(modulus: &Modulus, backend: Backend) -> Method {
    let cheapest = |methods: &[Method]| {
        let costs = estimates(modulus, backend, methods);
        costs.min_by_key(|&(_, cycles)| cycles).expect("Barrett reduction always applies")
    };
    // For a short or a dense modulus, the other estimates would take longer than the plan does.
    match cheapest(&[Method::Register, barrett_method(backend)]) {
        (method, cycles) if cycles < least_cost(modulus, Shape::new(modulus, backend)) => method,
        _ => cheapest(&methods(backend)).0,
    }
}

/// Says how `method` compares with the others.
pub(super) struct Reason<'a> {
    pub modulus: &'a Modulus,
    pub backend: Backend,
    pub method: Method,
}

impl fmt::Display for Reason<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { modulus, backend, method } = *self;
        let mut estimates: Vec<_> = estimates(modulus, backend, &methods(backend)).collect();
        estimates.sort_by_key(|&(_, cycles)| cycles);
        let cause = if choose(modulus, backend) == method {
            "it should be the fastest"
        } else {
            "it was asked for"
        };
        let list: Vec<_> =
            estimates.iter().map(|(method, cycles)| format!("{method} {cycles}")).collect();
        write!(formatter, "{cause}; estimated cycles for one reduction: {}", list.join(", "))
    }
}
