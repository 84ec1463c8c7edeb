//! Shows how two transcripts differ.

use crate::{Compared, Transcript};

/// A printable diff of what was compared. Lines begin with `-` (expected), `+` (actual) or a space.
pub(crate) fn diff(expected: &Transcript, actual: &Transcript, compared: Compared) -> String {
    const MOST_LINES: usize = 60;
    let show = |side: &Transcript| {
        let warnings = super::warnings(side, expected, compared).cloned().collect();
        Transcript { echoes: side.echoes.clone(), warnings, outcome: side.outcome, tree: None }
            .to_string()
    };
    let (mut expected_text, mut actual_text) = (show(expected), show(actual));
    // A backslash is doubled only where it could be taken for a spelt-out character.
    let single = [&expected_text, &actual_text].map(|text| text.replace("\\\\", "\\"));
    let distinct = |first: &str, second: &str| {
        first.lines().chain(second.lines()).collect::<std::collections::HashSet<_>>().len()
    };
    if distinct(&single[0], &single[1]) == distinct(&expected_text, &actual_text) {
        [expected_text, actual_text] = single;
    }
    let mut config = similar::TextDiff::configure();
    let diff =
        config.timeout(std::time::Duration::from_secs(1)).diff_lines(&expected_text, &actual_text);
    let mut text = String::new();
    for group in diff.grouped_ops(4) {
        if !text.is_empty() {
            text.push_str("  ...\n");
        }
        for change in group.iter().flat_map(|operation| diff.iter_changes(operation)) {
            text.push_str(&format!("{} {}", change.tag(), change.value()));
        }
    }
    if expected.outcome == actual.outcome {
        text.extend(super::tree_difference(expected, actual, false));
    }
    crate::text::excerpt(text.as_bytes(), MOST_LINES)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Outcome;

    #[test]
    fn a_backslash_is_shown_as_printed_unless_that_hides_the_difference() {
        let shown = |expected: &str, actual: &str| {
            let [expected, actual] = [expected, actual].map(|record| {
                Transcript::read(format!("ECHO: \"{record}\"").as_bytes(), Outcome::Completed)
            });
            diff(&expected, &actual, Compared::Echoes)
        };
        assert!(shown(r"a\b", "ab").starts_with("- ECHO: \"a\\b\"\n+ ECHO: \"ab\"\n"));
        assert!(shown("a\nb", r"a\nb").starts_with("- ECHO: \"a\\nb\"\n+ ECHO: \"a\\\\nb\"\n"));
    }
}
