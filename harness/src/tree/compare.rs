//! Holds one tree to another, and shows where they part.

use std::fmt::Write;

use super::read::unescape;
use super::{Node, Token, Tree};

/// How many nodes of each side are shown.
const MOST_SHOWN: usize = 8;
const MOST_COLUMNS: usize = 240;

/// `None` if the trees have the same nodes in the same places, and numbers that agree to six
/// digits. Else a printable diff, whose lines begin with `-` (expected), `+` (actual) or a space.
pub fn differ(expected: &Tree, actual: &Tree) -> Option<String> {
    let (expected, actual) = (&expected.nodes[..], &actual.nodes[..]);
    let start = expected.iter().zip(actual).take_while(|(one, other)| agree(one, other)).count();
    let (before, expected, actual) = (&expected[..start], &expected[start..], &actual[start..]);
    let depth = expected.first().or(actual.first())?.depth;
    let tails = expected.iter().rev().zip(actual.iter().rev());
    let end = tails.take_while(|(one, other)| agree(one, other)).count();
    let (expected, actual) = (&expected[..expected.len() - end], &actual[..actual.len() - end]);

    let mut diff = String::new();
    for ancestor in ancestors(before, depth) {
        show(&mut diff, ' ', ancestor);
    }
    let is_alike =
        |(one, other): (&Node, &Node)| one.depth == other.depth && one.module == other.module;
    if expected.len() == actual.len() && expected.iter().zip(actual).all(is_alike) {
        let mut pairs = expected.iter().zip(actual).filter(|(one, other)| !agree(one, other));
        for (one, other) in pairs.by_ref().take(MOST_SHOWN) {
            show(&mut diff, '-', one);
            show(&mut diff, '+', other);
            show_hidden_difference(&mut diff, one, other);
        }
        show_rest(&mut diff, ' ', pairs.count());
    } else {
        for (sign, nodes) in [('-', expected), ('+', actual)] {
            nodes.iter().take(MOST_SHOWN).for_each(|node| show(&mut diff, sign, node));
            show_rest(&mut diff, sign, nodes.len().saturating_sub(MOST_SHOWN));
        }
    }
    Some(diff)
}

/// The nearest ones of a node at `depth` that would follow `before`, the outermost first.
fn ancestors(before: &[Node], mut depth: usize) -> Vec<&Node> {
    let is_above = |node: &&Node| (node.depth < depth).then(|| depth = node.depth).is_some();
    let mut found: Vec<_> = before.iter().rev().filter(is_above).take(MOST_SHOWN).collect();
    found.reverse();
    found
}

fn show(diff: &mut String, sign: char, node: &Node) {
    let line = node.to_string();
    let kept: String = line.chars().take(MOST_COLUMNS).collect();
    let _ = writeln!(diff, "{sign} {kept}{}", if kept.len() < line.len() { " ..." } else { "" });
}

fn show_rest(diff: &mut String, sign: char, count: usize) {
    if count > 0 {
        let _ = writeln!(diff, "{sign} ... and {count} more");
    }
}

/// A long list of points is cut off, perhaps before it differs.
fn show_hidden_difference(diff: &mut String, expected: &Node, actual: &Node) {
    if expected.to_string().len().max(actual.to_string().len()) <= MOST_COLUMNS {
        return;
    }
    for ((name, one), (_, other)) in expected.parameters.iter().zip(&actual.parameters) {
        let same = one.iter().zip(other).take_while(|(one, other)| tokens_agree(name, one, other));
        let same = same.count();
        if same < one.len().max(other.len()) {
            for (sign, tokens) in [('-', one), ('+', other)] {
                let near = tokens[same.saturating_sub(8)..].iter().take(24);
                let near: String = near.map(Token::to_string).collect();
                let near: String = near.chars().take(MOST_COLUMNS).collect();
                let _ = writeln!(diff, "{sign}   {name} = ... {near} ...");
            }
            return;
        }
    }
}

fn agree(expected: &Node, actual: &Node) -> bool {
    let outline =
        |node: &Node| (node.depth, node.is_background, node.is_highlighted, node.parameters.len());
    outline(expected) == outline(actual)
        && expected.module == actual.module
        && expected.parameters.iter().zip(&actual.parameters).all(
            |((name, one), (label, other))| {
                name == label
                    && one.len() == other.len()
                    && one.iter().zip(other).all(|(one, other)| tokens_agree(name, one, other))
            },
        )
}

fn tokens_agree(parameter: &str, expected: &Token, actual: &Token) -> bool {
    match (expected, actual) {
        _ if expected == actual => true,
        (Token::Number(one), Token::Number(other)) => {
            numbers_agree(parameter, f64::from_bits(*one), f64::from_bits(*other))
        }
        (Token::Text(one), Token::Text(other)) if parameter == "file" => paths_agree(one, other),
        // Upstream escapes nothing in a text, and an implementation that does is no less right.
        (Token::Text(one), Token::Text(other)) => {
            *one == unescape(other) || unescape(one) == *other
        }
        _ => false,
    }
}

/// Either may have been rounded to six digits, and a tie either way.
fn numbers_agree(parameter: &str, one: f64, other: f64) -> bool {
    /// What is left of `cos(90)` where it is computed in radians.
    const RESIDUE: f64 = 1e-12;
    let size = one.abs().max(other.abs());
    let sixth_digit = 10_f64.powf(size.log10().floor() - 5.0);
    match parameter {
        "faces" | "paths" => false,
        "m" if size < RESIDUE && !(one + other).is_nan() => true,
        _ => size.is_finite() && (one - other).abs() <= 1.001 * sixth_digit,
    }
}

/// One build gives a file's whole path, and another the way from the main file.
fn paths_agree(one: &str, other: &str) -> bool {
    let is_whole = |path: &str| path.starts_with(['/', '\\']) || path.get(1..2) == Some(":");
    let (one_parts, other_parts) = (parts(one), parts(other));
    let ends_in = |whole: &[&str], way: &[&str]| {
        let down = &way[way.iter().take_while(|&&part| part == "..").count()..];
        !down.is_empty() && whole.ends_with(down)
    };
    match (is_whole(one), is_whole(other)) {
        (true, false) => ends_in(&one_parts, &other_parts),
        (false, true) => ends_in(&other_parts, &one_parts),
        _ => one_parts == other_parts,
    }
}

fn parts(path: &str) -> Vec<&str> {
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")) {
        if part != ".." || parts.pop_if(|last| *last != "..").is_none() {
            parts.push(part);
        }
    }
    parts
}
