//! The stored forms of polynomials and moduli, which must never change.

use ffr::{Modulus, Poly};
use serde_test::{
    Configure, Readable, Token, assert_de_tokens, assert_de_tokens_error, assert_tokens,
};

#[test]
fn a_polynomial_is_hexadecimal_for_people_and_bytes_otherwise() {
    let cases: [(Poly, &str, &[u8]); 4] = [
        (Poly::ZERO, "0x0", &[]),
        (Poly::ONE, "0x1", &[1]),
        (Poly::from(0x11b), "0x11b", &[0x1b, 1]),
        (Poly::from_u128(1 << 64), "0x10000000000000000", &[0, 0, 0, 0, 0, 0, 0, 0, 1]),
    ];
    for (poly, text, bytes) in cases {
        assert_tokens(&poly.clone().readable(), &[Token::Str(text)]);
        assert_tokens(&poly.compact(), &[Token::Bytes(bytes)]);
    }
}

#[test]
fn other_spellings_are_read() {
    assert_de_tokens(&Poly::from(0x13).readable(), &[Token::Str("x^4 + x + 1")]);
    let list = [Token::Seq { len: None }, Token::U8(0x13), Token::U8(0), Token::SeqEnd];
    assert_de_tokens(&Poly::from(0x13).compact(), &list);
}

#[test]
fn a_list_that_a_person_wrote_is_not_read_as_bytes() {
    let reason =
        "invalid type: sequence, expected a binary polynomial, such as \"0x13\" or \"x^4 + x + 1\"";
    assert_de_tokens_error::<Readable<Poly>>(&[Token::Seq { len: Some(3) }], reason);
}

#[test]
fn a_modulus_is_a_sum_of_powers() {
    assert_tokens(&Modulus::new(233, &[0, 74]).unwrap(), &[Token::Str("x^233 + x^74 + 1")]);
}

#[test]
fn bad_text_gives_the_parsers_reason() {
    let reason = "x^".parse::<Poly>().unwrap_err().to_string();
    assert_de_tokens_error::<Readable<Poly>>(&[Token::Str("x^")], &reason);
    let reason = "0x1".parse::<Modulus>().unwrap_err().to_string();
    assert_de_tokens_error::<Modulus>(&[Token::Str("0x1")], &reason);
}
