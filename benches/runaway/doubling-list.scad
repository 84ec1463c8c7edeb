// A list that doubles.
function f(v) = f(concat(v, v));
echo(f([1]));
