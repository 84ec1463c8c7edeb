//! What `fuzz` prints and writes.

use std::fmt::Write;
use std::path::Path;

use anstyle::Style;
use anyhow::Context;
use scad_reference::Rule;
use serde_json::{Map, Value, json};

use crate::fuzz::finding::{describe, listing};
use crate::fuzz::store::{FORMAT, REPLAY, Store, quoted};
use crate::fuzz::{Finding, Occurs, Summary};
use crate::judge::Judge;
use crate::printable;
use crate::report::difference::difference;
use crate::text::excerpt;

const BOLD: Style = Style::new().bold();
/// Of one finding's program, and of its difference.
const MOST_LINES: usize = 16;
/// Without `--verbose`: for the findings that are shown in full, and for all of them.
const LINES_IN_FULL: usize = 55;
const LINES_OF_FINDINGS: usize = 90;

/// The findings, the new ones first, and then the figures.
pub(super) fn full(summary: &Summary, judge: &Judge, is_verbose: bool) -> String {
    let mut text = String::new();
    let mut findings = summary.findings.iter().peekable();
    while let Some(next) = findings.peek().map(|finding| in_full(finding, judge)) {
        let lines = text.lines().count();
        if !is_verbose && lines > 0 && lines + next.lines().count() > LINES_IN_FULL {
            break;
        }
        text += &next;
        findings.next();
    }
    if findings.peek().is_some() {
        text += "\n";
        for finding in
            findings.by_ref().take(LINES_OF_FINDINGS.saturating_sub(text.lines().count()))
        {
            let _ = writeln!(text, "{}{}: {}", place(finding), mark(finding), finding.title);
        }
        let more = Some(findings.count()).filter(|&count| count > 0);
        let more = more.map(|count| format!("... and {count} more. ")).unwrap_or_default();
        let _ = writeln!(text, "{more}A folder's {REPLAY} shows its finding, and --verbose all.");
    }
    if !text.is_empty() {
        text += "\n";
    }
    text + &slowness(summary) + &figures(summary)
}

fn in_full(finding: &Finding, judge: &Judge) -> String {
    let heading = format!("{}: {}", finding.verdict, path(finding));
    let mut text = format!("\n{BOLD}{heading}{BOLD:#}{}\n{}\n", mark(finding), finding.title);
    if !finding.quirks.is_empty() || finding.resembles.is_some() {
        let _ = writeln!(text, "{}", finding.explanation());
    }
    let program = excerpt(&listing(&finding.program), MOST_LINES);
    let difference = difference(judge, &finding.trial(judge), &finding.sides);
    // The output of a batch is for its folder.
    if matches!(finding.occurs, Occurs::Always) || !program.contains("\"@@") {
        text.extend(program.lines().map(|line| format!("    {line}\n")));
        let lines: Vec<_> = difference.lines().collect();
        let (start, end) = lines.split_at(lines.len().min(MOST_LINES));
        let end = end.last().filter(|_| finding.sides.sentence.is_some());
        text.extend(start.iter().map(|line| format!("{line}\n")));
        if lines.len() > MOST_LINES {
            text += "...\n";
        }
        text.extend(end.map(|line| format!("{line}\n")));
    }
    if let Some(script) = finding.path.as_ref().map(|path| path.with_file_name(REPLAY)) {
        let _ = writeln!(text, "replay: sh {}", printable(quoted(&script.to_string_lossy())));
    }
    text
}

fn path(finding: &Finding) -> String {
    finding.path.as_ref().map(|it| printable(it.to_string_lossy().as_bytes())).unwrap_or_default()
}

fn place(finding: &Finding) -> String {
    let folder = finding.path.as_deref().and_then(Path::parent);
    folder.map(|it| printable(it.to_string_lossy().as_bytes())).unwrap_or_default()
}

fn mark(finding: &Finding) -> String {
    let case = finding.corpus_cases.iter().flatten().next();
    let marks = [
        case.map(|case| format!("repeats the corpus: {case}")),
        finding.is_earlier.then(|| "found before".to_owned()),
        (!finding.is_reduced && finding.occurs != Occurs::Once).then(|| "not reduced".to_owned()),
    ];
    marks.into_iter().flatten().map(|mark| format!(" ({mark})")).collect()
}

pub(super) fn announcement(finding: &Finding) -> String {
    format!("found {}", place(finding))
}

fn slowness(summary: &Summary) -> String {
    let Some(first) = summary.slow_batches.first() else { return String::new() };
    format!(
        "{} timed out, though no part did when run again. That may be slowness, or a hang on a \
         large input: see {}. Batches were shrunk to {} programs; --batch and --timeout set the limits.\n",
        counted(summary.slow_batches.len(), "batch", "batches"),
        place(first),
        summary.batch,
    )
}

fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

pub(super) fn speed(summary: &Summary) -> f64 {
    summary.programs as f64 / summary.elapsed.as_secs_f64().max(1e-6)
}

