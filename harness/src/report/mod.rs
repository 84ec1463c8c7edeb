//! The result of running the suite on one target, and the forms that it is written in.

pub(crate) mod difference;
pub(crate) mod fault;
pub(crate) mod html;
pub(crate) mod json;
pub(crate) mod junit;
pub(crate) mod known_failures;
mod listing;
pub(crate) mod terminal;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use scad_reference::Rule;

use crate::faults::{Fault, Faults};
use crate::judge::Sides;
use crate::snapshot::Source;
use crate::{Compared, Dialect, Kind, Observation, Program, Quirk, Transcript, Verdict, text};

/// How one target did. It displays as the command line prints it, without colour.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The target's name.
    pub name: String,
    /// The dialect that it was held to.
    pub dialect: Dialect,
    /// Whether that dialect was chosen as the closest, because the target named none.
    pub is_dialect_guessed: bool,
    /// Every case of that dialect. The smoke case comes first, and only if it failed.
    pub cases: Vec<CaseResult>,
    /// What the target does wrong, the most harmful first. Every case that ran and failed is in one.
    pub faults: Vec<Fault>,
    /// The confirmed quirks, beginning with the one that explains most.
    pub quirks: Vec<FoundQuirk>,
    /// Why the run was given up, if it was.
    pub problem: Option<String>,
    /// What the target does with a program.
    pub kind: Kind,
    /// The name of the target that it was held against, if that took the place of the snapshots.
    pub against: Option<String>,
    /// What bears on how the result is to be read, a sentence or two each.
    pub notes: Vec<String>,
    /// One for each fault.
    pub(crate) judged: Vec<fault::Judged>,
    /// What was learnt of the target, for a campaign to go on from.
    pub(crate) evidence: Arc<Faults>,
    pub(crate) is_lenient: bool,
    pub(crate) is_exact: bool,
    pub(crate) compares_tree: bool,
    pub(crate) compared: Compared,
    pub(crate) is_diagnosed: bool,
}

/// How one case went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CaseResult {
    /// The case's id.
    pub id: String,
    /// The result.
    pub verdict: Verdict,
    /// The quirks that account for a failure. Empty if nothing explains it.
    pub causes: Vec<Quirk>,
    /// Whether a failure was expected, by a declared quirk or by a known-failures file.
    pub is_known: bool,
    /// What the target should have printed, unless the case is unconfirmed.
    pub expected: Option<Transcript>,
    /// What it did, if it was run.
    pub observation: Option<Observation>,
    pub(crate) is_listed: bool,
    /// Whether it failed only for how values are printed.
    pub(crate) is_misprinted: bool,
    /// Printable lines that show a failure.
    pub(crate) difference: String,
    pub(crate) sides: Sides,
    /// The dialect whose build's answer it passed with, if that is not its own.
    pub(crate) build: Option<Dialect>,
    /// Whose answer it gave, or why the case is unconfirmed.
    pub(crate) note: Option<String>,
    pub(crate) summary: String,
    pub(crate) program: Program,
    pub(crate) rules: Vec<Rule>,
    /// Of the first rule.
    pub(crate) statement: Option<String>,
    pub(crate) source: Option<Source>,
}

/// A quirk in which a target differs from its dialect.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FoundQuirk {
    /// The quirk.
    pub quirk: Quirk,
    /// Whether the target has it and the dialect does not, or the other way round.
    pub is_on: bool,
    /// Whether it shows only in warnings that were not compared, and so fails no case.
    pub is_in_warnings_only: bool,
    /// The cases that it accounts for, alone or with others.
    pub explains: Vec<String>,
    /// The one of those that shows it best.
    pub smallest_case: String,
    /// Cases that it would fail and the target passes: a sign that it is only nearly right.
    pub contradicted_by: Vec<String>,
}

/// Of the cases that count, how many passed.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Score {
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
}

impl Score {
    pub fn of<'a>(cases: impl IntoIterator<Item = &'a CaseResult>) -> Self {
        let mut score = Self::default();
        for case in cases {
            match case.verdict {
                Verdict::Pass => score.passed += 1,
                verdict if verdict.is_skip() => score.skipped += 1,
                _ => score.failed += 1,
            }
        }
        score
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}/{}", self.passed, self.passed + self.failed))
    }
}

impl Report {
    /// How many cases passed.
    pub fn passed(&self) -> usize {
        Score::of(&self.cases).passed
    }

    /// How many cases failed, counting known failures and cases that were given up on.
    pub fn failed(&self) -> usize {
        Score::of(&self.cases).failed
    }

    /// How many cases about scoping passed and failed. How values are printed does not count.
    pub fn scoping_score(&self) -> (usize, usize) {
        let Score { passed, failed, .. } = self.scoping();
        (passed, failed)
    }

    /// Whether cases were compared, every failure was expected, and every listed failure happened.
    pub fn is_success(&self) -> bool {
        self.problem.is_none()
            && self.passed() + self.failed() > 0
            && !self.cases.iter().any(|case| case.is_new_failure() || case.is_fixed())
    }

    /// The cases that were run and failed, and that no quirk accounts for.
    pub fn unexplained(&self) -> impl Iterator<Item = &CaseResult> {
        self.cases.iter().filter(|case| case.has_run_and_failed() && case.causes.is_empty())
    }

