// A list that is copied, and grows, at each tail call.
function f(v) = f([for (x = v) x + 1, 0]);
echo(f([]));
