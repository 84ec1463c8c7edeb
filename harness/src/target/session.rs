//! The JSON-lines protocol, which keeps a slow-starting target alive between programs.

use std::io::{self, Read, Write};
use std::mem::take;
use std::sync::mpsc::{self, Sender};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use serde::Deserialize;
use serde_json::{Map, Value, json};
use tempfile::TempDir;

use super::command::joined;
use super::home::SealedHome;
use super::job::{Job, scratch_folder};
use super::{Launch, SourceFile, Target, TargetError};
use crate::process::{Leash, Process, Watch};
use crate::transcript::Exit;
use crate::{Observation, Outcome, Program};

/// As many live processes as there have been programs at once.
pub(crate) struct Sessions {
    launch: Launch,
    /// Whether the tree of shapes is asked for too.
    exports: bool,
    idle: Mutex<Vec<Session>>,
    /// How long the very first answer took.
    start_up: OnceLock<Duration>,
}

struct Session {
    process: Process,
    requests: Sender<String>,
    /// The other end of its standard input.
    unread: io::PipeReader,
    answered: u64,
    _folders: (TempDir, SealedHome),
}

/// What came of a request.
pub(crate) enum Reply {
    /// The line that repeats the request's id, and whatever else was printed meanwhile.
    Answer(Value, Vec<u8>),
    /// The target crashed, hung or flooded.
    Silence(Observation),
}

/// What became of the process that was asked.
enum Fate {
    Served,
    Crashed,
    /// It ended cleanly without reading the request, as one that serves only so many does.
    Retired,
}

#[derive(Deserialize)]
struct Answer {
    /// The echo export, if it was not written to the request's output file.
    output: Option<String>,
    /// Without it, the outcome is told from the output and `exit_code`, as for a command.
    outcome: Option<String>,
    exit_code: Option<i32>,
    cause: Option<String>,
}

impl Target for Sessions {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        self.run_job(&Job::of_program(program)?)
    }

    fn run_file(&self, file: &SourceFile) -> Result<Observation, TargetError> {
        self.run_job(&Job::of_file(file)?)
    }

    fn exporting(&self) -> Option<Box<dyn Target>> {
        Some(Box::new(Self { exports: true, ..Self::new(self.launch.clone()) }))
    }
}

impl Sessions {
    pub fn new(launch: Launch) -> Self {
        Self { launch, exports: false, idle: Mutex::default(), start_up: OnceLock::new() }
    }

    fn idle(&self) -> MutexGuard<'_, Vec<Session>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn run_job(&self, job: &Job) -> Result<Observation, TargetError> {
        let tree = self.exports.then(|| ("tree".to_owned(), job.tree.to_string_lossy().into()));
        let mut observation = match self.exchange(job, &tree.into_iter().collect())? {
            Reply::Silence(observation) => observation,
            Reply::Answer(answer, log) => {
                observation(answer, log, job).map_err(self.launch.failed())?
            }
        };
        observation.export = job.export().map_err(self.launch.failed())?;
        Ok(observation)
    }

    /// Sends the request for `job`, with `more` keys, and waits for whatever answers it.
    pub fn exchange(&self, job: &Job, more: &Map<String, Value>) -> Result<Reply, TargetError> {
        let idle = self.idle().pop();
        let ask = |session| self.ask(session, job, more).map_err(self.launch.failed());
        let mut first = None;
        if let Some(session) = idle {
            match ask(session)? {
                (_, Fate::Retired) => {}
                (reply, Fate::Crashed) => first = Some(reply),
                (reply, Fate::Served) => return Ok(reply),
            }
            let _ = std::fs::remove_file(&job.output);
        }
        // An earlier program may be to blame for a crash. It counts all the same, and says so.
        Ok(match (first, ask(self.start()?)?) {
            (Some(first), (_, Fate::Served)) => first.not_repeated(),
            (_, (reply, _)) => reply,
        })
    }

    fn start(&self) -> Result<Session, TargetError> {
        let (scratch, folder) = scratch_folder()?;
        let start = || {
            let (mut command, home) = self.launch.sealed_command(&folder)?;
            let (unread, mut stdin) = io::pipe()?;
            command.args(&self.launch.arguments);
            let process = Process::spawn(&mut command, unread.try_clone()?.into())?;
            let (requests, queue) = mpsc::channel::<String>();
            // Writing blocks if the target does not read, and must not hold up the time-out.
            let write = move || queue.iter().try_for_each(|line| stdin.write_all(line.as_bytes()));
            std::thread::Builder::new().spawn(write)?;
            Ok(Session { process, requests, unread, answered: 0, _folders: (scratch, home) })
        };
        start().map_err(self.launch.failed())
    }

    fn ask(
        &self,
        mut session: Session,
        job: &Job,
        more: &Map<String, Value>,
    ) -> io::Result<(Reply, Fate)> {
        let id = session.answered + 1;
        // If the target has died, waiting for its answer finds that out.
        let _ = session.requests.send(request(id, job, more));
        // The first answer includes the start-up.
        let timeout = self.launch.timeout.saturating_mul(if id == 1 { 2 } else { 1 });
        let mut reader = AnswerReader { id, ..AnswerReader::default() };
        let watch = Watch { timeout, output_file: Some(&job.output) };
        let mut leash = Leash::current();
        let start_up = self.start_up.get().copied().filter(|_| id == 1).unwrap_or_default();
        leash.timeout = leash.timeout.map(|shorter| shorter.saturating_add(2 * start_up));
        let asked = Instant::now();
        let exit =
            leash.around(|| session.process.wait_until(watch, |it| reader.has_answer(it)))?;
        self.start_up.get_or_init(|| asked.elapsed());
        let stdout = take(&mut session.process.stdout);
        let stderr = take(&mut session.process.stderr);

        if matches!(exit, Some(Exit::Flooded(_))) || !reader.has_answer(&stdout) {
            let exit = exit.unwrap_or(Exit::Code(0));
            let fate = match exit {
                Exit::Code(0) if session.has_unread_request() => Fate::Retired,
                Exit::Code(_) | Exit::Signal(_) => Fate::Crashed,
                Exit::TimedOut(_) | Exit::Flooded(_) => Fate::Served,
            };
            let log = job.without_folder(joined(stdout, stderr));
            let silence = Observation::of_silence(job.read(&job.output)?, log, exit);
            return Ok((Reply::Silence(silence), fate));
        }
        let answer = reader.answer.unwrap_or_default();
        // Where each program has a process of its own, a crash says nothing of the server's state.
        let has_crashed = answer["outcome"] == Outcome::Crashed.id() && answer["isolated"] != true;
        if exit.is_none() && answer["restart"] != true && !has_crashed {
            session.answered = id;
            self.idle().push(session);
        }
        let reply = Reply::Answer(answer, job.without_folder(joined(reader.chatter, stderr)));
        Ok((reply, if has_crashed { Fate::Crashed } else { Fate::Served }))
    }
}

