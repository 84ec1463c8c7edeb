// A plain argument does not see a `$` argument of the same call, before or after it.
// rules: argument.scope, special.argument
// accidents: arguments-in-hash-order
$mode = "caller";
module show(left, right) echo(left, right);
show(left = $mode, $mode = "argument", right = $mode);
