//! Paths and lines in messages. The expected ones are those of 2021.01 and 2025.07.18.

use super::{run, run_with};

#[test]
fn a_syntax_error_is_reported_where_upstreams_parser_gives_up() {
    let cases = [
        ("echo(1,\n// two\n);", "syntax error in file main.scad, line 3"),
        ("a = 1\n", "syntax error in file main.scad, line 3"),
        ("if (true) {\n", "syntax error in file main.scad, line 3"),
        ("module m() {\n", "syntax error in file main.scad, line 4"),
        ("a = \"\n", "Unterminated string in file main.scad, line 4"),
        ("/*", "Unterminated comment in file main.scad, line 3"),
    ];
    for (script, message) in cases {
        // The snippet still shows the fault itself.
        run(script, &[]).ends(1, message).complains("main.scad:1:");
    }
}

#[test]
fn a_carriage_return_counts_between_tokens_only() {
    run("a = 1;\r\n// note\r\n/*\r\n*/ echo(q);", &[]).ends(0, "'q' in file main.scad, line 5");
}

#[test]
fn a_line_end_in_a_path_counts_and_warns_only_in_the_newer_release() {
    let script = "include <\nabsent>\necho(q);";
    run(script, &[]).ends(0, "'q' in file main.scad, line 2");
    run(script, &["--dialect", "2025.07"])
        .ends(0, "'include<>'-statement is not defined - behavior may change in the future in file")
        .ends(0, "'absent'. in file main.scad, line 2")
        .ends(0, "\"q\" in file main.scad, line 3");
}

#[test]
fn defines_follow_the_last_line() {
    run("a = 1;\n", &["-D", "a=0", "-D", "b=q"]).ends(0, "'q' in file main.scad, line 5");
}

#[test]
fn paths_start_from_the_script_but_the_parsers_from_the_current_folder() {
    let files: [(&str, &[u8]); 3] = [
        ("box/main.scad", b"include <../parts/a.scad>\nuse <b.scad>"),
        ("parts/a.scad", b"echo(q);"),
        ("box/b.scad", b"= 1;"),
    ];
    run_with(&files, &["box/main.scad"])
        .ends(0, "'q' in file ../parts/a.scad, line 1")
        .ends(0, "syntax error in file box/b.scad, line 1");
}
