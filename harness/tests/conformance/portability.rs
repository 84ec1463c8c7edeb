//! `portability`: its verdicts, the places that it names, and its rewrites.

use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use scad_conformance::portability::{Assessment, EndingKind, Mode, Model, Verdict};
use scad_conformance::{Dialect, Program};
use serde_json::{Value, json};

fn assess_program(program: &Program, releases: [Dialect; 2]) -> Assessment {
    let (loader, defines) = (program.loader(), program.defines.clone());
    let library_path = program.library_path.iter().map(Into::into).collect();
    let model = Model::new(Path::new(Program::MAIN), &loader);
    Model { releases, defines, library_path, ..model }.assess().unwrap()
}

/// What follows a line `--` is `lib.scad`.
fn assess(source: &str) -> Assessment {
    let (main, library) = source.split_once("\n--\n").unwrap_or((source, ""));
    let mut program = Program::new(main);
    program.files.insert("lib.scad".into(), library.into());
    assess_program(&program, [Dialect::V2021_01, Dialect::V2025_07])
}

/// Each as `id file:line`.
fn causes(assessment: &Assessment) -> Vec<String> {
    let findings = assessment.differences.iter();
    findings.map(|it| format!("{} {}", it.id, it.place.as_ref().unwrap())).collect()
}

fn notes(assessment: &Assessment) -> String {
    assessment.notes.iter().map(|note| format!("{}: {}\n", note.kind, note.text)).collect()
}

/// The model differs for these causes, and `rewritten`, which follows their advice, does not.
#[track_caller]
fn check(model: &str, expected: &[&str], advice: &str, rewritten: &str) {
    let assessment = assess(model);
    assert_eq!(causes(&assessment), expected, "{model}");
    assert_eq!(assessment.verdict, Verdict::Differs);
    let rewrite = &assessment.differences[0].rewrite;
    assert!(rewrite.contains(advice), "{rewrite}");
    check_same(rewritten);
}

#[track_caller]
fn check_same(model: &str) -> Assessment {
    let assessment = assess(model);
    assert_eq!(assessment.verdict, Verdict::Same, "{model}\n{assessment:#?}");
    assessment
}

#[test]
fn a_difference_of_scoping_is_named_where_it_is_written() {
    check(
        "module rod(r)\n  cylinder(1, r, r);\nr = 1;\nrod(r) {\n  r = 2;\n}",
        &["child-block-assignments-first main.scad:5"],
        "`let (r = 2)`",
        "module rod(r) cylinder(1, r, r);\nr = 1;\nlet (r = 2) rod(r);",
    );
    check(
        "use <lib.scad>\n$fn = 40;\nbead();\n--\n$t = 0;\n$fn = 7;\nmodule bead() sphere(2);",
        &["used-file-specials-win lib.scad:2"],
        "Delete `$fn = 7;`",
        "use <lib.scad>\n$fn = 40;\nbead();\n--\nmodule bead() { $fn = 7; sphere(2); }",
    );
    check(
        "module slab(w = 1, d = 1)\n  cube([w, d, 1]);\nslab(w = 4, 5);",
        &["positional-overwrites-named main.scad:3"],
        "`d = 5`",
        "module slab(w = 1, d = 1) cube([w, d, 1]);\nslab(w = 4, d = 5);",
    );
    check(
        "union($fn = 9)\n  circle(1);",
        &["special-ignored-on-grouping main.scad:1"],
        "`let ($fn = 9) union(...)`",
        "let ($fn = 9) union() circle(1);",
    );
}

#[test]
fn every_place_is_named_and_none_that_is_harmless() {
    check(
        "function upto(n) = [for (i = [1 : (n)]) i];\nfor (i = upto(0)) cube(i);\n\
         for (i = [1 : 3]) square(i);\nfor (i = [2 : 1]) sphere(i);\nlinear_extrude(h = 2) circle(1);",
        &[
            "reversed-range-counts-up main.scad:1",
            "reversed-range-counts-up main.scad:4",
            "extrude-without-h main.scad:5",
        ],
        "`[1 : 1 : (n)]`",
        "for (i = [1 : 1 : 0]) cube(i);\nlinear_extrude(height = 2) circle(1);",
    );
}

