//! A command line as a target of any kind.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::target::{DEFAULT_TIMEOUT, Launch, Manner, split_words};
use crate::{Kind, Protocol, Subject, TargetError};

/// A target that is a process, as `--command` names one.
///
/// ```no_run
/// use scad_conformance::{CommandLine, Suite};
///
/// let mut branch = CommandLine::new("build/openscad -o {output} {input}")?.subject("branch")?;
/// let master = CommandLine::new("openscad -o {output} {input}")?.subject("master")?;
/// branch.against = Some(Box::new(master));
/// println!("{}", Suite::new()?.run(&branch)?);
/// # Ok::<(), scad_conformance::SuiteError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CommandLine {
    /// The program and its arguments, with placeholders such as `{input}`.
    pub words: Vec<String>,
    /// Where relative paths in the words start. It starts as the working folder.
    pub folder: PathBuf,
    /// Variables to set.
    pub environment: BTreeMap<String, String>,
    /// How long one run may take.
    pub timeout: Duration,
    /// How it is given its programs.
    pub protocol: Protocol,
    /// What it does with them.
    pub kind: Kind,
    /// How it works, if it is a tool that does not evaluate.
    pub manner: Manner,
}

impl CommandLine {
    /// Splits `line` into words as a shell would. No shell runs it.
    ///
    /// # Errors
    /// If a quote is not closed.
    pub fn new(line: &str) -> Result<Self, TargetError> {
        split_words(line).map(Self::of_words).map_err(TargetError::new)
    }

    /// The command that `words` make.
    pub fn of_words(words: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            words: words.into_iter().map(Into::into).collect(),
            folder: Path::new(".").to_owned(),
            environment: BTreeMap::new(),
            timeout: DEFAULT_TIMEOUT,
            protocol: Protocol::default(),
            kind: Kind::default(),
            manner: Manner::default(),
        }
    }

    /// The subject that reports call `name`.
    ///
    /// # Errors
    /// If there is no such program.
    pub fn subject(&self, name: &str) -> Result<Subject, TargetError> {
        let mut subject = adapted(self.unadapted(name)?)?;
        subject
            .selector
            .extend((self.kind != Kind::Evaluator).then(|| format!("--kind={}", self.kind)));
        subject.selector.extend(self.manner.flags().map(String::from));
        Ok(subject)
    }

    pub(crate) fn unadapted(&self, name: &str) -> Result<Subject, TargetError> {
        let mut launch = Launch::new(&self.words, &self.folder)?;
        launch.environment.clone_from(&self.environment);
        (launch.timeout, launch.protocol) = (self.timeout, self.protocol);
        // A replay may be run from any folder.
        let words = [launch.program.to_string_lossy().into_owned()].into_iter();
        let words: Vec<_> = words.chain(launch.arguments.iter().cloned()).collect();
        let is_on_path = !self.words[0].contains(std::path::is_separator);
        let program = if is_on_path { &self.words[0] } else { &words[0] };
        let line = [program].into_iter().chain(&words[1..]).map(|word| quoted(word));
        let mut selector = vec!["--command".to_owned(), line.collect::<Vec<_>>().join(" ")];
        if self.protocol == Protocol::JsonLines {
            selector.push("--protocol=json-lines".to_owned());
        }
        let mut subject = launch.into_subject(name);
        (subject.selector, subject.kind, subject.manner) = (selector, self.kind, self.manner);
        Ok(subject)
    }
}

/// `subject`, ready to be asked what its kind and manner call for.
pub(crate) fn adapted(subject: Subject) -> Result<Subject, TargetError> {
    match (subject.kind, subject.manner) {
        (Kind::Evaluator, manner) => match manner.flags().next() {
            Some(flag) => {
                Err(TargetError::new(format!("{flag} is not for an evaluator; give --kind")))
            }
            None => Ok(subject),
        },
        (kind, manner) => crate::kind::adapt(subject, kind, manner),
    }
}

/// Placeholders need no quotes, since no shell sees them.
fn quoted(word: &str) -> String {
    let is_plain =
        |character: char| character.is_alphanumeric() || "{}/._-=:,+@".contains(character);
    match !word.is_empty() && word.chars().all(is_plain) {
        true => word.to_owned(),
        false => format!("'{}'", word.replace('\'', "'\"'\"'")),
    }
}
