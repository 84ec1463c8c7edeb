//! Which names are built in.

use std::collections::HashMap;
use std::sync::{LazyLock, PoisonError, RwLock};

use scad_reference::Options;

use crate::{Dialect, Outcome, Program, Reference};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Namespace {
    Variable,
    Function,
    Module,
}

/// `name`, if any release has it built in. The reference is asked, so that no list goes stale.
pub(crate) fn builtin(name: &str, namespace: Namespace) -> Option<&'static str> {
    type Answers = HashMap<String, [Option<Option<&'static str>>; 3]>;
    static ANSWERS: LazyLock<RwLock<Answers>> = LazyLock::new(RwLock::default);
    // The generator numbers its names, and there is no end to them.
    if name.trim_start_matches('$').trim_end_matches(|it: char| it.is_ascii_digit()).len() < 2
        && name != "$t"
    {
        return None;
    }
    let answers = ANSWERS.read().unwrap_or_else(PoisonError::into_inner);
    if let Some(answer) = answers.get(name).and_then(|all| all[namespace as usize]) {
        return answer;
    }
    drop(answers);
    let probe = Program::new(match namespace {
        Namespace::Variable => format!("module m() echo({name}); m();"),
        Namespace::Function => format!("echo({name}());"),
        Namespace::Module => format!("{name}();"),
    });
    let knows = |&release: &Dialect| {
        let seen = Reference::new(Options::new(release)).observe(&probe).transcript;
        seen.outcome != Outcome::Refused
            && !seen.warnings.iter().any(|warning| warning.kind.starts_with("unknown-"))
    };
    // Only the names of built-ins are leaked, once each.
    let answer = Dialect::RELEASES.iter().any(knows).then(|| &*name.to_owned().leak());
    let mut answers = ANSWERS.write().unwrap_or_else(PoisonError::into_inner);
    answers.entry(name.to_owned()).or_default()[namespace as usize] = Some(answer);
    answer
}

/// `name`, if it is built in as anything.
pub(crate) fn any_builtin(name: &str) -> Option<&'static str> {
    let all = [Namespace::Variable, Namespace::Function, Namespace::Module];
    all.into_iter().find_map(|namespace| builtin(name, namespace))
}
