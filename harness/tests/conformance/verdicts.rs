//! Ways in which a broken implementation could get a clean bill, and a sound one be refused it.

use crate::sandbox::{CASE, RIGHT, Sandbox};

const CRASH: &str = "kill -KILL $$";

#[test]
fn a_known_wrong_answer_may_not_become_a_crash() {
    let sandbox = Sandbox::new();
    let run = |body, more: &[&str]| {
        let common = [sandbox.mock(body), CASE, "--name=mine", "--known-failures=known.toml"];
        sandbox.run(&[&common, more].concat())
    };
    run("true", &["--update-known-failures"]).assert(0, "1 known");
    sandbox.write("known.toml", sandbox.read("known.toml").replace("wrong-echo", "my note"));
    run(CRASH, &[]).assert(1, "turned into a crash");
    run(CRASH, &["--update-known-failures"]).assert(0, "1 known");
    run(CRASH, &[]).assert(0, "1 known");
    run("true", &[]).assert(0, "1 known");

    let entry = "format = 1\n[[target]]\nname = 'mine'\ndialect = '2021.01'\n[target.cases]";
    for (note, code) in
        [("wrong-echo", 1), ("loop-reuses-scope, x", 1), ("timeout", 0), ("later", 0)]
    {
        sandbox.write("known.toml", format!("{entry}\n'{CASE}' = '{note}'"));
        run(CRASH, &[]).assert(code, "1 crashed");
    }
}

#[test]
fn declining_nearly_everything_fails_in_every_report() {
    let sandbox = Sandbox::new();
    let server = r#"
        id=0
        while read -r request; do
            id=$((id + 1))
            input=$(echo "$request" | sed 's/.*"input":"\([^"]*\)".*/\1/')
            answer='"outcome": "unsupported"'
            case $request in *'"library_path":["'*) answer='"output": "ECHO: \"search path\""';; esac
            grep -q smoke "$input" && answer='"output": "ECHO: \"smoke test\""'
            printf '{"id": %s, %s}\n' $id "$answer"
        done"#;
    sandbox.write("server.sh", server);
    let target = ["--command=sh server.sh", "--protocol=json-lines", "--junit=out.xml"];
    for (filters, phrase) in [(&[CASE, "let"][..], "1 passed"), (&["let"], "0 passed")] {
        sandbox.run(&[&target, filters].concat()).assert(1, "declined").assert(1, phrase);
        assert!(sandbox.read("out.xml").contains("errors=\"1\""));
    }
    sandbox.run(&[&target[..], &[CASE, "define-overrides"]].concat()).assert(0, "1 skipped");
}

