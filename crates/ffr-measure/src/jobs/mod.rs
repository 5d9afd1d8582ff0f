//! What each operation times: our call, the peers' calls for the same job, and the right answers.
//!
//! A call that is refused leaves a wrong answer, which the caller checks. NTL's operands are
//! converted to its types before the clock starts, and its results reuse their memory.

mod calls;
mod crc;
mod polys;
mod questions;
mod residues;
mod timed;

use ffr_peers::{Ntl, NtlPoly};
use ffr_records::{Method, Operation, Support};

use crate::answers::fingerprint;
use crate::inputs::{self, Packets};
use crate::subject::{Subject, reducers};

const MEBIBYTE: usize = 1 << 20;

pub fn of(support: &Support, operation: Operation) -> Job<'_> {
    let job = Job { support, subjects: Vec::new(), for_any_reducer: None, answers: None };
    match operation {
        Operation::Reduce | Operation::Choice => residues::reduce(job),
        Operation::Setup => residues::setup(job),
        Operation::Square => residues::square(job),
        Operation::Multiply => residues::multiply(job),
        Operation::SquareChain => residues::square_chain(job),

        Operation::ElementSquare => calls::element_square(job),
        Operation::ElementMultiply => calls::element_multiply(job),
        Operation::PolyMultiply => calls::poly_multiply(job),
        Operation::OperatorMultiply => calls::operator_multiply(job),
        Operation::FirstMultiply => calls::first_multiply(job),
        Operation::PolyProduct => calls::poly_product(job),

        Operation::ReduceLong => polys::reduce_long(job),
        Operation::Product => polys::product(job),
        Operation::Divide => polys::divide(job),
        Operation::Gcd => polys::gcd(job),
        Operation::Power => polys::power(job),
        Operation::PowerOfX => polys::power_of_x(job),
        Operation::Inverse => polys::inverses(job, 256),
        Operation::OneInverse => polys::inverses(job, 1),

        Operation::Rabin => questions::rabin(job),
        Operation::Irreducible => questions::irreducible(job),
        Operation::Search => questions::search(job),
        Operation::RejectDense => questions::reject(job, inputs::dense_candidates),
        Operation::RejectSparse => questions::reject(job, inputs::sparse_candidates),
        Operation::Factor => questions::factor(job),
        Operation::MinimalPolynomial => questions::minimal_polynomial(job),
        Operation::Primitive => questions::primitive(job),

        Operation::Stream64 => crc::stream(job, Packets::aligned(64)),
        Operation::Stream1500 => crc::stream(job, Packets::aligned(1500)),
        Operation::Stream9000 => crc::stream(job, Packets::aligned(9000)),
        Operation::Stream65536 => crc::stream(job, Packets::aligned(65536)),
        Operation::Checksum => crc::stream(job, Packets::as_allocated(MEBIBYTE)),
        Operation::StreamMixed => crc::stream(job, Packets::Mixed),
        Operation::Model64 => crc::model(job, Packets::aligned(64)),
        Operation::Model64Unaligned => crc::model(job, Packets::unaligned(64)),
        Operation::Model1500 => crc::model(job, Packets::aligned(1500)),
        Operation::Model1500Unaligned => crc::model(job, Packets::unaligned(1500)),
        Operation::Model9000 => crc::model(job, Packets::aligned(9000)),
        Operation::Model9000Unaligned => crc::model(job, Packets::unaligned(9000)),
        Operation::Model65536 => crc::model(job, Packets::aligned(65536)),
        Operation::Model65536Unaligned => crc::model(job, Packets::unaligned(65536)),
        Operation::ModelLong => crc::model(job, Packets::aligned(MEBIBYTE)),
        Operation::ModelLongUnaligned => crc::model(job, Packets::unaligned(MEBIBYTE)),
        Operation::ModelMixed => crc::model(job, Packets::Mixed),
    }
}

type Lazy<'a, T> = Box<dyn FnOnce(&'a Support) -> T + 'a>;

/// One operation on one support. Nothing is made until it is asked for.
pub struct Job<'a> {
    support: &'a Support,
    subjects: Vec<(Method, Lazy<'a, Option<Subject<'a>>>)>,
    /// What every reducer does that has no subject here.
    for_any_reducer: Option<Operation>,
    answers: Option<Lazy<'a, Vec<Vec<u64>>>>,
}

impl<'a> Job<'a> {
    /// Makes `method` ready, unless it does not apply or its library is absent.
    pub fn prepare(self, method: Method) -> Option<Subject<'a>> {
        match self.subjects.into_iter().rfind(|(listed, _)| *listed == method) {
            Some((_, prepare)) => prepare(self.support),
            None => reducers::prepare(self.support, self.for_any_reducer?, method),
        }
    }

    /// The fingerprint of the right answer for each input, or for the only one. Where there are
    /// none, the timed methods must agree with each other.
    pub fn answers(self) -> Option<Vec<u64>> {
        Some(self.answers?(self.support).iter().map(|words| fingerprint(words)).collect())
    }

    /// Sets the subject of `method`, in place of any earlier one.
    fn by(
        mut self,
        method: Method,
        prepare: impl FnOnce(&'a Support) -> Option<Subject<'a>> + 'a,
    ) -> Self {
        self.subjects.push((method, Box::new(prepare)));
        self
    }

    fn ours(self, prepare: impl FnOnce(&'a Support) -> Subject<'a> + 'a) -> Self {
        self.by(Method::Auto, |support| Some(prepare(support)))
    }

    /// `prepare` also gets the modulus in NTL's type.
    fn ntl(self, prepare: impl FnOnce(&'a Support, Ntl, NtlPoly) -> Subject<'a> + 'a) -> Self {
        self.by(Method::Ntl, |support| {
            let ntl = Ntl::new()?;
            Some(prepare(support, ntl, ntl.poly(&support.modulus.to_words())))
        })
    }

    fn any_reducer(self, operation: Operation) -> Self {
        Self { for_any_reducer: Some(operation), ..self }
    }

    fn answered(self, answers: impl FnOnce(&'a Support) -> Vec<Vec<u64>> + 'a) -> Self {
        Self { answers: Some(Box::new(answers)), ..self }
    }
}
