//! The report as it is printed: the faults first, so that the scores stay on the screen.

mod blocks;

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::{CaseResult, Report, Score, counted};
use crate::{Kind, Verdict, printable};

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const RED: Style = AnsiColor::Red.on_default();
const GREEN: Style = AnsiColor::Green.on_default();
const YELLOW: Style = AnsiColor::Yellow.on_default();

/// The most lines that a run prints by default, with room for a few notes of the command's own.
pub(crate) const MOST_LINES: usize = 116;

/// How much is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    /// The faults' titles and the summary.
    Titles,
    /// What matters most, in this many lines.
    Within(usize),
    /// The fault of this number, with its cases.
    Fault(usize),
    Everything,
}

pub(crate) fn write(out: &mut impl Write, report: &Report, detail: Detail) -> io::Result<()> {
    let (name, standard) = (printable(&report.name), report.standard());
    let mut head =
        vec![format!("{BOLD}== {name}, held to {standard}{BOLD:#} ({})", report.basis())];
    head.extend(report.notes.iter().map(printable));
    let tail = tail(report, detail);
    let failures =
        || report.cases.iter().filter(|case| case.has_run_and_failed() && !case.is_known);
    let in_full = |case| blocks::case(report, case);
    let body = match detail {
        _ if report.cases.first().is_some_and(CaseResult::is_smoke) => {
            blocks::first(failures().flat_map(in_full).collect(), 60)
        }
        Detail::Titles => report.shown_faults().map(|shown| blocks::headline(&shown)).collect(),
        Detail::Within(most) => {
            let room = most.saturating_sub(head.len() + tail.len());
            let mut body = brief(report, room);
            // A run that is narrowed to a few cases is about those.
            let cases: Vec<_> = failures().take(4).flat_map(in_full).collect();
            if report.cases.len() < 100
                && failures().count() < 4
                && body.len() + cases.len() <= room
            {
                body.splice(..0, cases);
            }
            body
        }
        Detail::Fault(number) => match report.shown_faults().find(|it| it.number == number) {
            Some(shown) => {
                let cases = shown.fault.cases.iter().filter_map(|id| report.case(id));
                cases.flat_map(in_full).chain(blocks::fault(&shown, true)).collect()
            }
            None => vec![format!("There is no fault {number}, of {}.", report.faults.len())],
        },
        Detail::Everything => {
            let faults = report.shown_faults().flat_map(|shown| blocks::fault(&shown, true));
            failures().flat_map(in_full).chain(faults).collect()
        }
    };
    let mut lines = [head, body, tail].concat();
    if let Detail::Within(most) = detail {
        lines = Vec::from_iter(lines.iter().flat_map(|line| line.split('\n')).map(String::from));
        let summary = lines.pop();
        lines = blocks::first(lines, most.saturating_sub(1).max(2));
        lines.extend(summary);
    }
    lines.iter().try_for_each(|line| writeln!(out, "{line}"))
}

/// The faults that cost most with their programs, and then as many titles as there is room for.
fn brief(report: &Report, room: usize) -> Vec<String> {
    let (known, new): (Vec<_>, Vec<_>) = report.shown_faults().partition(|shown| shown.is_known);
    let count = known.len() + new.len();
    if count == 0 || room < 6 {
        return Vec::new();
    }
    let legend = if new.is_empty() {
        String::new()
    } else {
        format!("; {}", blocks::legend(report.against.as_deref()))
    };
    let heading =
        format!("{BOLD}{}, the most harmful first{BOLD:#}{legend}", counted(count, "fault"));
    let mut lines = vec![String::new(), heading];
    let mut rest = new.iter().chain(&known).peekable();
    let mut left = count;
    while let Some(block) = rest.peek().filter(|it| !it.is_known).map(|it| blocks::fault(it, false))
        && lines.len() + block.len() + (left - 1).min(room / 3) + 3 <= room
    {
        lines.extend(block);
        rest.next();
        left -= 1;
    }
    lines.extend((left > 0).then(String::new));
    let titles = rest.map(blocks::headline).collect();
    lines.extend(blocks::first(titles, room.saturating_sub(lines.len() + 2)));
    let hint =
        "--fault N shows one in full, --verbose all, and --html FILE writes a page to browse.";
    lines.extend([String::new(), format!("{DIM}{hint}{DIM:#}")]);
    lines
}

