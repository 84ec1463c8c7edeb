//! Versions, and the accidents of a build.

use scad_conformance::snapshot::Snapshots;
use scad_conformance::{
    Dialect, Observation, Program, Quirk, Reference, Subject, Suite, Target, TargetError, cli,
};
use scad_corpus::Case;
use scad_reference::{Options, Version};

use crate::sandbox::{CASE, RIGHT, Sandbox};

const WEBASSEMBLY: Dialect = Dialect::V2025_07;
const GCC: Dialect = Dialect::V2026_07;

/// The source of one release, built as another was, on another day.
struct Rebuilt {
    reference: Reference,
    /// The answers that the host's C library would otherwise decide.
    recorded: Vec<(Program, Observation)>,
}

fn rebuilt(dialect: Dialect, build: Dialect) -> Subject {
    let mut options = Options::new(dialect);
    options.quirks = options.quirks.built_like(build);
    options.version.day += 2;
    let snapshots = Snapshots::embedded().unwrap();
    let recording = |case: Case| {
        let expectation = snapshots.get(&case, build).unwrap();
        let outcome = expectation.transcript.as_ref().unwrap().outcome;
        (case.program, Observation::new(expectation.export.clone(), outcome))
    };
    let uses_host = |case: &Case| case.accidents.contains(&Quirk::SYSTEM_TRIGONOMETRY);
    let recorded = scad_corpus::cases().unwrap().into_iter().filter(uses_host).map(recording);
    let target = Rebuilt { reference: Reference::new(options), recorded: recorded.collect() };
    let mut subject = Subject::new("rebuilt", target);
    subject.dialect = Some(dialect);
    subject
}

impl Target for Rebuilt {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        let recorded = self.recorded.iter().find(|(known, _)| known == program);
        Ok(recorded.map_or_else(|| self.reference.observe(program), |(_, answer)| answer.clone()))
    }
}

fn suite_of_accidents() -> Suite {
    let mut marked = scad_corpus::cases().unwrap();
    marked.retain(|case| case.accidents.iter().any(|accident| !accident.needs_tree()));
    let ids: Vec<_> = marked.into_iter().map(|case| case.id).collect();
    let mut suite = Suite::new().unwrap().filtered(&ids).unwrap();
    suite.diagnoses = false;
    suite
}

#[test]
fn a_gcc_build_and_a_webassembly_build_pass_as_their_dialects_unless_held_exactly() {
    let (whole, accidents) = (Suite::new().unwrap(), suite_of_accidents());
    for (dialect, build) in [
        (Dialect::V2021_01, WEBASSEMBLY),
        (Dialect::V2025_07, GCC),
        (Dialect::V2026_07, WEBASSEMBLY),
    ] {
        let mut subject = rebuilt(dialect, build);
        let report = whole.run(&subject).unwrap();
        assert!(report.is_success() && report.failed() == 0, "{report}");
        assert!(report.to_string().contains("accidents of a build it answered"), "{report}");

        subject.is_exact = true;
        let report = accidents.run(&subject).unwrap();
        let failed =
            |id: &str| report.cases.iter().any(|it| it.id == id && it.verdict.is_failure());
        for id in ["operator/operands-left-to-right", "function/last-bit-of-tangent"] {
            assert!(failed(id), "{dialect} built like {build}:\n{report}");
        }

        let mut same = rebuilt(dialect, dialect);
        same.is_exact = true;
        let report = accidents.run(&same).unwrap();
        assert!(
            report.is_success() && !report.to_string().contains("accidents of a build it answered"),
            "{report}"
        );
    }
}

#[test]
#[ignore = "needs the peers"]
fn a_campaign_looks_past_accidents_unless_it_is_exact() {
    let language: Vec<_> = GCC.quirks().built_like(WEBASSEMBLY).iter().map(Quirk::id).collect();
    let quirks = format!("--quirk={}", language.join(","));
    let campaign = "fuzz --target=pythonscad --dialect=2025.07 --mode=values --seed=1 \
                    --programs=200 --max-findings=1";
    for (flag, code) in [(None, 0), (Some("--exact"), 1)] {
        let sandbox = Sandbox::new();
        let words: Vec<_> = campaign.split(' ').chain([&*quirks]).chain(flag).collect();
        let output = sandbox.command(&words).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(code), "{text}");
        assert_eq!(text.contains("other accidents than the recorded build"), code == 0, "{text}");
    }
}

