//! 2025.07 and later: only what the Customizer shows takes a value, and only one that its widget
//! could hold.

use super::Taken;
use super::notation::{self, Given};
use crate::program::{Assignment, Files, Script};
use crate::syntax::line_count::string_length;
use crate::syntax::{Expr, ExprKind, UnaryOp};

/// What the main file's text says about its parameters.
pub(super) struct Form<'s> {
    script: &'s Script,
    text: &'s str,
    /// The start of the line with the first `{`. Parameters come before it.
    end: Option<usize>,
    /// Where the line after each `/* ... */` starts, and whether that is `/* [Hidden] */`.
    groups: Vec<(usize, bool)>,
}

impl<'s> Form<'s> {
    pub fn of(script: &'s Script) -> Self {
        let text = &*script.sources.file(Files::MAIN).text;
        let (mut form, mut at) = (Self { script, text, end: None, groups: Vec::new() }, 0);
        let after = |from: usize, closer: &str| {
            text[from..].find(closer).map_or(text.len(), |length| from + length + closer.len())
        };
        while let Some(skipped) = text[at..].find(['{', '"', '/']) {
            at += skipped;
            at = match text.as_bytes()[at..] {
                [b'{', ..] => {
                    form.end = Some(text[..at].rfind('\n').map_or(0, |newline| newline + 1));
                    break;
                }
                [b'"', ..] => at + string_length(&text[at..]),
                [b'/', b'/', ..] => after(at, "\n"),
                [b'/', b'*', ..] => {
                    let end = after(at + 2, "*/");
                    if !text[at..end].contains('\n') {
                        form.groups.push((after(end, "\n"), names_hidden(&text[at..end])));
                    }
                    end
                }
                _ => at + 1,
            };
        }
        form
    }

    pub fn take(&self, assignment: &Assignment, text: &str) -> Taken {
        let (sources, span) = (&self.script.sources, assignment.name.span);
        // `-D` counts as the end of the main file.
        let start = match span.file {
            Files::MAIN => span.start as usize,
            file if sources.file(file).path == sources.file(Files::MAIN).path => usize::MAX,
            _ => return Taken::Not("is for a variable of an included file".into()),
        };
        if self.end.is_some_and(|end| start >= end) {
            return Taken::Not("is for a variable that is assigned after the first `{`".into());
        }
        if self.groups.iter().rfind(|(from, _)| *from <= start).is_some_and(|(_, hides)| *hides) {
            return Taken::Not("is for a variable under /* [Hidden] */".into());
        }
        let Some(default) = literal(&assignment.value) else {
            let kinds = "a number, a string, true, false or up to four numbers";
            return Taken::Not(format!("is for a variable whose default is not {kinds}"));
        };
        fit(default, self.comment(assignment), text)
    }

    /// What follows the assignment on its first line, as in `size = 2; // [1:10]`.
    fn comment(&self, Assignment { name, value }: &Assignment) -> Option<Given> {
        let whole = self.text.get(name.span.start as usize..value.span.end as usize)?;
        if name.span.file != Files::MAIN || whole.contains('\n') {
            return None;
        }
        let rest = self.text[value.span.end as usize..].lines().next()?;
        Given::parse(rest.trim_start_matches([' ', '\t', ')', ';']).strip_prefix("//")?)
    }
}

fn names_hidden(comment: &str) -> bool {
    let names = comment.split('[').skip(1).filter_map(|rest| rest.split_once(']'));
    names.map(|(name, _)| name.trim()).eq(["Hidden"])
}

fn literal(expr: &Expr) -> Option<Given> {
    let number = |expr: &Expr| match &expr.kind {
        ExprKind::Number(number) => Some(Given::Number(*number)),
        ExprKind::Unary(UnaryOp::Negate, operand) => match operand.kind {
            ExprKind::Number(number) => Some(Given::Number(-number)),
            _ => None,
        },
        _ => None,
    };
    match &expr.kind {
        ExprKind::Bool(truth) => Some(Given::Bool(*truth)),
        ExprKind::Text(text) => Some(Given::Text(text.to_string())),
        ExprKind::List(elements) if matches!(elements.len(), 1..=4) => {
            elements.iter().map(number).collect::<Option<_>>().map(Given::List)
        }
        _ => number(expr),
    }
}

fn fit(default: Given, comment: Option<Given>, text: &str) -> Taken {
    let limited = |given: Given, value: Given| {
        if given == value { Taken::Whole(value) } else { Taken::Limited(value) }
    };
    if let Some(choices) = comment.as_ref().and_then(choices)
        && matches!(default, Given::Number(_) | Given::Text(_))
    {
        let is_meant = |choice: &&Given| match choice {
            Given::Text(choice) => choice == text,
            other => other.number().is_some_and(|number| notation::number(text) == Some(number)),
        };
        return match choices.into_iter().chain([&default]).find(is_meant) {
            Some(choice) => Taken::Whole(choice.clone()),
            None => Taken::Not(format!("is {text:?}, which the parameter's comment does not list")),
        };
    }
    match (&default, Given::parse(text)) {
        (Given::Bool(_), _) => match notation::truth(text) {
            Some(truth) => Taken::Whole(Given::Bool(truth)),
            None => Taken::not_a("true or false", text),
        },
        (Given::Text(default), _) => {
            let longest = comment.and_then(|comment| comment.number());
            let longest = longest.map_or(usize::MAX, |bytes| default.len().max(bytes as usize));
            let end = (0..=longest.min(text.len())).rfind(|&end| text.is_char_boundary(end));
            limited(Given::Text(text.into()), Given::Text(text[..end.unwrap_or(0)].into()))
        }
        (Given::Number(default), Some(Given::Number(number))) => {
            limited(Given::Number(number), Given::Number(clamp(number, &[*default], &comment)))
        }
        (Given::List(defaults), Some(Given::List(given)))
            if given.len() == defaults.len() && given.iter().all(|it| it.number().is_some()) =>
        {
            let defaults: Vec<_> = defaults.iter().filter_map(Given::number).collect();
            let numbers = given.iter().filter_map(Given::number);
            let numbers = numbers.map(|number| Given::Number(clamp(number, &defaults, &comment)));
            limited(Given::List(given.clone()), Given::List(numbers.collect()))
        }
        (Given::List(defaults), _) => {
            Taken::not_a(&format!("a string that holds a list of {} numbers", defaults.len()), text)
        }
        _ => Taken::not_a("a number", text),
    }
}

/// The values of a drop-down list. `[7]` is none, but an upper bound.
fn choices(comment: &Given) -> Option<Vec<&Given>> {
    let Given::List(elements) = comment else { return None };
    let values = elements.iter().map(|element| match element {
        Given::List(labelled) => labelled.first().unwrap_or(element),
        _ => element,
    });
    (!matches!(elements[..], [Given::Number(_)])).then(|| values.collect())
}

/// A slider's range is widened to hold the defaults.
fn clamp(number: f64, defaults: &[f64], comment: &Option<Given>) -> f64 {
    let (low, high) = match comment {
        Some(Given::Range(numbers)) => (numbers.first().copied(), numbers.last().copied()),
        Some(Given::List(only)) if only.len() == 1 => (None, only[0].number()),
        _ => (None, None),
    };
    let widened =
        |bound: f64, wider: fn(f64, f64) -> f64| defaults.iter().copied().fold(bound, wider);
    let number = low.map_or(number, |low| number.max(widened(low, f64::min)));
    high.map_or(number, |high| number.min(widened(high, f64::max)))
}
