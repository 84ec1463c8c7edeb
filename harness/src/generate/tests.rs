use std::collections::HashSet;

use scad_reference::{Options, Outcome, Rule};

use super::*;
use crate::fuzz::oracles;
use crate::reduce::tokens::{self, Kind};

fn words(program: &Program) -> HashSet<String> {
    let all = program.files.values().flat_map(|source| tokens::scan(source));
    let words = all.filter(|token| token.kind == Kind::Word);
    words.map(|token| String::from_utf8_lossy(token.bytes).into_owned()).collect()
}

#[test]
fn a_seed_decides_the_program() {
    let generator = Generator::new(Dialect::V2021_01);
    let programs: HashSet<_> = (0..50).map(|seed| generator.program(seed)).collect();
    assert_eq!(programs.len(), 50);
    assert!((0..50).all(|seed| programs.contains(&generator.program(seed))));
}

#[test]
fn programs_are_valid_and_end_under_any_quirks() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for length in (0..1500).chain([ENTROPY_BYTES; 500]) {
        let mut bytes = vec![0; length];
        random.fill_bytes(&mut bytes);
        oracles::generated_ends(&bytes).unwrap_or_else(|fault| panic!("{fault}"));
    }
    for byte in 0..=u8::MAX {
        oracles::generated_ends(&[byte; 600]).unwrap_or_else(|fault| panic!("{fault}"));
    }
}

#[test]
fn programs_reach_every_rule_of_the_releases_and_nearly_all_complete() {
    let mut missed = HashSet::<Rule>::new();
    for case in scad_corpus::cases().unwrap().iter().filter(|it| it.applies_to(Dialect::V2025_07)) {
        missed.extend(case.program.evaluate(&Options::new(Dialect::V2025_07)).1.rules.iter());
    }
    let (mut programs, mut completed) = (0, 0);
    while programs < 3000 || !missed.is_empty() {
        assert!(programs < 45_000, "not reached: {missed:?}");
        let releases = Dialect::RELEASES.len() as u64;
        let dialect = Dialect::RELEASES[(programs % releases) as usize];
        let program = Generator::new(dialect).draft(1, programs / releases).program;
        let (_, run) = program.evaluate(&Options::new(dialect));
        missed.retain(|&rule| !run.rules.has(rule));
        programs += 1;
        completed += u64::from(run.outcome == Outcome::Completed);
    }
    assert!(completed > programs * 97 / 100, "{completed} of {programs}");
}

#[test]
fn a_feature_that_is_left_out_leaves_no_trace() {
    let traces: [(&str, &[&str]); 9] = [
        ("use", &["use"]),
        ("include", &["include"]),
        ("let.sequential", &["let"]),
        ("modules", &["module"]),
        ("children", &["children", "child"]),
        ("deprecated", &["assign", "child"]),
        ("specials", &["$a", "$f", "$fn", "$vpr"]),
        ("intersection-for", &["intersection_for"]),
        ("parent-modules", &["$parent_modules", "parent_module"]),
    ];
    let all = Generator::new(Dialect::V2025_07).only(Mode::Scoping);
    let all = all
        .without(Feature::DisputedSyntax)
        .without(Feature::DeepRecursion)
        .without(Feature::Overrides);
    let used_by = |generator: &Generator| -> HashSet<_> {
        (0..150).flat_map(|seed| words(&generator.program(seed))).collect()
    };
    let usual = used_by(&all);
    for (name, traces) in traces {
        let left = used_by(&all.clone().avoiding(name));
        for &trace in traces {
            assert!(usual.contains(trace) && !left.contains(trace), "{trace} without {name}");
        }
    }
    let bare = Feature::ALL.iter().copied().fold(all, Generator::without);
    assert_eq!((0..150).find(|&seed| !bare.program(seed).defines.is_empty()), None);
    let is_plain =
        |word: &str| word.len() == 1 || ["echo", "true", "false", "undef"].contains(&word);
    assert_eq!(used_by(&bare).into_iter().find(|word| !is_plain(word)), None);
}