pub(super) fn progress(summary: &Summary) -> String {
    let Summary { programs, findings, activity, .. } = summary;
    let activity = activity.map(|activity| format!("; {activity}")).unwrap_or_default();
    format!("{programs} programs, {}{activity}", counted(findings.len(), "finding", "findings"))
}

/// The proposal's rules count only in a campaign in its language.
fn rules_missed(summary: &Summary) -> Vec<&'static str> {
    let is_proposal = summary.rules.has(Rule::Openscad2Mode);
    let missed = Rule::ALL.iter().filter(|&&rule| !summary.rules.has(rule)).map(|rule| rule.id());
    missed.filter(|id| is_proposal || !id.starts_with("openscad2.")).collect()
}

fn figures(summary: &Summary) -> String {
    let Summary { programs, inconclusive, findings, elapsed, .. } = summary;
    let (seconds, speed) = (elapsed.as_secs_f64(), speed(summary));
    let mut text = format!(
        "{BOLD}{programs} programs in {seconds:.1} s ({speed:.0} a second), \
         {inconclusive} inconclusive, {}{BOLD:#}\n",
        counted(findings.len(), "finding", "findings"),
    );
    let repeats = findings.iter().filter(|it| it.repeats_corpus()).count();
    let earlier = findings.iter().filter(|it| it.is_earlier && !it.repeats_corpus()).count();
    if repeats + earlier > 0 {
        let new = findings.len() - repeats - earlier;
        let _ = writeln!(text, "{new} new, {earlier} found before, {repeats} in the corpus too");
    }
    if summary.corpus_faults > 0 {
        let count = summary.corpus_faults;
        let _ = writeln!(
            text,
            "passed over {count} more faults that the corpus shows; `run` lists them"
        );
    }
    if summary.is_corpus_cut_short && !findings.is_empty() {
        text += "time ran short for the corpus, so it may show more of the findings than is said\n";
    }
    let Summary { disagreements, duplicates, unexamined, unconfirmed, steered, .. } = summary;
    if *disagreements > 0 {
        let _ = writeln!(
            text,
            "{disagreements} disagreed: {} reported, {duplicates} duplicates, \
             {unexamined} not examined, {unconfirmed} more that did not repeat",
            summary.reported(),
        );
    }
    if summary.skipped > 0 {
        let count = summary.skipped;
        let _ =
            writeln!(text, "{count} skipped where the binary is not OpenSCAD (docs/dialects.md)");
    }
    if *steered > 0 {
        let _ = writeln!(text, "{steered} programs were steered around known faults");
    }
    let missed = rules_missed(summary);
    let reached = summary.rules.iter().count();
    let _ = write!(text, "reached {reached} of {} rules", reached + missed.len());
    if (1..=8).contains(&missed.len()) {
        let _ = write!(text, "; not {}", missed.join(", "));
    }
    text + "\n"
}

pub(super) fn batching(batched: &Summary, alone: &Summary) -> String {
    let (fast, slow) = (speed(batched), speed(alone));
    format!(
        "one run each: {slow:.1} a second over {} programs; batching is {:.1} times as fast\n",
        alone.programs,
        fast / slow,
    )
}

pub(super) fn json(summary: &Summary, store: &Store, is_complete: bool) -> Map<String, Value> {
    let entry = |finding: &Finding| {
        let mut described = describe(finding);
        let path = finding.path.as_ref().map(|path| path.to_string_lossy());
        described.insert("path".to_owned(), json!(path));
        described.insert("replay".to_owned(), json!(store.replay_command(finding)));
        described.insert("earlier".to_owned(), json!(finding.is_earlier));
        described
    };
    let keys = [
        ("format", json!(FORMAT)),
        ("complete", json!(is_complete)),
        ("programs", json!(summary.programs)),
        ("inconclusive", json!(summary.inconclusive)),
        ("declined", json!(summary.declined)),
        ("skipped", json!(summary.skipped)),
        ("steered", json!(summary.steered)),
        ("findings", summary.findings.iter().map(entry).collect()),
        ("slow_batches", summary.slow_batches.iter().map(entry).collect()),
        ("batch", json!(summary.batch)),
        ("corpus_faults", json!(summary.corpus_faults)),
        ("disagreements", json!(summary.disagreements)),
        ("reported", json!(summary.reported())),
        ("duplicates", json!(summary.duplicates)),
        ("unexamined", json!(summary.unexamined)),
        ("unconfirmed", json!(summary.unconfirmed)),
        ("runs", json!(summary.runs)),
        ("seconds", json!(summary.elapsed.as_secs_f64())),
        ("programs_per_second", json!(speed(summary))),
        ("rules_reached", summary.rules.iter().map(Rule::id).collect()),
        ("rules_missed", json!(rules_missed(summary))),
    ];
    let mut report = store.context.clone();
    report.extend(keys.into_iter().map(|(key, value)| (key.to_owned(), value)));
    report
}

pub(super) fn write_json(path: &Path, json: Map<String, Value>) -> anyhow::Result<()> {
    let write = || {
        path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
        std::fs::write(path, format!("{:#}\n", Value::Object(json)))
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