/// What follows the faults, down to the summary.
fn tail(report: &Report, detail: Detail) -> Vec<String> {
    let most = if matches!(detail, Detail::Within(_)) { 8 } else { usize::MAX };
    let cases = |heading, is_listed: &dyn Fn(&CaseResult) -> bool| {
        let entry = |case: &CaseResult| format!("{} {DIM}{}{DIM:#}", case.id, case.verdict_text());
        blocks::list(heading, report.cases.iter().filter(|case| is_listed(case)).map(entry), most)
    };
    let in_warnings = report.quirks.iter().filter(|found| found.is_in_warnings_only);
    let in_warnings = in_warnings.map(|found| format!("{}: {}", found.quirk, found.sentence()));
    let mut lines = blocks::list("Only in warnings, which --warnings compares", in_warnings, most);
    if detail == Detail::Everything {
        lines.extend(cases("Other builds' answers, and unconfirmed cases", &|case| {
            case.note.is_some()
        }));
    }
    let heading =
        "Listed as known failures, but now passing (--update-known-failures removes them)";
    lines.extend(cases(heading, &CaseResult::is_fixed));
    if report.cases.iter().any(|case| case.is_known || case.is_listed) {
        lines.extend(cases("New failures", &|case| case.has_run_and_failed() && !case.is_known));
    }
    match (&report.problem, detail) {
        (Some(problem), _) => {
            lines.extend([String::new(), format!("{RED}{}{RED:#}", printable(problem))])
        }
        (None, Detail::Everything | Detail::Within(60..)) => lines.extend(blocks::topics(report)),
        (None, _) => {}
    }
    lines.extend([String::new(), summary(report)]);
    lines
}

/// The one line that says how a target did.
pub(crate) fn summary(report: &Report) -> String {
    let (word, style) = if report.is_success() { ("ok", GREEN) } else { ("FAILED", RED) };
    let Score { passed, failed, .. } = Score::of(&report.cases);
    let (name, standard) = (printable(&report.name), report.standard());
    let how = match &report.against {
        Some(_) => "against",
        None if report.kind != Kind::Evaluator && report.is_dialect_guessed => "held to",
        None => "as",
    };
    let mut line = format!(
        "{style}{word}{style:#}: {name} {how} {standard}: {passed} passed, {failed} failed"
    );
    let having = |verdict| report.count(|case| case.verdict == verdict);
    let listed = |counts: &[(usize, &str)]| {
        let some = counts.iter().filter(|(count, _)| *count > 0);
        Vec::from_iter(some.map(|(count, what)| format!("{count} {what}"))).join(", ")
    };
    let details = listed(&[
        (report.count(|case| case.is_known), "known"),
        (having(Verdict::Crash), "crashed"),
        (having(Verdict::Timeout), "timed out"),
        (having(Verdict::Limit), "reached a limit"),
        (having(Verdict::NotRun), "not run"),
    ]);
    let others = listed(&[
        (report.count(CaseResult::is_fixed), "listed but passing"),
        (having(Verdict::Unsupported), "skipped as unsupported"),
        (having(Verdict::Unconfirmed), "skipped as unconfirmed"),
        (having(Verdict::Vacuous), "skipped with nothing to answer"),
    ]);
    line.extend((!details.is_empty()).then(|| format!(" ({details})")));
    line.extend((!others.is_empty()).then(|| format!(", {others}")));
    let scoping = report.scoping();
    line.extend(
        (failed > 0 && scoping.passed + scoping.failed > 0).then(|| format!("; scoping {scoping}")),
    );
    line
}
