//! The grammar of the values mode, as templates.
//!
//! `#` and a letter is a hole. A small letter or a digit asks for an expression that is usually of
//! that kind, and a capital for a literal that is always of that kind.
//!
//! | Hole | Kind | Hole | Kind |
//! |---|---|---|---|
//! | `a` | any | `u` | what `a` alone reaches: `undef`, functions, odd calls |
//! | `n` | number | `N` `D` `K` | any number, an angle, a small count |
//! | `b` | boolean | `O` | an option of `search`, often odd |
//! | `s` | string | `S` `W` | a string, a table of strings |
//! | `2` `3` | vector | `R` | a short range |
//! | `l` `m` `t` | list, matrix, table of pairs | `M` | a member's name |
//! | `r` | range | `o` `f` `*` | an operator, a function's name, any arguments |
//! | `c` | operators without parentheses | `T` | an operand in such a chain |
//! | `e` | an element of a list | `I` | what a loop can get through quickly |
//! | `p` | an expression that a function prints | `E` `G` | an escape in a string, a gap between tokens |
//!
//! `@` is a name of the program's own.
//!
//! Three calls are never written, because upstream has no answer to them: `rands` without a seed,
//! `version_num` of a pair that is not two numbers (it reads uninitialised memory), and `search`
//! for a string in cells that are not strings (2025.07 crashes).

use crate::generate::Feature::{
    self, Asserts, BuiltinFunctions, BuiltinVariables, CStyleFor, Children, Closures,
    Comprehensions, Defaults, Deprecated, DisputedSyntax, EchoExpressions, For, Functions, If,
    IntersectionFor, Let, Modules, NamedArguments, OddArguments, Operators, ParentModules,
    PrintedFunctions, Specials,
};

/// The letter of a hole.
pub type Kind = char;

pub const STATEMENT: Kind = ';';

pub struct Group {
    pub kind: Kind,
    pub needs: &'static [Feature],
    pub templates: &'static [&'static str],
}

