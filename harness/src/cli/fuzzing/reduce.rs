//! `reduce`.

use std::io::{IsTerminal, Write};
use std::path::PathBuf;

use anyhow::bail;
use indicatif::ProgressBar;

use super::diff::ScriptArgs;
use super::gather;
use super::standard::{QuirkArgs, Standard, Survey};
use crate::cli::{Status, TargetArgs, stdout};
use crate::faults::{Effort, confirms, shrink};
use crate::fuzz::Finding;
use crate::fuzz::finding::listing;
use crate::fuzz::store::Store;
use crate::judge::Trial;
use crate::report::difference::difference;
use crate::{Quirk, QuirkSet, Verdict, printable};

const EXAMPLES: &str = "\
Examples:
  scad-conformance reduce --command 'my-scad {input}' model.scad > small.scad
  scad-conformance reduce --target openscad --dialect 2025.07 --out findings model.scad

The reduced program goes to standard output, and how it differs to standard error. FILE is not
changed. Ctrl-C gives the smallest program so far.";

/// Shrink a file, and its libraries, on which a target and the reference disagree
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct ReduceArgs {
    /// The script
    file: PathBuf,

    /// Also write the result as a finding in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

    #[command(flatten)]
    script: ScriptArgs,

    #[command(flatten)]
    target: TargetArgs,

    #[command(flatten)]
    quirks: QuirkArgs,
}

pub(super) fn run(arguments: &ReduceArgs) -> anyhow::Result<Status> {
    let program = gather::program(&arguments.script.source(&arguments.file))?;
    let standard = Standard::settle(&arguments.target, &arguments.quirks, Survey::Dialect)?;
    let judge = standard.judge();
    let steadiness = standard.account_for_sightings()?;
    let trial = judge.run(program)?;
    let name = printable(arguments.file.to_string_lossy().as_bytes());
    let mut log = anstream::stderr();
    if trial.verdict == Verdict::Pass {
        let _ = writeln!(log, "{name}: agrees as {}; nothing to reduce", standard.describe());
        return Ok(steadiness);
    } else if trial.is_inconclusive() {
        let cause = trial.expected.observation.cause.or(trial.actual.cause).unwrap_or_default();
        bail!("{name} could not be compared ({}): {cause}", trial.verdict);
    }

    let progress = ProgressBar::new_spinner().with_message("reducing");
    progress.enable_steady_tick(std::time::Duration::from_millis(200));
    let shrunk = shrink::against_target(&judge, trial, None, &|smaller| {
        let bytes: usize = smaller.program.files.values().map(Vec::len).sum();
        progress.set_message(format!("{bytes} bytes after {} runs", judge.runs()));
        false
    });
    progress.finish_and_clear();
    let Trial { program, actual, .. } = &shrunk.trial;
    let fitting = shrink::explanations(&judge, program, &actual.transcript);
    let is_confirmed = |quirk: &Quirk| {
        let with = judge.options_flipping(QuirkSet::from_iter([*quirk]));
        let effort = Effort { deadline: None, tick: &|| {} };
        // After Ctrl-C the program is still to be printed.
        confirms(&judge, *quirk, &with, program, &effort).unwrap_or(false)
    };
    let quirks: Vec<_> = fitting.iter().copied().find(is_confirmed).into_iter().collect();
    let resembles = fitting.first().copied().filter(|_| quirks.is_empty());
    let difference = difference(&judge, &shrunk.trial, &judge.sides(&shrunk.trial));
    let mut finding = Finding::new(&judge, shrunk.trial, quirks, 0, shrunk.is_finished);
    finding.resembles = resembles;

    let listing = listing(&finding.program);
    if std::io::stdout().is_terminal() {
        write!(stdout(), "{}", printable(listing))?;
    } else {
        // The coloured stream would take the control characters out of the program's strings.
        match std::io::stdout().write_all(&listing) {
            Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => {}
            written => written?,
        }
    }
    let (verdict, runs) = (finding.verdict, judge.runs());
    let _ = write!(log, "\n{verdict}, after {runs} runs. {}\n{difference}", finding.explanation());
    Store { folder: arguments.out.clone(), ..standard.store() }.save(&mut finding)?;
    if let Some(path) = &finding.path {
        let _ = writeln!(log, "saved as {}", printable(path.to_string_lossy().as_bytes()));
    }
    shrunk.error.map_or(Ok(Status::Disagreed), |error| Err(error.into()))
}
