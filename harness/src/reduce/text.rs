//! Reduction without a tree: by lines, by statements and brackets, and by tokens.

use std::collections::BTreeSet;

use scad_corpus::Program;

use super::tokens::{self, Kind, Token};
use super::{Search, cut_stretches, size};

/// One round over every file. True if anything went.
pub(super) fn shrink(search: &mut Search) -> bool {
    let before = size(&search.best);
    echo_odd_literal(search);
    for index in (0..search.best.defines.len()).rev() {
        let mut candidate = search.best.clone();
        candidate.defines.remove(index);
        search.adopt_if_smaller(candidate);
    }
    let mut paths: Vec<_> = search.best.files.keys().cloned().collect();
    paths.sort_by_key(|path| path != Program::MAIN);
    for path in paths {
        if let Some(source) = search.best.files.get(&path) {
            let code = tokens::scan(source)
                .filter(|it| it.kind != Kind::Gap || !it.bytes.starts_with(b"/"));
            adopt_file(search, &path, code.flat_map(|token| token.bytes).copied().collect());
        }
        for split in [statements, lines] {
            let Some(source) = search.best.files.get(&path) else { break };
            let mut pieces = split(source);
            cut_stretches(pieces.len(), |stretch| {
                let kept = [&pieces[..stretch.start], &pieces[stretch.end..]].concat();
                let is_cut = adopt_file(search, &path, kept.concat());
                if is_cut {
                    pieces = kept;
                }
                is_cut
            });
        }
        cut_tokens(search, &path);
    }
    !search.has_given_up && size(&search.best) < before
}

/// What no tree keeps is most often the spelling of one literal, which then needs nothing around it.
fn echo_odd_literal(search: &mut Search) {
    const MOST_TRIED: usize = 4;
    let is_odd = |token: &Token| match token.kind {
        Kind::Text => token.bytes.contains(&b'\\'),
        Kind::Number => token.bytes.iter().any(u8::is_ascii_alphabetic),
        _ => false,
    };
    let odd = search.best.files.values().flat_map(|source| tokens::scan(source)).filter(is_odd);
    let echoes: BTreeSet<_> = odd.map(|token| [b"echo(", token.bytes, b");\n"].concat()).collect();
    echoes.into_iter().take(MOST_TRIED).any(|echo| search.adopt_if_smaller(Program::new(echo)));
}

fn adopt_file(search: &mut Search, path: &str, source: Vec<u8>) -> bool {
    let mut candidate = search.best.clone();
    candidate.files.insert(path.to_owned(), source);
    search.adopt_if_smaller(candidate)
}

fn lines(source: &[u8]) -> Vec<Vec<u8>> {
    source.split_inclusive(|&byte| byte == b'\n').map(<[u8]>::to_vec).collect()
}

/// Runs of whole lines whose brackets balance.
fn statements(source: &[u8]) -> Vec<Vec<u8>> {
    let (mut pieces, mut piece, mut depth) = (Vec::new(), Vec::new(), 0);
    for token in tokens::scan(source) {
        depth += nesting(token);
        piece.extend_from_slice(token.bytes);
        if depth <= 0 && token.kind == Kind::Gap && token.bytes.ends_with(b"\n") {
            pieces.push(std::mem::take(&mut piece));
        }
    }
    pieces.push(piece);
    pieces
}

fn nesting(token: Token) -> isize {
    match token.bytes {
        b"(" | b"[" | b"{" => 1,
        b")" | b"]" | b"}" => -1,
        _ => 0,
    }
}

/// From each token on, tries to cut the first few balanced stretches, and a pair of brackets.
fn cut_tokens(search: &mut Search, path: &str) {
    const MOST_STRETCHES: usize = 6;
    let mut start = 0;
    while let Some(source) = search.best.files.get(path).cloned().filter(|_| !search.has_given_up) {
        let all: Vec<_> = tokens::scan(&source).collect();
        let Some(&first) = all.get(start) else { return };
        let mut depth = 0;
        let balanced = (start..all.len()).map_while(|last| {
            depth += nesting(all[last]);
            (depth >= 0).then_some((last, depth == 0 && all[last].kind != Kind::Gap))
        });
        let ends = balanced.filter(|&(_, is_end)| is_end).map(|(last, _)| last);
        let ends: Vec<_> = ends.take(MOST_STRETCHES).collect();
        let mut candidates = Vec::new();
        if first.kind != Kind::Gap {
            candidates
                .extend(ends.iter().rev().map(|&last| [&all[..start], &[], &all[last + 1..]]));
        }
        if let Some(&last) = ends.first().filter(|_| nesting(first) > 0) {
            candidates.push([&all[..start], &all[start + 1..last], &all[last + 1..]]);
        }
        let is_cut = candidates.into_iter().any(|parts| {
            let kept = parts.into_iter().flatten().flat_map(|token| token.bytes);
            adopt_file(search, path, kept.copied().collect())
        });
        start += usize::from(!is_cut);
    }
}
