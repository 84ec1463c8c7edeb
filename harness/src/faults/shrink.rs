//! Reduces a failure, and keeps it the same failure.

use std::time::{Duration, Instant};

use scad_reference::{Options, Rule, RuleSet};

use super::symptom::Symptom;
use crate::judge::{Expected, Judge, Trial};
use crate::reduce::{Answer, reduce, tokens};
use crate::{Observation, Outcome, Program, Quirk, QuirkSet, TargetError, Transcript, Verdict};

/// How long one finding may be reduced for. It matters for a target that hangs.
pub(crate) const PATIENCE: Duration = Duration::from_secs(120);
/// Enough for any program but those about endless or very long computations.
pub(super) const QUICK_STEPS: u64 = 100_000;
const SLOW_STEPS: u64 = 3_000_000;

/// What the reducer's own `echo`, `union` and numbers reach, and what is left when it cuts.
const PLAIN_RULES: [Rule; 10] = [
    Rule::EchoStatement,
    Rule::BuiltinModuleOrder,
    Rule::ValueNumber,
    Rule::ParameterMissing,
    Rule::AssignmentHoisted,
    Rule::AssignmentSequential,
    Rule::AssignmentInBlock,
    Rule::ScopeLexical,
    Rule::ScopeShadowing,
    Rule::ForValues,
];

/// What a candidate must have in common with the smallest failure so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keep {
    /// The verdict. That gives the smallest program, perhaps of another fault.
    Verdict,
    /// The cause. Another fault may wait behind a rule or a warning that the program did not reach,
    /// so a candidate that reaches one must leave both outputs as they were.
    Cause,
}

/// What is known of the failure that is being reduced.
pub(super) struct Guard<'a> {
    judge: &'a Judge<'a>,
    keep: Keep,
    symptom: Symptom,
    /// With few more steps than the program needs, since an edit can make it run for ever.
    options: Options,
    refusal: Option<String>,
    is_random: bool,
    pub best: Trial,
}

impl<'a> Guard<'a> {
    /// `None` unless the trial failed.
    pub fn new(judge: &'a Judge<'a>, trial: Trial, keep: Keep) -> Option<Self> {
        let symptom = Symptom::of(judge, &trial)?;
        let options = fitted(&judge.options, &trial);
        let (refusal, is_random) = (refusal(&trial.program, &options), is_random(&trial.program));
        Some(Self { judge, keep, symptom, options, refusal, is_random, best: trial })
    }

    /// Whether each run of the reference takes long.
    pub fn is_heavy(&self) -> bool {
        self.options.limits.steps > 2 * QUICK_STEPS
    }

    pub fn expect(&self, program: &Program) -> Expected {
        self.judge.expect_under(&self.options, program)
    }

    /// Reduces `best`. `run` is asked only about candidates that may show the same failure, and
    /// answers with a trial that it would accept.
    pub fn shrink<E>(
        &mut self,
        mut run: impl FnMut(Program, Expected) -> Result<Option<Trial>, E>,
    ) -> Result<(), E> {
        let mut halt = Ok(());
        reduce(&self.best.program.clone(), self.options.quirks, &mut |candidate| {
            let expected = self.expect(candidate);
            if !self.is_possible(candidate, &expected) {
                return Answer::Loses;
            }
            match run(candidate.clone(), expected) {
                Ok(Some(trial)) if self.is_kept(&trial) => {
                    self.symptom = Symptom::of(self.judge, &trial).unwrap_or(self.symptom);
                    self.best = trial;
                    Answer::Keeps
                }
                Ok(_) => Answer::Loses,
                Err(error) => {
                    halt = Err(error);
                    Answer::GiveUp
                }
            }
        });
        halt
    }

    /// What the reference alone can tell, which saves a run of the target.
    pub fn is_possible(&self, program: &Program, expected: &Expected) -> bool {
        let (best, outcome) = (&self.best, expected.outcome());
        let own_outcome = best.expected.outcome();
        let may_complete = match self.keep {
            Keep::Verdict => best.verdict != Verdict::WrongOutcome,
            Keep::Cause => self.symptom != Symptom::Acceptance,
        };
        let is_others = self.judge.subject.against.is_some();
        let echoes = |seen: &Observation| seen.transcript.echoes.len();
        let needs_echo = best.verdict == Verdict::WrongEcho
            && self.judge.has_model()
            && echoes(&best.actual) <= echoes(&best.expected.observation)
            && self.keep == Keep::Verdict;
        let is_as_it_was = outcome == own_outcome || may_complete && outcome == Outcome::Completed;
        (is_as_it_was || is_others && outcome.is_conclusive())
            && !self.has_new_runaway(expected)
            && !(needs_echo && echoes(&expected.observation) == 0)
            && (self.keep == Keep::Verdict || self.may_have_same_cause(program, expected))
            && (self.is_random || !is_random(program))
    }

