//! Tools that do not evaluate, each kind with its question and its comparison.
//!
//! A process is a [`CommandLine`](crate::CommandLine) with a [`Kind`]. A tool in Rust is a closure,
//! given to [`Subject::parser`], [`Subject::resolver`] or [`Subject::transformer`]:
//!
//! ```
//! use scad_conformance::{Subject, Suite};
//!
//! let formatter = Subject::transformer("final-newline", |program| {
//!     let mut result = program.clone();
//!     result.files.values_mut().for_each(|text| text.push(b'\n'));
//!     Ok(result)
//! });
//! let report = Suite::new()?.filtered(&["assignment.last-wins"])?.run(&formatter)?;
//! assert!(report.is_success(), "{report}");
//! # Ok::<(), scad_conformance::SuiteError>(())
//! ```

mod controls;
mod ending;
mod lsp;
mod parser;
mod reading;
mod resolver;
mod source;
mod transformer;

use std::sync::Arc;

pub use reading::{Answer, Query};
use scad_reference::Options;
pub use scad_reference::scopes::Namespace;
use transformer::tool;

pub use crate::target::Manner;
use crate::target::command::OneShot;
use crate::target::session::Sessions;
use crate::target::{DEFAULT_TIMEOUT, Launch, Question};
use crate::{Kind, Outcome, Program, Protocol, Subject, TargetError};

impl Subject {
    /// A parser. `parse` is given each script's name in turn, and fails if it refuses that file.
    pub fn parser(
        name: impl Into<String>,
        parse: impl Fn(&Program, &str) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, parser::Linked(parse)).asked_as(Kind::Parser, Manner::default())
    }

    /// A resolver. `resolve` answers each query in order, and fails if it refuses the program.
    pub fn resolver(
        name: impl Into<String>,
        resolve: impl Fn(&Program, &[Query]) -> Result<Vec<Answer>, String> + Send + Sync + 'static,
    ) -> Self {
        let target = resolver::Linked(resolve, resolver::question(Manner::default()).reach);
        Self::new(name, target).asked_as(Kind::Resolver, Manner::default())
    }

    /// A bundler, formatter or minifier. `transform` returns the files that are to mean the same,
    /// and fails if it refuses the program.
    pub fn transformer(
        name: impl Into<String>,
        transform: impl Fn(&Program) -> Result<Program, String> + Send + Sync + 'static,
    ) -> Self {
        Self::new(name, tool::Linked(transform)).asked_as(Kind::Transformer, Manner::default())
    }

    /// What it does with a program.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    fn asked_as(mut self, kind: Kind, manner: Manner) -> Self {
        let question: Option<Arc<dyn Question>> = match kind {
            Kind::Evaluator => None,
            Kind::Parser => Some(Arc::new(parser::QUESTION)),
            Kind::Resolver => Some(Arc::new(resolver::question(manner))),
            Kind::Lsp => Some(Arc::new(lsp::question(manner))),
            Kind::Transformer => {
                Some(Arc::new(transformer::Meaning { stands_alone: manner.stands_alone }))
            }
        };
        (self.kind, self.manner, self.question) = (kind, manner, question);
        (self.is_reference, self.garbles_percent) = (false, false);
        self
    }
}

/// A resolver's command as a parser.
#[doc(hidden)]
pub fn as_parser(resolver: Subject) -> Result<Subject, TargetError> {
    adapt(resolver, Kind::Parser, Manner::default())
}

/// What a transformer makes of `program`, as that is run. `None` if it refuses or breaks down.
#[doc(hidden)]
pub fn transformed(tool: &Subject, program: &Program) -> Result<Option<Program>, TargetError> {
    let (work, stands_alone) = (tool.run(program)?.transcript, tool.manner.stands_alone);
    let result = || transformer::Meaning { stands_alone }.result(program, &work);
    Ok((work.outcome == Outcome::Completed).then(result))
}

