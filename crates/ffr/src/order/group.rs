//! Orders in a group whose exponent divides N = 2^m − 1.
//!
//! The power of a prime p in the order of a shows in a^(N/p^e). Those powers share most of their
//! work: the prime powers are the leaves of a tree, and a step down it raises to the product of
//! the other branch. Huffman's tree makes the exponents shortest in total.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::Arc;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::Primitivity;
use super::cyclotomic::Part;
use crate::{Modulus, Poly, Reducer};

#[derive(Debug)]
pub(super) struct Group {
    /// None for N = 1.
    root: Option<Node>,
    is_factored: bool,
}

/// A divisor of N that is coprime to its cofactor.
#[derive(Debug)]
struct Node {
    value: UBig,
    /// The value's binary digits.
    exponent: Poly,
    kind: Kind,
}

#[derive(Debug)]
enum Kind {
    PrimePower {
        prime: UBig,
        count: usize,
    },
    Unfactored,
    /// The smaller comes first, since a small prime is the likeliest to be missing from an order.
    Product(Box<[Node; 2]>),
}

/// What an order has of a node's value.
enum Share {
    /// All of it but this factor.
    Lacks(UBig),
    /// More than 1, of a value whose primes are not known.
    Unknown,
}

/// The bits of a number, whose words are an exponent for [`Reducer::pow`].
pub(crate) fn to_bits(number: &UBig) -> Poly {
    Poly::from_le_bytes(&number.to_le_bytes())
}

impl Group {
    pub(super) fn new(parts: &[Arc<Part>]) -> Self {
        let mut counts = BTreeMap::new();
        for prime in parts.iter().flat_map(|part| &part.primes) {
            *counts.entry(prime).or_default() += 1;
        }
        let unfactored = parts.iter().map(|part| &part.unfactored).filter(|rest| !rest.is_one());
        let mut nodes =
            Vec::from_iter(unfactored.map(|rest| Node::new(rest.clone(), Kind::Unfactored)));
        let is_factored = nodes.is_empty();
        nodes.extend(counts.into_iter().map(|(prime, count)| {
            Node::new(prime.pow(count), Kind::PrimePower { prime: prime.clone(), count })
        }));
        loop {
            nodes.sort_by_key(|node| std::cmp::Reverse(node.value.bit_len()));
            match (nodes.pop(), nodes.pop()) {
                (Some(least), Some(next)) => {
                    let value = &least.value * &next.value;
                    nodes.push(Node::new(value, Kind::Product(Box::new([least, next]))));
                }
                (root, _) => return Self { root, is_factored },
            }
        }
    }

    pub(super) fn is_factored(&self) -> bool {
        self.is_factored
    }

    /// The verdict on an irreducible polynomial of degree m.
    pub(super) fn primitivity(&self, irreducible: &Modulus) -> Primitivity {
        if irreducible.taps().is_empty() {
            return Primitivity::Imprimitive;
        }
        let is_short = self.root.as_ref().is_some_and(|root| {
            let stop_if_short = &mut |share| match share {
                Share::Lacks(_) => ControlFlow::Break(()),
                Share::Unknown => ControlFlow::Continue(()),
            };
            root.visit(&Reducer::new(irreducible), Poly::from(2), stop_if_short).is_break()
        });
        match (is_short, self.is_factored) {
            (true, _) => Primitivity::Imprimitive,
            (false, true) => Primitivity::Primitive,
            (false, false) => Primitivity::Undecided,
        }
    }

    /// The order of an `element` whose Nth power is 1, unless unknown primes divide it.
    pub(super) fn order(&self, reducer: &Reducer, element: &Poly) -> Option<UBig> {
        let Some(root) = &self.root else { return Some(UBig::ONE) };
        let mut order = root.value.clone();
        let divide = &mut |share| match share {
            Share::Lacks(factor) => {
                order /= factor;
                ControlFlow::Continue(())
            }
            Share::Unknown => ControlFlow::Break(()),
        };
        root.visit(reducer, reducer.reduce(element), divide).is_continue().then_some(order)
    }
}

impl Node {
    fn new(value: UBig, kind: Kind) -> Self {
        Self { exponent: to_bits(&value), value, kind }
    }

    /// Reports where the order of `element`, which divides the value, may fall short of it.
    fn visit(
        &self,
        reducer: &Reducer,
        mut element: Poly,
        report: &mut dyn FnMut(Share) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if element.words() == [1] {
            return report(Share::Lacks(self.value.clone()));
        }
        match &self.kind {
            Kind::Unfactored => report(Share::Unknown),
            Kind::PrimePower { prime, count } => {
                for used in 1..*count {
                    element = reducer.pow(&element, to_bits(prime).words());
                    if element.words() == [1] {
                        return report(Share::Lacks(prime.pow(count - used)));
                    }
                }
                ControlFlow::Continue(())
            }
            Kind::Product(branches) => {
                let [first, second] = &**branches;
                first.visit(reducer, reducer.pow(&element, second.exponent.words()), report)?;
                second.visit(reducer, reducer.pow(&element, first.exponent.words()), report)
            }
        }
    }
}