#[test]
fn a_server_may_retire_but_a_crash_counts_even_once() {
    let sandbox = Sandbox::new();
    let answer = |text| format!(r#"printf '%s\n' '{{"id": 1, "output": "ECHO: \"{text}\""}}'"#);
    let (smoke, right) = (answer("smoke test"), answer("search path"));
    let serve = format!(
        r#"read -r line; case $line in *'"library_path":["'*) {right};; *) {smoke};; esac"#
    );
    let target =
        ["--command=sh server.sh", "--protocol=json-lines", "--dialect=2025.07", "--exact", CASE];
    sandbox.write("server.sh", format!("{serve}; sleep 0.2"));
    sandbox.run(&target).assert(0, "1 passed");
    for death in [CRASH, "exit 0"] {
        sandbox.write("server.sh", format!("{serve}; read -r line; {death}"));
        let ran = sandbox.run(&target);
        assert_eq!((ran.code, ran.verdicts()), (1, vec!["crash"]));
        assert!(ran.target["cases"][0]["cause"].as_str().unwrap().contains("did not repeat"));
    }
}

#[test]
fn the_users_libraries_and_settings_are_out_of_reach() {
    let sandbox = Sandbox::new();
    for file in [
        ".local/share/OpenSCAD/libraries/a.scad",
        ".config/OpenSCAD/a.conf",
        ".local/share/other/a",
    ] {
        sandbox.write(&format!("home/{file}"), "");
    }
    let hidden = r#"! [ -e ~/.local/share/OpenSCAD -o -e "$XDG_CONFIG_HOME/OpenSCAD" -o -e ~/.config/OpenSCAD ]"#;
    let mock = sandbox.mock(&format!("{hidden} && [ -f ~/.local/share/other/a ] && {RIGHT}"));
    let mut run = sandbox.command(&["run", mock, CASE]);
    run.env("HOME", sandbox.path("home")).env("XDG_CONFIG_HOME", sandbox.path("home/.config"));
    assert_eq!(run.output().unwrap().status.code(), Some(0));
    assert!(sandbox.path("home/.local/share/other/a").exists());
}

#[test]
fn a_mistake_in_the_wiring_gets_its_own_hint() {
    let sandbox = Sandbox::new();
    sandbox.write("snap.sh", r#"echo "Can't open input file '$1'!"; exit 1"#);
    sandbox.run(&["--command=sh snap.sh {input}"]).assert(1, "set TMPDIR");
    sandbox.write("bare.sh", r#"read -r line; echo '{"id": 1, "output": "smoke test"}'"#);
    let ran = sandbox.run(&["--command=sh bare.sh", "--protocol=json-lines"]);
    assert!(!ran.assert(1, "reads `ECHO: ").text.contains("`id`"));
    sandbox.run(&["--command=true", "--protocol=json-lines"]).assert(1, "repeats its `id`");
    let mock = sandbox.mock("echo 'line 3: syntax error'");
    sandbox.run(&[mock, "declaration/module-in-if"]).assert(1, "exited with code 0");
}

#[test]
fn a_built_in_can_be_unsupported() {
    let sandbox = Sandbox::new();
    sandbox.mock(RIGHT);
    let targets = "format = 1\n[targets.mine]\ncommand = 'sh mock.sh {input}'\nunsupported = ";
    for name in ["dxf", "dxf_cross"] {
        sandbox.write("scad-targets.toml", format!("{targets}['{name}']"));
        sandbox.run(&[CASE, "function/dxf-beside-main"]).assert(0, "1 skipped as unsupported");
    }
}

#[test]
fn printing_alone_does_not_cost_the_scoping_score() {
    let sandbox = Sandbox::new();
    let mock = sandbox.mock("echo 'ECHO: search path'");
    let ran = sandbox.run(&[mock, CASE]);
    assert_eq!(
        (ran.code, &ran.target["scoping"]),
        (1, &serde_json::json!({"passed": 1, "failed": 0}))
    );
    sandbox.run(&[mock, CASE, "--lenient"]).assert(0, "1 passed");
    let ran = sandbox.run(&[sandbox.mock("echo 'ECHO: beside'"), CASE, "--lenient"]);
    assert_eq!((ran.code, &ran.target["scoping"]["failed"]), (1, &1.into()));
}

#[test]
fn a_second_target_takes_the_place_of_the_snapshots() {
    let sandbox = Sandbox::new();
    let run = |target: &str, other: &str| {
        sandbox.mock(other);
        sandbox.write("other.sh", sandbox.read("mock.sh"));
        sandbox.run(&[sandbox.mock(target), "--against-command=sh other.sh {input}", CASE])
    };
    let (one, two) = ("echo ECHO: 1", "echo ECHO: 2");
    run(one, one).assert(0, "1 passed");
    for (target, other, side) in [
        (RIGHT, one, "target"),
        (one, RIGHT, "against"),
        (one, two, "neither"),
        (RIGHT, CRASH, "target"),
        (CRASH, RIGHT, "against"),
    ] {
        let ran = run(target, other);
        assert_eq!(
            (ran.code, &ran.target["cases"][0]["sides"]["2021.01"]),
            (1, &side.into()),
            "{}",
            ran.text
        );
    }
    run(CRASH, CRASH).assert(1, "0 passed");
}
