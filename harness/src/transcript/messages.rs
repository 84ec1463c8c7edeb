//! Splits output into messages.
//!
//! Upstream echoes strings raw, so a message can span lines, and such a line can itself begin with
//! `ECHO:`. A message therefore goes on for as long as one of its strings is open.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Label {
    Echo,
    Warning,
    Error,
    Trace,
    /// A line of anything else.
    None,
}

#[derive(Debug)]
pub(super) struct Message {
    pub label: Label,
    pub text: String,
}

const LABELS: [(&str, Label); 5] = [
    ("ECHO:", Label::Echo),
    ("WARNING:", Label::Warning),
    ("DEPRECATED:", Label::Warning),
    ("ERROR:", Label::Error),
    ("TRACE:", Label::Trace),
];

pub(super) fn split(output: &str) -> Vec<Message> {
    split_like(output, &[])
}

/// Text alone cannot always tell where a record ends: `echo("a\"\nb")` looks like `echo("a")` and a
/// stray line. Where the expected `records` are known, they tell.
pub(super) fn split_like(output: &str, records: &[String]) -> Vec<Message> {
    let mut records = records.iter().peekable();
    let lines: Vec<&str> = output.trim_start_matches('\u{FEFF}').split_terminator('\n').collect();
    let mut messages = Vec::new();
    // Once a string has run to the end of the output, so would any later one.
    let mut strings_can_close = true;
    let mut start = 0;
    while let Some(&line) = lines.get(start) {
        if let Some((text, count)) = records.peek().and_then(|it| record_like(&lines[start..], it))
        {
            records.next();
            messages.push(Message { label: Label::Echo, text });
            start += count;
            continue;
        }
        let is_coloured = has_colour_outside_strings(line);
        let plain = |line| if is_coloured { without_colour(line) } else { Cow::Borrowed(line) };
        let first = plain(line);
        let (label, text) = labelled(&first);
        records.next_if(|_| label == Label::Echo);
        let rest = &lines[start + 1..];
        let mut more = 0;
        if strings_can_close && can_hold_strings(label, text) {
            let found = continuation(label, text, rest.iter().map(|line| plain(line)));
            strings_can_close = found.is_some();
            more = found.unwrap_or(0);
        }
        let mut text = text.to_owned();
        for line in &rest[..more] {
            text.push('\n');
            text.push_str(&plain(line));
        }
        messages.push(Message { label, text: with_plain_line_ends(text) });
        start += 1 + more;
    }
    messages
}

/// The text and number of the first lines, if they begin as `record` does.
fn record_like(lines: &[&str], record: &str) -> Option<(String, usize)> {
    let (label, first) = labelled(lines.first()?);
    let begins_alike =
        first.trim_end_matches('\r') == record.split('\n').next()?.trim_end_matches('\r');
    let rest = lines
        .get(1..record.split('\n').count())
        .filter(|_| label == Label::Echo && begins_alike)?;
    Some((with_plain_line_ends([&[first], rest].concat().join("\n")), 1 + rest.len()))
}

/// No value ends in CR, so that is a line end, and those inside the message are CRLF too.
fn with_plain_line_ends(text: String) -> String {
    if text.ends_with('\r') { text.trim_end_matches('\r').replace("\r\n", "\n") } else { text }
}

fn labelled(line: &str) -> (Label, &str) {
    // A progress line that was never ended can stand before the label, up to a CR.
    let starts = std::iter::once(0).chain(line.match_indices('\r').map(|(at, _)| at + 1));
    for start in starts {
        for (prefix, label) in LABELS {
            if let Some(text) = line[start..].strip_prefix(prefix) {
                return (label, text.strip_prefix(' ').unwrap_or(text));
            }
        }
    }
    (Label::None, line)
}

fn can_hold_strings(label: Label, text: &str) -> bool {
    let shows_values = match label {
        Label::Echo | Label::Warning | Label::Trace => true,
        Label::Error => text.starts_with("Assertion"),
        Label::None => false,
    };
    shows_values && text.contains('"')
}

/// How many of the following lines belong to the message, or `None` if a string never closes.
fn continuation<'a>(
    label: Label,
    first: &str,
    rest: impl Iterator<Item = Cow<'a, str>>,
) -> Option<usize> {
    let mut is_open = ends_in_string(label, first, false);
    let mut taken = 0;
    for (index, line) in rest.enumerate() {
        let is_labelled = labelled(&line).0 != Label::None;
        if !is_open && is_labelled {
            break;
        }
        // A diagnostic may have a stray quote, which must not make the records after it its own.
        let opens_its_own = || line.find('"').is_some_and(|at| can_open(&line, at));
        if label != Label::Echo && is_labelled && opens_its_own() {
            return Some(0);
        }
        // A quote that closes nothing shows that the one before it was inside the string.
        if is_open || starts_by_closing(label, &line) {
            is_open = ends_in_string(label, &line, true);
            taken = index + 1;
        }
    }
    (!is_open).then_some(taken)
}

/// Quotes inside strings are not escaped, so a quote's neighbours have to tell what it does.
fn ends_in_string(label: Label, line: &str, mut is_open: bool) -> bool {
    for (at, _) in line.match_indices('"') {
        is_open = if is_open { !can_close(label, line, at) } else { can_open(line, at) };
    }
    is_open
}

fn starts_by_closing(label: Label, line: &str) -> bool {
    let is_alone = line.trim_end() == "\"";
    is_alone || line.find('"').is_some_and(|at| can_close(label, line, at) && !can_open(line, at))
}

fn can_open(line: &str, at: usize) -> bool {
    matches!(line.as_bytes()[..at].last(), None | Some(b' ' | b'[' | b'(' | b'\'' | b'-' | b'!'))
}

fn can_close(label: Label, line: &str, at: usize) -> bool {
    if label != Label::Echo {
        // Each implementation punctuates its diagnostics in its own way.
        return !line[at + 1..].starts_with(char::is_alphanumeric);
    }
    // In a record no word follows a string, so the quote in `"5" disc` is the string's own.
    let starts_word =
        |rest: &str| rest.starts_with(char::is_alphabetic) && !rest.starts_with("else ");
    if line[at + 1..].strip_prefix(' ').is_some_and(starts_word) {
        return false;
    }
    let next = line.as_bytes().get(at + 1);
    matches!(next, None | Some(b'\r' | b',' | b' ' | b']' | b')' | b'[' | b'(' | b';' | b'\''))
        || matches!(line[at + 1..].trim_end(), "." | ":")
}

/// Colour codes that stand only inside a string are the script's own, and are compared.
fn has_colour_outside_strings(line: &str) -> bool {
    let (Some(first), Some(last)) = (line.find('\x1b'), line.rfind('\x1b')) else { return false };
    let (Some(open), Some(close)) = (line.find('"'), line.rfind('"')) else { return true };
    first < open || (open < close && close < last)
}

fn without_colour(line: &str) -> Cow<'_, str> {
    let mut pieces = line.split("\x1b[");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let after_parameters = piece.trim_start_matches(|c| matches!(c, '\x20'..='\x3f'));
        let is_final = |c| matches!(c, '\x40'..='\x7e');
        plain.push_str(after_parameters.strip_prefix(is_final).unwrap_or(after_parameters));
    }
    Cow::Owned(plain)
}
