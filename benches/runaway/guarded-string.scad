// The same, behind a condition that never holds.
function f(s) = len(s) < 0 ? s : f(str("a", s));
echo(f(""));
