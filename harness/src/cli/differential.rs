//! What the cargo-fuzz target `differential` checks. It takes its target as the commands do.

use arbitrary::Unstructured;
use clap::Parser;
use scad_reference::Options;

use super::TargetArgs;
use crate::Subject;
use crate::faults::shrink;
use crate::fuzz::Campaign;
use crate::fuzz::oracles::shown;
use crate::generate::Generator;
use crate::judge::{Judge, with_flips};

/// Holds a target to the reference, one generated program at a time.
pub struct Differential {
    subject: Subject,
    options: Options,
    generator: Generator,
    arguments: TargetArgs,
}

#[derive(Parser)]
struct Selection {
    #[command(flatten)]
    target: TargetArgs,
}

impl Differential {
    /// The variable that names the target.
    pub const VARIABLE: &str = "SCAD_FUZZ_TARGET";

    /// The target that [`Self::VARIABLE`] names, or else `openscad`.
    pub fn from_environment() -> Result<Self, String> {
        let selection = std::env::var(Self::VARIABLE).unwrap_or_else(|_| "openscad".to_owned());
        Self::select(&selection).map_err(|error| format!("{}: {error:#}", Self::VARIABLE))
    }

    /// `selection` is a target's name, or the options of `fuzz` for one. Its dialect must be known.
    pub fn select(selection: &str) -> anyhow::Result<Self> {
        let words = match selection {
            _ if selection.starts_with('-') => shlex::split(selection).unwrap_or_default(),
            _ if selection.contains("{input}") => vec!["--command".into(), selection.into()],
            _ => vec!["--target".into(), selection.into()],
        };
        let words = [Self::VARIABLE.to_owned()].into_iter().chain(words);
        let arguments = Selection::try_parse_from(words)?.target;
        let subject = arguments.subject()?;
        let is_held_to_dialect = subject.against.is_none() && subject.question.is_none();
        anyhow::ensure!(
            subject.dialect.is_some() || !is_held_to_dialect,
            "nothing says which dialect {} has; give options, as in \"--command 'my-scad {{input}}' \
             --dialect 2025.07\". `scad-conformance run` names the closest",
            subject.name
        );
        Ok(Self::of(subject, arguments))
    }

    fn of(subject: Subject, arguments: TargetArgs) -> Self {
        let dialect = subject.dialect.unwrap_or_default();
        let quirks = with_flips(dialect.quirks(), subject.quirks);
        let Campaign { options, generator, .. } = Campaign::with_quirks(dialect, quirks);
        let unsupported = subject.unsupported.iter().map(String::as_str);
        let generator = unsupported.fold(generator, Generator::avoiding);
        let generator = if subject.compares_tree { generator.with_trees() } else { generator };
        Self { subject, options, generator, arguments }
    }

    /// The target and the reference agree on the program that `bytes` stand for.
    pub fn agrees(&self, bytes: &[u8]) -> Result<(), String> {
        let compared = self.arguments.compared();
        let mut judge = Judge::new(&self.subject, self.options.clone(), compared);
        judge.forgiven.push(with_flips(self.options.quirks, self.subject.quirks));
        let program = self.generator.program_from(&mut Unstructured::new(bytes));
        let trial = judge.run(program).map_err(|error| error.to_string())?;
        if !trial.disagrees() {
            return Ok(());
        }
        let trial = shrink::against_target(&judge, trial, Some(shrink::PATIENCE), &|_| false).trial;
        let difference = judge.difference(&trial);
        Err(format!("{}, reduced to\n{}{difference}", trial.verdict, shown(&trial.program)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Dialect, Observation, Outcome, Program, Target, TargetError};

    struct Wrong;

    impl Target for Wrong {
        fn run(&self, _: &Program) -> Result<Observation, TargetError> {
            Ok(Observation::new("ECHO: \"wrong\"\n", Outcome::Completed))
        }
    }

    #[test]
    fn the_differential_oracle_reports_a_reduced_program() {
        let mut subject = Subject::new("wrong", Wrong);
        subject.dialect = Some(Dialect::V2025_07);
        let fault = Differential::of(subject, Default::default()).agrees(&[7; 200]).unwrap_err();
        assert!(fault.starts_with("wrong-echo") && fault.lines().count() < 10, "{fault}");
        assert_eq!(Differential::select("reference").unwrap().agrees(&[7; 200]), Ok(()));
        assert!(Differential::select("no-such-target").is_err());
    }

    #[cfg(unix)]
    #[test]
    fn the_differential_oracle_guesses_no_dialect() {
        let refusal = Differential::select("cat {input}").err().unwrap().to_string();
        assert!(refusal.contains("--dialect"), "{refusal}");
        assert!(Differential::select("--command 'cat {input}' --dialect 2025.07").is_ok());
    }
}
