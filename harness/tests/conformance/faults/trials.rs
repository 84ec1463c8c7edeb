//! How well faults are told apart and named, on targets whose true faults are known.
//!
//! `docs/faults.md` has the command for the whole of them, and their figures.

use std::iter::Sum;
use std::path::PathBuf;

use scad_conformance::{
    CommandLine, Fault, Outcome, Program, Quirk, QuirkSet, Report, Subject, Suite,
};

use super::targets::*;

fn run(subject: &Subject, names_quirks: bool) -> Report {
    let mut suite = super::unhurried(Suite::new().unwrap());
    suite.diagnoses = names_quirks;
    let report = suite.run(subject).unwrap();
    super::assert_whole(&report);
    report
}

/// `TRIALS=30..60` chooses other seeds.
fn seeds(count: u64) -> std::ops::Range<u64> {
    let chosen = std::env::var("TRIALS").ok().map(|range| {
        let (start, end) = range.split_once("..").expect("TRIALS is a range, such as 30..60");
        start.parse().unwrap()..end.parse().unwrap()
    });
    chosen.unwrap_or(0..count)
}

#[derive(Clone, Copy, Debug, Default)]
struct Score {
    trials: usize,
    failed: usize,
    /// The cases that are in a fault whose program has one of the case's causes.
    placed: usize,
    faults: usize,
    /// The planted quirks that fail a case, and those of them that are the cause of a fault's program.
    causes: usize,
    shown: usize,
    misnamed: usize,
}

impl Sum for Score {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), |sum, one| Self {
            trials: sum.trials + one.trials,
            failed: sum.failed + one.failed,
            placed: sum.placed + one.placed,
            faults: sum.faults + one.faults,
            causes: sum.causes + one.causes,
            shown: sum.shown + one.shown,
            misnamed: sum.misnamed + one.misnamed,
        })
    }
}

impl Score {
    fn assert_good(self) {
        eprintln!("{self:?}");
        assert!(self.failed > 0 && 10 * self.placed >= 9 * self.failed, "{self:?}");
        assert!(self.faults <= 7 * self.trials && self.misnamed == 0, "{self:?}");
    }
}

/// The planted quirks that change what `program` prints, alone or among the others.
fn causes(planted: QuirkSet, program: &Program) -> Vec<Quirk> {
    let prints = |quirks: QuirkSet| {
        let seen = reference_with(DIALECT.quirks().iter().chain(quirks.iter()).collect());
        let seen = seen.observe(program).transcript;
        (seen.echoes, seen.outcome)
    };
    let (none, all) = (prints(QuirkSet::default()), prints(planted));
    let matters = |&quirk: &Quirk| {
        prints(QuirkSet::from_iter([quirk])) != none || prints(planted.flipped(quirk)) != all
    };
    planted.iter().filter(matters).collect()
}

fn list(fault: &Fault, causes: &[Quirk]) {
    let program = String::from_utf8_lossy(&fault.program.files[Program::MAIN]).replace('\n', " ");
    eprintln!(
        "  {:3} {causes:?} {:?}: {}\n        {program}",
        fault.cases.len(),
        fault.rule,
        fault.title
    );
}

fn with_planted(planted: QuirkSet, names_quirks: bool) -> Score {
    let target = reference_with(DIALECT.quirks().iter().chain(planted.iter()).collect());
    let report = run(&held_to(DIALECT, target), names_quirks);
    let faults: Vec<_> =
        report.faults.iter().map(|it| (it, causes(planted, &it.program))).collect();
    let mut score = Score { trials: 1, faults: faults.len(), ..Score::default() };
    let mut failing = QuirkSet::default();
    eprintln!("{planted:?}");
    faults.iter().for_each(|(fault, causes)| list(fault, causes));
    for case in scad_corpus::cases().unwrap() {
        let mut homes = faults.iter().filter(|it| it.0.cases.contains(&case.id)).peekable();
        if homes.peek().is_some() {
            let own = causes(planted, &case.program);
            let is_placed = homes.any(|(_, causes)| causes.iter().any(|it| own.contains(it)));
            (score.failed, score.placed) =
                (score.failed + 1, score.placed + usize::from(is_placed));
            if !is_placed {
                eprintln!("  misplaced: {} {own:?}", case.id);
            }
            failing.extend(own);
        }
    }
    score.causes = failing.iter().count();
    score.shown =
        failing.iter().filter(|quirk| faults.iter().any(|it| it.1.contains(quirk))).count();
    score.misnamed = super::named(&report).iter().filter(|&quirk| !planted.has(quirk)).count();
    score
}

#[test]
fn five_quirks_are_told_apart_without_the_search() {
    (100..102).map(|seed| with_planted(random_quirks(5, seed), false)).sum::<Score>().assert_good();
}

