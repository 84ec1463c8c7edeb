//! Every answer about a program that some reading of the language makes right.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use scad_reference::scopes::{self, BindingKind, Namespace, Place, ScopeTable, Target, Unresolved};
use scad_reference::{Event, Options, Outcome, Severity, SyntaxError, syntax};

use super::Reach;
use super::record::{Meaning, Record, Spot, Topic};
use crate::Program;
use crate::kind::source::{self, Encoding, Lines};

/// The table lists these as calls of built-in modules, but no tool takes them for names.
const KEYWORDS: [&str; 5] = ["assert", "each", "echo", "for", "let"];

pub(super) struct Truth<'p> {
    /// Of each file whose places can be told to a tool.
    pub lines: BTreeMap<&'p str, Lines<'p>>,
    syntax: BTreeMap<&'p str, BTreeSet<Meaning>>,
    pub uses: BTreeMap<Spot, Use>,
    /// By name and file, and then by offset.
    pub bindings: BTreeMap<(String, String), BTreeMap<usize, Binding>>,
}

pub(super) struct Use {
    pub name: String,
    pub namespace: Namespace,
    pub offset: usize,
    right: BTreeSet<Meaning>,
    /// It can reach what the tool cannot know, such as a caller's `$` variable.
    is_open: bool,
}

pub(super) struct Binding {
    pub meaning: Meaning,
    /// Where the `let`, loop or declaration that it is a variable or parameter of begins.
    pub construct: Option<usize>,
}

/// What OpenSCAD makes of one file, given it as the main file.
pub(in crate::kind) enum Standing {
    Valid(Box<ScopeTable>),
    Invalid(SyntaxError),
    /// The error is in a file that it names, which a tool may or may not read.
    InvalidLibrary,
    /// A limit was reached, or the dialect has no resolver.
    Unknown,
}

impl Standing {
    pub fn of(program: &Program, file: &str, options: &Options) -> Self {
        let mut options = program.options(options);
        options.defines.clear();
        let mut events: Vec<Event> = Vec::new();
        match scopes::resolve(Path::new(file), &program.loader(), &options, &mut events) {
            Ok(_) if events.iter().any(|it| it.severity == Severity::Error) => Self::InvalidLibrary,
            Ok(table) => Self::Valid(Box::new(table)),
            Err(Unresolved::NotLoaded(Outcome::Refused(_))) => {
                let text = program.files.get(file).map_or(&[][..], Vec::as_slice);
                syntax::parse(text, options.quirks)
                    .map_or_else(Self::Invalid, |_| Self::InvalidLibrary)
            }
            Err(_) => Self::Unknown,
        }
    }
}

impl<'p> Truth<'p> {
    pub fn of(program: &'p Program, readings: &[Options], reach: Reach) -> Self {
        let mut truth = Self {
            lines: if reach.asks_names { source::lines(program) } else { BTreeMap::new() },
            syntax: BTreeMap::new(),
            uses: BTreeMap::new(),
            bindings: BTreeMap::new(),
        };
        let mut has_broken_library = false;
        for root in reach.roots(program) {
            for options in readings {
                let right: &[Meaning] = match Standing::of(program, root, options) {
                    Standing::Valid(table) => {
                        truth.add(program, root, &table, reach);
                        &[Meaning::Accepted, Meaning::Silence]
                    }
                    Standing::Invalid(_) => &[Meaning::Refused],
                    Standing::InvalidLibrary => {
                        has_broken_library = true;
                        &[Meaning::Accepted, Meaning::Refused, Meaning::Silence]
                    }
                    Standing::Unknown => continue,
                };
                truth.syntax.entry(root).or_default().extend(right.iter().cloned());
            }
        }
        // OpenSCAD takes a broken library for empty, and a tool may rightly make more of it.
        truth.uses.retain(|_, it| !it.is_open && !has_broken_library);
        truth
    }

    pub fn records(&self) -> Vec<Record> {
        let record = |topic, right: &BTreeSet<Meaning>| Record {
            topic,
            meanings: right.iter().cloned().collect(),
        };
        let files =
            self.syntax.iter().map(|(&file, it)| record(Topic::Syntax(file.to_owned()), it));
        files.chain(self.uses.iter().map(|(spot, it)| record(it.topic(spot), &it.right))).collect()
    }

    fn add(&mut self, program: &Program, root: &str, table: &ScopeTable, reach: Reach) {
        let files = source::files_of(program, root, table);
        let locate = |place: Place| {
            let file = files.get(place.file)?;
            let lines = self.lines.get(file.as_str())?;
            let offset = lines.offset(place.line - 1, place.column - 1, Encoding::Utf8);
            Some((Spot { file: file.clone(), line: place.line, column: place.column }, offset))
        };

        let mut meanings = Vec::new();
        for binding in &table.bindings {
            meanings.push(locate(binding.place).map(|(spot, offset)| {
                let is_part = matches!(
                    binding.kind,
                    BindingKind::Parameter | BindingKind::Let | BindingKind::LoopVariable
                );
                let construct = locate(table.scopes[binding.scope].place)
                    .filter(|(start, _)| is_part && start.file == spot.file)
                    .map(|(_, start)| start);
                let key = (binding.name.clone(), spot.file.clone());
                let meaning = Meaning::At(spot, binding.kind.to_string());
                let entry = Binding { meaning: meaning.clone(), construct };
                self.bindings.entry(key).or_default().insert(offset, entry);
                meaning
            }));
        }

        for read in table.uses.iter().filter(|it| !KEYWORDS.contains(&it.name.as_str())) {
            let Some((spot, offset)) = locate(read.place) else { continue };
            if (reach.one_file || reach.only_undefined) && read.place.file != 0 {
                continue;
            }
            let file = spot.file.clone();
            let entry = self.uses.entry(spot).or_insert_with(|| Use {
                name: read.name.clone(),
                namespace: read.namespace,
                offset,
                right: BTreeSet::new(),
                is_open: false,
            });
            for target in &read.targets {
                let meaning = match target {
                    Target::Binding(index) => meanings[*index].clone().filter(|meaning| {
                        !reach.one_file || matches!(meaning, Meaning::At(at, _) if at.file == file)
                    }),
                    Target::BuiltIn => Some(Meaning::BuiltIn),
                    Target::Unknown => Some(Meaning::Undefined),
                    _ => None,
                };
                entry.is_open |= meaning.is_none();
                entry.right.extend(meaning.map(|meaning| reach.as_told(meaning)));
            }
            // OpenSCAD gives no warning there, so a linter need not.
            let before = source::text(program, &file).and_then(|text| text.get(..offset));
            let before = before.and_then(|text| text.trim_end().strip_suffix('('));
            if reach.only_undefined && before.is_some_and(|it| it.trim_end().ends_with("is_undef"))
            {
                entry.right.insert(Meaning::Defined);
            }
            let may_be_bound = read.targets.iter().any(|it| matches!(it, Target::Binding(_)));
            if !may_be_bound && !reach.only_undefined {
                entry.right.insert(Meaning::Silence);
            }
        }
    }
}

impl Use {
    pub fn topic(&self, spot: &Spot) -> Topic {
        let (namespace, name) = (self.namespace.to_string(), self.name.clone());
        Topic::Name { spot: spot.clone(), namespace, name }
    }
}
