//! What shows only in a batch, only on a large input, only once, or only when time is up.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::time::Duration;

use super::*;

fn crash() -> Observation {
    Observation::new("", Outcome::Crashed)
}

/// A target that passes only its run number `run`, from 0, through `change`.
fn faulty_once(run: usize, change: fn(Observation) -> Observation) -> Subject {
    let runs = AtomicUsize::new(0);
    faulty(move |_, right| if runs.fetch_add(1, SeqCst) == run { change(right) } else { right })
}

fn with_an_echo_more(right: Observation) -> Observation {
    let text = String::from_utf8_lossy(&right.output).replacen("ECHO:", "ECHO: 0\nECHO:", 2);
    Observation::new(text + "ECHO: 0\n", right.transcript.outcome)
}

fn with_first_answer_changed(right: Observation) -> Observation {
    let text = String::from_utf8_lossy(&right.output).replacen("ECHO: 1", "ECHO: 2", 1);
    Observation::new(text, right.transcript.outcome)
}

#[test]
fn a_target_that_dies_mid_batch_loses_no_program() {
    let subject = faulty(|main, observation| match main.contains("intersection_for (") {
        true => Observation::new("", Outcome::Crashed),
        false => observation,
    });
    let summary = campaign(DIALECT, 200).run(&subject).unwrap();
    assert_eq!((summary.programs, summary.inconclusive), (200, 0));
    let finding = only_finding(&summary);
    assert_eq!((finding.verdict, &finding.quirks[..]), (Verdict::Crash, &[][..]));
    assert_eq!(main_of(&finding.program), "intersection_for ();\n");
}

#[test]
fn a_limit_is_inconclusive_and_not_counted_as_compared() {
    let subject = faulty(|main, observation| match main.contains("intersection_for (") {
        true => Observation::new("", Outcome::Exhausted),
        false => observation,
    });
    let summary = campaign(DIALECT, 200).run(&subject).unwrap();
    assert!(summary.inconclusive > 0 && summary.findings.is_empty());
    assert_eq!(summary.programs + summary.inconclusive, 200);
    assert!(summary.is_success());
}

#[test]
fn a_fault_that_needs_several_programs_is_reported_too() {
    let subject =
        faulty(|main, observation| match main.contains("marker_1") && main.contains("marker_2") {
            true => Observation::new(
                [&observation.output[..], b"ECHO: 0\n"].concat(),
                Outcome::Completed,
            ),
            false => observation,
        });
    let summary = campaign(DIALECT, 8).run(&subject).unwrap();
    assert!(lines(only_finding(&summary)) <= 2);
}

#[test]
fn a_finding_is_on_disk_before_it_is_reduced() {
    let out = tempfile::tempdir().unwrap();
    let folder = out.path().to_owned();
    let target = Fake(move |_: &Program| match std::fs::read_dir(&folder).unwrap().next() {
        Some(_) => Err(TargetError::Interrupted),
        None => Ok(Observation::new("", Outcome::Crashed)),
    });
    let campaign = Campaign { out: Some(out.path().to_owned()), ..campaign(DIALECT, 1) };
    let (summary, ending) = campaign.run_watched(&Subject::new("x", target), &mut |_| {});
    let finding = only_finding(&summary);
    assert!(ending.is_err() && !finding.is_reduced);
    let saved = std::fs::read_to_string(finding.path.as_ref().unwrap()).unwrap();
    assert!(saved.ends_with(&main_of(&finding.program)));
}

#[test]
fn a_crash_on_a_large_input_is_one_finding_with_little_more_than_it_takes() {
    let subject = faulty(|main, right| if main.len() > 16_000 { crash() } else { right });
    let summary = campaign(DIALECT, 200).run(&subject).unwrap();
    let finding = only_finding(&summary);
    assert_eq!((finding.verdict, finding.occurs), (Verdict::Crash, Occurs::OnLargeInput));
    assert!((16_001..17_000).contains(&main_of(&finding.program).len()));
    assert!(summary.programs == 200 && summary.batch < 25, "{}", summary.batch);
}

#[test]
fn a_crash_of_a_batch_is_not_hidden_by_a_wrong_answer_in_it() {
    let wrong = planted(DIALECT, &[Quirk::DEFAULT_ALWAYS_EVALUATED]);
    let target = Fake(move |program: &Program| match main_of(program).len() {
        ..=16_000 => wrong.run(program),
        _ => Ok(crash()),
    });
    let summary = campaign(DIALECT, 50).run(&Subject::new("both", target)).unwrap();
    let verdicts: BTreeSet<_> = summary.findings.iter().map(|it| it.verdict).collect();
    assert_eq!(verdicts, [Verdict::WrongEcho, Verdict::Crash].into());
}