/// Makes a command, a preset or the reference a target of `kind`.
pub(crate) fn adapt(subject: Subject, kind: Kind, manner: Manner) -> Result<Subject, TargetError> {
    check(kind, manner, subject.launch.as_ref()).map_err(|cause| {
        TargetError::new(format!("{} cannot be of the kind {kind}: {cause}", subject.name))
    })?;
    let subject = match subject.launch.clone() {
        Some(launch) => of_command(subject, launch, kind, manner),
        None => control(subject, kind, manner),
    };
    Ok(subject.asked_as(kind, manner))
}

fn check(kind: Kind, manner: Manner, launch: Option<&Launch>) -> Result<(), String> {
    let fitting: &[&str] = match kind {
        Kind::Evaluator => &[],
        // A resolver's entry can be run as a parser, to which these make no difference.
        Kind::Parser | Kind::Resolver => &["--one-file", "--only-undefined"],
        Kind::Lsp => &["--one-file", "--only-syntax"],
        Kind::Transformer => &["--in-place", "--stands-alone"],
    };
    if let Some(flag) = manner.flags().find(|flag| !fitting.contains(flag)) {
        return Err(format!("{flag} is for another kind"));
    }
    let Some(launch) = launch else { return Ok(()) };
    let has = |placeholder| launch.arguments.iter().any(|word| word.contains(placeholder));
    Err(match kind {
        Kind::Lsp | Kind::Transformer if launch.protocol == Protocol::JsonLines => {
            "that kind has no JSON-lines protocol"
        }
        Kind::Resolver | Kind::Lsp if has("{input}") || has("{output}") => {
            "that kind is told its files on standard input, so leave out {input} and {output}"
        }
        Kind::Transformer
            if manner.in_place && (has("{output}") || !(has("{input}") || has(tool::FILES))) =>
        {
            "--in-place needs {input} or {files} in the command, and no {output}"
        }
        Kind::Transformer if has(tool::FILES) && !manner.in_place => "{files} needs --in-place",
        _ => return Ok(()),
    }
    .to_owned())
}

fn of_command(mut subject: Subject, launch: Launch, kind: Kind, manner: Manner) -> Subject {
    // The hints about placeholders are for a command that is given one file.
    if matches!(kind, Kind::Resolver | Kind::Lsp)
        || launch.arguments.iter().any(|it| it == tool::FILES)
    {
        subject.wiring_hints.retain(|hint| !hint.contains("{input}"));
    }
    match (kind, launch.protocol) {
        (Kind::Evaluator, _) => subject,
        (Kind::Parser, Protocol::Command) => {
            subject.with_target(parser::Parser::Command(OneShot(launch)))
        }
        (Kind::Parser, _) => subject.with_target(parser::Parser::JsonLines(Sessions::new(launch))),
        (Kind::Resolver, _) => subject.with_target(resolver::Resolver {
            sessions: Sessions::new(launch),
            reach: resolver::question(manner).reach,
        }),
        (Kind::Lsp, _) => {
            subject.with_target(lsp::Server::of_command(launch, lsp::question(manner).reach))
        }
        (Kind::Transformer, _) => subject.with_target(tool::Command::new(launch, manner)),
    }
}

fn control(subject: Subject, kind: Kind, manner: Manner) -> Subject {
    let options = Options::new(subject.dialect.unwrap_or_default());
    match kind {
        Kind::Evaluator => subject,
        Kind::Parser => {
            subject.with_target(parser::Linked(move |program: &Program, file: &str| {
                controls::table(program, file, &options).map(drop)
            }))
        }
        Kind::Resolver => subject.with_target(resolver::Linked(
            move |program: &Program, queries: &[Query]| {
                controls::resolve(program, queries, &options)
            },
            resolver::question(manner).reach,
        )),
        Kind::Lsp => subject.with_target(lsp::Server::new(
            Box::new(move |job, program| {
                Ok(Box::new(controls::Server::new(program, &job.folder, &options)))
            }),
            DEFAULT_TIMEOUT,
            lsp::question(manner).reach,
        )),
        Kind::Transformer => subject.with_target(tool::Linked(move |program: &Program| {
            Ok(controls::print(program, &options))
        })),
    }
}
