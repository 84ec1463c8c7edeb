//! Holds a target to its standard on one program: the reference, or another target.
//!
//! Every command gets its verdicts here, whatever the kind of target.

pub(crate) mod built_in;
mod sides;
mod trial;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

use scad_reference::{Options, Rule};
pub(crate) use sides::Sides;
pub(crate) use trial::Trial;

use crate::compare::{compare_leniently, diff};
use crate::process::Leash;
pub(crate) use crate::target::Expected;
use crate::{
    Compared, Dialect, Observation, Outcome, Program, QuirkSet, SourceFile, Subject, TargetError,
    Transcript, Verdict, compare,
};

/// A clone shares the count of runs and the cut-off.
#[derive(Clone)]
pub(crate) struct Judge<'a> {
    pub subject: &'a Subject,
    /// The target's dialect and known quirks.
    pub options: Options,
    pub compared: Compared,
    /// Whether values count as the same however they are printed. It starts as the subject's.
    pub is_lenient: bool,
    /// Other quirks under which an answer is right too.
    pub forgiven: Vec<QuirkSet>,
    runs: Arc<AtomicU64>,
    cut_off: Arc<AtomicBool>,
}

impl<'a> Judge<'a> {
    pub fn new(subject: &'a Subject, options: Options, compared: Compared) -> Self {
        let (forgiven, runs, cut_off) = Default::default();
        Self { subject, options, compared, is_lenient: subject.is_lenient, forgiven, runs, cut_off }
    }

    /// Kills the runs under way. They and all later ones end as `Interrupted`.
    pub fn cut_off(&self) {
        self.cut_off.store(true, Ordering::Relaxed);
    }

    /// The options under which the reference reads a program as each side does.
    pub fn readings(&self) -> Vec<Options> {
        let other = self.subject.against.as_ref().and_then(|other| other.dialect);
        let other = other.map(|dialect| self.options_of(dialect));
        [self.options.clone()]
            .into_iter()
            .chain(other.filter(|it| it.quirks != self.options.quirks))
            .collect()
    }

    fn options_of(&self, dialect: Dialect) -> Options {
        let mut options = Options::new(dialect);
        options.limits = self.options.limits;
        options
    }

    /// A tool that claims no dialect is right where any release agrees with it.
    fn tool_readings(&self, options: &Options) -> Vec<Options> {
        let of_release = |&release: &Dialect| {
            let mut reading = Options::new(release);
            reading.quirks = with_flips(reading.quirks, self.subject.quirks);
            reading.limits = options.limits;
            reading
        };
        match self.subject.dialect {
            Some(_) => vec![options.clone()],
            None => Dialect::RELEASES.iter().map(of_release).collect(),
        }
    }

    /// How often the target has been run.
    pub fn runs(&self) -> u64 {
        self.runs.load(Ordering::Relaxed)
    }

    /// Whether programs may be joined, and the output shared out by their markers.
    pub fn can_batch(&self) -> bool {
        self.subject.question.is_none()
    }

    /// Whether the target is held to the reference's evaluation, so that quirks can explain it.
    pub fn has_model(&self) -> bool {
        self.subject.question.is_none() && self.subject.against.is_none()
    }

    /// What the reference makes of `program`. No target is run.
    pub fn expect(&self, program: &Program) -> Expected {
        self.expect_under(&self.options, program)
    }

    /// The same with other quirks or limits.
    pub fn expect_under(&self, options: &Options, program: &Program) -> Expected {
        let mut expected = Expected::of_exporting(program, options, self.subject.compares_tree);
        if let Some(question) = &self.subject.question {
            expected.observation = question.expected(program, &self.tool_readings(options));
            expected.ambiguous_records = None;
        }
        if let Some(name) =
            self.subject.unsupported.iter().find(|name| built_in::is_called(program, name))
        {
            expected.observation =
                Observation::new("", Outcome::Unsupported).because(format!("it calls {name}"));
        }
        expected
    }

    pub fn expect_of_file(
        &self,
        options: &Options,
        file: &SourceFile,
    ) -> Result<Expected, TargetError> {
        Expected::of_file(file, options, self.subject.compares_tree)
    }

