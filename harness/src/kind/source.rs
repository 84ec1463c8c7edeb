//! The source files of a program, and the ways to name a place in one.

use std::collections::BTreeMap;
use std::path::{Component, Path};

use scad_reference::scopes::ScopeTable;

use crate::Program;

/// The program's scripts, the main file first. The rest are data files.
pub(super) fn scripts(program: &Program) -> impl Iterator<Item = &str> {
    let others = program.files.keys().map(String::as_str);
    let others = others.filter(|&name| name != Program::MAIN && name.ends_with(".scad"));
    [Program::MAIN].into_iter().chain(others)
}

/// A file's text, if an editor would hold the same characters as OpenSCAD reads.
pub(super) fn text<'a>(program: &'a Program, file: &str) -> Option<&'a str> {
    let text = std::str::from_utf8(program.files.get(file)?).ok()?;
    (!text.starts_with('\u{FEFF}')).then_some(text)
}

/// The lines of each file that has a [`text`].
pub(super) fn lines(program: &Program) -> BTreeMap<&str, Lines<'_>> {
    let names = program.files.keys().map(String::as_str);
    names.filter_map(|name| Some((name, Lines::new(text(program, name)?)))).collect()
}

/// The program's names for the files of the table of `root`, which names those that are in the
/// root's folder relative to that.
pub(super) fn files_of(program: &Program, root: &str, table: &ScopeTable) -> Vec<String> {
    let folder = &root[..root.rfind('/').map_or(0, |slash| slash + 1)];
    let named = |name: &String| {
        let name = name.replace(std::path::MAIN_SEPARATOR, "/");
        Some(format!("{folder}{name}")).filter(|it| program.files.contains_key(it)).unwrap_or(name)
    };
    table.files.iter().map(named).collect()
}

/// `-D` is no part of a program's text, so only an evaluator is told of it.
pub(super) fn without_defines(program: &Program) -> Program {
    let mut program = program.clone();
    program.defines.clear();
    program
}

/// The program's name for `path`, unless that lies outside `folder`, where the program is.
pub(super) fn name_within(folder: &Path, path: &Path) -> Option<String> {
    let path = folder.join(path);
    let path = path.canonicalize().ok().filter(|_| cfg!(unix)).unwrap_or(path);
    let mut parts = Vec::new();
    for component in path.strip_prefix(folder).ok()?.components() {
        match component {
            Component::ParentDir => drop(parts.pop()?),
            Component::Normal(part) => parts.push(part.to_string_lossy()),
            _ => {}
        }
    }
    Some(parts.join("/"))
}

/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
pub(super) enum Encoding {
    #[default]
    #[serde(rename = "utf-8")]
    Utf8,
    #[serde(rename = "utf-16")]
    Utf16,
    #[serde(rename = "utf-32")]
    Utf32,
}

impl Encoding {
    fn width(self, character: char) -> usize {
        match self {
            Self::Utf8 => character.len_utf8(),
            Self::Utf16 => character.len_utf16(),
            Self::Utf32 => 1,
        }
    }
}

/// Converts between byte offsets and lines and columns, which here count from 0.
pub(super) struct Lines<'a> {
    text: &'a str,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    /// As OpenSCAD counts them: only a line feed ends a line.
    pub fn new(text: &'a str) -> Self {
        Self::ending_at(text, |rest| rest.starts_with(b"\n"))
    }

    /// As the Language Server Protocol counts them: a lone carriage return ends a line too.
    pub fn of_editor(text: &'a str) -> Self {
        Self::ending_at(text, |rest| {
            matches!(rest, [b'\n' | b'\r', ..]) && !rest.starts_with(b"\r\n")
        })
    }

    fn ending_at(text: &'a str, ends_line: fn(&[u8]) -> bool) -> Self {
        let ends = (0..text.len()).filter(|&at| ends_line(&text.as_bytes()[at..]));
        Self { text, starts: [0].into_iter().chain(ends.map(|at| at + 1)).collect() }
    }

    pub fn position(&self, offset: usize, encoding: Encoding) -> (usize, usize) {
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        let before = self.text.get(self.starts[line]..offset).unwrap_or_default();
        (line, before.chars().map(|character| encoding.width(character)).sum())
    }

    /// A column past the end of its line means that end, and a line past the last the text's.
    pub fn offset(&self, line: usize, column: usize, encoding: Encoding) -> usize {
        let Some(&start) = self.starts.get(line) else { return self.text.len() };
        let end = self.starts.get(line + 1).map_or(self.text.len(), |next| next - 1);
        let mut counted = 0;
        let found = self.text[start..end].char_indices().find(|&(_, character)| {
            counted += encoding.width(character);
            counted > column
        });
        found.map_or(end, |(at, _)| start + at)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_in_each_encoding() {
        let text = "a\r\n/*é😀*/x\ry";
        let (x, y) = (text.len() - 3, text.len() - 1);
        for (encoding, column) in [(Encoding::Utf8, 10), (Encoding::Utf16, 7), (Encoding::Utf32, 6)]
        {
            assert_eq!(Lines::new(text).position(x, encoding), (1, column));
            assert_eq!(Lines::new(text).offset(1, column, encoding), x);
            assert_eq!(Lines::new(text).position(y, encoding), (1, column + 2));
            assert_eq!(Lines::of_editor(text).position(y, encoding), (2, 0));
            assert_eq!(Lines::of_editor(text).offset(9, 0, encoding), text.len());
        }
    }
}
