//! The report as JUnit XML. It has a failure or an error exactly when the run fails.

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::{CaseResult, Report};
use crate::{Verdict, printable};

pub(crate) fn render(reports: &[Report]) -> anyhow::Result<String> {
    let mut junit = quick_junit::Report::new("scad-conformance");
    for report in reports {
        let name = format!("{} ({})", printable(&report.name), report.standard());
        let mut suite = TestSuite::new(name.as_str());
        suite.add_property(("dialect", report.dialect.id()));
        for case in &report.cases {
            let mut test = TestCase::new(case.id.as_str(), status(report, case));
            test.set_classname(name.as_str());
            if case.has_run_and_failed() {
                test.set_system_out(case.raw_output(200));
            }
            suite.add_test_case(test);
        }
        // What fails the run as a whole may fail no one case.
        let has_red_case = report.cases.iter().any(|case| case.is_new_failure() || case.is_fixed());
        if !report.is_success() && !has_red_case {
            let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
            status.set_message(printable(
                report.problem.as_deref().unwrap_or("nothing was compared"),
            ));
            let mut test = TestCase::new("run", status);
            test.set_classname(name.as_str());
            suite.add_test_case(test);
        }
        junit.add_test_suite(suite);
    }
    Ok(junit.to_string()?)
}

fn status(report: &Report, case: &CaseResult) -> TestCaseStatus {
    let failure = || TestCaseStatus::non_success(NonSuccessKind::Failure);
    let error = || TestCaseStatus::non_success(NonSuccessKind::Error);
    let verdict = case.verdict_text();
    let (mut status, message) = match case.verdict {
        Verdict::Pass if case.is_fixed() => (failure(), "listed as a failure, but passes".into()),
        Verdict::Pass => return TestCaseStatus::success(),
        _ if case.is_known => (TestCaseStatus::skipped(), format!("known failure: {verdict}")),
        other if other.is_skip() => (TestCaseStatus::skipped(), verdict),
        other if other.is_wrong_answer() => (failure(), verdict),
        _ => (error(), verdict),
    };
    status.set_message(message).set_type(case.verdict.id());
    if case.has_run_and_failed() {
        let mut lines = vec![case.summary.clone()];
        let rule = case.rules.first().zip(case.statement.as_ref());
        lines.extend(rule.map(|(rule, statement)| format!("Rule {}: {statement}", rule.id())));
        lines.extend(case.causes.iter().map(|quirk| format!("Quirk {quirk}: {}", quirk.summary())));
        let faults = report.faults.iter().filter(|fault| fault.cases.contains(&case.id));
        lines.extend(faults.map(|fault| format!("Fault: {}", fault.title)));
        lines.extend(case.sides.sentence.clone());
        lines.extend(report.problem.as_ref().map(printable));
        lines.extend([String::new(), case.code(), case.difference.clone()]);
        status.set_description(lines.join("\n"));
    }
    status
}
