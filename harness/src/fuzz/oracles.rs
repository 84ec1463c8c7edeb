//! What the cargo-fuzz targets check. Each returns what is wrong, and none may panic.

use arbitrary::Unstructured;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};
use scad_reference::syntax::{parse, print};
use scad_reference::{Options, Outcome as Ending, Rule};

use crate::generate::{Feature, Generator};
use crate::{Dialect, Program, Quirk, QuirkSet, printable};

/// In the bytes of [`evaluates`], what follows this line is the file [`LIBRARY`].
const SEPARATOR: &[u8] = b"\n// lib.scad\n";
const LIBRARY: &str = "lib.scad";

/// Starting inputs, each under `<target>/<name>`.
pub fn seeds() -> Result<Vec<(String, Vec<u8>)>, scad_corpus::Error> {
    let mut seeds = Vec::new();
    for case in scad_corpus::cases()? {
        let mut files = case.program.files;
        let mut source = files.remove(Program::MAIN).unwrap_or_default();
        if let Some(library) = files.get(LIBRARY) {
            source.extend([SEPARATOR, library].concat());
        }
        for target in ["parse", "round_trip", "evaluate"] {
            seeds.push((format!("{target}/{}", case.id.replace('/', ".")), source.clone()));
        }
    }
    // The other targets' bytes are decisions, not text. libFuzzer would take long to grow enough.
    let mut random = ChaCha8Rng::seed_from_u64(0);
    for number in 0..32 {
        let mut bytes = vec![0; 1500];
        random.fill_bytes(&mut bytes);
        seeds.extend(
            ["generated", "differential"].map(|it| (format!("{it}/{number}"), bytes.clone())),
        );
    }
    Ok(seeds)
}

/// The releases, and the syntax that only documents have.
fn grammars() -> impl Iterator<Item = QuirkSet> {
    let documents = [Quirk::DECLARATIONS_IN_BLOCKS, Quirk::C_STYLE_FOR_STATEMENT];
    let releases = Dialect::RELEASES.iter().map(|release| release.quirks());
    releases.chain([documents.into_iter().collect()])
}

/// Any bytes are parsed or refused, and a refusal points into the source.
pub fn parses(source: &[u8]) -> Result<(), String> {
    let lines = source.split(|&byte| byte == b'\n').count();
    for error in grammars().filter_map(|quirks| parse(source, quirks).err()) {
        let is_in_line = error.line_text.get(error.highlight.clone()).is_some();
        if !is_in_line || !(1..=lines).contains(&error.location.line) {
            return Err(format!("the refusal points outside the source: {error:?}"));
        }
    }
    Ok(())
}

/// What parses is printed as text that parses to the same tree.
pub fn round_trips(source: &[u8]) -> Result<(), String> {
    for quirks in grammars() {
        let Ok(tree) = parse(source, quirks) else { continue };
        let printed = print(&tree);
        match parse(&crate::text::encode(&printed), quirks) {
            Ok(again) if again == tree => {}
            Ok(_) => return Err(format!("this parses to another tree:\n{printed}")),
            Err(error) => return Err(format!("this is refused ({error}):\n{printed}")),
        }
    }
    Ok(())
}

fn on_a_budget(dialect: Dialect) -> Options {
    let mut options = Options::new(dialect);
    options.limits.steps = 200_000;
    options.limits.call_depth = 2000;
    options.limits.source_bytes = 1 << 18;
    options.limits.value_bytes = 1 << 20;
    options.limits.output_bytes = 1 << 18;
    options
}

/// Any bytes run within a small budget in every dialect, and in the same way twice.
pub fn evaluates(bytes: &[u8]) -> Result<(), String> {
    let mut program = Program::new(bytes);
    if let Some(at) = bytes.windows(SEPARATOR.len()).position(|window| window == SEPARATOR) {
        program = Program::new(&bytes[..=at]);
        program.files.insert(LIBRARY.to_owned(), bytes[at + SEPARATOR.len()..].to_vec());
    }
    let is_random = bytes.windows(5).any(|window| window == b"rands");
    for &dialect in Dialect::ALL {
        let options = on_a_budget(dialect);
        let first = program.evaluate(&options);
        if let Ending::Unreadable(cause) = &first.1.outcome {
            return Err(format!("{dialect}: the main file was not read: {cause}"));
        } else if !is_random && first != program.evaluate(&options) {
            return Err(format!("{dialect}: a second run differs from the first"));
        }
    }
    Ok(())
}

/// Under any set of quirks, a generated program is valid and does not recurse for ever.
pub fn generated_ends(bytes: &[u8]) -> Result<(), String> {
    let mut bytes = Unstructured::new(bytes);
    let dialect = bytes.choose(Dialect::ALL).copied().unwrap_or_default();
    let mut options = on_a_budget(dialect);
    // A fixed width, so that a new quirk leaves the rest of a saved input as it was.
    let flips: [u8; 32] = bytes.arbitrary().unwrap_or_default();
    for (row, quirk) in Quirk::all().enumerate() {
        if flips[row / 8 % flips.len()] >> (row % 8) & 1 == 1 {
            options.quirks = options.quirks.flipped(quirk);
        }
    }
    let mut generator = Generator::new(dialect).with_quirks(options.quirks);
    generator = generator.without(Feature::DisputedSyntax).without(Feature::DeepRecursion);
    if options.quirks.has(Quirk::NO_ASSIGNMENTS_IN_BLOCKS) {
        generator = generator.without(Feature::BlockAssignments);
    }
    if options.quirks.has(Quirk::NO_FUNCTION_LITERALS) {
        generator = generator.without(Feature::Closures);
    }
    if options.quirks.has(Quirk::MISSING_INCLUDE_IS_ERROR) {
        generator = generator.without(Feature::OddLibraries);
    }
    if options.quirks.has(Quirk::REASSIGNMENT_IS_ERROR) {
        generator = generator.without(Feature::Reassignment).without(Feature::Include);
        generator = generator.without(Feature::Defines);
    }
    let program = generator.program_from(&mut bytes);
    let (_, run) = program.evaluate(&options);
    let fault = match run.outcome {
        // These two errors of the proposal are made on purpose.
        _ if run.rules.has(Rule::Openscad2Missing) || run.rules.has(Rule::Openscad2Duplicate) => {
            return Ok(());
        }
        Ending::Refused(error) => format!("is refused: {error}"),
        _ if run.rules.has(Rule::RecursionRunaway) => "recurses for ever".to_owned(),
        _ => return Ok(()),
    };
    Err(format!("in {dialect} with {:?} this {fault}\n{}", options.quirks, shown(&program)))
}

pub(crate) fn shown(program: &Program) -> String {
    printable(super::finding::listing(program))
}
