//! Where 2021.01 scopes, evaluates or parses differently from 2025.07.

quirk_table! {
    table 0;

    CHILD_BLOCK_ASSIGNMENTS_FIRST = "child-block-assignments-first", Release, ChildrenBlockAssignments,
    "The assignments in a user module's child block are evaluated once, before the arguments.";

    USED_FILE_SPECIALS_WIN = "used-file-specials-win", Release, UseSpecialTopLevel,
    "A used file's top-level `$` variables hide the caller's for the whole call.";

    DEFAULT_ALWAYS_EVALUATED = "default-always-evaluated", Release, ParameterDefaultWhenGiven,
    "Every default is evaluated, before the arguments, even if its parameter is given.";

    ARGUMENTS_IN_HASH_ORDER = "arguments-in-hash-order", Release, ArgumentOrder,
    "The arguments of a user function or module are evaluated in the order of a hash table of their names.";

    ARGUMENTS_SEE_CALLEE_SPECIALS = "arguments-see-callee-specials", Release, ArgumentScope,
    "An argument sees the `$` parameters and arguments that the call has bound so far.";

    POSITIONAL_OVERWRITES_NAMED = "positional-overwrites-named", Release, ArgumentPositionalAfterNamed,
    "Positional arguments fill the parameters from the first, even those already named.";

    NEAREST_VARIABLE_CALLED = "nearest-variable-called", Release, NamespaceCallResolution,
    "`f()` calls the nearest variable `f` if that holds a function, and otherwise looks only at declared functions.";

    SPECIAL_FUNCTION_REFUSED = "special-function-refused", Release, SpecialFunctionValue,
    "Calling a `$` variable gives a warning and `undef`.";

    LOOP_REUSES_SCOPE = "loop-reuses-scope", Release, ClosureInLoop,
    "All turns of a loop share one scope, so a closure sees the last value.";

    TAIL_CALL_REUSES_SCOPE = "tail-call-reuses-scope", Release, TailCallFreshScope,
    "A function's tail call to itself overwrites its parameters in place, so a closure sees the last values, and evaluates missing defaults first.";

    TAIL_CALL_BY_NAME = "tail-call-by-name", Release, TailCallResolution,
    "Only a call to the running function's name is a tail call, and it is taken for self-recursion without a lookup.";

    C_FOR_SPECIALS_FROZEN = "c-for-specials-frozen", Release, ComprehensionCForSpecial,
    "A C-style `for` never updates a `$` variable.";

    SPECIAL_IGNORED_ON_GROUPING = "special-ignored-on-grouping", Release, SpecialOnBuiltin,
    "Built-in modules that take no parameters, such as `union`, ignore their arguments, `$` ones too.";

    CHILDREN_ARGUMENT_IS_INDEX = "children-argument-is-index", Release, SpecialOnChildren,
    "The first argument of `children` is the index whatever its name, and the others are ignored.";

    BUILTIN_ARGUMENTS_ON_DEMAND = "builtin-arguments-on-demand", Release, BuiltinFunctionArguments,
    "A built-in function evaluates an argument each time that it needs it, and not otherwise.";

    OLD_VIEWPORT_DEFAULTS = "old-viewport-defaults", Release, SpecialDefaults,
    "`$vpr` starts as `[0, 0, 0]` and `$vpd` as 500.";

    REVERSED_RANGE_COUNTS_UP = "reversed-range-counts-up", Release, ValueRange,
    "`[3:1]` is deprecated and means `[1:3]`.";

    NO_HEX_LITERALS = "no-hex-literals", Release, SyntaxHexLiteral,
    "`0x10` is a name.";

    NO_TRAILING_COMMA_IN_CALLS = "no-trailing-comma-in-calls", Release, SyntaxTrailingComma,
    "A comma after the last argument is a syntax error.";

    NO_BITWISE_OPERATORS = "no-bitwise-operators", Release, OperatorBitwise,
    "The bitwise operators are syntax errors.";

    UNUSED_ARGUMENTS_NOT_EVALUATED = "unused-arguments-not-evaluated", Release, ArgumentSurplus,
    "An argument that is surplus, or that a later one replaces, is never evaluated.";

    TAIL_CALL_DEFAULTS_IN_CALLER_SCOPE = "tail-call-defaults-in-caller-scope", Release, TailCallArguments,
    "In a function's tail call to itself, defaults are evaluated at the call.";

    TAIL_CALL_LET_SPECIALS_WIN = "tail-call-let-specials-win", Release, TailCallKeepsSpecials,
    "In a function's tail call to itself, the `$` variables of the `let`s around the call replace the `$` parameters and arguments.";

    SPECIAL_DECLARATIONS_LEXICAL = "special-declarations-lexical", Release, SpecialFunctionValue,
    "A function or module whose name starts with `$` is looked up as any other, not along the calls under way.";

    BUILTIN_ARGUMENT_SPECIALS_WIN = "builtin-argument-specials-win", Release, SpecialOnBuiltin,
    "A `$` argument of a built-in module hides an assignment to that name in the module's block.";

    LET_BLOCK_SHARES_SCOPE = "let-block-shares-scope", Release, LetBody,
    "The assignments in the block of `let` or `assign` go into the scope of the bindings.";

    ASSIGN_SPECIALS_SEQUENTIAL = "assign-specials-sequential", Release, LetAssignModule,
    "A binding of `assign` sees the `$` variables that earlier ones have set.";

    ASSERT_EVALUATES_BY_PARAMETER = "assert-evaluates-by-parameter", Release, AssertPasses,
    "`assert` evaluates its condition, then its message, and no other argument.";

    ASSERT_READS_VARIABLES = "assert-reads-variables", Release, AssertStops,
    "`assert` takes a condition or message that was not given from a variable of that name.";

    CHILD_IGNORES_BAD_INDEX = "child-ignores-bad-index", Release, ChildrenChildModule,
    "`child` takes the first child if its argument is not a number.";

    CHILDREN_OUTSIDE_MODULE_NOT_EVALUATED = "children-outside-module-not-evaluated", Release, ChildrenOutsideModule,
    "Outside a module, the arguments of `children` are not evaluated.";

    OLD_BUILTIN_MODULES = "old-builtin-modules", Release, BuiltinModuleOrder,
    "The built-in modules are those of 2021.01: no `fill`, the deprecated `import_stl` and its like, and extrusions that take a file first.";

    FOR_STATEMENT_LIMIT_10000 = "for-statement-limit-10000", Release, ForValues,
    "A `for` statement skips a range of 10,000 numbers or more.";

    FOR_PRINTS_NESTED = "for-prints-nested", Release, ValueFunction,
    "In a printed function, a `for` with several variables appears as nested loops.";

    NEGATION_PRINTS_UNFOLDED = "negation-prints-unfolded", Release, ValueFunction,
    "In a printed function, `--1` and `-0` appear as written, not as `1` and `0`.";

    COMMAS_REPEAT = "commas-repeat", Release, SyntaxTrailingComma,
    "Commas may be repeated, and may come before the first argument or parameter.";

    NO_BARE_DOLLAR = "no-bare-dollar", Release, SyntaxGrammar,
    "`$` alone is not a name.";

    NO_PARENTHESISED_FIRST_COMPREHENSION = "no-parenthesised-first-comprehension", Release, SyntaxGrammar,
    "A comprehension in parentheses cannot be the first element of a list.";

    TINY_LITERAL_IS_ZERO = "tiny-literal-is-zero", Release, SyntaxGrammar,
    "A number too small for a double, such as `1e-999`, is 0 instead of being dropped from the source.";

    CHILD_INDEX_NAN_IS_NEGATIVE = "child-index-nan-is-negative", Release, ChildrenSelection,
    "`children(0 / 0)` is out of bounds instead of the first child.";

    RIGHT_OPERAND_FIRST = "right-operand-first", Release, OperatorArithmetic,
    "The right operand of an arithmetic or comparison operator, and the index of `v[i]`, are evaluated first.";

    TAIL_CALL_DEFAULTS_CACHED = "tail-call-defaults-cached", Release, TailCallArguments,
    "A function's tail call to itself evaluates the defaults that it needs the first time only, and keeps the values for the whole run.";
}
