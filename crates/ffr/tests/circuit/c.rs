//! The C source, run by a small interpreter, so that no compiler is needed.

use std::collections::HashMap;

use ffr::circuit::CReducer;
use ffr::oracle::long_division;

use crate::{moduli, modulus, random_words};

/// Runs the function in place on `memory`, and counts its operators. Anything but a declaration,
/// a constant shift, an XOR or a mask is refused, so there can be no branch or computed address.
fn interpret(source: &str, memory: &mut [u64]) -> usize {
    let index = |array: &str| array[2..array.len() - 1].parse::<usize>().unwrap();
    let (mut variables, mut operations) = (HashMap::<&str, u64>::new(), 0);
    for line in source.lines().filter_map(|line| line.strip_prefix("    ")) {
        let line = line.strip_suffix(';').unwrap();
        let (target, expression) = line.trim_start_matches("uint64_t ").split_once("= ").unwrap();
        let term = |term: &str| match Vec::from_iter(term.trim_matches(['(', ')']).split(' '))[..] {
            [word] if word.starts_with("a[") => memory[index(word)],
            [name] => variables[name],
            [name, "<<", bits] => variables[name].checked_shl(bits.parse().unwrap()).unwrap(),
            [name, ">>", bits] => variables[name].checked_shr(bits.parse().unwrap()).unwrap(),
            [name, "&", mask] => {
                variables[name] & u64::from_str_radix(&mask["UINT64_C(0x".len()..], 16).unwrap()
            }
            _ => panic!("{line}"),
        };
        let value = expression.split(" ^ ").map(term).fold(0, |sum, term| sum ^ term);
        operations +=
            ["^", "<<", ">>", "&"].map(|it| line.matches(it).count()).iter().sum::<usize>();
        match target.split_once(' ').unwrap() {
            (name, "^") => *variables.get_mut(name).unwrap() ^= value,
            (word, _) if word.starts_with("r[") => memory[index(word)] = value,
            (name, _) => assert!(variables.insert(name, value).is_none(), "{name} is there twice"),
        }
    }
    operations
}

#[test]
fn the_code_reduces_at_every_alignment() {
    let mut random = random_words(25);
    let degrees = Vec::from_iter((6..=130).chain([191, 192, 193, 283, 571]));
    for modulus in moduli(5, &degrees) {
        let reducer = CReducer::new(&modulus).unwrap();
        let (source, words) = (reducer.source("f").unwrap(), modulus.words());
        for is_all_ones in [true, false] {
            let mut memory = Vec::from_iter((0..2 * words).map(|word| {
                let bits = (2 * modulus.degree()).saturating_sub(64 * word).min(64) as u32;
                (if is_all_ones { !0 } else { random() }).checked_shr(64 - bits).unwrap_or(0)
            }));
            let expected = long_division(&modulus, &memory);
            assert_eq!(interpret(&source, &mut memory), reducer.operations(), "{source}");
            assert_eq!(memory[..words], expected, "{source}");
        }
    }
}

#[test]
fn bad_names_and_huge_moduli_are_refused() {
    let reducer = CReducer::new(&modulus("4,1,0")).unwrap();
    for name in
        ["", "1", "a-b", "int", "main", "_Bool", "uint64_t", "UINT64_C", "ffr_contender_plan"]
    {
        assert!(reducer.source(name).is_err() && reducer.contender_source(name).is_err(), "{name}");
    }
    let error = CReducer::new(&modulus("64000000,1,0")).unwrap_err().to_string();
    assert!(error.contains("3000000 shifted words"), "{error}");
}
