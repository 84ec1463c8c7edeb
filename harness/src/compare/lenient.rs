//! Whether a record holds the expected values, however it prints them.
//!
//! The expected record is in upstream's form, so it says which value comes next. The other record
//! may quote, escape, space and round that value in its own way.

/// Upstream's words, each with other languages' words for the same value.
const SPELLINGS: [&[&str]; 5] = [
    &["undef", "undefined", "null", "none", "nil"],
    &["true"],
    &["false"],
    &["inf", "infinity"],
    &["nan"],
];

pub(super) fn has_same_values(expected: &str, actual: &str) -> bool {
    expected == actual || rest_after(expected, actual).is_some_and(|rest| rest.trim().is_empty())
}

fn rest_after<'a>(mut expected: &str, mut actual: &'a str) -> Option<&'a str> {
    let mut depth = 0_usize;
    loop {
        expected = expected.trim_start();
        let Some(next) = expected.chars().next() else { return Some(actual) };
        let spaced = actual;
        actual = actual.trim_start();
        if next == '"' {
            let (text, rest) = string(&expected[1..]);
            let unspaced =
                || [actual, spaced.get(1..)?, spaced].iter().find_map(|it| it.strip_prefix(text));
            (expected, actual) = (rest, after_quoted(text, actual).or_else(unspaced)?);
        } else if expected.starts_with("function(") {
            let (shown, rest) = one_value(actual);
            let shown = shown.to_lowercase();
            let is_function =
                ["func", "fn", "closure", "lambda", "=>"].iter().any(|it| shown.contains(it));
            (expected, actual) = (one_value(expected).1, is_function.then_some(rest)?);
        } else if let Some((value, rest)) = number(expected) {
            let (shown, after) = number(actual)?;
            let rounded = |value: f64| format!("{:.5e}", value + 0.0);
            // Half of the sixth digit, since languages round a tie differently.
            let is_close = rounded(value) == rounded(shown)
                || [1.0 - 1e-12, 1.0 + 1e-12]
                    .iter()
                    .any(|it| rounded(shown * it) == rounded(value));
            (expected, actual) = (rest, is_close.then_some(after)?);
        } else if let (name @ [_, ..], rest) = word(expected) {
            let (shown, after) = word(actual);
            let is = |spelling: &&str| spelling.as_bytes().eq_ignore_ascii_case(shown);
            let is_same = name == shown
                || !rest.starts_with(" = ")
                    && SPELLINGS.iter().any(|all| all[0].as_bytes() == name && all.iter().any(is));
            (expected, actual) = (rest, is_same.then_some(after)?);
        } else if let Some(rest) = expected.strip_prefix(": 1 : ")
            && one_value(actual).0.matches(':').count() == 1
        {
            (expected, actual) = (rest, actual.strip_prefix(':')?);
        } else {
            depth = match next {
                '[' => depth + 1,
                ']' => depth.saturating_sub(1),
                _ => depth,
            };
            // `console.log` and `print` part their arguments with a space alone.
            let is_parted = next == ',' && depth == 0 && spaced.len() > actual.len();
            expected = &expected[next.len_utf8()..];
            actual = actual.strip_prefix(next).or(is_parted.then_some(spaced))?;
        }
    }
}

/// The text of a string and what follows it. Upstream escapes no quote, so the next mark tells.
fn string(after_quote: &str) -> (&str, &str) {
    let closes = |rest: &str| rest.is_empty() || rest.starts_with(", ") || rest.starts_with(']');
    let splits =
        after_quote.match_indices('"').map(|(at, _)| (&after_quote[..at], &after_quote[at + 1..]));
    let mut ends = splits.filter(|(_, rest)| closes(rest));
    // A list that `str` has printed has strings of its own.
    let is_whole = |(text, _): &(&str, &str)| {
        !text.contains('"') || text.matches('[').count() == text.matches(']').count()
    };
    ends.clone().find(is_whole).or_else(|| ends.next()).unwrap_or((after_quote, ""))
}

