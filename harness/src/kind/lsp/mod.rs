//! A language server, which is asked for syntax diagnostics and to go to definitions.
//!
//! Each program gets a server of its own, with the program's folder as its workspace.

mod client;
mod diagnostics;
pub(super) mod uri;
mod wire;

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use client::Client;
use diagnostics::Habits;
use gen_lsp_types::{Location, Position};
use wire::Pipes;
pub(super) use wire::{Break, Wire};

use super::reading::{self, Answer, Interview, Reach, Reading};
use super::source::Lines;
use super::{ending, source};
use crate::process::Leash;
use crate::target::command::joined;
use crate::target::job::Job;
use crate::target::{Launch, Manner};
use crate::transcript::Exit;
use crate::{Observation, Outcome, Program, Target, TargetError};

/// How long a server is watched for whether it reports syntax errors at all.
const LONGEST_PROBE: Duration = Duration::from_secs(5);

pub(super) fn question(manner: Manner) -> Reading {
    let Manner { one_file, only_syntax, .. } = manner;
    Reading {
        reach: Reach { each_file: true, asks_names: !only_syntax, one_file, only_undefined: false },
        contract: "A language server has to speak the protocol on standard input and output, which \
                   many do only with --stdio, and to log elsewhere. Give --only-syntax for one \
                   that has no `definitionProvider`.",
    }
}

type Start = dyn Fn(&Job, &Program) -> Result<Box<dyn Wire>, TargetError> + Send + Sync;

pub(super) struct Server {
    start: Box<Start>,
    timeout: Duration,
    reach: Reach,
    /// With whether it ends when it is told to.
    habits: Mutex<Option<(Habits, bool)>>,
}

/// What came of a conversation, with what the server logged; or else how it broke down.
type Talk<T> = Result<(T, Vec<u8>), Box<Observation>>;

impl Server {
    pub fn new(start: Box<Start>, timeout: Duration, reach: Reach) -> Self {
        Self { start, timeout, reach, habits: Mutex::default() }
    }

    pub fn of_command(launch: Launch, reach: Reach) -> Self {
        let timeout = launch.timeout;
        Self::new(Box::new(move |job, _| Ok(Box::new(Pipes::start(&launch, job)?))), timeout, reach)
    }

    /// A server that breaks down on the probe will do so on a case too, and is reported there.
    fn habits(&self) -> Result<(Habits, bool), TargetError> {
        let mut known = self.habits.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(habits) = *known {
            return Ok(habits);
        }
        let probe = Habits::probe();
        let learnt = self.talk(&probe, |client| {
            let habits = Habits::learn(client, &probe, self.patience().min(LONGEST_PROBE))?;
            Ok((habits, client.shut_down(true)?))
        })?;
        Ok(*known.insert(learnt.map_or((Habits::default(), true), |(habits, _)| habits)))
    }

    /// How long to wait for what need not come. It is less than would count as a time-out.
    fn patience(&self) -> Duration {
        Leash::current().timeout.map_or(self.timeout, |it| it.min(self.timeout)) / 2
    }

    fn talk<T>(
        &self,
        program: &Program,
        converse: impl FnOnce(&mut Client) -> Result<T, Break>,
    ) -> Result<Talk<T>, TargetError> {
        let job = Job::of_program(program)?;
        let mut client = Client::new((self.start)(&job, program)?, &job.folder, self.timeout);
        let result = client.initialize().and_then(|()| converse(&mut client));
        let printed = client.wire.log();
        // One of its threads can die, and leave the rest to hang or to go on as if nothing was.
        let death =
            ending::breakdown(&job.without_folder(printed.clone()), Exit::Code(0), |_| true);
        let log = job.without_folder(joined(client.notes.into(), printed));
        let seen = match (result, death) {
            (Ok(result), None) => return Ok(Ok((result, log))),
            (Err(Break::Ours(error)), _) => return Err(error),
            (Ok(_) | Err(Break::Ended(Exit::TimedOut(_))), Some(seen)) => {
                let cause = seen.cause.unwrap_or_default();
                ending::crash(cause.split_once("; ").map_or("", |(_, words)| words), log)
            }
            (Err(Break::Ended(exit)), _) => Observation::of_silence(Vec::new(), log, exit),
            (Err(Break::Nonsense(fault)), _) => {
                ending::crash(String::from_utf8_lossy(&job.without_folder(fault.into())), log)
            }
        };
        let cause = format!("{}, at `{}`", seen.cause.as_deref().unwrap_or_default(), client.step);
        Ok(Err(Box::new(seen.because(cause))))
    }

    fn ask(
        &self,
        client: &mut Client,
        interview: &mut Interview,
        habits: Habits,
    ) -> Result<(), Break> {
        let (program, queries, releases) =
            (interview.program, interview.queries(), reading::releases());
        for file in interview.files() {
            let Some(text) = source::text(program, file) else { continue };
            client.open(file, text);
            let is_suspect = reading::may_refuse(program, file, &releases);
            habits.wait(client, file, is_suspect, self.patience())?;
            let lines = Lines::of_editor(text);
            for query in queries.iter().filter(|query| query.file == file) {
                let (line, character) = lines.position(query.offset, client.encoding);
                let position = Position { line: line as u32, character: character as u32 };
                let found = client.definitions(file, position)?;
                let answers: Vec<_> = found.iter().map(|it| answer(client, program, it)).collect();
                interview.tell_name(query, &answers);
            }
            interview.tell_syntax(file, habits.verdict(client, file));
        }
        Ok(())
    }
}

impl Target for Server {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        if source::text(program, Program::MAIN).is_none() {
            let cause = "the protocol cannot carry a byte-order mark, or bytes that are not UTF-8";
            return Ok(Observation::new("", Outcome::Unsupported).because(cause));
        }
        let (habits, exits) = self.habits()?;
        let program = source::without_defines(program);
        let mut interview = Interview::new(&program, self.reach);
        let talk = self.talk(&program, |client| {
            self.ask(client, &mut interview, habits)?;
            client.shut_down(exits)
        })?;
        Ok(talk.map_or_else(|breakdown| *breakdown, |(_, log)| interview.finish(log)))
    }
}

fn answer(client: &Client, program: &Program, location: &Location) -> Answer {
    // A server may keep the built-ins' declarations in a file of its own.
    let Some(file) = client.file(&location.uri) else { return Answer::BuiltIn };
    let lines = Lines::of_editor(source::text(program, &file).unwrap_or_default());
    let offset =
        |at: Position| lines.offset(at.line as usize, at.character as usize, client.encoding);
    Answer::Binding { bytes: offset(location.range.start)..offset(location.range.end), file }
}