#[test]
#[ignore = "needs the peers"]
fn each_real_build_passes_the_accidents_as_the_other_dialect() {
    for (build, dialect) in [(GCC, WEBASSEMBLY), (WEBASSEMBLY, GCC)] {
        let mut subject = cli::preset(build.build().unwrap().preset, None).unwrap();
        subject.dialect = Some(dialect);
        let report = suite_of_accidents().run(&subject).unwrap();
        assert!(report.is_success(), "{report}");
        subject.is_exact = true;
        assert!(!suite_of_accidents().run(&subject).unwrap().is_success());
    }
}

#[test]
fn every_version_from_the_first_release_to_the_last_has_one_dialect() {
    let [first, .., last] = Dialect::RELEASES else { panic!() };
    let span = first.build().unwrap().version..=last.build().unwrap().version;
    let months = (2019..2040).flat_map(|year| (1..=12).map(move |it| Version::new(year, it, 1)));
    for version in months.filter(|version| span.contains(version)) {
        let covering = Dialect::ALL.iter().copied().filter(|dialect| dialect.covers(version));
        assert!(covering.eq([Dialect::nearest(version)]), "{version}");
    }
    for &release in Dialect::RELEASES {
        assert!(release.covers(release.build().unwrap().version));
    }
}

#[test]
fn a_command_is_held_to_the_dialect_of_the_version_that_it_gives() {
    let newest = Dialect::RELEASES.last().unwrap().id();
    for (version, dialect, is_guess, phrase) in [
        ("[2024, 12, 6]", "2025.07", false, "2024.12.06, which 2025.07 covers"),
        ("[2026, 7, 20]", "2026.07", false, "PythonSCAD"),
        ("[2099, 1, 1]", newest, true, "is a guess"),
        ("[1, 1, 2]", "2021.01", true, "closest"),
    ] {
        let sandbox = Sandbox::new();
        let body = format!("grep -q 'version()' \"$1\" && echo 'ECHO: {version}' && exit\n{RIGHT}");
        let ran = sandbox.run(&[sandbox.mock(&body), CASE]);
        ran.assert(0, phrase);
        assert_eq!(ran.target["dialect"], dialect, "{version}");
        assert_eq!(ran.target["dialect_guessed"], is_guess, "{version}");
    }
}

#[cfg(unix)]
#[test]
fn the_openscad_preset_is_held_to_the_dialect_of_its_executable() {
    use std::os::unix::fs::PermissionsExt;

    for (version, phrase, is_guess) in [
        ("2021.01", "as 2021.01", false),
        ("2026.03.01.ai1", "as 2026.07", false),
        ("2099.01.02", "newer than any dialect", true),
        ("2019.05", "older than any dialect", true),
    ] {
        let sandbox = Sandbox::new();
        sandbox.mock(RIGHT);
        let (binary, mock) = (sandbox.path("openscad"), sandbox.path("mock.sh"));
        let script = format!(
            "#!/bin/sh\n[ \"$1\" = --version ] && echo 'OpenSCAD version {version}' >&2 && exit\n\
             sh '{}' \"$3\" > \"$2\"\n",
            mock.display()
        );
        sandbox.write("openscad", script);
        std::fs::set_permissions(&binary, PermissionsExt::from_mode(0o755)).unwrap();
        let mut command = sandbox.command(&["run", "--target=openscad", CASE]);
        let output = command.env("OPENSCAD", binary).output().unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        assert!(output.status.success() && text.contains(phrase), "{version}: {text}");
        assert_eq!(text.contains("is a guess"), is_guess, "{version}: {text}");
    }
}

#[test]
fn the_page_lists_every_dialect_accident_departure_and_unconfirmed_case() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/dialects.md");
    let (page, snapshots) =
        (std::fs::read_to_string(page).unwrap(), Snapshots::embedded().unwrap());
    let mut ids: Vec<_> = Dialect::ALL.iter().map(|dialect| dialect.id()).collect();
    ids.extend(Quirk::all().filter(|quirk| quirk.is_accident()).map(|it| it.id()));
    for (id, _, snapshot) in snapshots.iter() {
        ids.extend(snapshot.expectation.departure.map(|departure| departure.id));
        ids.extend(snapshot.expectation.transcript.is_none().then_some(id));
    }
    ids.retain(|id| !page.contains(&format!("`{id}`")));
    assert!(ids.is_empty(), "docs/dialects.md lacks {ids:?}");
}
