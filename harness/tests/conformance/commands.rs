//! `--command`, with implementations that misbehave.

use std::process::Stdio;
use std::time::Duration;

use rustix::process::{Pid, Signal, kill_process};

use crate::sandbox::{CASE, RIGHT, Sandbox};

#[test]
fn a_miswired_command_passes_nothing_and_is_explained() {
    for (command, verdict, phrase) in [
        ("true", "wrong-echo", "printed nothing"),
        ("false", "crash", "exit code 1"),
        ("sh -c 'kill -SEGV $$'", "crash", "signal 11"),
        ("yes", "limit", "printed more than"),
        ("sh -c 'yes > $0' {output}", "limit", "printed more than"),
        ("cat {input}", "wrong-echo", "a line of its own"),
        ("sh -c cat {output}", "wrong-echo", "Leave {output} out"),
        ("echo {file} > out", "wrong-echo", "No shell"),
    ] {
        let ran = Sandbox::new().run(&["--command", command]);
        ran.assert(1, phrase);
        assert_eq!((ran.verdicts()[0], &ran.target["passed"]), (verdict, &0.into()), "{command}");
    }
}

#[test]
fn a_run_that_cannot_be_made_is_exit_2() {
    let sandbox = Sandbox::new();
    sandbox.run(&["--command=no-such-scad {input}"]).assert(2, "not on PATH");
    sandbox.run(&["--command=true", "clojure"]).assert(2, "the closest is `closure`");
    sandbox.run(&["--target=opnescad"]).assert(2, "the closest is `openscad`");
    sandbox.run(&[]).assert(2, "name a target");
    let mut missing = sandbox.command(&["run", "--target=openscad-wasm"]);
    let output = missing.env("SCAD_CONFORMANCE_PEERS", sandbox.path("none")).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("peers openscad-wasm"));
}

#[test]
fn a_crash_is_neither_a_pass_nor_a_refusal() {
    let sandbox = Sandbox::new();
    let refused = "declaration/module-in-if";
    for (body, case, verdict) in [
        (RIGHT.to_owned(), CASE, "pass"),
        (format!("{RIGHT}; kill -ABRT $$"), CASE, "crash"),
        ("echo 'ERROR: Parser error' >&2; exit 1".to_owned(), refused, "pass"),
        ("exit 1".to_owned(), refused, "crash"),
        ("exit 0".to_owned(), refused, "wrong-outcome"),
    ] {
        let ran = sandbox.run(&[sandbox.mock(&body), case]);
        assert_eq!((ran.verdicts()[0], ran.code == 0), (verdict, verdict == "pass"), "{body}");
    }
}

#[test]
fn defines_and_the_library_path_reach_the_command() {
    let sandbox = Sandbox::new();
    let mock = sandbox.mock(r#"echo "$2 $3 in $(ls "${OPENSCADPATH:-/dev/null}")""#);
    sandbox.run(&[mock, "assignment/define-overrides"]).assert(1, "> -D ");
    assert!(
        sandbox
            .run(&[mock, CASE])
            .text
            .lines()
            .any(|l| l.contains(">   in ") && l.ends_with(".scad"))
    );
}

const HANG: &str = r#"sleep 600 & echo $! >> "$SANDBOX/pids"; wait"#;

fn eventually(condition: impl Fn() -> bool) -> bool {
    (0..2000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        condition()
    })
}

fn has_no_child_left(sandbox: &Sandbox) -> bool {
    // A container may have nobody to reap an orphan, which then stays as a zombie.
    let is_gone = |pid: &str| {
        let pid = Pid::from_raw(pid.parse().unwrap()).unwrap();
        let state = std::fs::read_to_string(format!("/proc/{}/stat", pid.as_raw_nonzero()));
        rustix::process::test_kill_process(pid).is_err() || state.is_ok_and(|s| s.contains(") Z"))
    };
    eventually(|| sandbox.read("pids").lines().all(is_gone))
}

#[test]
fn a_hanging_target_is_killed_with_its_children_and_given_up() {
    let sandbox = Sandbox::new();
    let ran = sandbox.run(&[sandbox.mock(HANG), "--timeout=2", "--jobs=12"]);
    ran.assert(1, "given up");
    assert!(ran.verdicts().contains(&"timeout") && ran.verdicts().contains(&"not-run"));
    assert!(has_no_child_left(&sandbox));
}

#[test]
fn a_signal_leaves_no_child_and_no_folder() {
    for signal in [Signal::INT, Signal::TERM] {
        let sandbox = Sandbox::new();
        std::fs::create_dir(sandbox.path("tmp")).unwrap();
        let mut command = sandbox.command(&["run", sandbox.mock(HANG), "--timeout=500", "-j1"]);
        command.env("TMPDIR", sandbox.path("tmp")).stdout(Stdio::null());
        let mut child = command.spawn().unwrap();
        assert!(eventually(|| sandbox.path("pids").metadata().is_ok_and(|file| file.len() > 0)));
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(130));
        assert!(has_no_child_left(&sandbox));
        assert_eq!(sandbox.path("tmp").read_dir().unwrap().count(), 0);
    }
}

#[test]
fn a_server_that_isolates_its_programs_is_kept_after_a_crash() {
    for is_isolated in [true, false] {
        let sandbox = Sandbox::new();
        let server = r#"
            echo started >> "$SANDBOX/starts"
            id=0
            while read -r request; do
                id=$((id + 1))
                input=$(echo "$request" | sed 's/.*"input":"\([^"]*\)".*/\1/')
                answer='"output": "ECHO: \"smoke test\""'
                grep -q smoke "$input" || answer='"outcome": "crashed"'
                printf '{"id": %s, "isolated": %s, %s}\n' $id "$1" "$answer"
            done"#;
        sandbox.write("server.sh", server);
        let command = format!("--command=sh server.sh {is_isolated}");
        let ran =
            sandbox.run(&[&command, "--protocol=json-lines", "-j1", "--fault-seconds=0", CASE]);
        assert_eq!(ran.verdicts(), ["crash"], "{}", ran.text);
        assert_eq!(sandbox.read("starts").lines().count() == 1, is_isolated);
    }
}

#[test]
fn a_json_lines_target_is_kept_alive_and_restarted_after_a_crash() {
    let sandbox = Sandbox::new();
    let server = r#"
        echo started | tee -a "$SANDBOX/starts"
        id=0
        while read -r request; do
            id=$((id + 1))
            input=$(echo "$request" | sed 's/.*"input":"\([^"]*\)".*/\1/')
            case $request in *'"defines":["'*) kill -KILL $$;; esac
            grep -q smoke "$input" && text='smoke test' || text='search path'
            printf '{"id": %s, "output": "ECHO: \\"%s\\""}\n' $id "$text"
        done"#;
    sandbox.write("server.sh", server);
    let target = ["--command=sh server.sh", "--protocol=json-lines", "-j1", CASE];
    sandbox.run(&target).assert(0, "1 passed");
    assert_eq!(sandbox.read("starts").lines().count(), 1);
    let ran = sandbox.run(&[&target[..], &["assignment/define-overrides"]].concat());
    assert_eq!(ran.verdicts(), ["crash", "pass"], "{}", ran.text);
}