    /// Such a candidate may only be deeper than [`fitted`] allows, so its expectation is not to be used.
    pub fn has_new_runaway(&self, expected: &Expected) -> bool {
        let runs_away = |it: &Expected| it.rules.has(Rule::RecursionRunaway);
        runs_away(expected) && !runs_away(&self.best.expected)
    }

    fn may_have_same_cause(&self, program: &Program, expected: &Expected) -> bool {
        let is_as_before = || {
            echoes_alike(&expected.observation, &self.best.expected.observation)
                && self.best.actual.transcript.outcome == Outcome::Completed
        };
        let may_come_out = program.files.len() < self.best.program.files.len()
            && self.best.actual.transcript.outcome == Outcome::Stopped;
        (!self.has_new_cause(expected) || is_as_before() || may_come_out)
            && (expected.outcome() != Outcome::Refused
                || refusal(program, &self.options) == self.refusal)
    }

    /// Whether the reference goes a way with the candidate that it did not go before.
    pub fn has_new_cause(&self, expected: &Expected) -> bool {
        let old = &self.best.expected;
        let is_old_rule = |rule| old.rules.has(rule) || PLAIN_RULES.contains(&rule);
        let old_warnings = &old.observation.transcript.warnings;
        let is_old_warning = |kind| old_warnings.iter().any(|old| old.kind == kind);
        let warnings = &expected.observation.transcript.warnings;
        // How far the reference gets says little of where a target breaks down.
        let has_run =
            matches!(self.symptom, Symptom::Misbehaviour | Symptom::Printing | Symptom::Other(_));
        has_run && !expected.rules.iter().all(is_old_rule)
            || self.judge.has_model() && !warnings.iter().all(|it| is_old_warning(it.kind))
    }

    fn is_kept(&self, trial: &Trial) -> bool {
        let (best, symptom) = (&self.best, Symptom::of(self.judge, trial));
        if self.keep == Keep::Verdict {
            let [now, before] = [trial, best].map(|it| it.actual.transcript.outcome);
            return symptom == Some(self.symptom)
                && trial.verdict == best.verdict
                && (trial.verdict != Verdict::WrongOutcome || now == before);
        }
        // What a target cannot read has other effects in a library than in the main file.
        let has_come_out = (self.symptom, symptom)
            == (Symptom::Misbehaviour, Some(Symptom::Refusal))
            && trial.program.files.len() < best.program.files.len();
        let is_as_before = || {
            echoes_alike(&trial.actual, &best.actual)
                && trial.actual.transcript.outcome == Outcome::Completed
        };
        has_come_out
            || symptom == Some(self.symptom)
                && (self.symptom != Symptom::Crash || dies_alike(trial, best))
                && (!self.has_new_cause(&trial.expected) || is_as_before())
    }
}

fn echoes_alike(one: &Observation, other: &Observation) -> bool {
    let [one, other] = [one, other].map(|seen| (seen.transcript.outcome, &seen.transcript.echoes));
    one == other
}

/// A cause often quotes the program, so only its first words count.
fn dies_alike(one: &Trial, other: &Trial) -> bool {
    let [one, other] = [one, other].map(|trial| trial.actual.cause.as_deref().unwrap_or_default());
    one.split_whitespace().take(2).eq(other.split_whitespace().take(2))
}

/// Why the main file is refused.
pub(super) fn refusal(program: &Program, options: &Options) -> Option<String> {
    let main = program.files.get(Program::MAIN)?;
    Some(scad_reference::syntax::parse(main, options.quirks).err()?.cause)
}

/// Whether it calls `rands` without a seed, on which any two runs differ.
fn is_random(program: &Program) -> bool {
    program.files.values().any(|source| {
        let mut all = tokens::scan(source).map(|token| token.bytes);
        while all.any(|token| token == b"rands") {
            let (mut depth, mut commas) = (0, 0);
            for token in all.by_ref() {
                match token {
                    b"(" | b"[" => depth += 1,
                    b")" | b"]" => depth -= 1,
                    b"," if depth == 1 => commas += 1,
                    _ => {}
                }
                if depth <= 0 {
                    break;
                }
            }
            if commas == 2 {
                return true;
            }
        }
        false
    })
}

/// `options` with at most this many steps.
pub(super) fn limited(options: &Options, steps: u64) -> Options {
    let mut limited = options.clone();
    limited.limits.steps = limited.limits.steps.min(steps);
    limited
}

