//! A target together with what is known about it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use scad_reference::Options;

use super::{Kind, Launch, Manner, Question, Reference, SourceFile, Target, TargetError};
use crate::{Dialect, Observation, Outcome, Program, QuirkSet, process};

/// A named [`Target`], and what it is to be held to.
#[derive(Clone)]
#[non_exhaustive]
pub struct Subject {
    /// What reports call it.
    pub name: String,
    /// The dialect that it claims. Without one it is held to the release that it is closest to.
    pub dialect: Option<Dialect>,
    /// The quirks in which it is known to differ from its dialect, whichever way that is.
    pub quirks: QuirkSet,
    /// The features, topics and rules that it does not claim to offer.
    pub unsupported: Vec<String>,
    /// Another target, whose output takes the place of the snapshots and the reference.
    pub against: Option<Box<Subject>>,
    /// Whether values count as the same however they are printed.
    pub is_lenient: bool,
    /// Whether it is held to the recorded build, with the accidents of that build.
    pub is_exact: bool,
    pub(crate) compares_tree: bool,
    /// The version that its executable states.
    pub(crate) version: Option<scad_reference::Version>,
    /// The dialect that is recorded from it, whose departures it has.
    pub(crate) recorded_as: Option<Dialect>,
    pub(crate) kind: Kind,
    pub(crate) manner: Manner,
    /// How it is started, if it is a process.
    pub(crate) launch: Option<Launch>,
    /// What a tool that does not evaluate is asked.
    pub(crate) question: Option<Arc<dyn Question>>,
    /// The command-line words that select it, for commands that replay a result.
    pub(crate) selector: Vec<String>,
    /// What looks wrong with its command, to be said if the smoke case fails.
    pub(crate) wiring_hints: Vec<String>,
    pub(crate) is_reference: bool,
    /// OpenSCAD 2021.01 passes each message through a formatter once too often, so a `%` before a
    /// digit is garbled or aborts it. That is no part of the language.
    pub(crate) garbles_percent: bool,
    target: Arc<dyn Target>,
}

impl Subject {
    /// A subject of which nothing is known yet.
    pub fn new(name: impl Into<String>, target: impl Target + 'static) -> Self {
        Self {
            name: name.into(),
            dialect: None,
            quirks: QuirkSet::default(),
            unsupported: Vec::new(),
            against: None,
            is_lenient: false,
            is_exact: false,
            compares_tree: false,
            version: None,
            recorded_as: None,
            kind: Kind::Evaluator,
            manner: Manner::default(),
            launch: None,
            question: None,
            selector: Vec::new(),
            wiring_hints: Vec::new(),
            is_reference: false,
            garbles_percent: false,
            target: Arc::new(target),
        }
    }

    /// The reference evaluator in `dialect`.
    pub fn reference(dialect: Dialect) -> Self {
        let mut subject = Self::new("reference", Reference::new(Options::new(dialect)));
        subject.dialect = Some(dialect);
        subject.is_reference = true;
        subject.selector = vec!["--target".to_owned(), "reference".to_owned()];
        subject
    }

    pub(crate) fn with_target(self, target: impl Target + 'static) -> Self {
        Self { target: Arc::new(target), ..self }
    }

    /// Has its tree of shapes compared too, and that of the target that it is held against. A target
    /// of your own gives it in [`Observation::export`].
    #[must_use]
    pub fn with_tree(mut self) -> Self {
        self.against = self.against.map(|other| Box::new(other.with_tree()));
        // A tool's question decides what is compared.
        self.compares_tree = self.question.is_none();
        if let Some(target) = self.target.exporting().filter(|_| self.compares_tree) {
            self.target = target.into();
        }
        self
    }

    fn read(&self, observation: Observation) -> Observation {
        if self.compares_tree { observation.with_tree_read() } else { observation }
    }

    /// As [`Target::run`], but a panic in the target is observed as a crash.
    ///
    /// # Errors
    /// If the target cannot be run at all.
    pub fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        guarded(|| self.target.run(program)).map(|seen| self.read(seen))
    }

    /// As [`Target::run_file`], but a panic in the target is observed as a crash.
    ///
    /// # Errors
    /// If the file cannot be read or the target cannot be run at all.
    pub fn run_file(&self, file: &SourceFile) -> Result<Observation, TargetError> {
        guarded(|| self.target.run_file(file)).map(|seen| self.read(seen))
    }
}

fn guarded(
    run: impl FnOnce() -> Result<Observation, TargetError>,
) -> Result<Observation, TargetError> {
    if process::is_interrupted() || process::Leash::current().is_cut_off() {
        return Err(TargetError::Interrupted);
    }
    catch_unwind(AssertUnwindSafe(run)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or_else(|| panic.downcast_ref::<&str>().copied());
        let cause = format!("panicked: {}", message.unwrap_or("no message"));
        Ok(Observation::new("", Outcome::Crashed).because(cause))
    })
}
