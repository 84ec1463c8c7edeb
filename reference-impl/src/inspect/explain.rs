//! For each name that a run reads: the value, the binding that it came from, and the rule.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};
use std::path::Path;

use super::{observe, reason};
use crate::base::number::write_number;
use crate::message::Reporter;
use crate::runtime::observer::{Observer, Read};
use crate::scopes::{self, Focus, Namespace, OutOfFocus, Unresolved};
use crate::syntax::sources::{SourceFile, Sources};
use crate::syntax::{Site, Span};
use crate::value::Value;
use crate::{Loader, Options, Outcome, Rule, Sink};

/// What the names in one file meant in one run.
pub struct Explanation {
    /// The file, as messages name it.
    pub file: String,
    /// Its text.
    pub source: String,
    /// In source order.
    pub names: Vec<Explained>,
    /// How the run ended.
    pub outcome: Outcome,
}

/// One occurrence of a name that was read or called.
pub struct Explained {
    /// The name itself.
    pub name: String,
    /// Its bytes in [`Explanation::source`].
    pub bytes: Range<usize>,
    /// One for each binding that it reached.
    pub readings: Vec<Reading>,
}

/// The reads of one occurrence that reached one binding.
pub struct Reading {
    /// The first few distinct values, shortened. None for a declared or built-in callee.
    pub values: Vec<String>,
    /// Whether there were more.
    pub has_more_values: bool,
    /// How often it was read.
    pub count: u64,
    /// Such as `the parameter at main.scad:3:10`.
    pub origin: String,
    /// The rule that chose the binding.
    pub rule: Rule,
}

/// Runs `main`, watching the file or the lines of `focus`.
pub fn explain(
    main: &Path,
    loader: &dyn Loader,
    options: &Options,
    focus: &Focus,
    sink: &mut dyn Sink,
) -> Result<Result<Explanation, OutOfFocus>, Unresolved> {
    let script = scopes::load_for_analysis(main, loader, &mut Reporter::new(sink, options))?;
    let watched = match watched(&script.sources, focus) {
        Ok(watched) => watched,
        Err(error) => return Ok(Err(error)),
    };
    let mut watcher = Watcher { watched, seen: BTreeMap::new() };
    let outcome = observe(&script, loader, options, sink, &mut watcher);
    let table = scopes::table_of(&script, options.quirks);
    let reasons = reason::Reasons::new(&table, &script);
    let mut names: Vec<Explained> = Vec::new();
    for ((span, site, bound_at), seen) in watcher.seen {
        let Some(read) = table.use_at(site) else { continue };
        // A call of a built-in that nothing hides needs no explaining.
        if bound_at == Some(Site::BUILT_IN)
            && read.namespace != Namespace::Variable
            && read.targets.len() == 1
        {
            continue;
        }
        let ((origin, rule), bytes) =
            (reasons.of(read, bound_at), span.start as usize..span.end as usize);
        let reading = Reading {
            values: seen.values,
            has_more_values: seen.has_more_values,
            count: seen.count,
            origin,
            rule,
        };
        match names.last_mut().filter(|last| last.bytes == bytes) {
            Some(last) => last.readings.push(reading),
            None => {
                names.push(Explained { name: read.name.clone(), bytes, readings: vec![reading] })
            }
        }
    }
    let SourceFile { name, text, .. } = script.sources.file(watched.file);
    Ok(Ok(Explanation { file: name.clone(), source: text.to_string(), names, outcome }))
}

fn watched(sources: &Sources, focus: &Focus) -> Result<Span, OutOfFocus> {
    let names: Vec<_> = sources.files().map(|file| &file.name).collect();
    let file = focus.file_among(&names)? as u32;
    let SourceFile { name, text, .. } = sources.file(file);
    let count = text.lines().count();
    let (first, last) = focus.lines.clone().map_or((1, count), RangeInclusive::into_inner);
    if first > count && focus.lines.is_some() {
        return Err(OutOfFocus(format!("{name} has no line {first}; its last is {count}")));
    }
    let end_of = |lines| text.split_inclusive('\n').take(lines).map(|line| line.len() as u32).sum();
    Ok(Span { file, start: end_of(first.saturating_sub(1)), end: end_of(last) })
}

struct Watcher {
    watched: Span,
    /// By the use and the binding.
    seen: BTreeMap<(Span, Site, Option<Site>), Seen>,
}

#[derive(Default)]
struct Seen {
    values: Vec<String>,
    has_more_values: bool,
    count: u64,
}

impl Observer for Watcher {
    fn read(&mut self, Read { name, bound_at, value, .. }: Read<'_>) {
        const MOST_VALUES: usize = 4;
        let Span { file, start, end } = self.watched;
        if name.span.file != file || !(start..end).contains(&name.span.start) {
            return;
        }
        let seen = self.seen.entry((name.span, name.site, bound_at)).or_default();
        seen.count += 1;
        if let Some(text) = value.filter(|_| !seen.has_more_values).map(brief)
            && !seen.values.contains(&text)
        {
            seen.has_more_values = seen.values.len() == MOST_VALUES;
            seen.values.extend((!seen.has_more_values).then_some(text));
        }
    }
}

const BRIEF_LENGTH: usize = 48;

/// The start of `value` as `echo` prints it, in time that does not depend on its size.
fn brief(value: &Value) -> String {
    let mut text = String::new();
    write_start(&mut text, value);
    match text.char_indices().nth(BRIEF_LENGTH) {
        Some((cut, _)) => format!("{}...", &text[..cut]),
        None => text,
    }
}

fn write_start(out: &mut String, value: &Value) {
    match value {
        Value::Undef => out.push_str("undef"),
        Value::Bool(truth) => out.push_str(&truth.to_string()),
        Value::Number(number) => write_number(out, *number),
        Value::Text(text) => {
            out.push_str(&format!("{:?}", text.chars().take(BRIEF_LENGTH).collect::<String>()))
        }
        Value::Opaque(opaque) => out.push_str(&opaque.printed()),
        Value::Range(range) => {
            for (before, number) in [("[", range.begin), (" : ", range.step), (" : ", range.end)] {
                out.push_str(before);
                write_number(out, number);
            }
            out.push(']');
        }
        Value::List(list) => {
            out.push('[');
            for (index, item) in list.iter().enumerate() {
                if out.chars().count() > BRIEF_LENGTH {
                    return;
                }
                out.push_str(if index == 0 { "" } else { ", " });
                write_start(out, item);
            }
            out.push(']');
        }
    }
}
