//! A parser, which accepts or refuses each file of a program.

use serde_json::{Map, Value};

use super::reading::{Interview, Reach, Reading};
use super::{ending, source};
use crate::target::command::{OneShot, Ran, joined};
use crate::target::job::Job;
use crate::target::session::{Reply, Sessions};
use crate::{Observation, Program, Target, TargetError};

const REACH: Reach =
    Reach { each_file: true, asks_names: false, one_file: false, only_undefined: false };

pub(super) const QUESTION: Reading = Reading {
    reach: REACH,
    contract: "A parser has to exit 0 for a valid file and 1 for an invalid one, or over JSON lines \
               to answer with `\"accepted\": true` or `false`.",
};

/// Whether it accepts the file and else why not, or else how it broke down.
type Said = Result<Result<(), String>, Box<Observation>>;

pub(super) enum Parser {
    Command(OneShot),
    JsonLines(Sessions),
}

impl Target for Parser {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        let program = source::without_defines(program);
        let mut interview = Interview::new(&program, REACH);
        let mut job = Job::of_program(&program)?;
        let mut log = Vec::new();
        for file in interview.files() {
            job.source.path = job.folder.join(file);
            match self.ask(&job, &mut log)? {
                Ok(said) => interview.tell_syntax(file, Some(said)),
                Err(breakdown) => return Ok(*breakdown),
            }
        }
        Ok(interview.finish(log))
    }
}

impl Parser {
    fn ask(&self, job: &Job, log: &mut Vec<u8>) -> Result<Said, TargetError> {
        let (said, printed) = match self {
            Self::Command(command) => {
                let Ran { exit, stdout, stderr } = command.execute(job)?;
                let printed = joined(stdout, stderr);
                if let Some(seen) = ending::breakdown(&printed, exit, |code| matches!(code, 0 | 1))
                {
                    return Ok(Err(Box::new(seen)));
                }
                let accepts = exit == crate::transcript::Exit::Code(0);
                (if accepts { Ok(()) } else { Err(ending::reason(&printed)) }, printed)
            }
            Self::JsonLines(sessions) => {
                let more = Map::from_iter([("kind".to_owned(), "parser".into())]);
                let (answer, printed) = match sessions.exchange(job, &more)? {
                    Reply::Answer(answer, printed) => (answer, printed),
                    Reply::Silence(seen) => return Ok(Err(Box::new(seen))),
                };
                match (ending::reported(&answer), syntax(&answer, job)) {
                    (Some(seen), _) => return Ok(Err(Box::new(seen.with_log(printed)))),
                    (None, Some(said)) => (said, printed),
                    (None, None) => {
                        let cause = "its answer has no `accepted` that is true or false";
                        let printed = joined(answer.to_string().into(), printed);
                        return Ok(Err(Box::new(ending::crash(cause, printed))));
                    }
                }
            }
        };
        log.extend(printed);
        Ok(Ok(said))
    }
}

/// What a line of JSON says of a file's syntax, if anything.
pub(super) fn syntax(answer: &Value, job: &Job) -> Option<Result<(), String>> {
    let cause = answer["cause"].as_str().unwrap_or_default();
    let reason = || ending::reason(&job.without_folder(cause.into()));
    answer["accepted"].as_bool().map(|accepts| if accepts { Ok(()) } else { Err(reason()) })
}

/// A parser in this process.
pub(super) struct Linked<F>(pub F);

impl<F: Fn(&Program, &str) -> Result<(), String> + Send + Sync> Target for Linked<F> {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        let mut interview = Interview::new(program, REACH);
        for file in interview.files() {
            interview.tell_syntax(file, Some(self.0(program, file)));
        }
        Ok(interview.finish(Vec::new()))
    }
}
