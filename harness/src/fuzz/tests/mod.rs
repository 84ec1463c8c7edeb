mod breakdowns;
mod oracles;
mod planted;
mod steering;

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use scad_reference::{Options, Rule};

use super::{Campaign, Finding, Occurs, Summary};
use crate::generate::{Feature, Mode};
use crate::{
    Compared, Dialect, Observation, Outcome, Program, Quirk, Reference, Subject, Target,
    TargetError, Verdict,
};

const DIALECT: Dialect = Dialect::V2025_07;

struct Fake<F>(F);

impl<F: Fn(&Program) -> Result<Observation, TargetError> + Send + Sync> Target for Fake<F> {
    fn run(&self, program: &Program) -> Result<Observation, TargetError> {
        self.0(program)
    }
}

/// A target that passes the reference's observation through `change`.
fn faulty(change: impl Fn(&str, Observation) -> Observation + Send + Sync + 'static) -> Subject {
    let reference = Reference::new(Options::new(DIALECT));
    let run = move |program: &Program| Ok(change(&main_of(program), reference.observe(program)));
    Subject::new("faulty", Fake(run))
}

fn planted(dialect: Dialect, quirks: &[Quirk]) -> Subject {
    let mut options = Campaign::new(dialect).options;
    options.quirks = quirks.iter().fold(options.quirks, |all, &quirk| all.flipped(quirk));
    Subject::new("planted", Reference::new(options))
}

fn campaign(dialect: Dialect, programs: u64) -> Campaign {
    let campaign = Campaign::new(dialect);
    let generator = campaign.generator.clone().only(Mode::Scoping).without(Feature::DeepRecursion);
    Campaign { programs: 0..programs, batch: 50, jobs: 1, generator, ..campaign }
}

fn main_of(program: &Program) -> String {
    String::from_utf8_lossy(&program.files[Program::MAIN]).into_owned()
}

fn lines(finding: &Finding) -> usize {
    let files = finding.program.files.values();
    files.flatten().filter(|&&byte| byte == b'\n').count() + finding.program.defines.len()
}

fn only_finding(summary: &Summary) -> &Finding {
    let programs: Vec<_> = summary.findings.iter().map(|it| main_of(&it.program)).collect();
    assert_eq!(programs.len(), 1, "{}", programs.join("\n"));
    &summary.findings[0]
}

#[test]
fn the_reference_agrees_with_itself_in_few_runs() {
    for &dialect in Dialect::RELEASES {
        let compared = Compared::EchoesAndWarnings;
        let campaign = Campaign { compared, batch: 250, ..campaign(dialect, 500) };
        let summary = campaign.run(&planted(dialect, &[])).unwrap();
        assert_eq!((summary.programs, summary.disagreements), (500, 0));
        assert!(summary.runs < 500 / 15, "{} runs", summary.runs);
    }
}

#[test]
fn a_frequent_quirk_gives_one_finding_and_costs_few_runs() {
    let subject = planted(DIALECT, &[Quirk::DEFAULT_ALWAYS_EVALUATED]);
    let summary = campaign(DIALECT, 400).run(&subject).unwrap();
    assert_eq!(only_finding(&summary).quirks, [Quirk::DEFAULT_ALWAYS_EVALUATED]);
    assert!(summary.duplicates > 10 && summary.runs < 60, "{summary:?}");
}

#[test]
fn without_a_quirk_to_go_by_similar_programs_are_one_finding() {
    let out = tempfile::tempdir().unwrap();
    let campaign =
        Campaign { out: Some(out.path().into()), uses_quirks: false, ..campaign(DIALECT, 100) };
    let summary = campaign.run(&planted(DIALECT, &[Quirk::DEFAULT_ALWAYS_EVALUATED])).unwrap();
    assert!(summary.disagreements > 10 && (1..=2).contains(&summary.findings.len()), "{summary:?}");
    assert_eq!(out.path().read_dir().unwrap().count(), summary.findings.len());
    let similar = summary.findings[0].path.as_ref().unwrap().with_file_name("similar.txt");
    assert!(std::fs::read_to_string(similar).unwrap().contains("+ ECHO"));
}

