//! Source bytes to text and back.
//!
//! Upstream passes bytes that are not UTF-8 through strings untouched. Each such byte is held as
//! one of the last 128 private-use code points, and becomes the byte again on the way out.

use std::borrow::Cow;

const RAW_BYTE_BASE: u32 = 0x10_FF00;
const FIRST_BYTE_OF_STAND_INS: u8 = 0xF4;

/// The byte that `character` stands for, if it stands for one.
pub(crate) fn raw_byte(character: char) -> Option<u8> {
    let offset = u32::from(character).checked_sub(RAW_BYTE_BASE)?;
    u8::try_from(offset).ok().filter(|byte| !byte.is_ascii())
}

pub(crate) fn decode(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        match chunk.valid().as_bytes().contains(&FIRST_BYTE_OF_STAND_INS) {
            true => {
                chunk.valid().chars().for_each(|code_point| push_code_point(&mut text, code_point))
            }
            false => text.push_str(chunk.valid()),
        }
        push_raw(&mut text, chunk.invalid());
    }
    text
}

/// Appends a code point. The few that stand for raw bytes are spelt as their own four bytes.
pub(crate) fn push_code_point(text: &mut String, code_point: char) {
    match raw_byte(code_point) {
        None => text.push(code_point),
        Some(_) => push_raw(text, code_point.encode_utf8(&mut [0; 4]).as_bytes()),
    }
}

fn push_raw(text: &mut String, bytes: &[u8]) {
    text.extend(bytes.iter().filter_map(|&byte| char::from_u32(RAW_BYTE_BASE + u32::from(byte))));
}

pub(crate) fn encode(text: &str) -> Cow<'_, [u8]> {
    if text.is_ascii() {
        return Cow::Borrowed(text.as_bytes());
    }
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match raw_byte(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    Cow::Owned(bytes)
}

/// Names an encoding that upstream refuses or silently misreads, and what to do about it.
pub(crate) fn misread_cause(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [0xEF, 0xBB, 0xBF, ..] => Some(
            "the file starts with a UTF-8 byte-order mark, which OpenSCAD refuses; save it without one",
        ),
        [0xFF, 0xFE, ..]
        | [0xFE, 0xFF, ..]
        | [1..=127, 0, 1..=127, 0, ..]
        | [0, 1..=127, 0, ..] => {
            Some("the file is UTF-16, which OpenSCAD cannot read; save it as UTF-8")
        }
        _ if bytes.contains(&b'\r') && !bytes.contains(&b'\n') => Some(
            "the file's lines end in CR alone, so OpenSCAD reads it as one line and a `//` comment \
             hides the rest; save it with LF or CRLF line ends",
        ),
        _ => None,
    }
}
