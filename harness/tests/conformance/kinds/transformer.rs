use scad_conformance::{Subject, Suite, Verdict};

use super::{BREAKDOWNS, diff, timeout_for};
use crate::sandbox::Sandbox;

const PROJECT: &str = "use <a.scad>\nx = 1;\ny = x;\necho(y, f());\ncube(3);\n";

/// A tool that runs `body` on the project, and `otherwise` on any other program.
fn sandbox(body: &str, otherwise: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("main.scad", PROJECT);
    sandbox.write("a.scad", "function f() = 2;\necho(\"demo\");\n");
    sandbox.write(
        "tool.sh",
        format!("if grep -q a.scad \"$1\"; then\n{body}\nelse\n{otherwise}\nfi\n"),
    );
    sandbox
}

#[track_caller]
fn check(body: &str, flags: &[&str], verdict: &str) -> String {
    let tool = ["--kind=transformer", "--command=sh tool.sh {input}", timeout_for(verdict)];
    diff(&sandbox(body, "cat \"$1\""), &[&tool, flags].concat(), verdict)
}

#[test]
fn a_change_of_meaning_is_found() {
    check(r#"sed 's/ = /=/; s/x/longer/' "$1""#, &[], "agrees");
    let text = check(r#"sed 's/^use/include/' "$1""#, &[], "silent-change");
    assert!(text.contains("+ ECHO: \"demo\"") && text.contains("| include <a.scad>"), "{text}");
    check(r#"grep -v '^x' "$1"; echo 'x = 1;'"#, &[], "silent-change");
    check(r#"sed 's/cube(3)/cube(4)/' "$1""#, &[], "silent-change");
    check("echo what nonsense", &[], "silent-change");
    check("true", &[], "silent-change");
}

#[test]
fn refusals_and_warned_changes_are_told_from_silent_ones() {
    check("echo 'cannot do that' >&2; exit 1", &[], "refusal");
    check("echo 'Syntax error' >&2", &[], "refusal");
    check(r#"echo 'warning: no echo' >&2; grep -v echo "$1""#, &[], "warned-change");
    check(r#"echo 'warning: all is well' >&2; cat "$1""#, &[], "agrees");

    let nagging = sandbox(r#"grep -v echo "$1""#, r#"cat "$1""#);
    let script = format!("echo \"warning: $1 has no licence\" >&2\n{}", nagging.read("tool.sh"));
    nagging.write("tool.sh", script);
    diff(&nagging, &["--kind=transformer", "--command=sh tool.sh {input}"], "silent-change");
}

#[test]
fn a_release_that_refuses_the_input_excuses_no_change() {
    let sandbox = sandbox("echo what nonsense", "cat \"$1\"");
    let tool = ["--kind=transformer", "--command=sh tool.sh {input}"];
    sandbox.write("main.scad", "use <a.scad>\necho(1 << 2);\n");
    diff(&sandbox, &tool, "silent-change");
    sandbox.write("main.scad", "use <a.scad>\necho(;\n");
    diff(&sandbox, &tool, "agrees");
}

#[test]
fn a_bundle_runs_without_its_libraries() {
    check(r#"cat "$1""#, &["--stands-alone"], "silent-change");
    check(r#"grep function a.scad; grep -v '^use' "$1""#, &["--stands-alone"], "agrees");
}

#[test]
fn a_tool_that_works_in_place_gets_a_copy() {
    let sandbox = sandbox(r#"echo 'function f() = 3;' > "$2""#, ":");
    let tool = ["--kind=transformer", "--in-place", "--command=sh tool.sh {files}"];
    let text = diff(&sandbox, &tool, "silent-change");
    assert!(text.contains("+ ECHO: 1, 3"), "{text}");
    assert!(sandbox.read("a.scad").contains("= 2"));
}

#[test]
fn the_copy_has_the_drawings_that_the_project_reads() {
    let sandbox = sandbox(r#"grep -q drawn parts/size.dxf && cat "$1""#, ":");
    sandbox.write("a.scad", "function f() = dxf_dim(file = \"parts/size.dxf\", name = \"x\");");
    sandbox.write("parts/size.dxf", "drawn");
    diff(&sandbox, &["--kind=transformer", "--command=sh tool.sh {input}"], "agrees");
}

#[test]
fn the_result_may_go_to_a_file() {
    let tool = ["--kind=transformer", "--command=sh tool.sh {input} {output}"];
    let copy = r#"cp "$1" "$2"; echo 'wrote 1 file'"#;
    diff(&sandbox(copy, copy), &tool, "agrees");
    diff(&sandbox(":", copy), &tool, "crash");
}

#[test]
fn a_breakdown_is_no_refusal() {
    for (body, verdict) in BREAKDOWNS {
        check(body, &[], verdict);
    }
}

#[test]
fn a_planted_change_is_reduced_to_one_fault() {
    let subject = Subject::transformer("includes", |program| {
        let mut result = program.clone();
        for text in result.files.values_mut() {
            *text = String::from_utf8_lossy(text).replace("use <", "include <").into();
        }
        Ok(result)
    });
    let suite = Suite::new().unwrap().filtered(&["use/statements-do-not-run"]).unwrap();
    let report = suite.run(&subject).unwrap();
    assert_eq!(report.faults[0].verdict, Verdict::SilentChange);
    assert!(report.faults[0].program.files.values().flatten().count() < 50, "{report}");
}
