//! Finds out from a few runs which accidents a target has.

use scad_reference::Options;

use super::ask::{Unsteady, ask};
use super::claim::{development_version, version_probe};
use crate::compare::compare_leniently;
use crate::{
    Compared, Observation, Program, Quirk, QuirkSet, Reference, Subject, TargetError, Transcript,
    Verdict,
};

/// Accidents that exclude each other, with a script that tells which of them a target has, if any.
const PROBES: &[(&[Quirk], &str)] = &[
    (
        &[Quirk::ARGUMENTS_IN_HASH_ORDER],
        "function f(a, b, c) = 0;\nx = f(echo(1) 1, echo(2) 2, echo(3) 3);\n",
    ),
    (
        &[Quirk::RIGHT_OPERAND_FIRST, Quirk::MOST_RIGHT_OPERANDS_FIRST],
        "x = (echo(1) 1) + (echo(2) 2);\ny = (echo(3) [3])[echo(4) 0];\n",
    ),
    (&[Quirk::CHILD_INDEX_NAN_IS_NEGATIVE], "module m() children(0 / 0);\nm() echo(1);\n"),
    (&[Quirk::OVERSIZED_INTEGERS_WRAP], "echo(len(chr(4294967361)));\n"),
    (&[Quirk::OVERSIZED_BITS_ARE_LEAST], "echo(~1e19 > 0);\n"),
    (&[Quirk::TINY_LITERAL_IS_ZERO], "echo(len([1e-999]));\n"),
    (&[Quirk::SYSTEM_TRIGONOMETRY], "echo(tan(36) * 9007199254740992 % 64);\n"),
];

/// What the probes have shown.
#[derive(Debug, Default)]
pub(crate) struct Found {
    /// The accidents in which the target differs from what it was held to.
    pub flips: QuirkSet,
    /// The probes that it answers as no build does.
    pub unexplained: Vec<(Program, Observation)>,
    /// The probes that it answers in two ways.
    pub unsteady: Vec<Unsteady>,
    /// Its accidents and other quirks.
    quirks: QuirkSet,
}

/// Gives `options` the accidents and the version number of `subject`. An accident stays as it is
/// where the target's answer is no build's.
pub(crate) fn adopt(subject: &Subject, options: &mut Options) -> Result<Found, TargetError> {
    let mut found = Found::default();
    let before = options.quirks;
    for &(accidents, script) in PROBES {
        let program = Program::new(script);
        let answers = choices(options.quirks, accidents).map(|quirks| {
            let mut options = options.clone();
            options.quirks = quirks;
            (quirks, Reference::new(options).observe(&program).transcript)
        });
        let answers: Vec<_> = answers.collect();
        // Such as a bitwise operator in a dialect that has none.
        if answers.iter().all(|(_, answer)| *answer == answers[0].1) {
            continue;
        }
        let is_plain = |actual: &Observation| gives(actual, &answers[0].1);
        let Some(actual) = ask(subject, &program, is_plain, &mut found.unsteady)? else { continue };
        match answers.iter().find(|(_, answer)| gives(&actual, answer)) {
            Some((quirks, _)) => options.quirks = *quirks,
            None => found.unexplained.push((program, actual)),
        }
    }
    let program = version_probe();
    let plain = Reference::new(options.clone()).observe(&program).transcript;
    if let Some(actual) = ask(subject, &program, |it| gives(it, &plain), &mut found.unsteady)? {
        options.version = development_version(&actual).unwrap_or(options.version);
        if !actual.transcript.outcome.is_conclusive() {
            found.unexplained.push((program, actual));
        }
    }
    found.quirks = options.quirks;
    found.flips = Quirk::all().filter(|&it| before.has(it) != options.quirks.has(it)).collect();
    Ok(found)
}

/// How it prints a value is not the question here.
fn gives(actual: &Observation, answer: &Transcript) -> bool {
    compare_leniently(answer, &actual.transcript, Compared::Echoes) == Verdict::Pass
}

