//! From bytes to text.

use std::borrow::Cow;

use crate::read::error::ReadError;
use crate::read::limits::check_bytes;

/// The text in `bytes`, which are UTF-8 or UTF-16 of either byte order, with or without a byte-order mark.
///
/// # Errors
/// If they are neither, hold a NUL character as binary files do, or number more than [`MAX_INPUT_BYTES`](crate::MAX_INPUT_BYTES).
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    check_bytes(bytes.len())?;
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=u8::MAX, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=u8::MAX, ..] => utf16(bytes, u16::from_be_bytes),
        _ => str::from_utf8(bytes).ok().map(|text| text.trim_start_matches('\u{feff}').into()),
    };
    text.filter(|text| memchr::memchr(0, text.as_bytes()).is_none())
        .ok_or_else(|| ReadError::invalid("the input is not text").advise("save it as UTF-8 or UTF-16"))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<Cow<'static, str>> {
    let (pairs, []) = bytes.as_chunks() else { return None };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>().ok().map(Cow::Owned)
}
