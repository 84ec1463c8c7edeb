//! Implementations under test.

pub(crate) mod command;
pub(crate) mod departures;
mod home;
pub(crate) mod job;
mod launch;
pub(crate) mod presets;
mod question;
mod reference;
pub(crate) mod session;
mod slow_runs;
mod subject;

use std::io;
use std::path::PathBuf;

pub(crate) use job::write_program;
pub use launch::Protocol;
pub(crate) use launch::{
    DEFAULT_TIMEOUT, Launch, PRIVATE_TEMPORARY_FOLDER, split_words, timeout_of,
};
pub(crate) use question::Question;
pub use question::{Kind, Manner};
pub(crate) use reference::Expected;
pub use reference::Reference;
pub use subject::Subject;

use crate::{Observation, Program};

/// An implementation of OpenSCAD. Programs are run on several threads at once.
pub trait Target: Send + Sync {
    /// Runs `program`. Whatever the script does, even a crash, is an [`Observation`].
    ///
    /// # Errors
    /// If the implementation cannot be run at all. That ends the whole run.
    fn run(&self, program: &Program) -> Result<Observation, TargetError>;

    /// Runs a file where it is, with the libraries that it really names.
    ///
    /// # Errors
    /// As for [`Target::run`], and by default always: the suite and the fuzzer do not need this.
    fn run_file(&self, file: &SourceFile) -> Result<Observation, TargetError> {
        let path = file.path.display();
        Err(TargetError::new(format!("this target cannot run {path} where it is")))
    }

    /// The same target, but filling in [`Observation::export`], if it does not always do so.
    #[doc(hidden)]
    fn exporting(&self) -> Option<Box<dyn Target>> {
        None
    }
}

/// A script on disk, with what it needs from the command line and the environment.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SourceFile {
    /// The main file.
    pub path: PathBuf,
    /// Each is passed as `-D name=expression`.
    pub defines: Vec<String>,
    /// The folders that make up `OPENSCADPATH`.
    pub library_path: Vec<PathBuf>,
}

impl SourceFile {
    /// The script at `path`, with no defines and this process's `OPENSCADPATH`.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        let variable = std::env::var_os("OPENSCADPATH").unwrap_or_default();
        let folders = std::env::split_paths(&variable).filter(|path| !path.as_os_str().is_empty());
        Self { path: path.into(), defines: Vec::new(), library_path: folders.collect() }
    }
}

/// Why a target could not be run. It says nothing about the program.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TargetError {
    /// The implementation is not on this machine.
    #[error("{name} is not installed; {remedy}")]
    Missing {
        /// The target, or the program that it needs.
        name: String,
        /// How to install it.
        remedy: String,
    },
    /// The user pressed Ctrl-C, or the process was told to end.
    #[error("interrupted")]
    Interrupted,
    /// Anything else, in a sentence.
    #[error("{0}")]
    Other(String),
}

impl TargetError {
    /// An error with this message.
    pub fn new(message: impl Into<String>) -> Self {
        Self::Other(message.into())
    }

    /// For `map_err`: `action` completes "cannot ...".
    pub(crate) fn io(action: impl Into<String>) -> impl FnOnce(io::Error) -> Self {
        |error| match error.kind() {
            io::ErrorKind::Interrupted => Self::Interrupted,
            _ => Self::Other(format!("cannot {}: {error}", action.into())),
        }
    }
}
