//! The files of a model, numbered alike in all its runs.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use scad_reference::Location;
use scad_reference::syntax::Span;

use super::assessment::Place;

pub(super) struct Sources {
    /// The main file, as the user named it.
    main: PathBuf,
    files: Mutex<Vec<Arc<Source>>>,
}

pub(super) struct Source {
    pub number: u32,
    /// As a [`Location`] has it.
    pub name: String,
    pub text: String,
    line_starts: Vec<u32>,
}

impl Sources {
    pub const MAIN: u32 = 0;

    pub fn new(main: &Path) -> Self {
        Self { main: main.to_owned(), files: Mutex::default() }
    }

    fn files(&self) -> MutexGuard<'_, Vec<Arc<Source>>> {
        self.files.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn number(&self, name: &str, text: &str) -> u32 {
        let mut files = self.files();
        if let Some(known) = files.iter().find(|file| file.name == name) {
            return known.number;
        }
        let after_newlines = text.match_indices('\n').map(|(at, _)| at as u32 + 1);
        let (number, line_starts) =
            (files.len() as u32, [0].into_iter().chain(after_newlines).collect());
        files.push(Arc::new(Source { number, name: name.into(), text: text.into(), line_starts }));
        number
    }

    /// The main file first.
    pub fn all(&self) -> Vec<Arc<Source>> {
        self.files().clone()
    }

    pub fn text(&self, span: Span) -> String {
        self.files().get(span.file as usize).map(|file| file.slice(span).into()).unwrap_or_default()
    }

    /// The whole line of `location`.
    pub fn line(&self, location: &Location) -> Option<Span> {
        let file = self.files().iter().find(|file| file.name == location.file)?.clone();
        (location.line <= file.line_starts.len()).then(|| file.line(location.line))
    }

    pub fn place(&self, span: Span) -> Option<Place> {
        let file = self.files().get(span.file as usize)?.clone();
        let line = file.line_starts.partition_point(|&start| start <= span.start);
        let whole = file.line(line);
        let column = 1 + file.slice(Span { end: span.start, ..whole }).chars().count();
        let source = file.slice(whole).trim_end().to_owned();
        Some(Place { file: self.path(&file.name), line, column: Some(column), source })
    }

    pub fn place_of(&self, location: &Location) -> Place {
        let source = self.line(location).map(|line| self.text(line).trim_end().to_owned());
        let (file, line) = (self.path(&location.file), location.line);
        Place { file, line, column: None, source: source.unwrap_or_default() }
    }

    /// A path that leads to the file from where the user is.
    fn path(&self, name: &str) -> String {
        match self.main.parent() {
            Some(folder) if !name.starts_with("-D") => folder.join(name).to_string_lossy().into(),
            _ => name.to_owned(),
        }
    }
}

impl Source {
    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.start as usize..span.end as usize).unwrap_or_default()
    }

    fn line(&self, line: usize) -> Span {
        let start_of = |line: usize| self.line_starts.get(line).copied();
        let [start, end] =
            [line.saturating_sub(1), line].map(|at| start_of(at).unwrap_or(self.text.len() as u32));
        Span { file: self.number, start, end }
    }
}