    pub fn run(&self, program: Program) -> Result<Trial, TargetError> {
        self.hold_to(self.expect(&program), program)
    }

    /// Runs the target on a program that the reference has run.
    pub fn hold_to(&self, expected: Expected, program: Program) -> Result<Trial, TargetError> {
        self.hold_within(expected, program, None)
    }

    /// The same with a time-out, which counts where it is shorter than the target's own.
    pub fn hold_within(
        &self,
        expected: Expected,
        program: Program,
        timeout: Option<Duration>,
    ) -> Result<Trial, TargetError> {
        self.runs.fetch_add(1, Ordering::Relaxed);
        let actual = self.leash(timeout).around(|| self.subject.run(&program))?;
        self.assess(expected, program, actual)
    }

    fn leash(&self, timeout: Option<Duration>) -> Leash {
        Leash { cut_off: self.cut_off.clone(), timeout }
    }

    /// Judges what the target has already made of `program`. Only a target that it is held against runs.
    pub fn assess(
        &self,
        expected: Expected,
        program: Program,
        actual: Observation,
    ) -> Result<Trial, TargetError> {
        let run = |other: &Subject| self.leash(None).around(|| other.run(&program));
        let other = self.subject.against.as_deref().map(run).transpose()?;
        if let Some(question) = &self.subject.question {
            let readings = self.tool_readings(&self.options);
            let [right, actual] = question.interpret(&program, &readings, actual);
            let other = other.map(|raw| {
                let [_, answers] = question.interpret(&program, &readings, raw);
                answers
            });
            let expected = Expected { observation: other.unwrap_or(right), ..expected };
            let verdict = self.verdict(&expected.observation, &actual);
            return Ok(Trial { program, expected, actual, verdict });
        }
        Ok(self.forgiving(self.trial(expected, other, program, actual)))
    }

    /// `trial`, unless it passes under quirks that are forgiven.
    fn forgive(
        &self,
        trial: Trial,
        right_under: impl Fn(&Options, &Program) -> Option<Expected>,
    ) -> Trial {
        if !trial.verdict.is_wrong_answer() || !self.has_model() {
            return trial;
        }
        // Quirks that together change nothing here are not tried one by one.
        let mut idle = QuirkSet::default();
        for &quirks in &self.forgiven {
            let flips = with_flips(self.options.quirks, quirks);
            if flips.iter().all(|quirk| idle.has(quirk)) {
                continue;
            }
            let Some(expected) = right_under(&self.options_flipping(flips), &trial.program) else {
                continue;
            };
            if expected.observation.transcript == trial.expected.observation.transcript {
                idle.extend(flips.iter());
                continue;
            }
            let other = self.trial(expected, None, trial.program.clone(), trial.actual.clone());
            if other.verdict == Verdict::Pass {
                return other;
            }
        }
        trial
    }

    /// `trial`, or its pass under quirks that are forgiven. No target is run.
    pub fn forgiving(&self, trial: Trial) -> Trial {
        self.forgive(trial, |options, program| Some(self.expect_under(options, program)))
    }

    /// Runs an evaluator on a file where it is. The trial's program is empty.
    pub fn run_file(&self, file: &SourceFile) -> Result<Trial, TargetError> {
        let expected = self.expect_of_file(&self.options, file)?;
        let other = self.subject.against.as_ref().map(|other| other.run_file(file)).transpose()?;
        let actual = self.subject.run_file(file)?;
        let trial = self.trial(expected, other, Program::default(), actual);
        Ok(self.forgive(trial, |options, _| self.expect_of_file(options, file).ok()))
    }

