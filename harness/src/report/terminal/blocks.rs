//! The parts of the printed report, each as its lines.

use anstyle::Style;

use super::{BOLD, DIM, GREEN, RED, YELLOW};
use crate::report::difference::{coloured, is_diff};
use crate::report::fault::Shown;
use crate::report::{CaseResult, Report, listing};
use crate::{Program, printable};

/// At most `most` of `lines`, and then how many more there are.
pub(super) fn first(mut lines: Vec<String>, most: usize) -> Vec<String> {
    if lines.len() > most {
        let more = lines.len() - most.saturating_sub(1);
        lines.truncate(most.saturating_sub(1));
        lines.push(format!("    {DIM}... and {more} more{DIM:#}"));
    }
    lines
}

pub(super) fn headline(shown: &Shown) -> String {
    let name = shown.fault.quirk.map(|quirk| format!("{quirk}; ")).unwrap_or_default();
    let Shown { number, fault, .. } = shown;
    format!("{RED}{number}.{RED:#} {BOLD}{}{BOLD:#} ({name}{})", fault.title, shown.cost())
}

pub(super) fn fault(shown: &Shown, in_full: bool) -> Vec<String> {
    let Shown { fault, .. } = shown;
    let mut lines = vec![String::new(), headline(shown)];
    lines.extend(shown.name().map(|name| format!("  {YELLOW}{name}{YELLOW:#}")));
    let most = if in_full { usize::MAX } else { 8 };
    lines.extend(program_and_difference(
        shown.report_against(),
        &fault.program,
        shown.difference,
        most,
    ));
    lines.extend(shown.last_words().map(|words| format!("    {DIM}> {words}{DIM:#}")));
    lines.extend(shown.sides.sentence.iter().map(|sides| format!("  {sides}")));
    let rule = fault.rule.map(|rule| rule.id());
    if !in_full {
        let rule = rule.map(|id| format!("rule {id}"));
        let more = if fault.cases.len() > 2 { ", ..." } else { "" };
        let cases = Vec::from_iter(fault.cases.iter().take(2).cloned()).join(", ") + more;
        let parts = rule.into_iter().chain((!cases.is_empty()).then(|| format!("in {cases}")));
        lines.push(format!("  {DIM}{}{DIM:#}", Vec::from_iter(parts).join("; ")));
        return lines;
    }
    lines.extend(rule.map(|id| format!("  Rule {id}: {}", shown.statement.unwrap_or_default())));
    for variant in &fault.variants {
        lines.push(format!("  {DIM}The same fault shows in:{DIM:#}"));
        lines.extend(listing::numbered(variant).into_iter().map(|line| format!("  {line}")));
    }
    lines.extend(fault.cases.iter().map(|id| format!("  {DIM}fails{DIM:#} {id}")));
    lines
}

pub(super) fn case(report: &Report, case: &CaseResult) -> Vec<String> {
    let heading = format!("{RED}FAIL{RED:#} {BOLD}{}{BOLD:#}: {}", case.id, case.verdict_text());
    let mut lines = vec![String::new(), heading, format!("  {}", case.summary)];
    if let (Some(rule), Some(statement)) = (case.rules.first(), &case.statement) {
        lines.push(format!("  Rule {}: {statement}", rule.id()));
    }
    if !case.causes.is_empty() {
        lines.push(format!("  Explained by {YELLOW}{}{YELLOW:#}", case.cause_ids().join(", ")));
    }
    lines.extend(program_and_difference(
        report.against.as_deref(),
        &case.program,
        &case.difference,
        usize::MAX,
    ));
    lines.extend(case.sides.sentence.iter().map(|sides| format!("  {sides}")));
    let raw = case.raw_output(12);
    lines.push(format!(
        "  {DIM}It printed{}{DIM:#}",
        if raw.is_empty() { " nothing." } else { ":" }
    ));
    lines.extend(raw.lines().map(|line| format!("    {DIM}> {line}{DIM:#}")));
    lines
}

fn program_and_difference(
    against: Option<&str>,
    program: &Program,
    difference: &str,
    most: usize,
) -> Vec<String> {
    let code = listing::numbered(program).into_iter().map(|line| format!("  {line}"));
    let is_brief = most != usize::MAX;
    let is_news = |line: &&str| !is_brief || *line != "  outcome: completed";
    let shown = difference.lines().filter(is_news).map(|line| format!("    {}", coloured(line)));
    if !is_diff(difference) && difference.contains('^') {
        // It quotes the source itself.
        return first(shown.collect(), most.saturating_mul(2));
    }
    let mut lines = first(code.collect(), most);
    if !is_brief {
        lines.push(format!("  {}", legend(against)));
    }
    lines.extend(first(shown.collect(), most));
    lines
}

pub(super) fn legend(against: Option<&str>) -> String {
    let expected = against.map_or("expected".to_owned(), printable);
    format!("{RED}- {expected}{RED:#} {GREEN}+ actual{GREEN:#}")
}

pub(super) fn topics(report: &Report) -> Vec<String> {
    const COLUMNS: usize = 4;
    let cells = report.topics().into_iter().map(|(topic, score)| {
        let style = match (score.failed, score.passed) {
            (0, 0) => Style::new(),
            (0, _) => GREEN,
            _ => RED,
        };
        format!("{topic:>15} {style}{score:>7}{style:#}")
    });
    let rows = Vec::from_iter(cells).chunks(COLUMNS).map(|row| row.join(" ")).collect::<Vec<_>>();
    [String::new()].into_iter().chain(rows).collect()
}

pub(super) fn list(
    heading: &str,
    entries: impl Iterator<Item = String>,
    most: usize,
) -> Vec<String> {
    let entries = first(entries.map(|entry| format!("  {entry}")).collect(), most);
    let heading = [String::new(), format!("{BOLD}{heading}:{BOLD:#}")];
    if entries.is_empty() { entries } else { heading.into_iter().chain(entries).collect() }
}
