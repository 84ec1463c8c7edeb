//! The report as JSON. Keys may be added; none is removed or changes its meaning.

use serde_json::{Map, Value, json};

use super::fault::Shown;
use super::{CaseResult, FoundQuirk, Report, Score, listing};
use crate::{Compared, Fault, Program, Transcript, Verdict, text};

pub(crate) fn render(reports: &[Report]) -> String {
    let targets: Vec<_> = reports.iter().map(target).collect();
    format!("{:#}\n", json!({"format": 1, "targets": targets}))
}

fn target(report: &Report) -> Value {
    let topic = |(topic, score): (&str, Score)| {
        let Score { passed, failed, skipped } = score;
        (topic.to_owned(), json!({"passed": passed, "failed": failed, "skipped": skipped}))
    };
    let fixed = report.cases.iter().filter(|case| case.is_fixed());
    json!({
        "name": report.name,
        "dialect": report.dialect.id(),
        "dialect_guessed": report.is_dialect_guessed,
        "expectations": report.basis(),
        "warnings_compared": report.compared == Compared::EchoesAndWarnings,
        "kind": report.kind.id(),
        "against": report.against,
        "tree_compared": report.compares_tree,
        "lenient": report.is_lenient,
        "exact": report.is_exact,
        "notes": report.notes.iter().map(text::printable).collect::<Vec<_>>(),
        "scoping": {"passed": report.scoping().passed, "failed": report.scoping().failed},
        "success": report.is_success(),
        "problem": report.problem.as_ref().map(text::printable),
        "passed": report.passed(),
        "failed": report.failed(),
        "skipped": Score::of(&report.cases).skipped,
        "known": report.count(|case| case.is_known),
        "not_run": report.count(|case| case.verdict == Verdict::NotRun),
        "fixed": fixed.map(|case| &case.id).collect::<Vec<_>>(),
        "topics": report.topics().into_iter().map(topic).collect::<Map<_, _>>(),
        "faults": report.shown_faults().map(fault).collect::<Vec<_>>(),
        "quirks": report.quirks.iter().map(|found| found.quirk.id()).collect::<Vec<_>>(),
        "diagnosis": report.quirks.iter().map(quirk).collect::<Vec<_>>(),
        "unexplained": report.unexplained().map(|case| &case.id).collect::<Vec<_>>(),
        "cases": report.cases.iter().map(case).collect::<Vec<_>>(),
    })
}

fn fault(shown: Shown) -> Value {
    let Fault { title, cases, program, expected, actual, .. } = shown.fault;
    let source = |path: &str| program.files.get(path).map(text::printable);
    let files = program.files.keys().filter(|path| *path != Program::MAIN);
    let mut value = json!({
        "title": title,
        "cases": cases,
        "program": source(Program::MAIN),
        "files": files.map(|path| (path.clone(), json!(source(path)))).collect::<Map<_, _>>(),
        "defines": program.defines,
        "library_path": program.library_path,
        "expected": transcript(&expected.transcript),
        "actual": transcript(&actual.transcript),
        "diff": shown.difference,
        "cause": actual.cause.as_ref().map(text::printable),
        "verdict": shown.fault.verdict.id(),
        "variants": shown.fault.variants.iter().map(listing::plain).collect::<Vec<_>>(),
        "rule": shown.fault.rule.map(|rule| rule.id()),
        "quirk": shown.fault.quirk.map(|quirk| quirk.id()),
        "resembles": shown.fault.resembles.map(|quirk| quirk.id()),
        "known": shown.is_known,
        "reduced": shown.fault.is_reduced,
        "repeatable": shown.fault.is_repeatable,
    });
    if !shown.sides.all.is_empty() {
        value["sides"] = shown.sides.json();
    }
    value
}

fn quirk(found: &FoundQuirk) -> Value {
    json!({
        "quirk": found.quirk.id(),
        "on": found.is_on,
        "warnings_only": found.is_in_warnings_only,
        "summary": found.quirk.summary(),
        "rule": found.quirk.rule().id(),
        "smallest_case": found.smallest_case,
        "explains": found.explains,
        "contradicted_by": found.contradicted_by,
    })
}

fn case(case: &CaseResult) -> Value {
    let mut value = json!({
        "id": case.id,
        "verdict": case.verdict.id(),
        "rules": case.rules.iter().map(|rule| rule.id()).collect::<Vec<_>>(),
    });
    if let Some(note) = &case.note {
        value["note"] = json!(note);
    }
    if let Some(observation) = case.observation.as_ref().filter(|_| case.verdict.is_failure()) {
        value["known"] = json!(case.is_known);
        value["quirks"] = json!(case.cause_ids());
        value["expected"] = json!(case.expected.as_ref().map(transcript));
        value["actual"] = transcript(&observation.transcript);
        value["cause"] = json!(observation.cause.as_ref().map(text::printable));
        value["diff"] = json!(case.difference);
        if !case.sides.all.is_empty() {
            value["sides"] = case.sides.json();
        }
        value["output"] = json!(case.raw_output(200));
    }
    value
}

fn transcript(transcript: &Transcript) -> Value {
    let shown = |text: &str| text::printable(text::encode(text));
    let warnings = transcript.warnings.iter();
    let warnings = warnings.map(|w| json!({"kind": w.kind, "name": shown(&w.name)}));
    let mut value = json!({
        "outcome": transcript.outcome.id(),
        "echoes": transcript.echoes.iter().map(|echo| shown(echo)).collect::<Vec<_>>(),
        "warnings": warnings.collect::<Vec<_>>(),
    });
    if let Some(tree) = &transcript.tree {
        value["tree"] = json!(tree.as_ref().ok().map(ToString::to_string));
    }
    value
}
