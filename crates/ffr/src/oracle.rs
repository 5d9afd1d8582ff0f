//! Long division, to check the reducers against. It shares no code with them.

use crate::Modulus;

/// `input` mod g in n words, for an `input` of any length, one leading coefficient at a time.
pub fn long_division(modulus: &Modulus, input: &[u64]) -> Vec<u64> {
    let degree = modulus.degree();
    let words = degree.div_ceil(64);
    let mut rest = input.to_vec();
    rest.resize(input.len().max(words) + 1, 0);
    // g·x^j for each j below 64, as its non-zero words. That serves sparse and dense moduli alike.
    let multiples: Vec<Vec<(usize, u64)>> = (0..64)
        .map(|offset| {
            let mut multiple = Vec::new();
            for exponent in modulus.taps().iter().chain([&degree]).map(|exponent| exponent + offset)
            {
                match multiple.last_mut() {
                    Some((index, word)) if *index == exponent / 64 => *word |= 1 << (exponent % 64),
                    _ => multiple.push((exponent / 64, 1 << (exponent % 64))),
                }
            }
            multiple
        })
        .collect();
    for leading in (degree..64 * input.len()).rev() {
        if rest[leading / 64] >> (leading % 64) & 1 == 1 {
            let power = leading - degree;
            for (index, word) in &multiples[power % 64] {
                rest[power / 64 + index] ^= word;
            }
        }
    }
    rest.truncate(words);
    rest
}