#[test]
fn one_quirk_gets_other_words_at_another_place() {
    let assessment = assess("fill() circle(1);\nrotate_extrude(90, $fn = 8) square(1);");
    let [fill, sweep] = &assessment.differences[..] else { panic!("{assessment:#?}") };
    assert!(fill.cause.starts_with("`fill`") && sweep.rewrite.contains("angle = "));
    assert_eq!(fill.effects.len(), 1);
}

#[test]
fn it_looks_past_syntax_errors_and_stops() {
    let model = "include <lib.scad>\ncube(1,);\nshelf() { depth = deep(); cube(depth); }\n\
                 for (i = [1 : 0]) circle(i);\n--\nmodule shelf(unused,) { $deep = 2; children(); }\n\
                 function deep() = assert(is_num($deep),) $deep;";
    let assessment = assess(model);
    let expected = [
        "no-trailing-comma-in-calls main.scad:2",
        "no-trailing-comma-in-calls lib.scad:2",
        "child-block-assignments-first main.scad:3",
        "reversed-range-counts-up main.scad:4",
    ];
    assert_eq!(causes(&assessment), expected);
    assert_eq!(assessment.runs[0].from.outcome, EndingKind::Refuses);
    assert!(assessment.differences[2].effects[0].from.starts_with("stops: Assertion"));

    let assessment = assess("use <lib.scad>\nm();\n--\n\nmodule m() cube([1,, 2, 3]);");
    assert_eq!(causes(&assessment), ["commas-repeat lib.scad:2"]);
    let ending = &assessment.runs[0].to;
    assert_eq!((ending.outcome, ending.shapes), (EndingKind::RefusesLibrary, 0));
}

#[test]
fn the_same_export_can_be_another_mesh() {
    let ring = |arguments| format!("rotate_extrude({arguments}) translate([5, 0]) square(1);");
    let start = ["full-turn-starts-at-180 main.scad:1"];
    check(&ring("angle = 360, $fn = 5"), &start, "even `$fn`", &ring("angle = 360, $fn = 6"));
    let steps = ["sweep-steps-rounded main.scad:1"];
    check(&ring("angle = 90, $fn = 10"), &steps, "whole number", &ring("angle = 90, $fn = 12"));
    check(
        "linear_extrude(height = 9, twist = 45) square(5);",
        &["extrusion-splits-edges main.scad:1"],
        "`segments = 0`",
        "linear_extrude(height = 9, twist = 45, segments = 0) square(5);\n\
         linear_extrude(height = 9, twist = 45) circle(3);",
    );
}

#[test]
fn a_rounded_corner_differs_where_its_steps_do_and_is_a_note_where_they_are_unknown() {
    let corners = ["corner-steps-rounded main.scad:1"];
    let rewritten = "offset(1, $fn = 8) square(4);\noffset(-1) square(4);";
    check("offset(1) square(4);", &corners, "multiple of 4", rewritten);
    assert!(notes(&check_same("offset(1) text(\"a\");")).starts_with("facets:"));
}

#[test]
fn what_changes_no_shape_is_no_difference() {
    for model in [
        "use <lib.scad>\n$fn = 40;\nbox();\n--\n$fn = 7;\nmodule box() rotate(9) cube(2);",
        "use <lib.scad>\n$fa = 1;\ndot();\n--\n$fa = 2;\nmodule dot() circle(1);",
        "for (a = [1 : 89]) { e = tan(a) - sin(a) / cos(a); echo(e); translate([e, 0]) square(1); }",
        "module first() children(0);\nfirst() linear_extrude(3, convexity = 4) text(\"a\");",
        "if (version_num() > 20220000) linear_extrude(h = 3) square(1);\n\
         else linear_extrude(3) square(1);",
    ] {
        check_same(model);
    }
    assert_eq!(assess("cube(len([for (i = [1 : 0]) i]) * 1e-8 + 1);").verdict, Verdict::Differs);
}

