//! `portability`: does a model change between two releases?

use std::io::{IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, bail, ensure};
use indicatif::ProgressBar;
use scad_reference::invocation::{Input, ParameterFile, ParameterSet, library_folders};
use scad_reference::{Dialect, Limits};
use serde_json::json;

use super::{Status, stdout};
use crate::portability::{Assessment, Model, Verdict, terminal};
use crate::printable;

/// Show where a model changes between two releases, why, and what to write instead
#[derive(clap::Args)]
#[command(after_help = "\
Compares the shapes that the model builds and its ECHO records, in preview and export. It uses the
reference evaluator, so neither release needs to be installed. Libraries are looked for where
OpenSCAD looks.

Examples:
  scad-conformance portability model.scad
  scad-conformance portability --to 2026.07 -p model.json --json report.json model.scad

Exit code: 0 if the releases agree, 1 if they differ, 2 if a model could not be compared.")]
pub(super) struct PortabilityArgs {
    /// The models
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The release that the models were written for
    #[arg(long, value_name = "DIALECT", default_value_t = Dialect::V2021_01)]
    from: Dialect,

    /// The release to compare with
    #[arg(long, value_name = "DIALECT", default_value_t = Dialect::V2025_07)]
    to: Dialect,

    /// Append an assignment to the model
    #[arg(short = 'D', value_name = "NAME=EXPR")]
    define: Vec<String>,

    /// Also try each Customizer set of this JSON file
    #[arg(short = 'p', value_name = "FILE")]
    parameter_file: Option<PathBuf>,

    /// Try only this set of the file; may be repeated
    #[arg(short = 'P', value_name = "SET", requires = "parameter_file")]
    parameter_set: Vec<String>,

    /// Show every place where a cause shows, and every note
    #[arg(long)]
    all: bool,

    /// Write the answer as JSON too, or for `-` in place of the text
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
}

pub(super) fn run(arguments: &PortabilityArgs) -> anyhow::Result<Status> {
    let (releases, sets) = (arguments.releases()?, arguments.sets()?);
    let (json, out) = (arguments.json.as_deref(), &mut stdout());
    let mut inputs = arguments.files.iter().chain(&arguments.parameter_file);
    if let Some(json) = json.and_then(|json| json.canonicalize().ok()) {
        let is_input = inputs.any(|input| input.canonicalize().is_ok_and(|input| input == json));
        let is_model = json.extension().is_some_and(|ending| ending == "scad");
        ensure!(!is_input && !is_model, "--json would overwrite {}", json.display());
    }
    let mut assessments = Vec::new();
    for file in &arguments.files {
        let assessment = arguments.assess(file, releases, &sets)?;
        if json != Some(Path::new("-")) {
            write!(out, "{}", if assessments.is_empty() { "" } else { "\n" })?;
            terminal::write(out, &assessment, releases, arguments.all)?;
        }
        assessments.push(assessment);
    }
    if let Some(path) = json {
        let [from, to] = releases.map(Dialect::id);
        let report = json!({"format": 1, "from": from, "to": to, "models": assessments});
        match path == Path::new("-") {
            true => writeln!(out, "{report:#}")?,
            false => std::fs::write(path, format!("{report:#}\n"))
                .with_context(|| format!("cannot write {}", path.display()))?,
        }
    }
    let having = |verdict| assessments.iter().filter(move |it| it.verdict == verdict);
    if assessments.len() > 1 && json != Some(Path::new("-")) {
        let [same, differ, other] =
            [Verdict::Same, Verdict::Differs, Verdict::NotCompared].map(|it| having(it).count());
        writeln!(out, "\n{same} the same, {differ} different, {other} not compared.")?;
    }
    let failures: Vec<_> = having(Verdict::NotCompared)
        .map(|it| {
            format!(
                "cannot compare {}: {}",
                it.file,
                it.obstacles.first().map_or("", String::as_str)
            )
        })
        .collect();
    if !failures.is_empty() {
        bail!(failures.join("\n"));
    }
    Ok(if having(Verdict::Differs).next().is_some() { Status::Disagreed } else { Status::Agreed })
}

impl PortabilityArgs {
    fn releases(&self) -> anyhow::Result<[Dialect; 2]> {
        for dialect in [self.from, self.to] {
            ensure!(
                Dialect::RELEASES.contains(&dialect),
                "{dialect} is no release, so it cannot be compared"
            );
        }
        ensure!(self.from != self.to, "--from and --to are both {}", self.to);
        Ok([self.from, self.to])
    }

    fn sets(&self) -> anyhow::Result<Vec<Option<ParameterSet>>> {
        let Some(path) = &self.parameter_file else { return Ok(vec![None]) };
        let file = ParameterFile::read(path)?;
        if self.parameter_set.is_empty() {
            return Ok([None].into_iter().chain(file.sets.into_iter().map(Some)).collect());
        }
        self.parameter_set.iter().map(|name| Ok(Some(file.set(name)?.clone()))).collect()
    }

    fn assess(
        &self,
        file: &Path,
        releases: [Dialect; 2],
        sets: &[Option<ParameterSet>],
    ) -> anyhow::Result<Assessment> {
        /// Where no spinner can be shown, work that takes longer than this gets a line a run.
        const PATIENCE: Duration = Duration::from_secs(5);
        let name = file.to_string_lossy().into_owned();
        let input = match Input::open(file, Limits::default()) {
            Ok(input) => input,
            Err(error) => {
                let obstacles = vec![format!("cannot read it: {error}")];
                return Ok(Assessment { file: name, obstacles, ..Assessment::default() });
            }
        };
        let (spinner, start) = (ProgressBar::new_spinner(), Instant::now());
        spinner.enable_steady_tick(Duration::from_millis(200));
        let progress = |run: usize, purpose: &str| {
            let message = format!("{}: {purpose}, run {run}", printable(&name));
            if !std::io::stderr().is_terminal() && start.elapsed() > PATIENCE {
                let _ = writeln!(std::io::stderr(), "{message}");
            }
            spinner.set_message(message);
        };
        let model = Model {
            releases,
            defines: self.define.clone(),
            library_path: library_folders(),
            sets: sets.to_vec(),
            progress: &progress,
            ..Model::new(&input.main, &input)
        };
        let assessment = model.assess();
        spinner.finish_and_clear();
        assessment
    }
}
