//! The table of operations. Adding one is a row here, and its job in `ffr-measure/src/jobs/`.

use super::Method;
use Cost::*;

const SLICES: &[Method] = &[Method::Slices];
const REDUCERS: &[Method] =
    &[Method::FfrVector, Method::Sweep, Method::Register, Method::BarrettClmul];

super::table! {
    /// What one timed call does. The manual's table follows this order.
    Operation {
        /// What the reports call it.
        label: &'static str,
        /// What a user of the library writes.
        call: &'static str,
        /// NTL's name for the same work, if it has a routine for it.
        ntl_routine: Option<&'static str>,
        /// Our other methods that are timed beside the automatic choice in the workloads.
        rivals: &'static [Method],
        cost: Cost,
    }

    Reduce = "reduce", "reduce", "Reducer::reduce_into", Some("rem"), &[], Reduction;
    /// The same by each of our tuned methods, to try the automatic choice between the paper's cells.
    Choice = "choice", "reduce, off the paper's grid", "Reducer::reduce_into", Some("rem"), REDUCERS, Reduction;
    /// Makes a plan and its workspace.
    Setup = "setup", "set up", "Reducer::new", Some("GF2XModulus"), &[], Reduction;
    /// A complete irreducibility test without early rejection, setup included.
    Rabin = "rabin", "complete Rabin test", "rabin_test", Some("IterIrredTest"), &[], Test;
    Square = "square", "square", "Reducer::square_into", Some("SqrMod"), &[], Short;
    ElementSquare = "element-square", "square a field element", "a.square()", Some("SqrMod"), SLICES, Short;
    Multiply = "multiply", "multiply", "Reducer::mul_into", Some("MulMod"), &[], Short;
    ElementMultiply = "element-multiply", "multiply field elements", "&a * &b", Some("MulMod"), SLICES, Short;
    PolyMultiply = "poly-multiply", "multiply polynomials", "reducer.mul(&a, &b)", Some("MulMod"), &[], Short;
    OperatorMultiply = "operator-multiply", "multiply by operators", "&a * &b % &g", Some("mul and rem"), &[], Short;
    FirstMultiply = "first-multiply", "set up and multiply once", "Reducer::new(&g).mul(&a, &b)", Some("GF2XModulus and MulMod"), &[], Short;
    /// A fixed number of modular squarings, each of the last one's result.
    SquareChain = "square-chain", "squaring chain", "Reducer::square_repeatedly", Some("SqrMod"), &[], Chain;
    /// The irreducibility test that a user would call.
    Irreducible = "irreducible", "test irreducibility", "is_irreducible", Some("IterIrredTest"), &[], Test;
    /// Finds the sparsest irreducible polynomial of the support's degree.
    Search = "search", "search for the sparsest", "search::sparsest", Some("BuildSparseIrred"), &[], ManyTests;
    /// Tests a fixed set of random dense polynomials of the support's degree.
    RejectDense = "reject-dense", "reject dense inputs", "is_irreducible", Some("IterIrredTest"), &[], Test;
    /// Tests a fixed set of random pentanomials of the support's degree.
    RejectSparse = "reject-sparse", "reject sparse inputs", "is_irreducible", Some("IterIrredTest"), &[], Test;
    /// Reduces an input of one mebibyte.
    ReduceLong = "reduce-long", "reduce 1 MiB", "Reducer::reduce", Some("rem"), &[], Mebibyte;

    /// A stream's CRC is the plain one: top bit first, from zero.
    Stream64 = "stream-64", "CRC of 64 bytes by a stream", "Reducer::stream", None, &[], Short;
    Stream1500 = "stream-1500", "CRC of 1,500 bytes by a stream", "Reducer::stream", None, &[], Short;
    Stream9000 = "stream-9000", "CRC of 9,000 bytes by a stream", "Reducer::stream", None, &[], Short;
    Stream65536 = "stream-65536", "CRC of 64 KiB by a stream", "Reducer::stream", None, &[], Short;
    Checksum = "checksum", "CRC of 1 MiB by a stream", "Reducer::stream", None, &[], Mebibyte;
    /// Messages of eight other lengths, each at an odd address.
    StreamMixed = "stream-mixed", "CRCs of mixed packets by a stream", "Reducer::stream", None, &[], Short;

    /// The model is the one that the workload is named after, or else the plain one.
    Model64 = "model-64", "CRC of 64 bytes", "Crc::checksum", None, &[], Short;
    Model64Unaligned = "model-64-unaligned", "CRC of 64 bytes, unaligned", "Crc::checksum", None, &[], Short;
    Model1500 = "model-1500", "CRC of 1,500 bytes", "Crc::checksum", None, &[], Short;
    Model1500Unaligned = "model-1500-unaligned", "CRC of 1,500 bytes, unaligned", "Crc::checksum", None, &[], Short;
    Model9000 = "model-9000", "CRC of 9,000 bytes", "Crc::checksum", None, &[], Short;
    Model9000Unaligned = "model-9000-unaligned", "CRC of 9,000 bytes, unaligned", "Crc::checksum", None, &[], Short;
    Model65536 = "model-65536", "CRC of 64 KiB", "Crc::checksum", None, &[], Short;
    Model65536Unaligned = "model-65536-unaligned", "CRC of 64 KiB, unaligned", "Crc::checksum", None, &[], Short;
    ModelLong = "model-long", "CRC of 1 MiB", "Crc::checksum", None, &[], Mebibyte;
    ModelLongUnaligned = "model-long-unaligned", "CRC of 1 MiB, unaligned", "Crc::checksum", None, &[], Mebibyte;
    ModelMixed = "model-mixed", "CRCs of mixed packets", "Crc::checksum", None, &[], Short;

    /// The product of two polynomials with as many bits as the support's degree.
    Product = "product", "plain product", "Multiplier::mul_into", Some("mul"), &[], PlainProduct;
    PolyProduct = "poly-product", "plain product by operator", "&a * &b", Some("mul"), &[], Short;
    /// Divides a fixed set of polynomials by others of the support's degree, which is half theirs.
    Divide = "divide", "divide", "Poly::div_rem", Some("DivRem"), &[], PlainProduct;
    /// The GCDs of a fixed set of pairs of the support's degree.
    Gcd = "gcd", "GCD", "Poly::gcd", Some("GCD"), &[], Euclid;
    /// A power whose exponent has as many bits as the degree, but at most 2,048.
    Power = "power", "power", "Reducer::pow", Some("PowerMod"), &[], Exponent;
    PowerOfX = "power-of-x", "power of x", "Reducer::pow", Some("PowerXMod"), &[], Exponent;
    /// Inverts a fixed set of residues, too many for a branch predictor to learn.
    Inverse = "inverse", "256 inverses", "Reducer::inverse", Some("InvMod"), &[], PlainProduct;
    /// Inverts one residue over and over, so that its branches are learnt.
    OneInverse = "one-inverse", "one inverse", "Reducer::inverse", Some("InvMod"), &[], Short;
    /// Factors a fixed set of random polynomials of the support's degree.
    Factor = "factor", "factor", "factor", Some("CanZass"), &[], Test;
    /// The shortest recurrence of a sequence with as many bits as the support's degree.
    MinimalPolynomial = "minimal-polynomial", "minimal polynomial", "Sequence::minimal_polynomial", Some("MinPolySeq"), &[], Euclid;
    Primitive = "primitive", "test primitivity", "order::primitivity", Some("IterIrredTest and PowerXMod"), &[], Test;
}

/// What a call's time is roughly like, for guessing how long a run takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cost {
    /// One reduction, after the plans of several methods.
    Reduction,
    /// At most a few modular products.
    Short,
    /// Hundreds of modular squares.
    Chain,
    /// As many modular products as the degree.
    Test,
    ManyTests,
    /// A pass over one mebibyte.
    Mebibyte,
    /// One plain product.
    PlainProduct,
    /// Several plain products.
    Euclid,
    /// A modular product for each bit of an exponent.
    Exponent,
}
