// `echo` and `assert` are groups only if their blocks make a node.
// rules: tree.nodes, echo.statement
echo(1);
echo(2) echo(3);
echo(4) square();
assert(true);
assert(true) circle();
