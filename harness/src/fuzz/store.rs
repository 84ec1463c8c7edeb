//! The folders of findings.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::Value;

use super::FuzzError;
use super::finding::{Finding, describe, listing};
use crate::judge::{Judge, Trial};
use crate::target::write_program;
use crate::{Program, Quirk, QuirkSet, printable};

/// The version of `finding.json` and of the campaign's report.
pub(crate) const FORMAT: u32 = 1;

pub(super) const METADATA: &str = "finding.json";
pub(crate) const REPLAY: &str = "replay.sh";
const SIMILAR: &str = "similar.txt";
/// The files of a finding that are no part of its program.
pub(super) const RECORDS: [&str; 8] = [
    METADATA,
    REPLAY,
    SIMILAR,
    "expected.echo",
    "actual.echo",
    "actual.log",
    "expected.csg",
    "actual.csg",
];
/// The folder in a finding for others of its kind that could not be reduced either.
pub(super) const AGAIN: &str = "again";
pub(super) const REPLAY_START: &str = "exec \"$tool\" diff ";

/// Where findings go, and what is recorded with each.
#[derive(Clone, Debug, Default)]
pub(crate) struct Store {
    pub folder: Option<PathBuf>,
    /// The words after `scad-conformance diff` that hold the same target to the same things.
    pub replay: Vec<String>,
    /// The quirks that those words stand for.
    pub replayed_quirks: QuirkSet,
    /// Keys that every `finding.json` of this run has.
    pub context: serde_json::Map<String, Value>,
}

impl Store {
    /// Writes the finding's folder whole or not at all. False if there was nothing to write.
    pub fn save(&self, finding: &mut Finding) -> Result<bool, FuzzError> {
        let Some(parent) = &self.folder else { return Ok(false) };
        let folder = parent.join(finding.folder_name());
        finding.path = Some(folder.join(Program::MAIN));
        let write = || {
            fs::create_dir_all(parent)?;
            let staging = tempfile::Builder::new().prefix(".writing-").tempdir_in(parent)?;
            // A folder of its own, because a temporary one is closed to other users.
            let staged = staging.path().join("finding");
            self.write(finding, &staged)?;
            match fs::rename(staged, &folder) {
                Err(_) if folder.join(METADATA).exists() => Ok(false),
                renamed => renamed.map(|()| true),
            }
        };
        write().map_err(|source| FuzzError::Write { path: folder.clone(), source })
    }

    pub fn discard(&self, finding: &Finding) -> Result<(), FuzzError> {
        let folder = finding.path.as_deref().and_then(Path::parent);
        let (Some(parent), Some(folder)) = (&self.folder, folder) else { return Ok(()) };
        let remove = || {
            let bin = tempfile::Builder::new().prefix(".writing-").tempdir_in(parent)?;
            fs::rename(folder, bin.path().join("finding"))
        };
        remove().map_err(|source| FuzzError::Write { path: folder.to_owned(), source })
    }

    /// Brings `finding.json` up to date.
    pub fn amend(&self, finding: &Finding) -> Result<(), FuzzError> {
        let Some(main) = finding.path.as_ref().filter(|_| !finding.is_earlier) else {
            return Ok(());
        };
        let (staged, path) = (main.with_file_name(".writing"), main.with_file_name(METADATA));
        let written = fs::write(&staged, self.metadata(finding));
        written
            .and_then(|()| fs::rename(staged, &path))
            .map_err(|source| FuzzError::Write { path, source })
    }

    /// Keeps other campaigns from adding to the folder while the result lives, where that can be done.
    pub(super) fn lock(&self) -> Option<fs::File> {
        let folder = fs::File::open(self.folder.as_ref()?).ok()?;
        #[cfg(unix)]
        rustix::fs::flock(&folder, rustix::fs::FlockOperation::LockExclusive).ok()?;
        Some(folder)
    }

    fn metadata(&self, finding: &Finding) -> String {
        let mut metadata = self.context.clone();
        metadata.insert("format".into(), FORMAT.into());
        metadata.extend(describe(finding));
        format!("{:#}\n", Value::Object(metadata))
    }

