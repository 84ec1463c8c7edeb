//! The source files of one program, and the lines that spans point to.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::{Span, line_count};
use crate::base::encoding;
use crate::{Location, SyntaxError};

/// Indexed by [`Span::file`].
#[derive(Default)]
pub(crate) struct Sources {
    files: Vec<SourceFile>,
    /// Whether upstream counts the line ends inside `use <...>` and `include <...>`.
    pub counts_lines_in_paths: bool,
}

/// A part of a program that loading left out, though the rest runs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Gap {
    /// A library that was not found.
    Missing {
        /// As it is written.
        path: String,
        /// The folder of the file that names it, which is searched first.
        beside: PathBuf,
        /// The `use` or `include`.
        at: Location,
    },
    /// A used file with a syntax error.
    Refused(SyntaxError),
    /// Text that is misread or never read, and why.
    Misread(String, Location),
}

pub(crate) struct SourceFile {
    /// As the loader located it.
    pub path: PathBuf,
    /// From the main file's folder, if it is inside it.
    pub name: String,
    /// For the text of `-D`, the file that upstream appends it to.
    pub follows: Option<u32>,
    pub text: Rc<str>,
    line_starts: OnceCell<Vec<usize>>,
    /// The name and the starts of lines in upstream's messages.
    printed: OnceCell<(String, Vec<usize>)>,
}

impl Sources {
    pub fn add(&mut self, path: PathBuf, name: String, bytes: &[u8]) -> u32 {
        let text = encoding::decode(bytes).into();
        let (line_starts, printed) = Default::default();
        self.files.push(SourceFile { path, name, follows: None, text, line_starts, printed });
        self.files.len() as u32 - 1
    }

    /// Adds the assignments of the command line, as the continuation of `file`.
    pub fn add_after(&mut self, file: u32, name: String, text: &str) -> u32 {
        let added = self.add(self.file(file).path.clone(), name, text.as_bytes());
        self.files[added as usize].follows = Some(file);
        added
    }

    pub fn file(&self, file: u32) -> &SourceFile {
        &self.files[file as usize]
    }

    pub fn files(&self) -> impl Iterator<Item = &SourceFile> {
        self.files.iter()
    }

    /// The place of `span`, which displays as upstream's messages give it.
    pub fn location(&self, span: Span) -> Location {
        let (name, starts) = self.printed(span.file);
        let line = 1 + starts.partition_point(|&start| start <= span.start as usize);
        match self.file(span.file).follows {
            // After the file comes a line that marks its end.
            Some(file) => self.past_end(span, file, 1 + line),
            None => self.displayed_as(span, name, line),
        }
    }

    /// The place of `span`, which displays as so many `lines` after the last of `file`.
    pub fn past_end(&self, span: Span, file: u32, lines: usize) -> Location {
        let (name, starts) = self.printed(file);
        self.displayed_as(span, name, 1 + starts.len() + lines)
    }

    /// The place of `span`, for what upstream does not say.
    pub fn true_location(&self, span: Span) -> Location {
        let file = self.file(span.file);
        Location { file: file.name.clone(), line: file.line(span.start).0, printed: None }
    }

    fn displayed_as(&self, span: Span, name: &str, line: usize) -> Location {
        let location = self.true_location(span);
        let differs = (name, line) != location.as_printed();
        Location { printed: differs.then(|| Box::new((name.to_owned(), line))), ..location }
    }

    fn printed(&self, file: u32) -> &(String, Vec<usize>) {
        let SourceFile { path, text, printed, .. } = self.file(file);
        printed.get_or_init(|| {
            let name = Location::path_from(self.files[0].folder(), path);
            (name, line_count::line_starts(text, self.counts_lines_in_paths))
        })
    }

    pub fn syntax_error(&self, cause: String, span: Span) -> SyntaxError {
        let file = self.file(span.file);
        let (_, line) = file.line(span.start);
        let within = |offset: u32| (offset as usize).clamp(line.start, line.end) - line.start;
        SyntaxError {
            cause,
            location: self.true_location(span),
            highlight: within(span.start)..within(span.end),
            line_text: file.text[line].to_owned(),
        }
    }
}

impl SourceFile {
    /// Where the files that it names are looked for first.
    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    /// The number of the line that holds `offset`, and its bytes without the line end.
    pub fn line(&self, offset: u32) -> (usize, Range<usize>) {
        let starts = self.line_starts.get_or_init(|| {
            let after_newlines = self.text.match_indices('\n').map(|(at, _)| at + 1);
            std::iter::once(0).chain(after_newlines).collect()
        });
        let number = starts.partition_point(|&start| start <= offset as usize);
        let start = starts[number - 1];
        let end = starts.get(number).copied().unwrap_or(self.text.len());
        (number, start..start + self.text[start..end].trim_end_matches(['\r', '\n']).len())
    }
}