/// `quirks` as they are, then with none of `accidents`, then with each alone.
fn choices(quirks: QuirkSet, accidents: &[Quirk]) -> impl Iterator<Item = QuirkSet> {
    let mut none = quirks;
    accidents.iter().for_each(|&accident| none.set(accident, false));
    [quirks, none].into_iter().chain(accidents.iter().map(move |&accident| none.flipped(accident)))
}

impl Found {
    /// What to tell the user, if the target is not built like the recorded build.
    pub fn note(&self) -> Option<String> {
        let word = |accident| if self.quirks.has(accident) { "with" } else { "without" };
        let flips: Vec<_> = self.flips.iter().map(|it| format!("{} {it}", word(it))).collect();
        (!flips.is_empty()).then(|| {
            let flips = flips.join(", ");
            format!(
                "it has other accidents than the recorded build ({flips}); --exact reports them"
            )
        })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicBool;
    use std::sync::atomic::Ordering::Relaxed;

    use super::*;
    use crate::{Dialect, Outcome, Target};

    #[test]
    fn every_accident_that_an_echo_can_show_has_a_probe() {
        let probed: QuirkSet = PROBES.iter().flat_map(|probe| probe.0).copied().collect();
        let echoed = Quirk::all().filter(|quirk| quirk.is_accident() && !quirk.needs_tree());
        assert_eq!(probed, echoed.collect());
    }

    #[test]
    fn the_accidents_and_version_of_any_build_are_found_from_any_dialect() {
        for (&dialect, &build) in
            Dialect::RELEASES.iter().flat_map(|a| Dialect::RELEASES.iter().map(move |b| (a, b)))
        {
            let (mut ours, mut theirs) = (Options::new(dialect), Options::new(dialect));
            theirs.quirks = theirs.quirks.built_like(build);
            theirs.version.day += 1;
            let subject = Subject::new("rebuilt", Reference::new(theirs.clone()));
            let found = adopt(&subject, &mut ours).unwrap();
            assert!(found.unexplained.is_empty());
            assert_eq!(found.note().is_none(), dialect == build);
            // The first cannot show without the operators, nor the second on a host with musl.
            for hidden in [
                theirs
                    .quirks
                    .has(Quirk::NO_BITWISE_OPERATORS)
                    .then_some(Quirk::OVERSIZED_BITS_ARE_LEAST),
                Some(Quirk::SYSTEM_TRIGONOMETRY),
            ]
            .into_iter()
            .flatten()
            {
                ours.quirks.set(hidden, theirs.quirks.has(hidden));
            }
            let echoed = |quirks: QuirkSet| {
                quirks.iter().filter(|it| !it.needs_tree()).collect::<QuirkSet>()
            };
            assert_eq!(echoed(ours.quirks), echoed(theirs.quirks), "{dialect} built like {build}");
            assert_eq!(ours.version == theirs.version, dialect != Dialect::V2021_01);
        }
    }

    /// Gives another build's answer once.
    struct Wavers(AtomicBool);

    impl Target for Wavers {
        fn run(&self, program: &Program) -> Result<Observation, TargetError> {
            let mut options = Options::new(Dialect::V2025_07);
            options.quirks.set(Quirk::ARGUMENTS_IN_HASH_ORDER, self.0.swap(false, Relaxed));
            Reference::new(options).run(program)
        }
    }

    #[test]
    fn an_answer_that_is_given_only_once_is_a_fault_and_no_accident() {
        let mut options = Options::new(Dialect::V2025_07);
        let found = adopt(&Subject::new("wavers", Wavers(true.into())), &mut options).unwrap();
        assert_eq!((found.unsteady.len(), options.quirks), (1, QuirkSet::default()));
    }

    struct Dies;

    impl Target for Dies {
        fn run(&self, _: &Program) -> Result<Observation, TargetError> {
            Ok(Observation::new("", Outcome::Crashed))
        }
    }

    #[test]
    fn an_answer_that_is_no_builds_changes_nothing_and_is_kept() {
        let mut options = Options::new(Dialect::V2026_07);
        let found = adopt(&Subject::new("dies", Dies), &mut options).unwrap();
        assert_eq!(options.quirks, Dialect::V2026_07.quirks());
        assert!(found.unexplained.len() >= PROBES.len());
    }
}