#[test]
fn a_shape_is_held_against_that_of_its_own_statement() {
    let model = "module m() linear_extrude(h = 2) circle(1);\nm();\n\
                 linear_extrude(height = 2, v = [0, 1, 1]) circle(1);";
    let effect = &assess(model).differences[0].effects[0];
    assert_eq!(
        [&effect.from, &effect.to],
        ["linear_extrude: height = 100", "linear_extrude: height = 2"]
    );
    assert_eq!(effect.called_from.as_ref().unwrap().line, 2);

    let model = "module m() children(0);\nm() cube(len([for (i = [1 : 0]) i]) + 1);";
    assert_eq!(assess(model).differences[0].effects[0].to, "cube: size = [1, 1, 1]");
}

#[test]
fn an_empty_operand_counts() {
    let model = "module cut() difference() { children(0); cube(2); }\ncut() if (false) cube(1);";
    assert_eq!(causes(&assess(model)), ["single-child-ungrouped main.scad:1"]);
}

#[test]
fn the_export_is_compared_as_well_as_the_preview() {
    let assessment = assess("if (!$preview) for (i = [1 : 0]) cube(1);\nsphere(1);");
    let counts = assessment.runs.iter().map(|it| (it.setting.mode, it.from.shapes, it.to.shapes));
    assert_eq!(counts.collect::<Vec<_>>(), [(Mode::Preview, 1, 1), (Mode::Export, 3, 1)]);
    assert_eq!(assessment.differences[0].effects[0].settings[0].mode, Mode::Export);

    let indirect =
        assess("function f() = $preview;\ncube(f() ? 1 : len([for (i = [1 : 0]) i]) + 1);");
    assert_eq!(indirect.verdict, Verdict::Differs);
}

#[test]
fn a_percent_sign_before_a_digit_aborts_the_old_release() {
    let assessment = assess("echo(\"10% more\");\necho(str(\"%\", 5));");
    assert_eq!(causes(&assessment), ["percent-in-echo main.scad:2"]);
    assert_eq!(assessment.runs[0].from.outcome, EndingKind::Aborts);
}

#[test]
fn warnings_chance_and_the_version_are_notes() {
    assert!(notes(&check_same("2d = 1;\nsquare(2d);")).starts_with("deprecation: Only 2025.07"));
    assert_eq!(notes(&check_same("echo(q);\nx = 1;\nx = 2;\necho(len(1, 2));")), "");
    assert!(notes(&check_same("echo(str(\"v\", version_num()));")).starts_with("version:"));
    let random = notes(&check_same("linear_extrude(rands(1, 9, 1)[0]) square(1);"));
    assert!(random.contains("is random") && random.contains("2021.01 evaluates the height twice"));

    // With a seed the numbers are the model's own, and so is a shape that depends on the version.
    let seeded = "s = rands(0, 1, 1, 7);\nlinear_extrude(rands(1, 9, 1)[0]) square(1);";
    assert_eq!(causes(&assess(seeded)), ["old-builtin-modules main.scad:2"]);
    assert_eq!(causes(&assess("\ncube(version()[0]);")), ["version main.scad:2"]);
    let mixed = "cube(rands(1, 2, 1)[0]);\nfor (i = [1 : 0]) sphere(1);";
    assert_eq!(causes(&assess(mixed)), ["reversed-range-counts-up main.scad:2"]);
}

#[test]
fn an_accident_of_the_builds_is_called_so() {
    let assessment = assess("x = (echo(1) 1) + (echo(2) 2);");
    assert_eq!(causes(&assessment), ["right-operand-first main.scad:1"]);
    assert!(assessment.differences[0].between_builds);
    // Equal records meet where the two halves have changed places.
    let halves = "x = (echo(1) echo(2) 0) + (echo(3) echo(1) 0);";
    assert_eq!(causes(&assess(halves)), ["right-operand-first main.scad:1"]);
}

