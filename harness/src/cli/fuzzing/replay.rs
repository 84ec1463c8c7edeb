//! `replay`.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, bail, ensure};
use clap::Parser;
use rayon::prelude::*;
use serde_json::json;

use super::report::write_json;
use super::standard::{QuirkArgs, Standard};
use crate::cli::{Status, TargetArgs, stdout};
use crate::fuzz::Occurs;
use crate::fuzz::saved::{self, Saved};
use crate::fuzz::store::FORMAT;
use crate::judge::Trial;
use crate::report::difference::difference;
use crate::{Compared, Quirk, Subject, TargetError, Verdict, printable, process};

const EXAMPLES: &str = "\
Examples:
  scad-conformance replay findings                             each on the target that it was found in
  scad-conformance replay findings --command './new {input}'   all on this one

With no target named, it runs the command that each finding's replay.sh has.
Exit code: 0 if none still fails, 1 if one does, 2 if one could not be run or compared.";

/// Run a folder of findings again, and say which are fixed
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct ReplayArgs {
    /// The --out of a campaign, or the folder of one finding
    #[arg(value_name = "DIR", default_value = "findings")]
    folders: Vec<PathBuf>,

    /// Write a report
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,

    /// Show how each that still fails differs
    #[arg(long, short)]
    verbose: bool,

    #[command(flatten)]
    target: TargetArgs,
}

/// The options of a finding's `replay.sh`.
#[derive(Parser)]
#[command(no_binary_name = true)]
struct Recorded {
    #[command(flatten)]
    target: TargetArgs,

    #[command(flatten)]
    quirks: QuirkArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    Fixed,
    Failing,
    /// It passes, as it did on the run after the one that was saved.
    Unrepeated,
    /// It is a batch that was only slow, and still is.
    Slow,
    Inconclusive,
    Unreadable,
}

impl State {
    fn of(saved: &Saved, trial: &Trial) -> Self {
        match (saved.occurs(), trial.verdict) {
            (Occurs::Once, Verdict::Pass) => Self::Unrepeated,
            (_, Verdict::Pass) => Self::Fixed,
            (Occurs::WhenSlow, Verdict::Timeout) => Self::Slow,
            _ if trial.disagrees() => Self::Failing,
            _ => Self::Inconclusive,
        }
    }

    /// Its id in the report, and its words.
    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Fixed => ("fixed", "fixed"),
            Self::Failing => ("failing", "still failing"),
            Self::Unrepeated => ("unrepeated", "not repeated"),
            Self::Slow => ("slow", "still slow"),
            Self::Inconclusive => ("inconclusive", "inconclusive"),
            Self::Unreadable => ("error", "not run"),
        }
    }
}

struct Replayed {
    state: State,
    verdict: Option<Verdict>,
    /// The rest of its line, and any lines after it.
    detail: String,
}

