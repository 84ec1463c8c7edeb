use scad_conformance::kind::{Answer, Query};
use scad_conformance::{Program, Subject, Suite, Verdict};

use super::{BREAKDOWNS, diff, timeout_for};
use crate::sandbox::Sandbox;

const RESOLVER: [&str; 2] = ["--kind=resolver", "--command=sh resolver.sh"];

/// One question, whose answer is the parameter at line 2, column 20 in bytes.
const SHADOWED: &str = "x = 1;\n/*é😀*/module m(x) echo(x);\n";

/// A resolver that passes the smoke case, and runs `body` for any other request.
fn serving(main: &str, body: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("main.scad", main);
    let script = r#"
        say() { echo "{\"id\": $id, $1}"; }
        while read -r request; do
            id=${request#*\"id\":}; id=${id%%,*}
            case $request in
                *'"name":"part"'*) say '"answers": [null, {"line": 1, "column": 8}]' ;;
                *) echo "$request" > "$SANDBOX/request.json"; BODY ;;
            esac
        done"#;
    sandbox.write("resolver.sh", script.replace("BODY", body));
    sandbox
}

fn answering(main: &str, fields: &str) -> Sandbox {
    serving(main, &format!("say '{fields}'"))
}

#[test]
fn a_question_has_its_place_in_every_encoding() {
    let sandbox = answering(SHADOWED, r#""answers": [{"offset": 26}]"#);
    diff(&sandbox, &RESOLVER, "agrees");
    let mut request: serde_json::Value =
        serde_json::from_str(&sandbox.read("request.json")).unwrap();
    assert_eq!((&request["format"], &request["kind"]), (&1.into(), &"resolver".into()));
    assert_eq!(request["questions"][0]["file"].take(), request["input"]);
    let question = serde_json::json!([{
        "file": null, "name": "x", "namespace": "variable", "offset": 34,
        "line": 2, "column": 28, "column_utf16": 25, "column_utf32": 24,
    }]);
    assert_eq!(request["questions"], question);
}

#[test]
fn each_answer_has_its_verdict() {
    for (fields, verdict) in [
        (r#""answers": [{"line": 2, "column": 20}]"#, "agrees"),
        (r#""encoding": "utf-16", "answers": [{"line": 2, "column": 17}]"#, "agrees"),
        (r#""encoding": "utf-32", "answers": [{"line": 2, "column": 16}]"#, "agrees"),
        (r#""answers": [{"offset": 17, "end_offset": 37}]"#, "agrees"),
        (r#""answers": [{"line": 2, "column": 17}]"#, "wrong-binding"),
        (r#""answers": [{"line": 1, "column": 1}]"#, "wrong-binding"),
        (r#""answers": [{"offset": 0, "end_offset": 38}]"#, "wrong-binding"),
        (r#""answers": [[{"offset": 26}, {"offset": 0}]]"#, "wrong-binding"),
        (r#""answers": [{"file": "absent.scad", "offset": 9999}]"#, "wrong-binding"),
        (r#""answers": ["undefined"]"#, "wrong-binding"),
        (r#""answers": ["built-in"]"#, "wrong-binding"),
        (r#""answers": [null]"#, "no-answer"),
        (r#""accepted": false"#, "wrong-outcome"),
        (r#""outcome": "unsupported""#, "unsupported"),
        (r#""answers": []"#, "crash"),
        (r#""answers": [7]"#, "crash"),
        (r#""answers": [{"line": 0, "column": 0}]"#, "crash"),
        (r#""hello": 1"#, "crash"),
    ] {
        diff(&answering(SHADOWED, fields), &RESOLVER, verdict);
    }
}

#[test]
fn a_failure_marks_the_use_the_binding_and_the_answer() {
    let sandbox = answering("x = 1;\nmodule m(x) echo(x);\n", r#""answers": [{"offset": 0}]"#);
    let text = diff(&sandbox, &RESOLVER, "wrong-binding");
    for line in
        ["| - the tool's answer", "^ the use", "expected\n", "2:18: parameter at main.scad:2:10"]
    {
        assert!(text.contains(line), "{line}\n{text}");
    }
}

#[test]
fn silence_never_passes() {
    let silent = r#""answers": [null]"#;
    // `x` is unknown if `f` is called before it is bound.
    diff(
        &answering("function f() = x;\ny = (function() 0)();\nx = 1;", silent),
        &RESOLVER,
        "no-answer",
    );
    diff(&answering("echo(x);", silent), &RESOLVER, "vacuous");
    diff(&answering("echo(x);", r#""answers": ["undefined"]"#), &RESOLVER, "agrees");
    diff(&answering("x = ;", r#""answers": []"#), &RESOLVER, "vacuous");
    diff(&answering("x = ;", r#""accepted": true, "answers": []"#), &RESOLVER, "wrong-outcome");
}

#[test]
fn each_answer_may_follow_another_release() {
    // Only in 2021.01 does an argument see the assignments of the block.
    let main = "x = 1;\nm(x, x) { x = 2; }\n";
    for dialect in ["--dialect=2021.01", "--dialect=2025.07"] {
        let main = format!("{main}module m(a, b) {{}}");
        let sandbox =
            answering(&main, r#""answers": [{"offset": 26}, {"offset": 0}, {"offset": 17}]"#);
        diff(&sandbox, &RESOLVER, "agrees");
        diff(&sandbox, &[RESOLVER[0], RESOLVER[1], dialect], "wrong-binding");
    }
}

#[test]
fn a_tool_is_not_asked_what_it_has_declared_beyond_it() {
    let main = "use <a.scad>\nx = 1;\necho(x, f());\n";
    let one_file = answering(main, r#""answers": [{"line": 2, "column": 1}]"#);
    one_file.write("a.scad", "function f() = 1;");
    diff(&one_file, &[RESOLVER[0], RESOLVER[1], "--one-file"], "agrees");

    for (answers, verdict) in [
        (r#"[null, "undefined"]"#, "agrees"),
        ("[null, null]", "no-answer"),
        (r#"["undefined", "undefined"]"#, "wrong-binding"),
    ] {
        let linter = answering(main, &format!(r#""answers": {answers}"#));
        diff(&linter, &[RESOLVER[0], RESOLVER[1], "--only-undefined"], verdict);
    }
}

#[test]
fn a_breakdown_is_reported_as_such() {
    for (body, verdict) in BREAKDOWNS.into_iter().chain([("echo hello; exit", "crash")]) {
        diff(&serving(SHADOWED, body), &[RESOLVER[0], RESOLVER[1], timeout_for(verdict)], verdict);
    }
}

#[test]
fn a_planted_wrong_binding_is_reduced_to_one_fault() {
    // It takes the first place at which the name is written.
    let first = |program: &Program, query: &Query| {
        let text = String::from_utf8_lossy(&program.files[&query.file]);
        let found = ["module NAME(", "NAME = "]
            .iter()
            .find_map(|it| text.find(&it.replace("NAME", &query.name)));
        found.map_or(Answer::None, |at| Answer::Binding { file: query.file.clone(), bytes: at..at })
    };
    let subject = Subject::resolver("first", move |program, queries| {
        Ok(queries.iter().map(|query| first(program, query)).collect())
    });
    let report =
        Suite::new().unwrap().filtered(&["assignment/last-wins"]).unwrap().run(&subject).unwrap();
    let [fault] = &report.faults[..] else { panic!("{report}") };
    assert_eq!(fault.verdict, Verdict::WrongBinding);
    assert!(fault.program.files[Program::MAIN].len() < 40, "{report}");
}
