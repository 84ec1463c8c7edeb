//! Lines that are written as text. A campaign takes each in its turn; elsewhere they go by weight.

/// What a tree cannot express, or dialects refuse or read differently, with its weight.
/// `@` stands for a name of the program's own.
pub const DISPUTED: &[(u8, &str)] = &[
    (4, "echo(0x1F);"),
    (4, "echo([1e-999]);"),
    (4, "echo(let ($ = 1) $);"),
    (2, "echo(1, 2,);"),
    (1, "echo(str(1, 2,));"),
    (1, "echo(let (x = 1,) x);"),
    (1, "echo([1, 2,]);"),
    (2, "echo([1,, 2]);"),
    (2, "echo(, 1,, 2);"),
    (1, "function @(x,) = x;\necho(@(1));"),
    (1, "module @(x,) echo(x);\n@(1);"),
    (2, "echo(6 & 3, 6 | 3);"),
    (2, "echo(1 << 3, ~1);"),
    (4, "echo([(for (x = [1, 2]) x), 3]);"),
    (4, "echo(function() [--1, -0]);"),
    (4, "echo(function() [for (x = [1], y = [2]) x]);"),
    (4, "for (x = [0 : 9999]) if (x == 0) echo(x);"),
    (3, "fill() echo(1);"),
    (2, "dxf_linear_extrude(height = 1) echo(1);"),
    (4, "let (condition = true) assert() echo(1);"),
    (2, "echo(let (echo(1) 2) 3);"),
    (2, "include <none.scad>"),
    (2, "if (true) {\n  function @() = 1;\n  echo(@());\n}"),
    (2, "union() {\n  module @() echo(1);\n  @();\n}"),
    (2, "assert() echo(1);"),
    (1, "echo(1) @ = 2;"),
    (1, "if (true) @ = 2;"),
    (1, "module @() x = 2;\n@();"),
    (1, "module @() function y() = 1;\n@();"),
    (1, "module @() { use <none.scad> }\n@();"),
    (1, "*@ = 1;"),
    (1, "echo(for (x = [1]) x);"),
    (1, "echo(1)"),
];

pub const DEEP: &[(u8, &str)] = &[
    (1, "function @(n) = 1 + @(n + 1);\necho(@(0));"),
    (1, "module @(n) @(n + 1);\n@(0);"),
    (1, "function @(n) = n == 0 ? 1 : @(n - 1);\necho(@(20000));"),
    (1, "function @(n, x) = n == 0 ? x : @(n - 1, n);\necho(@(20000));"),
];
