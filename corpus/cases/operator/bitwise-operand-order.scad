// The order in which the operands of `&` and of a shift are evaluated.
// rules: operator.bitwise, operator.arithmetic
// accidents: right-operand-first, most-right-operands-first

echo((echo("left") 6) & (echo("right") 3));
echo((echo("bits") 1) << (echo("places") 2));