/// What follows `text` in either kind of quotes, raw or with escapes.
fn after_quoted<'a>(text: &str, actual: &'a str) -> Option<&'a str> {
    let quote = actual.chars().next().filter(|quote| matches!(quote, '"' | '\''))?;
    let inside = &actual[1..];
    let escaped = || {
        let rest = text.chars().try_fold(inside, |rest, character| {
            let letter = match character {
                '\n' => 'n',
                '\r' => 'r',
                '\t' => 't',
                other => other,
            };
            match rest.strip_prefix('\\') {
                Some(escape) => escape.strip_prefix(letter),
                None => rest.strip_prefix(character),
            }
        });
        rest?.strip_prefix(quote)
    };
    inside.strip_prefix(text).and_then(|rest| rest.strip_prefix(quote)).or_else(escaped)
}

/// Splits at the first comma or closing bracket that belongs to something further out.
fn one_value(text: &str) -> (&str, &str) {
    let (mut depth, mut is_in_string, mut is_escaped) = (0_usize, false, false);
    let end = text.find(|character| {
        match character {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = true,
            '"' => is_in_string = !is_in_string,
            _ if is_in_string => {}
            '(' | '[' | '{' => depth += 1,
            ',' | ')' | ']' | '}' if depth == 0 => return true,
            ')' | ']' | '}' => depth -= 1,
            _ => {}
        }
        false
    });
    text.split_at(end.unwrap_or(text.len()))
}

fn number(text: &str) -> Option<(f64, &str)> {
    let end = text.find(|it| !matches!(it, '0'..='9' | '.' | 'e' | 'E' | '+' | '-'));
    let (digits, rest) = text.split_at(end.unwrap_or(text.len()));
    Some((digits.parse().ok()?, rest))
}

fn word(text: &str) -> (&[u8], &str) {
    let end = text.find(|it: char| !it.is_alphanumeric() && !matches!(it, '_' | '$'));
    let (word, rest) = text.split_at(end.unwrap_or(text.len()));
    (word.as_bytes(), rest)
}

#[cfg(test)]
mod tests {
    use super::has_same_values;

    #[test]
    fn printing_does_not_count() {
        for (expected, actual) in [
            (r#""a b", x = [1, 2]"#, "'a b',x=[ 1.0, 2.0 ]"),
            (r#""a b", 3, " c", """#, "a b 3  c "),
            ("0.333333, 1e+6, 0, 1.23457e-7", "0.3333333333 1000000 -0 0.00000012345678"),
            ("undef, true, -inf, nan", "None, True, -Infinity, NaN"),
            ("\"say \"hi\"\n\\\"", r#""say \"hi\"\n\\""#),
            (r#""["b", "c"]", "[""#, r#""[\"b\", \"c\"]", "[""#),
            ("[0 : 1 : 3], [0 : 2 : 3]", "[0:3], [0:2:3]"),
            ("[function(a, b) (a + b), 2]", "[<function>, 2]"),
        ] {
            assert!(has_same_values(expected, actual), "{expected} against {actual}");
        }
    }

    #[test]
    fn values_count() {
        for (expected, actual) in [
            ("1", "\"1\""),
            ("1, 2", "12"),
            ("1, 2", "1, 2, 3"),
            ("[1, 2]", "[1 2]"),
            ("[[1], 2]", "[1, [2]]"),
            ("0.333333", "0.3333"),
            ("123456", "123457"),
            ("0", "1e-17"),
            ("undef", "false"),
            ("-inf", "inf"),
            ("a = 1", "b = 1"),
            ("\"file\"", "files"),
            ("\"a b\"", "\"ab\""),
            ("\"a\"", "\"A\""),
            ("[0 : 2 : 3]", "[0:3]"),
            ("function() 1", "undef"),
        ] {
            assert!(!has_same_values(expected, actual), "{expected} against {actual}");
        }
    }
}