pub(super) fn run(arguments: &ReplayArgs) -> anyhow::Result<Status> {
    let mut folders = Vec::new();
    for parent in &arguments.folders {
        let found =
            saved::folders(parent).with_context(|| format!("cannot read {}", parent.display()))?;
        ensure!(
            !found.is_empty(),
            "{} has no findings: no folder in it has a finding.json",
            parent.display()
        );
        folders.extend(found);
    }
    let named = (!arguments.target.is_empty()).then(|| arguments.target.subject()).transpose()?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.target.jobs()).build()?;
    let mut standards = HashMap::new();
    let (mut out, mut counts, mut entries) = (stdout(), BTreeMap::<_, usize>::new(), Vec::new());
    for folders in folders.chunks(4 * arguments.target.jobs()) {
        let mut open = |folder: &PathBuf| {
            let saved = Saved::read(folder)?;
            let words = saved.replay_options()?;
            let recorded = Recorded::try_parse_from(&words)?;
            named.iter().try_for_each(|subject| check_same_question(&words, subject))?;
            let standard: &Arc<_> = match standards.entry(words) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => new.insert(Arc::new(recorded.standard(arguments, &named)?)),
            };
            anyhow::Ok((saved, recorded, standard.clone()))
        };
        let opened: Vec<_> = folders.iter().map(&mut open).collect();
        let one = |opened: anyhow::Result<(Saved, Recorded, Arc<Standard>)>| {
            let replayed = opened.and_then(|(saved, recorded, standard)| {
                replay(&saved, &recorded, &standard, arguments.verbose)
            });
            replayed.unwrap_or_else(|error| {
                let detail = format!(": {}\n", printable(format!("{error:#}")).trim_end());
                Replayed { state: State::Unreadable, verdict: None, detail }
            })
        };
        let replayed: Vec<_> = pool.install(|| opened.into_par_iter().map(one).collect());
        if process::is_interrupted() {
            return Err(TargetError::Interrupted.into());
        }
        for (folder, Replayed { state, verdict, detail }) in folders.iter().zip(replayed) {
            let (path, (id, words)) = (folder.to_string_lossy(), state.names());
            write!(out, "{words:13}  {}{detail}", printable(path.as_bytes()))?;
            *counts.entry(state).or_default() += 1;
            entries.push(json!({"path": path, "state": id, "verdict": verdict.map(Verdict::id)}));
        }
    }
    let count = |state| counts.get(&state).copied().unwrap_or(0);
    let others = counts.iter().filter(|(state, _)| **state > State::Failing);
    let others: String = others.map(|(it, count)| format!(", {count} {}", it.names().1)).collect();
    writeln!(
        out,
        "{} fixed, {} still failing{others}",
        count(State::Fixed),
        count(State::Failing)
    )?;
    if let Some(path) = &arguments.json {
        let keys = [("format", json!(FORMAT)), ("findings", json!(entries))];
        write_json(path, keys.into_iter().map(|(key, value)| (key.to_owned(), value)).collect())?;
    }
    match (count(State::Failing), count(State::Inconclusive) + count(State::Unreadable)) {
        (0, 0) => Ok(Status::Agreed),
        (0, open) => bail!("{open} of the findings could not be run or compared"),
        _ => Ok(Status::Disagreed),
    }
}

/// A finding would pass for fixed if less were compared than when it was found.
fn check_same_question(recorded: &[String], named: &Subject) -> anyhow::Result<()> {
    for flag in ["--against", "--kind", "--tree", "--exact", "--stands-alone"] {
        let has = |words: &[String]| words.iter().any(|word| word.starts_with(flag));
        let is_implied = flag == "--kind" && named.question.is_some();
        ensure!(
            !has(recorded) || has(&named.selector) || is_implied,
            "it was found with {flag}, so give that too"
        );
    }
    Ok(())
}

impl Recorded {
    /// What the finding was held to, with the `named` target in place of its own.
    fn standard(
        &self,
        arguments: &ReplayArgs,
        named: &Option<Subject>,
    ) -> anyhow::Result<Standard> {
        let mut subject = named.clone().map_or_else(|| self.target.subject(), Ok)?;
        subject.dialect = arguments.target.dialect.or(self.target.dialect).or(subject.dialect);
        let compared = [&arguments.target, &self.target].map(TargetArgs::compared);
        let compared = compared.into_iter().find(|&it| it != Compared::Echoes).unwrap_or_default();
        let mut standard = Standard::of(subject, compared, &self.quirks)?;
        standard.adopt_build()?;
        Ok(standard)
    }
}

fn replay(
    saved: &Saved,
    recorded: &Recorded,
    standard: &Standard,
    is_verbose: bool,
) -> anyhow::Result<Replayed> {
    // Its author may have mended the quirks that it was found behind, too.
    let is_the_point = |quirk: &Quirk| saved.texts("quirks").any(|id| id == quirk.id());
    let mut judge = standard.judge();
    judge.forgiven.push(recorded.quirks.only(is_the_point).applied_to(standard.dialect.quirks())?);
    let trial = judge.run(saved.program.clone())?;
    let state = State::of(saved, &trial);
    let mut detail = match (saved.text("verdict"), saved.text("title")) {
        (_, _) if trial.verdict == Verdict::Pass => "\n".to_owned(),
        (Some(was), _) if was != trial.verdict.id() => format!(": now {}\n", trial.verdict),
        (_, Some(title)) => format!(": {}\n", printable(title).replace('\n', " ")),
        (_, None) => format!(": {}\n", trial.verdict),
    };
    if is_verbose && trial.verdict != Verdict::Pass {
        detail += &difference(&judge, &trial, &judge.sides(&trial));
    }
    Ok(Replayed { state, verdict: Some(trial.verdict), detail })
}
