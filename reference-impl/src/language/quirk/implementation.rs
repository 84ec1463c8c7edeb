//! What other implementations do: each a plausible reading of a rule that no release shares.

quirk_table! {
    table 4;

    DECLARED_FUNCTIONS_FIRST = "declared-functions-first", Implementation, NamespaceCallResolution,
    "`f()` calls any declared or built-in function `f`, however far out, and only failing that the nearest variable.";

    UNKNOWN_FUNCTION_ARGUMENTS_EVALUATED = "unknown-function-arguments-evaluated", Implementation, NamespaceUnknownFunction,
    "The arguments of a call that reaches no function are evaluated.";

    UNKNOWN_MODULE_ARGUMENTS_EVALUATED = "unknown-module-arguments-evaluated", Implementation, NamespaceUnknownModule,
    "The arguments of a call to an unknown module are evaluated.";

    DEFAULTS_SEE_SPECIAL_ARGUMENTS = "defaults-see-special-arguments", Implementation, ParameterDefaultScope,
    "A default sees the `$` variables that the call itself sets.";

    DUPLICATE_PARAMETER_LAST_DEFAULT = "duplicate-parameter-last-default", Implementation, ParameterDuplicate,
    "Of two parameters with one name, the last gives the default.";

    SURPLUS_ARGUMENTS_NOT_EVALUATED = "surplus-arguments-not-evaluated", Implementation, ArgumentSurplus,
    "A positional argument beyond the parameters is never evaluated.";

    FUNCTIONS_DROP_UNDECLARED_ARGUMENTS = "functions-drop-undeclared-arguments", Implementation, ArgumentUndeclared,
    "A function, unlike a module, ignores a plain named argument that is no parameter.";

    CLOSURE_COPIES_VARIABLES = "closure-copies-variables", Implementation, ClosureCapturesScope,
    "A function literal keeps the values that its names had when it was made, and looks up later only those that had none.";

    CHILDREN_COUNT_FOLLOWS_CALLS = "children-count-follows-calls", Implementation, ChildrenCount,
    "`$children` is seen by the functions that a module calls, though not by its children.";

    EMPTY_SELECTION_SKIPS_BLOCK = "empty-selection-skips-block", Implementation, ChildrenBlockAssignments,
    "`children([])` does not evaluate the assignments of the child block.";

    LIST_SELECTION_SKIPS_ASSIGNMENTS = "list-selection-skips-assignments", Implementation, ChildrenBlockAssignments,
    "`children` with a list or range runs the statements without the block's assignments.";

    UNDEF_INDEX_SELECTS_ALL = "undef-index-selects-all", Implementation, ChildrenSelection,
    "`children(undef)` is `children()`.";

    DISABLED_CHILDREN_COUNTED = "disabled-children-counted", Implementation, ModifierDisable,
    "A child marked `*` still counts in `$children` and keeps its index.";

    NO_CHILD_MODULE = "no-child-module", Implementation, ChildrenChildModule,
    "`child` is an unknown module.";

    NO_ASSIGN_MODULE = "no-assign-module", Implementation, LetAssignModule,
    "`assign` is an unknown module.";

    NO_GROUP_MODULE = "no-group-module", Implementation, BuiltinModuleOrder,
    "`group` is an unknown module.";

    LET_DUPLICATE_LAST_WINS = "let-duplicate-last-wins", Implementation, LetDuplicate,
    "Of two bindings of a name in one `let`, the last counts.";

    LET_BINDING_NEEDS_NAME = "let-binding-needs-name", Implementation, LetSequential,
    "A binding with no name in a `let` expression is a syntax error.";

    C_FOR_DUPLICATE_LAST_WINS = "c-for-duplicate-last-wins", Implementation, ComprehensionCFor,
    "Of two bindings or updates of a name in a C-style `for`, the last counts.";

    LOOP_SPECIALS_LEXICAL = "loop-specials-lexical", Implementation, SpecialDynamic,
    "A loop's `$` variable is seen in the loop's own text and by `children()` there, but not by the functions and modules that it calls.";

    FOR_WITHOUT_VARIABLES_RUNS_ONCE = "for-without-variables-runs-once", Implementation, ForBody,
    "`for ()` runs its block once.";

    ASSERT_MESSAGE_ON_FAILURE = "assert-message-on-failure", Implementation, AssertPasses,
    "`assert` evaluates its message only if it fails.";

    ASSERT_WITHOUT_CONDITION_PASSES = "assert-without-condition-passes", Implementation, AssertStops,
    "`assert()` holds.";

    PARENT_MODULES_ZERO_AT_TOP = "parent-modules-zero-at-top", Implementation, SpecialParentModules,
    "`$parent_modules` is 0 outside a module.";

    NO_VIEWPORT_VARIABLES = "no-viewport-variables", Implementation, SpecialDefaults,
    "`$vpr`, `$vpt`, `$vpd` and `$vpf` are unknown.";

    PREVIEW_IS_FALSE = "preview-is-false", Implementation, SpecialDefaults,
    "`$preview` starts as `false`.";

    USED_FILE_EVALUATED_ONCE = "used-file-evaluated-once", Implementation, UseReevaluated,
    "A used file's assignments are evaluated once, when one of its variables is first needed.";

    FILE_INCLUDED_ONCE = "file-included-once", Implementation, IncludeTextual,
    "A file that has been read already is not included again.";

    INCLUDE_ONLY_AT_TOP = "include-only-at-top", Implementation, IncludeTextual,
    "`include` is a syntax error anywhere but among the statements of a file.";

    MISSING_INCLUDE_IS_ERROR = "missing-include-is-error", Implementation, LibraryMissing,
    "An `include` of a missing file stops the script before it starts.";
}
