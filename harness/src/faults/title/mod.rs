//! Says what a target did instead, from its output alone.
//!
//! A guess such as "it skipped this argument" is an edit of the program. The guess is right if the
//! reference, run on the edited program, prints what the target printed.

mod builtin;
mod ending;
mod evaluation;
mod gist;
mod reading;
mod timing;
mod value;
mod words;

use scad_reference::Options;

use super::construct::Role;
use super::inquiry::State;
use super::lab::Lab;
use super::outline::Outline;
use super::shrink::{QUICK_STEPS, limited};
use super::spectrum::Spectrum;
use super::symptom::Symptom;
use super::traits::Trait;
use crate::judge::{Expected, Judge, Trial};
use crate::{Outcome, Transcript, Verdict};
pub(super) use gist::Gist;
use words::code;

/// A larger program has too many places to try.
const MOST_NODES: usize = 80;

pub(super) struct Title {
    pub text: String,
    pub gist: Option<Gist>,
    /// What else the target was seen to do wrong at the places that the failure needs.
    pub further_gists: Vec<Gist>,
}

impl Title {
    fn new(text: String, gist: Option<Gist>) -> Self {
        Self { text, gist, further_gists: Vec::new() }
    }

    fn plain(text: String) -> Self {
        Self::new(text, None)
    }

    fn with_gist(text: String, gist: String) -> Self {
        Self::new(text, Some(Gist::Other(gist)))
    }

    pub fn shares_gist_with(&self, other: &Self) -> bool {
        self.gists().any(|own| other.gists().any(|it| it == own))
    }

    fn gists(&self) -> impl Iterator<Item = &Gist> {
        self.gist.iter().chain(&self.further_gists)
    }
}

/// One failure, and the means to try guesses on it.
struct Scene<'a> {
    lab: Lab<'a>,
    judge: &'a Judge<'a>,
    options: Options,
    trial: &'a Trial,
    outline: &'a Outline,
    /// The node that the passing programs point to, and the trait by which they do.
    place: Option<(Trait, usize)>,
    expected: &'a Transcript,
    actual: &'a Transcript,
}

pub(super) fn of(
    lab: Lab,
    trial: &Trial,
    (symptom, state): (Symptom, State),
    outline: &Outline,
    place: Option<(Trait, usize)>,
    spectrum: &Spectrum,
) -> Title {
    let (expected, actual) = (&trial.expected.observation.transcript, &trial.actual.transcript);
    let judge = lab.judge;
    let options = limited(&judge.options, QUICK_STEPS);
    let place = place.filter(|_| state.is_studied());
    let scene = Scene { lab, judge, options, trial, outline, place, expected, actual };
    if state == State::Unrepeatable {
        let cause = trial.actual.cause.as_ref().map(|it| format!(": {}", words::brief(it)));
        let (verdict, cause) = (trial.verdict, cause.unwrap_or_default());
        return Title::plain(format!(
            "Fails now and then on a program that it also passes ({verdict}{cause})"
        ));
    }
    let is_evaluated = judge.subject.question.is_none() && outline.nodes.len() <= MOST_NODES;
    let has_answered = actual.outcome.is_conclusive();
    if let Some(text) = judge.title(trial).filter(|_| has_answered && symptom != Symptom::Refusal) {
        return Title::plain(text);
    }
    match symptom {
        Symptom::Crash | Symptom::Timeout | Symptom::Limit => scene.breakdown(),
        Symptom::Refusal => scene.refusal(),
        Symptom::Acceptance => scene.acceptance(),
        Symptom::Printing => {
            Title::plain(format!("Prints values in its own way: {}", scene.difference()))
        }
        Symptom::Misbehaviour if is_evaluated && state.is_studied() => Title {
            further_gists: scene.further_gists(),
            ..scene.guess(spectrum).unwrap_or_else(|| scene.anything())
        },
        Symptom::Other(Verdict::WrongWarnings) => scene.warnings(),
        Symptom::Misbehaviour | Symptom::Other(_) => scene.anything(),
    }
}

