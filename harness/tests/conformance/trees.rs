//! The tree: the reference beside the recorded exports, and within its limits.

use scad_conformance::generate::{Generator, Mode};
use scad_conformance::tree::{self, Tree, recording::TOPIC};
use scad_conformance::{Dialect, Program};
use scad_corpus::Case;
use scad_reference::{Event, Limit, Options, Outcome, Quirk, evaluate, evaluate_tree};

fn cases() -> Vec<Case> {
    let all = scad_corpus::cases().unwrap();
    all.into_iter().filter(|case| case.id.starts_with(TOPIC)).collect()
}

fn run(program: &Program, options: &Options) -> (Outcome, Option<String>, Vec<Event>) {
    let (mut events, options) = (Vec::new(), program.options(options));
    let (run, tree) =
        evaluate_tree(Program::MAIN.as_ref(), &program.loader(), &options, &mut events);
    (run.outcome, tree.map(|tree| String::from_utf8(tree.to_csg()).unwrap()), events)
}

#[test]
fn the_reference_exports_what_each_release_did_to_the_letter() {
    let mut used = 0;
    for case in cases() {
        for &dialect in Dialect::RELEASES.iter().filter(|&&it| case.applies_to(it)) {
            let Some(recorded) = tree::recorded(&case.id, dialect) else {
                assert_eq!(dialect, Dialect::V2026_07, "{}: run `cargo xtask record`", case.id);
                continue;
            };
            let (_, export, _) = run(&case.program, &Options::new(dialect));
            let mut text = String::from_utf8(recorded.to_vec()).unwrap();
            // The one known difference, which docs/tree.md lists: the fork's compiler signs a `nan`.
            if (case.id.as_str(), dialect) == ("tree/faulty-transformations", Dialect::V2026_07) {
                assert_eq!(text.matches("-nan").count(), 3);
                text = text.replace("-nan", "nan");
            }
            assert_eq!(export.unwrap(), text, "{} in {dialect}", case.id);
            assert_eq!(Tree::read(recorded).map(|tree| tree.is_empty()), Ok(recorded == b"\n"));
            used += 1;
        }
    }
    assert!(used > 120, "{used}");
}

#[test]
fn each_quirk_of_the_tree_flipped_alone_changes_a_recorded_export() {
    let (cases, dialect) = (cases(), Dialect::V2025_07);
    for quirk in Quirk::all().filter(|quirk| quirk.needs_tree()) {
        let mut options = Options::new(dialect);
        options.quirks = options.quirks.flipped(quirk);
        let is_changed = |case: &Case| {
            let recorded = tree::recorded(&case.id, dialect);
            recorded.is_some_and(|it| run(&case.program, &options).1.unwrap().as_bytes() != it)
        };
        assert!(cases.iter().any(is_changed), "no case shows `{quirk}` in {dialect}");
    }
}

#[test]
fn asking_for_the_tree_changes_no_message() {
    for case in scad_corpus::cases().unwrap() {
        // The others are left out only for the time that they take.
        if ["tree/", "builtin/", "children/", "modifier/"].iter().any(|it| case.id.starts_with(it))
        {
            for &dialect in Dialect::RELEASES {
                let (program, mut plain) = (&case.program, Vec::new());
                let options = program.options(&Options::new(dialect));
                evaluate(Program::MAIN.as_ref(), &program.loader(), &options, &mut plain);
                assert_eq!(run(program, &Options::new(dialect)).2, plain, "{}", case.id);
            }
        }
    }
}

#[test]
fn a_tree_counts_against_the_limit_on_memory_and_a_run_without_one_does_not() {
    for script in [
        "for (i = [1 : 9000]) cube(i);",
        "module m(n) if (n > 0) m(n - 1); m(900);",
        "row = [for (i = [1 : 300]) 0]; polygon([[0, 0]], [for (i = [1 : 300]) row]);",
    ] {
        for &dialect in Dialect::RELEASES {
            let (program, mut options) = (Program::new(script), Options::new(dialect));
            options.limits.value_bytes = 1 << 20;
            let plain = evaluate(Program::MAIN.as_ref(), &program.loader(), &options, &mut vec![]);
            assert_eq!(plain.outcome, Outcome::Completed, "{script}");
            let (outcome, export, _) = run(&program, &options);
            assert_eq!(
                (outcome, export),
                (Outcome::Exhausted(Limit::ValueBytes), None),
                "{script}"
            );
        }
    }
}

#[test]
fn a_deep_tree_is_exported_and_read_without_recursion() {
    let program = Program::new("module m(n) if (n > 0) m(n - 1); m(1500);");
    let (_, export, _) = run(&program, &Options::new(Dialect::V2025_07));
    assert_eq!(Tree::read(export.unwrap().as_bytes()).unwrap().len(), 3001);
}

#[test]
fn generated_programs_show_nearly_every_quirk_of_2021_01_in_their_trees() {
    let mut unseen: Vec<_> =
        Dialect::V2021_01.quirks().iter().filter(|it| it.needs_tree()).collect();
    // It takes an `import` in a file that is included from another folder.
    unseen.retain(|&quirk| quirk != Quirk::IMPORT_BESIDE_INCLUDING_FILE);
    let generator = Generator::new(Dialect::V2025_07).only(Mode::Scoping).with_trees();
    let plain = Options::new(Dialect::V2025_07);
    for seed in 0.. {
        assert!(seed < 20_000, "not shown: {unseen:?}");
        let program = generator.program(seed);
        let export = run(&program, &plain).1;
        assert!(export.iter().all(|export| Tree::read(export.as_bytes()).is_ok()), "seed {seed}");
        unseen.retain(|&quirk| {
            let mut options = plain.clone();
            options.quirks.set(quirk, true);
            run(&program, &options).1 == export
        });
        if unseen.is_empty() {
            break;
        }
    }
}
