//! Flags, files and exit codes.

use scad_reference::Quirk;

use super::{run, run_with};

const CHILD_BLOCK: &str = "x = 1; module m(a) echo(a); m(x) { x = 2; }";

#[test]
fn the_dialect_and_quirks_decide() {
    let quirk = "child-block-assignments-first";
    run(CHILD_BLOCK, &[]).ends(0, "ECHO: 2\n");
    run(CHILD_BLOCK, &["--no-quirk", quirk]).ends(0, "ECHO: 1\n");
    run(CHILD_BLOCK, &["--dialect", "2025.07"]).ends(0, "ECHO: 1\n");
    run(CHILD_BLOCK, &["--dialect", "2025.07", "--quirk", quirk]).ends(0, "ECHO: 2\n");
}

#[test]
fn warnings_are_in_each_releases_words() {
    let script = "\necho(q);";
    run(script, &[]).ends(0, "WARNING: Ignoring unknown variable 'q' in file main.scad, line 2\n");
    run(script, &["--dialect", "2025.07"])
        .ends(0, "unknown variable \"q\" in file main.scad, line 2\n");
}

/// As OpenSCAD 2025.07.18 prints it.
#[test]
fn a_block_of_children_itself_draws_a_warning() {
    run("children() echo(1);", &["--dialect", "2025.07"]).ends(
        0,
        "WARNING: module children() does not support child modules in file main.scad, line 1\n",
    );
}

#[test]
fn standard_input_finds_libraries_and_takes_defines() {
    let files: [(&str, &[u8]); 3] = [
        ("script", b"include <near.scad>\nuse <far.scad>\necho(near, far());"),
        ("near.scad", b"near = 1;"),
        ("libraries/far.scad", b"function far() = \"far\";"),
    ];
    assert_eq!(run_with(&files, &["-D", "near=2", "-"]).ends(0, "").out, "ECHO: 2, \"far\"\n");
}

#[test]
fn the_export_goes_to_a_file_with_its_bytes_untouched() {
    let ran = run(b"echo(\"\xE9\"); assert(false);", &["-o", "out.echo"]);
    assert_eq!(ran.ends(1, "").complains("Assertion 'false' failed").out, "");
    let export = std::fs::read(ran.folder.path().join("out.echo")).unwrap();
    assert!(export.starts_with(b"ECHO: \"\xE9\"\nERROR: Assertion"));
}

#[test]
fn the_script_is_never_overwritten() {
    let ran = run("echo(1);", &["-o", "./main.scad"]);
    ran.ends(2, "").complains("is the script itself");
    assert_eq!(std::fs::read(ran.folder.path().join("main.scad")).unwrap(), b"echo(1);");
}

#[test]
fn bad_usage_is_exit_2_and_says_why() {
    run_with(&[], &["absent.scad"]).ends(2, "").complains("cannot read absent.scad");
    run_with(&[], &["."]).ends(2, "").complains("is a directory");
    run("", &["--quirk", "loop-reuse-scope"]).ends(2, "").complains("`loop-reuses-scope`");
    run("", &["--dialect", "2025"]).ends(2, "").complains("`2025.07`");
    run("", &["-o", "no/such/folder"]).ends(2, "").complains("cannot write no/such/folder");
}

#[test]
fn quirks_are_listed_by_id() {
    let ran = run_with(&[], &["quirks"]);
    let ids = ran.out.lines().map(|line| line.split(' ').next().unwrap().parse().unwrap());
    assert_eq!(ids.collect::<Vec<Quirk>>(), Quirk::all().collect::<Vec<_>>());
}

#[test]
fn libraries_are_found_in_the_users_folder_after_the_path() {
    let own = match std::env::consts::OS {
        "windows" | "macos" => "home/Documents/OpenSCAD/libraries",
        _ => "home/.local/share/OpenSCAD/libraries",
    };
    let (first, second) = (format!("{own}/a.scad"), format!("{own}/b.scad"));
    let files: [(&str, &[u8]); 4] = [
        ("main.scad", b"include <a.scad>\ninclude <b.scad>\necho(a, b);"),
        ("libraries/a.scad", b"a = \"path\";"),
        (&first, b"a = \"user\";"),
        (&second, b"b = \"user\";"),
    ];
    assert_eq!(run_with(&files, &["main.scad"]).out, "ECHO: \"path\", \"user\"\n");
}

#[test]
fn render_turns_the_preview_off() {
    run("echo($preview);", &[]).ends(0, "ECHO: true");
    run("echo($preview);", &["--render"]).ends(0, "ECHO: false");
}

#[test]
fn hard_warnings_stop_at_a_warning_but_not_at_a_deprecation() {
    let hard = &["--hardwarnings"];
    let ran = run("for (i = [2:1]) echo(i);\necho(q);\necho(9);", hard);
    ran.ends(1, "ECHO: 2\nWARNING: Ignoring unknown variable 'q' in file main.scad, line 2\nTRACE");
    assert!(!ran.out.contains("ECHO: 9"));
    run("a = 1;\na = 2;", hard)
        .ends(1, "ERROR: Parser error: stop on first warning in file main.scad, line 2\nCan't");
}

#[test]
fn what_is_not_supported_is_named() {
    run("", &["--enable", "lazy-union"]).ends(2, "").complains("`lazy-union` is not supported");
    run("", &["-o", "out.stl"]).ends(0, "").complains("builds no geometry");
}

#[test]
fn the_tree_goes_to_a_csg_file_and_the_messages_to_standard_error() {
    let script = "echo(1); cube($preview ? 1 : 2);";
    let ran = run(script, &["--render", "-o", "out.csg"]);
    assert_eq!((&*ran.out, &*ran.err), ("", "ECHO: 1\n"));
    let tree = std::fs::read_to_string(ran.folder.path().join("out.csg")).unwrap();
    assert_eq!(tree, "cube(size = [2, 2, 2], center = false);\n\n");
    run(script, &["--export-format", "csg"]).ends(0, "cube(size = [1, 1, 1]");
    let refused = run("cube(", &["-o", "out.csg"]);
    assert!(!refused.ends(1, "").folder.path().join("out.csg").exists());
}
