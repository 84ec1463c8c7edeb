//! The part of `docs/implementations.md` about tools that do not evaluate.

mod confirm;
mod limits;
mod wrong;

use anyhow::ensure;
use confirm::Binaries;
use rayon::prelude::*;
use scad_conformance::{Fault, Kind, Outcome, Report, Subject, Suite, Verdict, cli, kind};
use wrong::Wrong;

use super::{Part, Parts, listing, printed, prose};
use crate::docs::markdown::{code, table};

/// Each preset with its title. A resolver is run as a parser too.
const PRESETS: [(&str, &str); 9] = [
    ("openscad-parser", "BelfrySCAD's openscad-parser 3.1.0"),
    ("openscad-lalr-parser", "BelfrySCAD's openscad-lalr-parser 2.1.0"),
    ("sca2d", "SCA2D 0.4.0"),
    ("openscad-parser-js", "npm's openscad-parser 0.6.3"),
    ("openscad-lsp", "openscad-lsp 2.0.2"),
    ("onescad", "onescad 0.3.0"),
    ("openscad-packer", "openscad-packer 2026.6.6"),
    ("scad-format", "scad-format 1.0.0"),
    ("scadfmt", "scadfmt 0.3.0"),
];

const INTRODUCTION: &str = "\
## Tools that do not evaluate

Each [tool](tools.md) on the whole corpus. It passes where any release agrees with it. A resolver skips
the cases in which nothing was due and it said nothing.

";

const NOTES: &str = "\
Every fault below was put to the real OpenSCAD 2021.01:

- For syntax, the binary has to accept or refuse the file as we say.
- For a name, the use and the bindings in question are renamed or given marked values, and the
  binary's warnings and ECHO records have to show which binding it reads. That needs a use that runs,
  so the program's declarations are called, or it is done on one of the fault's cases.
- For a transformer, the binary runs the input and the result, and their output or CSG has to differ.

The last column says *yes* if that succeeded. A *documented limit* is one that the tool's own README
states. A resolver's refusals are listed once, as the parser's.

What belongs to our adapters: BelfrySCAD's scopes have no lookup for a call, so ours takes the nearest
function, or variable that may hold one. Each used file is given to them, and to npm's parser, on its
own. SCA2D refuses a file if it gives F0001, E0001, E0004, E0005, E1001 or E3004, and is asked only
for the main file's undefined names. The language server, the bundlers and the formatters have no
adapter.

";

/// The score of each tool, and then its faults.
pub(super) fn section(suite: &Suite, parts: &Parts) -> anyhow::Result<String> {
    let binaries = Binaries::new()?;
    let (mut scores, mut sections) = (Vec::new(), String::new());
    for (preset, title) in PRESETS {
        let part = parts.get(preset, || part(suite, &binaries, preset, title))?;
        scores.extend(part.scores);
        sections += &part.section;
    }
    let heads = ["Tool", "Preset", "Kind", "Passed", "Failed", "Skipped", "Failures", "Faults"];
    Ok([INTRODUCTION, &table(&heads, scores), NOTES, &sections].concat())
}

fn part(suite: &Suite, binaries: &Binaries, preset: &str, title: &str) -> anyhow::Result<Part> {
    let mut scores = Vec::new();
    let own = cli::preset(preset, None)?;
    let is_resolver = own.kind() == Kind::Resolver;
    let parser = is_resolver.then(|| kind::as_parser(own.clone())).transpose()?;
    let mut rows = Vec::new();
    for subject in parser.iter().chain([&own]) {
        let report = suite.run(subject)?;
        ensure!(report.problem.is_none(), "{preset} could not be run: {:?}", report.problem);
        scores.push(score(title, preset, &report));
        let is_new = |fault: &&Fault| {
            let row = listing(&fault.program);
            let is_refusal = fault.verdict == Verdict::WrongOutcome;
            !rows.iter().any(|it: &Vec<String>| {
                it[2] == row && (is_refusal || it[0] == prose(&fault.title))
            })
        };
        let faults: Vec<_> = report.faults.iter().filter(is_new).collect();
        let new = faults.par_iter().map(|fault| row(binaries, subject, &report, fault));
        rows.extend(new.collect::<anyhow::Result<Vec<_>>>()?);
    }
    let heads = ["Fault", "Cases", "Program", "Expected", "The tool", "Confirmed"];
    let section = (!rows.is_empty()).then(|| format!("### {title}\n\n{}", table(&heads, rows)));
    Ok(Part { scores, section: section.unwrap_or_default() })
}

fn score(title: &str, preset: &str, report: &Report) -> Vec<String> {
    let mut failures: Vec<_> =
        report.cases.iter().map(|it| it.verdict).filter(|it| it.is_failure()).collect();
    failures.sort();
    let failures =
        failures.chunk_by(|a, b| a == b).map(|same| format!("{} {}", same.len(), same[0]));
    vec![
        title.to_owned(),
        code(preset),
        report.kind.to_string(),
        report.passed().to_string(),
        report.failed().to_string(),
        (report.cases.len() - report.passed() - report.failed()).to_string(),
        failures.collect::<Vec<_>>().join(", "),
        report.faults.len().to_string(),
    ]
}

fn row(
    binaries: &Binaries,
    subject: &Subject,
    report: &Report,
    fault: &Fault,
) -> anyhow::Result<Vec<String>> {
    let (expected, actual) = (&fault.expected.transcript, &fault.actual.transcript);
    let cause =
        || fault.actual.cause.as_deref().map(|it| format!(": {}", code(it))).unwrap_or_default();
    // How long a hang was waited for depends on the machine.
    let has_hung = actual.outcome == Outcome::TimedOut;
    let title = fault.title.rsplit_once(" (").filter(|_| has_hung).map_or(&*fault.title, |it| it.0);
    let [right, given] = match Wrong::all(expected, actual).first() {
        _ if has_hung => ["an answer".to_owned(), "*timed-out*".to_owned()],
        _ if !actual.outcome.is_conclusive() => {
            ["an answer".to_owned(), format!("*{}*{}", actual.outcome, cause())]
        }
        Some(wrong) => wrong.described(),
        None if fault.verdict == Verdict::Refusal => {
            let reason = actual.warnings.iter().map(|it| code(without_paths(&it.name)));
            ["a result".to_owned(), reason.collect()]
        }
        None => {
            let result = kind::transformed(subject, &fault.program)?;
            let written = result
                .map(|it| listing(&it))
                .filter(|_| actual.outcome == Outcome::Refused || expected.echoes == actual.echoes);
            [printed(expected), written.map_or_else(|| printed(actual), |it| format!("wrote {it}"))]
        }
    };
    let limit =
        limits::documented(&subject.name, fault).map(|it| format!(" *Documented limit: {it}.*"));
    Ok(vec![
        prose(title) + &limit.unwrap_or_default(),
        fault.cases.len().to_string(),
        listing(&fault.program),
        right,
        given,
        binaries.confirm(subject, report, fault)?.unwrap_or_else(|| "**no**".to_owned()),
    ])
}

/// A tool's message up to the first absolute path, which would be one of this machine.
fn without_paths(message: &str) -> &str {
    message.split(" /").next().unwrap_or_default().trim_end_matches([',', ':'])
}
