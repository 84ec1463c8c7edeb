//! The report as one self-contained page. Maud escapes every text, and the script holds no data.

mod faults;
mod matrix;

use maud::{DOCTYPE, Markup, PreEscaped, html};
use scad_corpus::Catalogue;

use super::difference::is_diff;
use super::{CaseResult, Report, Score, counted};
use crate::judge::Sides;
use crate::{Kind, Verdict, printable};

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
                .cards { @for (index, report) in reports.iter().enumerate() { (card(index, report)) } }
                @for (index, report) in reports.iter().enumerate() { (faults::section(index, report, reports.len())) }
                h2.part { "Rules" }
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

fn card(index: usize, report: &Report) -> Markup {
    let Score { passed, failed, skipped } = Score::of(&report.cases);
    let known = report.count(|case| case.is_known);
    let fixed = report.count(CaseResult::is_fixed);
    html! {
        section.card {
            h2 { (printable(&report.name)) @if report.kind != Kind::Evaluator { " " small { (report.kind.noun()) } } }
            p.score { (passed) small { " of " (passed + failed) " pass" } }
            progress max=((passed + failed).max(1)) value=(passed) {}
            p.note title=(report.basis()) {
                "Scoping " (report.scoping()) ". Held to " (report.standard())
                @if report.is_stated() { ", " (report.basis()) }
                @if skipped > 0 { "; " (skipped) " skipped" }
                @if known > 0 { "; " (counted(known, "known failure")) }
                @if fixed > 0 { "; " (fixed) " listed as failing but passing" }
            }
            @if let Some(problem) = &report.problem { p.problem { (printable(problem)) } }
            @if !report.faults.is_empty() {
                a.link href={ "#faults-" (index) } { (counted(report.faults.len(), "fault")) }
            }
            @if !report.notes.is_empty() {
                (opener("link", &counted(report.notes.len(), "note"), html! {
                    (heading(report, "Notes"))
                    @for note in &report.notes { p { (printable(note)) } }
                }))
            }
        }
    }
}

/// A button that shows `content` in the dialog.
fn opener(class: &str, label: &str, content: Markup) -> Markup {
    html! { button.opener.(class) type="button" { (label) } template { (content) } }
}

fn heading(report: &Report, subject: &str) -> Markup {
    html! { h2 { (subject) " " small { (printable(&report.name)) ", held to " (report.standard()) } } }
}

fn case(case: &CaseResult) -> Markup {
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
                (difference(&case.difference, &case.sides))
                details { summary { "Raw output" } pre { (case.raw_output(60)) } }
            } @else if case.verdict == Verdict::Pass {
                pre { (crate::text::excerpt(expected.as_bytes(), 30)) }
            }
        }
    }
}

fn difference(shown: &str, sides: &Sides) -> Markup {
    html! {
        pre.diff {
            @if is_diff(shown) { span.note { "- expected  + actual\n" } }
            @for line in shown.lines() {
                span.removed[line.starts_with("- ")].added[line.starts_with("+ ")] { (line) "\n" }
            }
        }
        @if let Some(sentence) = &sides.sentence { p { (sentence) } }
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
