use scad_reference::{Dialect, Options};

use super::*;

fn main_of(program: &Program) -> String {
    String::from_utf8_lossy(&program.files[Program::MAIN]).into_owned()
}

fn reduced(program: &Program, keeps: impl Fn(&Program) -> bool) -> Program {
    let mut seen = HashSet::new();
    reduce(program, QuirkSet::default(), &mut |candidate| {
        assert!(seen.insert(candidate.clone()), "tested twice:\n{}", main_of(candidate));
        keeps(candidate).into()
    })
}

fn echoes(program: &Program, text: &str) -> bool {
    let (export, _) = program.evaluate(&Options::new(Dialect::V2025_07));
    String::from_utf8_lossy(&export).contains(&format!("ECHO: {text}\n"))
}

#[test]
fn libraries_and_defines_are_folded_into_the_main_file() {
    let mut program = Program::new("use <far.scad>\ninclude <near.scad>\necho(1);\nm([x, 2]);\n");
    program.files.insert("libs/far.scad".into(), b"module m(v) if (v) echo(v[0]);".into());
    program.files.insert("near.scad".into(), b"x = 3; y = 4;".into());
    program.library_path.push("libs".into());
    program.defines.push("x=\"kept\"".into());
    let small = reduced(&program, |it| echoes(it, "\"kept\""));
    assert_eq!((small.files.len(), small.defines.len(), small.library_path.len()), (1, 0, 0));
    assert!(
        echoes(&small, "\"kept\"") && main_of(&small).lines().count() <= 3,
        "{}",
        main_of(&small)
    );
}

#[test]
fn two_forms_of_one_program_come_out_alike() {
    let keeps = |it: &Program| main_of(it).contains("let") && main_of(it).contains('$');
    let first = reduced(&Program::new("b7 = 1; echo([2, let ($a7 = 31 + 5, c7 = 4) 12]);"), keeps);
    let second = reduced(&Program::new("if (1) { echo(let ($b22 = [77]) 78, 3); }"), keeps);
    assert_eq!(main_of(&first), main_of(&second));
}

#[test]
fn spelling_that_no_tree_keeps_is_reduced_as_text() {
    let program =
        Program::new("// Intro\nmodule m() {\n  a = 1;\n  echo([a, 0x1F + a]);\n}\nm();\n");
    let small = reduced(&program, |it| main_of(it).contains("0x1F") && echoes(it, "[1, 32]"));
    assert!(!main_of(&small).contains("Intro"));
    let small = reduced(&program, |it| main_of(it).contains("0x1F"));
    assert_eq!(main_of(&small).trim(), "0x1F");
}

#[test]
fn giving_up_keeps_the_best_so_far() {
    let mut answers = [Answer::Keeps, Answer::Loses, Answer::Keeps, Answer::GiveUp].into_iter();
    let program = Program::new("a = 1; b = 2;");
    let small = reduce(&program, QuirkSet::default(), &mut |_| answers.next().unwrap());
    assert_eq!(main_of(&small), "a = 1;\n");
}

#[test]
fn tokens_lose_no_byte() {
    for source in [&b"use <a b>\"x\\"[..], b"/*/", b"a<=1.5e3//", b"\xff\0include <"] {
        assert_eq!(
            tokens::scan(source).flat_map(|it| it.bytes).copied().collect::<Vec<_>>(),
            source
        );
    }
}

#[test]
fn helpers_and_idle_parameters_go_with_their_calls() {
    let program = Program::new("function f() = 7; module m(a, b) echo(b); m(1, f());");
    assert_eq!(main_of(&reduced(&program, |it| echoes(it, "7"))), "echo(7);\n");
    let keeps_module = |it: &Program| {
        let main = main_of(it);
        echoes(it, "7") && main.contains(") echo(b)") && main.matches("echo").count() == 1
    };
    assert_eq!(main_of(&reduced(&program, keeps_module)), "module m(b) echo(b);\nm(7);\n");
}

#[test]
fn an_odd_literal_is_taken_out_of_all_that_is_around_it() {
    let program = Program::new("module m() echo(true ? [len(\"\\x41\")] : 0);\nm();\n");
    let is_valid = |it: &Program| Trees::parse(it, QuirkSet::default()).is_some();
    let small = reduced(&program, |it| main_of(it).contains("\\x41") && is_valid(it));
    assert_eq!(main_of(&small), "echo(\"\\x41\");\n");
}

#[test]
fn a_wrong_operand_is_taken_out_of_what_it_decides() {
    let program = Program::new("module m(a = [1:[]] || (echo(2) 3));\nm();\n");
    let decides = |it: &Program| main_of(it).contains("[1:[]] ||") && echoes(it, "2");
    let small = reduced(&program, |it| decides(it) || main_of(it).contains("echo([1:[]])"));
    assert_eq!(main_of(&small), "echo([1:[]]);\n");
}
