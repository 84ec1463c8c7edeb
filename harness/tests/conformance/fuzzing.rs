//! `fuzz`, `generate`, `diff` and `reduce`.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process, test_kill_process};
use serde_json::Value;

use crate::sandbox::{Ran, Sandbox};

/// The reference, held to a quirk that it does not have.
pub const LACKING: &str = "--target=reference --dialect=2025.07 --quirk=default-always-evaluated";

pub fn ran(command: &mut Command) -> Ran {
    let output = command.output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    Ran { code: output.status.code().unwrap(), text, target: Value::Null }
}

pub fn run(sandbox: &Sandbox, line: &str) -> Ran {
    let words = shlex::split(line).unwrap();
    ran(&mut sandbox.command(&words.iter().map(String::as_str).collect::<Vec<_>>()))
}

pub fn json(sandbox: &Sandbox, name: &str) -> Value {
    serde_json::from_str(&sandbox.read(name)).unwrap()
}

pub fn findings(sandbox: &Sandbox) -> Vec<String> {
    let entries = sandbox.path("findings").read_dir().into_iter().flatten();
    entries.map(|it| format!("findings/{}", it.unwrap().file_name().display())).collect()
}

fn eventually(holds: impl Fn() -> bool) -> bool {
    let deadline = Instant::now() + Duration::from_secs(60);
    while !holds() && Instant::now() < deadline {
        std::thread::sleep(Duration::from_millis(20));
    }
    holds()
}

#[test]
fn a_finding_is_a_folder_that_replays_from_anywhere() {
    let sandbox = Sandbox::new();
    run(&sandbox, &format!("fuzz {LACKING} --seed=1 --programs=60 --json=report.json"))
        .assert(1, "lacks the quirk `default-always-evaluated`");
    let report = json(&sandbox, "report.json");
    assert_eq!((&report["format"], &report["programs"]), (&1.into(), &60.into()));
    let [folder] = &findings(&sandbox)[..] else { panic!("{report}") };
    assert_eq!(report["findings"][0]["path"], format!("{folder}/main.scad"));
    assert!(sandbox.read(&format!("{folder}/main.scad")).contains("// rules: parameter.default-"));
    assert_eq!(json(&sandbox, &format!("{folder}/finding.json"))["format"], 1);
    let output = |side| sandbox.read(&format!("{folder}/{side}.echo"));
    assert_ne!(output("expected"), output("actual"));

    let replay = report["findings"][0]["replay"].as_str().unwrap();
    ran(Command::new("sh").args(["-c", replay]).current_dir(sandbox.path(".")))
        .assert(1, "1 differ");
    std::fs::rename(sandbox.path(folder), sandbox.path("it's moved")).unwrap();
    ran(Command::new("sh").arg(sandbox.path("it's moved/replay.sh"))).assert(1, "1 differ");
}

