//! The test cases: `cases/<topic>/<name>.scad`, or `cases/<topic>/<name>/main.scad` with libraries.

use std::collections::BTreeMap;
use std::path::Path;

use include_dir::{Dir, include_dir};
use scad_reference::{Dialect, Quirk, Rule};

use crate::data::{files_under, slashed};
use crate::header::Header;
use crate::{Error, Program};

static CASES: Dir = include_dir!("$CARGO_MANIFEST_DIR/cases");

/// A small program that tests one thing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// The stable id, `<topic>/<name>`.
    pub id: String,
    /// What it tests, in one sentence.
    pub summary: String,
    /// The rules that it tests, the main one first. Never empty.
    pub rules: Vec<Rule>,
    /// The dialects that it applies to. Never empty.
    pub dialects: Vec<Dialect>,
    /// The accidents of a build that its answer depends on. Any recorded build's answer passes.
    pub accidents: Vec<Quirk>,
    /// Its files, header included, with its defines and library path.
    pub program: Program,
}

impl Case {
    /// The part of the id before the `/`.
    pub fn topic(&self) -> &str {
        self.id.split_once('/').map_or(&self.id, |(topic, _)| topic)
    }

    /// Whether this case is part of the suite for `dialect`.
    pub fn applies_to(&self, dialect: Dialect) -> bool {
        self.dialects.contains(&dialect)
    }
}

/// Every case, in the order of the ids.
pub fn cases() -> Result<Vec<Case>, Error> {
    read_cases(&CASES)
}

fn read_cases(root: &Dir) -> Result<Vec<Case>, Error> {
    // By id: where the main file is or should be, and the files.
    let mut found = BTreeMap::<String, (String, Program)>::new();
    for file in files_under(root) {
        let fault = |cause| Error::new("cases", file.path(), cause);
        let path = slashed(file.path());
        let (id, main, name) = match path.splitn(3, '/').collect::<Vec<_>>()[..] {
            [topic, case, name] => {
                (format!("{topic}/{case}"), format!("{topic}/{case}/{}", Program::MAIN), name)
            }
            [_, name] if name.ends_with(".scad") => {
                (slashed(&file.path().with_extension("")), path.clone(), Program::MAIN)
            }
            _ => return Err(fault("a case is <topic>/<name>.scad or <topic>/<name>/main.scad")),
        };
        if !id.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-' | b'/')) {
            return Err(fault("an id has only small letters, digits and `-`"));
        }
        let (known_main, program) =
            found.entry(id).or_insert_with(|| (main.clone(), Program::default()));
        if *known_main != main {
            return Err(fault("a file and a folder have this id"));
        }
        program.files.insert(name.to_owned(), file.contents().to_vec());
    }
    let cases = found.into_iter().map(|(id, (main, program))| {
        read_case(id, program).map_err(|cause| Error::new("cases", Path::new(&main), cause))
    });
    cases.collect()
}

fn read_case(id: String, program: Program) -> Result<Case, String> {
    let main = program.files.get(Program::MAIN).ok_or("this file is missing")?;
    let Header { summary, rules, dialects, accidents, defines, library_path } =
        Header::parse(main)?;
    let program = Program { defines, library_path, ..program };
    Ok(Case { id, summary, rules, dialects, accidents, program })
}

#[cfg(test)]
mod tests {
    use include_dir::{DirEntry, File};

    use super::*;

    fn read(paths: &[&str]) -> Result<Vec<Case>, String> {
        let source = b"// A.\n// rules: let.body\n// define: x=1\n";
        let files: Vec<_> =
            paths.iter().map(|path| DirEntry::File(File::new(path, source))).collect();
        read_cases(&Dir::new("", &files)).map_err(|error| error.to_string())
    }

    #[test]
    fn a_case_is_a_file_or_a_folder() {
        let cases = read(&["t/b.scad", "t/a/main.scad", "t/a/libs/x.scad", "t/.DS_Store"]).unwrap();
        let [folder, file] = &cases[..] else { panic!("{cases:?}") };
        assert_eq!((&*folder.id, folder.topic(), &*file.id), ("t/a", "t", "t/b"));
        assert!(folder.program.files.keys().eq(["libs/x.scad", "main.scad"]));
        assert!(file.program.files.keys().eq(["main.scad"]));
        assert_eq!(file.program.defines, ["x=1"]);
    }

    #[test]
    fn a_misplaced_file_is_an_error_and_not_a_lost_case() {
        for (paths, expected) in [
            (&["a.scad"][..], "corpus/cases/a.scad: a case is"),
            (&["t/a.sacd"], "corpus/cases/t/a.sacd: a case is"),
            (&["t/a/lib.scad"], "corpus/cases/t/a/main.scad: this file is missing"),
            (&["t/a.scad", "t/a/main.scad"], "a file and a folder"),
            (&["t/A b.scad"], "small letters"),
        ] {
            let error = read(paths).unwrap_err();
            assert!(error.contains(expected), "{paths:?} gave {error:?}");
        }
    }
}