#[test]
fn an_include_that_is_lost_in_a_block_is_one_finding_however_it_shows() {
    let reference = Reference::new(Options::new(DIALECT));
    let target = Fake(move |program: &Program| {
        let main = main_of(program);
        let is_lost = |line: &str| line.starts_with(' ') && line.trim().starts_with("include <");
        let kept: String = main.split_inclusive('\n').filter(|line| !is_lost(line)).collect();
        let mut read = program.clone();
        read.files.insert(Program::MAIN.into(), kept.into());
        Ok(reference.observe(&read))
    });
    let campaign = Campaign { uses_quirks: false, ..campaign(DIALECT, 1500) };
    let summary = campaign.run(&Subject::new("losing", target)).unwrap();
    assert!(main_of(&only_finding(&summary).program).contains("  include <"));
}

#[test]
fn known_quirks_are_passed_over_and_new_ones_come_up() {
    let (known, new) = (Quirk::DEFAULT_ALWAYS_EVALUATED, Quirk::DEFAULT_IN_CALLER_SCOPE);
    let mut campaign = campaign(DIALECT, 300);
    campaign.options.quirks.set(known, true);
    assert_eq!(campaign.run(&planted(DIALECT, &[known])).unwrap().disagreements, 0);
    assert_eq!(
        only_finding(&campaign.run(&planted(DIALECT, &[known, new])).unwrap()).quirks,
        [new]
    );
}

#[test]
fn a_define_that_is_read_too_soon_is_named_as_the_source() {
    let right = planted(DIALECT, &[]);
    let eager = Fake(move |program: &Program| {
        let mut read = program.clone();
        let first: String = program.defines.iter().map(|it| format!("{it};\n")).collect();
        read.files.insert(Program::MAIN.into(), (first + &main_of(program)).into());
        right.run(&read)
    });
    let mut program = Program::new("a = echo(b) 1;\n");
    program.defines.push("b=2".into());
    let sightings = vec![(program.clone(), eager.run(&program).unwrap())];
    let campaign = Campaign { sightings, ..campaign(DIALECT, 0) };
    let summary = campaign.run(&Subject::new("eager", eager)).unwrap();
    let title = &only_finding(&summary).title;
    assert!(title.contains("read the `-D` definition"), "{title}");
}

#[test]
fn warnings_are_compared_only_on_request() {
    let subject = faulty(|_, observation| {
        let text = String::from_utf8_lossy(&observation.output).into_owned();
        let kept = text.split_inclusive('\n').filter(|line| !line.contains("unknown function"));
        Observation::new(kept.collect::<String>(), observation.transcript.outcome)
    });
    let mut campaign = Campaign { most_findings: 1, ..campaign(DIALECT, 100) };
    assert_eq!(campaign.run(&subject).unwrap().disagreements, 0);
    campaign.compared = Compared::EchoesAndWarnings;
    assert_eq!(only_finding(&campaign.run(&subject).unwrap()).verdict, Verdict::WrongWarnings);
}

#[test]
fn programs_and_findings_do_not_depend_on_jobs() {
    let run = |jobs| {
        let seen = Arc::new(Mutex::new(BTreeSet::new()));
        let (record, target) = (seen.clone(), planted(DIALECT, &[Quirk::LOOP_REUSES_SCOPE]));
        let recording = Fake(move |program: &Program| {
            record.lock().unwrap().insert(main_of(program));
            target.run(program)
        });
        let campaign = Campaign { jobs, ..campaign(DIALECT, 300) };
        let summary = campaign.run(&Subject::new("recording", recording)).unwrap();
        (only_finding(&summary).program.clone(), seen.lock().unwrap().clone())
    };
    assert!(run(1) == run(3));
}
