//! The reference evaluator as a target.

use std::path::Path;
use std::time::Duration;

use scad_reference::{
    EchoExport, Event, FileLoader, Loader, Options, Outcome as Ending, RuleSet, Severity, Sink,
};

use super::slow_runs::SlowRuns;
use super::{SourceFile, Target, TargetError};
use crate::{Observation, Outcome, Program, text};

/// The reference evaluator, run in process.
#[derive(Clone, Debug)]
pub struct Reference {
    options: Options,
    exports: bool,
}

impl Reference {
    /// The evaluator with these quirks and limits.
    pub fn new(options: Options) -> Self {
        Self { options, exports: false }
    }

    /// As [`Target::run`], which cannot fail for the reference.
    pub fn observe(&self, program: &Program) -> Observation {
        Expected::afresh(program, &self.options, self.exports).observation
    }
}

impl Target for Reference {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        Ok(self.observe(program))
    }

    fn run_file(&self, file: &SourceFile) -> Result<Observation, TargetError> {
        Ok(Expected::of_file(file, &self.options, self.exports)?.observation)
    }

    fn exporting(&self) -> Option<Box<dyn Target>> {
        Some(Box::new(Self { exports: true, ..self.clone() }))
    }
}

/// What the reference made of a program.
#[derive(Clone, Debug)]
pub(crate) struct Expected {
    pub observation: Observation,
    pub rules: RuleSet,
    /// Its ECHO records, if its output alone does not tell where each ends.
    pub ambiguous_records: Option<Vec<String>>,
}

impl Expected {
    pub fn of(program: &Program, options: &Options) -> Self {
        static SLOW_RUNS: SlowRuns = SlowRuns::new(Duration::from_millis(30));
        SLOW_RUNS.recall_or(program, options, || Self::afresh(program, options, false))
    }

    /// With the tree of shapes, if it `exports`.
    pub fn of_exporting(program: &Program, options: &Options, exports: bool) -> Self {
        if exports { Self::afresh(program, options, true) } else { Self::of(program, options) }
    }

    fn afresh(program: &Program, options: &Options, exports: bool) -> Self {
        Self::evaluate(
            Path::new(Program::MAIN),
            &program.loader(),
            &program.options(options),
            exports,
        )
        .0
    }

    pub fn of_file(
        file: &SourceFile,
        options: &Options,
        exports: bool,
    ) -> Result<Self, TargetError> {
        let mut options = options.clone();
        options.defines.extend(file.defines.iter().cloned());
        options.library_path.extend(file.library_path.iter().cloned());
        match Self::evaluate(&file.path, &FileLoader, &options, exports) {
            (_, Ending::Unreadable(cause)) => {
                Err(TargetError::new(format!("cannot read {}: {cause}", file.path.display())))
            }
            (expected, _) => Ok(expected),
        }
    }

    pub fn outcome(&self) -> Outcome {
        self.observation.transcript.outcome
    }

    fn evaluate(
        main: &Path,
        loader: &dyn Loader,
        options: &Options,
        exports: bool,
    ) -> (Self, Ending) {
        let mut recorder = Recorder::default();
        let (run, tree) = match exports {
            true => scad_reference::evaluate_tree(main, loader, options, &mut recorder),
            false => (scad_reference::evaluate(main, loader, options, &mut recorder), None),
        };
        let mut observation = Observation::of_reference(recorder.output, &run.outcome);
        if let Some(tree) = tree {
            observation.export = Some(tree.to_csg());
            observation = observation.with_tree_read();
        }
        let is_misread = observation.transcript.echoes != recorder.records;
        if is_misread {
            observation.reread(&recorder.records);
        }
        let ambiguous_records = is_misread.then_some(recorder.records);
        (Self { observation, rules: run.rules, ambiguous_records }, run.outcome)
    }
}

/// The echo export, and each ECHO record apart.
#[derive(Default)]
struct Recorder {
    export: EchoExport,
    output: Vec<u8>,
    records: Vec<String>,
}

impl Sink for Recorder {
    fn emit(&mut self, event: Event) {
        let is_echo = event.severity == Severity::Echo;
        self.export.emit(event);
        let line = self.export.take_bytes();
        let record = line.strip_prefix(b"ECHO: ").and_then(|rest| rest.strip_suffix(b"\n"));
        self.records.extend(record.filter(|_| is_echo).map(text::decode));
        self.output.extend(line);
    }
}

impl Observation {
    /// The reference's export goes through the same reader as any target's.
    pub(crate) fn of_reference(export: Vec<u8>, ending: &Ending) -> Self {
        match ending {
            Ending::Completed => Self::new(export, Outcome::Completed),
            Ending::Stopped => Self::new(export, Outcome::Stopped),
            Ending::Refused(_) => Self::new(export, Outcome::Refused),
            Ending::Exhausted(limit) => {
                Self::new(export, Outcome::Exhausted).because(format!("limit reached: {limit}"))
            }
            other => Self::new(export, Outcome::Crashed).because(format!("{other:?}")),
        }
    }
}
