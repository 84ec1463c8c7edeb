//! The messages of a run, and upstream's echo export of them.

use std::fmt;
use std::path::{Component, Path, PathBuf};

use crate::base::encoding;

/// Receives the messages of a run, in order.
pub trait Sink {
    /// Takes one message.
    fn emit(&mut self, event: Event);
}

impl Sink for Vec<Event> {
    fn emit(&mut self, event: Event) {
        self.push(event);
    }
}

/// One message. It displays as upstream prints it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Event {
    /// The kind of message.
    pub severity: Severity,
    /// The text between the label and the location.
    pub message: String,
    /// The place in the source, where upstream gives one.
    pub location: Option<Location>,
}

/// The kind of an [`Event`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// What the script printed.
    Echo,
    /// Something suspect, after which the script goes on.
    Warning,
    /// Use of a feature that is to be removed.
    Deprecated,
    /// An error. Most end the run.
    Error,
    /// A call that was under way when an error ended the run.
    Trace,
    /// A line that upstream prints without a label, such as `Can't parse file`.
    Plain,
    /// Help that upstream does not give, such as a file's wrong encoding. Not in the echo export.
    Note,
}

/// A line of a source file. In an [`Event`] it displays with the path and line that upstream gives.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The path, relative to the main file's folder if it is inside it.
    pub file: String,
    /// Counted from 1.
    pub line: usize,
    /// Upstream's path and line, where they are others.
    pub(crate) printed: Option<Box<(String, usize)>>,
}

impl Location {
    pub(crate) fn as_printed(&self) -> (&str, usize) {
        self.printed.as_deref().map_or((&self.file, self.line), |(file, line)| (file, *line))
    }

    /// Makes it display its path from `current`, and not from the main file's `folder`.
    #[doc(hidden)]
    pub fn name_from(&mut self, folder: &Path, current: &Path) {
        let (file, line) = self.as_printed();
        self.printed = Some(Box::new((Self::path_from(current, &folder.join(file)), line)));
    }

    /// The way from `folder` to `path`, with `..` where that is needed.
    #[doc(hidden)]
    pub fn path_from(folder: &Path, path: &Path) -> String {
        let mut normal = PathBuf::new();
        for component in path.components() {
            match component {
                Component::ParentDir if normal.file_name().is_some() => _ = normal.pop(),
                other => normal.push(other),
            }
        }
        let mut ways = folder.ancestors().enumerate().filter_map(|(levels, ancestor)| {
            let down = normal.strip_prefix(ancestor).ok()?.components();
            Some(std::iter::repeat_n(Component::ParentDir, levels).chain(down).collect())
        });
        ways.next().unwrap_or_else(|| normal.clone()).to_string_lossy().into_owned()
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (file, line) = self.as_printed();
        write!(f, "in file {file}, line {line}")
    }
}

impl fmt::Display for Event {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = match self.severity {
            Severity::Echo => "ECHO: ",
            Severity::Warning => "WARNING: ",
            Severity::Deprecated => "DEPRECATED: ",
            Severity::Error => "ERROR: ",
            Severity::Trace => "TRACE: ",
            Severity::Plain => "",
            Severity::Note => "NOTE: ",
        };
        write!(f, "{label}{}", self.message)?;
        self.location.iter().try_for_each(|location| write!(f, " {location}"))
    }
}

/// A sink that collects what `openscad -o out.echo` writes.
#[derive(Clone, Debug, Default)]
pub struct EchoExport {
    bytes: Vec<u8>,
    last_complaint: Option<Event>,
    repeats: usize,
}

impl EchoExport {
    /// Upstream prints the same warning or error at most this many times in a row.
    const MOST_REPEATS: usize = 5;

    /// The export. It is UTF-8 unless the script's own strings are not.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// Removes and returns what has been collected so far, for printing as the script runs.
    pub fn take_bytes(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.bytes)
    }
}

impl Sink for EchoExport {
    fn emit(&mut self, event: Event) {
        let line = format!("{event}\n");
        match event.severity {
            Severity::Note => return,
            Severity::Echo | Severity::Deprecated | Severity::Plain => {}
            Severity::Warning | Severity::Error | Severity::Trace => {
                let is_repeat = self.last_complaint.as_ref() == Some(&event);
                self.repeats = if is_repeat { self.repeats + 1 } else { 1 };
                self.last_complaint = Some(event);
                if self.repeats > Self::MOST_REPEATS {
                    return;
                }
            }
        }
        self.bytes.extend_from_slice(&encoding::encode(&line));
    }
}
