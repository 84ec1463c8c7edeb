//! The reference's own parser, resolver and printer as tools. They have to pass everything, so they
//! show that a failure is the tool's and not the question's.

use std::collections::{HashMap, VecDeque};
use std::path::{Path, PathBuf};
use std::time::Duration;

use gen_lsp_types::{Position, Uri};
use scad_reference::scopes::{self, Place, ScopeTable, Target};
use scad_reference::{Options, syntax};
use serde::Deserialize;
use serde_json::{Value, json};

use super::lsp::{Break, Wire, uri};
use super::reading::{Answer, Query};
use super::source::{self, Encoding, Lines};
use crate::Program;
use crate::transcript::Exit;

pub(super) fn table(
    program: &Program,
    file: &str,
    options: &Options,
) -> Result<ScopeTable, String> {
    let options = source::without_defines(program).options(options);
    let table = scopes::resolve(Path::new(file), &program.loader(), &options, &mut Vec::new());
    table.map_err(|error| error.to_string())
}

/// For each use in the table of `root`, by its file and offset, the nearest binding it can reach.
fn answers(program: &Program, root: &str, table: &ScopeTable) -> HashMap<(String, usize), Answer> {
    let (files, lines) = (source::files_of(program, root, table), source::lines(program));
    let locate = |place: Place| {
        let (file, line) = (&files[place.file], place.line - 1);
        let offset = |column: usize| {
            Some(lines.get(file.as_str())?.offset(line, column - 1, Encoding::Utf8))
        };
        Some((file.clone(), offset(place.column)?..offset(place.end_column)?))
    };
    let answer = |targets: &[Target]| {
        let bound = targets.iter().find_map(|target| match target {
            Target::Binding(index) => locate(table.bindings[*index].place),
            _ => None,
        });
        match bound {
            Some((file, bytes)) => Answer::Binding { file, bytes },
            None if targets.contains(&Target::BuiltIn) => Answer::BuiltIn,
            None => Answer::Undefined,
        }
    };
    let uses = table.uses.iter().filter_map(|it| Some((locate(it.place)?, answer(&it.targets))));
    uses.map(|((file, bytes), answer)| ((file, bytes.start), answer)).collect()
}

pub(super) fn resolve(
    program: &Program,
    queries: &[Query],
    options: &Options,
) -> Result<Vec<Answer>, String> {
    let answers = answers(program, Program::MAIN, &table(program, Program::MAIN, options)?);
    let answer = |query: &Query| answers.get(&(query.file.clone(), query.offset)).cloned();
    Ok(queries.iter().map(|query| answer(query).unwrap_or_default()).collect())
}

/// Prints each script afresh. One that does not parse on its own is left as it is.
pub(super) fn print(program: &Program, options: &Options) -> Program {
    let mut printed = program.clone();
    for name in source::scripts(program) {
        if let Some(Ok(tree)) = program.files.get(name).map(|it| syntax::parse(it, options.quirks))
        {
            printed.files.insert(name.to_owned(), syntax::print(&tree).into());
        }
    }
    printed
}

/// A language server in this process, with columns in UTF-16.
pub(super) struct Server {
    program: Program,
    folder: PathBuf,
    options: Options,
    answers: HashMap<(String, usize), Answer>,
    outbox: VecDeque<Value>,
    has_exited: bool,
}

impl Server {
    pub fn new(program: &Program, folder: &Path, options: &Options) -> Self {
        Self {
            program: program.clone(),
            folder: folder.to_owned(),
            options: options.clone(),
            answers: HashMap::new(),
            outbox: VecDeque::new(),
            has_exited: false,
        }
    }

    fn file(&self, parameters: &Value) -> Option<String> {
        let uri = Uri::deserialize(&parameters["textDocument"]["uri"]).ok()?;
        source::name_within(&self.folder, &uri::path(&uri)?)
    }

    fn open(&mut self, file: &str) {
        let start = Position { line: 0, character: 0 };
        let mut diagnostics = Vec::new();
        match table(&self.program, file, &self.options) {
            Ok(table) => self.answers = answers(&self.program, file, &table),
            Err(message) => {
                diagnostics
                    .push(json!({ "range": { "start": start, "end": start }, "message": message }));
            }
        }
        let parameters =
            json!({ "uri": uri::of(&self.folder.join(file)), "diagnostics": diagnostics });
        self.outbox.push_back(
            json!({ "method": "textDocument/publishDiagnostics", "params": parameters }),
        );
    }

    fn definition(&self, parameters: &Value) -> Option<Value> {
        let lines = |file: &str| source::text(&self.program, file).map(Lines::of_editor);
        let (asked, at) =
            (self.file(parameters)?, Position::deserialize(&parameters["position"]).ok()?);
        let offset =
            lines(&asked)?.offset(at.line as usize, at.character as usize, Encoding::Utf16);
        let Answer::Binding { file, bytes } = self.answers.get(&(asked, offset))? else {
            return None;
        };
        let lines = lines(file)?;
        let [start, end] = [bytes.start, bytes.end].map(|offset| {
            let (line, character) = lines.position(offset, Encoding::Utf16);
            json!({ "line": line, "character": character })
        });
        Some(
            json!({ "uri": uri::of(&self.folder.join(file)), "range": { "start": start, "end": end } }),
        )
    }
}

impl Wire for Server {
    fn send(&mut self, message: Value) {
        let mut result = Value::Null;
        match message["method"].as_str().unwrap_or_default() {
            "initialize" => result = json!({ "capabilities": { "definitionProvider": true } }),
            "textDocument/didOpen" => {
                self.file(&message["params"]).iter().for_each(|it| self.open(it))
            }
            "textDocument/definition" => result = self.definition(&message["params"]).into(),
            "exit" => self.has_exited = true,
            _ => {}
        }
        self.outbox.extend(message.get("id").map(|id| json!({ "id": id, "result": result })));
    }

    fn receive(&mut self, _: Duration) -> Result<Option<Value>, Break> {
        match self.outbox.pop_front() {
            None if self.has_exited => Err(Break::Ended(Exit::Code(0))),
            next => Ok(next),
        }
    }
}