impl Scene<'_> {
    fn guess(&self, spectrum: &Spectrum) -> Option<Title> {
        let ends_alike = self.expected.outcome == self.actual.outcome;
        (self.lost_echoes())
            .or_else(|| self.missing_builtin(spectrum))
            .or_else(|| self.other_ending())
            .or_else(|| self.builtin_preferred())
            .or_else(|| self.other_declaration())
            .or_else(|| self.evaluation().filter(|_| ends_alike))
            .or_else(|| self.ignored_define())
            .or_else(|| self.misreading())
            .or_else(|| self.other_module())
            .or_else(|| self.missed_parameter())
            .or_else(|| self.wrong_value())
            .or_else(|| self.ignored())
    }

    /// What the reference prints once these nodes are replaced.
    fn with(&self, edits: &[(usize, String)]) -> Transcript {
        let edited = self.outline.replaced(&self.trial.program, edits);
        Expected::of(&edited, &self.options).observation.transcript
    }

    fn is_actual(&self, guessed: &Transcript) -> bool {
        guessed.outcome == self.actual.outcome
            && guessed.echoes.len() == self.actual.echoes.len()
            && guessed
                .echoes
                .iter()
                .zip(&self.actual.echoes)
                .all(|(one, other)| self.same(one, other))
    }

    /// Whether a record of the target's holds the values of one of the reference's.
    fn same(&self, reference: &str, target: &str) -> bool {
        let alone = |record: &str| {
            let mut alone = Transcript::read(b"", Outcome::Completed);
            alone.echoes.push(record.to_owned());
            alone
        };
        reference == target
            || self.judge.compare_leniently(&alone(reference), &alone(target)) == Verdict::Pass
    }

    fn ignored_define(&self) -> Option<Title> {
        let define = self.outline.all(|node| node.role == Role::Define).next()?;
        let name = self.outline.nodes[define].name.as_ref()?;
        let text = format!("Ignores the `-D` definition of `{name}`: {}", self.difference());
        self.is_as_without(define).then(|| Title::with_gist(text, "ignores -D".to_owned()))
    }

    fn is_as_without(&self, node: usize) -> bool {
        let without = self.outline.without(&self.trial.program, &[node]);
        self.is_actual(&Expected::of(&without, &self.options).observation.transcript)
    }

    /// The innermost statement, argument or binding without which the reference does as the target.
    fn ignored(&self) -> Option<Title> {
        let items = self
            .outline
            .all(|it| it.is_statement || matches!(it.role, Role::Header | Role::Update));
        let node = items.filter(|&node| self.is_as_without(node)).last()?;
        let (text, line) = (code(self.outline.text(node)), self.outline.line(node));
        Some(Title::plain(format!(
            "Acts as if {text} ({line}) were not there: {}",
            self.difference()
        )))
    }

    fn warnings(&self) -> Title {
        let only_in = |one: &Transcript, other: &Transcript| {
            let count =
                |all: &Transcript, kind| all.warnings.iter().filter(|it| it.kind == kind).count();
            one.warnings
                .iter()
                .map(|it| it.kind)
                .find(|&kind| count(one, kind) > count(other, kind))
        };
        let gist = match (only_in(self.expected, self.actual), only_in(self.actual, self.expected))
        {
            (Some(missing), Some(given)) => format!("Warns `{given}` in place of `{missing}`"),
            (Some(missing), None) => format!("Leaves out the warning `{missing}`"),
            (None, Some(extra)) => format!("Gives the warning `{extra}` needlessly"),
            (None, None) => "Warns in another order, or of other names".to_owned(),
        };
        Title::with_gist(gist.clone(), gist)
    }

    fn anything(&self) -> Title {
        let difference = self.difference();
        Title::plain(match self.culprit() {
            Some(culprit) => format!("With {culprit}, prints {difference}"),
            None => format!("Prints {difference}"),
        })
    }

    /// The first record that differs, as "this, not that".
    fn difference(&self) -> String {
        let (expected, actual) = (&self.expected.echoes, &self.actual.echoes);
        let shown = |records: &[String], outcome: Outcome, at: usize| match records.get(at) {
            Some(record) => code(record),
            None if self.expected.outcome != self.actual.outcome => {
                format!("nothing and is {outcome}")
            }
            None => "nothing".to_owned(),
        };
        let same_until = |same: &dyn Fn(&str, &str) -> bool| {
            expected.iter().zip(actual).take_while(|(one, other)| same(one, other)).count()
        };
        let at = same_until(&|one, other| self.same(one, other));
        let at = if at == expected.len().max(actual.len()) {
            same_until(&|one, other| one == other)
        } else {
            at
        };
        let actual = shown(actual, self.actual.outcome, at);
        format!("{actual}, not {}", shown(expected, self.expected.outcome, at))
    }
}
