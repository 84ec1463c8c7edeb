//! Where a development build after 2025.07 differs from it, and no earlier quirk says how.

quirk_table! {
    table 5;

    BYTE_ORDER_MARK_IS_SPACE = "byte-order-mark-is-space", Development, SyntaxGrammar,
    "A UTF-8 byte-order mark is white space, wherever it stands.";

    RANGE_CHECKS_BOTH_BOUNDS = "range-checks-both-bounds", Development, ValueRange,
    "A range evaluates its end even if its beginning is no number, and warns of a bound or step that is none.";

    MOST_RIGHT_OPERANDS_FIRST = "most-right-operands-first", Development, OperatorArithmetic,
    "The right operand of an arithmetic or comparison operator, `&` or `|` is evaluated first. Shifts and `v[i]` go from left to right.";

    OVERSIZED_BITS_ARE_LEAST = "oversized-bits-are-least", Development, OperatorBitwise,
    "To a bitwise operator, NaN and a number beyond 64 bits are the least integer, as on x86-64.";
}