    pub(crate) fn count(&self, is_counted: impl Fn(&CaseResult) -> bool) -> usize {
        self.cases.iter().filter(|case| is_counted(case)).count()
    }

    pub(crate) fn case(&self, id: &str) -> Option<&CaseResult> {
        self.cases.iter().find(|case| case.id == id)
    }

    pub(crate) fn topics(&self) -> BTreeMap<&str, Score> {
        let mut topics = BTreeMap::<_, Vec<_>>::new();
        for case in &self.cases {
            topics.entry(case.topic()).or_default().push(case);
        }
        topics.into_iter().map(|(topic, cases)| (topic, Score::of(cases))).collect()
    }

    /// The score on the topics of scoping, where how values are printed does not count.
    pub(crate) fn scoping(&self) -> Score {
        const OTHER_TOPICS: [&str; 5] = ["value", "operator", "function", "syntax", "smoke"];
        let cases = || self.cases.iter().filter(|case| !OTHER_TOPICS.contains(&case.topic()));
        let Score { passed, failed, skipped } = Score::of(cases());
        let misprinted = cases().filter(|case| case.is_misprinted).count();
        Score { passed: passed + misprinted, failed: failed - misprinted, skipped }
    }

    /// What it was held to: a dialect, any release, or another target.
    pub(crate) fn standard(&self) -> String {
        match &self.against {
            Some(other) => text::printable(other),
            None if self.kind != Kind::Evaluator && self.is_dialect_guessed => "any release".into(),
            None => self.dialect.to_string(),
        }
    }

    pub(crate) fn is_stated(&self) -> bool {
        self.own_sources().any(|source| matches!(source, Source::Stated(_)))
    }

    fn own_sources(&self) -> impl Iterator<Item = &Source> {
        self.cases
            .iter()
            .filter(|case| case.build.is_none())
            .filter_map(|case| case.source.as_ref())
    }

    /// What the expectations rest on, in a phrase.
    pub(crate) fn basis(&self) -> String {
        match self.own_sources().next() {
            Some(Source::Stated(_)) => "stated from the text, with no binary behind it".to_owned(),
            Some(recorded) => recorded.to_string(),
            None if self.against.is_some() => "run beside it".to_owned(),
            None if self.kind != Kind::Evaluator => {
                format!("as a {}, by the reference", self.kind.noun())
            }
            None => "nothing".to_owned(),
        }
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut coloured = Vec::new();
        terminal::write(&mut coloured, self, terminal::Detail::Within(terminal::MOST_LINES))
            .map_err(|_| fmt::Error)?;
        write!(f, "{}", anstream::adapter::strip_str(&String::from_utf8_lossy(&coloured)))
    }
}

impl CaseResult {
    pub(crate) fn new(id: &str, summary: &str, program: Program) -> Self {
        Self {
            id: id.to_owned(),
            verdict: Verdict::NotRun,
            causes: Vec::new(),
            is_known: false,
            expected: None,
            observation: None,
            is_listed: false,
            is_misprinted: false,
            difference: String::new(),
            sides: Sides::default(),
            build: None,
            note: None,
            summary: summary.to_owned(),
            program,
            rules: Vec::new(),
            statement: None,
            source: None,
        }
    }

    pub(crate) fn topic(&self) -> &str {
        self.id.split('/').next().unwrap_or_default()
    }

    pub(crate) fn has_run_and_failed(&self) -> bool {
        self.verdict.is_failure() && self.verdict != Verdict::NotRun
    }

    pub(crate) fn is_new_failure(&self) -> bool {
        self.verdict.is_failure() && !self.is_known
    }

    /// Whether it is listed as a known failure, and passes. An accident of a build was once a failure.
    pub(crate) fn is_fixed(&self) -> bool {
        self.is_listed && self.verdict == Verdict::Pass && self.build.is_none()
    }

    /// The program as printable text, without the header of a case.
    pub(crate) fn code(&self) -> String {
        listing::plain(&self.program)
    }

    pub(crate) fn is_smoke(&self) -> bool {
        self.rules.is_empty()
    }

    /// The printable start of everything that the target printed.
    pub(crate) fn raw_output(&self, most_lines: usize) -> String {
        let streams = self.observation.iter().flat_map(|seen| [&seen.output, &seen.log]);
        let parts = streams.map(|bytes| text::excerpt(bytes, most_lines));
        parts.filter(|part| !part.is_empty()).map(|part| format!("{}\n", part.trim_end())).collect()
    }

    /// The verdict, with the cause of a crash, time-out or limit.
    pub(crate) fn verdict_text(&self) -> String {
        match self.observation.as_ref().and_then(|seen| seen.cause.as_ref()) {
            Some(cause) if self.verdict != Verdict::Unconfirmed => {
                format!("{} ({})", self.verdict, text::excerpt(cause.as_bytes(), 2).trim_end())
            }
            _ => match &self.note {
                Some(note) => format!("{} ({note})", self.verdict),
                None => self.verdict.to_string(),
            },
        }
    }

    pub(crate) fn cause_ids(&self) -> Vec<&'static str> {
        self.causes.iter().map(|quirk| quirk.id()).collect()
    }
}

impl FoundQuirk {
    /// What the target does, in a plain sentence or two.
    pub fn sentence(&self) -> String {
        match self.is_on {
            true => self.quirk.summary().to_owned(),
            false => {
                format!("Unlike its dialect, it does not do this: {}", self.quirk.summary())
            }
        }
    }
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
