//! The report as it is printed: the failures first, so that the summary stays on the screen.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::{CaseResult, FoundQuirk, Report, Score};
use crate::{Verdict, printable};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const RED: Style = AnsiColor::Red.on_default();
const GREEN: Style = AnsiColor::Green.on_default();
const YELLOW: Style = AnsiColor::Yellow.on_default();

pub(crate) fn write(out: &mut impl Write, report: &Report, in_full: bool) -> io::Result<()> {
    let name = printable(&report.name);
    writeln!(out, "{BOLD}== {name}, held to {}{BOLD:#} ({})", report.standard(), report.basis())?;
    report.notes.iter().try_for_each(|note| writeln!(out, "{}", printable(note)))?;
    let is_shown = |case: &&CaseResult| case.has_run_and_failed() && !case.is_known;
    for case in report.cases.iter().filter(is_shown) {
        if in_full || case.rules.is_empty() {
            failure(out, report, case)?;
        }
    }
    if let Some(problem) = &report.problem {
        writeln!(out, "\n{RED}{}{RED:#}", printable(problem))?;
    } else if in_full {
        topics(out, report)?;
    }
    if report.is_diagnosed {
        diagnosis(out, report, in_full)?;
    }
    let heading =
        "Listed as known failures, but now passing (--update-known-failures removes them)";
    list(out, heading, report.cases.iter().filter(|case| case.is_fixed()))?;
    if report.cases.iter().any(|case| case.is_known) || !(in_full || report.is_diagnosed) {
        list(out, "New failures", report.cases.iter().filter(is_shown))?;
    }
    writeln!(out)?;
    summary(out, report)
}

fn failure(out: &mut impl Write, report: &Report, case: &CaseResult) -> io::Result<()> {
    writeln!(out, "\n{RED}FAIL{RED:#} {BOLD}{}{BOLD:#}: {}", case.id, case.verdict_text())?;
    writeln!(out, "  {}", case.summary)?;
    if let (Some(rule), Some(statement)) = (case.rules.first(), &case.statement) {
        writeln!(out, "  Rule {}: {statement}", rule.id())?;
    }
    if !case.causes.is_empty() {
        writeln!(out, "  Explained by {YELLOW}{}{YELLOW:#}", case.cause_ids().join(", "))?;
    }
    program_and_diff(out, report, case)?;
    case.sides.sentence.iter().try_for_each(|sides| writeln!(out, "  {sides}"))?;
    let raw = case.raw_output(12);
    writeln!(out, "  {DIM}It printed{}{DIM:#}", if raw.is_empty() { " nothing." } else { ":" })?;
    raw.lines().try_for_each(|line| writeln!(out, "    {DIM}> {line}{DIM:#}"))
}

fn program_and_diff(out: &mut impl Write, _report: &Report, case: &CaseResult) -> io::Result<()> {
    case.code().lines().try_for_each(|line| writeln!(out, "    {DIM}|{DIM:#} {line}"))?;
    writeln!(out, "  {RED}- expected{RED:#} {GREEN}+ actual{GREEN:#}")?;
    case.difference.lines().try_for_each(|line| {
        let style = match line.chars().next() {
            Some('-') => RED,
            Some('+') => GREEN,
            _ => Style::new(),
        };
        writeln!(out, "    {style}{line}{style:#}")
    })
}

fn topics(out: &mut impl Write, report: &Report) -> io::Result<()> {
    const COLUMNS: usize = 3;
    writeln!(out)?;
    for row in report.topics().into_iter().collect::<Vec<_>>().chunks(COLUMNS) {
        for (topic, score) in row {
            let style = if score.failed > 0 { RED } else { GREEN };
            write!(out, "  {topic:>15} {style}{score:>7}{style:#}")?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn diagnosis(out: &mut impl Write, report: &Report, in_full: bool) -> io::Result<()> {
    if !report.quirks.is_empty() {
        writeln!(
            out,
            "\n{BOLD}It behaves as {} but for {}. That explains {} of {}.{BOLD:#}",
            report.dialect,
            counted(report.quirks.len(), "quirk"),
            report.count(|case| !case.causes.is_empty()),
            counted(report.failed(), "failure"),
        )?;
    }
    for found in &report.quirks {
        let is_news = !found.is_in_warnings_only && !found_is_known(report, found);
        quirk(out, report, found, in_full && is_news)?;
    }
    list(out, "No quirk explains", report.unexplained())
}

fn found_is_known(report: &Report, found: &FoundQuirk) -> bool {
    found.explains.iter().filter_map(|id| report.case(id)).all(|case| case.is_known)
}

fn quirk(
    out: &mut impl Write,
    report: &Report,
    found: &FoundQuirk,
    in_full: bool,
) -> io::Result<()> {
    let state = if found.is_on { "" } else { " is off" };
    let mut cases = counted(found.explains.len(), "case");
    if found.is_in_warnings_only {
        cases.push_str("; only in warnings, which --warnings compares");
    }
    writeln!(out, "\n{YELLOW}{}{YELLOW:#}{state} ({cases})", found.quirk)?;
    writeln!(out, "  {}", found.sentence())?;
    writeln!(out, "  Rule {}; smallest case {}", found.quirk.rule().id(), found.smallest_case)?;
    if !found.contradicted_by.is_empty() {
        writeln!(out, "  Not throughout: it passes {}", found.contradicted_by.join(", "))?;
    }
    match report.case(&found.smallest_case) {
        Some(case) if in_full => program_and_diff(out, report, case),
        _ => Ok(()),
    }
}

fn list<'a>(
    out: &mut impl Write,
    heading: &str,
    cases: impl Iterator<Item = &'a CaseResult>,
) -> io::Result<()> {
    for (index, case) in cases.enumerate() {
        if index == 0 {
            writeln!(out, "\n{BOLD}{heading}:{BOLD:#}")?;
        }
        writeln!(out, "  {} {DIM}{}{DIM:#}", case.id, case.verdict_text())?;
    }
    Ok(())
}

/// The one line that says how a target did.
pub(crate) fn summary(out: &mut impl Write, report: &Report) -> io::Result<()> {
    let (word, style) = if report.is_success() { ("ok", GREEN) } else { ("FAILED", RED) };
    let Score { passed, failed, .. } = Score::of(&report.cases);
    let name = printable(&report.name);
    write!(out, "{style}{word}{style:#}: {name} as {}: ", report.standard())?;
    write!(out, "{passed} passed, {failed} failed")?;
    let having = |verdict| report.count(|case| case.verdict == verdict);
    let details = [
        (report.count(|case| case.is_known), "known"),
        (having(Verdict::Crash), "crashed"),
        (having(Verdict::Timeout), "timed out"),
        (having(Verdict::Limit), "reached a limit"),
        (having(Verdict::NotRun), "not run"),
    ];
    let details = details.iter().filter(|(count, _)| *count > 0);
    let details: Vec<_> = details.map(|(count, what)| format!("{count} {what}")).collect();
    if !details.is_empty() {
        write!(out, " ({})", details.join(", "))?;
    }
    for (count, what) in [
        (report.count(CaseResult::is_fixed), "listed but passing"),
        (having(Verdict::Unsupported), "skipped as unsupported"),
        (having(Verdict::Unconfirmed), "skipped as unconfirmed"),
    ] {
        if count > 0 {
            write!(out, ", {count} {what}")?;
        }
    }
    writeln!(out)
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