#[test]
fn what_cannot_be_compared_is_never_the_same() {
    for (model, obstacle) in [
        ("cube(1);\nuse <gone.scad>", "main.scad:2: cannot find <gone.scad>"),
        ("cube(1)", "both releases refuse main.scad:1"),
        ("use <lib.scad>\ncube(1);\n--\nmodule (", "both releases refuse lib.scad:1"),
        ("assert(false);\ncube(1);", "both releases stop"),
        ("c\0u\0b\0e\0", "UTF-16"),
    ] {
        let assessment = assess(model);
        assert_eq!(assessment.verdict, Verdict::NotCompared, "{model}");
        assert!(assessment.obstacles[0].contains(obstacle), "{:?}", assessment.obstacles);
    }
}

#[test]
fn any_two_releases_can_be_compared_in_either_direction() {
    let program = Program::new("module m() child();\nm() cube(1);");
    for releases in [[Dialect::V2025_07, Dialect::V2026_07], [Dialect::V2026_07, Dialect::V2021_01]]
    {
        let assessment = assess_program(&program, releases);
        assert_eq!(causes(&assessment), ["no-child-module main.scad:1"]);
        assert!(assessment.differences[0].cause.starts_with("2026.07 has no `child`"));
    }
}

#[test]
fn a_cause_that_the_source_points_to_costs_one_run_more() {
    let program = Program::new("for (i = [0 : 9]) cube(i);\nfor (i = [1 : 0]) sphere(1);");
    let (loader, runs) = (program.loader(), AtomicUsize::new(0));
    let progress = &|run, _: &str| _ = runs.fetch_max(run, Ordering::Relaxed);
    Model { progress, ..Model::new(Path::new(Program::MAIN), &loader) }.assess().unwrap();
    assert_eq!(runs.into_inner(), 3);
}

/// Gives the exit code and standard output.
fn command(files: &[(&str, &str)], arguments: &[&str]) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let mut command = Command::new(env!("CARGO_BIN_EXE_scad-conformance"));
    command.arg("portability").args(arguments).current_dir(&folder).env("NO_COLOR", "1");
    let output = command.env("OPENSCADPATH", "shelf").output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn the_exit_code_is_that_of_the_worst_file() {
    let files =
        [("a.scad", "cube(1);"), ("b.scad", "echo(\"\x1b\",);"), ("c.scad", "use <x.scad>")];
    assert_eq!(command(&files, &["a.scad"]).0, 0);
    let (code, text) = command(&files, &["a.scad", "b.scad"]);
    assert!(
        code == 1 && text.contains("2021.01  refuses b.scad, line 1") && !text.contains('\x1b')
    );
    let (code, text) = command(&files, &["c.scad", "absent.scad", "b.scad"]);
    assert!(
        code == 2 && text.contains(", shelf, ") && text.contains("1 different, 2 not compared")
    );
    assert_eq!(command(&files, &["--json", "a.scad", "b.scad"]).0, 2);
    assert_eq!(command(&files, &["--to", "openscad2", "a.scad"]).0, 2);
}

#[test]
fn each_customizer_set_is_compared() {
    let sets = r#"{"parameterSets": {"big": {"n": "50"}, "none": {"n": "0"}, "two": {"n": "2"}}}"#;
    let files = [("m.scad", "n = 1; // [0:9]\nfor (i = [1 : n]) cube(i);"), ("m.json", sets)];
    assert_eq!(command(&files, &["-p", "m.json", "-P", "two", "m.scad"]).0, 0);
    let (code, text) = command(&files, &["-p", "m.json", "--json", "-", "m.scad"]);
    let report: Value = serde_json::from_str(&text).unwrap();
    let differences = report["models"][0]["differences"].as_array().unwrap().iter();
    let found: Vec<_> =
        differences.map(|it| [&it["id"], &it["effects"][0]["settings"][0]["set"]]).collect();
    assert_eq!((code, &report["format"]), (1, &json!(1)));
    assert_eq!(
        json!(found),
        json!([["customizer-set", "big"], ["reversed-range-counts-up", "none"]])
    );
    assert!(text.contains("is limited to 9"));
}
