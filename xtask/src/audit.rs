//! `cargo xtask audit`: the static resolver's predictions against what the evaluator reads.

use std::io::Write;
use std::path::Path;

use scad_conformance::cli::{self, Status};
use scad_conformance::generate::{Generator, Mode};
use scad_corpus::Program;
use scad_reference::scopes::Unresolved;
use scad_reference::{Audit, Dialect, Options, Origin, Quirk, QuirkSet, audit};

/// Check that the evaluator only ever reads a binding that `scad-ref scopes` predicted
#[derive(clap::Args)]
pub struct Arguments {
    /// How many generated programs, for each row
    #[arg(long, default_value_t = 100_000)]
    programs: u64,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let (mut out, mut status) = (cli::stdout(), Status::Agreed);
    writeln!(
        out,
        "| Programs | Uses | Dynamic | Single prediction, of the others | Lookups checked | Missed |"
    )?;
    writeln!(out, "|---|--:|--:|--:|--:|--:|")?;
    for (title, Audit { uses, dynamic, single, checked, misses }) in rows(arguments.programs)? {
        let share = |part: u64, whole: u64| 100.0 * part as f64 / whole.max(1) as f64;
        let (dynamic, single) = (share(dynamic, uses), share(single, uses - dynamic));
        writeln!(
            out,
            "| {title} | {uses} | {dynamic:.1}% | {single:.1}% | {checked} | {} |",
            misses.len()
        )?;
        for miss in misses.iter().take(3) {
            writeln!(out, "\n{miss}")?;
            status = Status::Disagreed;
        }
    }
    Ok(status)
}

fn rows(programs: u64) -> anyhow::Result<Vec<(String, Audit)>> {
    let (cases, mut rows) = (scad_corpus::cases()?, Vec::new());
    for &dialect in Dialect::RELEASES {
        let mut totals = Audit::default();
        for case in cases.iter().filter(|case| case.applies_to(dialect)) {
            add(&case.program, dialect.quirks(), &mut totals)?;
        }
        rows.push((format!("corpus, {dialect}"), totals));
        rows.push((format!("generated, {dialect}"), generated(programs, |_| dialect.quirks())?));
    }
    rows.push(("generated, mixed quirks".to_owned(), generated(programs, mixed_quirks)?));
    Ok(rows)
}

fn generated(programs: u64, quirks: impl Fn(u64) -> QuirkSet) -> anyhow::Result<Audit> {
    let mut totals = Audit::default();
    for seed in 0..programs {
        let generator =
            Generator::new(Dialect::V2025_07).with_quirks(quirks(seed)).only(Mode::Scoping);
        add(&generator.program(seed), quirks(seed), &mut totals)?;
    }
    Ok(totals)
}

/// Half of the release quirks and a tenth of the others, which more often end a run early.
fn mixed_quirks(seed: u64) -> QuirkSet {
    let mut state = seed;
    let mut one_in = |chances: u64| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33).is_multiple_of(chances)
    };
    Quirk::all()
        .filter(|quirk| one_in(if quirk.origin() == Origin::Release { 2 } else { 10 }))
        .collect()
}

fn add(program: &Program, quirks: QuirkSet, totals: &mut Audit) -> anyhow::Result<()> {
    let (mut options, earlier) = (program.options(&Options::default()), totals.misses.len());
    options.quirks = quirks;
    match audit(Path::new(Program::MAIN), &program.loader(), &options, totals) {
        // A program that is refused reads nothing.
        Ok(()) | Err(Unresolved::NotLoaded(_)) => {}
        Err(error) => return Err(error.into()),
    }
    for miss in &mut totals.misses[earlier..] {
        miss.push_str(&format!("\nquirks: {quirks:?}\ndefines: {:?}", program.defines));
        miss.extend(
            program
                .files
                .iter()
                .map(|(path, text)| format!("\n// {path}\n{}", String::from_utf8_lossy(text))),
        );
    }
    Ok(())
}

#[test]
fn the_evaluator_reads_only_what_the_resolver_predicted() {
    for (title, audit) in rows(300).unwrap() {
        assert!(audit.checked > 1000, "{title}: only {} lookups", audit.checked);
        assert!(audit.misses.is_empty(), "{title}: {}", audit.misses[0]);
        // Predicting everything would never miss.
        assert!(audit.single * 10 > (audit.uses - audit.dynamic) * 7, "{title}: {audit:?}");
    }
}

#[test]
fn a_default_in_the_callers_scope_may_call_a_function_early() {
    let mut program = Program::new("use <lib.scad>\nb = f();\nfunction early() = b;\n");
    program.files.insert("lib.scad".into(), b"function f(a = early()) = a;".into());
    let mut audit = Audit::default();
    add(&program, QuirkSet::from_iter([Quirk::DEFAULT_IN_CALLER_SCOPE]), &mut audit).unwrap();
    assert!(audit.checked > 0 && audit.misses.is_empty(), "{audit:?}");
}
