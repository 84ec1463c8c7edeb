//! What the OpenSCAD2 proposal's pages say, where that is not what the rules say.

quirk_table! {
    table 3;

    SCOPE_BEGINS_AT_NEXT_STATEMENT = "scope-begins-at-next-statement", Proposal, Openscad2ScriptScope,
    "A definition's scope begins at the next statement, and only a function's body may look ahead.";

    DEFINITIONS_EVALUATED_FIRST = "definitions-evaluated-first", Proposal, Openscad2Lazy,
    "All of a script's definitions are evaluated before its statements, needed or not.";

    UNDECLARED_ARGUMENT_DROPPED = "undeclared-argument-dropped", Document, ArgumentUndeclared,
    "A named argument that is no parameter and has no `$` binds nothing.";
}
