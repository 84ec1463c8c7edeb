use arbitrary::Unstructured;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rand_chacha::rand_core::RngCore;
use scad_reference::{Dialect, Options, Origin, Outcome, Quirk, QuirkSet, Rule, RuleSet};

use super::*;
use crate::fuzz::Campaign;
use crate::generate::{Generator, Mode};
use crate::{Reference, Subject, Transcript};

const DIALECT: Dialect = Dialect::Openscad2;

fn entropy(seed: u64) -> [u8; 4096] {
    let mut bytes = [0; 4096];
    ChaCha8Rng::seed_from_u64(seed).fill_bytes(&mut bytes);
    bytes
}

/// The program of `seed`, with its definitions in the order that `order` stands for.
fn in_order(seed: u64, order: u64) -> Program {
    let bytes = entropy(seed);
    let setting = Setting {
        quirks: DIALECT.quirks(),
        disabled: &[],
        suffix: String::new(),
        index: None,
        for_tools: false,
        for_trees: false,
    };
    program(&mut Choices::new(&mut Unstructured::new(&bytes)), &setting, Style::Proposal, order)
}

fn with(quirk: Option<Quirk>) -> Reference {
    let mut options = Options::new(DIALECT);
    options.quirks.extend(quirk);
    Reference::new(options)
}

fn transcripts(seed: u64, orders: [u64; 2], quirk: Option<Quirk>) -> [Transcript; 2] {
    orders.map(|order| with(quirk).observe(&in_order(seed, order)).transcript)
}

proptest! {
    #![proptest_config(Config {
        cases: 500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn the_order_of_definitions_changes_nothing(seed: u64, orders: [u64; 2]) {
        let [one, other] = transcripts(seed, orders, None);
        prop_assert_eq!(one, other);
    }
}

#[test]
fn the_order_of_definitions_would_show() {
    let quirk = Some(Quirk::DEFINITIONS_EVALUATED_FIRST);
    let pairs = (0..100).map(|seed| transcripts(seed, [0, 1], quirk));
    assert!(pairs.filter(|[one, other]| one != other).count() > 10);
}

#[test]
fn programs_do_not_look_ahead_where_that_is_illegal() {
    let mut options = Options::new(DIALECT);
    options.quirks.set(Quirk::SCOPE_BEGINS_AT_NEXT_STATEMENT, true);
    let generator = Generator::new(DIALECT).with_quirks(options.quirks);
    let outcomes = (0..200).map(|seed| generator.program(seed).evaluate(&options).1.outcome);
    assert!(outcomes.filter(|outcome| *outcome == Outcome::Completed).count() > 185);
}

#[test]
fn programs_reach_every_rule_of_the_proposal_and_nearly_all_complete() {
    let (mut reached, mut completed) = (RuleSet::default(), 0);
    for index in 0..1000 {
        let program = Generator::new(DIALECT).draft(0, index).program;
        let (_, run) = program.evaluate(&Options::new(DIALECT));
        reached.extend(run.rules.iter());
        completed += usize::from(run.outcome == Outcome::Completed);
    }
    let wanted = Rule::ALL.iter().filter(|rule| rule.id().starts_with("openscad2."));
    let missed: Vec<_> = wanted.filter(|&&rule| !reached.has(rule)).collect();
    assert!(missed.is_empty(), "not reached: {missed:?}");
    assert!(completed > 940, "{completed}");
}

#[test]
fn programs_end_under_any_quirks() {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for seed in 0..300 {
        let mut options = Options::new(DIALECT);
        options.quirks = Quirk::all().filter(|_| random.next_u32() % 3 == 0).collect::<QuirkSet>();
        options.limits.steps = 20_000_000;
        let (_, run) = in_order(seed, seed).evaluate(&options);
        assert!(!matches!(run.outcome, Outcome::Exhausted(_)), "seed {seed}");
        assert!(!run.rules.has(Rule::RecursionRunaway), "seed {seed}");
    }
}

#[test]
fn the_quirks_of_the_dialect_are_found_labelled_and_reduced() {
    let proposed = Quirk::all().filter(|quirk| quirk.origin() == Origin::Proposal);
    for quirk in proposed.chain(DIALECT.quirks().iter()) {
        let mut options = Options::new(DIALECT);
        options.quirks = options.quirks.flipped(quirk);
        let mut campaign = Campaign::new(DIALECT);
        (campaign.programs, campaign.most_findings) = (0..20_000, 1);
        (campaign.batch, campaign.jobs) = (25, 1);
        let summary = campaign.run(&Subject::new("planted", Reference::new(options))).unwrap();
        let finding = summary.findings.first().unwrap_or_else(|| panic!("{quirk} is not found"));
        let text: Vec<_> = finding.program.files.values().flatten().copied().collect();
        let text = String::from_utf8_lossy(&text);
        assert!(finding.quirks.contains(&quirk), "{quirk} is taken for {:?}", finding.quirks);
        assert!(text.lines().count() <= 10, "{quirk}:\n{text}");
    }
}

/// The part of the compatibility theorem that is true. The fuzzer holds the binary to it too.
#[test]
fn an_orderly_script_means_the_same_in_every_dialect() {
    for &release in Dialect::RELEASES {
        let mut campaign = Campaign::new(DIALECT);
        (campaign.programs, campaign.jobs) = (0..500, 1);
        campaign.generator = campaign.generator.only(Mode::Orderly);
        let summary = campaign.run(&Subject::reference(release)).unwrap();
        assert_eq!(
            (summary.programs, summary.disagreements, summary.runs),
            (500, 0, 2),
            "{summary:?}"
        );
        assert!(summary.rules.has(Rule::Openscad2Lazy));
        assert!(!summary.rules.has(Rule::Openscad2Compatibility));
    }
}

#[test]
fn old_programs_run_in_compatibility_mode() {
    let disabled = &[Feature::DisputedSyntax, Feature::DeepRecursion];
    let setting = Setting {
        quirks: DIALECT.quirks(),
        disabled,
        suffix: String::new(),
        index: None,
        for_tools: false,
        for_trees: false,
    };
    for seed in 0..600 {
        let bytes = entropy(seed);
        let program =
            old_draft(&mut Choices::new(&mut Unstructured::new(&bytes)), &setting).program;
        let (_, run) = program.evaluate(&Options::new(DIALECT));
        assert!(!matches!(run.outcome, Outcome::Refused(_)), "seed {seed}: {:?}", run.outcome);
        assert!(run.rules.has(Rule::Openscad2Compatibility), "seed {seed}");
    }
}
