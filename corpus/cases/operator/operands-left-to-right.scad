// The order in which the two operands of an operator are evaluated.
// rules: operator.arithmetic, operator.comparison, operator.index
// accidents: right-operand-first, most-right-operands-first

echo((echo("left") 5) - (echo("right") 3));
echo((echo("left") 5) > (echo("right") 3));
echo((echo("list") [7])[echo("index") 0]);