#[test]
fn a_replay_carries_the_defines_and_the_library_path() {
    let sandbox = Sandbox::new();
    sandbox.write("model.scad", "include <far.scad>\necho(x);\n");
    sandbox.write("libs/far.scad", "y = 1;\n");
    // It crashes only if it is given both.
    let mock = sandbox
        .mock(r#"[ -f "${OPENSCADPATH%%:*}/far.scad" ] && [ "$2" = -D ] && kill -SEGV $$; true"#);
    let options = "--dialect=2021.01 -D 'x=\"a b\"' --library-path=libs --out=findings";
    run(&sandbox, &format!("reduce '{mock}' {options} model.scad")).assert(1, "saved as");
    let folder = &findings(&sandbox)[0];
    assert!(sandbox.read(&format!("{folder}/main.scad")).contains("// define: "));
    let mut replay = Command::new("sh");
    ran(replay.arg(format!("{folder}/replay.sh")).current_dir(sandbox.path(".")))
        .assert(1, "crash");
}

#[test]
fn shards_add_up_and_agreement_leaves_no_folder() {
    let sandbox = Sandbox::new();
    let programs = ["1/3", "2/3", "3/3"].map(|shard| {
        let line =
            format!("fuzz --target=reference --seed=1 --programs=50 --shard={shard} --json=r");
        run(&sandbox, &line).assert(0, "0 findings");
        json(&sandbox, "r")["programs"].as_u64().unwrap()
    });
    assert_eq!(programs, [16, 17, 17]);
    assert!(!sandbox.path("findings").exists());
}

#[test]
fn what_cannot_be_run_is_exit_2() {
    let sandbox = Sandbox::new();
    sandbox.write("taken", "");
    for (line, phrase) in [
        ("fuzz --target=reference --seed=1 --shard=3/2", "I from 1 to N"),
        ("fuzz --target=reference --shard=1/2", "needs --seed"),
        ("fuzz --target=reference --out=taken", "cannot write in taken"),
        ("fuzz --target=reference --without=closure", "the closest is `closures`"),
        ("fuzz --command=no-such-program --dialect=2021.01", "no-such-program"),
        ("diff --target=reference none.scad", "cannot read none.scad"),
        ("reduce --target=reference .", "cannot read ."),
    ] {
        run(&sandbox, line).assert(2, phrase);
    }
}

#[test]
fn a_silent_command_is_explained_and_never_passes() {
    let sandbox = Sandbox::new();
    run(&sandbox, "fuzz --command=true --dialect=2021.01 --seed=1").assert(1, "printed nothing");
}

#[test]
fn a_signal_or_a_kill_loses_no_finding() {
    // It is always wrong, and it hangs while the first finding is being reduced.
    const BODY: &str = r#"
        if ls "$SANDBOX"/findings/*/main.scad >/dev/null 2>&1; then
            echo $$ >> "$SANDBOX/pids"
            exec sleep 100
        fi
        echo 'ECHO: "wrong"'"#;
    for signal in [Signal::INT, Signal::KILL] {
        let sandbox = Sandbox::new();
        let options =
            ["--dialect=2021.01", "--seed=1", "--programs=1", "--timeout=100", "--json=r"];
        let mut command = sandbox.command(&["fuzz", sandbox.mock(BODY)]);
        command.args(options).env("TMPDIR", sandbox.path(".")).stdout(Stdio::null());
        let mut fuzzer = command.spawn().unwrap();
        assert!(eventually(|| sandbox.path("pids").metadata().is_ok_and(|file| file.len() > 0)));
        kill_process(Pid::from_child(&fuzzer), signal).unwrap();
        let status = fuzzer.wait().unwrap();

        let hanging = Pid::from_raw(sandbox.read("pids").trim().parse().unwrap()).unwrap();
        if signal == Signal::KILL {
            let _ = kill_process(hanging, Signal::KILL);
        } else {
            assert_eq!(status.code(), Some(130));
            assert!(test_kill_process(hanging).is_err(), "the target was left running");
            assert_eq!(json(&sandbox, "r")["findings"][0]["reduced"], false);
        }
        let [folder] = &findings(&sandbox)[..] else { panic!("{:?}", findings(&sandbox)) };
        assert_eq!(sandbox.read(&format!("{folder}/actual.echo")), "ECHO: \"wrong\"\n");
    }
}

#[test]
fn a_generated_program_runs_as_it_is_printed() {
    let sandbox = Sandbox::new();
    let program = run(&sandbox, "generate --seed=5").text;
    assert_eq!(program, run(&sandbox, "generate --seed=5").text);
    assert_ne!(program, run(&sandbox, "generate --seed=6").text);
    sandbox.write("one.scad", program);
    run(&sandbox, "diff --target=reference one.scad").assert(0, "ECHO, completed");
    run(&sandbox, "generate --out=new").assert(0, "new/main.scad");
    run(&sandbox, "generate --out=new").assert(2, "exists already");
}

#[test]
fn reduce_follows_libraries_out_of_the_folder_and_leaves_them_alone() {
    let sandbox = Sandbox::new();
    let model = "// A model.\nuse <../lib/parts.scad>\nsize = 3;\necho(\"start\");\npart(size);\n";
    sandbox.write("model/m.scad", model);
    sandbox.write("lib/parts.scad", "include <more.scad>\nmodule part(s = note()) cube(s);\n");
    sandbox.write("lib/more.scad", "function note() = echo(\"default\") 1;\n");
    run(&sandbox, &format!("diff {LACKING} model/m.scad")).assert(1, "- ECHO: \"default\"");
    let reduced = run(&sandbox, &format!("reduce {LACKING} model/m.scad"));
    reduced.assert(1, "default-always-evaluated");
    assert!(
        reduced.text.lines().take_while(|line| !line.is_empty()).count() <= 3,
        "{}",
        reduced.text
    );
    assert_eq!(sandbox.read("model/m.scad"), model);
    run(&sandbox, "reduce --target=reference model/m.scad").assert(0, "nothing to reduce");
}
