//! A resolver, which says over JSON lines what each name in a program means.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::reading::{Answer, Interview, Query, Reach, Reading};
use super::source::{self, Encoding, Lines};
use super::{ending, parser};
use crate::target::Manner;
use crate::target::command::joined;
use crate::target::job::Job;
use crate::target::session::{Reply, Sessions};
use crate::{Observation, Program, Target, TargetError};

pub(super) fn question(manner: Manner) -> Reading {
    let Manner { one_file, only_undefined, .. } = manner;
    Reading {
        reach: Reach { each_file: false, asks_names: true, one_file, only_undefined },
        contract: "A resolver has to answer each line of JSON with one that repeats its `id` and \
                   has one of `answers` for each of its `questions`, and to flush its output. \
                   Lines and columns count from 1. Give --only-undefined for a tool that only \
                   reports undefined names.",
    }
}

pub(super) struct Resolver {
    pub sessions: Sessions,
    pub reach: Reach,
}

#[derive(Deserialize)]
struct Response {
    accepted: Option<bool>,
    answers: Option<Vec<Value>>,
    #[serde(default)]
    encoding: Encoding,
}

#[derive(Deserialize)]
struct Place {
    file: Option<PathBuf>,
    offset: Option<usize>,
    end_offset: Option<usize>,
    line: Option<usize>,
    column: Option<usize>,
    end_line: Option<usize>,
    end_column: Option<usize>,
}

/// A program on disk, and the lines of its files.
struct Files<'a> {
    job: &'a Job,
    lines: BTreeMap<&'a str, Lines<'a>>,
}

impl Target for Resolver {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        let program = source::without_defines(program);
        let mut interview = Interview::new(&program, self.reach);
        let job = Job::of_program(&program)?;
        let files = Files { job: &job, lines: source::lines(&program) };
        let queries = interview.queries();
        let questions = queries.iter().map(|query| files.question(query)).collect();
        let more = Map::from_iter([
            ("kind".to_owned(), "resolver".into()),
            ("questions".to_owned(), Value::Array(questions)),
        ]);
        let (line, log) = match self.sessions.exchange(&job, &more)? {
            Reply::Answer(line, log) => (line, log),
            Reply::Silence(seen) => return Ok(seen),
        };
        if let Some(seen) = ending::reported(&line) {
            return Ok(seen.with_log(log));
        }
        Ok(match files.take_down(&line, &queries, &mut interview) {
            Ok(()) => interview.finish(log),
            Err(fault) => {
                let printed = joined(job.without_folder(line.to_string().into()), log);
                ending::crash(format!("its answer is malformed: {fault}"), printed)
            }
        })
    }
}

impl Files<'_> {
    fn question(&self, query: &Query) -> Value {
        let lines = self.lines.get(query.file.as_str());
        let column = |encoding| lines.map(|lines| lines.position(query.offset, encoding).1 + 1);
        json!({
            "file": self.job.folder.join(&query.file).to_string_lossy(),
            "name": query.name,
            "namespace": query.namespace,
            "offset": query.offset,
            "line": query.line,
            "column": query.column,
            "column_utf16": column(Encoding::Utf16),
            "column_utf32": column(Encoding::Utf32),
        })
    }

    fn take_down(
        &self,
        line: &Value,
        queries: &[Query],
        interview: &mut Interview,
    ) -> Result<(), String> {
        let response = Response::deserialize(line).map_err(|error| error.to_string())?;
        if let Some(said) = parser::syntax(line, self.job) {
            interview.tell_syntax(Program::MAIN, Some(said));
        }
        if response.accepted == Some(false) {
            return Ok(());
        }
        let answers =
            response.answers.ok_or("it has neither `answers` nor `\"accepted\": false`")?;
        if answers.len() != queries.len() {
            return Err(format!("it has {} answers to {} questions", answers.len(), queries.len()));
        }
        for (query, answer) in queries.iter().zip(&answers) {
            let several = answer.as_array().map_or(std::slice::from_ref(answer), Vec::as_slice);
            let several = several.iter().map(|it| self.answer(it, query, response.encoding));
            interview.tell_name(query, &several.collect::<Result<Vec<_>, _>>()?);
        }
        Ok(())
    }

    fn answer(&self, value: &Value, query: &Query, encoding: Encoding) -> Result<Answer, String> {
        let place = match value {
            Value::Null => return Ok(Answer::None),
            Value::String(word) if word == "undefined" => return Ok(Answer::Undefined),
            Value::String(word) if word == "built-in" => return Ok(Answer::BuiltIn),
            Value::Object(_) => Place::deserialize(value).map_err(|error| error.to_string())?,
            _ => return Err("an answer is null, \"undefined\", \"built-in\" or a place".to_owned()),
        };
        let path = place.file.unwrap_or_else(|| query.file.clone().into());
        // A tool may keep the built-ins' declarations in a file of its own.
        let Some(file) = source::name_within(&self.job.folder, &path) else {
            return Ok(Answer::BuiltIn);
        };
        let lines = self.lines.get(file.as_str());
        let offset = |line: Option<usize>, column: Option<usize>| {
            let (line, column) = (line?.checked_sub(1)?, column?.checked_sub(1)?);
            Some(lines.map_or(0, |lines| lines.offset(line, column, encoding)))
        };
        let start = place.offset.or_else(|| offset(place.line, place.column));
        let start = start.ok_or("a place needs `offset`, or `line` and `column` counted from 1")?;
        let end = place.end_offset.or_else(|| offset(place.end_line, place.end_column));
        Ok(Answer::Binding { file, bytes: start..end.unwrap_or(start) })
    }
}

/// A resolver in this process.
pub(super) struct Linked<F>(pub F, pub Reach);

impl<F> Target for Linked<F>
where
    F: Fn(&Program, &[Query]) -> Result<Vec<Answer>, String> + Send + Sync,
{
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        let mut interview = Interview::new(program, self.1);
        let queries = interview.queries();
        match self.0(program, &queries) {
            Err(reason) => interview.tell_syntax(Program::MAIN, Some(Err(reason))),
            Ok(answers) if answers.len() != queries.len() => {
                let cause =
                    format!("it gave {} answers to {} queries", answers.len(), queries.len());
                return Ok(ending::crash(cause, Vec::new()));
            }
            Ok(answers) => {
                interview.tell_syntax(Program::MAIN, Some(Ok(())));
                queries
                    .iter()
                    .zip(answers)
                    .for_each(|(query, it)| interview.tell_name(query, &[it]));
            }
        }
        Ok(interview.finish(Vec::new()))
    }
}
