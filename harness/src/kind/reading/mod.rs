//! What parsers, resolvers and language servers are asked: whether a file is in the language, and
//! what each name in it means.

mod interview;
mod record;
mod show;
mod truth;

use std::collections::BTreeMap;

pub(super) use interview::Interview;
pub use interview::{Answer, Query};
use record::{Meaning, Record, Topic};
use scad_reference::Options;
pub(super) use truth::Standing;
use truth::Truth;

use super::source;
use crate::target::Question;
use crate::{Dialect, Observation, Outcome, Program, Transcript, Verdict};

/// How much of a program a tool is asked about.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    /// Every script is given to it as a main file, and not only the real one.
    pub each_file: bool,
    pub asks_names: bool,
    /// It does not follow `use` and `include`.
    pub one_file: bool,
    /// It says which names in the main file are undefined, and nothing of the others.
    pub only_undefined: bool,
}

impl Reach {
    fn roots(self, program: &Program) -> impl Iterator<Item = &str> {
        source::scripts(program).take(if self.each_file { usize::MAX } else { 1 })
    }

    fn as_told(self, meaning: Meaning) -> Meaning {
        if self.only_undefined && meaning != Meaning::Undefined {
            Meaning::Defined
        } else {
            meaning
        }
    }
}

pub(super) struct Reading {
    pub reach: Reach,
    /// How this kind of tool is wired.
    pub contract: &'static str,
}

pub(super) fn releases() -> Vec<Options> {
    Dialect::RELEASES.iter().map(|&release| Options::new(release)).collect()
}

/// Whether some release would let a tool refuse `file`.
pub(super) fn may_refuse(program: &Program, file: &str, readings: &[Options]) -> bool {
    let is_broken = |options| {
        matches!(
            Standing::of(program, file, options),
            Standing::Invalid(_) | Standing::InvalidLibrary
        )
    };
    readings.iter().any(is_broken)
}

impl Question for Reading {
    fn expected(&self, program: &Program, readings: &[Options]) -> Observation {
        let records = Truth::of(program, readings, self.reach).records();
        let main = Topic::Syntax(Program::MAIN.to_owned());
        match records.iter().find(|record| record.topic == main) {
            Some(it) if it.has(&Meaning::Accepted) => observation(&records, Outcome::Completed),
            Some(_) => observation(&records, Outcome::Refused),
            None => observation(&[], Outcome::Unsupported),
        }
    }

    /// Lines the two sides up, so that their records differ only where the tool is wrong.
    fn interpret(
        &self,
        program: &Program,
        readings: &[Options],
        raw: Observation,
    ) -> [Observation; 2] {
        let expected = self.expected(program, readings);
        if !expected.transcript.outcome.is_conclusive() || !raw.transcript.outcome.is_conclusive() {
            return [expected, raw];
        }
        let answers = answers(&expected.transcript, &raw.transcript);
        let side = |pick: fn(&Answered) -> &Record| {
            let records: Vec<_> = answers.iter().map(pick).cloned().collect();
            let decides = answers.iter().find(|it| it.verdict() == Verdict::WrongOutcome);
            let refuses = decides.or(answers.first()).map(pick);
            let refuses = refuses.is_some_and(|it| it.meanings == [Meaning::Refused]);
            observation(&records, if refuses { Outcome::Refused } else { Outcome::Completed })
        };
        let expected = side(|it| if it.verdict() == Verdict::Pass { &it.given } else { &it.right });
        let mut actual = side(|it| &it.given).with_log(raw.log);
        actual.cause = raw.cause;
        [expected, actual]
    }

    fn compare(&self, expected: &Transcript, actual: &Transcript) -> Verdict {
        let answers = answers(expected, actual);
        match worst(&answers) {
            Some(wrong) => wrong.verdict(),
            // Where silence is allowed, it still shows nothing.
            None if answers.iter().all(|it| it.given.has(&Meaning::Silence)) => Verdict::Vacuous,
            None => Verdict::Pass,
        }
    }

    fn show(
        &self,
        program: &Program,
        expected: &Observation,
        actual: &Observation,
    ) -> Option<String> {
        if !actual.transcript.outcome.is_conclusive() {
            return Some(format!("- an answer\n+ outcome: {}\n", actual.transcript.outcome));
        }
        let mut answers = answers(&expected.transcript, &actual.transcript);
        answers.retain(|it| it.verdict() != Verdict::Pass);
        answers.sort_by_key(Answered::rank);
        (!answers.is_empty()).then(|| show::marked(program, &answers, actual.cause.as_deref()))
    }

    fn title(
        &self,
        program: &Program,
        expected: &Observation,
        actual: &Observation,
    ) -> Option<String> {
        worst(&answers(&expected.transcript, &actual.transcript)).map(|it| show::title(program, it))
    }

    fn smoke(&self) -> (Program, &'static str) {
        (Program::new("module part() {\n  cube(1);\n}\npart();\n"), self.contract)
    }
}

fn observation(records: &[Record], outcome: Outcome) -> Observation {
    let mut observation = Observation::new("", outcome);
    observation.transcript.echoes = records.iter().map(Record::to_string).collect();
    observation.output =
        observation.transcript.echoes.iter().flat_map(|it| [it, "\n"]).collect::<String>().into();
    observation
}

/// One question, with what is right and what the tool said.
struct Answered {
    right: Record,
    given: Record,
}

impl Answered {
    fn verdict(&self) -> Verdict {
        match self.given.meanings.iter().find(|meaning| !self.right.has(meaning)) {
            None => Verdict::Pass,
            Some(Meaning::Silence | Meaning::Defined) => Verdict::NoAnswer,
            Some(Meaning::Accepted | Meaning::Refused) => Verdict::WrongOutcome,
            Some(_) => Verdict::WrongBinding,
        }
    }

    /// The lowest is reported: a misread file explains wrong names, and a wrong answer misleads
    /// more than none.
    fn rank(&self) -> Option<usize> {
        let order = [Verdict::WrongOutcome, Verdict::WrongBinding, Verdict::NoAnswer];
        order.iter().position(|&verdict| verdict == self.verdict())
    }
}

fn worst(answers: &[Answered]) -> Option<&Answered> {
    answers.iter().filter(|it| it.rank().is_some()).min_by_key(|it| it.rank())
}

/// The questions that the tool was asked and that have a right answer. A tool that refuses a file
/// is not held to what it then says of names.
fn answers(expected: &Transcript, actual: &Transcript) -> Vec<Answered> {
    let right = Record::all_of(expected).into_iter().map(|record| (record.topic.clone(), record));
    let mut right: BTreeMap<_, _> = right.collect();
    let mut given = Record::all_of(actual);
    if given.iter().any(|record| record.has(&Meaning::Refused)) {
        given.retain(|record| matches!(record.topic, Topic::Syntax(_)));
    }
    let paired = |given: Record| Some(Answered { right: right.remove(&given.topic)?, given });
    given.into_iter().filter_map(paired).collect()
}
