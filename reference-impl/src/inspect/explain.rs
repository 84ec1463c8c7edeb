//! For each name that a run reads: the value, the binding that it came from, and the rule.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;

use super::{observe, reason};
use crate::base::number::write_number;
use crate::program::Files;
use crate::runtime::observer::{Observer, Read};
use crate::scopes::{self, Namespace, Unresolved};
use crate::syntax::sources::Sources;
use crate::syntax::{Site, Span};
use crate::value::Value;
use crate::{Loader, Options, Outcome, Rule, Sink};

/// What the names in a main file meant in one run.
pub struct Explanation {
    /// The text of the main file.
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

/// Runs `main`, watching all of the main file or just one `line` of it.
pub fn explain(
    main: &Path,
    loader: &dyn Loader,
    options: &Options,
    line: Option<usize>,
    sink: &mut dyn Sink,
) -> Result<Explanation, Unresolved> {
    let make = |script: &crate::program::Script| Watcher {
        watched: watched_bytes(&script.sources, line),
        seen: BTreeMap::new(),
    };
    let (script, watcher, outcome) = observe(main, loader, options, sink, make)?;
    let table = scopes::table_of(&script, options.quirks);
    let reasons = reason::Reasons::new(&table);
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
    Ok(Explanation { source: script.sources.file(Files::MAIN).text.to_string(), names, outcome })
}

fn watched_bytes(sources: &Sources, line: Option<usize>) -> Range<usize> {
    let text = &sources.file(Files::MAIN).text;
    let Some(line) = line else { return 0..text.len() };
    let end_of = |lines: usize| text.split_inclusive('\n').take(lines).map(str::len).sum();
    end_of(line.saturating_sub(1))..end_of(line)
}

struct Watcher {
    watched: Range<usize>,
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
        if name.span.file != Files::MAIN || !self.watched.contains(&(name.span.start as usize)) {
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
