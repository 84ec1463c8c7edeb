//! The options that choose targets, shared by every command that runs one.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{bail, ensure};

use super::targets_file::{self, TargetsFile};
use crate::command_line::adapted;
use crate::target::{Manner, Protocol, presets, timeout_of};
use crate::{CommandLine, Compared, Dialect, Kind, Subject, TargetError, text};

/// Which implementations to run, and how.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Target")]
#[command(group = clap::ArgGroup::new("any_command").args(["commands", "against_command"]).multiple(true))]
pub struct TargetArgs {
    /// A preset or an entry of the targets file; `scad-conformance peers --list` names the presets
    #[arg(long = "target", value_name = "NAME")]
    pub(crate) names: Vec<String>,

    /// A command line such as 'my-scad {input}' or 'openscad -o {output} {input}'
    ///
    /// It is split into words as a shell would, but no shell runs it. {input} is the script, which
    /// otherwise comes on standard input. {output} is a file to read the messages from, in place of
    /// standard output and error. Where a case has defines, `-D name=value` is appended, or put at
    /// {defines}. Where it has library folders, OPENSCADPATH is set.
    #[arg(long = "command", value_name = "CMD")]
    pub(crate) commands: Vec<String>,

    /// The targets file; with no --target, all its entries are run [default: scad-targets.toml]
    #[arg(long = "targets", value_name = "FILE")]
    targets_file: Option<PathBuf>,

    /// What reports and known failures call the --command [default: the command itself]
    #[arg(long, requires = "commands")]
    name: Option<String>,

    /// How a --command is given its programs [default: command]
    #[arg(long, value_enum, requires = "any_command")]
    protocol: Option<Protocol>,

    /// What the target does with a program [default: its own, or evaluator]
    #[arg(long, value_enum)]
    kind: Option<Kind>,

    #[command(flatten)]
    manner: Manner,

    /// Hold the target to this preset or entry of the targets file, in place of the snapshots and the reference
    #[arg(long, value_name = "NAME", conflicts_with = "against_command")]
    against: Option<String>,

    /// The same for a command line, which has the --kind and --protocol of the target
    #[arg(long, value_name = "CMD")]
    against_command: Option<String>,

    /// The dialect to hold the target to, such as 2021.01 [default: its own, or the closest]
    #[arg(long)]
    pub(crate) dialect: Option<Dialect>,

    /// How long one run may take [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    timeout: Option<Duration>,

    /// Compare warnings too, by kind and name
    #[arg(long)]
    warnings: bool,

    /// Compare the tree of shapes too, as the .csg export gives it
    #[arg(long)]
    tree: bool,

    /// Compare values, however they are quoted, spaced and rounded
    #[arg(long)]
    lenient: bool,

    /// Hold the target to the recorded build, with the accidents of that build
    #[arg(long)]
    exact: bool,

