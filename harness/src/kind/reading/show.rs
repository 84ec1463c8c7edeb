//! Wrong answers in words, and marked in the source.

use std::collections::BTreeMap;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use scad_reference::{Dialect, Options, SyntaxError};

use super::record::{Meaning, NO_BINDING, Spot, Topic};
use super::{Answered, Standing};
use crate::kind::source::{self, Encoding, Lines};
use crate::{Program, printable};

const MOST_SHOWN: usize = 3;

/// What the tool did instead, in a sentence that names nothing of this one program.
pub(super) fn title(program: &Program, wrong: &Answered) -> String {
    let given = wrong.given.meanings.iter().find(|meaning| !wrong.right.has(meaning));
    let (spot, namespace) = match (&wrong.given.topic, given) {
        (Topic::Syntax(_), Some(Meaning::Refused)) => return "Refuses a valid file".to_owned(),
        (Topic::Syntax(file), _) => {
            let does =
                if given == Some(&Meaning::Accepted) { "Accepts" } else { "Says nothing of" };
            let cause = syntax_error(program, file).map(|error| format!(": {}", error.cause));
            return format!("{does} a syntax error{}", cause.unwrap_or_default());
        }
        (Topic::Name { spot, namespace, .. }, _) => (spot, namespace),
    };
    let seen_from_use = |meaning| binding(program, spot, meaning);
    let right = wrong.right.meanings.first().unwrap_or(&Meaning::Silence);
    let name = match right {
        Meaning::At(..) => format!("a {namespace} bound by {}", seen_from_use(right)),
        Meaning::Undefined => format!("an undefined {namespace}"),
        _ => format!("a {right} {namespace}"),
    };
    match given {
        Some(given @ Meaning::At(..)) if seen_from_use(given) == seen_from_use(right) => {
            format!("Resolves {name} to another")
        }
        Some(given @ Meaning::At(..)) => format!("Resolves {name} to {}", seen_from_use(given)),
        Some(Meaning::Defined) => format!("Does not report {name}"),
        Some(Meaning::Silence) | None => format!("Gives no answer for {name}"),
        Some(given) => format!("Takes {name} for {given}"),
    }
}

/// A binding by its kind, and by where it is from the use at `spot`.
fn binding(program: &Program, spot: &Spot, meaning: &Meaning) -> String {
    let Meaning::At(at, kind) = meaning else { return meaning.to_string() };
    let kind = match kind.as_str() {
        NO_BINDING => return "a place that does not bind it".to_owned(),
        "let" => "`let` binding",
        "loop-variable" => "loop variable",
        other => other,
    };
    let article = if kind.starts_with('a') { "an" } else { "a" };
    let text = source::text(program, &spot.file).unwrap_or_default();
    let between = text.get(bytes(text, at, 0).start..bytes(text, spot, 0).start);
    match between {
        _ if at.file != spot.file => format!("{article} {kind} in another file"),
        None => format!("a later {kind}"),
        Some(between) if kind == "assignment" && !between.contains(';') => {
            "the assignment that it stands in".to_owned()
        }
        Some(_) => format!("{article} {kind}"),
    }
}

/// `reason` is the tool's for refusing a file.
pub(super) fn marked(program: &Program, wrong: &[Answered], reason: Option<&str>) -> String {
    let mut shown = String::new();
    for answered in wrong.iter().take(MOST_SHOWN) {
        shown += &match &answered.given.topic {
            Topic::Syntax(file) => syntax(program, file, answered, reason),
            Topic::Name { spot, namespace, name } => {
                let list = |meanings: &[Meaning], joint| {
                    meanings.iter().map(Meaning::to_string).collect::<Vec<_>>().join(joint)
                };
                let (right, given) = (&answered.right.meanings, &answered.given.meanings);
                let (expected, answer) = (list(right, ", or "), list(given, ", and "));
                let mut marks = vec![(spot, "the use")];
                for (meanings, label) in [(right, "expected"), (given, "the tool's answer")] {
                    marks.extend(meanings.iter().filter_map(|meaning| match meaning {
                        Meaning::At(spot, _) => Some((spot, label)),
                        _ => None,
                    }));
                }
                let source = excerpts(program, &marks, name.len());
                format!("- {namespace} `{name}` at {spot}: {expected}\n+ {answer}\n{source}")
            }
        };
    }
    if let Some(more @ 1..) = wrong.len().checked_sub(MOST_SHOWN) {
        shown += &format!("  ... and {more} more\n");
    }
    printable(shown)
}

fn syntax(program: &Program, file: &str, answered: &Answered, reason: Option<&str>) -> String {
    if answered.given.has(&Meaning::Refused) {
        let reason = reason.map(|reason| format!(": {reason}")).unwrap_or_default();
        return format!("- {file}: accepted\n+ refused{reason}\n");
    }
    let given = answered.given.meanings.first().unwrap_or(&Meaning::Silence);
    let marked = syntax_error(program, file).map(|error| {
        let spot = Spot {
            file: file.to_owned(),
            line: error.location.line,
            column: error.highlight.start + 1,
        };
        excerpts(program, &[(&spot, &error.cause)], error.highlight.len())
    });
    format!("- {file}: refused\n+ {given}\n{}", marked.unwrap_or_default())
}

fn syntax_error(program: &Program, file: &str) -> Option<SyntaxError> {
    let error = |&release: &Dialect| match Standing::of(program, file, &Options::new(release)) {
        Standing::Invalid(error) => Some(error),
        _ => None,
    };
    Dialect::RELEASES.iter().find_map(error)
}

/// The lines that `marks` are in, file by file. Each mark is `length` bytes long.
fn excerpts(program: &Program, marks: &[(&Spot, &str)], length: usize) -> String {
    let mut files: BTreeMap<(bool, &str), Snippet<'_, _>> = BTreeMap::new();
    for (index, &(spot, label)) in marks.iter().enumerate() {
        let Some(text) = source::text(program, &spot.file) else { continue };
        let kind = if index == 0 { AnnotationKind::Primary } else { AnnotationKind::Context };
        let key = (spot.file != marks[0].0.file, spot.file.as_str());
        let snippet = files.remove(&key).unwrap_or_else(|| Snippet::source(text).path(key.1));
        files.insert(key, snippet.annotation(kind.span(bytes(text, spot, length)).label(label)));
    }
    if files.is_empty() {
        return String::new();
    }
    let group = Group::with_level(Level::INFO).elements(files.into_values());
    // The place has been named above, and a report shows only a few lines of each fault.
    let is_telling = |line: &&str| {
        !line.trim_matches([' ', '|']).is_empty() && !line.trim_start().starts_with("-->")
    };
    let rendered = Renderer::plain().render(&[group]);
    rendered.lines().filter(is_telling).map(|line| format!("  {line}\n")).collect()
}

fn bytes(text: &str, spot: &Spot, length: usize) -> Range<usize> {
    let (lines, line, column) = (Lines::new(text), spot.line.max(1) - 1, spot.column.max(1) - 1);
    lines.offset(line, column, Encoding::Utf8)..lines.offset(line, column + length, Encoding::Utf8)
}