#[test]
fn whatever_goes_wrong_in_one_run_is_saved_as_it_was() {
    let runs = campaign(DIALECT, 40).run(&planted(DIALECT, &[])).unwrap().runs as usize;
    assert!(runs > 1);
    let changes: [fn(Observation) -> Observation; 3] =
        [|_| crash(), |_| Observation::new("", Outcome::Unsupported), with_an_echo_more];
    for (run, change) in (0..runs).flat_map(|run| [(run, changes[0]), (run, changes[2])]) {
        let summary = campaign(DIALECT, 40).run(&faulty_once(run, change)).unwrap();
        let finding = only_finding(&summary);
        assert_eq!((finding.occurs, summary.programs), (Occurs::Once, 40), "run {run}");
        let right = Reference::new(Options::new(DIALECT)).observe(&finding.program);
        assert_eq!(finding.actual, change(right), "run {run}");
    }
    let summary = campaign(DIALECT, 40).run(&faulty_once(0, with_first_answer_changed)).unwrap();
    assert_eq!(only_finding(&summary).occurs, Occurs::Once);
    assert!(campaign(DIALECT, 40).run(&faulty_once(0, changes[1])).unwrap().is_success());
}

#[test]
fn crashes_that_do_not_repeat_are_one_finding_and_all_are_saved() {
    let (out, runs) = (tempfile::tempdir().unwrap(), AtomicUsize::new(0));
    let seen = Mutex::new(BTreeSet::new());
    let subject = faulty(move |main, right| {
        let is_fresh_batch =
            main.contains("marker_30 ") && seen.lock().unwrap().insert(main.to_owned());
        if is_fresh_batch && main.len() > 20_000 && runs.fetch_add(1, SeqCst) < 3 {
            crash()
        } else {
            right
        }
    });
    let campaign = Campaign { out: Some(out.path().into()), ..campaign(DIALECT, 200) };
    let summary = campaign.run(&subject).unwrap();
    let again = only_finding(&summary).path.as_ref().unwrap().with_file_name("again");
    assert_eq!((again.read_dir().unwrap().count(), summary.unconfirmed), (2, 2));
}

#[test]
fn a_slow_batch_is_saved_and_shrinks_the_others_but_is_no_finding() {
    let out = tempfile::tempdir().unwrap();
    let timed_out = || Observation::new("", Outcome::TimedOut);
    let subject = faulty(move |main, right| if main.len() > 16_000 { timed_out() } else { right });
    let campaign = Campaign { out: Some(out.path().into()), ..campaign(DIALECT, 200) };
    let summary = campaign.run(&subject).unwrap();
    assert!(summary.is_success() && summary.programs == 200 && summary.batch <= 25, "{summary:?}");
    let saved = std::fs::read(summary.slow_batches[0].path.as_ref().unwrap()).unwrap();
    assert!(saved.len() > 16_000 && summary.slow_batches.len() <= 2);
}

#[test]
fn a_target_that_declines_nearly_everything_is_no_success() {
    let declined = || Observation::new("", Outcome::Unsupported);
    let subject = faulty(move |main, right| if main.len() > 150 { declined() } else { right });
    let summary = campaign(DIALECT, 100).run(&subject).unwrap();
    assert!(summary.programs > 0 && summary.findings.is_empty() && !summary.is_success());
}

#[test]
fn a_disagreement_at_the_deadline_is_a_finding_all_the_same() {
    let changes: [fn(Observation) -> Observation; 2] = [|_| crash(), with_an_echo_more];
    for change in changes {
        let campaign = Campaign { duration: Some(Duration::ZERO), ..campaign(DIALECT, 1000) };
        let summary = campaign.run(&faulty(move |_, right| change(right))).unwrap();
        assert!(!only_finding(&summary).is_reduced && summary.programs < 100);
    }
}

#[test]
fn a_target_that_cannot_print_the_markers_gets_its_programs_one_by_one() {
    let refused = || Observation::new("", Outcome::Refused);
    let subject =
        faulty(move |main, right| if main.contains("= echo(") { refused() } else { right });
    let mut campaign = campaign(DIALECT, 100);
    campaign.generator = campaign.generator.without(Feature::EchoExpressions);
    let summary = campaign.run(&subject).unwrap();
    assert!(summary.is_success() && summary.programs == 100 && summary.runs < 110, "{summary:?}");
}