    /// How many programs to run at once [default: the number of processors]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl TargetArgs {
    /// Whether no target was named.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
            && self.commands.is_empty()
            && self.targets_file.is_none()
            && self.against.is_none()
            && self.against_command.is_none()
    }

    /// What is to be compared.
    pub fn compared(&self) -> Compared {
        if self.warnings { Compared::EchoesAndWarnings } else { Compared::Echoes }
    }

    /// How many programs to run at once.
    pub fn jobs(&self) -> usize {
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get)
    }

    /// The target of a command that takes exactly one.
    pub fn subject(&self) -> anyhow::Result<Subject> {
        let mut subjects = self.subjects()?;
        match subjects.pop() {
            Some(subject) if subjects.is_empty() => Ok(subject),
            _ => bail!("this command takes one target, and several were named"),
        }
    }

    /// Every target that was named. It is an error if there is none, or if one is missing.
    pub fn subjects(&self) -> anyhow::Result<Vec<Subject>> {
        if self.name.is_some() && self.commands.len() > 1 {
            bail!("--name is for one --command; name several in a targets file");
        }
        let is_needed =
            self.commands.is_empty() || !self.names.is_empty() || self.against.is_some();
        let default =
            Some(Path::new(targets_file::DEFAULT_NAME)).filter(|path| is_needed && path.exists());
        let file = self.targets_file.as_deref().or(default).map(TargetsFile::read).transpose()?;
        let mut names: Vec<&str> = self.names.iter().map(String::as_str).collect();
        if names.is_empty() && self.commands.is_empty() {
            names.extend(file.iter().flat_map(TargetsFile::names));
            if names.is_empty() {
                bail!("name a target with --command 'my-scad {{input}}' or --target NAME");
            }
        }
        let against = self.other(file.as_ref())?;
        let named = names.iter().map(|name| self.named(name, file.as_ref()));
        let commands = self.commands.iter().map(|it| self.of_command(it, self.name.as_deref()));
        named
            .chain(commands)
            .map(|subject| self.with_overrides(subject?, against.as_ref()))
            .collect()
    }

    /// The target that the others are held against, with the words that select it as that.
    fn other(&self, file: Option<&TargetsFile>) -> anyhow::Result<Option<Subject>> {
        let mut other = match (&self.against, &self.against_command) {
            (Some(name), _) => self.named(name, file)?,
            (None, Some(command)) => self.of_command(command, None)?,
            (None, None) => return Ok(None),
        };
        other.selector[0] =
            if self.against.is_some() { "--against" } else { "--against-command" }.into();
        Ok(Some(other))
    }

    fn named(&self, name: &str, file: Option<&TargetsFile>) -> anyhow::Result<Subject> {
        if let Some(subject) = file.and_then(|file| file.find(name, self.timeout)) {
            let mut selector = vec!["--target".to_owned(), name.to_owned()];
            let path = [self
                .targets_file
                .as_deref()
                .unwrap_or(Path::new(targets_file::DEFAULT_NAME))]
            .into_iter()
            .map(|path| {
                format!("--targets={}", std::path::absolute(path).unwrap_or(path.into()).display())
            });
            selector.extend(path);
            let mut subject = subject?;
            subject.selector = selector;
            return Ok(subject);
        }
        let mut known: Vec<&str> = file.into_iter().flat_map(TargetsFile::names).collect();
        presets::names().for_each(|preset| known.push(preset));
        if !known.contains(&name) {
            let closest = text::closest(name, known.iter().copied()).unwrap_or_default();
            bail!("unknown target {name:?}; the closest is `{closest}`, of {}", known.join(", "));
        }
        Ok(self.preset(name)?)
    }

    pub(super) fn preset(&self, name: &str) -> Result<Subject, TargetError> {
        if name == "reference" {
            return Ok(Subject::reference(self.dialect.unwrap_or_default()));
        }
        let mut subject = unadapted_preset(name, self.timeout)?;
        subject.selector = vec!["--target".to_owned(), name.to_owned()];
        Ok(subject)
    }

    fn of_command(&self, command: &str, name: Option<&str>) -> anyhow::Result<Subject> {
        let mut line = CommandLine::new(command)?;
        line.timeout = self.timeout.unwrap_or(line.timeout);
        line.protocol = self.protocol.unwrap_or_default();
        Ok(line.unadapted(name.unwrap_or(command))?)
    }

    pub(super) fn with_overrides(
        &self,
        mut subject: Subject,
        against: Option<&Subject>,
    ) -> anyhow::Result<Subject> {
        subject = self.as_its_kind(subject)?;
        subject.dialect = self.dialect.or(subject.dialect);
        subject.is_lenient |= self.lenient;
        subject.is_exact = self.exact;
        if let Some(other) = against {
            let other = self.as_its_kind(other.clone())?;
            let (kind, others) = (subject.kind, other.kind);
            ensure!(
                kind == others,
                "{} is of the kind {kind}, and {} of the kind {others}",
                subject.name,
                other.name
            );
            let (naming, options) = other.selector.split_at(2);
            let options: Vec<_> =
                options.iter().filter(|it| !subject.selector.contains(it)).collect();
            subject.selector.extend(naming.iter().chain(options).cloned());
            subject.unsupported.extend(other.unsupported.iter().cloned());
            subject.against = Some(Box::new(other));
        }
        let flags = [
            self.timeout.map(|timeout| format!("--timeout={}", timeout.as_secs_f64())),
            self.kind.map(|kind| format!("--kind={kind}")),
            self.lenient.then(|| "--lenient".to_owned()),
            self.tree.then(|| "--tree".to_owned()),
            self.exact.then(|| "--exact".to_owned()),
        ];
        subject.selector.extend(flags.into_iter().flatten());
        subject.selector.extend(self.manner.flags().map(String::from));
        Ok(if self.tree { subject.with_tree() } else { subject })
    }

    fn as_its_kind(&self, mut subject: Subject) -> Result<Subject, TargetError> {
        subject.kind = self.kind.unwrap_or(subject.kind);
        subject.manner = subject.manner.or(self.manner);
        adapted(subject)
    }
}

/// The preset called `name`, with its own time-out unless one is given.
pub fn preset(name: &str, timeout: Option<Duration>) -> Result<Subject, TargetError> {
    adapted(unadapted_preset(name, timeout)?)
}

fn unadapted_preset(name: &str, timeout: Option<Duration>) -> Result<Subject, TargetError> {
    presets::find(name, timeout)
        .unwrap_or_else(|| Err(TargetError::new(format!("there is no preset {name:?}"))))
}

fn parse_seconds(text: &str) -> Result<Duration, String> {
    timeout_of(text.parse().unwrap_or(f64::NAN))
}
