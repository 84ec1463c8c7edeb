//! Where two targets differ, which of them each release agrees with.

use scad_reference::Options;

use super::{Expected, Judge, Trial};
use crate::{Dialect, Verdict};

/// Whom a dialect agrees with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Target,
    Against,
    /// They differ only in what the dialect leaves open.
    Both,
    Neither,
}

impl Side {
    pub fn id(self) -> &'static str {
        match self {
            Self::Target => "target",
            Self::Against => "against",
            Self::Both => "both",
            Self::Neither => "neither",
        }
    }
}

/// Each release's side. It is empty unless the target is held against another.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sides {
    pub all: Vec<(Dialect, Side)>,
    /// Such as "2021.01 agrees with master; 2025.07 agrees with neither."
    pub sentence: Option<String>,
}

impl Sides {
    /// An object with a side's id for each dialect's.
    pub fn json(&self) -> serde_json::Value {
        self.all.iter().map(|(dialect, side)| (dialect.id(), side.id())).collect()
    }
}

impl Judge<'_> {
    pub fn sides(&self, trial: &Trial) -> Sides {
        self.sides_by(trial, |options| {
            let mut right =
                Expected::of_exporting(&trial.program, options, self.subject.compares_tree);
            if let Some(question) = &self.subject.question {
                right.observation =
                    question.expected(&trial.program, std::slice::from_ref(options));
            }
            Some(right)
        })
    }

    /// The same for a trial whose program only `right_under` can run.
    pub fn sides_by(
        &self,
        trial: &Trial,
        right_under: impl Fn(&Options) -> Option<Expected>,
    ) -> Sides {
        let Some(against) = &self.subject.against else { return Sides::default() };
        let side = |&dialect: &Dialect| {
            let right = right_under(&self.options_of(dialect))?.observation.transcript;
            let agrees = [&trial.actual, &trial.expected.observation]
                .map(|seen| self.compare(&right, &seen.transcript) == Verdict::Pass);
            let side = match agrees {
                [true, true] => Side::Both,
                [true, false] => Side::Target,
                [false, true] => Side::Against,
                [false, false] => Side::Neither,
            };
            Some((dialect, side))
        };
        let all: Vec<_> = Dialect::RELEASES.iter().filter_map(side).collect();
        let names = [
            (Side::Target, format!("the target ({})", self.subject.name)),
            (Side::Against, format!("the other ({})", against.name)),
            (Side::Both, "both".to_owned()),
            (Side::Neither, "neither".to_owned()),
        ];
        let clauses = names.iter().filter_map(|(side, name)| {
            let ids: Vec<_> = all.iter().filter(|it| it.1 == *side).map(|it| it.0.id()).collect();
            let verb = if ids.len() == 1 { "agrees" } else { "agree" };
            (!ids.is_empty()).then(|| format!("{} {verb} with {name}", ids.join(" and ")))
        });
        let sentence = crate::printable(clauses.collect::<Vec<_>>().join("; ") + ".");
        Sides { all, sentence: Some(sentence) }
    }
}
