//! The report as one self-contained page. Maud escapes every text, and the script holds no data.

mod matrix;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use scad_corpus::Catalogue;

use super::terminal::counted;
use super::{CaseResult, Report, Score};
use crate::{Verdict, printable};

/// Even if a target's text did get through as markup, it could fetch nothing.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; form-action 'none'";

pub(crate) fn render(catalogue: &Catalogue, reports: &[Report]) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { "OpenSCAD conformance" }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                h1 { "OpenSCAD conformance" }
                .cards { @for report in reports { (card(report)) } }
                .controls {
                    input #search type="search" aria-label="Search"
                        placeholder="Search rules, cases and quirks";
                    label { input #failures type="checkbox"; " Failures only" }
                    span #count role="status" {}
                }
                noscript { p { "Search, and the programs behind the cells, need JavaScript." } }
                (matrix::table(catalogue, reports))
                dialog aria-label="Cases" {
                    form method="dialog" { button { "Close" } }
                    #content {}
                }
                script { (PreEscaped(include_str!("page.js"))) }
            }
        }
    };
    page.into_string()
}

fn card(report: &Report) -> Markup {
    let Score { passed, failed, skipped } = Score::of(&report.cases);
    let unexplained: Vec<_> = report.unexplained().collect();
    let known = report.count(|case| case.is_known);
    let fixed = report.count(CaseResult::is_fixed);
    html! {
        section.card {
            h2 { (printable(&report.name)) }
            p.score { (passed) small { " of " (passed + failed) " pass" } }
            progress max=((passed + failed).max(1)) value=(passed) {}
            p.note title=(report.basis()) {
                "Held to " (report.dialect)
                @if report.is_dialect_guessed { ", the closest release" }
                @if report.is_stated() { ", " (report.basis()) }
                @if skipped > 0 { "; " (skipped) " skipped" }
                @if known > 0 { "; " (counted(known, "known failure")) }
                @if fixed > 0 { "; " (fixed) " listed as failing but passing" }
            }
            @if let Some(problem) = &report.problem { p.problem { (printable(problem)) } }
            @if !report.quirks.is_empty() {
                (opener("link", &counted(report.quirks.len(), "quirk"), diagnosis(report)))
            }
            @if !unexplained.is_empty() {
                @let kind = if report.is_diagnosed { "unexplained" } else { "failed" };
                (opener("link", &format!("{} {kind}", unexplained.len()), html! {
                    (heading(report, "Failures that no quirk accounts for"))
                    @for one in unexplained { (case(report, one)) }
                }))
            }
        }
    }
}

fn diagnosis(report: &Report) -> Markup {
    html! {
        (heading(report, "Diagnosis"))
        @for found in &report.quirks {
            h3 { code { (found.quirk) } @if !found.is_on { " is off" } }
            p {
                (prose(&found.sentence())) " Rule " code { (found.quirk.rule().id()) } "; "
                (counted(found.explains.len(), "case")) "."
                @if found.is_in_warnings_only { " It shows only in warnings, which were not compared." }
                @if !found.contradicted_by.is_empty() {
                    " Not throughout: it passes " (found.contradicted_by.join(", ")) "."
                }
            }
            @if let Some(smallest) = report.case(&found.smallest_case) { (case(report, smallest)) }
        }
    }
}

/// A button that shows `content` in the dialog.
fn opener(class: &str, label: &str, content: Markup) -> Markup {
    html! { button.opener.(class) type="button" { (label) } template { (content) } }
}

fn heading(report: &Report, subject: &str) -> Markup {
    html! { h2 { (subject) " " small { (printable(&report.name)) " as " (report.dialect) } } }
}

fn case(_report: &Report, case: &CaseResult) -> Markup {
    let expected = case.expected.as_ref().map(ToString::to_string).unwrap_or_default();
    html! {
        details.case open[case.has_run_and_failed()] {
            summary {
                code { (case.id) } " "
                span class=(class(Score::of([case]))) { (case.verdict_text()) }
                @if case.is_known { " known" }
                @if case.is_fixed() { " listed as a known failure" }
            }
            p { (prose(&case.summary)) }
            @for quirk in &case.causes { p.note { code { (quirk) } ": " (prose(quirk.summary())) } }
            pre { (case.code()) }
            @if case.has_run_and_failed() {
                pre.diff {
                    span.note { "- expected  + actual\n" }
                    @for line in case.difference.lines() {
                        span.removed[line.starts_with('-')].added[line.starts_with('+')] { (line) "\n" }
                    }
                }
                details { summary { "Raw output" } pre { (case.raw_output(60)) } }
            } @else if case.verdict == Verdict::Pass {
                pre { (crate::text::excerpt(expected.as_bytes(), 30)) }
            }
        }
    }
}

/// The catalogue's Markdown has only `code` in it.
fn prose(markdown: &str) -> Markup {
    html! {
        @for (index, part) in markdown.split('`').enumerate() {
            @if index % 2 == 1 { code { (part) } } @else { (part) }
        }
    }
}

fn class(score: Score) -> &'static str {
    match score {
        Score { failed: 0, passed: 0, .. } => "skip",
        Score { failed: 0, .. } => "pass",
        Score { passed: 0, .. } => "fail",
        _ => "mixed",
    }
}

/// The marks repeat what the colours say.
fn label(score: Score) -> String {
    match score {
        Score { failed: 0, passed: 0, skipped: 0 } => String::new(),
        Score { failed: 0, passed: 0, .. } => "skipped".to_owned(),
        Score { failed: 0, .. } => format!("✓ {score}"),
        _ => format!("✗ {score}"),
    }
}
