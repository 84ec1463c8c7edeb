//! A target that is started afresh for each program.

use std::ffi::OsString;
use std::process::Stdio;

use super::job::Job;
use super::{Launch, SourceFile, Target, TargetError};
use crate::process::{Process, Watch};
use crate::transcript::Exit;
use crate::{Observation, Program};

pub(crate) struct OneShot(pub Launch);

impl Target for OneShot {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        self.run_job(&Job::of_program(program)?)
    }

    fn run_file(&self, file: &SourceFile) -> Result<Observation, TargetError> {
        self.run_job(&Job::of_file(file)?)
    }

    fn exporting(&self) -> Option<Box<dyn Target>> {
        Some(Box::new(Exporting(Self(self.0.clone()))))
    }
}

/// A command that is asked for its tree of shapes too.
struct Exporting(OneShot);

impl Target for Exporting {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        self.run_job(Job::of_program(program)?)
    }

    fn run_file(&self, file: &SourceFile) -> Result<Observation, TargetError> {
        self.run_job(Job::of_file(file)?)
    }
}

impl Exporting {
    fn run_job(&self, mut job: Job) -> Result<Observation, TargetError> {
        let command = &self.0;
        let mut observation = if command.mentions("{tree}") {
            command.run_job(&job)?
        } else if command.mentions("{output}") {
            // Upstream tells the format by the file's name, and then prints its messages.
            job.output.clone_from(&job.tree);
            let Ran { exit, stdout, stderr } = command.execute(&job)?;
            Observation::of_process(joined(stdout, stderr), Vec::new(), exit)
        } else {
            let Ran { exit, stdout, stderr } = command.execute(&job)?;
            let mut observation = Observation::of_process(stderr, Vec::new(), exit);
            observation.export = Some(stdout);
            return Ok(observation);
        };
        observation.export = job.export().map_err(command.0.failed())?;
        Ok(observation)
    }
}

/// How a process ended, and what it printed, without the name of the job's folder.
pub(crate) struct Ran {
    pub exit: Exit,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

impl OneShot {
    fn run_job(&self, job: &Job) -> Result<Observation, TargetError> {
        let Ran { exit, stdout, stderr } = self.execute(job)?;
        let printed = joined(stdout, stderr);
        let (output, log) = match self.mentions("{output}") {
            true => (job.read(&job.output).map_err(self.0.failed())?, printed),
            false => (printed, Vec::new()),
        };
        Ok(Observation::of_process(output, log, exit))
    }

    /// Runs the command on `job`, whatever its output is to mean.
    pub fn execute(&self, job: &Job) -> Result<Ran, TargetError> {
        let launch = &self.0;
        let (mut command, _home) = launch.sealed_command(&job.folder).map_err(launch.failed())?;
        command.args(self.arguments(job));
        if !job.source.library_path.is_empty() {
            let joined = std::env::join_paths(&job.source.library_path)
                .map_err(|error| TargetError::new(format!("cannot set OPENSCADPATH: {error}")))?;
            command.env("OPENSCADPATH", joined);
        }
        let output_file = self.mentions("{output}").then_some(job.output.as_path());
        let mut run = || {
            let stdin = match self.mentions("{input}") {
                true => Stdio::null(),
                false => std::fs::File::open(&job.source.path)?.into(),
            };
            let mut process = Process::spawn(&mut command, stdin)?;
            let exit = process.finish(Watch { timeout: launch.timeout, output_file })?;
            let [stdout, stderr] =
                [process.stdout, process.stderr].map(|it| job.without_folder(it));
            Ok(Ran { exit, stdout, stderr })
        };
        run().map_err(launch.failed())
    }

    pub fn mentions(&self, placeholder: &str) -> bool {
        self.0.arguments.iter().any(|argument| argument.contains(placeholder))
    }

    /// Defines go last unless `{defines}` places them, so that a wrapper's `$1` stays the input.
    fn arguments(&self, job: &Job) -> Vec<OsString> {
        let defines = job.source.defines.iter().flat_map(|define| ["-D".into(), define.into()]);
        let mut defines = Some(defines);
        let mut arguments = Vec::new();
        for argument in &self.0.arguments {
            match argument.as_str() {
                "{defines}" => arguments.extend(defines.take().into_iter().flatten()),
                _ => arguments.push(filled_in(argument, job)),
            }
        }
        arguments.extend(defines.into_iter().flatten());
        arguments
    }
}

fn filled_in(mut argument: &str, job: &Job) -> OsString {
    let places = [("{input}", &job.source.path), ("{output}", &job.output), ("{tree}", &job.tree)];
    let mut filled = OsString::new();
    while let Some((at, name, path)) =
        places.iter().filter_map(|&(name, path)| Some((argument.find(name)?, name, path))).min()
    {
        filled.push(&argument[..at]);
        filled.push(path);
        argument = &argument[at + name.len()..];
    }
    filled.push(argument);
    filled
}

/// One stream after the other. In a shared pipe, a buffered stream would cut the other's lines.
pub(crate) fn joined(mut stdout: Vec<u8>, stderr: Vec<u8>) -> Vec<u8> {
    if !stderr.is_empty() && stdout.last().is_some_and(|&byte| byte != b'\n') {
        stdout.push(b'\n');
    }
    stdout.extend(stderr);
    stdout
}
