//! How to start a target's process.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use super::command::OneShot;
use super::home::SealedHome;
use super::session::Sessions;
use super::{Subject, TargetError};

pub(crate) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

pub(crate) const PRIVATE_TEMPORARY_FOLDER: &str = "A Snap, a Flatpak or a container has a private \
    temporary folder and cannot see the script: set TMPDIR to a folder that it shares, such as a \
    visible one in your home folder.";

pub(crate) fn timeout_of(seconds: f64) -> Result<Duration, String> {
    let timeout = Duration::try_from_secs_f64(seconds).ok().filter(|timeout| !timeout.is_zero());
    timeout.ok_or_else(|| "expected a number of seconds above 0".to_owned())
}

/// Splits a command line as a shell would. On Windows a backslash separates folders, and is kept.
pub(crate) fn split_words(line: &str) -> Result<Vec<String>, String> {
    split_keeping_backslashes(line, cfg!(windows))
        .ok_or_else(|| format!("the command {line:?} has an unclosed quote"))
}

fn split_keeping_backslashes(line: &str, keeps: bool) -> Option<Vec<String>> {
    // No argument can hold a NUL, so it can stand in.
    let words = shlex::split(&if keeps { line.replace('\\', "\0") } else { line.to_owned() })?;
    Some(
        words.into_iter().map(|word| if keeps { word.replace('\0', "\\") } else { word }).collect(),
    )
}

/// How a process is given its programs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Protocol {
    /// One process for each program.
    #[default]
    Command,
    /// A process stays alive and answers one line of JSON with another.
    JsonLines,
}

/// A command line that can be run from any folder.
#[derive(Clone, Debug)]
pub(crate) struct Launch {
    pub program: PathBuf,
    pub arguments: Vec<String>,
    pub environment: BTreeMap<String, String>,
    pub timeout: Duration,
    pub protocol: Protocol,
}

impl Launch {
    /// Finds the program, and makes absolute each argument that names a file under `base`.
    pub fn new(words: &[String], base: &Path) -> Result<Self, TargetError> {
        let [program, arguments @ ..] = words else {
            return Err(TargetError::new("the command is empty"));
        };
        let base =
            std::path::absolute(base.join(".")).map_err(TargetError::io("find the folder"))?;
        let found = find_program(program, &base).ok_or_else(|| {
            let place = match is_path(program) {
                true => format!("there is no such file in {}", base.display()),
                false if base.join(program).is_file() => format!("write it as ./{program}"),
                false => "it is not on PATH".to_owned(),
            };
            TargetError::new(format!("cannot start `{program}`: {place}"))
        })?;
        Ok(Self {
            program: found,
            arguments: arguments.iter().map(|argument| anchored(argument, &base)).collect(),
            environment: BTreeMap::new(),
            timeout: DEFAULT_TIMEOUT,
            protocol: Protocol::Command,
        })
    }

    pub fn into_subject(self, name: &str) -> Subject {
        let hints = self.wiring_hints();
        let mut subject = match self.protocol {
            Protocol::Command => Subject::new(name, OneShot(self.clone())),
            Protocol::JsonLines => Subject::new(name, Sessions::new(self.clone())),
        };
        (subject.wiring_hints, subject.launch) = (hints, Some(self));
        subject
    }

    fn wiring_hints(&self) -> Vec<String> {
        let mut hints = Vec::new();
        let program = self.program.to_string_lossy().to_lowercase();
        if program.contains("/snap/") || program.contains("flatpak") {
            hints.push(PRIVATE_TEMPORARY_FOLDER.to_owned());
        }
        if self.protocol == Protocol::JsonLines {
            return hints;
        }
        if !self.arguments.iter().any(|argument| argument.contains("{input}")) {
            hints.push("The command has no {input}, so the script came on standard input.".into());
        }
        for word in &self.arguments {
            let is_placeholder = word.starts_with('{') && word.ends_with('}');
            if is_placeholder
                && !["{input}", "{output}", "{tree}", "{defines}"].contains(&word.as_str())
            {
                hints.push(format!(
                    "{word} is none of {{input}}, {{output}}, {{tree}} and {{defines}}."
                ));
            } else if ["|", ">", "<", "2>", "2>&1", "&&", ";"].contains(&word.as_str()) {
                hints.push(format!("No shell runs the command, so `{word}` was only an argument."));
            }
        }
        hints
    }

    /// The command without its arguments. The user's own libraries must not leak into a case.
    pub fn command(&self, folder: &Path) -> Command {
        let mut command = Command::new(&self.program);
        command.current_dir(folder).env_remove("OPENSCADPATH").envs(&self.environment);
        command
    }

    /// As [`Launch::command`], and without the user's OpenSCAD folders for as long as the home lives.
    pub fn sealed_command(&self, folder: &Path) -> std::io::Result<(Command, SealedHome)> {
        let mut command = self.command(folder);
        let home = SealedHome::new()?;
        command.envs(home.variables()).envs(&self.environment);
        Ok((command, home))
    }

    pub fn failed(&self) -> impl FnOnce(std::io::Error) -> TargetError {
        TargetError::io(format!("run `{}`", self.program.display()))
    }
}

fn is_path(word: &str) -> bool {
    word.contains(std::path::is_separator)
}

pub(super) fn find_program(program: &str, base: &Path) -> Option<PathBuf> {
    let folders = match is_path(program) {
        true => vec![PathBuf::new()],
        false => std::env::split_paths(&std::env::var_os("PATH")?).collect(),
    };
    let names = [program.to_owned(), format!("{program}{}", std::env::consts::EXE_SUFFIX)];
    let paths = folders.iter().flat_map(|folder| names.iter().map(move |name| folder.join(name)));
    let mut paths = paths.filter_map(|path| std::path::absolute(base.join(path)).ok());
    paths.find(|path| path.is_file())
}

/// Targets run in a temporary folder, where `run.py` or `--config=my/file` would name nothing.
fn anchored(argument: &str, base: &Path) -> String {
    let value_start = argument.find('=').filter(|_| argument.starts_with('-'));
    let (option, value) = argument.split_at(value_start.map_or(0, |at| at + 1));
    let path = base.join(value);
    // A bare word such as `test` or `echo` is more likely a subcommand than the file of that name.
    let looks_like_path = is_path(value) || value.contains('.');
    match path.to_str() {
        Some(absolute) if looks_like_path && path.exists() => format!("{option}{absolute}"),
        _ => argument.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn backslashes_survive_where_they_separate_folders() {
        let line = r#""C:\Program Files\x.exe" .\a\b.py \\host\share\ 'd:\' {input}"#;
        let words = [r"C:\Program Files\x.exe", r".\a\b.py", r"\\host\share\", r"d:\", "{input}"];
        assert_eq!(split_keeping_backslashes(line, true).unwrap(), words);
        assert_eq!(split_keeping_backslashes(r"a\ b c", false).unwrap(), ["a b", "c"]);
    }
}
