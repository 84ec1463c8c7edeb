//! Which cases a filter or an unsupported feature stands for.

use scad_corpus::Case;
use scad_reference::Rule;

use super::SuiteError;
use crate::generate::Feature;
use crate::judge::built_in;
use crate::{Subject, text};

pub(super) fn filter(cases: &mut Vec<Case>, filters: &[impl AsRef<str>]) -> Result<(), SuiteError> {
    for filter in filters.iter().map(AsRef::as_ref) {
        if !cases.iter().any(|case| matches(case, filter)) {
            let ids = cases.iter().flat_map(|case| [case.id.as_str(), case.topic()]);
            let closest = text::closest(filter, ids.chain(Rule::ALL.iter().map(|rule| rule.id())));
            return Err(SuiteError::Selection(format!(
                "no topic, rule or case matches {filter:?}; the closest is `{}`",
                closest.unwrap_or_default()
            )));
        }
    }
    if !filters.is_empty() {
        cases.retain(|case| filters.iter().any(|filter| matches(case, filter.as_ref())));
    }
    Ok(())
}

/// The cases about trees echo nothing, so an evaluator would pass them whatever it built.
pub(super) fn with_something_to_check<'a>(
    mut cases: Vec<&'a Case>,
    subject: &Subject,
) -> Result<Vec<&'a Case>, SuiteError> {
    let had_any = !cases.is_empty();
    cases
        .retain(|case| subject.compares_tree || subject.question.is_some() || !is_about_tree(case));
    match had_any && cases.is_empty() {
        true => {
            Err(SuiteError::Selection("the chosen cases are about the tree; give --tree".into()))
        }
        false => Ok(cases),
    }
}

pub(super) fn is_about_tree(case: &Case) -> bool {
    topic_of(case.rules[0]) == "tree"
}

fn matches(case: &Case, filter: &str) -> bool {
    // As a part of ids, the topic `for` would bring in every case about "before".
    if topics().any(|topic| topic == filter) {
        return case.topic() == filter || topic_of(case.rules[0]) == filter;
    }
    case.id.contains(filter) || case.rules.iter().any(|rule| rule.id().starts_with(filter))
}

pub(crate) fn topic_of(rule: Rule) -> &'static str {
    rule.id().split('.').next().unwrap_or_default()
}

fn topics() -> impl Iterator<Item = &'static str> {
    Rule::ALL.iter().map(|&rule| topic_of(rule))
}

/// Checks that `name` is a feature, a topic, a rule or a built-in.
pub(crate) fn check_feature(name: &str) -> Result<(), String> {
    let features = Feature::ALL.iter().map(|feature| feature.id());
    let known = features.chain(topics()).chain(Rule::ALL.iter().map(|rule| rule.id()));
    match text::closest(name, known).unwrap_or_default() {
        closest if closest == name || built_in::exists(name) => Ok(()),
        closest => Err(format!(
            "{name:?} is no feature, topic, rule or built-in; the closest is `{closest}`"
        )),
    }
}

/// Whether `case` needs the feature, topic or rule `name`.
pub(super) fn needs(case: &Case, name: &str) -> bool {
    let feature = name.parse::<Feature>().ok();
    let is_named = |rule: &Rule| {
        rule.id() == name
            || topic_of(*rule) == name
            || feature.is_some_and(|feature| feature.rules().contains(rule))
    };
    case.topic() == name
        || built_in::is_called(&case.program, name)
        || case.rules.iter().any(is_named)
        || (feature == Some(Feature::Defines) && !case.program.defines.is_empty())
        || (feature == Some(Feature::LibraryPath) && !case.program.library_path.is_empty())
}
