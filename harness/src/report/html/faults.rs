//! A target's faults, with which the page opens.

use maud::{Markup, html};

use super::{case, difference, heading, opener, prose};
use crate::printable;
use crate::report::fault::Shown;
use crate::report::{Report, counted, listing};

/// `targets` is how many share the page. The more there are, the less of each is unfolded.
pub(super) fn section(index: usize, report: &Report, targets: usize) -> Markup {
    let (opened, listed) = if targets == 1 { (3, 25) } else { (0, 5) };
    let all: Vec<_> = report.shown_faults().collect();
    let (first, rest) = all.split_at(all.len().min(listed));
    html! {
        @if !all.is_empty() {
            section id={ "faults-" (index) } {
                h2.part {
                    (counted(all.len(), "fault")) " of " (printable(&report.name)) " "
                    small { "the most harmful first" }
                }
                @for shown in first { (fault(report, shown, shown.number <= opened)) }
                @if !rest.is_empty() {
                    details.more {
                        summary { (rest.len()) " more" }
                        @for shown in rest { (fault(report, shown, false)) }
                    }
                }
            }
        }
    }
}

fn fault(report: &Report, shown: &Shown, is_open: bool) -> Markup {
    let fault = shown.fault;
    let cases = html! {
        (heading(report, &format!("The cases of fault {}", shown.number)))
        @for one in fault.cases.iter().filter_map(|id| report.case(id)) { (case(one)) }
    };
    html! {
        details.fault open[is_open] {
            summary {
                strong { (shown.number) ". " } (prose(&fault.title)) " "
                span class=(if shown.is_known { "skip" } else { "mixed" }) { (shown.cost()) }
            }
            .pair {
                pre { (listing::numbered(&fault.program).join("\n")) }
                div { (difference(shown.difference, shown.sides)) }
            }
            @if let Some(words) = shown.last_words() { p.note { "It said: " code { (words) } } }
            @if let Some(name) = shown.name() { p { (prose(&name)) } }
            @if let Some(rule) = fault.rule {
                p.note { code { (rule.id()) } ": " (prose(shown.statement.unwrap_or_default())) }
            }
            @if !fault.cases.is_empty() { (opener("link", &counted(fault.cases.len(), "case"), cases)) }
            @if !fault.variants.is_empty() {
                (opener("link", &counted(fault.variants.len(), "other program"), html! {
                    (heading(report, "The same fault shows in"))
                    @for variant in &fault.variants { pre { (listing::plain(variant)) } }
                }))
            }
        }
    }
}
