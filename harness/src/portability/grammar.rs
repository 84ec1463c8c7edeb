//! The places that only one of two releases can parse.

use scad_reference::syntax::{self, Span};
use scad_reference::{Quirk, QuirkSet};

use super::sources::Source;
use super::switch::Releases;
use crate::text;

/// Each quirk of the grammar, with the setting in which it accepts more.
const ACCEPTING: [(Quirk, bool); 6] = [
    (Quirk::NO_TRAILING_COMMA_IN_CALLS, false),
    (Quirk::NO_BITWISE_OPERATORS, false),
    (Quirk::NO_BARE_DOLLAR, false),
    (Quirk::NO_PARENTHESISED_FIRST_COMPREHENSION, false),
    (Quirk::COMMAS_REPEAT, true),
    (Quirk::BYTE_ORDER_MARK_IS_SPACE, true),
];

/// `quirks`, made to accept whatever either release does.
pub(super) fn tolerant(mut quirks: QuirkSet, releases: Releases) -> QuirkSet {
    for (quirk, accepting) in ACCEPTING.into_iter().filter(|(quirk, _)| releases.differ_in(*quirk))
    {
        quirks.set(quirk, accepting);
    }
    quirks
}

/// The side that refuses what `quirk` is about.
pub(super) fn refusing_side(quirk: Quirk, releases: Releases) -> usize {
    usize::from(ACCEPTING.contains(&(quirk, releases.0[0].quirks().has(quirk))))
}

/// In source order, each with the quirk that it depends on.
pub(super) fn disputed(source: &Source, releases: Releases) -> Vec<(Quirk, Span)> {
    let quirks = tolerant(releases.0[1].quirks(), releases);
    let tokens = syntax::tokens(&text::encode(&source.text), quirks);
    let spelling =
        |at: Option<usize>| at.and_then(|at| tokens.get(at)).map_or("end", |token| token.0);
    // For each open parenthesis, whether it holds parameters, after which a comma is always legal.
    let (mut open, mut found, mut gap_start) = (Vec::new(), Vec::new(), 0);
    for (at, &(token, span)) in tokens.iter().enumerate() {
        let span = Span { file: source.number, ..span };
        let before = |back: usize| spelling(at.checked_sub(back));
        let after = |ahead: usize| spelling(Some(at + ahead));
        let gap = source.slice(Span { start: gap_start, end: span.start, ..span });
        if gap.trim_start().starts_with('\u{FEFF}') {
            found.push((Quirk::BYTE_ORDER_MARK_IS_SPACE, Span { start: gap_start, ..span }));
        }
        gap_start = span.end;
        let quirk = match token {
            "," if matches!(before(1), "," | "(" | "[" | ";") => Some(Quirk::COMMAS_REPEAT),
            "," if matches!(after(1), ")" | ";") && open.last() != Some(&true) => {
                Some(Quirk::NO_TRAILING_COMMA_IN_CALLS)
            }
            "|" | "&" | "<<" | ">>" | "~" => Some(Quirk::NO_BITWISE_OPERATORS),
            "" if source.slice(span) == "$" => Some(Quirk::NO_BARE_DOLLAR),
            "(" => {
                let is_declaration =
                    before(1).is_empty() && matches!(before(2), "module" | "function");
                open.push(is_declaration || before(1) == "function");
                (before(1) == "[" && starts_comprehension(&tokens[at + 1..]))
                    .then_some(Quirk::NO_PARENTHESISED_FIRST_COMPREHENSION)
            }
            ")" => open.pop().and(None),
            _ => None,
        };
        found.extend(quirk.map(|quirk| (quirk, span)));
    }
    found.retain(|(quirk, _)| releases.differ_in(*quirk));
    found
}

/// Whether `for`, `if` or `each` comes first, after any `let (...)`.
fn starts_comprehension(tokens: &[(&str, Span)]) -> bool {
    let mut depth = 0_usize;
    for (token, _) in tokens {
        match (*token, depth) {
            ("(", _) => depth += 1,
            (")", 1..) => depth -= 1,
            (_, 1..) | ("let", _) => {}
            (token, 0) => return matches!(token, "for" | "if" | "each"),
        }
    }
    false
}
