//! Lays a program out as people do, for tools that have to say where things are or to rewrite them.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use scad_corpus::Program;

use super::Choices;

/// What can stand for a space. A program has a few of these, or none.
const GAPS: [&[&str]; 4] = [
    // Their widths differ in UTF-8, UTF-16 and UTF-32.
    &[" /* é */ ", " /* 寸法 */ ", " /* 𝛼📐 */ "],
    // These mislead a tool that searches text.
    &[" /* a = 1; } */ ", " /* include <ghost.scad> */ ", " // use <ghost.scad> \"{\n"],
    &["\t", "  "],
    &["\n", "\n\n    "],
];

/// One program in twelve also gets a typing error, which nearly always makes it invalid.
pub(super) fn roughen(program: &mut Program, choices: &mut Choices) {
    // A large program may have used up the bytes that choices come from.
    let length: usize = program.files.values().map(Vec::len).sum();
    let mut random = ChaCha8Rng::seed_from_u64((length << 12 | choices.below(4096)) as u64);
    let mut one_in = |count: usize| random.next_u32() as usize % count;
    lay_out(program, &mut one_in);
    if let Some(main) = program.files.get_mut(Program::MAIN).filter(|_| one_in(12) == 0) {
        mistype(main, &mut one_in);
    }
}

/// Leaves out, doubles or replaces one punctuation mark.
fn mistype(text: &mut Vec<u8>, one_in: &mut impl FnMut(usize) -> usize) {
    const MARKS: &[u8] = b";,=()[]{}:?";
    let starts = std::iter::successors(Some(0), |&at| {
        Some(at + piece_length(&text[at..])).filter(|&next| next < text.len())
    });
    let marks: Vec<_> =
        starts.filter(|&at| text.get(at).is_some_and(|it| MARKS.contains(it))).collect();
    let Some(&at) = marks.get(one_in(marks.len().max(1))) else { return };
    match one_in(3) {
        0 => drop(text.remove(at)),
        1 => text.insert(at, text[at]),
        _ => text[at] = MARKS[one_in(MARKS.len())],
    }
}

fn lay_out(program: &mut Program, one_in: &mut impl FnMut(usize) -> usize) {
    let gaps: Vec<&str> = GAPS.into_iter().filter(|_| one_in(4) == 0).flatten().copied().collect();
    let (is_dense, has_returns) = (one_in(6) == 0, one_in(8) == 0);
    for text in program.files.iter_mut().filter(|it| it.0.ends_with(".scad")).map(|it| it.1) {
        let mut rough = Vec::new();
        let mut rest = &text[..];
        while let [first, ..] = rest {
            let (piece, after) = rest.split_at(piece_length(rest));
            let follows_separator = rough.last().is_some_and(|last| b",;".contains(last));
            let written: &[u8] = match first {
                b' ' if !gaps.is_empty() && one_in(6) == 0 => gaps[one_in(gaps.len())].as_bytes(),
                b' ' | b'\n' if is_dense && follows_separator => b"",
                b'\n' if has_returns => b"\r\n",
                _ => piece,
            };
            rough.extend_from_slice(written);
            rest = after;
        }
        *text = rough;
    }
}

/// One byte, or all of something in which white space must stay as it is.
fn piece_length(text: &[u8]) -> usize {
    let through = |end: &[u8]| {
        let found = text[1..].windows(end.len()).position(|window| window == end);
        found.map_or(text.len(), |at| 1 + at + end.len())
    };
    match text {
        [b'/', b'/', ..] => through(b"\n"),
        [b'/', b'*', ..] => through(b"*/"),
        [b'"', rest @ ..] => {
            let mut is_escaped = false;
            let end = rest.iter().position(|&byte| {
                let ends = byte == b'"' && !is_escaped;
                is_escaped = byte == b'\\' && !is_escaped;
                ends
            });
            end.map_or(text.len(), |at| at + 2)
        }
        _ if text.starts_with(b"use <") || text.starts_with(b"include <") => through(b">"),
        _ => 1,
    }
}

#[cfg(test)]
mod tests {
    use scad_reference::{Dialect, syntax};

    use super::*;
    use crate::generate::Generator;

    #[test]
    fn the_layout_changes_no_syntax_tree() {
        let quirks = Dialect::V2021_01.quirks();
        let trees = |program: &Program| {
            program.files.values().map(|it| syntax::parse(it, quirks).ok()).collect::<Vec<_>>()
        };
        for seed in 0..300 {
            let plain = Generator::new(Dialect::V2021_01).program(seed);
            let mut rough = plain.clone();
            let mut random = ChaCha8Rng::seed_from_u64(seed);
            lay_out(&mut rough, &mut |count| random.next_u32() as usize % count);
            assert_eq!(trees(&rough), trees(&plain), "seed {seed}");
        }
    }

    #[test]
    fn tools_get_libraries_wide_characters_and_syntax_errors() {
        let generator = Generator::new(Dialect::V2021_01).for_tools();
        let programs: Vec<_> = (0..200).map(|seed| generator.program(seed)).collect();
        assert!(programs.iter().filter(|it| it.files.len() >= 4).count() >= 70);
        assert!(programs.iter().filter(|it| !it.files[Program::MAIN].is_ascii()).count() >= 20);
        let quirks = Dialect::V2021_01.quirks();
        let invalid =
            programs.iter().filter(|it| syntax::parse(&it.files[Program::MAIN], quirks).is_err());
        assert!((5..50).contains(&invalid.count()));
    }
}