    fn trial(
        &self,
        mut expected: Expected,
        mut other: Option<Observation>,
        program: Program,
        mut actual: Observation,
    ) -> Trial {
        if let Some(records) = &expected.ambiguous_records {
            other.iter_mut().chain([&mut actual]).for_each(|seen| seen.reread(records));
        }
        let mut sides = self.subject.against.as_deref().into_iter().chain([self.subject]);
        let is_garbled =
            sides.any(|side| side.garbles_percent) && has_percent_before_digit(&expected);
        let reference = other.is_some().then(|| expected.observation.transcript.clone());
        expected.observation = other.unwrap_or(expected.observation);
        let verdict = match self.verdict(&expected.observation, &actual) {
            Verdict::Pass => Verdict::Pass,
            // Endless recursion ends at some limit of a target's, and dying of it is one too.
            _ if expected.rules.has(Rule::RecursionRunaway)
                && [&expected.observation, &actual].into_iter().any(has_broken_down) =>
            {
                Verdict::Limit
            }
            Verdict::Crash | Verdict::WrongEcho if is_garbled => Verdict::Unconfirmed,
            Verdict::WrongOutcome if is_garbled && has_broken_down(&expected.observation) => {
                Verdict::Unconfirmed
            }
            _ if self.departs(
                &program,
                reference.as_ref().unwrap_or(&expected.observation.transcript),
            ) =>
            {
                Verdict::Unconfirmed
            }
            verdict => verdict,
        };
        Trial { program, expected, actual, verdict }
    }

    /// Whether a binary on either side is known not to stand for OpenSCAD on this program.
    pub fn departs(&self, program: &Program, expected: &Transcript) -> bool {
        let mut sides = self.subject.against.as_deref().into_iter().chain([self.subject]);
        sides.any(|side| side.departure(program, expected, self.compared).is_some())
    }

    fn verdict(&self, expected: &Observation, actual: &Observation) -> Verdict {
        // That only the other target breaks down is a difference too.
        match has_broken_down(expected) && actual.transcript.outcome.is_conclusive() {
            true if self.subject.against.is_some() => Verdict::WrongOutcome,
            _ => self.compare(&expected.transcript, &actual.transcript),
        }
    }

    /// Holds one transcript to another, as this target's are.
    pub fn compare(&self, expected: &Transcript, actual: &Transcript) -> Verdict {
        let has_answers = expected.outcome.is_conclusive() && actual.outcome.is_conclusive();
        match &self.subject.question {
            Some(question) if has_answers => question.compare(expected, actual),
            _ if self.is_lenient => compare_leniently(expected, actual, self.compared),
            _ => compare(expected, actual, self.compared),
        }
    }

    /// As [`Judge::compare`], and however values are printed.
    pub fn compare_leniently(&self, expected: &Transcript, actual: &Transcript) -> Verdict {
        Self { is_lenient: true, ..self.clone() }.compare(expected, actual)
    }

    /// What a tool that does not evaluate did instead, in a sentence.
    pub fn title(&self, trial: &Trial) -> Option<String> {
        let question = self.subject.question.as_ref()?;
        question.title(&trial.program, &trial.expected.observation, &trial.actual)
    }

    /// Printable lines that show how the two sides differ. In a diff, `-` is expected and `+` actual.
    pub fn difference(&self, trial: &Trial) -> String {
        let Trial { program, expected: Expected { observation: expected, .. }, actual, .. } = trial;
        let question = self.subject.question.as_ref();
        let shown = question.and_then(|question| question.show(program, expected, actual));
        shown.unwrap_or_else(|| diff(&expected.transcript, &actual.transcript, self.compared))
    }

    /// The reference's options with each of `flips` the other way.
    pub fn options_flipping(&self, flips: QuirkSet) -> Options {
        let mut options = self.options.clone();
        options.quirks = with_flips(options.quirks, flips);
        options
    }

    /// Whether the reference prints `observed` once `flips` are made.
    pub fn reproduces(&self, flips: QuirkSet, program: &Program, observed: &Transcript) -> bool {
        let model = self.expect_under(&self.options_flipping(flips), program);
        self.compare(&model.observation.transcript, observed) == Verdict::Pass
    }
}

/// `quirks` with each of `flips` switched the other way.
pub(crate) fn with_flips(quirks: QuirkSet, flips: QuirkSet) -> QuirkSet {
    flips.iter().fold(quirks, QuirkSet::flipped)
}

fn has_broken_down(seen: &Observation) -> bool {
    matches!(seen.transcript.outcome, Outcome::Crashed | Outcome::TimedOut) || seen.has_flooded()
}

fn has_percent_before_digit(expected: &Expected) -> bool {
    let mut echoes = expected.observation.transcript.echoes.iter();
    echoes.any(|echo| echo.as_bytes().windows(2).any(|pair| matches!(pair, [b'%', b'0'..=b'9'])))
}
