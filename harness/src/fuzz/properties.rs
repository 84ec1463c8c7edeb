//! Changes to a generated program that must change nothing. These need no other implementation.

use arbitrary::Unstructured;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use scad_reference::Options;
use scad_reference::syntax::{Stmt, StmtKind};

use crate::generate::{Feature, Generator, Mode};
use crate::reduce::tokens;
use crate::reduce::trees::{Part, Trees};
use crate::{Dialect, Outcome, Program, Quirk, Reference};

const CASES: u32 = 200;

/// Checks that `change` leaves the echoes alone, and that it had something to change.
fn check(
    without: &[Feature],
    change: impl Fn(&Program, [Index; 3]) -> Program,
    normalised: impl Fn(&str) -> String,
) {
    let rare = [Feature::DisputedSyntax, Feature::DeepRecursion];
    let config = Config { cases: CASES, rng_seed: RngSeed::Fixed(1), ..Config::default() };
    let config = Config { failure_persistence: None, ..config };
    let inputs = (prop::collection::vec(any::<u8>(), 1500), any::<[Index; 3]>(), any::<Index>());
    let changed = std::cell::Cell::new(0);
    let result = TestRunner::new(config).run(&inputs, |(bytes, choices, release)| {
        let dialect = *release.get(Dialect::RELEASES);
        let generator = Generator::new(dialect).only(Mode::Scoping);
        let generator = without.iter().chain(&rare).copied().fold(generator, Generator::without);
        let before = generator.draft_from(&mut Unstructured::new(&bytes), "7".into()).program;
        let after = change(&before, choices);
        changed.set(changed.get() + u32::from(after != before));

        let mut options = Options::new(dialect);
        // The one way in which a name's spelling is meant to matter.
        options.quirks.set(Quirk::ARGUMENTS_IN_HASH_ORDER, false);
        let run = |program| -> (Vec<String>, Outcome) {
            let transcript = Reference::new(options.clone()).observe(program).transcript;
            (transcript.echoes.iter().map(|echo| normalised(echo)).collect(), transcript.outcome)
        };
        let main = |program: &Program| crate::printable(&program.files[Program::MAIN]);
        prop_assert_eq!(run(&before), run(&after), "{}\nbecame\n{}", main(&before), main(&after));
        Ok(())
    });
    if let Err(error) = result {
        panic!("{error}");
    }
    assert!(changed.get() > CASES / 10, "only {} programs were changed", changed.get());
}

/// Edits one of the blocks that `fits`.
fn edit_block(
    program: &Program,
    choice: Index,
    fits: impl Fn(&[Stmt]) -> bool,
    edit: impl Fn(&mut Vec<Stmt>),
) -> Program {
    let mut trees = Trees::parse(program, Dialect::V2025_07.quirks()).unwrap();
    let defines = std::mem::take(&mut trees.defines);
    let mut count = 0;
    trees.find::<()>(&mut |part| {
        count += usize::from(matches!(part, Part::Block(block) if fits(block)));
        None
    });
    let mut skipped = 0..choice.index(count.max(1));
    trees.find(&mut |part| match part {
        Part::Block(block) if fits(block) => skipped.next().is_none().then(|| edit(block)),
        _ => None,
    });
    Trees { defines, ..trees }.print()
}

#[test]
fn consistent_renaming_changes_nothing() {
    let mirrored = |byte: u8| if byte.is_ascii_lowercase() { b'z' - (byte - b'a') } else { byte };
    let rename = |source: &[u8]| -> Vec<u8> {
        let renamed = tokens::scan(source).flat_map(|token| {
            let is_name = token.is_placeholder() && token.bytes.ends_with(b"7");
            token.bytes.iter().map(move |&byte| if is_name { mirrored(byte) } else { byte })
        });
        renamed.collect()
    };
    let change = |program: &Program, _| {
        let mut renamed = program.clone();
        renamed.files.values_mut().for_each(|source| *source = rename(source));
        for define in &mut renamed.defines {
            *define = String::from_utf8(rename(define.as_bytes())).unwrap();
        }
        renamed
    };
    // Names are printed, in function values and as labels.
    check(&[], change, |echo| echo.bytes().map(|it| char::from(it.min(mirrored(it)))).collect());
}

#[test]
fn adding_bare_braces_changes_nothing() {
    // `use` is legal only outside all braces.
    let may_use = |it: &Stmt| matches!(it.kind, StmtKind::Use(_) | StmtKind::Include(_));
    let change = |program: &Program, [block, start, length]: [Index; 3]| {
        let brace = |block: &mut Vec<Stmt>| {
            let start = start.index(block.len());
            let room = block[start..].iter().take_while(|it| !may_use(it)).count();
            let braced = block.drain(start..start + room.min(1 + length.index(block.len())));
            let braced = StmtKind::Braces(braced.collect());
            block.insert(start, braced.into());
        };
        edit_block(program, block, |block| !block.is_empty(), brace)
    };
    check(&[], change, str::to_owned);
}

#[test]
fn moving_a_declaration_changes_nothing() {
    let declares = |it: &Stmt| matches!(it.kind, StmtKind::Function(..) | StmtKind::Module { .. });
    let change = |program: &Program, [block, from, to]: [Index; 3]| {
        let shift = |block: &mut Vec<Stmt>| {
            let places: Vec<_> = (0..block.len()).filter(|&at| declares(&block[at])).collect();
            let declaration = block.remove(*from.get(&places));
            block.insert(to.index(block.len() + 1), declaration);
        };
        edit_block(program, block, |block| block.iter().any(declares), shift)
    };
    // Of two declarations of one name, the order does matter.
    check(&[Feature::Reassignment, Feature::Include], change, str::to_owned);
}

#[test]
fn inlining_an_include_changes_nothing() {
    let includes = |it: &Stmt| matches!(it.kind, StmtKind::Include(_));
    let change = |program: &Program, [block, ..]: [Index; 3]| {
        let inline = |block: &mut Vec<Stmt>| {
            let at = block.iter().position(includes).unwrap();
            let StmtKind::Include(path) = &block[at].kind else { return };
            let quirks = Dialect::V2025_07.quirks();
            block.splice(
                at..=at,
                scad_reference::syntax::parse(&program.files[path], quirks).unwrap(),
            );
        };
        edit_block(program, block, |block| block.iter().any(includes), inline)
    };
    check(&[Feature::OddLibraries, Feature::LibraryPath], change, str::to_owned);
}
