//! From a file's bytes to text with `\n` for every line end.

use super::error::{Fault, InputError};

pub fn decode(bytes: &[u8]) -> Result<String, InputError> {
    // A problem starts with ASCII more often than not, so a zero byte there means UTF-16.
    let decoded = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => Err(String::new()),
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(bytes, u16::from_be_bytes),
        _ => str::from_utf8(bytes)
            .map(String::from)
            .map_err(|error| String::from_utf8_lossy(&bytes[..error.valid_up_to()]).into()),
    };
    let tidy =
        |text: String| text.replace("\r\n", "\n").replace('\r', "\n").replace('\u{feff}', "");
    decoded.map(tidy).map_err(|readable| {
        let readable = tidy(readable);
        let message = "this is not text in UTF-8 or UTF-16";
        Fault::new(readable.len(), message, "save the problem as UTF-8 text").in_text(&readable)
    })
}

/// The text, or as much of it as can be read.
fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let Ok(c) = decoded else { return Err(text) };
        text.push(c);
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(text) }
}
