// Calling a member that holds no function gives `undef`, and reaches no function of that name.
// rules: namespace.call-expression, operator.index
function x() = "declared";
point = [1, 2];
echo(point.x());
