//! What each case is expected to print in each dialect, and on whose word.

mod body;
mod expectation;
mod file;

use std::collections::BTreeMap;

use anyhow::{Context, bail};
use scad_corpus::Case;

pub use crate::target::departures::Departure;
use crate::{Dialect, Program, Transcript};
pub use body::render as render_body;
pub use expectation::{Expectation, Source};
pub use file::{group_by_answer, render, stamped};

/// An expectation as it is stored.
#[derive(Clone, Debug)]
pub struct Snapshot {
    /// The file, under `snapshots/cases/`.
    pub path: String,
    /// What it says.
    pub expectation: Expectation,
    /// The [`fingerprint`] of the program that it was recorded or stated for.
    program: Option<String>,
}

/// Every snapshot, by case id and dialect.
#[derive(Debug, Default)]
pub struct Snapshots(BTreeMap<(String, Dialect), Snapshot>);

impl Snapshots {
    /// The snapshots that this program was built with.
    pub fn embedded() -> anyhow::Result<Self> {
        Self::read(scad_snapshots::files())
    }

    /// Reads snapshots from their paths and contents.
    pub fn read<'a>(files: impl IntoIterator<Item = (String, &'a [u8])>) -> anyhow::Result<Self> {
        let mut all = Self::default();
        for (path, contents) in files {
            let id = path.trim_end_matches(".snap").split('@').next().unwrap_or_default();
            let found = file::parse(&path, contents);
            for (dialect, snapshot) in found.with_context(|| format!("snapshots/cases/{path}"))? {
                if let Some(other) = all.0.insert((id.to_owned(), dialect), snapshot) {
                    bail!("snapshots/cases/{path} and {} are both for {dialect}", other.path);
                }
            }
        }
        Ok(all)
    }

    /// The expectation of `case`. It is an error if there is none, or if it is out of date.
    pub fn get(&self, case: &Case, dialect: Dialect) -> anyhow::Result<&Expectation> {
        let remedy = match Dialect::RELEASES.contains(&dialect) {
            true => "run `cargo xtask record`".to_owned(),
            false => format!("state it in snapshots/cases/{}@{dialect}.snap", case.id),
        };
        let Some(snapshot) = self.0.get(&(case.id.clone(), dialect)) else {
            bail!("{} has no snapshot for {dialect}; {remedy}", case.id);
        };
        let Snapshot { path, program, expectation: Expectation { transcript, export, source, .. } } =
            snapshot;
        let is_current = *program == Some(fingerprint(&case.program));
        let is_misread = |one: &Transcript| *one != Transcript::read(export, one.outcome);
        match source {
            Source::Recorded(_) if !is_current => {
                bail!("{} has changed since it was recorded; {remedy}", case.id)
            }
            Source::Recorded(_) if transcript.as_ref().is_some_and(is_misread) => {
                bail!("{path} does not say what the binary printed; {remedy}")
            }
            Source::Stated(_) if program.is_none() => {
                bail!("{path} is not tied to a program; run `cargo xtask record`")
            }
            Source::Stated(_) if !is_current => bail!(
                "{} has changed since {path} was stated; see that it still holds, delete its \
                 `program`, and run `cargo xtask record`",
                case.id
            ),
            _ => {}
        }
        Ok(&snapshot.expectation)
    }

    /// Every snapshot, with its case id and dialect.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Dialect, &Snapshot)> {
        self.0.iter().map(|((id, dialect), snapshot)| (id.as_str(), *dialect, snapshot))
    }
}

/// FNV-1a, because the standard library's hashes can change between versions of Rust.
fn fingerprint(program: &Program) -> String {
    let files = program.files.iter().flat_map(|(path, contents)| [path.as_bytes(), contents]);
    let defines = program.defines.iter().flat_map(|define| [b"-D", define.as_bytes()]);
    let folders = program.library_path.iter().flat_map(|folder| [b"-L", folder.as_bytes()]);
    let bytes = files.chain(defines).chain(folders).flat_map(|part| part.iter().chain(&[0xFF]));
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, &byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    });
    format!("{hash:016x}")
}

#[cfg(test)]
mod tests;
