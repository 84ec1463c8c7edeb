//! A run reaches a rule only where the program could tell it from another answer.
#![cfg(test)]

use scad_conformance::generate::{Feature, Generator};
use scad_corpus::Program;
use scad_reference::{Dialect, Options, Outcome, Rule};

/// A rule, a program that uses its part of the language and cannot tell it, and one that can.
const PAIRS: &[(Rule, &str, &str)] = &[
    (
        Rule::AssignmentHoisted,
        "module m() { echo(a); a = 1; }",
        "module m() { echo(a); a = 1; } m();",
    ),
    (Rule::AssignmentFirstPosition, "a = 1; a = 2;", "a = 1; b = a; a = 2;"),
    (Rule::AssignmentSequential, "a = 1; b = 2;", "a = 1; b = a;"),
    (
        Rule::ScopeLexical,
        "function f() = a; a = 1; echo(f());",
        "function f() = a; echo(let (a = 1) f());",
    ),
    (Rule::ScopeBareBraces, "{ echo(1); }", "{ a = 1; } echo(a);"),
    (Rule::DeclarationHoisted, "function f() = 1; echo(f());", "echo(f()); function f() = 1;"),
    (Rule::DeclarationHoisted, "module m() {} m();", "module m(n) if (n) m(0); m(1);"),
    (
        Rule::DeclarationLastWins,
        "module m() { module n() {} module n() {} }",
        "module n() {} module n() {} n();",
    ),
    (
        Rule::NamespaceSeparate,
        "f = function() 1; echo(f());",
        "f = 1; function f() = 2; echo(f());",
    ),
    (
        Rule::NamespaceCallResolution,
        "function f() = 1; echo(f());",
        "function f() = 1; echo(let (f = function() 2) f());",
    ),
    (
        Rule::ParameterDefaultScope,
        "function f(a = 1) = a; echo(f());",
        "function f(a = b) = a; echo(f());",
    ),
    (
        Rule::ParameterDefaultWhenGiven,
        "function f(a = 1) = a; echo(f(2));",
        "function f(a = echo() 1) = a; echo(f(2));",
    ),
    (Rule::ArgumentOrder, "module m(a, b) {} m(1, 2);", "module m(a, b) {} m(echo(1), echo(2));"),
    (Rule::ArgumentScope, "module m(a, b) {} m(1, c);", "module m(a, b) {} m(1, a);"),
    (
        Rule::ArgumentPositionalAfterNamed,
        "module m(a, b) {} m(b = 1, 2);",
        "module m(a, b) {} m(a = 1, 2);",
    ),
    (
        Rule::ClosureCapturesScope,
        "f = function(x) x; echo(f(1));",
        "f = function() a; a = 1; echo(f());",
    ),
    (
        Rule::ClosureInLoop,
        "echo([for (i = [1, 2]) i]);",
        "echo([for (i = [1, 2]) function() i][0]());",
    ),
    (
        Rule::ClosureInLoop,
        "echo([for (i = 0; i < 2; i = i + 1) i]);",
        "echo([for (i = 0; i < 2; i = i + 1) function() i][0]());",
    ),
    (
        Rule::ClosureNoSpecials,
        "f = function() a; echo(f());",
        "f = let ($a = 1) function() $a; echo(f());",
    ),
    (
        Rule::TailCallUnbounded,
        "function f(n) = n ? f(n - 1) : 0; echo(f(9));",
        "function f(n) = n ? f(n - 1) : 0; echo(f(1e4));",
    ),
    (
        Rule::TailCallFreshScope,
        "function f(n) = n ? f(0) : 0; echo(f(1));",
        "function f(n, g) = n ? f(0, function() n) : g(); echo(f(1));",
    ),
    (
        Rule::TailCallResolution,
        "function f(n) = n ? f(0) : 0; echo(f(1));",
        "function f(n) = n ? let (f = function(n) 1) f(0) : 0; echo(f(1));",
    ),
    (
        Rule::TailCallArguments,
        "function f(n) = n ? f(0) : 0; echo(f(1));",
        "function f(n, a = 1) = n ? f(0) : a; echo(f(1, 2));",
    ),
    (
        Rule::TailCallKeepsSpecials,
        "function f(n) = n ? f(0) : 0; echo(f(1));",
        "function f(n) = n ? f(0) : $a; echo(f(1, $a = 2));",
    ),
    (Rule::SpecialArgument, "module m() {} m();", "module m() echo($a); m($a = 1);"),
    (
        Rule::SpecialChildren,
        "module m() children(); m() echo(1);",
        "module m() { $a = 1; children(); } m() echo($a);",
    ),
    (Rule::SpecialOnBuiltin, "sphere($fn = 3);", "translate($a = 1) echo($a);"),
    (Rule::ChildrenLexical, "module m() children(); m();", "module m(a) children(); m(1) echo(a);"),
    (
        Rule::LetSequential,
        "echo([for (i = 0; i < 1; i = i + 1) i]);",
        "echo(let (a = 1, b = a) b);",
    ),
    (Rule::LetBody, "let (a = 1) echo(a);", "let (a = 1) { a = 2; echo(a); }"),
    (Rule::ForBody, "for (i = 1) echo(i);", "for (i = 1) { i = 2; echo(i); }"),
    (Rule::ForValues, "echo([each [1 : 2]]);", "for (i = [1 : 2]) echo(i);"),
    (Rule::UseOrder, "use <a.scad>\necho(f());", "use <a.scad>\nuse <b.scad>\necho(f());"),
    (Rule::UseNotTransitive, "use <b.scad>\necho(g());", "use <b.scad>\necho(only_in_a());"),
    (Rule::UseReevaluated, "use <a.scad>\necho(f());", "use <b.scad>\necho(g());"),
    (Rule::ModifierDisable, "if (false) { *cube(); }", "*echo(1);"),
    (Rule::BuiltinFunctionArguments, "echo(max(1, 2));", "echo(max(echo(1) 1, 2));"),
    (Rule::ValueFunction, "f = function() 1; echo(f());", "echo([function() 1]);"),
    (Rule::ValueTruth, "echo(1 < 2 ? 1 : 0);", "echo([] ? 1 : 0);"),
];

#[test]
fn only_the_program_that_can_tell_a_rule_reaches_it() {
    for &(rule, blind, telling) in PAIRS {
        for &dialect in Dialect::RELEASES {
            let reaches = |main: &str| {
                let mut program = Program::new(main);
                program.files.extend([
                    ("a.scad".into(), b"x = 1; function f() = x; function only_in_a() = 1;".into()),
                    (
                        "b.scad".into(),
                        b"use <a.scad>\nx = $y; function f() = 2; function g() = x;".into(),
                    ),
                ]);
                let (_, run) = program.evaluate(&Options::new(dialect));
                assert_eq!(run.outcome, Outcome::Completed, "{main}");
                run.rules.has(rule)
            };
            assert!(!reaches(blind), "{dialect} reaches {rule} in {blind}");
            assert!(reaches(telling), "{dialect} does not reach {rule} in {telling}");
        }
    }
}

#[test]
fn programs_without_closures_reach_none_of_their_rules() {
    for &dialect in Dialect::RELEASES {
        let generator = Generator::new(dialect).without(Feature::Closures);
        for seed in 0..300 {
            let (_, run) = generator.program(seed).evaluate(&Options::new(dialect));
            let reached = Feature::Closures.rules().iter().find(|&&rule| run.rules.has(rule));
            assert_eq!(reached, None, "{dialect}, seed {seed}");
        }
    }
}
