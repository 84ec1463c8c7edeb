//! `scopes` and `explain`.

use serde_json::{Value, json};

use super::{run, run_with};

/// The targets of the last use of `name`, as the tree shows them.
#[track_caller]
fn check(script: &str, dialect: &str, name: &str, targets: &str) {
    let tree =
        run(script, &["scopes", "--dialect", dialect]).ends(0, "").out.replace("main.scad:", "");
    let line =
        tree.lines().rfind(|line| line.contains("uses") && line.contains(&format!(" {name} at")));
    assert_eq!(line.unwrap().split_once(" -> ").unwrap().1, targets, "{tree}");
}

#[test]
fn a_use_has_one_target_unless_the_run_decides() {
    check("x = 1;\nmodule m() { x = x + 1; }", "2025.07", "x", "1:1");
    check("function f() = x;\nx = 1;\necho(f());", "2025.07", "x", "2:1");
    check("function f() = x;\ny = f();\nx = 1;", "2025.07", "x", "3:1 or unknown");
    check("f = function(n) f(n);", "2025.07", "f", "1:1");
    check("x = 1;\nmodule m() echo(x);\nm(x = 2);", "2025.07", "x", "3:3 or 1:1");
    check("module m(sin) echo(sin(1));", "2025.07", "sin", "1:10 or built-in");
    check("$a = 1; echo($a);", "2025.07", "$a", "dynamic");
    check("module m() echo($children);", "2025.07", "$children", "built-in");
}

#[test]
fn targets_follow_the_dialect() {
    let script = "x = 1;\nmodule m(a);\nm(x) { x = 2; }";
    check(script, "2021.01", "x", "3:8");
    check(script, "2025.07", "x", "1:1");
}

#[test]
fn the_json_reaches_into_libraries() {
    let files: [(&str, &[u8]); 2] =
        [("main.scad", b"use <lib.scad>\nm();"), ("lib.scad", b"\nmodule m();")];
    let table: Value =
        serde_json::from_str(&run_with(&files, &["scopes", "--json", "main.scad"]).out).unwrap();
    assert_eq!((&table["format"], &table["files"]), (&json!(1), &json!(["main.scad", "lib.scad"])));
    assert_eq!(table["uses"][0]["targets"], json!([{"kind": "binding", "binding": 0}]));
    let place = json!({"file": 1, "line": 2, "column": 8, "end_line": 2, "end_column": 9});
    let binding = json!({
        "name": "m", "namespace": "module", "kind": "declaration", "scope": 1, "replaced": false, "place": place,
    });
    assert_eq!(table["bindings"], json!([binding]));
}

#[test]
fn explain_gives_the_value_the_binding_and_the_rule() {
    let cases = [
        (
            "x = 1;\nx = 2;\necho(x);",
            "x = 2, from the assignment at main.scad:2:1 [assignment.last-wins]",
        ),
        ("echo(x);\nx = 1;", "x = 1, from the assignment at main.scad:2:1 [assignment.hoisted]"),
        ("module m() { n = 1; echo(n); }\nm();", "main.scad:1:14 [assignment.hoisted]"),
        ("a = 1;\nb = a;", "main.scad:1:1 [assignment.sequential]"),
        ("n = 0;\nmodule m() { n = 1; echo(n); }\nm();", "main.scad:2:14 [scope.shadowing]"),
        ("module m(n) echo(n);\nm(1);", "the parameter at main.scad:1:10 [scope.lexical]"),
        ("if (true) { n = 1; }\necho(n);", "is local to that branch [scope.if-branch]"),
        ("function f() = 1;\nf();", "but a statement calls modules [namespace.separate]"),
        (
            "y = x;\nx = 1;",
            "x, unknown here: it is assigned at main.scad:2:1, but that has not been",
        ),
        (
            "w = 9;\nmodule m(w, d = w);\nm(1);",
            "w = 9, from the assignment at main.scad:1:1 [parameter.default-scope]",
        ),
        (
            "x = 1;\nmodule m(a);\nm(x) { x = 2; }",
            "x = 2, from the assignment at main.scad:3:8 [children.block-assignments]",
        ),
        (
            "module m() echo($a);\nm($a = 3);",
            "$a = 3, from the argument at main.scad:2:3 [special.argument]",
        ),
        (
            "for (i = [1:9]) echo(i);",
            "i = 1 | 2 | 3 | 4 | ..., from the loop variable at main.scad:1:6, 9 times",
        ),
    ];
    for (script, label) in cases {
        run(script, &["explain"]).ends(0, label);
    }
}

