//! Campaigns against the reference with quirks planted in it, so that its true faults are known.

use scad_reference::Origin;

use super::*;

/// Whether flipping `quirk` changes what `program` echoes or how it ends.
fn shows(dialect: Dialect, quirk: Quirk, program: &Program) -> bool {
    let [plain, flipped] = [&[][..], &[quirk]].map(|quirks| {
        let seen = planted(dialect, quirks).run(program).unwrap().transcript;
        (seen.echoes, seen.outcome)
    });
    plain != flipped
}

/// Those about values are for the other mode, those of the tree for `--tree`, and those of the
/// proposal for its dialect.
fn scoping_quirks() -> impl Iterator<Item = Quirk> {
    let about_values = ["builtin.functions", "operator.", "value.number", "value.string"];
    let is_scoping =
        move |it: &Quirk| !about_values.iter().any(|id| it.rule().id().starts_with(id));
    Quirk::all()
        .filter(|quirk| quirk.origin() != Origin::Proposal && !quirk.needs_tree())
        .filter(is_scoping)
}

/// Says what is wrong, if `quirk` is not found, labelled and reduced within 20,000 programs.
fn hunt(dialect: Dialect, quirk: Quirk, seed: u64) -> Result<Finding, String> {
    let campaign = Campaign { seed, most_findings: 1, ..campaign(dialect, 20_000) };
    let found = campaign.run(&planted(dialect, &[quirk])).unwrap().findings.pop();
    let finding = found.ok_or(format!("{quirk} is not found in {dialect}, seed {seed}"))?;
    if !finding.quirks.contains(&quirk) || lines(&finding) > 10 {
        let (label, program) = (&finding.quirks, main_of(&finding.program));
        return Err(format!("{quirk} in {dialect}, seed {seed}, gives {label:?} and\n{program}"));
    }
    Ok(finding)
}

#[test]
fn planted_quirks_are_found_labelled_and_reduced() {
    for quirk in [
        Quirk::CHILD_BLOCK_ASSIGNMENTS_FIRST,
        Quirk::USED_FILE_SPECIALS_WIN,
        Quirk::ARGUMENTS_IN_HASH_ORDER,
        Quirk::NEAREST_VARIABLE_CALLED,
        Quirk::LOOP_REUSES_SCOPE,
        Quirk::TAIL_CALL_BY_NAME,
        Quirk::C_FOR_SPECIALS_FROZEN,
        Quirk::DEFAULT_IN_CALLER_SCOPE,
        Quirk::DYNAMIC_CHILDREN_COUNT,
        Quirk::UNKNOWN_VARIABLE_IS_ERROR,
        Quirk::NO_ASSIGNMENTS_IN_BLOCKS,
    ] {
        hunt(DIALECT, quirk, 0).unwrap();
    }
}

/// With `--nocapture` it prints, for each quirk and release, the most programs and lines that it
/// took. `SEEDS` says in how many campaigns.
#[test]
#[ignore = "needs an optimised build, or a few minutes"]
fn every_scoping_quirk_is_found_labelled_and_reduced() {
    let seeds = std::env::var("SEEDS").map_or(1, |seeds| seeds.parse().unwrap());
    let (cases, mut faults) = (scad_corpus::cases().unwrap(), Vec::new());
    for quirk in scoping_quirks() {
        let cases = cases.iter().filter(|case| case.rules.contains(&quirk.rule()));
        let cells = Dialect::RELEASES.iter().map(|&dialect| {
            // Another release's own quirks hide some, and it may lack what one is about.
            let is_hidden = dialect != DIALECT && quirk.origin() == Origin::Implementation;
            if is_hidden
                || dialect != DIALECT && !cases.clone().any(|it| shows(dialect, quirk, &it.program))
            {
                return " | |".to_owned();
            }
            let hunts = (0..seeds).map(|seed| hunt(dialect, quirk, seed));
            let found: Vec<_> =
                hunts.filter_map(|it| it.map_err(|it| faults.push(it)).ok()).collect();
            let programs = found.iter().map(|finding| finding.index + 1).max().unwrap_or(0);
            format!(" {programs} | {} |", found.iter().map(lines).max().unwrap_or(0))
        });
        println!("| `{quirk}` |{}", cells.collect::<String>());
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_binding_that_is_evaluated_too_early_gives_few_findings_however_it_shows() {
    let campaign = Campaign { uses_quirks: false, ..campaign(DIALECT, 300) };
    let summary = campaign.run(&planted(DIALECT, &[Quirk::CHILD_BLOCK_ASSIGNMENTS_FIRST])).unwrap();
    assert!((1..=2).contains(&summary.findings.len()) && summary.duplicates > 3, "{summary:?}");
}

/// Ten of the same faults, or as many as `QUIRKS` says, but as if no quirk described them.
#[test]
#[ignore = "needs an optimised build, or a few minutes"]
fn a_fault_without_a_quirk_gives_few_findings() {
    let mut counts = Vec::new();
    let count = std::env::var("QUIRKS").map_or(10, |count| count.parse().unwrap());
    for quirk in scoping_quirks().take(count) {
        let campaign = Campaign { uses_quirks: false, ..campaign(DIALECT, 2000) };
        let summary = campaign.run(&planted(DIALECT, &[quirk])).unwrap();
        let Summary { disagreements, findings, runs, .. } = &summary;
        let lines: Vec<_> = findings.iter().map(lines).collect();
        println!(
            "{quirk}: {disagreements} disagreements, {runs} runs, findings of {lines:?} lines"
        );
        for finding in findings {
            let program = main_of(&finding.program).replace('\n', " ");
            println!("  {}\n      {program}", finding.title);
        }
        counts.extend(Some(findings.len()).filter(|&count| count > 0));
    }
    counts.sort_unstable();
    println!("{counts:?}");
    assert!(counts[counts.len() / 2] <= 2 && counts[counts.len() - 1] <= 6, "{counts:?}");
}

/// Grouping and steering must not buy few findings by losing faults. A fault counts if some program
/// shows it and none of the other three.
#[test]
#[ignore = "needs an optimised build, or a few minutes"]
fn faults_without_a_quirk_are_told_apart() {
    let campaign = Campaign { uses_quirks: false, ..campaign(DIALECT, 2000) };
    let programs: Vec<_> = (0..500).map(|it| campaign.generator.draft(0, it).program).collect();
    let showing = |quirk| programs.iter().map(|it| shows(DIALECT, quirk, it)).collect::<Vec<_>>();
    let mut quirks: Vec<_> = scoping_quirks().map(|quirk| (quirk, showing(quirk))).collect();
    quirks.retain(|(_, showing)| showing.contains(&true));
    let (trials, mut faults, mut lost, mut findings) =
        (quirks.len() / 4, 0, Vec::<&Quirk>::new(), 0);
    for trial in 0..trials {
        let four: Vec<_> = quirks.iter().skip(trial).step_by(trials).take(4).collect();
        let subject = planted(DIALECT, &four.iter().map(|it| it.0).collect::<Vec<_>>());
        let found = campaign.run(&subject).unwrap().findings;
        let is_alone = |at: usize| four.iter().filter(|it| it.1[at]).count() == 1;
        for (quirk, _) in four.iter().filter(|it| (0..500).any(|at| it.1[at] && is_alone(at))) {
            faults += 1;
            lost.extend(
                Some(quirk)
                    .filter(|&&it| !found.iter().any(|one| shows(DIALECT, it, &one.program))),
            );
        }
        findings += found.len();
    }
    println!("{findings} findings for {faults} faults in {trials} trials, none for {lost:?}");
    assert!(10 * lost.len() <= faults);
}
