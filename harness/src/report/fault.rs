//! A fault with what every form of the report says about it.

use super::{Report, counted};
use crate::judge::{Judge, Sides, Trial};
use crate::{Fault, Outcome, printable, text};

/// What only the judge can tell of a fault.
#[derive(Clone, Debug, Default)]
pub(crate) struct Judged {
    difference: String,
    sides: Sides,
    /// The statement of its rule.
    statement: Option<String>,
}

impl Judged {
    pub fn new(judge: &Judge, fault: &Fault, statement: Option<String>) -> Self {
        let expected = crate::judge::Expected {
            observation: fault.expected.clone(),
            rules: Default::default(),
            ambiguous_records: None,
        };
        let (program, actual) = (fault.program.clone(), fault.actual.clone());
        let trial = Trial { program, expected, actual, verdict: fault.verdict };
        Self { difference: judge.difference(&trial), sides: judge.sides(&trial), statement }
    }
}

pub(super) struct Shown<'a> {
    /// From 1, the most harmful first.
    pub number: usize,
    pub fault: &'a Fault,
    pub difference: &'a str,
    pub sides: &'a Sides,
    pub statement: Option<&'a str>,
    /// Whether all its cases were expected to fail.
    pub is_known: bool,
    report: &'a Report,
}

impl Report {
    pub(super) fn shown_faults(&self) -> impl Iterator<Item = Shown<'_>> {
        (1..).zip(self.faults.iter().zip(&self.judged)).map(|(number, (fault, judged))| {
            let is_known = |id: &String| self.case(id).is_some_and(|case| case.is_known);
            Shown {
                number,
                fault,
                difference: &judged.difference,
                sides: &judged.sides,
                statement: judged.statement.as_deref(),
                is_known: !fault.cases.is_empty() && fault.cases.iter().all(is_known),
                report: self,
            }
        })
    }
}

impl Shown<'_> {
    pub fn report_against(&self) -> Option<&str> {
        self.report.against.as_deref()
    }

    /// Such as `3 cases, known`.
    pub fn cost(&self) -> String {
        let remarks = [
            (true, counted(self.fault.cases.len(), "case")),
            (self.is_known, "known".to_owned()),
            (!self.fault.is_repeatable, "did not repeat".to_owned()),
            (self.fault.is_repeatable && !self.fault.is_reduced, "not reduced".to_owned()),
        ];
        Vec::from_iter(remarks.into_iter().filter(|it| it.0).map(|it| it.1)).join(", ")
    }

    /// What it is called, or what it is like, in a sentence or two.
    pub fn name(&self) -> Option<String> {
        let Some(quirk) = self.fault.quirk else {
            let quirk = self.fault.resembles?;
            return Some(format!("It resembles the quirk `{quirk}`, which is not confirmed."));
        };
        let found = self.report.quirks.iter().find(|found| found.quirk == quirk);
        let sentence = found.map_or(quirk.summary().to_owned(), |found| found.sentence());
        let state = if found.is_none_or(|found| found.is_on) { "" } else { " is off" };
        Some(format!("Quirk `{quirk}`{state}: {sentence}"))
    }

    /// Why the target gave no answer, or else its own words on why it ended otherwise.
    pub fn last_words(&self) -> Option<String> {
        let Fault { expected, actual, .. } = self.fault;
        let outcome = actual.transcript.outcome;
        let raw = [&actual.output[..], b"\n", &actual.log].concat();
        let complains = |line: &&[u8]| !line.starts_with(b"ECHO:") && !line.trim_ascii().is_empty();
        let is_telling = outcome != expected.transcript.outcome && outcome != Outcome::Completed;
        let said = || raw.split(|&byte| byte == b'\n').find(complains).filter(|_| is_telling);
        let words = actual.cause.as_deref().map(str::as_bytes).or_else(said)?;
        text::excerpt(words, 1).lines().next().map(printable)
    }
}
