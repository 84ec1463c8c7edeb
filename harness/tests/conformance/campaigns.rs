//! Folders of findings: shared by campaigns, and replayed.

use crate::fuzzing::{LACKING, findings, json, run};
use crate::sandbox::Sandbox;

const RELEASED: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/1/findings");

#[test]
fn shards_that_share_a_folder_give_one_finding_which_repeats_the_corpus() {
    let sandbox = Sandbox::new();
    let shard = |part| {
        let line =
            format!("fuzz {LACKING} --seed=1 --programs=120 --shard={part}/2 --json=r{part}");
        run(&sandbox, &line).assert(1, "(repeats the corpus: parameter/");
        json(&sandbox, &format!("r{part}"))["findings"].as_array().unwrap().clone()
    };
    let [one, two] = std::thread::scope(|scope| {
        [1, 2].map(|part| scope.spawn(move || shard(part))).map(|job| job.join().unwrap())
    });
    let [folder] = &findings(&sandbox)[..] else { panic!("{:?}", findings(&sandbox)) };
    assert_eq!((one.len(), two.len(), &one[0]["path"]), (1, 1, &two[0]["path"]));
    assert_ne!(one[0]["earlier"], two[0]["earlier"]);
    assert_eq!(sandbox.read(&format!("{folder}/actual.log")), "");
}

#[test]
fn replay_says_which_findings_are_fixed() {
    let sandbox = Sandbox::new();
    sandbox.write("model.scad", "include <far.scad>\necho(1);\n");
    sandbox.write("libs/far.scad", "y = 1;\n");
    let broken = r#"[ -f "${OPENSCADPATH%%:*}/far.scad" ] && [ "$2" = -D ] && kill -SEGV $$; true"#;
    let options = "--dialect=2021.01 --exact -D 'x=\"a b\"' --library-path=libs --out=findings";
    run(&sandbox, &format!("reduce '{}' {options} model.scad", sandbox.mock(broken)));
    run(&sandbox, &format!("fuzz {LACKING} --seed=1 --programs=60")).assert(1, "1 finding");
    run(&sandbox, "replay").assert(1, "0 fixed, 2 still failing");
    sandbox.mock("true");
    run(&sandbox, "replay findings --json=r").assert(1, "fixed          findings/crash-");
    let states = [0, 1].map(|at| json(&sandbox, "r")["findings"][at]["state"].clone());
    assert_eq!(states, ["fixed", "failing"]);
    let crash = findings(&sandbox).into_iter().find(|it| it.contains("crash")).unwrap();
    run(&sandbox, &format!("replay {crash}")).assert(0, "1 fixed");
    run(&sandbox, &format!("replay {crash} --target=reference")).assert(2, "found with --exact");
}

#[test]
fn replay_opens_the_findings_of_the_first_release() {
    let sandbox = Sandbox::new();
    let on = |target: &str| run(&sandbox, &format!("replay '{RELEASED}' {target}"));
    on("--target=reference --dialect=2025.07").assert(0, "1 fixed, 0 still failing");
    on(&format!("'{}'", sandbox.mock("true"))).assert(1, "0 fixed, 1 still failing");
}

#[test]
fn replay_names_what_it_cannot_read() {
    let sandbox = Sandbox::new();
    run(&sandbox, "replay none").assert(2, "cannot read none");
    run(&sandbox, "replay .").assert(2, "has no findings");
    for (metadata, phrase) in [
        ("{", "is not a finding"),
        ("{\"format\": 2}", "of a later version"),
        ("\u{feff}{\"format\": 1}", "has no main.scad"),
    ] {
        sandbox.write("findings/a/finding.json", metadata);
        run(&sandbox, "replay").assert(2, phrase);
    }
    sandbox.write("findings/a/main.scad", "");
    sandbox.write("findings/a/replay.sh", "exit");
    run(&sandbox, "replay").assert(2, "does not end in the `diff` command");
}

#[test]
fn a_declared_quirk_that_the_target_does_without_is_no_finding() {
    let sandbox = Sandbox::new();
    sandbox.write("one.scad", "function f(a = echo(1) 1) = a;\necho(f(2));\n");
    sandbox.mock("echo 'ECHO: 2'");
    let entry = "[targets.mine]\ncommand = 'sh mock.sh {input}'\ndialect = '2025.07'\n";
    sandbox.write(
        "scad-targets.toml",
        format!("format = 1\n{entry}quirks = ['default-always-evaluated']\n"),
    );
    run(&sandbox, "diff one.scad").assert(0, "1 agree");
    run(&sandbox, "diff --quirk=default-always-evaluated one.scad").assert(1, "1 differ");
}

#[test]
fn a_crash_of_the_smoke_case_that_does_not_repeat_is_saved() {
    let sandbox = Sandbox::new();
    let body = r#"[ -f "$SANDBOX/once" ] || { : > "$SANDBOX/once"; kill -SEGV $$; }
        grep -q 'smoke test' "$1" && echo 'ECHO: "smoke test"'; true"#;
    sandbox.write("once.sh", body);
    let line = "fuzz '--command=sh once.sh {input}' --dialect=2025.07 --seed=1 --max-findings=1";
    run(&sandbox, line).assert(1, "findings/unrepeated-crash-");
}
