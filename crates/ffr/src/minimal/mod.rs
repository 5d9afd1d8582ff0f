//! Minimal polynomials of sequences and of elements.

mod element;
mod reader;
mod sequence;

pub use reader::SequenceReader;
pub use sequence::Sequence;
