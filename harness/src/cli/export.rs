//! `export`: the corpus as plain files, for a test runner of the user's own.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::Context;
use scad_corpus::{Case, Program};
use scad_reference::scopes::{self, ScopeTable};
use scad_reference::{Dialect, Options};
use serde_json::{Map, Value, json};

use super::{Status, stdout};
use crate::snapshot::Expectation;
use crate::target::write_program;
use crate::{Compared, Suite, builds, printable};

/// Write the cases and their expected output as plain files
#[derive(clap::Args)]
#[command(after_help = "\
Each case is a folder DIR/<topic>/<name>/ with:
  main.scad       the script, and beside it its libraries
  <dialect>.echo  what that release printed; absent if the case is unconfirmed there
  <dialect>.as-<build>.echo  an answer that is as right, where the case depends on the build
  <dialect>.scopes.json  what each name can refer to, as `scad-ref scopes --json` prints it
  case.json       its rules, the -D defines and OPENSCADPATH to run it with, and each outcome

Example:
  scad-conformance export tests/conformance closure let")]
pub(super) struct ExportArgs {
    /// Where to write; it is created if need be, and other files in it are left alone
    #[arg(value_name = "DIR")]
    folder: PathBuf,

    /// Only these topics, rules or cases
    #[arg(value_name = "FILTER")]
    filters: Vec<String>,
}

pub(super) fn run(arguments: &ExportArgs) -> anyhow::Result<Status> {
    let suite = Suite::new()?.filtered(&arguments.filters)?;
    for case in &suite.cases {
        let folder = arguments.folder.join(&case.id);
        export(&suite, case, &folder)
            .with_context(|| format!("cannot write {}", folder.display()))?;
    }
    let folder = printable(arguments.folder.as_os_str().as_encoded_bytes());
    writeln!(stdout(), "wrote {} cases to {folder}", suite.cases.len())?;
    Ok(Status::Agreed)
}

fn export(suite: &Suite, case: &Case, folder: &Path) -> anyhow::Result<()> {
    write_program(&case.program, folder)?;
    let mut dialects = Map::new();
    for &dialect in &case.dialects {
        let expectation = suite.snapshots.get(case, dialect)?;
        if expectation.transcript.is_some() {
            std::fs::write(folder.join(format!("{dialect}.echo")), &expectation.export)?;
        }
        if let Some(table) = scope_table(case, dialect) {
            std::fs::write(
                folder.join(format!("{dialect}.scopes.json")),
                serde_json::to_string(&table)? + "\n",
            )?;
        }
        let mut other_builds = Vec::new();
        for (build, answer) in builds::other_answers(&suite.snapshots, case, dialect) {
            let file = format!("{dialect}.as-{build}.echo");
            std::fs::write(folder.join(&file), &answer.export)?;
            let (outcome, source) = (outcome(&answer), answer.source.to_string());
            other_builds.push(json!({ "file": file, "outcome": outcome, "source": source }));
        }
        dialects.insert(dialect.to_string(), described(expectation, other_builds));
    }
    let description = json!({
        "format": 1,
        "id": case.id,
        "summary": case.summary,
        "rules": case.rules.iter().map(|rule| rule.id()).collect::<Vec<_>>(),
        "accidents": case.accidents.iter().map(|quirk| quirk.id()).collect::<Vec<_>>(),
        "defines": case.program.defines,
        "library_path": case.program.library_path,
        "dialects": dialects,
    });
    Ok(std::fs::write(folder.join("case.json"), format!("{description:#}\n"))?)
}

/// `None` for a case that the dialect refuses, and in a dialect that has no resolver.
fn scope_table(case: &Case, dialect: Dialect) -> Option<ScopeTable> {
    let (program, main) = (&case.program, Path::new(Program::MAIN));
    scopes::resolve(
        main,
        &program.loader(),
        &program.options(&Options::new(dialect)),
        &mut Vec::new(),
    )
    .ok()
}

fn described(expectation: &Expectation, other_builds: Vec<Value>) -> Value {
    let transcript = expectation.transcript.as_ref();
    let warnings = transcript.iter().flat_map(|transcript| &transcript.warnings);
    let warnings = warnings.map(|warning| json!({"kind": warning.kind, "name": warning.name}));
    let are_doubted = transcript.is_some() && !expectation.confirms(Compared::EchoesAndWarnings);
    json!({
        "outcome": outcome(expectation),
        "warnings": (!are_doubted).then(|| warnings.collect::<Vec<_>>()),
        "source": expectation.source.to_string(),
        "unconfirmed": expectation.doubt(),
        "other_builds": other_builds,
    })
}

fn outcome(expectation: &Expectation) -> &'static str {
    expectation.transcript.as_ref().map_or("unconfirmed", |transcript| transcript.outcome.id())
}
