//! The table of rules by implementations.

use std::collections::BTreeSet;

use maud::{Markup, html};
use scad_corpus::{Catalogue, RuleEntry, Topic};

use super::{case, class, heading, label, opener, prose};
use crate::report::{CaseResult, Report, Score};
use crate::{Kind, printable};

pub(super) fn table(catalogue: &Catalogue, reports: &[Report]) -> Markup {
    html! {
        table #rules {
            thead { tr {
                th scope="col" { "Rule" }
                @for report in reports {
                    th scope="col" { (printable(&report.name)) br; small { @if report.kind == Kind::Evaluator { (report.standard()) } @else { (report.kind) } } }
                }
            } }
            @for one in &catalogue.topics { (topic(one, reports)) }
        }
    }
}

/// The cases of `report` that cite any of `entries`, the failures first.
fn citing<'a>(report: &'a Report, entries: &[RuleEntry]) -> Vec<&'a CaseResult> {
    let cites = |case: &&CaseResult| entries.iter().any(|entry| case.rules.contains(&entry.rule));
    let mut cases: Vec<_> = report.cases.iter().filter(cites).collect();
    cases.sort_by_key(|case| !case.verdict.is_failure());
    cases
}

fn topic(topic: &Topic, reports: &[Report]) -> Markup {
    let cases: Vec<_> = reports.iter().map(|report| citing(report, &topic.rules)).collect();
    html! {
        @if cases.iter().any(|cases| !cases.is_empty()) {
            tbody {
                tr.topic {
                    th scope="rowgroup" { (prose(&topic.title)) }
                    @for cases in cases { td { (label(Score::of(cases))) } }
                }
                @for entry in &topic.rules { (rule(entry, reports)) }
            }
        }
    }
}

fn rule(entry: &RuleEntry, reports: &[Report]) -> Markup {
    let cells: Vec<_> = reports.iter().map(|r| citing(r, std::slice::from_ref(entry))).collect();
    let all = || cells.iter().flatten();
    let mut terms: BTreeSet<&str> = all().map(|case| case.id.as_str()).collect();
    terms.extend(all().flat_map(|case| &case.causes).map(|quirk| -> &str { quirk.id() }));
    let terms = Vec::from_iter(terms).join(" ");
    html! {
        @if all().next().is_some() {
            tr.rule.failing[all().any(|case| case.verdict.is_failure())] data-terms=(terms) {
                th scope="row" { code.id { (entry.rule.id()) } " " span { (prose(&entry.statement)) } }
                @for (report, cases) in reports.iter().zip(&cells) {
                    td { @if !cases.is_empty() { (cell(entry, report, cases)) } }
                }
            }
        }
    }
}

fn cell(entry: &RuleEntry, report: &Report, cases: &[&CaseResult]) -> Markup {
    let score = Score::of(cases.iter().copied());
    let content = html! {
        (heading(report, entry.rule.id()))
        p { (prose(&entry.statement)) }
        @for one in cases { (case(one)) }
    };
    opener(class(score), &label(score), content)
}
