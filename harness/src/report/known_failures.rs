//! The known-failures file: what is allowed to fail, and has to, until it is fixed.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::Context;
use scad_corpus::Case;
use serde::Deserialize;
use toml::{Spanned, Value};

use super::{CaseResult, Report};
use crate::config::ConfigFile;
use crate::{Dialect, Quirk, Verdict, text};

const HEADER: &str = "\
# Written by `scad-conformance run --update-known-failures`.
# The note after each case is yours to edit, and is kept. Comments are not.
format = 1
";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Contents {
    #[serde(rename = "format")]
    _format: u32,
    #[serde(default)]
    target: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    name: String,
    dialect: Spanned<Value>,
    breaks_down: Option<BTreeSet<String>>,
    #[serde(default)]
    cases: BTreeMap<Spanned<String>, String>,
}

/// For each target and dialect, the cases that fail, each with a note.
pub(crate) struct KnownFailures {
    path: PathBuf,
    targets: BTreeMap<(String, Dialect), BTreeMap<String, Listed>>,
}

struct Listed {
    note: String,
    /// Whether a crash, time-out or limit is expected too, and not only a wrong answer.
    may_break_down: bool,
}

impl KnownFailures {
    /// For an update the file need not exist, and may list cases that do not.
    pub fn read(path: &Path, corpus: &[Case], is_update: bool) -> anyhow::Result<Self> {
        let mut known = Self { path: path.to_owned(), targets: BTreeMap::new() };
        if is_update && path.metadata().map_or(!path.exists(), |file| file.len() == 0) {
            return Ok(known);
        }
        anyhow::ensure!(
            path.exists(),
            "{} does not exist; --update-known-failures writes it",
            path.display()
        );
        let file = ConfigFile::read(path)?;
        for Entry { name, dialect, breaks_down, cases } in file.parse::<Contents>()?.target {
            let dialect = crate::config::dialect(dialect.get_ref())
                .map_err(|cause| file.error_at(dialect.span(), &cause))?;
            let listed = known.targets.entry((name, dialect)).or_default();
            for (id, note) in cases {
                if corpus.iter().any(|case| case.id == *id.get_ref()) {
                    // A file without `breaks_down` has only its notes to tell how a case failed.
                    let may_break_down = match (&breaks_down, noted_verdict(&note)) {
                        (Some(ids), _) if ids.contains(id.get_ref()) => true,
                        (_, Some(verdict)) => verdict.is_breakdown(),
                        (ids, None) => ids.is_none(),
                    };
                    listed.insert(id.into_inner(), Listed { note, may_break_down });
                } else if !is_update {
                    let closest = text::closest(id.get_ref(), corpus.iter().map(|case| &*case.id));
                    let cause = format!("no such case; did you mean `{}`?", closest.unwrap_or(""));
                    return Err(file.error_at(id.span(), &cause));
                }
            }
        }
        Ok(known)
    }

    /// The dialect that `name` is listed under, so that a guess cannot change between runs.
    pub fn dialect_of(&self, name: &str) -> Option<Dialect> {
        let mut listed = self.targets.keys().filter(|key| key.0 == name).map(|key| key.1);
        listed.next().filter(|_| listed.next().is_none())
    }

    /// Marks the listed cases. If the target is not in the file, says which are.
    pub fn apply(&self, report: &mut Report) -> Option<String> {
        let Some(listed) = self.targets.get(&(report.name.clone(), report.dialect)) else {
            let others =
                self.targets.keys().map(|(name, dialect)| format!("{name:?} as {dialect}"));
            let others = others.collect::<Vec<_>>().join(", ");
            let (path, name, dialect) = (self.path.display(), &report.name, report.dialect);
            return Some(format!(
                "{path} has no entry for {name:?} as {dialect}; it has [{others}]"
            ));
        };
        for case in &mut report.cases {
            let Some(Listed { may_break_down, .. }) = listed.get(&case.id) else { continue };
            case.is_listed = true;
            case.is_known |=
                case.verdict.is_wrong_answer() || case.verdict.is_breakdown() && *may_break_down;
        }
        let worse =
            report.count(|case| case.is_listed && case.verdict.is_breakdown() && !case.is_known);
        if worse > 0 {
            report.notes.push(format!(
                "{worse} of the known wrong answers turned into a crash, time-out or limit."
            ));
        }
        None
    }

    /// Lists what failed in `report` and unlists what passed. Cases that did not run are kept.
    pub fn update(&mut self, report: &Report) {
        let listed = self.targets.entry((report.name.clone(), report.dialect)).or_default();
        for case in &report.cases {
            if case.verdict == Verdict::Pass {
                listed.remove(&case.id);
            } else if case.has_run_and_failed() {
                let may_break_down = case.verdict.is_breakdown();
                let note = listed.remove(&case.id).map(|listed| listed.note);
                let is_outdated = |note: &String| {
                    Verdict::FAILURES
                        .iter()
                        .any(|it| it.id() == note && it.is_breakdown() != may_break_down)
                };
                let note =
                    note.filter(|note| !is_outdated(note)).unwrap_or_else(|| first_note(case));
                listed.insert(case.id.clone(), Listed { note, may_break_down });
            }
        }
    }

    /// Replaces the file in one step, so that an interruption cannot lose the notes.
    pub fn save(&self) -> anyhow::Result<()> {
        let mut text = HEADER.to_owned();
        for ((name, dialect), cases) in &self.targets {
            let name = Value::from(name.as_str());
            text += &format!("\n[[target]]\nname = {name}\ndialect = \"{dialect}\"\n");
            let breaking = cases.iter().filter(|(_, listed)| listed.may_break_down);
            let ids: String = breaking.map(|(id, _)| format!("\n    \"{id}\",")).collect();
            text += &format!("breaks_down = [{ids}{}]\n", if ids.is_empty() { "" } else { "\n" });
            text += "\n[target.cases]\n";
            for (id, Listed { note, .. }) in cases {
                text += &format!("\"{id}\" = {}\n", Value::from(note.as_str()));
            }
        }
        let write = || {
            // Creating it first gives it the usual permissions, which the new file takes over.
            let old = std::fs::File::options().append(true).create(true).open(&self.path)?;
            let path = self.path.canonicalize()?;
            let mut new = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(&path))?;
            new.write_all(text.as_bytes())?;
            new.as_file().set_permissions(old.metadata()?.permissions())?;
            drop(old);
            anyhow::Ok(new.persist(&path).map(drop)?)
        };
        write().with_context(|| format!("cannot write {}", self.path.display()))
    }
}

fn first_note(case: &CaseResult) -> String {
    if case.causes.is_empty() { case.verdict.to_string() } else { case.cause_ids().join(", ") }
}

/// The verdict that a note begins with. One that begins with a quirk is about a wrong answer.
fn noted_verdict(note: &str) -> Option<Verdict> {
    let word = note.split(|it: char| !it.is_alphanumeric() && it != '-').next()?;
    let verdict = Verdict::FAILURES.into_iter().find(|verdict| verdict.id() == word);
    verdict.or_else(|| word.parse::<Quirk>().ok().map(|_| Verdict::WrongEcho))
}
