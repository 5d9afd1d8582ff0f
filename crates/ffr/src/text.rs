//! Text files as people save them.

/// Bytes that are not text in an encoding that can be recognised.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line} is not valid {encoding}; save the file as UTF-8")]
pub struct DecodeError {
    line: usize,
    encoding: &'static str,
}

impl DecodeError {
    /// The fault comes right after `valid`.
    fn after(valid: &str, encoding: &'static str) -> Self {
        Self { line: 1 + with_line_feeds(valid).matches('\n').count(), encoding }
    }
}

/// Decodes UTF-8 or UTF-16, drops a byte-order mark, and ends every line with a line feed alone.
///
/// ```
/// assert_eq!(ffr::text::decode(b"\xff\xfex\0\r\0\n\0").unwrap(), "x\n");
/// ```
///
/// # Errors
///
/// Anything else, such as a legacy code page, is refused rather than guessed at.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    let text = match bytes {
        // The mark of UTF-32 begins as that of UTF-16 does.
        [0xff, 0xfe, 0, 0, ..] => return Err(DecodeError::after("", "UTF-8 or UTF-16")),
        // Without a mark, UTF-16 shows in the zero half of its first character.
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => from_utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => from_utf16(bytes, u16::from_be_bytes)?,
        _ => str::from_utf8(bytes)
            .map_err(|error| {
                DecodeError::after(&String::from_utf8_lossy(&bytes[..error.valid_up_to()]), "UTF-8")
            })?
            .to_owned(),
    };
    Ok(with_line_feeds(text.trim_start_matches('\u{feff}')))
}

fn from_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (units, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(units.iter().copied().map(unit)) {
        text.push(character.map_err(|_| DecodeError::after(&text, "UTF-16"))?);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(DecodeError::after(&text, "UTF-16")) }
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

#[test]
fn utf32_is_refused_in_either_byte_order() {
    for unit in [u32::to_le_bytes, u32::to_be_bytes] {
        let bytes = Vec::from_iter("\u{feff}x + 1".chars().map(u32::from).flat_map(unit));
        assert_eq!(decode(&bytes).map_err(|error| error.line), Err(1));
    }
}
