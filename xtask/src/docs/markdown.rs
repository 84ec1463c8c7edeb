//! The pieces of Markdown that the generated pages use.

use scad_conformance::Dialect;
use scad_conformance::printable;
use scad_corpus::{Case, Program};
use scad_reference::Rule;

/// Such as `2025.07 and 2026.07`.
pub fn dialects(all: impl Iterator<Item = Dialect>) -> String {
    match &all.map(Dialect::id).collect::<Vec<_>>()[..] {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        ids => ids.concat(),
    }
}

/// A run of backticks that is longer than any in `text`.
fn fence(text: &str, shortest: usize) -> String {
    let longest = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(shortest.max(longest + 1))
}

/// `text` as code within a line.
pub fn code(text: &str) -> String {
    let text = printable(text).replace('\n', "⏎").replace('\t', "⇥");
    let fence = fence(&text, 1);
    let gap = if text.is_empty() || text.contains('`') { " " } else { "" };
    format!("{fence}{gap}{text}{gap}{fence}")
}

/// `text` as a block of code, with a blank line after it.
pub fn block(language: &str, text: &str) -> String {
    let fence = fence(text, 3);
    format!("{fence}{language}\n{}\n{fence}\n\n", printable(text.trim_end()))
}

/// A table, with a blank line after it.
pub fn table(heads: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut text = format!("| {} |\n|{}\n", heads.join(" | "), "---|".repeat(heads.len()));
    for row in rows {
        let cells: Vec<_> = row.iter().map(|cell| cell.replace('|', "\\|")).collect();
        text += &format!("| {} |\n", cells.join(" | "));
    }
    text + "\n"
}

/// The fragment that GitHub gives a heading.
pub fn anchor(heading: &str) -> String {
    let kept = heading.chars().filter(|&c| c.is_alphanumeric() || matches!(c, ' ' | '-' | '_'));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

/// A link to the section of `rule`, within `docs/rules.md`.
pub fn rule_link(rule: Rule) -> String {
    format!("[`{rule}`](#{})", anchor(rule.id()))
}

/// A link to the file or folder of `case`, from `docs/`.
pub fn case_link(case: &Case) -> String {
    let is_folder = crate::root().join("corpus/cases").join(&case.id).join(Program::MAIN).exists();
    format!("[{0}](../corpus/cases/{0}{1})", case.id, if is_folder { "/" } else { ".scad" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_leave_its_code_or_its_cell() {
        assert_eq!(code("a`b\n\x1b"), "`` a`b⏎\\u{1b} ``");
        assert_eq!(block("text", "```\n"), "````text\n```\n````\n\n");
        assert_eq!(table(&["A"], [vec![code("x || y")]]), "| A |\n|---|\n| `x \\|\\| y` |\n\n");
    }
}
