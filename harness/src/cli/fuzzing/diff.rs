//! `diff`.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::bail;

use super::gather;
use super::standard::{QuirkArgs, Standard, Survey};
use crate::cli::{Status, TargetArgs, stdout};
use crate::judge::{Judge, Trial};
use crate::report::difference::difference;
use crate::{Kind, Outcome, SourceFile, Transcript, Verdict, printable};

const EXAMPLES: &str = "\
Examples:
  scad-conformance diff --target openscad model.scad
  scad-conformance diff --command 'my-scad {input}' --dialect 2025.07 -D size=3 tests/*.scad";

/// Run files in a target and in the reference, and show how the outputs differ
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct DiffArgs {
    /// The scripts. Each is run where it is
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    script: ScriptArgs,

    #[command(flatten)]
    target: TargetArgs,

    #[command(flatten)]
    quirks: QuirkArgs,
}

#[derive(clap::Args)]
pub(super) struct ScriptArgs {
    /// Append an assignment to the script, as upstream's -D does
    #[arg(short = 'D', value_name = "NAME=EXPR")]
    defines: Vec<String>,

    /// Look for libraries here, before OPENSCADPATH and OpenSCAD's own folders
    #[arg(long, value_name = "DIR")]
    library_path: Vec<PathBuf>,
}

impl ScriptArgs {
    pub fn source(&self, path: &Path) -> SourceFile {
        let mut source = SourceFile::new(path);
        source.defines.clone_from(&self.defines);
        source.library_path.splice(..0, self.library_path.iter().cloned());
        // A target sees no folder of the user's unless it is told of it.
        for folder in scad_reference::invocation::library_folders() {
            if folder.is_dir() && !source.library_path.contains(&folder) {
                source.library_path.push(folder);
            }
        }
        source
    }
}

pub(super) fn run(arguments: &DiffArgs) -> anyhow::Result<Status> {
    for path in &arguments.files {
        gather::check_readable(path)?;
    }
    let standard = Standard::settle(&arguments.target, &arguments.quirks, Survey::Dialect)?;
    let judge = standard.judge();
    let mut out = stdout();
    let (mut disagreed, mut inconclusive) = (0, 0);
    for files in arguments.files.chunks(arguments.target.jobs()) {
        let results = std::thread::scope(|scope| {
            let (judge, script) = (&judge, &arguments.script);
            let start = |path| scope.spawn(move || diff_file(judge, &script.source(path)));
            let running: Vec<_> = files.iter().map(PathBuf::as_path).map(start).collect();
            running.into_iter().map(|job| job.join()).collect::<Vec<_>>()
        });
        for result in results {
            let (trial, text) = result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
            inconclusive += usize::from(trial.is_inconclusive());
            disagreed += usize::from(trial.disagrees());
            write!(out, "{text}")?;
        }
    }
    let agreed = arguments.files.len() - disagreed - inconclusive;
    let (steadiness, standard) = (standard.account_for_sightings()?, standard.describe());
    writeln!(
        out,
        "{agreed} agree, {disagreed} differ, {inconclusive} inconclusive, as {standard}"
    )?;
    match (disagreed, inconclusive) {
        (0, 0) => Ok(steadiness),
        (0, _) if steadiness == Status::Agreed => {
            bail!("{inconclusive} of the files could not be compared")
        }
        _ => Ok(Status::Disagreed),
    }
}

fn diff_file(judge: &Judge, source: &SourceFile) -> anyhow::Result<(Trial, String)> {
    // A tool may rewrite its input, so it gets a copy.
    let is_tool = judge.subject.question.is_some();
    let trial =
        if is_tool { judge.run(gather::program(source)?)? } else { judge.run_file(source)? };
    let name = printable(source.path.to_string_lossy().as_bytes());
    if trial.verdict == Verdict::Pass {
        let Transcript { echoes, outcome, .. } = &trial.expected.observation.transcript;
        let count = echoes.len();
        let detail = match judge.subject.kind {
            Kind::Evaluator => format!(" ({count} ECHO, {outcome})"),
            Kind::Transformer if *outcome == Outcome::Refused => {
                " (it has a syntax error)".to_owned()
            }
            Kind::Transformer => format!(" ({count} ECHO, {outcome}, the same shapes)"),
            _ => format!(" ({count} answers)"),
        };
        return Ok((trial, format!("{name}: agrees{detail}\n")));
    }
    let sides = match is_tool {
        true => judge.sides(&trial),
        false => judge.sides_by(&trial, |options| judge.expect_of_file(options, source).ok()),
    };
    let text = format!("{name}: {}\n{}", trial.verdict, difference(judge, &trial, &sides));
    Ok((trial, text))
}