impl Session {
    fn has_unread_request(self) -> bool {
        drop(self.requests);
        (&self.unread).read(&mut [0]).is_ok_and(|count| count > 0)
    }
}

impl Reply {
    fn not_repeated(self) -> Self {
        let remark = |cause: Option<&str>| {
            format!("{}; a fresh process did not repeat it", cause.unwrap_or("it crashed"))
        };
        match self {
            Self::Silence(observation) => {
                let cause = remark(observation.cause.as_deref());
                Self::Silence(observation.because(cause))
            }
            Self::Answer(mut answer, log) => {
                answer["cause"] = remark(answer["cause"].as_str()).into();
                Self::Answer(answer, log)
            }
        }
    }
}

fn request(id: u64, job: &Job, more: &Map<String, Value>) -> String {
    let library_path = job.source.library_path.iter().map(|folder| folder.to_string_lossy());
    let mut request = json!({
        "format": 1,
        "id": id,
        "input": job.source.path.to_string_lossy(),
        "output": job.output.to_string_lossy(),
        "defines": job.source.defines,
        "library_path": library_path.collect::<Vec<_>>(),
    });
    more.iter().for_each(|(key, value)| request[key] = value.clone());
    format!("{request}\n")
}

fn observation(answer: Value, log: Vec<u8>, job: &Job) -> io::Result<Observation> {
    let answer: Answer = serde_json::from_value(answer)
        .map_err(|error| io::Error::other(format!("its answer is malformed: {error}")))?;
    let output = match answer.output {
        Some(output) => job.without_folder(output.into_bytes()),
        None => job.read(&job.output)?,
    };
    let Some(id) = answer.outcome else {
        return Ok(Observation::of_process(output, log, Exit::Code(answer.exit_code.unwrap_or(0))));
    };
    let outcome = Outcome::from_id(&id).ok_or_else(|| {
        let known = Outcome::ALL.map(Outcome::id).join(", ");
        io::Error::other(format!("it answered with the outcome {id:?}, which is none of {known}"))
    })?;
    let mut observation = Observation::new(output, outcome).with_log(log);
    observation.cause = answer.cause;
    Ok(observation)
}

/// Looks through standard output, as it grows, for the line that answers request `id`.
#[derive(Default)]
struct AnswerReader {
    id: u64,
    line_start: usize,
    searched: usize,
    chatter: Vec<u8>,
    answer: Option<Value>,
}

impl AnswerReader {
    fn has_answer(&mut self, stdout: &[u8]) -> bool {
        while self.answer.is_none() {
            let Some(at) = stdout[self.searched..].iter().position(|&byte| byte == b'\n') else {
                self.searched = stdout.len();
                return false;
            };
            self.searched += at + 1;
            let line = &stdout[self.line_start..self.searched];
            self.line_start = self.searched;
            let value = line.starts_with(b"{").then(|| serde_json::from_slice::<Value>(line));
            match value {
                Some(Ok(value)) if value["id"] == self.id => self.answer = Some(value),
                _ => self.chatter.extend_from_slice(line),
            }
        }
        true
    }
}
