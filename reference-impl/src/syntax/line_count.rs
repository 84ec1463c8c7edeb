//! Lines as upstream counts them in its messages, which is not how an editor does.

/// The offsets from which on upstream's line number is one higher, in order.
///
/// Between tokens a CR counts as well as an LF, so a file with CRLF ends has most lines twice.
/// 2021.01 counts no line end between `use` or `include` and the `>`.
pub(super) fn line_starts(text: &str, counts_in_paths: bool) -> Vec<usize> {
    let (bytes, mut starts, mut at) = (text.as_bytes(), Vec::new(), 0);
    let through = |from: usize, closer: &str| {
        text[from..].find(closer).map_or(text.len(), |length| from + length + closer.len())
    };
    let after_each = |ends: &'static [u8], from: usize, to: usize| {
        (from..to).filter(move |&at| ends.contains(&bytes[at])).map(|at| at + 1)
    };
    while at < bytes.len() {
        let word = bytes[at..].iter().take_while(|&&byte| is_in_word(byte)).count();
        let (end, ends): (usize, &'static [u8]) = match bytes[at..] {
            [b'/', b'/', ..] => (through(at, "\n"), b"\n"),
            [b'/', b'*', ..] => (through(at + 2, "*/"), b"\n"),
            [b'"', ..] => (at + string_length(&text[at..]), b"\n"),
            _ => (at + word.max(1), b"\r\n"),
        };
        starts.extend(after_each(ends, at, end));
        let is_directive = matches!(&bytes[at..end], b"use" | b"include");
        at = end;
        if is_directive && text[at..].trim_start_matches([' ', '\t', '\r', '\n']).starts_with('<') {
            let (path, end) = (through(at, "<"), through(at, ">"));
            if counts_in_paths {
                starts.extend(after_each(b"\r\n", path, end));
                // Those before the `<` are counted only once the statement is over.
                starts.extend(after_each(b"\n", at, path).map(|_| end));
            }
            at = end;
        }
    }
    starts
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$')
}

/// The length of the string literal that `text` starts with, or of `text` if it is never closed.
pub(crate) fn string_length(text: &str) -> usize {
    let mut bytes = text.bytes().enumerate().skip(1);
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'"' => return at + 1,
            b'\\' => _ = bytes.next(),
            _ => {}
        }
    }
    text.len()
}
