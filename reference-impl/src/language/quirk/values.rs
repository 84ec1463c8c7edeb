//! Other answers about values, operators and built-in functions.

quirk_table! {
    table 2;

    VERSION_IS_2021 = "version-is-2021", Release, BuiltinFunctions,
    "`version()` is `[2021, 1, 0]`.";

    ONLY_XYZ_MEMBERS = "only-xyz-members", Release, OperatorIndex,
    "A list's only members are `.x`, `.y` and `.z`, so `.w`, `.r` and `.xy` are `undef`.";

    EXTREMES_OF_ANY_LIST = "extremes-of-any-list", Release, BuiltinFunctions,
    "`min` and `max` of a list take elements of any type, and pass over those that do not compare.";

    SOME_BAD_ARGUMENTS_UNREPORTED = "some-bad-arguments-unreported", Release, BuiltinFunctions,
    "`norm`, `rands`, `lookup`, `ord` and `parent_module` give `undef` for some bad arguments without a warning.";

    SEARCH_IGNORES_EXTRA_ARGUMENTS = "search-ignores-extra-arguments", Release, BuiltinFunctions,
    "`search` ignores any arguments after the fourth.";

    SEARCH_WARNS_WHEN_MISSING = "search-warns-when-missing", Release, BuiltinFunctions,
    "`search` warns of each character that it does not find in a table.";

    OVERSIZED_INTEGERS_WRAP = "oversized-integers-wrap", Release, BuiltinFunctions,
    "The count of a range, and the integers in `chr`, `search`, `tan` and `parent_module`, wrap around at 32 bits, as on x86-64.";

    DXF_ARGUMENTS_BY_NAME_ONLY = "dxf-arguments-by-name-only", Release, BuiltinFunctions,
    "`dxf_dim` and `dxf_cross` refuse positional arguments.";

    DXF_LABELS_OF_ANY_TYPE = "dxf-labels-of-any-type", Release, BuiltinFunctions,
    "`dxf_dim` and `dxf_cross` turn a `layer` or `name` that is not a string into one.";

    DXF_BESIDE_MAIN_FILE = "dxf-beside-main-file", Release, BuiltinFunctions,
    "`dxf_cross` looks for its file only beside the main file, and `dxf_dim` in an included file beside the file that includes it.";

    NO_EXPERIMENTAL_FUNCTIONS = "no-experimental-functions", Release, BuiltinFunctions,
    "`object`, `textmetrics` and the like are merely unknown, with no warning that they are experimental.";

    SYSTEM_TRIGONOMETRY = "system-trigonometry", Release, BuiltinFunctions,
    "The last bit of a trigonometric result is that of the system's C library, and not musl's as in the WebAssembly build.";

    ILLEGAL_COMPARISON_IS_FALSE = "illegal-comparison-is-false", Document, OperatorComparison,
    "`<`, `<=`, `>` and `>=` give `false` for values that have no order.";

    NEGATIVE_ZERO_PRINTED = "negative-zero-printed", Document, ValueNumber,
    "Negative zero prints as `-0`.";
}
