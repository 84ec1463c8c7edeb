//! A bundler, formatter or minifier, which has to keep what a program means: its ECHO records, its
//! outcome and its tree. The reference runs the input and the result.

pub(super) mod tool;
mod work;

use scad_reference::Options;

use super::{reading, source};
use crate::compare::diff;
use crate::target::{Expected, Question};
use crate::{Compared, Observation, Outcome, Program, Transcript, Verdict, compare, text};

const MOST_LINES_SHOWN: usize = 40;

pub(super) struct Meaning {
    /// The result has to run without the libraries.
    pub stands_alone: bool,
}

impl Meaning {
    /// What the tool wrote, with the `-D` and the library path of `program`.
    pub fn result(&self, program: &Program, work: &Transcript) -> Program {
        let mut result = program.clone();
        result.files = work::files(work);
        if self.stands_alone {
            source::scripts(program).skip(1).for_each(|library| drop(result.files.remove(library)));
        }
        result
    }
}

/// The readings that the tool is held to, with what the program means in each. A release that
/// refuses the program would refuse any nonsense too, so it counts only if all do.
fn meanings<'a>(
    program: &Program,
    readings: &'a [Options],
) -> impl Iterator<Item = (&'a Options, Observation)> {
    let mut all = readings.iter().map(move |options| (options, meaning(program, options)));
    let (mut refusals, mut has_run) = (Vec::new(), false);
    std::iter::from_fn(move || {
        for (options, seen) in all.by_ref() {
            if seen.transcript.outcome == Outcome::Refused {
                refusals.push((options, seen));
                continue;
            }
            has_run = true;
            if seen.transcript.outcome.is_conclusive() {
                return Some((options, seen));
            }
        }
        (!has_run && !refusals.is_empty()).then(|| refusals.remove(0))
    })
}

fn meaning(program: &Program, options: &Options) -> Observation {
    let mut seen = Expected::of_exporting(program, options, true).observation;
    seen.transcript.warnings.clear();
    seen
}

impl Question for Meaning {
    fn expected(&self, program: &Program, readings: &[Options]) -> Observation {
        let unknown = || Observation::new("", Outcome::Unsupported);
        meanings(program, readings).next().map_or_else(unknown, |(_, seen)| seen)
    }

    fn interpret(
        &self,
        program: &Program,
        readings: &[Options],
        raw: Observation,
    ) -> [Observation; 2] {
        if raw.transcript.outcome != Outcome::Completed {
            let is_broken = |file| reading::may_refuse(program, file, readings);
            let is_right = raw.transcript.outcome == Outcome::Refused
                && source::scripts(program).any(is_broken);
            return [if is_right { raw.clone() } else { self.expected(program, readings) }, raw];
        }
        let result = self.result(program, &raw.transcript);
        let mut first = None;
        for (options, expected) in meanings(program, readings) {
            let mut actual = meaning(&result, options);
            let is_kept = self.compare(&expected.transcript, &actual.transcript) == Verdict::Pass;
            // The tool did end, so a result that runs into a limit is a change and no breakdown.
            if !actual.transcript.outcome.is_conclusive() {
                actual.transcript.outcome = Outcome::Stopped;
                actual.transcript.echoes.extend(actual.cause.take());
            }
            actual.transcript.warnings.clone_from(&raw.transcript.warnings);
            actual.output = changed_files(program, &result);
            actual.log.clone_from(&raw.log);
            if is_kept {
                return [expected, actual];
            }
            first.get_or_insert([expected, actual]);
        }
        first.unwrap_or_else(|| [Observation::new("", Outcome::Unsupported), raw])
    }

    fn compare(&self, expected: &Transcript, actual: &Transcript) -> Verdict {
        match compare(expected, actual, Compared::Echoes) {
            Verdict::Pass => Verdict::Pass,
            _ if work::refusal(actual).is_some() => Verdict::Refusal,
            _ if work::warning(actual).is_some() => Verdict::WarnedChange,
            _ => Verdict::SilentChange,
        }
    }

    fn title(&self, _: &Program, expected: &Observation, actual: &Observation) -> Option<String> {
        let (before, after) = (&expected.transcript, &actual.transcript);
        if work::refusal(after).is_some() {
            return Some("Refuses a valid program".to_owned());
        }
        let change = match (before.outcome, after.outcome) {
            (_, outcome) if !outcome.is_conclusive() => return None,
            (Outcome::Refused, _) => "Makes an invalid program run",
            (_, Outcome::Refused) => "Writes a syntax error",
            (Outcome::Completed, Outcome::Stopped) => "Makes a program stop with an error",
            (Outcome::Stopped, Outcome::Completed) => "Makes a program run past its error",
            _ if before.echoes == after.echoes => "Changes the shapes",
            _ if before.echoes.len() > after.echoes.len() => "Loses an echo",
            _ if before.echoes.len() < after.echoes.len() => "Adds an echo",
            _ if before.echoes.iter().all(|it| after.echoes.contains(it)) => {
                "Changes the order of echoes"
            }
            _ => "Changes a value",
        };
        Some(format!("{change}{}", work::warning(after).map_or("", |_| ", with a warning")))
    }

    fn show(&self, _: &Program, expected: &Observation, actual: &Observation) -> Option<String> {
        let (before, after) = (&expected.transcript, &actual.transcript);
        if let Some(reason) = work::refusal(after) {
            return Some(text::printable(format!("- a result\n+ refused: {reason}\n")));
        } else if !after.outcome.is_conclusive() {
            return Some(format!("- a result\n+ outcome: {}\n", after.outcome));
        }
        let mut shown = diff(before, after, Compared::Echoes);
        shown.extend(
            work::warning(after).map(|it| text::printable(format!("  the tool said: {it}\n"))),
        );
        let written = text::excerpt(&actual.output, MOST_LINES_SHOWN);
        shown.extend(written.lines().map(|line| format!("  | {line}\n")));
        Some(shown)
    }

    fn smoke(&self) -> (Program, &'static str) {
        let contract = "A transformer has to exit 0, and to print the new main file and nothing \
                        else, or to write it to {output}. Give --in-place for one that rewrites \
                        {input} or {files}.";
        (Program::new("size = 2;\necho(size);\ncube(size);\n"), contract)
    }
}

/// The main file of `result` and the others that differ from `program`'s, as a failure shows them.
fn changed_files(program: &Program, result: &Program) -> Vec<u8> {
    let mut shown = Vec::new();
    for name in source::scripts(result) {
        let contents = result.files.get(name);
        if name == Program::MAIN || contents != program.files.get(name) {
            shown.extend(format!("// {name}, as the tool wrote it\n").bytes());
            shown.extend(contents.into_iter().flatten());
            shown.extend((!shown.ends_with(b"\n")).then_some(b'\n'));
        }
    }
    shown
}
