//! Sequences of bits: whatever is accepted reads back from its binary digits.
#![no_main]

use ffr::notation::ParseError;
use ffr::{Sequence, SequenceReader};

fn read(text: &str, is_hex: bool) -> Result<Sequence, ParseError> {
    let mut reader = if is_hex { SequenceReader::hex() } else { SequenceReader::new() };
    text.lines().try_for_each(|line| reader.read(line))?;
    reader.finish()
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    for bits in [false, true].into_iter().filter_map(|is_hex| read(text, is_hex).ok()) {
        let digit = |at: usize| char::from(b'0' + (bits.words()[at / 64] >> (at % 64) & 1) as u8);
        let digits = String::from_iter((0..bits.len()).map(digit));
        assert_eq!(read(&digits, false).as_ref(), Ok(&bits));
    }
});
