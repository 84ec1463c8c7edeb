//! The source files of one program, and the lines that spans point to.

use std::cell::OnceCell;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::Span;
use crate::base::encoding;
use crate::{Location, SyntaxError};

/// Indexed by [`Span::file`].
#[derive(Default)]
pub(crate) struct Sources {
    files: Vec<SourceFile>,
}

pub(crate) struct SourceFile {
    /// As the loader located it.
    pub path: PathBuf,
    /// As messages name it.
    pub name: String,
    pub text: Rc<str>,
    line_starts: OnceCell<Vec<usize>>,
}

impl Sources {
    pub fn add(&mut self, path: PathBuf, name: String, bytes: &[u8]) -> u32 {
        let text = encoding::decode(bytes).into();
        self.files.push(SourceFile { path, name, text, line_starts: OnceCell::new() });
        self.files.len() as u32 - 1
    }

    pub fn file(&self, file: u32) -> &SourceFile {
        &self.files[file as usize]
    }

    pub fn files(&self) -> impl Iterator<Item = &SourceFile> {
        self.files.iter()
    }

    pub fn location(&self, span: Span) -> Location {
        let file = self.file(span.file);
        Location { file: file.name.clone(), line: file.line(span.start).0 }
    }

    pub fn syntax_error(&self, cause: String, span: Span) -> SyntaxError {
        let file = self.file(span.file);
        let (_, line) = file.line(span.start);
        let within = |offset: u32| (offset as usize).clamp(line.start, line.end) - line.start;
        SyntaxError {
            cause,
            location: self.location(span),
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
