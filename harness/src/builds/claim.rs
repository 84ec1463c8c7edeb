//! The dialect that a target's version number puts it in.

use std::fmt;

use scad_reference::Version;

use super::ask::{Unsteady, ask};
use crate::{Dialect, Observation, Program, Subject, TargetError};

/// What a target says that it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Claim {
    pub version: Version,
    pub dialect: Dialect,
    /// No dialect covers the version.
    pub is_guess: bool,
}

/// By the version of its executable, or else by what `version()` gives. `None` if that says nothing.
pub(crate) fn claimed(
    subject: &Subject,
    unsteady: &mut Vec<Unsteady>,
) -> Result<Option<Claim>, TargetError> {
    let version = match subject.version {
        Some(version) => Some(version),
        None if subject.question.is_some() => None,
        None => ask(subject, &version_probe(), |_| false, unsteady)?
            .and_then(|answer| development_version(&answer)),
    };
    Ok(version.map(|version| {
        let dialect = Dialect::nearest(version);
        Claim { version, dialect, is_guess: !dialect.covers(version) }
    }))
}

pub(super) fn version_probe() -> Program {
    Program::new("echo(version());\n")
}

/// The answer to [`version_probe`], if it is later than the stable release. Implementations give
/// that release's number so that libraries accept them, whichever dialect they follow.
pub(super) fn development_version(answer: &Observation) -> Option<Version> {
    let [echo] = &answer.transcript.echoes[..] else { return None };
    let stable = Dialect::default();
    Version::read(echo).filter(|&version| Dialect::nearest(version) != stable)
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { version, dialect, is_guess } = *self;
        let is_newer = dialect.build().is_some_and(|build| build.version < version);
        match (is_guess, is_newer) {
            (false, _) => write!(f, "Its version is {version}, which {dialect} covers."),
            (true, true) => write!(
                f,
                "Its version, {version}, is newer than any dialect, so {dialect} is a guess: a \
                 failure may be a later change to OpenSCAD."
            ),
            (true, false) => write!(
                f,
                "Its version, {version}, is older than any dialect, so {dialect} is a guess."
            ),
        }
    }
}
