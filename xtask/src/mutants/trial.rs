//! Runs the corpus on a mutant, as far as the first case that tells it from the reference.

use std::collections::HashSet;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::Context;
use rayon::prelude::*;
use scad_conformance::{CommandLine, Compared, Transcript, Verdict, compare};
use scad_corpus::Case;
use scad_reference::{Dialect, Quirk};

/// A case, as a release runs it or with one more quirk.
#[derive(Clone, Copy)]
pub struct Setting<'c> {
    pub case: &'c Case,
    pub dialect: Dialect,
    pub quirk: Option<Quirk>,
}

/// A setting, with what the reference does there.
pub struct Baseline<'c> {
    setting: Setting<'c>,
    transcript: Transcript,
    time: Duration,
    /// The mutants that would have changed something on the way. No other can show.
    touched: HashSet<usize>,
}

/// Every case in its releases, and under each quirk of its rules that no release has.
pub fn baselines<'c>(program: &Path, cases: &'c [Case]) -> anyhow::Result<Vec<Baseline<'c>>> {
    let is_planted = |quirk: &Quirk| !Dialect::RELEASES.iter().any(|it| it.quirks().has(*quirk));
    let mut settings = Vec::new();
    for case in cases {
        let dialects = Dialect::RELEASES.iter().copied().filter(|&it| case.applies_to(it));
        settings.extend(dialects.map(|dialect| Setting { case, dialect, quirk: None }));
        let quirks = Quirk::all().filter(is_planted).filter(|it| case.rules.contains(&it.rule()));
        let dialect = Dialect::V2025_07;
        let planted = quirks.map(|quirk| Setting { case, dialect, quirk: Some(quirk) });
        settings.extend(planted.filter(|_| case.applies_to(dialect)));
    }
    let logs = tempfile::tempdir()?;
    let run = |(index, setting): (usize, Setting<'c>)| {
        let (log, start) = (logs.path().join(index.to_string()), Instant::now());
        let variable = ("SCAD_MUTANT_LOG", log.to_string_lossy().into_owned());
        let transcript = setting.run(program, variable, Duration::from_secs(600))?;
        let touched = std::fs::read_to_string(&log).unwrap_or_default();
        let touched = touched.lines().map(str::parse).collect::<Result<_, _>>()?;
        Ok(Baseline { setting, transcript, time: start.elapsed(), touched })
    };
    let mut all =
        settings.into_par_iter().enumerate().map(run).collect::<anyhow::Result<Vec<_>>>()?;
    // A release's case is the better witness, and the few slow ones can wait.
    all.sort_by_key(|it| (it.setting.quirk.is_some(), it.time > Duration::from_millis(500)));
    Ok(all)
}

/// The first setting in which mutant `number` differs from the reference, as `run --warnings` judges.
pub fn catch<'c>(
    program: &Path,
    number: usize,
    baselines: &[Baseline<'c>],
) -> anyhow::Result<Option<Setting<'c>>> {
    for baseline in baselines.iter().filter(|baseline| baseline.touched.contains(&number)) {
        let timeout = baseline.time * 20 + Duration::from_secs(20);
        let actual = baseline.setting.run(program, ("SCAD_MUTANT", number.to_string()), timeout)?;
        let expected = &baseline.transcript;
        if actual != *expected
            && compare(expected, &actual, Compared::EchoesAndWarnings) != Verdict::Pass
        {
            return Ok(Some(baseline.setting));
        }
    }
    Ok(None)
}

impl Setting<'_> {
    fn run(
        self,
        program: &Path,
        (name, value): (&str, String),
        timeout: Duration,
    ) -> anyhow::Result<Transcript> {
        let mut words = vec![program.to_string_lossy().into_owned()];
        // More than any case takes, and little enough that a mutant that loops is soon refused.
        words.extend([format!("--dialect={}", self.dialect), "--max-steps=200000000".into()]);
        words.extend(self.quirk.map(|quirk| format!("--quirk={quirk}")));
        let mut command = CommandLine::of_words(words.into_iter().chain(["{input}".into()]));
        command.environment.insert(name.to_owned(), value);
        command.timeout = timeout;
        let observed = command.subject("mutant")?.run(&self.case.program);
        Ok(observed.with_context(|| format!("cannot run {}", self.case.id))?.transcript)
    }
}
