//! Tells from a library's machine code how it multiplies words. The build script uses this too.

use std::collections::BTreeSet;

/// A carry-less library has dozens of such multiplications, and an SSE2 one shifts by some sixteen
/// distances. Other bytes look like one of these instructions a few times in ten megabytes at most.
const EVIDENCE: usize = 12;

/// The instructions by which a library multiplies words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instructions {
    Generic,
    Sse2,
    Carryless,
}

impl Instructions {
    /// Judges the bytes of a shared library or an archive.
    pub fn of(library: &[u8]) -> Self {
        let places = || (0..library.len()).map(|at| &library[at..]);
        if places().filter(|code| is_carryless_multiply(code)).count() >= EVIDENCE {
            Self::Carryless
        } else if BTreeSet::from_iter(places().filter_map(vector_shift)).len() >= EVIDENCE {
            Self::Sse2
        } else {
            Self::Generic
        }
    }
}

/// Whether a library defines or calls gf2x's product, whose name is then among its symbols.
pub fn names_gf2x(library: &[u8]) -> bool {
    library.array_windows().any(|window| window == b"gf2x_mul")
}

/// PCLMULQDQ between registers, in its legacy, VEX or EVEX encoding.
fn is_carryless_multiply(code: &[u8]) -> bool {
    let operands = match code {
        [0x66, 0x0f, 0x3a, 0x44, rest @ ..] | [0x66, 0x40..=0x4f, 0x0f, 0x3a, 0x44, rest @ ..] => {
            rest
        }
        [0xc4, map, prefix, 0x44, rest @ ..] if map & 0x1f == 3 && prefix & 3 == 1 => rest,
        [0x62, map, prefix, _, 0x44, rest @ ..] if map & 0x0f == 3 && prefix & 7 == 5 => rest,
        _ => return false,
    };
    matches!(operands, [0xc0..=0xff, 0x00 | 0x01 | 0x10 | 0x11, ..])
}

/// The distance of a PSLLQ. A product by table look-ups shifts by every multiple of its window,
/// while a loop that the compiler has merely vectorised shifts by one or two distances.
fn vector_shift(code: &[u8]) -> Option<u8> {
    match *code {
        [0x66, 0x0f, 0x73, 0xf0..=0xf7, distance @ 1..64, ..]
        | [0x66, 0x41, 0x0f, 0x73, 0xf0..=0xf7, distance @ 1..64, ..]
        | [0xc5, _, 0x73, 0xf0..=0xf7, distance @ 1..64, ..] => Some(distance),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::Instructions;

    #[test]
    fn carryless_multiplication_is_known_in_each_encoding() {
        let encodings: [&[u8]; 4] = [
            b"\x66\x0f\x3a\x44\xc1\x00",     // pclmulqdq
            b"\x66\x45\x0f\x3a\x44\xc1\x11", // the same, on xmm8
            b"\xc4\xe3\x69\x44\xc1\x01",     // vpclmulqdq, on xmm
            b"\x62\xf3\x6d\x48\x44\xc1\x10", // the same, on zmm
        ];
        for code in encodings {
            assert_eq!(Instructions::of(&code.repeat(40)), Instructions::Carryless, "{code:x?}");
            assert_eq!(Instructions::of(code), Instructions::Generic, "one may be chance");
        }
        let palignr = b"\x66\x0f\x3a\x0f\xc1\x01";
        assert_eq!(Instructions::of(&palignr.repeat(40)), Instructions::Generic);
    }

    #[test]
    fn an_sse2_product_is_told_from_a_vectorised_loop() {
        let psllq = |distance| [0x66, 0x0f, 0x73, 0xf0, distance];
        let product: Vec<u8> = (4..64).step_by(4).flat_map(psllq).collect();
        assert_eq!(Instructions::of(&product), Instructions::Sse2);
        assert_eq!(Instructions::of(&psllq(1).repeat(40)), Instructions::Generic);
    }
}