#[test]
fn explain_keeps_to_the_line_asked_for() {
    let script = "a = 1; b = 2;\necho(a);\necho(b);";
    assert!(!run(script, &["explain", "--line", "3"]).ends(0, "b = 2, from").out.contains("a = 1"));
    run(script, &["explain", "--line", "1"]).ends(0, "No name on line 1");
    run(script, &["explain", "--line", "4"]).ends(2, "").complains("has no line 4");
}

#[test]
fn a_script_that_does_not_parse_is_exit_1() {
    for command in ["scopes", "explain"] {
        run("echo(", &[command]).ends(1, "").complains("expected an expression");
        run("", &[command, "--dialect", "openscad2"]).ends(2, "").complains("not openscad2");
    }
}

const SHELF: [(&str, &[u8]); 3] = [
    ("main.scad", b"use <kit/shelf.scad>\nwidth = 2;\nshelf();\npeg();\necho(depth);"),
    (
        "libraries/kit/shelf.scad",
        b"use <peg.scad>\ndepth = 7;\nmodule shelf() peg([depth, width]);",
    ),
    ("libraries/kit/peg.scad", b"module peg(size) cube(size);"),
];

#[test]
fn explain_reaches_into_a_library_by_the_end_of_its_path() {
    for line in ["shelf.scad:3", "kit/shelf.scad:2-3", "./libraries/kit/shelf.scad:3"] {
        run_with(&SHELF, &["explain", "--line", line, "main.scad"])
            .ends(0, "depth = 7, from the assignment at libraries/kit/shelf.scad:2:1")
            .ends(0, "is used, and sees only its user's `$` variables");
    }
    run_with(&SHELF, &["explain", "--file", "peg.scad", "main.scad"]).ends(0, "size = [7, undef]");
    run_with(&SHELF, &["explain", "--line", "shelv.scad:3", "main.scad"])
        .ends(2, "")
        .complains("the closest is libraries/kit/shelf.scad");
}

#[test]
fn explain_says_why_a_librarys_name_is_hidden() {
    run_with(&SHELF, &["explain", "main.scad"])
        .ends(0, "declared at libraries/kit/peg.scad:1:8, but it is libraries/kit/shelf.scad that")
        .ends(0, "[use.not-transitive]")
        .ends(0, "assigned at libraries/kit/shelf.scad:2:1, but `use` imports no variables");
}

#[test]
fn scopes_keeps_to_a_file_or_a_line() {
    let tree = |flags: &[&str]| run_with(&SHELF, &[&["scopes", "main.scad"], flags].concat()).out;
    assert_eq!(
        tree(&["--line", "3"]),
        "file scope at main.scad:1:1\n  \
         uses module shelf at main.scad:3:1 -> libraries/kit/shelf.scad:3:8\n"
    );
    assert!(tree(&["--file", "peg.scad"]).lines().all(|line| line.contains("peg.scad")));

    let table: Value = serde_json::from_str(&tree(&["--json", "--line", "peg.scad:1"])).unwrap();
    let read = table["uses"].as_array().unwrap().iter().find(|it| it["name"] == "size").unwrap();
    let binding = &table["bindings"][read["targets"][0]["binding"].as_u64().unwrap() as usize];
    let scope = &table["scopes"][binding["scope"].as_u64().unwrap() as usize];
    assert_eq!((&binding["name"], &scope["kind"]), (&json!("size"), &json!("module")));
    assert_eq!(table["bindings"].as_array().unwrap().len(), 2);
}
