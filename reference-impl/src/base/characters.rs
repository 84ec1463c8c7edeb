//! What counts as one character of a string: rule `value.string`.

use crate::base::encoding::raw_byte;

/// The characters of `text`, which are its code points if it is UTF-8.
///
/// Upstream trusts each first byte to say how long its character is. So a Latin-1 `é` swallows the
/// next two bytes, and is dropped if there are not that many.
pub(crate) fn characters(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let mut following = rest.chars();
        if let Some(byte) = raw_byte(following.next()?) {
            let mut missing = match byte.leading_ones() {
                width @ 2..=6 => width as usize - 1,
                _ => 0,
            };
            while missing > 0 {
                let next = following.next()?;
                missing = missing.saturating_sub(raw_byte(next).map_or(next.len_utf8(), |_| 1));
            }
        }
        let character;
        (character, rest) = rest.split_at(rest.len() - following.as_str().len());
        Some(character)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::encoding::{self, push_code_point};

    #[test]
    fn a_stray_byte_takes_as_many_bytes_as_it_announces() {
        let split = |bytes: &[u8]| -> Vec<Vec<u8>> {
            let text = encoding::decode(bytes);
            characters(&text).map(|character| encoding::encode(character).into_owned()).collect()
        };
        assert_eq!(split("a€".as_bytes()), [&b"a"[..], "€".as_bytes()]);
        assert_eq!(split(b"\xe9abc"), [&b"\xe9ab"[..], b"c"]);
        assert_eq!(split(b"\xa4f\xe9"), [b"\xa4", b"f"]);
    }

    #[test]
    fn the_last_code_point_is_one_character_and_leaves_as_utf8() {
        let mut text = String::new();
        push_code_point(&mut text, char::MAX);
        assert_eq!(characters(&text).count(), 1);
        assert_eq!(&*encoding::encode(&text), char::MAX.to_string().as_bytes());
    }
}
