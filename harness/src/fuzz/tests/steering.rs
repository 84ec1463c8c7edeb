//! Campaigns on a target with several faults, and beside another target.

use super::*;
use crate::generate::Company;

fn against(dialect: Dialect, other: Dialect) -> Subject {
    let mut subject = Subject::reference(dialect);
    subject.against = Some(Box::new(Subject::reference(other)));
    subject
}

#[test]
fn a_fault_that_wrecks_batches_is_steered_around_and_the_one_behind_it_is_found() {
    let wrong = planted(DIALECT, &[Quirk::LOOP_REUSES_SCOPE]);
    let target = Fake(move |program: &Program| {
        let has_let = |source: &Vec<u8>| String::from_utf8_lossy(source).contains("let (");
        match program.files.values().any(has_let) {
            true => Ok(Observation::new("", Outcome::Crashed)),
            false => wrong.run(program),
        }
    });
    let summary = campaign(DIALECT, 1000).run(&Subject::new("two", target)).unwrap();
    let found: Vec<_> = summary.findings.iter().map(|it| (it.verdict, &it.quirks[..])).collect();
    let expected = [(Verdict::Crash, &[][..]), (Verdict::WrongEcho, &[Quirk::LOOP_REUSES_SCOPE])];
    assert_eq!(found, expected);
    assert!(summary.programs == 1000 && summary.steered > 300, "{}", summary.steered);
    assert!(summary.disagreements < 100, "{}", summary.disagreements);
}

#[test]
fn runs_that_share_a_folder_give_one_fault_one_finding() {
    let out = tempfile::tempdir().unwrap();
    let subject = faulty(|main, right| match main.contains("intersection_for (") {
        true => Observation::new("", Outcome::Crashed),
        false => right,
    });
    let run = |seed| {
        let campaign = Campaign { seed, out: Some(out.path().into()), ..campaign(DIALECT, 100) };
        only_finding(&campaign.run(&subject).unwrap()).clone()
    };
    let (first, second) = (run(1), run(2));
    assert!(!first.is_earlier && second.is_earlier && first.path == second.path);
    assert_eq!(out.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_program_on_which_the_target_agrees_with_its_plain_dialect_is_no_finding() {
    let mut campaign = campaign(DIALECT, 100);
    campaign.options.quirks.set(Quirk::DEFAULT_ALWAYS_EVALUATED, true);
    campaign.options.quirks.set(Quirk::UNKNOWN_VARIABLE_IS_ERROR, true);
    campaign.forgiven.push(DIALECT.quirks());
    let summary = campaign.run(&planted(DIALECT, &[])).unwrap();
    assert_eq!((summary.programs, summary.disagreements), (100, 0));
}

#[test]
fn a_program_that_stops_ends_a_batch() {
    let stops = Arc::new(Mutex::new(Vec::new()));
    let seen = stops.clone();
    let subject = faulty(move |main, right| {
        if right.transcript.outcome == Outcome::Stopped {
            seen.lock().unwrap().push(main.contains("marker_10 "));
        }
        right
    });
    let mut campaign = Campaign { batch: 400, ..campaign(DIALECT, 0) };
    let stops_in_a_statement = |&index: &u64| {
        let draft = campaign.generator.draft(campaign.seed, index);
        let mut marked = draft.program;
        marked.files.get_mut(Program::MAIN).unwrap().splice(..0, *b"echo(\"begun\");\n");
        draft.company == Company::IfItCompletes && marked.defines.is_empty() && {
            let seen = Reference::new(Options::new(DIALECT)).observe(&marked).transcript;
            seen.outcome == Outcome::Stopped && seen.echoes.contains(&"\"begun\"".to_owned())
        }
    };
    let first = (2000..).find(stops_in_a_statement).unwrap();
    campaign.programs = first..first + 400;
    let summary = campaign.run(&subject).unwrap();
    assert!(summary.is_success() && summary.programs == 400 && summary.runs <= 8, "{summary:?}");
    assert!(stops.lock().unwrap().contains(&true) && summary.rules.has(Rule::AssertStops));
}

#[test]
fn the_markers_reach_no_rule() {
    let mut campaign = campaign(DIALECT, 50);
    campaign.generator = campaign.generator.without(Feature::EchoExpressions);
    let summary = campaign.run(&planted(DIALECT, &[])).unwrap();
    assert!(summary.rules.has(Rule::EchoStatement) && !summary.rules.has(Rule::EchoExpression));
}

#[test]
fn a_target_agrees_with_itself_in_few_runs() {
    let summary = campaign(DIALECT, 200).run(&against(DIALECT, DIALECT)).unwrap();
    assert!(summary.is_success() && summary.programs == 200 && summary.runs < 25, "{summary:?}");
}

#[test]
fn two_releases_differ_and_each_finding_says_which_is_which() {
    let campaign = Campaign { most_findings: 3, ..campaign(DIALECT, 200) };
    let summary = campaign.run(&against(DIALECT, Dialect::V2021_01)).unwrap();
    assert_eq!(summary.findings.len(), 3);
    for finding in &summary.findings {
        let sides = finding.sides.json();
        assert_eq!((&sides["2025.07"], &sides["2021.01"]), (&"target".into(), &"against".into()));
        assert!(finding.is_reduced && lines(finding) <= 10, "{}", main_of(&finding.program));
    }
}

#[test]
fn two_targets_that_refuse_a_batch_alike_have_not_agreed_on_its_programs() {
    let refusing = |quirks: &[Quirk]| {
        let target = planted(DIALECT, quirks);
        let run = move |program: &Program| match main_of(program).contains("intersection_for (") {
            true => Ok(Observation::new("", Outcome::Refused)),
            false => target.run(program),
        };
        Subject::new("refusing", Fake(run))
    };
    let mut subject = refusing(&[Quirk::DEFAULT_ALWAYS_EVALUATED]);
    subject.against = Some(Box::new(refusing(&[])));
    let campaign = Campaign { batch: 200, most_findings: 1, ..campaign(DIALECT, 200) };
    let generator =
        campaign.generator.clone().without(Feature::Defines).without(Feature::DisputedSyntax);
    let summary = Campaign { generator, ..campaign }.run(&subject).unwrap();
    assert_eq!(only_finding(&summary).verdict, Verdict::WrongEcho);
}

#[test]
fn trees_are_compared_in_batches() {
    let right = campaign(DIALECT, 150).run(&planted(DIALECT, &[]).with_tree()).unwrap();
    assert!(right.is_success() && right.programs == 150 && right.runs < 50, "{right:?}");
    let reference = planted(DIALECT, &[]).with_tree();
    let without_hulls = Fake(move |program: &Program| {
        let mut seen = reference.run(program)?;
        let export = seen.export.map(|it| String::from_utf8_lossy(&it).replace("hull(", "union("));
        seen.export = export.map(String::into_bytes);
        Ok(seen)
    });
    let campaign = Campaign { most_findings: 1, ..campaign(DIALECT, 600) };
    let summary = campaign.run(&Subject::new("wrong", without_hulls).with_tree()).unwrap();
    let finding = only_finding(&summary);
    assert!(main_of(&finding.program).contains("hull") && lines(finding) <= 2, "{finding:?}");
}