const fn group(kind: Kind, needs: &'static [Feature], templates: &'static [&'static str]) -> Group {
    Group { kind, needs, templates }
}

#[rustfmt::skip]
pub const ANY_KIND: &[(u8, Kind)] = &[
    (8, 'n'), (4, 'b'), (4, 's'), (5, 'l'), (1, '2'), (2, '3'), (2, 'm'), (1, 't'), (2, 'r'), (6, 'u'),
    (2, 'c'),
];

pub const BINARY: &[&str] =
    &["+", "-", "*", "/", "%", "^", "<", "<=", ">", ">=", "==", "!=", "&&", "||"];
pub const BITWISE: &[&str] = &["&", "|", "<<", ">>"];

/// The functions that have an answer for any arguments.
#[rustfmt::skip]
pub const FUNCTIONS: &[&str] = &[
    "abs", "sign", "floor", "ceil", "round", "sqrt", "exp", "ln", "log", "pow", "min", "max", "sin",
    "cos", "tan", "asin", "acos", "atan", "atan2", "len", "concat", "norm", "cross", "lookup", "str",
    "chr", "ord", "is_num", "is_bool", "is_string", "is_list", "is_function", "is_undef", "version",
    "parent_module",
];

/// What an expression ends in.
#[rustfmt::skip]
pub const LITERALS: &[Group] = &[
    group('n', &[], &["#K", "#K", "#K.#K#K", "(-#K)", "#N", "#D"]),
    group('K', &[], &["0", "1", "2", "3", "4", "5"]),
    group('D', &[], &[
        "30", "45", "60", "90", "120", "135", "180", "210", "270", "360", "750", "(-30)", "(-90)",
        "(-180)", "#K#K", "#K#K#K.#K",
    ]),
    group('N', &[], &[
        "0.5", "(-0.5)", "(-0)", "0.1", "0.99999", "(-#K.5)", "63", "64", "65", "97", "233", "8364",
        "55296", "128512", "1114111", "1114112", "999999", "999999.5", "10000#K.5", "1234#K65",
        "2147483647", "2147483648", "4294967295", "4294967361", "9007199254740993", "1e19",
        "#K.#K#K#K#K#K#K5e-#K", "#K.#K7e#K#K", "(-#K.#Ke1#K)", "1e308", "3e-308",
    ]),
    group('N', &[], &[".#K", "#K.", "#K.e#K", ".#Ke-#K", "#KE#K", "#Ke+#K", "00#K", "0#K#K.#K0"]),
    group('N', &[BuiltinVariables], &["PI"]),
    group('c', &[], &["#K"]),
    group('T', &[], &["#K", "#K", "#K", "#K.5", "true", "false"]),
    group('T', &[Operators], &["-#K", "-#K", "!#K", "+#K", "- -#K", "!-#K", "-[#K, #K][1]", "[#K, #K].y"]),
    group('G', &[], &[" ", "\n", "\t", "\r\n", "/**/", "/* /* \" */", "/***/", "/*/ 1 */", "// é \\\n"]),
    group('I', &[], &[
        "#R", "#R", "#S", "#S", "#K", "[]", "[#K, #S]", "[[#K], []]", "[undef]", "undef", "true", "false",
        "[#K : 0 : #K]", "[#K : #O : #K]", "[0 : 1 : #K.5]",
    ]),
    group('I', &[Deprecated], &["[#K : #K]", "[#K.5 : #K]"]),
    group('I', &[Operators], &["[0 : 1 / 0]", "[0 : 1 / 0 : #K]", "[0 / 0 : 1 : #K]", "(0 / 0)"]),
    group('E', &[], &[
        r"\n", r"\r", r"\'", r"\x7e", r"\x0", r"\x00", r"\u20ac", r"\u20AC", r"\ud800", r"\U01f600",
        r"\U110000", r"\101", "'", "//", "/*", "\t",
    ]),
    group('N', &[Operators], &["(1 / 0)", "(-1 / 0)", "(0 / 0)", "(1 / 3)", "(3e-308 / 1e#K)"]),
    group('O', &[], &["0", "0", "1", "2", "#N", "(-1)", "1.5", "undef", "true", "\"a\""]),
    group('b', &[], &["true", "false"]),
    group('s', &[], &["#S", "#S", "#S", "\"a#E\""]),
    group('e', &[], &["#a"]),
    group('p', &[], &["x", "#K", "#S", "#N", "undef"]),
    group('S', &[], &[
        r#""a""#, r#""""#, r#""b""#, r#""ab""#, r#""abcab""#, r#""B""#, r#""1""#, r#""é""#,
        r#""a€😀""#, r#""q\"\\""#, r#""\t ""#, r#""\x41\u00e9""#, r#""\q""#,
    ]),
    group('W', &[], &["[[#S, #S], [#S, #S], [#S, #S]]", "[[#S, #S], [#S]]", "[[#S], #S]", "[]"]),
    group('2', &[], &["[#n, #n]"]),
    group('3', &[], &["[#n, #n, #n]"]),
    group('l', &[], &[
        "[]", "[#n]", "[#K, #K]", "[#K, #K, #K, #K]", "[#n, #n, #n]", "[#S, #S]", "[#K, #S, undef]",
        "[[#K], [#K, #n]]", "[#b, [], #R]", "[[[#n]], #K]",
    ]),
    group('m', &[], &["[#2, #2]", "[#3, #3, #3]", "[#2, #2, #2]", "[#3, #3]", "[#2, #3]", "[[]]"]),
    group('t', &[], &["[[#K, #n], [#K, #n], [#K, #n]]", "[#2, #2, #2]", "[#2]"]),
    group('r', &[], &["#R", "[#n : #n : #n]"]),
    group('R', &[], &["[0 : #K]", "[#K : 0.#K5 : #K]", "[#K : -1 : #K]", "[0 : 0.1 : 0.#K]", "[#K : #K : 5]"]),
    group('r', &[Deprecated], &["[#n : #n]"]),
    group('M', &[], &[
        "x", "y", "z", "w", "r", "g", "b", "a", "xy", "zyx", "rgba", "xg", "xxxxx", "begin", "step", "end",
    ]),
    group('u', &[], &["undef", "undef"]),
    group('u', &[Closures, PrintedFunctions], &["(function(x) x)"]),
    group('I', &[Closures, PrintedFunctions], &["(function() 1)"]),
];

/// Operations, by the kind that they give when their operands are as asked.
#[rustfmt::skip]
pub const FORMS: &[Group] = &[
    group('n', &[Operators], &[
        "(#n + #n)", "(#n - #n)", "(#n * #n)", "(#n / #n)", "(#n % #n)", "(#n ^ #n)", "(-#n)", "(+#n)",
        "(#2 * #2)", "(#3 * #3)", "#3[#n]", "(#3).#M", "(#r)[#n]", "(#r).#M", "(#b ? #n : #n)",
        // Shows the digits that printing hides.
        "(#n * 1e12 % 1)",
    ]),
    group('n', &[Operators, DisputedSyntax], &["(#n & #n)", "(#n | #n)", "(#n << #n)", "(#n >> #n)", "(~#n)"]),
    group('n', &[BuiltinFunctions], &[
        "abs(#n)", "sign(#n)", "floor(#n)", "ceil(#n)", "round(#n)", "sqrt(#n)", "exp(#n)", "ln(#n)",
        "log(#n)", "log(#n, #n)", "pow(#n, #n)", "sin(#n)", "cos(#n)", "tan(#n)", "asin(#n)",
        "acos(#n)", "atan(#n)", "atan2(#n, #n)", "asin(sin(#D))", "acos(cos(#D))", "atan(tan(#D))",
        "atan2(sin(#D), cos(#D))", "min(#n, #n)", "max(#n, #n, #n)", "min(#l)", "max(#l)", "len(#l)",
        "len(#s)", "norm(#3)", "norm(#l)", "cross(#2, #2)", "lookup(#n, #t)", "lookup(#K.#K, #t)",
        "ord(#s)", "version_num([#n, #n, #n])", "version_num([#N, #K])",
    ]),
    group('b', &[Operators], &[
        "(#n #o #n)", "(#s #o #s)", "(#l #o #l)", "(#r #o #r)", "(#b #o #b)", "(#l < #l)", "(#2 <= #2)",
        "(#m > #m)", "(#s >= #s)", "(#R < #R)", "(#R == #R)", "(#a == #a)", "(!#a)", "(#a && #a)",
        "(#a || #a)",
    ]),
    group('b', &[BuiltinFunctions], &[
        "is_num(#a)", "is_bool(#a)", "is_string(#a)", "is_list(#a)", "is_function(#a)", "is_undef(#a)",
    ]),
    group('s', &[Operators], &["#s[#n]", "#s[#K]"]),
    group('s', &[BuiltinFunctions], &["str(#*)", "str(#n)", "str(#s, #s)", "chr(#n)", "chr(#l, #r)"]),
    group('2', &[Operators], &["(#2 + #2)", "(#n * #2)", "([#2, #2] * #2)", "(#3 * [#2, #2, #2])"]),
    group('3', &[Operators], &["(#3 - #3)", "(#3 / #n)", "(-#3)", "([#3, #3, #3] * #3)"]),
    group('3', &[BuiltinFunctions], &["cross(#3, #3)", "rands(#n, #n, 3, #n)"]),
    group('m', &[Operators], &["(#m * #m)", "(#m + #m)", "(#m * #n)", "(#n / #m)", "(-#m)"]),
    group('l', &[], &["[#a]", "[#a, #a]", "[#G#a#G,#G#K#G]"]),
    group('l', &[Operators], &[
        "(#l + #l)", "(#l - #l)", "(#l * #l)", "(#l * #n)", "(#l / #n)", "(#n / #l)", "(-#l)",
        "(#m * #l)", "(#l * #m)", "#m[#n]",
    ]),
    group('l', &[BuiltinFunctions], &[
        "concat(#*)", "concat(#l, #l)", "search(#K, #l)", "search(#K, #t, #O, #O)", "search([#a, #K], #l)",
        "search([#K, #2], #t, #O)", "search([#S, #S], #W, #O, #O)", "search(#s, #S)",
        "search(#s, str(#a), #O)", "search(#s, #W)", "search(#S, #W, #O, #O)", "search(#a)",
        "search(#N, #a, #a, #a, #a)", "rands(#n, #n, #K, #n)", "rands(#a, #a, -#K.5, #a)",
        "rands(#a, #a)",
    ]),
    group('l', &[Comprehensions], &["[each #R]", "[each #S, each [#a]]", "[for (x = #R) x]", "[if (#a) #a]"]),
    group('l', &[Comprehensions], &["[#e]", "[#e]", "[#e]", "[#e, #e]", "[#K, #e, #K]"]),
    group('e', &[Comprehensions], &[
        "for (x = #I) x", "for (x = #I) #e", "for (x = #I, y = #I) [x, y]", "for (x = #I) if (x) x",
        "for (x = #I) for (y = x) y", "for (x = #I) each x", "for () #e", "each #I", "each each [#I, #I]",
        "each for (x = #I) [x]", "each if (#a) #I", "if (#a) #e", "if (#a) #e else #e",
        "if (#a) if (#a) #e else #e", "(if (#a) #e)", "(each #I)",
    ]),
    group('e', &[Comprehensions, Let], &["let (x = #a) #e", "let (x = #I) each x", "for (x = #I) let (x = [x]) x"]),
    group('e', &[CStyleFor, Operators], &["for (x = #K; x; x = x - 1) #e", "for (; false;) #e"]),
    group('c', &[Operators], &[
        "(#T #o #T #o #T)", "(#T #o #T #o #T)", "(#T #o #T #o #T #o #T)", "(#T#o#T#o#T)", "(#T #o #T)",
        "(#T #o #T ? #T : #T #o #T)", "(#T ? #T : #T ? #T : #T)", "(#T ? #T ? #T : #T : #T)",
        "(#T#G#o#G #T)", "[#T #o #T : #T ? #T : #T]",
    ]),
    group('c', &[Operators, Let], &["(let (x = #T) x #o x #o #T)", "(#T ? #T : let (x = #T) x #o #T)"]),
    group('c', &[Operators, Asserts], &["(assert(true) #T #o #T)"]),
    group('p', &[Operators], &[
        "#T #o #T #o x", "(#p) #o (#p)", "-(#p)", "x ? #p : #p", "x[#p]", "x.#M", "x(#p, y = #p)",
    ]),
    group('p', &[], &["[#p, #p]", "[#p : #p]", "[#p : #p : #p]", "function(y = #p) #p"]),
    group('p', &[Comprehensions], &["[for (y = #p) #p]", "[if (#p) #p else #p]", "[each #p]"]),
    group('p', &[CStyleFor], &["[for (y = #p; #p; y = #p) #p]"]),
    group('p', &[Let], &["let (y = #p) #p"]),
    group('p', &[Asserts, EchoExpressions], &["assert(#p) #p", "echo(#p) #p", "echo()"]),
    group('u', &[Operators], &[
        "(#a #o #a)", "(#a #o #a)", "(#a #o #a)", "(-#a)", "(#a)[#a]", "(#a).#M", "(#l).#M", "(#a ? #a : #a)",
    ]),
    group('u', &[BuiltinFunctions], &["#f(#*)", "#f(#*)", "#f(#*)", "#f(#a)", "#f(#a, #a)"]),
    group('u', &[Closures, PrintedFunctions], &["(function(x, y = #a) #a)", "(function(x) #p)"]),
    group('u', &[Closures], &["(#a)(#*)"]),
    group('u', &[EchoExpressions], &["(echo(#a))", "(echo() #a)"]),
    group('u', &[Asserts], &["(assert(true))", "(assert([#a], #a) #a)"]),
    group('u', &[BuiltinVariables, Specials], &["$t", "$preview", "$vpr", "$vpt", "$vpd", "$fa", "$fs"]),
];

/// What else is done with a value than to echo it.
#[rustfmt::skip]
pub const STATEMENTS: &[Group] = &[
    group(STATEMENT, &[], &["echo(#*);", "#Gecho#G(#G#a#G)#G;", "@ = #a;;\necho(@);"]),
    group(STATEMENT, &[NamedArguments], &["echo(x = #a, #a, x = #a);"]),
    group(STATEMENT, &[If], &[
        "if (#a) echo(1); else echo(2);", "if (#a) if (#a) echo(1); else echo(2);",
        "if (#a); else if (#a) echo(1); else {}",
    ]),
    group(STATEMENT, &[For], &["for (x = #I) echo(x);", "for (x = #I, y = x) echo(x, y);", "for () echo(1);"]),
    group(STATEMENT, &[IntersectionFor], &["intersection_for (x = #I) echo(x);"]),
    group(STATEMENT, &[Asserts, Operators], &["assert(#a || true, #a) echo(1);"]),
    group(STATEMENT, &[Modules, Children], &[
        "module @() children(#I);\n@() { echo(0); echo(1); echo(2); }",
        "module @() children(#O);\n@() { echo(0); echo(1); echo(2); }",
        "module @() children([#O, #O]);\n@() { echo(0); ; echo(1); {} echo(2); }",
    ]),
    group(STATEMENT, &[Modules, ParentModules], &["module @() echo(parent_module(#O) == \"@\");\n@();"]),
    group(STATEMENT, &[Functions, Defaults, OddArguments], &["function @(x = #a, y = #K) = [x, y];\necho(@(#*));"]),
    group(STATEMENT, &[Modules, Defaults, OddArguments], &["module @(x = #a, y = #K) echo(x, y);\n@(#*);"]),
    group(STATEMENT, &[Functions, Closures, Operators], &["@ = function() 1;\necho(@ #o @, [@] == [@], @ #o #a);"]),
];
