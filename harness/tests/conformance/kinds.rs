//! Tools that do not evaluate: the controls, and planted faults of each kind.

mod lsp;
mod parser;
mod resolver;
mod transformer;

use crate::sandbox::{Ran, Sandbox};

const KINDS: [&str; 4] = ["parser", "resolver", "lsp", "transformer"];

/// A run for its verdicts alone.
fn run(sandbox: &Sandbox, arguments: &[&str]) -> Ran {
    sandbox.run(&[&["--fault-seconds=0"], arguments].concat())
}

/// Runs `diff` on `main.scad`, and holds it to `verdict` and its exit code. Returns what it printed.
#[track_caller]
fn diff(sandbox: &Sandbox, arguments: &[&str], verdict: &str) -> String {
    let output = sandbox.command(&["diff", "main.scad"]).args(arguments).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    let code = match verdict {
        "agrees" => 0,
        "vacuous" | "unsupported" => 2,
        _ => 1,
    };
    assert!(text.contains(&format!("main.scad: {verdict}")), "not {verdict}:\n{text}");
    assert_eq!(output.status.code(), Some(code), "{text}");
    text
}

/// The ways of a shell script to break down, each with its verdict.
const BREAKDOWNS: [(&str, &str); 4] = [
    ("kill -9 $$", "crash"),
    ("echo 'Traceback (most recent call last):' >&2; exit 1", "crash"),
    ("exit 101", "crash"),
    ("sleep 60", "timeout"),
];

/// Short only where it is meant to run out.
fn timeout_for(verdict: &str) -> &'static str {
    if verdict == "timeout" { "--timeout=2" } else { "--timeout=60" }
}

#[test]
fn the_controls_pass_every_case() {
    for kind in KINDS {
        let ran = run(&Sandbox::new(), &["--target=reference", "--kind", kind]);
        ran.assert(0, " 0 failed");
        // A few cases are not plain UTF-8, which a server cannot be sent, and one never ends.
        let skipped = ran.verdicts().into_iter().filter(|&verdict| verdict != "pass").count();
        let most = [("lsp", 8), ("transformer", 1)].into_iter().find(|it| it.0 == kind);
        assert!(skipped <= most.map_or(0, |it| it.1), "{}", ran.text);
    }
}

#[test]
fn the_controls_pass_generated_programs() {
    for kind in KINDS {
        let fuzz = ["fuzz", "--target=reference", "--seed=1", "--programs=100", "--kind", kind];
        let output = Sandbox::new().command(&fuzz).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    }
}

#[test]
fn a_flag_of_another_kind_is_refused() {
    for (arguments, cause) in [
        (["--kind=parser", "--command=cat", "--in-place"], "--in-place is for another kind"),
        (["--kind=transformer", "--command=cat", "--in-place"], "needs {input} or {files}"),
        (["--kind=transformer", "--command=cat {files}", "-j1"], "{files} needs --in-place"),
        (["--kind=lsp", "--command=cat {input}", "-j1"], "leave out {input}"),
        (["--kind=lsp", "--command=cat", "--protocol=json-lines"], "no JSON-lines protocol"),
    ] {
        run(&Sandbox::new(), &arguments).assert(2, cause);
    }
}

#[test]
fn a_miswired_tool_is_told_how_its_kind_is_wired() {
    for (kind, command, advice) in [
        ("parser", "false", "exit 0 for a valid file"),
        ("resolver", "true", "one of `answers` for each"),
        ("lsp", "echo listening", "--stdio"),
        ("transformer", "true", "--in-place"),
    ] {
        run(&Sandbox::new(), &["--kind", kind, "--command", command]).assert(1, advice);
    }
}

#[test]
fn one_page_shows_every_kind() {
    let sandbox = Sandbox::new();
    let entries = "[targets.lax]\ncommand = 'true'\nkind = 'parser'\n\
                   [targets.cat]\ncommand = 'cat'\nkind = 'transformer'\nstands_alone = true\n";
    sandbox.write("scad-targets.toml", format!("format = 1\n{entries}"));
    let arguments = ["--html=page.html", "declaration/module-in-if", "use/functions-and-modules"];
    run(&sandbox, &arguments).assert(1, "wrong-outcome").assert(1, "silent-change");
    let page = sandbox.read("page.html");
    for phrase in ["parser", "transformer", "wrong-outcome", "silent-change"] {
        assert!(page.contains(phrase), "{phrase}");
    }
}

#[test]
#[ignore = "needs cargo xtask peers"]
fn scadfmt_changes_no_meaning() {
    let ran = run(&Sandbox::new(), &["--target=scadfmt", "syntax", "use", "value"]);
    assert!(ran.verdicts().iter().all(|it| matches!(*it, "pass" | "refusal")), "{}", ran.text);
    assert!(ran.target["passed"].as_u64() > Some(80), "{}", ran.text);
}

#[test]
#[ignore = "needs cargo xtask peers"]
fn a_real_resolver_has_its_known_faults_and_no_others() {
    let cases =
        ["assignment/self-reference-reads-outer", "parameter/", "use/functions-and-modules"];
    let ran = run(&Sandbox::new(), &[&["--target=openscad-lalr-parser"], &cases[..]].concat());
    let failed = ran.verdicts().into_iter().filter(|it| !matches!(*it, "pass" | "vacuous"));
    assert_eq!(
        failed.collect::<Vec<_>>(),
        ["wrong-binding", "no-answer", "no-answer"],
        "{}",
        ran.text
    );
}