/// Ample steps for `program`, and the rules that it reaches.
fn steps_for(options: &Options, program: &Program) -> (u64, RuleSet) {
    let mut reached = RuleSet::default();
    for steps in [QUICK_STEPS, SLOW_STEPS, 100_000_000] {
        let run = Expected::of(program, &limited(options, steps));
        if run.outcome() != Outcome::Exhausted {
            return (2 * steps, run.rules);
        }
        reached = run.rules;
    }
    (u64::MAX, reached)
}

/// With little more room than `trial` needs. An edit that makes a program run away then costs little.
fn fitted(options: &Options, trial: &Trial) -> Options {
    const SHALLOW: usize = 4000;
    let mut fitted = limited(options, steps_for(options, &trial.program).0);
    let own = Expected::of(&trial.program, &fitted);
    let limits = &mut fitted.limits;
    limits.output_bytes = limits.output_bytes.min(4 * own.observation.output.len() + (16 << 10));
    let mut shallow = fitted.clone();
    shallow.limits.call_depth = shallow.limits.call_depth.min(SHALLOW);
    // Then a candidate that goes deeper is turned down, and never given a wrong expectation.
    let is_enough = !own.rules.has(Rule::RecursionRunaway)
        && !trial.expected.rules.has(Rule::RecursionRunaway)
        && !Expected::of(&trial.program, &shallow).rules.has(Rule::RecursionRunaway);
    if is_enough { shallow } else { fitted }
}

/// Reduces with the reference under `model` standing in for the target, which is never run.
pub(super) fn against_options(judge: &Judge, model: &Options, program: &Program) -> Program {
    let steps = [model, &judge.options].map(|it| steps_for(it, program).0);
    let model = limited(model, steps[0].max(steps[1]));
    let run = |program: Program, expected: Expected| {
        let actual = judge.expect_under(&model, &program).observation;
        let verdict = judge.compare(&expected.observation.transcript, &actual.transcript);
        Trial { program, expected, actual, verdict }
    };
    let trial = run(program.clone(), judge.expect(program));
    let guard = Guard::new(judge, trial, Keep::Cause);
    let Some(mut guard) = guard.filter(|it| it.best.verdict.is_wrong_answer() && !it.is_heavy())
    else {
        return program.clone();
    };
    let Ok(()) =
        guard.shrink::<std::convert::Infallible>(|it, expected| Ok(Some(run(it, expected))));
    guard.best.program
}

/// The outcome of [`against_target`].
pub(crate) struct Shrunk {
    /// The smallest program that still disagreed.
    pub trial: Trial,
    /// False if time ran out or the target could no longer be run.
    pub is_finished: bool,
    pub error: Option<TargetError>,
}

/// Reduces by running the target. `is_known` keeps it from sliding into a fault already reported.
pub(crate) fn against_target(
    judge: &Judge,
    trial: Trial,
    patience: Option<Duration>,
    is_known: &dyn Fn(&Trial) -> bool,
) -> Shrunk {
    let started = Instant::now();
    let Some(mut guard) = Guard::new(judge, trial.clone(), Keep::Verdict) else {
        return Shrunk { trial, is_finished: true, error: None };
    };
    let halt = guard.shrink(|program, expected| {
        if patience.is_some_and(|patience| started.elapsed() > patience) {
            return Err(None);
        }
        Ok(Some(judge.hold_to(expected, program).map_err(Some)?).filter(|it| !is_known(it)))
    });
    Shrunk { trial: guard.best, is_finished: halt.is_ok(), error: halt.err().flatten() }
}

/// The quirks of which each, flipped alone, makes the reference print `observed`.
pub(crate) fn explanations(judge: &Judge, program: &Program, observed: &Transcript) -> Vec<Quirk> {
    if !observed.outcome.is_conclusive() || !judge.has_model() {
        return Vec::new();
    }
    let (steps, reached) = steps_for(&judge.options, program);
    let explains = |&quirk: &Quirk| {
        let flipped = judge.options_flipping(QuirkSet::from_iter([quirk]));
        let run = |steps| judge.expect_under(&limited(&flipped, steps), program).observation;
        let is_likely = reached.has(quirk.rule());
        if steps > 2 * QUICK_STEPS && !is_likely {
            return false;
        }
        let mut predicted = run(steps).transcript;
        // It may lift a limit that kept the run short.
        if predicted.outcome == Outcome::Exhausted && is_likely && steps < SLOW_STEPS {
            predicted = run(SLOW_STEPS).transcript;
        }
        judge.compare(&predicted, observed) == Verdict::Pass
    };
    Quirk::all().filter(explains).collect()
}