    fn write(&self, finding: &Finding, folder: &Path) -> io::Result<()> {
        write_program(&finding.as_case(), folder)?;
        fs::write(folder.join("expected.echo"), &finding.expected.output)?;
        fs::write(folder.join("actual.echo"), &finding.actual.output)?;
        fs::write(folder.join("actual.log"), &finding.actual.log)?;
        for (name, side) in [("expected.csg", &finding.expected), ("actual.csg", &finding.actual)] {
            side.export.iter().try_for_each(|export| fs::write(folder.join(name), export))?;
        }
        fs::write(folder.join(METADATA), self.metadata(finding))?;

        let script = folder.join(REPLAY);
        let arguments =
            self.replay_arguments(finding, |path| format!("\"$here\"/{}", quoted(path)));
        let text = format!(
            "#!/bin/sh\nhere=$(dirname \"$0\")\ntool={}\n[ -x \"$tool\" ] || tool=scad-conformance\n\
             {REPLAY_START}{arguments} \"$@\"\n",
            quoted(&this_tool()),
        );
        fs::write(&script, text)?;
        #[cfg(unix)]
        fs::set_permissions(script, std::os::unix::fs::PermissionsExt::from_mode(0o755))?;
        Ok(())
    }

    /// A shell command that runs a saved finding again.
    pub fn replay_command(&self, finding: &Finding) -> Option<String> {
        let folder = finding.path.as_deref()?.parent()?;
        let in_folder = |path: &str| quoted(&folder.join(path).to_string_lossy());
        Some(format!("{} diff {}", quoted(&this_tool()), self.replay_arguments(finding, in_folder)))
    }

    fn replay_arguments(&self, finding: &Finding, in_folder: impl Fn(&str) -> String) -> String {
        let mut words: Vec<_> = self.replay.iter().map(|word| quoted(word)).collect();
        words.extend(quirk_flags(self.replayed_quirks, finding.expected_under));
        for define in &finding.program.defines {
            words.push(format!("-D {}", quoted(define)));
        }
        for folder in &finding.program.library_path {
            words.push(format!("--library-path {}", in_folder(folder)));
        }
        words.push(in_folder(Program::MAIN));
        words.join(" ")
    }
}

/// Adds another reduced program of the same fault to the folder of the finding `main`.
pub(super) fn append_similar(main: &Path, judge: &Judge, trial: &Trial) -> Result<(), FuzzError> {
    let path = main.with_file_name(SIMILAR);
    let (listing, difference) = (printable(listing(&trial.program)), judge.difference(trial));
    if fs::read_to_string(&path).is_ok_and(|known| known.contains(&listing)) {
        return Ok(());
    }
    let entry = format!("{listing}\n{difference}\n-----\n");
    let file = fs::OpenOptions::new().create(true).append(true).open(&path);
    let written = file.and_then(|mut file| file.write_all(entry.as_bytes()));
    written.map_err(|source| FuzzError::Write { path, source })
}

/// The flags that turn `from` into `to`.
fn quirk_flags(from: QuirkSet, to: QuirkSet) -> Vec<String> {
    let flags = [("--quirk", to, from), ("--no-quirk", from, to)].map(|(flag, has, lacks)| {
        let ids: Vec<_> = has.iter().filter(|&quirk| !lacks.has(quirk)).map(Quirk::id).collect();
        (!ids.is_empty()).then(|| format!("{flag}={}", ids.join(",")))
    });
    flags.into_iter().flatten().collect()
}

fn this_tool() -> String {
    let path = std::env::current_exe().ok();
    let path = path.filter(|path| path.file_stem().is_some_and(|it| it == "scad-conformance"));
    path.map_or("scad-conformance".into(), |path| path.to_string_lossy().into_owned())
}

pub(crate) fn quoted(word: &str) -> String {
    shlex::Quoter::new().allow_nul(true).quote(word).unwrap_or_default().into_owned()
}
