//! Runs a bundler, formatter or minifier on a copy of a program.

use std::path::Path;
use std::sync::OnceLock;

use super::work;
use crate::kind::{ending, source};
use crate::target::command::{OneShot, Ran, joined};
use crate::target::job::Job;
use crate::target::{Launch, Manner};
use crate::transcript::Exit;
use crate::{Observation, Outcome, Program, Target, TargetError, text};

/// Stands for every script of the program, each as an argument.
pub(in crate::kind) const FILES: &str = "{files}";

pub(in crate::kind) struct Command {
    launch: Launch,
    manner: Manner,
    /// The [`gist`] of what it says of a harmless program, such as that a file has no licence.
    habitual: OnceLock<Vec<String>>,
}

impl Target for Command {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        self.transform(program, |complaint| Ok(!self.habitual()?.contains(&gist(complaint))))
    }
}

impl Command {
    pub fn new(launch: Launch, manner: Manner) -> Self {
        Self { launch, manner, habitual: OnceLock::new() }
    }

    fn habitual(&self) -> Result<&[String], TargetError> {
        if let Some(known) = self.habitual.get() {
            return Ok(known);
        }
        let mut harmless = Program::new("include <plain.scad>\npart();\n");
        harmless.files.insert("plain.scad".to_owned(), b"module part() {\n  cube(1);\n}\n".into());
        let seen = self.transform(&harmless, |_| Ok(true))?;
        let log = if seen.transcript.outcome == Outcome::Completed { &seen.log[..] } else { &[] };
        Ok(self.habitual.get_or_init(|| complaints(log).map(|it| gist(&it)).collect()))
    }

    fn transform(
        &self,
        program: &Program,
        counts: impl Fn(&str) -> Result<bool, TargetError>,
    ) -> Result<Observation, TargetError> {
        let mut job = Job::of_program(&source::without_defines(program))?;
        // Beside the input, so that a path that the tool rewrites for its result still holds.
        job.output = job.folder.join("transformed-main.scad");
        let command = self.command(program, &job);
        let Ran { exit, stdout, stderr } = command.execute(&job)?;
        let has_output_file = command.mentions("{output}");
        let (printed_result, log) = match self.manner.in_place || has_output_file {
            true => (None, joined(stdout, stderr)),
            false => (Some(stdout), stderr),
        };
        // The folder's name is random, and the same run has to give the same report.
        let log = text::encode(&text::decode(&log).replace(&*job.folder.to_string_lossy(), "."));
        // Above 100 are a Rust panic and the shells' codes; 255 is what `exit(-1)` gives.
        if let Some(seen) = ending::breakdown(&log, exit, |code| matches!(code, 0..=100 | 255)) {
            return Ok(seen);
        }

        let read = |path: &Path| job.read(path).map_err(self.launch.failed());
        let mut result = program.clone();
        let has_worked = if self.manner.in_place {
            for name in source::scripts(program) {
                result.files.insert(name.to_owned(), read(&job.folder.join(name))?);
            }
            result != *program
        } else {
            let main = printed_result.map_or_else(|| read(&job.output), Ok)?;
            let has_worked = !main.is_empty();
            result.files.insert(Program::MAIN.to_owned(), main);
            has_worked
        };
        let mut complaint = None;
        for line in complaints(&log) {
            if complaint.is_none() && counts(&line)? {
                complaint = Some(line);
            }
        }
        // A tool may say that it failed, and exit 0 all the same.
        let has_failed =
            complaint.is_some() && complaints(&log).any(|it| it.to_lowercase().contains("error"));
        let seen = if exit != Exit::Code(0) || (has_failed && !has_worked) {
            let reason = Some(ending::reason(&log)).filter(|it| !it.is_empty());
            work::refused(reason.unwrap_or_else(|| exit.describe()))
        } else if has_output_file && !job.output.is_file() {
            ending::crash("it exited 0 and wrote nothing to {output}", Vec::new())
        } else {
            work::done(result, complaint)
        };
        Ok(seen.with_log(log))
    }

    fn command(&self, program: &Program, job: &Job) -> OneShot {
        let paths = source::scripts(program).map(|name| job.folder.join(name));
        let paths: Vec<_> = paths.map(|path| path.to_string_lossy().into_owned()).collect();
        let expanded =
            |word: &String| if word == FILES { paths.clone() } else { vec![word.clone()] };
        let arguments = self.launch.arguments.iter().flat_map(expanded).collect();
        OneShot(Launch { arguments, ..self.launch.clone() })
    }
}

/// The lines that warn of something. A report such as `1 file formatted, 0 errors` does not.
fn complaints(log: &[u8]) -> impl Iterator<Item = String> {
    let complains = |line: &&[u8]| {
        let line = String::from_utf8_lossy(line).to_lowercase();
        let words: Vec<_> = line.split(|it: char| !it.is_alphanumeric()).collect();
        let is_alarm =
            |word: &str| word == "warn" || word.contains("warning") || word.contains("error");
        let is_denied = |at: usize| at > 0 && matches!(words[at - 1], "0" | "no" | "without");
        words.iter().enumerate().any(|(at, word)| is_alarm(word) && !is_denied(at))
    };
    log.split(|&byte| byte == b'\n').filter(complains).map(ending::reason)
}

/// A complaint without the files and the numbers that it names.
fn gist(complaint: &str) -> String {
    let words = complaint.split_whitespace().filter(|word| !word.contains(".scad"));
    words.flat_map(str::chars).filter(|character| !character.is_ascii_digit()).collect()
}

/// A transformer in this process.
pub(in crate::kind) struct Linked<F>(pub F);

impl<F: Fn(&Program) -> Result<Program, String> + Send + Sync> Target for Linked<F> {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        Ok(self.0(program).map_or_else(work::refused, |result| work::done(result, None)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_summary_is_no_warning() {
        assert_eq!(complaints(b"formatted 2 files, 0 errors, no warnings\n").next(), None);
        assert!(complaints(b"ok\nWARNING: x is gone\n").eq(["WARNING: x is gone"]));
    }
}
