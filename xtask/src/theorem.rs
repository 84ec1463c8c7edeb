//! `cargo xtask theorem`: OpenSCAD2's claim of backward compatibility, against a real release.

use std::io::Write;

use scad_conformance::cli::{self, Status};
use scad_conformance::fuzz::Campaign;
use scad_conformance::generate::{Feature, Generator, Mode};
use scad_conformance::snapshot::Snapshots;
use scad_conformance::{Dialect, Outcome, Program, Subject, Transcript};

const DIALECT: Dialect = Dialect::Openscad2;
const PAGE: &str = "docs/openscad2.md";
/// The ids of the published counterexamples start with this.
const PUBLISHED: &str = "openscad2/theorem-";

/// Without these a script is only definitions and geometry, as the theorem demands.
const OUT_OF_SCOPE: &[Feature] = &[
    Feature::Functions,
    Feature::Modules,
    Feature::NestedDeclarations,
    Feature::Closures,
    Feature::PrintedFunctions,
    Feature::SpecialFunctions,
    Feature::Recursion,
    Feature::DeepRecursion,
    Feature::Use,
    Feature::Include,
    Feature::OddLibraries,
    Feature::LibraryPath,
    Feature::DisputedSyntax,
];

/// What OpenSCAD itself warns of, or shows the order of evaluation.
const UNTIDY: &[Feature] = &[
    Feature::Reassignment,
    Feature::UnknownNames,
    Feature::OddBindings,
    Feature::OddArguments,
    Feature::EchoExpressions,
    Feature::BuiltinVariables,
    Feature::Children,
    Feature::ChildrenCount,
    Feature::ParentModules,
];

/// Fuzz OpenSCAD2's compatibility theorem against the installed openscad, and check docs/openscad2.md
#[derive(clap::Args)]
pub struct Arguments {
    /// How many scripts of each of the first two kinds; ten times as many orderly ones are run
    #[arg(long, default_value_t = 500)]
    programs: u64,
    /// Decides the scripts
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Only check what should hold: the published counterexamples and the orderly scripts
    #[arg(long)]
    check: bool,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let (release, mut out) = (cli::preset("openscad", None)?, cli::stdout());
    let mut faults = unpublished(&release)?;
    let without = |features: &[Feature]| {
        let scoping = Generator::new(DIALECT).only(Mode::Scoping);
        OUT_OF_SCOPE.iter().chain(features).copied().fold(scoping, Generator::without)
    };
    let orderly = Generator::new(DIALECT).only(Mode::Orderly);
    for (title, generator, should_agree) in
        [("any", without(&[]), false), ("tidy", without(UNTIDY), false), ("orderly", orderly, true)]
    {
        let mut campaign = Campaign::new(DIALECT);
        (campaign.generator, campaign.seed) = (generator, arguments.seed);
        match should_agree {
            true => campaign.programs = 0..10 * arguments.programs,
            false if arguments.check => continue,
            // Most disagree, so that a batch would only be taken apart again.
            false => (campaign.programs, campaign.batch) = (0..arguments.programs, 1),
        }
        let summary = campaign.run(&release)?;
        let (programs, changed) = (summary.programs, summary.disagreements);
        writeln!(out, "\n{title}: {changed} of {programs} scripts change their meaning")?;
        for finding in &summary.findings {
            let transcripts = [&finding.actual.transcript, &finding.expected.transcript];
            writeln!(out, "| `{}` {}", one_line(&finding.program), cells(transcripts))?;
        }
        if should_agree && (changed > 0 || programs == 0) {
            faults.push(format!("{PAGE} says that no {title} script changes its meaning"));
        }
    }
    for fault in &faults {
        writeln!(out, "FAILED: {fault}")?;
    }
    Ok(if faults.is_empty() { Status::Agreed } else { Status::Disagreed })
}

/// What is wrong with the page's counterexamples, if `release` is taken for OpenSCAD.
fn unpublished(release: &Subject) -> anyhow::Result<Vec<String>> {
    let page = std::fs::read_to_string(crate::root().join(PAGE))?;
    let (snapshots, mut cases, mut faults) =
        (Snapshots::embedded()?, scad_corpus::cases()?, vec![]);
    cases.retain(|case| case.id.starts_with(PUBLISHED));
    for case in &cases {
        let actual = release.run(&case.program)?.transcript;
        let stated = snapshots.get(case, DIALECT)?.transcript.as_ref().unwrap_or(&actual);
        let (text, cells) = (one_line(&case.program), cells([&actual, stated]));
        let row = format!("| [`{text}`](../corpus/cases/{}.scad) {cells}", case.id);
        if (&actual.echoes, actual.outcome) == (&stated.echoes, stated.outcome) {
            faults.push(format!("{} is no counterexample", case.id));
        } else if !page.contains(&row) {
            faults.push(format!("{PAGE} lacks the row\n{row}"));
        }
    }
    if page.matches(PUBLISHED).count() != cases.len() {
        faults.push(format!("{PAGE} does not list {} counterexamples", cases.len()));
    }
    Ok(faults)
}

fn one_line(program: &Program) -> String {
    let main = program.files.get(Program::MAIN).map(|main| String::from_utf8_lossy(main));
    let code = main.iter().flat_map(|main| main.lines()).filter(|line| !line.starts_with("//"));
    let defines = program.defines.iter().flat_map(|define| ["-D", define]);
    code.map(str::trim).chain(defines).collect::<Vec<_>>().join(" ")
}

fn cells(transcripts: [&Transcript; 2]) -> String {
    let [one, other] = transcripts.map(|Transcript { echoes, outcome, .. }| {
        let ending = (*outcome != Outcome::Completed).then(|| outcome.to_string());
        let parts: Vec<_> = echoes.iter().map(|echo| format!("`{echo}`")).chain(ending).collect();
        if parts.is_empty() { "nothing".to_owned() } else { parts.join(", ") }
    });
    format!("| {one} | {other} |")
}

#[test]
fn the_page_lists_the_counterexamples_as_every_release_runs_them() {
    for &release in Dialect::RELEASES {
        let faults = unpublished(&Subject::reference(release)).unwrap();
        assert!(faults.is_empty(), "{release}:\n{}", faults.join("\n"));
    }
}

#[test]
fn the_example_on_the_page_prints_what_it_says() {
    let page = std::fs::read_to_string(crate::root().join(PAGE)).unwrap();
    let example = page.split("```openscad\n").nth(1).unwrap().split("```").next().unwrap();
    let said: Vec<_> = example.lines().filter_map(|line| line.strip_prefix("// ECHO: ")).collect();
    let ran = Subject::reference(DIALECT).run(&Program::new(example)).unwrap().transcript;
    assert_eq!(ran.outcome, Outcome::Completed);
    assert_eq!(ran.echoes, said);
}
