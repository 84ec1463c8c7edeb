//! Adds to an outline what only the tokens show.

use super::construct::{Construct, Role};
use super::outline::{Node, Outline};
use crate::reduce::tokens::{self, Kind, Token};

/// All that can be said of a file that does not parse is which of these it has.
const KEYWORDS: [&str; 10] = [
    "`module`",
    "`function`",
    "`if`",
    "`else`",
    "`for`",
    "`let`",
    "`each`",
    "`use`",
    "`include`",
    "`assert`",
];

pub(super) fn add(outline: &mut Outline, file: usize, has_tree: bool) {
    let source = outline.files[file].1.as_bytes();
    let (mut found, mut start, mut previous) = (Vec::new(), 0, &b""[..]);
    for token in tokens::scan(source) {
        let bytes = start..start + token.bytes.len();
        start = bytes.end;
        if token.kind == Kind::Gap {
            continue;
        }
        let keyword =
            || KEYWORDS.into_iter().find(|it| it.trim_matches('`').as_bytes() == token.bytes);
        let word = oddity(previous, token).or_else(|| keyword().filter(|_| !has_tree && file == 0));
        found.extend(word.map(|word| (word, bytes)));
        previous = token.bytes;
    }
    if !has_tree && file > 0 {
        found.push(("a library with a syntax error", 0..0));
    }
    for (word, bytes) in found {
        let is_around = |node: &Node| {
            node.file == file
                && node.construct != Construct::Spelling
                && node.bytes.contains(&bytes.start)
        };
        let parent = outline.nodes.iter().rposition(is_around);
        let (construct, role) = (Construct::Spelling, Role::Part);
        let (name, is_statement) = (None, false);
        outline.nodes.push(Node { construct, word, name, role, parent, is_statement, file, bytes });
    }
}

fn oddity(previous: &[u8], token: Token) -> Option<&'static str> {
    let is_of_number = |byte: &u8| byte.is_ascii_digit() || matches!(byte, b'.' | b'e' | b'E');
    Some(match (token.kind, previous, token.bytes) {
        (_, b",", b")" | b"]") => "a trailing comma",
        (_, b"," | b"(" | b"[", b",") => "a comma with nothing before it",
        (Kind::Number, _, [b'0', b'x', ..]) => "a hexadecimal number",
        (Kind::Number, _, all) if !all.iter().all(is_of_number) => {
            "a name that starts with a digit"
        }
        (Kind::Number, _, all) if all.iter().any(u8::is_ascii_alphabetic) => "an exponent",
        (Kind::Symbol, b"use" | b"include", _) => "`use` or `include` as a name",
        (Kind::Word, _, b"$") => "the name `$`",
        (Kind::Text, _, b"\"\"") => "an empty string",
        (Kind::Text, _, all) if all.contains(&b'\\') => "an escape in a string",
        (Kind::Text, _, all) if all.contains(&b'\n') => "a line break in a string",
        (Kind::Text, _, all) if !all.is_ascii() => "a string that is not ASCII",
        (Kind::Symbol, _, [first, ..]) if !first.is_ascii() => "a character that is not ASCII",
        _ => return None,
    })
}
