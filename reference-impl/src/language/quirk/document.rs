//! What the documents say about scoping and no release does.

quirk_table! {
    table 1;

    REASSIGNMENT_IS_ERROR = "reassignment-is-error", Document, AssignmentLastWins,
    "Assigning a name twice in one block is an error.";

    EVERY_ASSIGNMENT_EVALUATED = "every-assignment-evaluated", Document, AssignmentFirstPosition,
    "Every assignment is evaluated in turn, where it stands.";

    ASSIGNMENTS_SEE_LATER_ONES = "assignments-see-later-ones", Document, AssignmentSequential,
    "An assignment that reads a name assigned later in its block gets that later value.";

    NO_ASSIGNMENTS_IN_BLOCKS = "no-assignments-in-blocks", Document, AssignmentInBlock,
    "An assignment is a syntax error anywhere but in a file or a module's body.";

    C_STYLE_FOR_STATEMENT = "c-style-for-statement", Document, ForCStyleStatement,
    "`for` and `intersection_for` statements have a C-style form.";

    DECLARATIONS_IN_BLOCKS = "declarations-in-blocks", Document, DeclarationPlacement,
    "Functions and modules may be declared in the block of any statement.";

    UNKNOWN_VARIABLE_IS_ERROR = "unknown-variable-is-error", Document, ScopeUnknownVariable,
    "Reading an unknown variable stops the script.";

    UNKNOWN_FUNCTION_IS_ERROR = "unknown-function-is-error", Document, NamespaceUnknownFunction,
    "Calling an unknown function stops the script.";

    UNKNOWN_MODULE_IS_ERROR = "unknown-module-is-error", Document, NamespaceUnknownModule,
    "Calling an unknown module stops the script.";

    DEFAULT_IN_CALLER_SCOPE = "default-in-caller-scope", Document, ParameterDefaultScope,
    "A default is evaluated in the caller's scope.";

    DYNAMIC_CHILDREN_COUNT = "dynamic-children-count", Document, ChildrenCount,
    "`$children` is looked up along the calls under way, as other `$` variables are.";

    CHILDREN_COUNT_DEFAULTS_TO_ZERO = "children-count-defaults-to-zero", Document, ChildrenCount,
    "`$children` is 0 outside a module.";

    PARENT_MODULES_IS_LIST = "parent-modules-is-list", Document, SpecialParentModules,
    "`$parent_modules` is the list of the names of the modules under way.";

    USED_FILE_SEES_USER_DECLARATIONS = "used-file-sees-user-declarations", Document, UseOrder,
    "A call inside a used file is looked up in the main file first: its declarations, then its used files.";

    NO_FUNCTION_LITERALS = "no-function-literals", Document, ValueFunction,
    "A function literal is a syntax error.";
}