#[test]
#[ignore = "a whole trial"]
fn five_random_quirks_without_the_search() {
    seeds(30).map(|seed| with_planted(random_quirks(5, seed), false)).sum::<Score>().assert_good();
}

#[test]
#[ignore = "a whole trial"]
fn five_random_quirks_with_the_search() {
    seeds(30).map(|seed| with_planted(random_quirks(5, seed), true)).sum::<Score>().assert_good();
}

#[test]
#[ignore = "a whole trial"]
fn each_quirk_alone_without_the_search() {
    let quirks = plantable();
    let chosen = seeds(quirks.len() as u64).filter_map(|at| quirks.get(at as usize));
    chosen.map(|&it| with_planted(QuirkSet::from_iter([it]), false)).sum::<Score>().assert_good();
}

#[test]
#[ignore = "a whole trial"]
fn three_random_quirks_come_back_by_name_in_19_of_20() {
    let comes_back = |&seed: &u64| {
        let planted = random_quirks(3, seed);
        let mut subject = held_to(DIALECT, reference_with(planted));
        subject.dialect = None;
        let report = run(&subject, true);
        // The release that it is closest to may have some of them.
        let found = super::named(&report).iter().fold(report.dialect.quirks(), QuirkSet::flipped);
        eprintln!("{} planted {planted:?}, found {found:?}", found == planted);
        found == planted
    };
    assert!(20 * seeds(20).filter(comes_back).count() >= 19 * seeds(20).count());
}

#[test]
#[ignore = "a whole trial"]
fn no_quirk_is_named_for_what_is_missing_refused_or_lost() {
    let builtins = [
        "dxf_dim",
        "dxf_cross",
        "max",
        "search",
        "len",
        "tan",
        "chr",
        "version",
        "parent_module",
        "is_undef",
        "children",
        "fill",
        "linear_extrude",
        "union",
        "assert",
    ];
    let constructs = [
        "each", "let", "function", "include", "use", "for", "assert", "if", "#", "&", "?", "^", ".",
    ];
    let lacking = builtins.into_iter().map(|word| (format!("lacks {word}"), lacking(word)));
    let refusing =
        constructs.map(|word| (format!("refuses {word}"), ending_at(word, Outcome::Refused)));
    let mut misnamed = Vec::new();
    for (what, subject) in
        lacking.chain(refusing).chain([("loses echoes".to_owned(), losing_echoes())])
    {
        let report = run(&subject, true);
        eprintln!("{what}: {} failed, {} faults", report.failed(), report.faults.len());
        report.faults.iter().for_each(|fault| list(fault, fault.quirk.as_slice()));
        misnamed.extend(super::named(&report).iter().map(|quirk| format!("{what}: {quirk}")));
    }
    assert!(misnamed.is_empty(), "{misnamed:#?}");
}

/// `MUTANTS` is a folder that `cargo xtask mutants --keep` has filled.
#[test]
#[ignore = "a whole trial"]
fn a_mutant_of_the_evaluator_has_few_faults() {
    let Some(folder) = std::env::var_os("MUTANTS") else { panic!("set MUTANTS to their folder") };
    let files = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let is_mutant =
        |path: &PathBuf| path.file_name().unwrap().to_str().unwrap().starts_with("mutant-");
    let mut mutants: Vec<_> = files.filter(is_mutant).collect();
    mutants.sort();
    let trial = |path: &PathBuf| {
        let script = std::fs::read_to_string(path).unwrap();
        let change = script.lines().nth(1).unwrap();
        let dialect = change.rsplit(' ').next().unwrap();
        let words = [path.to_str().unwrap(), "--dialect", dialect, "{input}"];
        let mut subject = CommandLine::of_words(words).subject("mutant").unwrap();
        (subject.dialect, subject.is_exact) = (Some(dialect.parse().unwrap()), true);
        // With a user's budget, since a mutant that breaks every call has no end of failures.
        let mut suite = Suite::new().unwrap();
        suite.diagnoses = std::env::var_os("SEARCH").is_some();
        let report = suite.run(&subject).unwrap();
        super::assert_whole(&report);
        eprintln!("{change}");
        report.faults.iter().for_each(|fault| list(fault, fault.quirk.as_slice()));
        // A mutant of a quirk's own switch or function can be that very quirk.
        let change = change.to_lowercase().replace('_', "-");
        let misnamed = super::named(&report).iter().filter(|it| !change.contains(it.id())).count();
        let placed = report.cases.iter().filter(|case| {
            report.faults.iter().any(|it| it.cases.contains(&case.id) && it.is_repeatable)
        });
        let (failed, faults) = (report.failed(), report.faults.len());
        Score { trials: 1, failed, placed: placed.count(), faults, misnamed, ..Score::default() }
    };
    seeds(30).filter_map(|at| mutants.get(at as usize)).map(trial).sum::<Score>().assert_good();
}
