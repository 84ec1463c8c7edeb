// `$` arguments do not see each other.
// rules: argument.scope, special.argument
// accidents: arguments-in-hash-order
$left = "L";
$right = "R";
module show() echo($left, $right);
show($left = $right, $right = $left);
